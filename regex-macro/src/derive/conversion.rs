//! The `#[regex(radix = 16)]` and `#[regex(with = path)]` attributes of a field.

use syn::parse::ParseStream;
use syn::{Attribute, Error, ExprPath, LitInt, LitStr, Result, Token};

use super::attribute;

const EXPECTED: &str = "a field takes `#[regex(radix = 16)]` or `#[regex(with = path)]`; \
    a pattern goes on the struct or the variant";

/// The conversion that a field asks for.
pub enum Written {
    Radix(u32),
    With(ExprPath),
}

/// Reads the attributes of a field.
pub fn read(attributes: &[Attribute]) -> Result<Option<Written>> {
    let mut found = None;
    for attribute in attribute::ours(attributes) {
        let expected = || Error::new_spanned(attribute, EXPECTED);
        let list = attribute.meta.require_list().map_err(|_| expected())?;
        list.parse_args_with(|input: ParseStream<'_>| {
            loop {
                let name: syn::Ident = input.parse().map_err(|_| expected())?;
                input.parse::<Token![=]>().map_err(|_| expected())?;
                let written = match &*name.to_string() {
                    "radix" => radix(input).map(Written::Radix).ok_or("expected a radix from 2 to 36"),
                    "with" => function(input)
                        .map(Written::With)
                        .ok_or("expected the path of a function after `with =`"),
                    _ => return Err(expected()),
                };
                if found.replace(written.map_err(|message| Error::new_spanned(list, message))?).is_some() {
                    return Err(Error::new(name.span(), "a field takes one conversion, `radix` or `with`"));
                }
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
                if input.is_empty() {
                    return Ok(());
                }
            }
        })?;
    }
    Ok(found)
}

/// `from_str_radix` panics outside this range.
fn radix(input: ParseStream<'_>) -> Option<u32> {
    input.parse::<LitInt>().ok()?.base10_parse().ok().filter(|radix| (2..=36).contains(radix))
}

/// The path may be quoted, as other derives have it.
fn function(input: ParseStream<'_>) -> Option<ExprPath> {
    if input.peek(LitStr) { input.parse::<LitStr>().ok()?.parse().ok() } else { input.parse().ok() }
}
