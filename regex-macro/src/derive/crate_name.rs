//! Finds what the crate being compiled calls `static-regex`.
//!
//! A derive gets no `$crate`. It does run inside rustc, whose `--extern name=file` arguments state
//! the name exactly, however the manifest spells the renaming and whichever build system read it.
//! An editor's macro server has no such
//! arguments, so there a renamed dependency needs `#[regex(crate = …)]`.

use std::path::Path;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const LIBRARY: &str = "static_regex";

/// The path of the `static-regex` crate.
pub fn path() -> TokenStream {
    let arguments = std::env::args_os().filter_map(|argument| argument.into_string().ok());
    let arguments: Vec<String> = arguments.flat_map(with_argument_file).collect();
    let renamed = extern_name(&arguments).and_then(|name| {
        // A name that is a keyword needs the raw form.
        syn::parse_str(name).or_else(|_| syn::parse_str(&format!("r#{name}"))).ok()
    });
    let name = renamed.unwrap_or_else(|| Ident::new(LIBRARY, Span::call_site()));
    quote!(::#name)
}

/// rustc reads `@file` as one argument per line, and Cargo uses that for long command lines.
fn with_argument_file(argument: String) -> Vec<String> {
    match argument.strip_prefix('@').map(std::fs::read_to_string) {
        Some(Ok(file)) => file.lines().map(str::to_owned).collect(),
        _ => vec![argument],
    }
}

/// The name given to our library. Its own name wins if it is there under several.
fn extern_name(arguments: &[String]) -> Option<&str> {
    let separate = arguments.windows(2).filter(|pair| pair[0] == "--extern").map(|pair| &*pair[1]);
    let joined = arguments.iter().filter_map(|argument| argument.strip_prefix("--extern="));
    let names = separate.chain(joined).filter_map(|value| {
        let (name, file) = value.split_once('=')?;
        let stem = Path::new(file).file_stem()?.to_str()?;
        let library = stem.strip_prefix("lib")?.split('-').next()?;
        // Modifiers such as `priv:` come before the name.
        name.rsplit(':').next().filter(|_| library == LIBRARY)
    });
    names.min_by_key(|&name| name != LIBRARY)
}

#[cfg(test)]
mod tests {
    use super::extern_name;

    fn name(command: &str) -> Option<String> {
        let arguments: Vec<String> = command.split(' ').map(str::to_owned).collect();
        extern_name(&arguments).map(str::to_owned)
    }

    #[test]
    fn finds_the_name_by_the_library_file() {
        assert_eq!(name("rustc --extern re=deps/libstatic_regex-1f.rmeta").unwrap(), "re");
        assert_eq!(name("rustc --extern=priv:re=libstatic_regex.rlib").unwrap(), "re");
        assert_eq!(name("rustc --extern re=libstatic_regex_runtime-1f.rlib"), None);
        assert_eq!(name("rustc --extern proc_macro --extern"), None);
    }

    #[test]
    fn prefers_the_plain_name() {
        let both = "--extern old=libstatic_regex-1.rlib --extern static_regex=libstatic_regex-2.rlib";
        assert_eq!(name(both).unwrap(), "static_regex");
    }
}
