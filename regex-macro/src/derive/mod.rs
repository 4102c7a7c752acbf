//! `#[derive(FromRegex)]`: read the type, compile its patterns, bind fields to groups, write impls.

mod attribute;
mod bind;
mod crate_name;
mod field;
mod impls;
mod shape;

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::{Extent, compile_variants};
use syn::{DeriveInput, Result};

use crate::diagnostic::locate;
use crate::input::{Places, refused};
use impls::Target;

/// The impls, or one error and an impl that keeps the type's users from failing too.
pub fn from_regex(tokens: TokenStream) -> TokenStream {
    let refused = refused(&tokens);
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let root = attribute::crate_path(&input.attrs).unwrap_or_else(crate_name::path);
    let target = Target::new(&input, root);
    match refused {
        Some(literal) => target.placeholder(quote!(const _: () = #literal;)),
        None => {
            expand(&input, &target).unwrap_or_else(|error| target.placeholder(error.into_compile_error()))
        }
    }
}

fn expand(input: &DeriveInput, target: &Target) -> Result<TokenStream> {
    let mut places = Places::default();
    let shapes = shape::read(input, &mut places)?;

    let patterns: Vec<&str> = shapes.iter().map(|shape| shape.pattern.as_str()).collect();
    let compile = |extent| compile_variants(&patterns, extent).map_err(|error| locate(&error, &places));
    // The extent adds only anchors, so both programs number their groups alike.
    let (whole, variants) = compile(Extent::Whole)?;
    let cases = shapes.iter().zip(&variants).map(|(shape, variant)| bind::case(shape, variant));
    let cases = cases.collect::<Result<Vec<_>>>()?;
    let (anywhere, _) = compile(Extent::Anywhere)?;

    Ok(target.impls(&cases, &whole, &anywhere))
}
