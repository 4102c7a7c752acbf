//! The `#[regex(…)]` attributes of a type or a variant: a pattern, `crate = path` and options.

use proc_macro2::TokenStream;
use quote::ToTokens;
use static_regex_compiler::Options;
use syn::{Attribute, Error, LitStr, Meta, Path, Result};

use crate::input::{Cursor, Places, option, plain_pattern};

/// What the `regex` attributes of one type or variant say.
#[derive(Default)]
pub struct Attributes<'a> {
    pub pattern: Option<(String, &'a Attribute)>,
    pub crate_path: Option<(Path, &'a Attribute)>,
}

/// The `regex` attributes among `attributes`.
pub fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("regex"))
}

/// The path given as `crate = …`, whatever is wrong with the other attributes.
pub fn crate_path(attributes: &[Attribute]) -> Option<TokenStream> {
    ours(attributes).find_map(|attribute| {
        let mut cursor = Cursor::new(attribute.meta.require_list().ok()?.tokens.clone());
        while !(cursor.peek_word("crate") && cursor.peek_punct(1, '=')) {
            cursor.rest_of_item();
            cursor.token()?;
        }
        // `read` reports the error.
        Some(path_value(&mut cursor).ok()?.into_token_stream())
    })
}

/// Whether an option that the derives take comes next.
pub fn option_comes_next(cursor: &Cursor) -> bool {
    cursor.peek_word("optimize") && cursor.peek_punct(1, '=')
}

/// Reads the attributes, and notes where the pattern stands. A variant has no `options` to set.
pub fn read<'a>(
    attributes: &'a [Attribute],
    mut options: Option<&mut Options>,
    places: &mut Places,
) -> Result<Attributes<'a>> {
    let mut found = Attributes::default();
    ours(attributes).try_for_each(|attribute| found.add(attribute, options.as_deref_mut(), places))?;
    Ok(found)
}

impl<'a> Attributes<'a> {
    fn add(
        &mut self,
        attribute: &'a Attribute,
        mut options: Option<&mut Options>,
        places: &mut Places,
    ) -> Result<()> {
        let mut cursor = match &attribute.meta {
            Meta::List(list) if !list.tokens.is_empty() => Cursor::new(list.tokens.clone()),
            _ => {
                return Err(Error::new_spanned(attribute, "expected `#[regex(\"pattern\")]`"));
            }
        };
        while !cursor.is_empty() {
            let start = cursor.place();
            if option_comes_next(&cursor) {
                let Some(options) = options.as_deref_mut() else {
                    return Err(start.error("options go on the enum, as its variants are compiled together"));
                };
                option(&mut cursor, options, places)?;
            } else if cursor.peek_punct(1, '=') {
                if cursor.peek_word("radix") || cursor.peek_word("with") {
                    return Err(start.error("`radix` and `with` go on the field that they convert"));
                }
                if !cursor.peek_word("crate") || self.crate_path.is_some() {
                    return Err(start
                        .error("`#[regex]` takes a pattern, `optimize = …` and at most one `crate = path`"));
                }
                self.crate_path = Some((path_value(&mut cursor)?, attribute));
            } else {
                let pattern = plain_pattern(&mut cursor, places)?;
                if self.pattern.replace((pattern, attribute)).is_some() {
                    let second = start.to(cursor.previous());
                    return Err(
                        second.error("there is a pattern already; join the two with `|` in one literal")
                    );
                }
            }
            cursor.end_of_item("expected `,` or `)`")?;
        }
        Ok(())
    }
}

/// Reads `crate = path`. The path may be quoted, as other derives have it.
fn path_value(cursor: &mut Cursor) -> Result<Path> {
    let start = cursor.place();
    cursor.word();
    cursor.punct('=');
    let value = cursor.rest_of_item();
    let path = match syn::parse2::<LitStr>(value.clone()) {
        Ok(quoted) => quoted.parse(),
        Err(_) => syn::parse2(value),
    };
    path.map_err(|_| start.to(cursor.previous()).error("expected a path, as in `crate = ::static_regex`"))
}
