//! The function-like macros: parse, compile, emit.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use static_regex_compiler::syntax::{LookAround, misreadings};
use static_regex_compiler::{
    DEFAULT_CAPACITY, DEFAULT_SET_WORDS, Formula, Text, check, compile_formula, compile_set,
};

use crate::diagnostic::locate;
use crate::{emit, input, warning};

/// A constant `Regex`.
pub fn regex(tokens: TokenStream) -> syn::Result<TokenStream> {
    let input::Regex { root, formula, options, places } = input::regex(tokens)?;
    let plan = compile_formula(&formula, &options).map_err(|error| locate(&error, &places))?;
    let look_around =
        if let Formula::Pattern(_) = formula { LookAround::Allowed } else { LookAround::Refused };
    let warnings =
        warning::items(&misreadings(&formula.patterns(), look_around, options.possessive), &places);

    let (private, files) = (quote!(#root::__private), &places.files);
    let constructor = emit::regex_constructor(options.text);
    let capacity =
        capacity(plan.capacity, &why_regex_capacity(plan.capacity, plan.program.facts.groups), &private);
    let program = emit::program(&plan.program, &private);
    Ok(quote!(const { #files #warnings #private::sized(#capacity, #private::#constructor(#program)) }))
}

/// A constant `RegexSet`.
pub fn regex_set(tokens: TokenStream) -> syn::Result<TokenStream> {
    let input::Set { root, patterns, options, places } = input::set(tokens)?;
    let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
    let plan = compile_set(&patterns, &options).map_err(|error| locate(&error, &places))?;
    let warnings = warning::items(&misreadings(&patterns, LookAround::Allowed, options.possessive), &places);

    let (private, files) = (quote!(#root::__private), &places.files);
    let constructor = match options.text {
        Text::Str => quote!(regex_set),
        Text::Bytes => quote!(bytes_regex_set),
    };
    let words = patterns.len().div_ceil(64).max(DEFAULT_SET_WORDS);
    let capacity = capacity(words, &why_set_capacity(words, patterns.len()), &private);
    let program = emit::program(&plan.program, &private);
    Ok(quote!(const { #files #warnings #private::sized_set(#capacity, #private::#constructor(#program)) }))
}

/// `least`, unless the user has written another capacity. `why` ends the error for one that is too small.
fn capacity(least: usize, why: &str, private: &TokenStream) -> TokenStream {
    let message = format!("this needs a capacity of {least}{why}");
    let least = Literal::usize_unsuffixed(least);
    quote!(#private::capacity::<#least, _>(0, #message))
}

fn why_regex_capacity(least: usize, groups: usize) -> String {
    let cause = match least {
        DEFAULT_CAPACITY => return ", the least of any pattern".to_owned(),
        _ if least == groups => format!("it has {groups} groups"),
        _ => "it is so long that a stream's state is wide".to_owned(),
    };
    format!(", because {cause}: write the type as `Regex<{least}>`, or turn on the `alloc` feature")
}

fn why_set_capacity(least: usize, patterns: usize) -> String {
    if least == DEFAULT_SET_WORDS {
        return ", the least of any set".to_owned();
    }
    format!(
        ", because it has {patterns} patterns: write the type as `RegexSet<{least}>`, or turn on the `alloc` feature"
    )
}

/// No code, if the assertion holds.
pub fn assertion(tokens: TokenStream) -> syn::Result<TokenStream> {
    let input::Assertion { relation, text, left, right, places } = input::assertion(tokens)?;
    let mut items = places.files.to_token_stream();
    if !places.files.unknown {
        check(relation, &left, &right, text).map_err(|error| locate(&error, &places))?;
        let patterns = [left.patterns(), right.patterns()].concat();
        items.extend(warning::items(&misreadings(&patterns, LookAround::Refused, None), &places));
    }
    Ok(items)
}
