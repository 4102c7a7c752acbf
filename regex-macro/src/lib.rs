//! The procedural macros behind `static-regex`, which documents them.
//!
//! `pieces` fetches the text of any pieces, `input` and `derive` read tokens, the compiler makes a plan, and
//! `emit` writes it out. A bad input becomes one `compile_error!` and nothing else: in place of an expression,
//! rustc lets that stand for a value of any type, so no further error follows whatever capacity was written.
#![forbid(unsafe_code)]

mod derive;
mod diagnostic;
#[cfg(test)]
mod editor;
mod emit;
mod expand;
#[cfg(test)]
mod expansion_size;
mod inline;
mod input;
mod pieces;
#[cfg(test)]
mod snapshots;
mod warning;

use proc_macro::TokenStream;
use proc_macro2::TokenStream as Tokens;
use quote::quote;
use static_regex_compiler::Text;

use pieces::Caller;

type Expand = fn(Tokens) -> syn::Result<Tokens>;

/// Runs `expand` once the text of every piece is there. `entry` is the name of the macro being expanded.
fn run(input: TokenStream, caller: Caller, entry: &str, expand: Expand) -> TokenStream {
    let input = pieces::substitute(input.into(), caller);
    let output = match (input::refused(&input), caller) {
        (Some(literal), Caller::Expression) => quote!(#literal),
        (Some(literal), _) => quote!(const _: () = #literal;),
        (None, _) => pieces::request(&input, caller, &input::root(&input), entry)
            .unwrap_or_else(|| expand(input).unwrap_or_else(syn::Error::into_compile_error)),
    };
    output.into()
}

/// [`run`] for a macro whose input must first be sorted into patterns and code.
fn run_inline(input: TokenStream, entry: &str, sort: Expand, expand: Expand) -> TokenStream {
    let input = Tokens::from(input);
    match if pieces::have_called_back(&input) { Ok(input) } else { sort(input) } {
        Ok(sorted) => run(sorted.into(), Caller::Expression, entry, expand),
        Err(error) => error.into_compile_error().into(),
    }
}

/// `captures!`, given the target, `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_captures(input: TokenStream) -> TokenStream {
    run_inline(input, "expand_captures", input::inline::sort_captures, inline::captures)
}

/// `regex_match!`, given the target, `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_regex_match(input: TokenStream) -> TokenStream {
    run_inline(input, "expand_regex_match", input::inline::sort_arms, inline::regex_match)
}

/// `regex!`, given the target, `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_regex(input: TokenStream) -> TokenStream {
    run(input, Caller::Expression, "expand_regex", expand::regex)
}

/// `regex_set!`, given the target, `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_regex_set(input: TokenStream) -> TokenStream {
    run(input, Caller::Expression, "expand_regex_set", expand::regex_set)
}

/// The `assert_*!` macros, given the relation, `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_assertion(input: TokenStream) -> TokenStream {
    run(input, Caller::Item, "expand_assertion", expand::assertion)
}

/// `piece!`, given `[$crate]` and the user's input.
#[proc_macro]
pub fn expand_piece(input: TokenStream) -> TokenStream {
    run(input, Caller::Item, "expand_piece", pieces::define)
}

/// Defines one macro that holds the texts of several pieces. They call it back.
#[proc_macro]
pub fn expand_bundle(input: TokenStream) -> TokenStream {
    pieces::bundle(input.into()).into()
}

/// Defines the tables of Unicode that all patterns share.
#[proc_macro]
pub fn expand_common_tables(_: TokenStream) -> TokenStream {
    emit::common_tables().into()
}

/// `#[derive(FromRegex)]`, given the target and the type.
#[proc_macro]
pub fn expand_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex(input.into(), Text::Str).into()
}

/// `#[derive(Lexer)]`, given the target and the type.
#[proc_macro]
pub fn expand_lexer(input: TokenStream) -> TokenStream {
    derive::lexer(input.into(), Text::Str).into()
}

/// `#[derive(bytes::FromRegex)]`, given the target and the type.
#[proc_macro]
pub fn expand_bytes_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex(input.into(), Text::Bytes).into()
}

/// `#[derive(bytes::Lexer)]`, given the target and the type.
#[proc_macro]
pub fn expand_bytes_lexer(input: TokenStream) -> TokenStream {
    derive::lexer(input.into(), Text::Bytes).into()
}

#[expect(missing_docs, reason = "rustdoc would append them to those of the re-export")]
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive::request_target(input.into(), "expand_from_regex").into()
}

#[expect(missing_docs, reason = "rustdoc would append them to those of the re-export")]
#[proc_macro_derive(Lexer, attributes(regex, lexer, token))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive::request_target(input.into(), "expand_lexer").into()
}

#[expect(missing_docs, reason = "rustdoc would append them to those of the re-export")]
#[proc_macro_derive(BytesFromRegex, attributes(regex))]
pub fn derive_bytes_from_regex(input: TokenStream) -> TokenStream {
    derive::request_target(input.into(), "expand_bytes_from_regex").into()
}

#[expect(missing_docs, reason = "rustdoc would append them to those of the re-export")]
#[proc_macro_derive(BytesLexer, attributes(regex, lexer, token))]
pub fn derive_bytes_lexer(input: TokenStream) -> TokenStream {
    derive::request_target(input.into(), "expand_bytes_lexer").into()
}
