//! `captures!` and `regex_match!`, which give groups their types where they are called.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use static_regex_compiler::syntax::{LookAround, misreadings};
use static_regex_compiler::{
    Extent, Group, Options, Rule, check_arms, compile_variants, compile_whole_tokenizer,
    compile_whole_variants, parse_rules,
};
use syn::Result;

use crate::derive::lexeme::token_slots;
use crate::diagnostic::locate;
use crate::input::inline::{Inline, read};
use crate::input::{Place, Set};
use crate::{emit, warning};

/// An `Option` of the whole match and each group.
pub fn captures(tokens: TokenStream) -> Result<TokenStream> {
    expand(tokens, |set, mut rules, code, items| {
        let (private, found, rule) = (private(set), found(), rules.remove(0));
        let values =
            Vec::from_iter(rule.variant.groups.iter().map(|group| value(&quote!(#found.groups()), group)));
        let plan = rule.compile("", &set.options).map_err(|error| locate(&error, &set.places))?;
        let (kind, text) = (found_type(set, plan.program.facts.groups), &code[0]);
        let captures = emit::program(&*plan.program.captures, &private);
        Ok(quote! {
            #kind::search(const { #items #captures }, #text).map(|#found| (#found.whole() #(, #values)*))
        })
    })
}

/// A `match` on the first pattern that matches the whole text.
pub fn regex_match(tokens: TokenStream) -> Result<TokenStream> {
    expand(tokens, |set, rules, code, items| {
        let patterns = Vec::from_iter(set.patterns.iter().map(String::as_str));
        let located = |error| locate(&error, &set.places);
        check_arms(&patterns, &rules, set.options.text).map_err(located)?;
        let ([text, bodies @ .., default], found) = (code, found()) else {
            unreachable!("`sort_arms` gives both")
        };
        let Choice { search, arms } = choice(set, &rules, text, items).map_err(located)?;
        let arm = |((arm, body), place): ((&Arm, &TokenStream), &Place)| {
            let Arm { test, setup, groups, named } = arm;
            let variables =
                named.iter().map(|group| variable(groups, group, *place)).collect::<Result<TokenStream>>()?;
            // As the value of an arm, the body is parsed and linted as it was written.
            Ok(
                quote!(::core::option::Option::Some(#found) if #test => { #setup #variables match () { () => #body } }),
            )
        };
        let arms =
            arms.iter().zip(bodies).zip(&set.places.literals).map(arm).collect::<Result<TokenStream>>()?;
        Ok(quote!(match #search { #arms _ => #default }))
    })
}

/// `write` is given the parsed patterns, the user's code, and the items for files and warnings.
fn expand(
    tokens: TokenStream,
    write: impl FnOnce(&Set, Vec<Rule>, &[TokenStream], &TokenStream) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let Inline { set, code } = read(tokens)?;
    let files = &set.places.files;
    if files.unknown {
        return Ok(quote!({ #files ::core::unreachable!() }));
    }
    let patterns = Vec::from_iter(set.patterns.iter().map(String::as_str));
    let rules = parse_rules(&patterns, &set.options).map_err(|error| locate(&error, &set.places))?;
    let warnings =
        warning::items(&misreadings(&patterns, LookAround::Allowed, set.options.possessive), &set.places);
    write(&set, rules, &code, &quote!(#files #warnings))
}

/// How the arm that matches is found.
struct Choice {
    /// An `Option` of what the arms call [`found`].
    search: TokenStream,
    arms: Vec<Arm>,
}

struct Arm {
    /// Whether it is the one that has matched.
    test: TokenStream,
    /// Statements, after which the expression `groups` is its `MatchedGroups`.
    setup: TokenStream,
    groups: TokenStream,
    named: Vec<Group>,
}

/// The same three ways as for the `parse` of an enum.
fn choice(
    set: &Set,
    rules: &[Rule],
    text: &TokenStream,
    items: &TokenStream,
) -> std::result::Result<Choice, static_regex_compiler::Error> {
    let (private, found, options) = (private(set), found(), &set.options);
    let bytecode = compile_whole_variants(rules, options);
    if bytecode.is_none()
        && let Some(tokenizer) = compile_whole_tokenizer(rules, options)?
    {
        let (kind, tokenizer) = (emit::text_type(options.text), emit::program(&tokenizer, &private));
        let arms = (0..).zip(rules).map(|(index, rule)| token_arm(index, rule, options, &private));
        let search = quote!(#private::whole_token::<#kind>(const { #items #tokenizer }, #text));
        return Ok(Choice { search, arms: arms.collect::<std::result::Result<_, _>>()? });
    }
    let (plan, variants) = compile_variants(rules, Extent::Whole, options)?;
    let search = match bytecode {
        Some(bytecode) => {
            let kind =
                found_type(set, variants.iter().map(|variant| variant.groups.len()).max().unwrap_or(0));
            let markers = variants.iter().filter_map(|variant| variant.marker).map(Literal::usize_unsuffixed);
            let bytecode = emit::program(&bytecode, &private);
            quote!(#kind::first_of(const { #items #bytecode }, &[#(#markers),*], #text))
        }
        None => {
            let kind = found_type(set, plan.program.facts.groups);
            let captures = emit::program(&*plan.program.captures, &private);
            quote!(#kind::search(const { #items #captures }, #text))
        }
    };
    let arms = variants.into_iter().map(|variant| Arm {
        test: variant.marker.map_or(quote!(true), |marker| quote!(#found.groups().is_variant(#marker))),
        setup: quote!(let _ = &#found;),
        groups: quote!(#found.groups()),
        named: variant.named,
    });
    Ok(Choice { search, arms: arms.collect() })
}

fn token_arm(
    index: u16,
    rule: &Rule,
    options: &Options,
    private: &TokenStream,
) -> std::result::Result<Arm, static_regex_compiler::Error> {
    let (found, slots, mut named) =
        (found(), Ident::new("__slots", Span::mixed_site()), rule.variant.named.clone());
    let offsets = token_slots(&found, &rule.plan_groups(&mut named, options)?, &TokenStream::new(), private);
    Ok(Arm {
        test: quote!(#found.rule() == #index),
        setup: if named.is_empty() { TokenStream::new() } else { quote!(let #slots = #offsets;) },
        groups: quote!(#found.groups(&#slots)),
        named,
    })
}

/// Declares a named group. The variable has the hygiene of its pattern, and need not be used.
fn variable(groups: &TokenStream, group: &Group, pattern: Place) -> Result<TokenStream> {
    let name = group.name.as_deref().unwrap_or_default();
    let parsed = syn::parse_str(name).or_else(|_| syn::parse_str(&format!("r#{name}")));
    let mut name: Ident = parsed.map_err(|_| {
        pattern.error(format!("a named group becomes a variable, which cannot be called `{name}`; rename it"))
    })?;
    name.set_span(pattern.ends()[0]);
    let value = value(groups, group);
    Ok(quote!(#[allow(non_snake_case)] let #name = #value; let _ = #name;))
}

/// The text of `group`, in an `Option` if it may not take part.
fn value(groups: &TokenStream, group: &Group) -> TokenStream {
    let number = emit::group_number(groups, group);
    if group.optional { quote!(#groups.optional_text(#number)) } else { quote!(#groups.text(#number)) }
}

fn private(Set { root, .. }: &Set) -> TokenStream {
    quote!(#root::__private)
}

fn found() -> Ident {
    Ident::new("__found", Span::mixed_site())
}

fn found_type(set: &Set, groups: usize) -> TokenStream {
    let (private, kind) = (private(set), emit::text_type(set.options.text));
    quote!(#private::Found::<#groups, #kind>)
}
