//! A plan as a constant expression. Each table is one byte-string literal.

mod direct;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use static_regex_compiler::{Plan, SetPlan};

/// A `&'static Program`. `private` is the path of the root crate's `__private` module.
pub fn program(plan: &Plan, private: &TokenStream) -> TokenStream {
    let mut tables = Vec::new();
    plan.tables.map(|name, table| {
        let (name, bytes) = (format_ident!("{name}"), Literal::byte_string(table));
        tables.extend((!table.is_empty()).then(|| quote!(#name: #bytes)));
    });
    let pattern = &plan.pattern;
    let names = plan.names.iter().map(|(name, group)| quote!((#name, #group)));
    let [direct, direct_captures] = [&plan.direct, &plan.direct_captures].map(|code| match code {
        Some(code) => direct::emit(code),
        None => quote!(::core::option::Option::None),
    });
    quote!({
        use #private as rt;
        const TABLES: &rt::Tables = &rt::Tables { #(#tables,)* ..rt::Tables::NONE };
        rt::link!(rt::constant, #pattern, &[#(#names),*], TABLES, #direct, #direct_captures)
    })
}

/// A `&'static SetProgram`.
pub fn set_program(plan: &SetPlan, private: &TokenStream) -> TokenStream {
    let [alphabet, trie, scanner] =
        [&plan.alphabet, &plan.trie, &plan.scanner].map(|table| Literal::byte_string(table));
    let patterns = &plan.patterns;
    quote!({
        use #private as rt;
        const ALPHABET: &rt::Alphabet = &rt::Alphabet::read(#alphabet, #trie);
        const SCANNER: &rt::Scanner = &rt::Scanner::read(#scanner, ALPHABET, false);
        const PROGRAM: &rt::SetProgram = &rt::SetProgram::new(&[#(#patterns),*], SCANNER);
        PROGRAM
    })
}
