//! Reads the files of `include_str!` and `include_lines!`, and tells rustc that the crate depends on them.

// Outside a procedural macro's own crate, as in the fuzz target, this is not in scope by itself.
extern crate proc_macro;

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fs, io};

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

use super::sourced::Sourced;

/// Far above any list that compiles in reasonable time, and small enough to hold in memory.
const MAX_BYTES: u64 = 64 << 20;

/// In a real build, this is met in a macro of another crate whose paths are remapped. `env!` is no way out
/// there, as it is read while the caller is built.
const NO_SOURCE_PATH: &str = "the compiler does not tell which source file names this pattern's file, as when \
    the path is in a macro of a crate built with `--remap-path-prefix`; write the pattern itself in that macro, \
    or export a `static` from that crate, or let the caller give the path. \
    `concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/…\")` works too, but starts from the caller's package";

/// The text of a file, without its byte-order mark.
pub struct File {
    name: Rc<str>,
    text: String,
}

impl File {
    pub fn whole(&self) -> Sourced {
        Sourced::from_file(&self.text, &self.name, 1)
    }

    /// The lines that are not empty, without their ends.
    pub fn lines(&self) -> Vec<Sourced> {
        let lines = self.text.split('\n').map(|line| line.strip_suffix('\r').unwrap_or(line)).zip(1..);
        let filled = lines.filter(|(line, _)| !line.is_empty());
        filled.map(|(line, number)| Sourced::from_file(line, &self.name, number)).collect()
    }
}

/// What a macro's input has read from outside the source. As tokens, it is items for the expansion, which
/// make rustc read the same, so that Cargo rebuilds the crate after a change.
#[derive(Default)]
pub struct Files {
    dependencies: TokenStream,
    /// Whether some file could not be looked for, because the source has no path, as in some editors.
    /// The patterns are then incomplete, and any error in them would be false.
    pub unknown: bool,
}

impl Files {
    /// Reads the file at `path`, relative to the source file of `span`. None if that is unknown.
    pub fn read(&mut self, path: &str, span: Span) -> Result<Option<File>, String> {
        let found = match source_file(span) {
            _ if Path::new(path).is_absolute() => PathBuf::from(path),
            Some(source) => source.parent().unwrap_or(&source).join(path),
            None => {
                self.unknown = true;
                return Ok(None);
            }
        };
        let name = found.display().to_string();
        let bytes = read_bytes(&found).map_err(|cause| format!("cannot read {name}: {cause}"))?;
        let text = decode(&bytes).map_err(|(line, cause)| format!("{name}:{line}: {cause}"))?.to_owned();

        let absolute = std::path::absolute(&found).unwrap_or(found);
        let tracked = absolute.to_str().unwrap_or(path);
        self.dependencies.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#tracked);
        ));
        Ok(Some(File { name: name.into(), text }))
    }

    /// The value of the environment variable that `env!` names at `span`.
    pub fn variable(&mut self, name: &str, span: Span) -> Result<String, String> {
        match std::env::var(name) {
            Ok(value) => {
                self.dependencies.extend(quote!(
                    const _: &::core::primitive::str = ::core::env!(#name);
                ));
                Ok(value)
            }
            // An editor may not have run the build script that sets it.
            Err(_) if source_file(span).is_none() => {
                self.unknown = true;
                Ok(String::new())
            }
            Err(cause) => Err(format!("cannot read `{name}`: {cause}")),
        }
    }
}

impl ToTokens for Files {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.dependencies.clone());
        if self.unknown {
            // An editor does not evaluate constants, and a real build must not go on without the pattern.
            tokens.extend(quote!(
                const _: () = ::core::panic!(#NO_SOURCE_PATH);
            ));
        }
    }
}

fn source_file(span: Span) -> Option<PathBuf> {
    let span = proc_macro::is_available().then(|| span.unwrap())?;
    // A doctest has no file of its own, but goes by the name of the one that holds it.
    span.local_file().or_else(|| Some(PathBuf::from(span.file())).filter(|path| path.is_file()))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    // Reading a pipe or a device might never end.
    match fs::metadata(path)? {
        file if !file.is_file() => Err(io::Error::other("it is not a regular file")),
        file if file.len() > MAX_BYTES => {
            Err(io::Error::other(format!("it is past the limit of {} MiB", MAX_BYTES >> 20)))
        }
        _ => fs::read(path),
    }
}

/// The text, or the line at which it stops being UTF-8 and why.
fn decode(bytes: &[u8]) -> Result<&str, (usize, String)> {
    // Without its byte-order mark, UTF-16 can be valid UTF-8, in which every other byte is zero.
    let zeros = bytes.iter().filter(|&&byte| byte == 0).count();
    if matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) || (zeros > 1 && zeros * 3 > bytes.len()) {
        return Err((1, "the file is UTF-16; save it as UTF-8".to_owned()));
    }
    let text = str::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        (line, format!("the byte 0x{:02X} is not valid UTF-8; save the file as UTF-8", rest[0]))
    })?;
    Ok(text.strip_prefix('\u{FEFF}').unwrap_or(text))
}
