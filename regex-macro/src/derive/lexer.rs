//! `#[derive(Lexer)]`: read the enum and its `#[lexer]` attribute, compile the rules, write the impls.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_compiler::syntax::{LookAround, misreadings};
use static_regex_compiler::{LexerPlan, Options, Target, compile_lexer, parse_rules, tokens_that_run_on};
use syn::{Attribute, Data, DeriveInput, Error, Meta, Result};

use super::impls::Derived;
use super::{attribute, lexeme, shape};
use crate::diagnostic::locate;
use crate::input::{Cursor, Places, option, plain_pattern};
use crate::{emit, warning};

/// The impls, or None if a file is unknown.
pub fn expand(input: &DeriveInput, derived: &Derived, places: &mut Places) -> Result<Option<TokenStream>> {
    let Data::Enum(data) = &input.data else {
        return Err(Error::new_spanned(&input.ident, "`Lexer` is for enums, with a variant for each token"));
    };
    let inner = data
        .variants
        .iter()
        .flat_map(|variant| variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs)));
    if let Some(attribute) = inner.into_iter().find(is_ours) {
        return Err(Error::new_spanned(attribute, "`#[lexer]` goes on the enum"));
    }
    let mut options = derived.default_options();
    let shapes = shape::read(input, &mut options, places)?;
    let skip = read_attributes(&input.attrs, derived.target, &mut options, places)?;
    if places.files.unknown {
        return Ok(None);
    }

    let patterns: Vec<&str> =
        shapes.iter().map(|shape| shape.pattern.as_str()).chain(skip.as_deref()).collect();
    let names: Vec<&str> = shapes.iter().map(|shape| shape.name.as_str()).collect();
    let rules = parse_rules(&patterns, &options).map_err(|error| locate(&error, places))?;
    let plan = compile_lexer(&rules, &names, &options).map_err(|error| locate(&error, places))?;
    let arms = lexeme::arms(&shapes, &rules, &options, places)?;
    let warnings =
        [misreadings(&patterns, LookAround::Allowed), tokens_that_run_on(&patterns, &rules, options.text)];
    let warnings = warning::items(&warnings.concat(), places);

    let impls = impls(derived, &arms, Some(&plan));
    Ok(Some(quote!(#warnings #impls)))
}

/// The error, and a `Lexer` that lets the rest of the crate be checked.
pub fn placeholder(derived: &Derived, mut error: TokenStream) -> TokenStream {
    error.extend(impls(derived, &[], None));
    error
}

/// Without a `plan`, they are never run.
fn impls(derived: &Derived, arms: &[lexeme::Arm<'_>], plan: Option<&LexerPlan>) -> TokenStream {
    let (public, private) = (derived.public(), derived.private());
    let (text, arguments) = (&derived.text, derived.text_arguments());
    let (spans, tables, table) = match plan {
        Some(LexerPlan { narrow: Some(table), .. }) => {
            (quote!(NarrowSpans), quote!(NarrowTokenizer), emit::program(table, &private))
        }
        Some(plan) => (quote!(TokenSpans), quote!(Tokenizer), emit::program(&plan.tokenizer, &private)),
        None => (quote!(TokenSpans), quote!(Tokenizer), quote!(::core::unreachable!())),
    };
    let [failures, spare] =
        plan.map_or([0; 2], |plan| [plan.failure_cells, plan.spare_cells]).map(Literal::usize_unsuffixed);
    let bounds = derived.bounds(arms.iter().map(|arm| &arm.case));
    let rules = derived.header(&quote!(#private::LexerRules<#arguments>), &bounds);
    let lexer = derived.header(&quote!(#public::Lexer<#text>), &bounds);
    let from_lexeme = lexeme::from_lexeme(derived, arms);
    quote! {
        #rules {
            type Spans = #private::#spans<#text, #private::LinearMemory<#failures, #spare>>;

            const TOKENIZER: &'static #private::format::#tables = #table;
            #from_lexeme
        }
        #lexer {}
    }
}

fn is_ours(attribute: &&Attribute) -> bool {
    attribute.path().is_ident("lexer")
}

/// Gives the pattern of `#[lexer(skip = "pattern")]`, and sets the options. They outrank those of the enum's
/// `#[regex(…)]`, which may be there for `FromRegex`.
fn read_attributes(
    attributes: &[Attribute],
    target: Target,
    options: &mut Options,
    places: &mut Places,
) -> Result<Option<String>> {
    const EXPECTED: &str = "expected `#[lexer(skip = \"pattern\")]` or `#[lexer(optimize = …)]`";
    let (mut found, mut given) = (None, Places::default());
    for attribute in attributes.iter().filter(is_ours) {
        let mut cursor = match &attribute.meta {
            Meta::List(list) if !list.tokens.is_empty() => Cursor::new(list.tokens.clone()),
            _ => return Err(Error::new_spanned(attribute, EXPECTED)),
        };
        while !cursor.is_empty() {
            let start = cursor.place();
            if attribute::option_comes_next(&cursor) {
                // An earlier `optimize = speed` may have changed the profile.
                options.target = target;
                option(&mut cursor, options, &mut given)?;
            } else if cursor.word().as_deref() != Some("skip") || !cursor.punct('=') {
                return Err(start.error(EXPECTED));
            } else if found.replace(plain_pattern(&mut cursor, places)?).is_some() {
                let second = start.to(cursor.previous());
                return Err(second.error("there is a `skip` already; join the two with `|` in one literal"));
            }
            cursor.end_of_item("expected `,` or `)`")?;
        }
    }
    Ok(found)
}
