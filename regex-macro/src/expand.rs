//! The function-like macros: parse, compile, emit.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_compiler::{DEFAULT_CAPACITY, DEFAULT_SET_WORDS, Text, check, compile_formula, compile_set};

use crate::diagnostic::locate;
use crate::{emit, input};

/// A constant `Regex`.
pub fn regex(tokens: TokenStream) -> syn::Result<TokenStream> {
    let input::Regex { root, formula, options, places } = input::regex(tokens)?;
    let plan = compile_formula(&formula, &options).map_err(|error| locate(&error, &places))?;

    let private = quote!(#root::__private);
    let constructor = match options.text {
        Text::Str => quote!(regex),
        Text::Bytes => quote!(bytes_regex),
    };
    let capacity = capacity(plan.capacity, DEFAULT_CAPACITY, &private);
    let program = emit::pattern(&plan.program, &private);
    Ok(quote!(const { #private::sized(#capacity, #private::#constructor(#program)) }))
}

/// A constant `RegexSet`.
pub fn regex_set(tokens: TokenStream) -> syn::Result<TokenStream> {
    let input::Set { root, patterns, options, places } = input::set(tokens)?;
    let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
    let plan = compile_set(&patterns, &options).map_err(|error| locate(&error, &places))?;

    let private = quote!(#root::__private);
    let constructor = match options.text {
        Text::Str => quote!(regex_set),
        Text::Bytes => quote!(bytes_regex_set),
    };
    let capacity = capacity(patterns.len().div_ceil(64).max(DEFAULT_SET_WORDS), DEFAULT_SET_WORDS, &private);
    let program = emit::program(&plan.program, &private);
    Ok(quote!(const { #private::sized_set(#capacity, #private::#constructor(#program)) }))
}

/// `least`, unless the user has written a larger capacity.
fn capacity(least: usize, default: usize, private: &TokenStream) -> TokenStream {
    let message = format!("this needs a capacity of {least}");
    let [least, outgrown] = [least, if least > default { default } else { 0 }].map(Literal::usize_unsuffixed);
    quote!(#private::capacity::<#least, #outgrown, _>(0, #message))
}

/// Nothing, if the assertion holds.
pub fn assertion(tokens: TokenStream) -> syn::Result<TokenStream> {
    let input::Assertion { relation, text, left, right, places } = input::assertion(tokens)?;
    check(relation, &left, &right, text).map_err(|error| locate(&error, &places))?;
    Ok(TokenStream::new())
}
