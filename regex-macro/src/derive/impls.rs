//! Writes the impls. Every check has been made by now, so nothing here can fail.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use static_regex_compiler::format::AnchoredMember;
use static_regex_compiler::{EnumPlan, Optimize, Options, Plan, Profile, Target, Text, Variant};
use syn::{DeriveInput, GenericParam, Lifetime, Type};

use super::bind::groups_parameter;
use super::field::Conversion;
use super::lexeme::{self, lexeme_parameter};
use super::shape::Shape;
use crate::emit;

/// The type that gets the impls.
pub struct Derived<'a> {
    pub input: &'a DeriveInput,
    /// The path of the `static-regex` crate.
    pub root: TokenStream,
    /// The lifetime of the text, which is none of the type's own.
    pub text: Lifetime,
    pub target: Target,
    /// Whether the derive reads `str` or bytes.
    haystack: Text,
}

impl<'a> Derived<'a> {
    pub fn new(input: &'a DeriveInput, root: TokenStream, target: Target, haystack: Text) -> Self {
        let mut name = String::from("text");
        while input.generics.lifetimes().any(|parameter| parameter.lifetime.ident == name) {
            name.push('_');
        }
        Derived { input, root, target, haystack, text: Lifetime::new(&format!("'{name}"), Span::call_site()) }
    }

