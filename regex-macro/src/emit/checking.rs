//! Tells whether this run of rustc only checks the crate, so that no search in it can ever run.

use std::ffi::OsString;
use std::path::Path;

/// True under `cargo check` and `cargo clippy`.
///
/// It goes by rustc's arguments, and takes any doubt for a real build. Miri also asks for metadata alone and then
/// runs it, and other build systems compile against such metadata, so the compiler and Cargo are asked for by name.
pub fn is_only_checking() -> bool {
    let arguments = Vec::from_iter(std::env::args_os());
    std::env::var_os("CARGO").is_some() && asks_for_metadata_alone(&arguments)
}

fn asks_for_metadata_alone(arguments: &[OsString]) -> bool {
    let program = arguments.first().and_then(|path| Path::new(path).file_stem());
    let arguments = || arguments.iter().map(|argument| argument.to_string_lossy());
    program.is_some_and(|name| name == "rustc" || name == "clippy-driver")
        && arguments().filter(|argument| argument.starts_with("--emit")).eq(["--emit=dep-info,metadata"])
        && !arguments().any(|argument| argument.contains("always-encode-mir") || argument.starts_with('@'))
}

#[cfg(test)]
mod tests {
    fn checks(line: &str) -> bool {
        super::asks_for_metadata_alone(&Vec::from_iter(line.split(' ').map(Into::into)))
    }

    #[test]
    fn only_a_plain_check_counts() {
        assert!(checks("/bin/rustc --crate-name a --emit=dep-info,metadata"));
        assert!(checks("clippy-driver.exe rustc --emit=dep-info,metadata"));
        assert!(!checks("rustc --emit=dep-info,metadata,link"));
        assert!(!checks("rustc --emit=dep-info,metadata --emit asm"));
        assert!(!checks("rustc main.rs"));
        assert!(!checks("rustc --emit=dep-info,metadata @more"));
        assert!(!checks("rustc --emit=dep-info,metadata -Zalways-encode-mir"));
        assert!(!checks("miri --emit=dep-info,metadata"));
    }
}
