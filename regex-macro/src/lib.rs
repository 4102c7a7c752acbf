//! The procedural macros behind `static-regex`, which documents them.
//!
//! `input` and `derive` read tokens, the compiler makes a plan, and `emit` writes it out. A bad
//! input becomes one `compile_error!` and nothing else: in place of an expression, rustc lets that
//! stand for a value of any type, so no further error follows whatever capacity was written.
#![forbid(unsafe_code)]

mod derive;
mod diagnostic;
mod emit;
mod expand;
mod input;
#[cfg(test)]
mod snapshots;

use proc_macro::TokenStream;
use proc_macro2::TokenStream as Tokens;
use quote::quote;

fn expression(input: TokenStream, expand: fn(Tokens) -> syn::Result<Tokens>) -> TokenStream {
    let input = input.into();
    match input::refused(&input) {
        Some(literal) => quote!(#literal).into(),
        None => expand(input).unwrap_or_else(syn::Error::into_compile_error).into(),
    }
}

/// `regex!`, given `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_regex(input: TokenStream) -> TokenStream {
    expression(input, expand::regex)
}

/// `regex_set!`, given `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_regex_set(input: TokenStream) -> TokenStream {
    expression(input, expand::regex_set)
}

/// The `assert_*!` macros, given the relation, `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_assertion(input: TokenStream) -> TokenStream {
    let input = input.into();
    match input::refused(&input) {
        Some(literal) => quote!(const _: () = #literal;).into(),
        None => expand::assertion(input).unwrap_or_else(syn::Error::into_compile_error).into(),
    }
}

#[expect(missing_docs, reason = "rustdoc would append them to those of the re-export")]
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex(input.into()).into()
}

#[expect(missing_docs, reason = "rustdoc would append them to those of the re-export")]
#[proc_macro_derive(Lexer, attributes(regex, lexer))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive::lexer(input.into()).into()
}