    /// The path of what only generated code uses.
    pub fn private(&self) -> TokenStream {
        let root = &self.root;
        quote!(#root::__private)
    }

    /// The options before the type's attributes have set any.
    pub fn default_options(&self) -> Options {
        // Code for the groups of each type would soon fill a microcontroller.
        let wants_size = self.target.is_firmware() && self.target.profile == Profile::Size;
        let optimize = if wants_size { Optimize::Size } else { Optimize::Speed };
        Options { target: self.target, text: self.haystack, optimize, ..Options::default() }
    }

    /// The path of the module with the public traits for this kind of text.
    pub fn public(&self) -> TokenStream {
        let root = &self.root;
        match self.haystack {
            Text::Str => root.clone(),
            Text::Bytes => quote!(#root::bytes),
        }
    }

    /// The arguments of a private trait or type that is written over the text, whose type is `str` by default.
    pub fn text_arguments(&self) -> TokenStream {
        let (text, text_type) = (&self.text, emit::text_type(self.haystack));
        match self.haystack {
            Text::Str => quote!(#text),
            Text::Bytes => quote!(#text, #text_type),
        }
    }

    /// The body of a `parse` whose `plan` only matches a whole text.
    pub fn parse_by_plan(&self, plan: &Plan) -> TokenStream {
        let (private, count) = (self.private(), Literal::usize_unsuffixed(plan.program.facts.groups));
        let (captures, haystack) = (emit::program(&*plan.program.captures, &private), text_parameter());
        quote!(#private::parse::<#count, Self, _>(const { #captures }, #haystack))
    }

    /// The constant with the parts of `plan` that iterating uses.
    fn capture_plan(&self, plan: &Plan) -> TokenStream {
        let private = self.private();
        let program = emit::program(&plan.program, &private);
        quote!(const { #private::CapturePlan::of(#program) })
    }

    /// The body of a `parse` that tries the bytecode of each variant in turn.
    pub fn parse_by_bytecode(&self, bytecode: &Vec<AnchoredMember>, variants: &[Variant]) -> TokenStream {
        let (private, haystack) = (self.private(), text_parameter());
        let count =
            Literal::usize_unsuffixed(variants.iter().map(|variant| variant.groups.len()).max().unwrap_or(0));
        let markers = variants.iter().filter_map(|variant| variant.marker).map(Literal::usize_unsuffixed);
        let bytecode = emit::program(bytecode, &private);
        quote!(#private::parse_variants::<#count, Self, _>(const { #bytecode }, &[#(#markers),*], #haystack))
    }

    /// `FromGroups`, and `FromRegex` with the body `parse` and a program for `parse_iter`. Each of the `cases` is a
    /// variant's marker and its value.
    pub fn impls(
        &self,
        shapes: &[Shape<'_>],
        cases: &[(Option<usize>, TokenStream)],
        parse: &TokenStream,
        anywhere: &Plan,
    ) -> TokenStream {
        let (root, private, text) = (&self.root, self.private(), self.text_arguments());
        let bounds = self.bounds(shapes);
        let header = self.header(&quote!(#private::FromGroups<#text>), &bounds);
        let groups = groups_parameter();
        let value = choose_case(cases);
        let (count, plan) =
            (Literal::usize_unsuffixed(anywhere.program.facts.groups), self.capture_plan(anywhere));
        let haystack = text_parameter();
        let from_regex = self.trait_impl(
            &bounds,
            parse,
            &quote!(#private::parse_iter::<#count, Self, _>(#plan, #haystack)),
        );
        quote! {
            #header {
                #[inline]
                fn from_groups(
                    #groups: #private::MatchedGroups<'_, #text>,
                ) -> ::core::result::Result<Self, #root::ParseError> {
                    ::core::result::Result::Ok(#value)
                }
            }
            #from_regex
        }
    }

    /// `VariantRules`, and a `FromRegex` that learns the variant from a tokenizer.
    pub fn tokenizing_impls(
        &self,
        shapes: &[Shape<'_>],
        values: &[TokenStream],
        plan: &EnumPlan,
    ) -> TokenStream {
        let (root, private, text, haystack) =
            (&self.root, self.private(), self.text_arguments(), text_parameter());
        let (name, bounds) = (quote!(#private::VariantRules<#text>), self.bounds(shapes));
        let header = self.header(&name, &bounds);
        let [longest, first] =
            [&plan.longest, &plan.leftmost_first].map(|table| emit::program(table, &private));
        let parse_iter = match &plan.search {
            Some(search) => {
                let plan = self.capture_plan(search);
                quote!(#private::parse_matches(#plan, #haystack))
            }
            None => quote!(#private::parse_tokens(#haystack)),
        };
        let parse = quote!(#private::parse_token(const { #longest }, #haystack));
        let from_regex = self.trait_impl(&bounds, &parse, &parse_iter);
        let code = plan.code.as_ref().map(|code| emit::coded_tokenizer(code, &name, &private));
        let (lexeme, inline, rules) =
            (lexeme_parameter(), lexeme::inline(self), (0..values.len()).map(Literal::usize_unsuffixed));
        quote! {
            #header {
                const TOKENIZER: &'static #private::format::Tokenizer = #first;
                #code

                #inline
                fn from_lexeme(#lexeme: #private::Lexeme<#text>) -> ::core::result::Result<Self, #root::ParseError> {
                    match #lexeme.rule() {
                        #(#rules => ::core::result::Result::Ok(#values),)*
                        _ => ::core::result::Result::Err(#root::ParseError::NoMatch),
                    }
                }
            }
            #from_regex
        }
    }

    /// The error, and a `FromRegex` that lets the rest of the crate be checked.
    pub fn placeholder(&self, mut error: TokenStream) -> TokenStream {
        let never = quote!(::core::unreachable!());
        error.extend(self.trait_impl(&[], &never, &never));
        error
    }

    fn trait_impl(
        &self,
        bounds: &[TokenStream],
        parse: &TokenStream,
        parse_iter: &TokenStream,
    ) -> TokenStream {
        let Self { root, text, .. } = self;
        let (public, text_type) = (self.public(), emit::text_type(self.haystack));
        let header = self.header(&quote!(#public::FromRegex<#text>), bounds);
        let haystack = text_parameter();
        quote! {
            #header {
                fn parse(
                    #haystack: &#text #text_type,
                ) -> ::core::result::Result<Self, #root::ParseError> {
                    #parse
                }
                fn parse_iter(#haystack: &#text #text_type) -> #public::ParseIter<#text, Self> {
                    #parse_iter
                }
            }
        }
    }

    /// `impl<'text, …> Trait for Type<…> where …`, where `name` is the trait with its arguments.
    pub fn header(&self, name: &TokenStream, bounds: &[TokenStream]) -> TokenStream {
        let DeriveInput { ident, generics, .. } = self.input;
        let text = &self.text;
        let parameters = generics.params.iter().map(without_default);
        let (_, arguments, clause) = generics.split_for_impl();
        let written = clause.into_iter().flat_map(|clause| &clause.predicates);
        quote! {
            #[automatically_derived]
            impl<#text #(, #parameters)*> #name for #ident #arguments
            where #(#written,)* #(#bounds,)*
        }
    }

    /// The text outlives each field that may borrow it, and in a generic type a field that needs `FromStr` has it.
    pub fn bounds(&self, shapes: &[Shape<'_>]) -> Vec<TokenStream> {
        let Self { text, input, .. } = self;
        let is_generic = input.generics.params.len() > input.generics.lifetimes().count();
        // Beside a written `T: FromRegex<'h>`, a second such bound would be ambiguous.
        let (generics, written) = (&input.generics, &input.generics.where_clause);
        let states_bound = has_word(quote!(#generics #written), "FromRegex");
        let outlives = |lifetime: &Lifetime| quote!(#text: #lifetime);
        let bounds =
            shapes.iter().flat_map(|shape| &shape.fields).flat_map(|field| match &field.conversion {
                Conversion::Borrow(lifetime) | Conversion::Decode(lifetime) => {
                    Vec::from_iter(lifetime.map(outlives))
                }
                Conversion::FromStr(ty) => {
                    Vec::from_iter(is_generic.then(|| quote!(#ty: ::core::str::FromStr)))
                }
                Conversion::Radix(..) => Vec::new(),
                Conversion::With(ty, _) => self.lifetimes_in(ty).map(outlives).collect(),
                Conversion::List(list) => self
                    .lifetimes_in(list.ty)
                    .map(outlives)
                    .chain(list.bound(self).filter(|_| is_generic && !(states_bound && list.is_each())))
                    .collect(),
            });
        let mut seen = std::collections::HashSet::new();
        bounds.filter(|bound| seen.insert(bound.to_string())).collect()
    }

    /// An action may put the text in any variant. One that puts it in the `state` takes the two for one lifetime.
    pub fn bounds_of_actions(&self, state: Option<&Type>) -> Vec<TokenStream> {
        let text = &self.text;
        let declared = self.input.generics.lifetimes().map(|parameter| &parameter.lifetime);
        let in_state = state.into_iter().flat_map(|state| self.lifetimes_in(state));
        declared
            .map(|lifetime| quote!(#text: #lifetime))
            .chain(in_state.map(|lifetime| quote!(#lifetime: #text)))
            .collect()
    }

    /// Those of the type's own lifetimes that `ty` names.
    fn lifetimes_in(&self, ty: &Type) -> impl Iterator<Item = &Lifetime> {
        let declared = self.input.generics.lifetimes().map(|parameter| &parameter.lifetime);
        declared.filter(|name| mentions(ty.to_token_stream(), name))
    }
}

fn has_word(tokens: TokenStream, word: &str) -> bool {
    tokens.into_iter().any(|token| matches!(token, TokenTree::Ident(name) if name == word))
}

fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let mut after_quote = false;
    tokens.into_iter().any(|token| {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (std::mem::replace(&mut after_quote, is_quote), token) {
            (true, TokenTree::Ident(name)) => name == lifetime.ident,
            (_, TokenTree::Group(group)) => mentions(group.stream(), lifetime),
            _ => false,
        }
    })
}

// A parameter would clash with a constant of the same name, which hygiene does not prevent. The
// underscores also keep them from being reported when unused.
fn text_parameter() -> Ident {
    Ident::new("__text", Span::mixed_site())
}

fn without_default(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(lifetime) => lifetime.to_token_stream(),
        GenericParam::Type(syn::TypeParam { ident, colon_token, bounds, .. }) => {
            quote!(#ident #colon_token #bounds)
        }
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
    }
}

/// The value of the case whose marker is set. One is, so the last needs no test.
fn choose_case(cases: &[(Option<usize>, TokenStream)]) -> TokenStream {
    let groups = groups_parameter();
    let branches = cases.iter().enumerate().map(|(index, (marker, value))| {
        match marker.map(Literal::usize_unsuffixed) {
            Some(marker) if index + 1 < cases.len() => quote!(if #groups.is_variant(#marker) { #value } else),
            Some(_) if index > 0 => quote!({ #value }),
            _ => value.clone(),
        }
    });
    branches.collect()
}
