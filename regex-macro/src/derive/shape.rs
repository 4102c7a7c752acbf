//! The struct, or the variants of the enum, each with its pattern.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::{Options, Text};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, Result, Variant};

use super::attribute;
use super::field::Field;
use crate::input::Places;

/// A struct or a variant.
pub struct Shape<'a> {
    /// `Self` or `Self::Variant`.
    pub constructor: TokenStream,
    /// What a `ParseError` calls it.
    pub name: String,
    pub pattern: String,
    pub fields: Vec<Field<'a>>,
}

/// Reads the type, sets its `options`, and notes where each pattern stands. There is at least one shape.
pub fn read<'a>(
    input: &'a DeriveInput,
    options: &mut Options,
    places: &mut Places,
) -> Result<Vec<Shape<'a>>> {
    let pattern = attribute::read(&input.attrs, Some(options), places)?.pattern;
    match (&input.data, pattern) {
        (Data::Struct(data), pattern) => Ok(vec![Shape {
            constructor: quote!(Self),
            name: input.ident.unraw().to_string(),
            pattern: required(pattern, &input.ident)?,
            fields: fields(&data.fields, options.text)?,
        }]),
        (Data::Enum(_), Some((_, attribute))) => {
            Err(Error::new_spanned(attribute, "an enum takes its patterns on its variants, one on each"))
        }
        (Data::Enum(data), None) if data.variants.is_empty() => {
            Err(Error::new_spanned(&input.ident, "an enum without variants cannot be parsed"))
        }
        (Data::Enum(data), None) => {
            data.variants.iter().map(|each| variant(&input.ident, each, options.text, places)).collect()
        }
        (Data::Union(data), _) => {
            Err(Error::new(data.union_token.span, "`FromRegex` is for structs and enums, not unions"))
        }
    }
}

fn variant<'a>(owner: &Ident, variant: &'a Variant, text: Text, places: &mut Places) -> Result<Shape<'a>> {
    let attributes = attribute::read(&variant.attrs, None, places)?;
    if let Some((_, attribute)) = attributes.crate_path {
        return Err(Error::new_spanned(attribute, "`crate = …` goes on the enum, not on a variant"));
    }
    let ident = &variant.ident;
    Ok(Shape {
        constructor: quote!(Self::#ident),
        name: format!("{}::{}", owner.unraw(), ident.unraw()),
        pattern: required(attributes.pattern, ident)?,
        fields: fields(&variant.fields, text)?,
    })
}

fn required(pattern: Option<(String, &Attribute)>, owner: &Ident) -> Result<String> {
    let missing = || format!("`{owner}` needs a pattern: add `#[regex(\"…\")]` above it");
    pattern.map(|found| found.0).ok_or_else(|| Error::new_spanned(owner, missing()))
}

fn fields(fields: &Fields, text: Text) -> Result<Vec<Field<'_>>> {
    fields.iter().zip(fields.members()).map(|(field, member)| Field::read(field, member, text)).collect()
}
