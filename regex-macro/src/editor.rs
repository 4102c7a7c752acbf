//! Where the source has no path, as here and in some editors, a file causes no false error.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::Text;

use crate::{derive, expand, pieces};

/// The constant that panics is not evaluated by an editor, and stops a real build.
fn assert_stands_in(expansion: TokenStream) {
    let text = expansion.to_string();
    assert!(!text.contains("compile_error") && text.contains("const _ : () = :: core :: panic"), "{text}");
}

#[test]
fn the_macros_expand_to_stand_ins() {
    for text in [quote!(include_str!("a")), quote!(include_lines!(env!("NOT_SET"))), quote!(__piece! {})] {
        assert_stands_in(expand::regex(quote!([root] str concat!("(", #text), max_table_bytes = 1)).unwrap());
        assert_stands_in(expand::regex_set(quote!([root] str #text, concat!(#text, ")"))).unwrap());
        assert_stands_in(expand::assertion(quote!(equivalent [root] str #text, "a")).unwrap());
        assert_stands_in(pieces::define(quote!([root] NAME = #text)).unwrap());
        assert_stands_in(derive::from_regex(
            quote!(
                #[regex(#text)]
                struct A {
                    field: u8,
                }
            ),
            Text::Str,
        ));
        assert_stands_in(derive::lexer(
            quote!(
                enum A {
                    #[regex(#text)]
                    B(u8),
                }
            ),
            Text::Str,
        ));
    }
}
