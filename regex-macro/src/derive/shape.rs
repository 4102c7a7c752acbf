//! The struct, or the variants of the enum, each with its pattern.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::{Options, Rule, Text, parse_rules};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, ExprPath, Fields, Ident, Result, Variant};

use super::attribute::{self, Owner, Pattern};
use super::field::{Conversion, Field};
use crate::diagnostic::locate;
use crate::input::Places;

/// A struct or a variant. A lexer's variant has one for each of its patterns.
pub struct Shape<'a> {
    /// `Self` or `Self::Variant`.
    pub constructor: TokenStream,
    /// What a `ParseError` calls it.
    pub name: String,
    pub pattern: String,
    /// The function that makes the token, and the fields as they are written. The shape then has no `fields` to fill.
    pub action: Option<(ExprPath, &'a Fields)>,
    pub fields: Vec<Field<'a>>,
}

impl Shape<'_> {
    /// Whether a field may refuse its text.
    pub fn can_fail(&self) -> bool {
        self.fields.iter().any(|field| !matches!(field.conversion, Conversion::Borrow(_)))
    }
}

/// The trait that is derived.
#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    FromRegex,
    Lexer,
}

/// Reads the type, sets its `options`, and notes where each pattern stands. There is at least one shape.
pub fn read<'a>(
    input: &'a DeriveInput,
    derive: Derive,
    options: &mut Options,
    places: &mut Places,
) -> Result<Vec<Shape<'a>>> {
    let pattern = attribute::read(&input.attrs, Owner::Type(options), places)?.patterns.pop();
    match (&input.data, pattern) {
        (Data::Struct(data), pattern) => Ok(vec![Shape {
            constructor: quote!(Self),
            name: input.ident.unraw().to_string(),
            pattern: pattern.ok_or_else(|| no_pattern(&input.ident))?.text,
            action: None,
            fields: fields(&data.fields, options.text, places)?,
        }]),
        (Data::Enum(_), Some(Pattern { attribute, .. })) => {
            Err(Error::new_spanned(attribute, "an enum takes its patterns on its variants, one on each"))
        }
        (Data::Enum(data), None) if data.variants.is_empty() => {
            Err(Error::new_spanned(&input.ident, "an enum without variants cannot be parsed"))
        }
        (Data::Enum(data), None) => {
            let mut shapes = Vec::new();
            for each in &data.variants {
                shapes.extend(variant(&input.ident, each, derive, options.text, places)?);
            }
            if shapes.is_empty() {
                let message =
                    "no variant has a pattern: add `#[token(\"…\")]` or `#[regex(\"…\")]` above one";
                return Err(Error::new_spanned(&input.ident, message));
            }
            Ok(shapes)
        }
        (Data::Union(data), _) => {
            Err(Error::new(data.union_token.span, "`FromRegex` is for structs and enums, not unions"))
        }
    }
}

/// Parses `patterns`, of which the first are those of `shapes`. A lone field whose pattern has no group takes the whole match.
pub fn rules(
    shapes: &[Shape<'_>],
    patterns: &[&str],
    options: &Options,
    places: &Places,
) -> Result<Vec<Rule>> {
    let mut rules = parse_rules(patterns, options).map_err(|error| locate(&error, places))?;
    for (shape, rule) in shapes.iter().zip(&mut rules) {
        if let ([lone], []) = (&shape.fields[..], &rule.variant.groups[..]) {
            rule.capture_whole(lone.name());
        }
    }
    Ok(rules)
}

fn variant<'a>(
    owner: &Ident,
    variant: &'a Variant,
    derive: Derive,
    text: Text,
    places: &mut Places,
) -> Result<Vec<Shape<'a>>> {
    let kind = if derive == Derive::Lexer { Owner::LexerVariant(text) } else { Owner::Variant };
    let (attributes, ident) = (attribute::read(&variant.attrs, kind, places)?, &variant.ident);
    if let Some((_, attribute)) = attributes.crate_path {
        return Err(Error::new_spanned(attribute, "`crate = …` goes on the enum, not on a variant"));
    }
    if attributes.patterns.is_empty() && derive == Derive::FromRegex {
        return Err(no_pattern(ident));
    }
    let shape = |Pattern { text: pattern, action, .. }| {
        Ok(Shape {
            constructor: quote!(Self::#ident),
            name: format!("{}::{}", owner.unraw(), ident.unraw()),
            pattern,
            fields: if action.is_some() { Vec::new() } else { fields(&variant.fields, text, places)? },
            action: action.map(|action| (action, &variant.fields)),
        })
    };
    attributes.patterns.into_iter().map(shape).collect()
}

fn no_pattern(owner: &Ident) -> Error {
    Error::new_spanned(owner, format!("`{owner}` needs a pattern: add `#[regex(\"…\")]` above it"))
}

fn fields<'a>(fields: &'a Fields, text: Text, places: &mut Places) -> Result<Vec<Field<'a>>> {
    fields
        .iter()
        .zip(fields.members())
        .map(|(field, member)| Field::read(field, member, text, places))
        .collect()
}
