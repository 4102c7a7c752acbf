//! A field with `split` or `each`, whose group holds several elements.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use static_regex_compiler::syntax::{LookAround, misreadings};
use static_regex_compiler::{DEFAULT_CAPACITY, Options, Text, compile};
use syn::spanned::Spanned;
use syn::{Error, Result, Type};

use super::conversion::{Converter, Elements};
use super::field::Conversion;
use super::impls::Derived;
use super::types::{bare, collection_element, option_argument};
use crate::diagnostic::locate;
use crate::{emit, warning};

pub struct List<'a> {
    pub ty: &'a Type,
    form: Form,
    /// None if `ty` does not show it. rustc then infers it.
    element: Option<&'a Type>,
    elements: Elements,
    /// How a part of a `split` becomes an element. Without an `element`, it names `ty` in its place.
    conversion: Conversion<'a>,
}

enum Form {
    /// `[T; N]`.
    Exactly,
    /// `[Option<T>; N]`.
    UpTo,
    Collection,
}

impl<'a> List<'a> {
    pub fn new(ty: &'a Type, elements: Elements, converter: Option<Converter>, text: Text) -> Result<Self> {
        let (form, element) = match ty {
            Type::Array(array) => match option_argument(&array.elem) {
                Some(element) => (Form::UpTo, Some(element)),
                None => (Form::Exactly, Some(bare(&array.elem))),
            },
            Type::Path(_) | Type::Macro(_) => (Form::Collection, collection_element(ty)),
            _ => {
                let message = "a list is `[T; N]`, `[Option<T>; N]`, or a collection such as `Vec<T>`";
                return Err(Error::new_spanned(ty, message));
            }
        };
        Ok(List {
            ty,
            form,
            element,
            elements,
            conversion: Conversion::new(element.unwrap_or(ty), converter, text)?,
        })
    }

    pub fn is_each(&self) -> bool {
        matches!(self.elements, Elements::Each)
    }

    /// What an element needs, which a generic type must state.
    pub fn bound(&self, derived: &Derived) -> Option<TokenStream> {
        let (element, public, text) = (self.element?, derived.public(), &derived.text);
        match (&self.elements, &self.conversion) {
            (Elements::Each, _) => Some(quote!(#element: #public::FromRegex<#text>)),
            (_, Conversion::FromStr(_)) => Some(quote!(#element: ::core::str::FromStr)),
            _ => None,
        }
    }

    /// The closure that makes the list of its group's text, and gives a `Result`.
    pub fn closure(&self, derived: &Derived, options: &Options) -> Result<TokenStream> {
        let (private, public) = (derived.private(), derived.public());
        let [text, part] = ["__list", "__part"].map(|name| Ident::new(name, Span::mixed_site()));
        // rustc's error for a wrong type lands on that type.
        let at_type = Span::call_site().located_at(self.element.unwrap_or(self.ty).span());
        let element = self.element.map_or(quote_spanned!(at_type=> _), ToTokens::to_token_stream);
        let map = quote!(::core::iter::Iterator::map);
        let elements = match &self.elements {
            Elements::Each => {
                quote!(#map(<#element as #public::FromRegex>::parse_iter(#text), ::core::result::Result::ok))
            }
            Elements::Split(pattern, places) => {
                let plan = compile(pattern, options).map_err(|error| locate(&error, places))?;
                let warnings =
                    warning::items(&misreadings(&[pattern], LookAround::Allowed, options.possessive), places);
                let (program, regex) =
                    (emit::program(&plan.program, &private), emit::regex_constructor(options.text));
                let value = self.value(&part, &element, &private);
                let separator = quote!(const { #warnings &#private::#regex::<#DEFAULT_CAPACITY>(#program) });
                quote!(#map(#private::parts(#separator, #text), |#part| #value))
            }
        };
        let ty = self.ty;
        let list = match self.form {
            Form::Exactly => quote!(#private::exactly(#elements)),
            Form::UpTo => quote!(#private::up_to(#elements)),
            Form::Collection => quote!(#private::collected::<_, #ty>(#elements)),
        };
        Ok(quote!(|#text| #list.ok_or(())))
    }

    /// An `Option` of the element that `part` spells.
    fn value(&self, part: &Ident, element: &TokenStream, private: &TokenStream) -> TokenStream {
        let string = quote!(#private::Haystack::utf8(#part));
        match &self.conversion {
            Conversion::Borrow(_) => quote!(::core::option::Option::Some(#part)),
            Conversion::Decode(_) => string,
            Conversion::Radix(ty, radix) => {
                let element = if self.element.is_some() {
                    quote!(#ty)
                } else {
                    quote!(<#ty as ::core::iter::IntoIterator>::Item)
                };
                let function =
                    quote_spanned!(Span::call_site().located_at(ty.span())=> <#element>::from_str_radix);
                quote!(#function(#string?, #radix).ok())
            }
            Conversion::With(_, function) => {
                let value = quote_spanned!(Span::call_site().located_at(function.span())=> #function(#part));
                quote!(::core::result::Result::ok(#value))
            }
            _ => quote!(#private::element::<#element, _>(#part)),
        }
    }
}
