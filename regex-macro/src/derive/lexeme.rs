//! Writes `from_lexeme`, which makes a variant of the token that its rule has matched.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use static_regex_compiler::{Edge, GroupPlan, Options, Profile, Rule};
use syn::Result;

use super::bind::{self, Case};
use super::field::{Conversion, Field};
use super::impls::{Derived, construct, construct_from, groups_parameter};
use super::shape::Shape;
use crate::diagnostic::locate;
use crate::emit;
use crate::input::Places;

/// A variant, and the way to its fields' groups.
pub struct Arm<'a> {
    pub case: Case<'a>,
    plan: GroupPlan,
    /// How many groups its pattern has.
    groups: usize,
}

pub fn arms<'a>(
    shapes: &'a [Shape<'a>],
    rules: &[Rule],
    options: &Options,
    places: &Places,
) -> Result<Vec<Arm<'a>>> {
    let arm = |(shape, rule): (&'a Shape<'a>, &Rule)| {
        let mut case = bind::case(shape, &rule.variant)?;
        let plan = rule.plan_groups(&case.groups, options).map_err(|error| locate(&error, places))?;
        if let GroupPlan::Fixed(edges) = &plan {
            case.groups = (1..=edges.len()).collect();
        }
        Ok(Arm { case, plan, groups: rule.variant.groups.len() })
    };
    shapes.iter().zip(rules).map(arm).collect()
}

impl Arm<'_> {
    /// Whether making the variant takes no code of its own: each field borrows the whole token.
    fn is_plain(&self) -> bool {
        let GroupPlan::Fixed(edges) = &self.plan else { return false };
        let borrows =
            |field: &Field<'_>| !field.optional && matches!(field.conversion, Conversion::Borrow(_));
        edges.iter().all(|&both| both == Edge::WHOLE) && self.case.shape.fields.iter().all(borrows)
    }
}

/// The plain variants have a `match` of their own. Its arms differ only in the discriminant, so it compiles to
/// arithmetic, where a jump would be mispredicted for most tokens. `Lexeme` has the three hints that this takes.
pub fn from_lexeme(derived: &Derived, arms: &[Arm<'_>]) -> TokenStream {
    let (root, private, text) = (&derived.root, derived.private(), derived.text_arguments());
    let (lexeme, oracles) = (lexeme_parameter(), oracles_parameter());
    let (plain, others): (Vec<_>, Vec<_>) =
        (0..).map(Literal::u16_unsuffixed).zip(arms).partition(|(_, arm)| arm.is_plain());
    let others = others.iter().map(|(rule, arm)| {
        let value = value(arm, &private);
        quote!(#rule => ::core::result::Result::Ok(#value),)
    });
    let plain = plain_value(&plain).map(|value| {
        let count = Literal::usize_unsuffixed(arms.len());
        quote!(..#count => #value)
    });
    // Unoptimised, its locals would add to the frame of every caller.
    let inline =
        if derived.target.profile == Profile::Release { quote!(inline(always)) } else { quote!(inline) };
    quote! {
        #[#inline]
        fn from_lexeme(
            #lexeme: #private::Lexeme<#text>,
            #oracles: #private::TokenOracles<'_>,
        ) -> ::core::result::Result<Self, #root::ParseError> {
            match #lexeme.opaque_rule() {
                #(#others)*
                #plain
                _ => ::core::result::Result::Err(#root::ParseError::NoMatch),
            }
        }
    }
}

/// The value of a token that one of these variants has won. None if there are none.
fn plain_value(arms: &[(Literal, &Arm<'_>)]) -> Option<TokenStream> {
    let lexeme = lexeme_parameter();
    let [whole, token] = ["__whole", "__token"].map(|name| Ident::new(name, Span::mixed_site()));
    let make = |arm: &Arm<'_>| construct_from(arm.case.shape, std::iter::repeat(quote!(#whole)));
    let ((_, last), others) = arms.split_last()?;
    let (last, rules, values) =
        (make(last), others.iter().map(|arm| &arm.0), others.iter().map(|arm| make(arm.1)));
    Some(quote!({
        let #whole = #lexeme.opaque_text();
        let #token = match #lexeme.rule() {
            #(#rules => #values,)*
            _ => #last,
        };
        #lexeme.end_match();
        ::core::result::Result::Ok(#token)
    }))
}

fn lexeme_parameter() -> Ident {
    Ident::new("__lexeme", Span::mixed_site())
}

fn oracles_parameter() -> Ident {
    Ident::new("__oracles", Span::mixed_site())
}

fn value(arm: &Arm<'_>, private: &TokenStream) -> TokenStream {
    let (lexeme, groups, value) = (lexeme_parameter(), groups_parameter(), construct(&arm.case));
    let offsets = match &arm.plan {
        GroupPlan::Fixed(edges) => {
            let (starts, ends) =
                (edges.iter().map(|both| offset(both[0])), edges.iter().map(|both| offset(both[1])));
            quote!([#([#starts, #ends]),*])
        }
        GroupPlan::Captured(table) => {
            let (count, table) = (Literal::usize_unsuffixed(arm.groups), emit::program(table, private));
            quote!(#lexeme.capture::<#count>(const { #table }))
        }
        GroupPlan::Conditional => {
            let (count, oracles) = (Literal::usize_unsuffixed(arm.groups), oracles_parameter());
            quote!(#lexeme.capture_conditional::<#count>(#oracles))
        }
    };
    let slots = Ident::new("__slots", Span::mixed_site());
    quote!({
        let #slots = #offsets;
        let #groups = #lexeme.groups(&#slots);
        #value
    })
}

fn offset(edge: Edge) -> TokenStream {
    let (method, bytes) = match edge {
        Edge::AfterStart(bytes) => (quote!(after_start), bytes),
        Edge::BeforeEnd(bytes) => (quote!(before_end), bytes),
    };
    let (lexeme, bytes) = (lexeme_parameter(), Literal::usize_unsuffixed(bytes));
    quote!(#lexeme.#method(#bytes))
}
