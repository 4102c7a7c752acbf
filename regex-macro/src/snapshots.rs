//! A few expansions, kept pretty-printed so that a change to them is seen in review.
//! `SNAPSHOTS=overwrite cargo test -p static-regex-macro` records new ones.

use std::path::Path;

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::Text;

use crate::{derive, expand};

/// Elides the tables, whose bytes nobody can review.
fn readable(tokens: TokenStream) -> TokenStream {
    let elide = |token| match token {
        TokenTree::Group(group) => Group::new(group.delimiter(), readable(group.stream())).into(),
        TokenTree::Literal(table) if is_table(&table.to_string()) => Literal::byte_string(b"...").into(),
        other => other,
    };
    tokens.into_iter().map(elide).collect()
}

fn is_table(literal: &str) -> bool {
    literal.starts_with("b\"") && literal.len() > 16
}

fn compare(name: &str, items: TokenStream) {
    let actual = prettyplease::unparse(&syn::parse2(readable(items)).unwrap());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("snapshots/{name}.snap"));
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(&path, &actual).unwrap();
    }
    let recorded = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(actual == recorded, "{} differs from this expansion:\n{actual}", path.display());
}

#[test]
fn a_pattern() {
    let value = expand::regex(quote!([::static_regex] str "(AT|GA)A*")).unwrap();
    compare("pattern", quote!(static MOTIF: Regex = #value;));
}

#[test]
fn a_pattern_optimized_for_size() {
    let value = expand::regex(quote!([::static_regex] bytes "OK\r\n", optimize = size)).unwrap();
    compare("size", quote!(static OK: bytes::Regex = #value;));
}

#[test]
fn a_set() {
    let value = expand::regex_set(quote!([::static_regex] str "a+", "b")).unwrap();
    compare("set", quote!(static SET: RegexSet = #value;));
}

#[test]
fn a_derived_enum() {
    let input = quote! {
        enum Reply<'h> {
            #[regex("OK")]
            Ok,
            #[regex("([a-z])([0-9])?")]
            Other(&'h str, Option<u8>),
        }
    };
    compare("derive", derive::from_regex(input, Text::Str));
}

#[test]
fn a_lexer() {
    let input = quote! {
        #[lexer(skip = " +")]
        enum Token<'h> {
            #[regex("let")]
            Let,
            #[regex("([a-z]+)")]
            Name(&'h str),
            #[regex("#([0-9]+)")]
            Number(u8),
        }
    };
    compare("lexer", derive::lexer(input, Text::Str));
}

#[test]
fn an_expansion_is_the_same_every_time() {
    let input = quote!([::static_regex] str r"(?i)\b(\p{Greek}+|foo|bar)\s*(.*?)$");
    let expansion = || expand::regex(input.clone()).unwrap().to_string();
    assert_eq!(expansion(), expansion());
}
