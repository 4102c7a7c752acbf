//! How a field is filled, as far as the spelling of its type shows.

use syn::ext::IdentExt;
use syn::{Error, GenericArgument, Lifetime, Member, PathArguments, Result, Type};

use super::attribute;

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
    /// It is a `&str` with this lifetime.
    Borrow(Option<&'a Lifetime>),
    /// It goes through this type's `FromStr`.
    FromStr(&'a Type),
}

impl<'a> Field<'a> {
    pub fn read(syntax: &'a syn::Field, member: Member) -> Result<Self> {
        if let Some(attribute) = attribute::ours(&syntax.attrs).next() {
            let message = "`#[regex]` goes on a struct or a variant, not on a field";
            return Err(Error::new_spanned(attribute, message));
        }
        let inside_option = option_argument(bare(&syntax.ty));
        let conversion = match bare(inside_option.unwrap_or(&syntax.ty)) {
            Type::Reference(to) if to.mutability.is_none() && is_str(bare(&to.elem)) => {
                Conversion::Borrow(to.lifetime.as_ref())
            }
            other => Conversion::FromStr(other),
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

fn is_str(ty: &Type) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == "str")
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
