//! How a field is filled, as far as its attribute and the spelling of its type show.

use static_regex_compiler::Text;
use syn::ext::IdentExt;
use syn::{Error, ExprPath, Lifetime, Member, Result, Type};

use super::conversion::{self, Converter, Written};
use super::list::List;
use super::types::{bare, is_bytes, is_named, option_argument};
use crate::input::Places;

const BYTES_IN_STR: &str =
    "a `&[u8]` field needs `bytes::FromRegex` or `bytes::Lexer`; this derive reads `&str`";

/// A field of a struct or variant.
pub struct Field<'a> {
    pub syntax: &'a syn::Field,
    pub member: Member,
    /// Whether the type is an `Option` around what `conversion` gives.
    pub optional: bool,
    pub conversion: Conversion<'a>,
}

/// How the text of a group becomes a value.
pub enum Conversion<'a> {
    /// It is a reference to the text's own type, with this lifetime.
    Borrow(Option<&'a Lifetime>),
    /// It is a `&str` with this lifetime, where the text is bytes and must be checked.
    Decode(Option<&'a Lifetime>),
    /// It goes through this type's `FromStr`.
    FromStr(&'a Type),
    /// It goes through this type's `from_str_radix`.
    Radix(&'a Type, u32),
    /// A function makes this type of it.
    With(&'a Type, ExprPath),
    List(Box<List<'a>>),
}

impl<'a> Conversion<'a> {
    /// The way to one value of the type `ty`.
    pub fn new(ty: &'a Type, converter: Option<Converter>, text: Text) -> Result<Self> {
        Ok(match (converter, ty) {
            (Some(Converter::With(function)), _) => Conversion::With(ty, function),
            (Some(Converter::Radix(_)), Type::Reference(_)) => {
                return Err(Error::new_spanned(ty, "`radix` is for a field of an integer type"));
            }
            (Some(Converter::Radix(radix)), _) => Conversion::Radix(ty, radix),
            (None, Type::Reference(to)) if to.mutability.is_none() && is_named(&to.elem, "str") => match text
            {
                Text::Str => Conversion::Borrow(to.lifetime.as_ref()),
                Text::Bytes => Conversion::Decode(to.lifetime.as_ref()),
            },
            (None, Type::Reference(to)) if to.mutability.is_none() && is_bytes(&to.elem) => match text {
                Text::Str => return Err(Error::new_spanned(ty, BYTES_IN_STR)),
                Text::Bytes => Conversion::Borrow(to.lifetime.as_ref()),
            },
            (None, _) => Conversion::FromStr(ty),
        })
    }
}

impl<'a> Field<'a> {
    pub fn read(syntax: &'a syn::Field, member: Member, text: Text, places: &mut Places) -> Result<Self> {
        let inside_option = option_argument(&syntax.ty);
        let ty = bare(inside_option.unwrap_or(&syntax.ty));
        let conversion = match conversion::read(&syntax.attrs, places)? {
            Written { converter, elements: Some(elements) } => {
                Conversion::List(Box::new(List::new(ty, elements, converter, text)?))
            }
            Written { converter, elements: None } => Conversion::new(ty, converter, text)?,
        };
        Ok(Field { syntax, member, optional: inside_option.is_some(), conversion })
    }

    /// The name without `r#`, or the index in a tuple.
    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(ident) => ident.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }

    /// An error on the field, without its attributes.
    pub fn error(&self, message: String) -> Error {
        let syn::Field { ident, ty, .. } = self.syntax;
        Error::new_spanned(quote::quote!(#ident #ty), message)
    }
}
