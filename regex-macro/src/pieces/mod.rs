//! `piece!`, and how the other macros get the text of a piece.
//!
//! A procedural macro cannot expand a call in its input. So one that finds pieces expands to a call of the
//! first. Each piece appends its text and calls the next macro in the list, and the last is the procedural
//! macro again:
//!
//! ```text
//! expand_regex! { input }
//! A! { MARK [B] MARK [expand_regex] MARK { input } }
//! B! { MARK [expand_regex] MARK { input } { "a" } }
//! expand_regex! { MARK { input } { "a" } { "b" } }
//! ```
//!
//! A piece made of others fetches them in the same way when it is defined, so it holds plain text.

mod calls;

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::input::{self, Piece};
use calls::Path;

/// The token that asks a piece for its text. Any other macro has no rule for it, and rustc's error quotes it.
const MARK: &str = "a macro in a pattern must be defined by static_regex::piece!(NAME = …)";

/// The most pieces that call each other in turn. Each takes one of the 128 levels of rustc's recursion limit.
const CHAIN: usize = 16;

/// The kind of macro whose input may have pieces.
#[derive(Clone, Copy, PartialEq)]
pub enum Caller {
    Expression,
    Item,
    /// Its input is a type, which has pieces only in our attributes.
    Derive,
}

/// `piece!`: a macro that holds the text, and an import that gives it the name and the scope of an item.
pub fn define(tokens: TokenStream) -> syn::Result<TokenStream> {
    let Piece { attributes, visibility, name, text, files } = input::piece(tokens)?;
    let hidden = format_ident!("__piece_{}", name, span = Span::call_site());
    let held = if files.unknown { Group::new(Delimiter::Brace, TokenStream::new()) } else { text.to_group() };
    let (rule, text) = (passing_rule(&quote!(#held)), &text.text);
    Ok(quote! {
        #files
        macro_rules! #hidden {
            () => { #text };
            #rule
        }
        #attributes
        #visibility use #hidden as #name;
    })
}

/// Given `MARK name texts…`, a macro of that name that passes all the texts on, as a piece does its own.
pub fn bundle(tokens: TokenStream) -> TokenStream {
    let mut tokens = tokens.into_iter().skip(1);
    let (name, rule) = (tokens.next(), passing_rule(&tokens.collect()));
    quote!(macro_rules! #name { #rule })
}

fn passing_rule(texts: &TokenStream) -> TokenStream {
    quote!((#MARK [$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* #texts } };)
}

/// If `input` has pieces, the calls that bring their texts back to the macro `entry` of the crate at `root`.
pub fn request(input: &TokenStream, caller: Caller, root: &TokenStream, entry: &str) -> Option<TokenStream> {
    let mut paths = calls::find(input, caller);
    if paths.is_empty() {
        return None;
    }
    // Calls that stand side by side do not add to the depth. So many pieces first gather in bundles.
    let mut hasher = DefaultHasher::new();
    let mut bundles = TokenStream::new();
    while paths.len() > CHAIN {
        // The bundles of an item stay in scope after it, so their names must differ from any others'.
        (entry, input.to_string()).hash(&mut hasher);
        let gather = |(index, chunk): (usize, &[Path])| {
            let name = format_ident!("__pieces_{:x}_{}", hasher.finish(), index);
            bundles.extend(chain(chunk, &quote!(#root::__private::expand_bundle), &quote!(#name)));
            Path { span: name.span(), tokens: quote!(#name) }
        };
        paths = paths.chunks(CHAIN).enumerate().map(gather).collect();
    }
    let entry = Ident::new(entry, Span::call_site());
    let last = chain(&paths, &quote!(#root::__private::#entry), &quote!({ #input }));
    Some(match caller {
        Caller::Expression if !bundles.is_empty() => quote!({ #bundles #last }),
        _ => quote!(#bundles #last),
    })
}

/// The call that passes `payload` through each of `paths`, and on to `callback`.
fn chain(paths: &[Path], callback: &TokenStream, payload: &TokenStream) -> TokenStream {
    // Each macro gets a mark of its own, so that the error for one that is no piece lands on its call.
    let marks = paths.iter().map(|path| {
        let mut mark = Literal::string(MARK);
        mark.set_span(path.span);
        mark
    });
    let mut macros = paths.iter().map(|path| &path.tokens).chain([callback]);
    let first = macros.next();
    quote!(#first! { #(#marks [#macros])* #MARK #payload })
}

/// Whether the pieces have called back with `tokens`.
pub fn have_called_back(tokens: &TokenStream) -> bool {
    // The user's own input never comes first: a preamble or a type does, and neither starts with a literal.
    matches!(tokens.clone().into_iter().next(), Some(TokenTree::Literal(_)))
}

/// If the pieces have called back with `tokens`, the first input with their texts in it. Otherwise `tokens`.
pub fn substitute(tokens: TokenStream, caller: Caller) -> TokenStream {
    let mut rest = tokens.clone().into_iter();
    match rest.nth(1) {
        Some(TokenTree::Group(input)) if have_called_back(&tokens) => {
            calls::replace(&input.stream(), caller, rest)
        }
        _ => tokens,
    }
}
