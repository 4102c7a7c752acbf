//! Writes the code that makes a variant of the token that its rule has matched.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use static_regex_compiler::{Edge, GroupPlan, Options, Profile, Rule};
use syn::Result;

use super::bind::{self, groups_parameter};
use super::impls::Derived;
use super::shape::Shape;
use crate::diagnostic::locate;
use crate::emit;
use crate::input::Places;

/// The parameter that holds the `Lexeme`.
pub fn lexeme_parameter() -> Ident {
    Ident::new("__lexeme", Span::mixed_site())
}

/// The parameter that holds a lexer's `RunMemory`.
pub fn run_parameter() -> Ident {
    Ident::new("__run", Span::mixed_site())
}

/// The attribute of `from_lexeme`. Unoptimised, its locals would add to the frame of every caller.
pub fn inline(derived: &Derived) -> TokenStream {
    if derived.target.profile == Profile::Release { quote!(#[inline(always)]) } else { quote!(#[inline]) }
}

/// The value of the variant whose `rule` has won. A conversion that fails returns its `ParseError`.
pub fn value(
    shape: &Shape<'_>,
    rule: &Rule,
    derived: &Derived,
    options: &Options,
    places: &Places,
) -> Result<TokenStream> {
    let mut wanted = bind::groups(shape, &rule.variant)?;
    let plan = rule.plan_groups(&mut wanted, options).map_err(|error| locate(&error, places))?;
    let value = bind::value(shape, &wanted, derived, options)?;
    if wanted.is_empty() {
        return Ok(value);
    }
    let (lexeme, groups, slots) =
        (lexeme_parameter(), groups_parameter(), Ident::new("__slots", Span::mixed_site()));
    let (private, arguments) = (derived.private(), derived.text_arguments());
    let offsets =
        token_slots(&lexeme, &plan, &quote!(<Self as #private::LexerRules<#arguments>>::TOKENIZER), &private);
    Ok(quote!({
        let #slots = #offsets;
        let #groups = #lexeme.groups(&#slots);
        #value
    }))
}

/// The offsets of the groups of the token in the variable `lexeme`. Only a lexer has rules that need oracles, which
/// take its `tokenizer`.
pub fn token_slots(
    lexeme: &Ident,
    plan: &GroupPlan,
    tokenizer: &TokenStream,
    private: &TokenStream,
) -> TokenStream {
    let offset = |edge: Edge| {
        let (method, bytes) = match edge {
            Edge::AfterStart(bytes) => (quote!(after_start), bytes),
            Edge::BeforeEnd(bytes) => (quote!(before_end), bytes),
        };
        let bytes = Literal::usize_unsuffixed(bytes);
        quote!(#lexeme.#method(#bytes))
    };
    match plan {
        GroupPlan::Fixed(edges) => {
            let (starts, ends) =
                (edges.iter().map(|both| offset(both[0])), edges.iter().map(|both| offset(both[1])));
            quote!([#([#starts, #ends]),*])
        }
        GroupPlan::Captured(count, table) => {
            let table = emit::program(table, private);
            quote!(#lexeme.capture::<#count>(const { #table }))
        }
        GroupPlan::Conditional(count) => {
            let run = run_parameter();
            quote!(#lexeme.capture_conditional::<#count>(#tokenizer, #run))
        }
        GroupPlan::WithLookGroups(pass, groups) => {
            let (slots, groups) =
                (token_slots(lexeme, pass, tokenizer, private), emit::program(groups, private));
            quote!(#lexeme.with_look_groups(const { #groups }, #slots))
        }
    }
}
