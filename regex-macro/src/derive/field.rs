//! How a field is filled, as far as its attribute and the spelling of its type show.

use static_regex_compiler::Text;
use syn::ext::IdentExt;
use syn::{Error, ExprPath, GenericArgument, Lifetime, Member, PathArguments, Result, Type};

use super::conversion::{self, Written};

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
}

impl<'a> Field<'a> {
    pub fn read(syntax: &'a syn::Field, member: Member, text: Text) -> Result<Self> {
        let inside_option = option_argument(bare(&syntax.ty));
        let ty = bare(inside_option.unwrap_or(&syntax.ty));
        let conversion = match (conversion::read(&syntax.attrs)?, ty) {
            (Some(Written::With(function)), _) => Conversion::With(ty, function),
            (Some(Written::Radix(_)), Type::Reference(_)) => {
                return Err(Error::new_spanned(ty, "`radix` is for a field of an integer type"));
            }
            (Some(Written::Radix(radix)), _) => Conversion::Radix(ty, radix),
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

/// The type without parentheses, or the invisible ones around a `macro_rules!` parameter.
fn bare(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    match ty {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(bare(ty)).is_some_and(|segment| segment.ident == name)
}

fn is_bytes(ty: &Type) -> bool {
    matches!(bare(ty), Type::Slice(slice) if is_named(&slice.elem, "u8"))
}

/// The `T` of `Option<T>`.
fn option_argument(ty: &Type) -> Option<&Type> {
    let segment = last_segment(ty).filter(|segment| segment.ident == "Option")?;
    match &segment.arguments {
        PathArguments::AngleBracketed(arguments) => match arguments.args.first()? {
            GenericArgument::Type(argument) => Some(argument),
            _ => None,
        },
        _ => None,
    }
}
