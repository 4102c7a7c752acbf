//! Gives each field its group, checks that the group can fill it, and writes the value that the fields make.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use static_regex_compiler::{Group, Options, Variant};
use syn::spanned::Spanned;
use syn::{Member, Result};

use super::field::{Conversion, Field};
use super::impls::Derived;
use super::shape::Shape;
use super::types::looks_like_a_list;
use crate::emit;

/// The variable that holds the `MatchedGroups`, from which [`value`] takes the fields.
pub fn groups_parameter() -> Ident {
    Ident::new("__groups", Span::mixed_site())
}

/// The group of each field.
pub fn groups(shape: &Shape<'_>, variant: &Variant) -> Result<Vec<Group>> {
    let checked = |field| {
        let group = group_of(field, variant)?;
        if group.optional && !field.optional {
            return Err(field.error(format!(
                "the group of field `{}` may not take part in a match; make the field an `Option`, \
                 or write `(?:…)` for a group that is not meant for it",
                field.name()
            )));
        }
        Ok(group.clone())
    };
    shape.fields.iter().map(checked).collect()
}

/// The struct or variant whose fields take these `groups`. A conversion that fails returns its `ParseError`.
pub fn value(
    shape: &Shape<'_>,
    groups: &[Group],
    derived: &Derived,
    options: &Options,
) -> Result<TokenStream> {
    let field = |(field, group): (&Field<'_>, _)| {
        let member = match &field.member {
            Member::Named(ident) => ident.to_token_stream(),
            Member::Unnamed(index) => Literal::u32_unsuffixed(index.index).into_token_stream(),
        };
        let value = convert(field, group, &shape.name, derived, options)?;
        Ok(quote!(#member: #value))
    };
    let (constructor, fields) =
        (&shape.constructor, shape.fields.iter().zip(groups).map(field).collect::<Result<Vec<_>>>()?);
    Ok(quote!(#constructor { #(#fields),* }))
}

fn convert(
    field: &Field<'_>,
    group: &Group,
    owner: &str,
    derived: &Derived,
    options: &Options,
) -> Result<TokenStream> {
    let (groups, name) = (groups_parameter().into_token_stream(), field.name());
    let group = emit::group_number(&groups, group);
    let method = |name: &str| {
        Ident::new(&format!("{}{name}", if field.optional { "optional_" } else { "" }), Span::call_site())
    };
    let [text_of, value, decoded, converted] = ["text", "value", "decoded", "converted"].map(method);
    let (text, private) = (Ident::new("__field", Span::mixed_site()), derived.private());
    // A call takes the place of the type or the function, so that rustc's error for a wrong one lands there.
    let at = |culprit: Span| Span::call_site().located_at(culprit);
    Ok(match &field.conversion {
        Conversion::Borrow(_) => quote!(#groups.#text_of(#group)),
        Conversion::Decode(_) => {
            quote!(#groups.#decoded::<_, ()>(#group, #owner, #name, ::core::result::Result::Ok)?)
        }
        Conversion::FromStr(ty) if looks_like_a_list(ty) => {
            quote!(#groups.#decoded(#group, #owner, #name, |#text| #private::bare_list::<#ty>(#text))?)
        }
        Conversion::FromStr(ty) => quote!(#groups.#value::<#ty>(#group, #owner, #name)?),
        Conversion::Radix(ty, radix) => {
            let radix = Literal::u32_unsuffixed(*radix);
            let call = quote_spanned!(at(ty.span())=> <#ty>::from_str_radix(#text, #radix));
            quote!(#groups.#decoded::<#ty, _>(#group, #owner, #name, |#text| #call)?)
        }
        Conversion::With(ty, function) => {
            let call = quote_spanned!(at(function.span())=> #function(#text));
            quote!(#groups.#converted::<#ty, _>(#group, #owner, #name, |#text| #call)?)
        }
        Conversion::List(list) => {
            let (ty, closure) = (list.ty, list.closure(derived, options)?);
            quote!(#groups.#converted::<#ty, _>(#group, #owner, #name, #closure)?)
        }
    })
}

fn group_of<'g>(field: &Field<'_>, Variant { groups, named, .. }: &'g Variant) -> Result<&'g Group> {
    let name = field.name();
    match &field.member {
        Member::Named(_) => {
            let group = named.iter().find(|group| group.name.as_ref() == Some(&name));
            group.ok_or_else(|| field.error(no_group_named(&name, named)))
        }
        Member::Unnamed(index) => groups.get(index.index as usize).ok_or_else(|| {
            field.error(format!(
                "field `{name}` has no group: tuple fields take the groups in order, and the pattern has {}",
                groups.len()
            ))
        }),
    }
}

fn no_group_named(name: &str, groups: &[Group]) -> String {
    let names: Vec<&str> = groups.iter().filter_map(|group| group.name.as_deref()).collect();
    let advice = format!("field `{name}` has no group: add `(?<{name}>…)` to the pattern");
    if names.is_empty() { advice } else { format!("{advice}, which names only `{}`", names.join("`, `")) }
}
