//! Finds the calls of pieces in a macro's input, and puts texts in their place.
//!
//! Any `path!()` without arguments is taken for a piece, unless its name is reserved.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::OPERATOR_NESTING;

use super::Caller;
use crate::input::{RESERVED, RESOLVED_PIECE};

/// Bounds the recursion. It leaves room for an invisible group around each level that the parser allows.
const DEPTH: usize = 3 * OPERATOR_NESTING;

/// The path of a macro, and where it begins.
pub struct Path {
    pub tokens: TokenStream,
    pub span: Span,
}

/// The pieces that `input` calls, each once, in order.
pub fn find(input: &TokenStream, caller: Caller) -> Vec<Path> {
    let (mut paths, mut seen) = (Vec::new(), HashSet::new());
    rewrite(input.clone(), caller != Caller::Derive, 0, &mut |path| {
        if seen.insert(path.tokens.to_string()) {
            paths.push(path);
        }
        None
    });
    paths
}

/// `input` with `__piece! text` for each call. `texts` are in the order of [`find`].
pub fn replace(
    input: &TokenStream,
    caller: Caller,
    mut texts: impl Iterator<Item = TokenTree>,
) -> TokenStream {
    let mut known = HashMap::new();
    let mut text_of =
        |path: Path| known.entry(path.tokens.to_string()).or_insert_with(|| texts.next()).clone();
    rewrite(input.clone(), caller != Caller::Derive, 0, &mut text_of).unwrap_or_else(|| input.clone())
}

/// Shows each call to `text_of`, and gives the new tokens if it has replaced any. Calls count only
/// `in_pattern`, which one of our attributes turns on. After a `;` in a pattern comes the user's own code.
fn rewrite(
    tokens: TokenStream,
    in_pattern: bool,
    depth: usize,
    text_of: &mut dyn FnMut(Path) -> Option<TokenTree>,
) -> Option<TokenStream> {
    let (mut output, mut changed) = (Vec::new(), false);
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        if in_pattern && matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ';') {
            output.extend([token].into_iter().chain(tokens));
            break;
        }
        if let TokenTree::Group(group) = &token {
            if in_pattern && let Some(start) = call_start(&output, group) {
                let span = output[start].span();
                let tokens = output[start..output.len() - 1].iter().cloned().collect();
                if let Some(mut text) = text_of(Path { tokens, span }) {
                    text.set_span(group.span());
                    let name = Ident::new(RESOLVED_PIECE, span);
                    output.splice(start.., quote!(#name! #text));
                    changed = true;
                    continue;
                }
            } else if depth < DEPTH {
                let is_ours = |name: &Ident| name == "regex" || name == "lexer" || name == "token";
                let inside =
                    in_pattern || matches!(output.last(), Some(TokenTree::Ident(name)) if is_ours(name));
                if let Some(contents) = rewrite(group.stream(), inside, depth + 1, text_of) {
                    let mut new = Group::new(group.delimiter(), contents);
                    new.set_span(group.span());
                    output.push(new.into());
                    changed = true;
                    continue;
                }
            }
        }
        output.push(token);
    }
    changed.then(|| output.into_iter().collect())
}

/// If `before` ends in `path!`, and that with `arguments` is the call of a piece, where the path begins.
fn call_start(before: &[TokenTree], arguments: &Group) -> Option<usize> {
    let is =
        |token: &TokenTree, symbol| matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol);
    let [path @ .., name, bang] = before else { return None };
    if !is(bang, '!') || arguments.delimiter() == Delimiter::None || !arguments.stream().is_empty() {
        return None;
    }
    let is_name = match name {
        TokenTree::Ident(name) => !RESERVED.iter().any(|reserved| name == reserved),
        // A `$name:path` parameter.
        TokenTree::Group(group) => group.delimiter() == Delimiter::None,
        _ => false,
    };
    if !is_name {
        return None;
    }
    let mut rest = path;
    while let [outer @ .., TokenTree::Ident(_), first, second] = rest
        && is(first, ':')
        && is(second, ':')
    {
        rest = outer;
    }
    Some(rest.len())
}
