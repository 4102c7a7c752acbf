//! The derives: read the type, compile its patterns, bind fields to groups, write impls.

mod attribute;
mod bind;
mod conversion;
mod crate_name;
mod field;
mod impls;
pub mod lexeme;
mod lexer;
mod list;
mod logos;
mod shape;
mod types;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_compiler::syntax::{LookAround, misreadings};
use static_regex_compiler::{Extent, Text, compile_enum, compile_variants, compile_whole_variants};
use syn::{DeriveInput, Result};

use crate::diagnostic::locate;
use crate::input::{Places, refused, split_target};
use crate::pieces::{self, Caller};
use crate::warning;
use impls::Derived;
use shape::Derive;

/// The call that brings the type in `tokens` back to the macro `entry`, with the target before it.
pub fn request_target(tokens: TokenStream, entry: &str) -> TokenStream {
    let root = match syn::parse2(tokens.clone()) {
        Ok(input) => root(&input),
        Err(error) => return error.into_compile_error(),
    };
    let entry = format_ident!("{entry}");
    quote!(#root::__private::with_target! { [#root::__private::#entry] #tokens })
}

/// The path of the `static-regex` crate.
fn root(input: &DeriveInput) -> TokenStream {
    attribute::crate_path(&input.attrs).unwrap_or_else(crate_name::path)
}

/// `#[derive(FromRegex)]`, for that kind of text.
pub fn from_regex(tokens: TokenStream, text: Text) -> TokenStream {
    let entry = if text == Text::Str { "expand_from_regex" } else { "expand_bytes_from_regex" };
    derive(tokens, text, entry, expand, |_, derived, error| derived.placeholder(error))
}

/// `#[derive(Lexer)]`, for that kind of text.
pub fn lexer(tokens: TokenStream, text: Text) -> TokenStream {
    let entry = if text == Text::Str { "expand_lexer" } else { "expand_bytes_lexer" };
    derive(tokens, text, entry, lexer::expand, lexer::placeholder)
}

/// The impls, or one error and an impl that keeps the type's users from failing too.
///
/// `entry` is the function-like macro that does the same, which the pieces in the attributes call back.
/// `expand` gives None if a file is unknown.
fn derive(
    tokens: TokenStream,
    text: Text,
    entry: &str,
    expand: fn(&DeriveInput, &Derived, &mut Places) -> Result<Option<TokenStream>>,
    placeholder: fn(&DeriveInput, &Derived, TokenStream) -> TokenStream,
) -> TokenStream {
    let tokens = pieces::substitute(tokens, Caller::Derive);
    let (target, item) = split_target(tokens.clone());
    let input: DeriveInput = match syn::parse2(item) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let derived = Derived::new(&input, root(&input), target, text);
    if let Some(literal) = refused(&tokens) {
        return placeholder(&input, &derived, quote!(const _: () = #literal;));
    }
    if let Some(calls) = pieces::request(&tokens, Caller::Derive, &derived.root, entry) {
        return calls;
    }
    let mut places = Places::default();
    let expansion = expand(&input, &derived, &mut places);
    let files = &places.files;
    match expansion {
        Ok(Some(impls)) => quote!(#files #impls),
        Ok(None) => placeholder(&input, &derived, quote!(#files)),
        Err(error) => placeholder(&input, &derived, error.into_compile_error()),
    }
}

fn expand(input: &DeriveInput, derived: &Derived, places: &mut Places) -> Result<Option<TokenStream>> {
    let mut options = derived.default_options();
    let shapes = shape::read(input, Derive::FromRegex, &mut options, places)?;
    if places.files.unknown {
        return Ok(None);
    }

    let patterns: Vec<&str> = shapes.iter().map(|shape| shape.pattern.as_str()).collect();
    let rules = shape::rules(&shapes, &patterns, &options, places)?;
    let warnings = warning::items(&misreadings(&patterns, LookAround::Allowed, options.possessive), places);
    let bytecode = compile_whole_variants(&rules, &options);
    if bytecode.is_none()
        && let Some(plan) = compile_enum(&rules, &options).map_err(|error| locate(&error, places))?
    {
        let values = shapes
            .iter()
            .zip(&rules)
            .map(|(shape, rule)| lexeme::value(shape, rule, derived, &options, places));
        let impls = derived.tokenizing_impls(&shapes, &values.collect::<Result<Vec<_>>>()?, &plan);
        return Ok(Some(quote!(#warnings #impls)));
    }

    let compile = |extent| compile_variants(&rules, extent, &options).map_err(|error| locate(&error, places));
    // The extent adds only anchors, so both programs number their groups alike.
    let (anywhere, variants) = compile(Extent::Anywhere)?;
    let cases = shapes.iter().zip(&variants).map(|(shape, variant)| {
        Ok((variant.marker, bind::value(shape, &bind::groups(shape, variant)?, derived, &options)?))
    });
    let cases = cases.collect::<Result<Vec<_>>>()?;
    let parse = match bytecode {
        Some(bytecode) => derived.parse_by_bytecode(&bytecode, &variants),
        None => derived.parse_by_plan(&compile(Extent::Whole)?.0),
    };
    let impls = derived.impls(&shapes, &cases, &parse, &anywhere);
    Ok(Some(quote!(#warnings #impls)))
}
