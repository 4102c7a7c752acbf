//! The input of `captures!` and `regex_match!`, in which the user's own code stands among the patterns.
//!
//! It is first sorted into `preamble (pattern), …, options ; (code) …`. The part before the `;` is then the input of a
//! set, and only there is a macro call taken for a piece.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::place::Place;
use super::{Set, set};

const CAPTURES_FORM: &str = "expected `captures!(\"pattern\", text)`";
const MATCH_FORM: &str = "expected `regex_match!(text, { \"pattern\" => value, …, _ => value })`";

/// The target, `[$crate]`, and `str` or `bytes`.
const PREAMBLE_TOKENS: usize = 3;

/// The sorted input.
pub struct Inline {
    pub set: Set,
    /// The text. For `regex_match!`, then the body of each pattern, and that of `_`.
    pub code: Vec<TokenStream>,
}

/// Reads what [`sort_captures`] or [`sort_arms`] has given.
pub fn read(tokens: TokenStream) -> Result<Inline> {
    let mut tokens = tokens.into_iter();
    let set = set(tokens.by_ref().take_while(|token| !is(token, ';')).collect())?;
    let contents = |token| if let TokenTree::Group(group) = token { Some(group.stream()) } else { None };
    Ok(Inline { set, code: tokens.filter_map(contents).collect() })
}

/// Sorts `preamble pattern, text, options`.
pub fn sort_captures(tokens: TokenStream) -> Result<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let (preamble, input) = tokens.split_at(PREAMBLE_TOKENS.min(tokens.len()));
    let comma = input.iter().position(|token| is(token, ',')).ok_or_else(|| error(input, CAPTURES_FORM))?;
    let (pattern, rest) = (&input[..comma], &input[comma + 1..]);
    let ends_text = |at: &usize| match &rest[*at..] {
        [comma] => is(comma, ','),
        [comma, TokenTree::Ident(_), TokenTree::Punct(sign), after @ ..] => {
            is(comma, ',') && sign.as_char() == '=' && !after.first().is_some_and(|next| is(next, '='))
        }
        _ => false,
    };
    let (text, options) = rest.split_at((0..rest.len()).find(ends_text).unwrap_or(rest.len()));
    if pattern.is_empty() || text.is_empty() {
        return Err(error(input, CAPTURES_FORM));
    }
    let pattern = enclosed(pattern);
    Ok(quote!(#(#preamble)* #pattern #(#options)* ; (#(#text)*)))
}

/// Sorts `preamble text, { arms }, options`.
pub fn sort_arms(tokens: TokenStream) -> Result<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let (preamble, input) = tokens.split_at(PREAMBLE_TOKENS.min(tokens.len()));
    let block_at = |at: usize| match &input[at..] {
        [comma, TokenTree::Group(block), options @ ..] if is(comma, ',') && is_block(block) => {
            Some((&input[..at], block, options))
        }
        _ => None,
    };
    let (text, block, options) =
        (1..input.len()).find_map(block_at).ok_or_else(|| error(input, MATCH_FORM))?;
    let contents = Vec::from_iter(block.stream());
    let arms = arms(&contents)?;
    let is_default = |arm: &Arm<'_>| matches!(arm.patterns, [TokenTree::Ident(word)] if word == "_");
    let Some(default) = arms.iter().position(is_default) else {
        return Err(Error::new(
            block.span_close(),
            "the last arm must be `_ => …`, for a text that no pattern matches",
        ));
    };
    if let Some(later) = arms.get(default + 1) {
        return Err(error(later.patterns, "this arm can never be taken: the arm `_` takes its text"));
    }
    if default == 0 {
        return Err(error(&contents, "expected an arm with a pattern before `_`"));
    }
    let (mut patterns, mut bodies) = (Vec::new(), Vec::new());
    for Arm { patterns: alternatives, body } in &arms[..default] {
        if let Some(guard) =
            alternatives.iter().position(|token| matches!(token, TokenTree::Ident(word) if word == "if"))
        {
            return Err(error(
                &alternatives[guard..],
                "an arm takes no guard, as one pass decides among all; test in its body",
            ));
        }
        for pattern in alternatives.split(|token| is(token, '|')).filter(|pattern| !pattern.is_empty()) {
            patterns.push(enclosed(pattern));
            bodies.push(quote!(#(#body)*));
        }
    }
    let default = arms[default].body;
    Ok(quote!(#(#preamble)* #(#patterns),* #(#options)* ; (#(#text)*) #((#bodies))* (#(#default)*)))
}

struct Arm<'a> {
    /// With `|` between them.
    patterns: &'a [TokenTree],
    body: &'a [TokenTree],
}

/// No expression has a `=>` outside brackets. So a body reaches to the last comma or block before the next `=>`.
fn arms(mut tokens: &[TokenTree]) -> Result<Vec<Arm<'_>>> {
    let mut arms = Vec::new();
    while !tokens.is_empty() {
        let arrow = find_arrow(tokens).filter(|&arrow| arrow > 0);
        let arrow = arrow.ok_or_else(|| error(tokens, "expected an arm, as in `\"pattern\" => value,`"))?;
        let (patterns, rest) = (&tokens[..arrow], &tokens[arrow + 2..]);
        let len = match find_arrow(rest) {
            // A block just before the `=>` belongs to a pattern such as `concat! { … }`.
            Some(next) => (1..next).rev().find(|&len| ends_arm(&rest[len - 1])).ok_or_else(|| {
                error(&rest[..next], "expected `,` between the value of one arm and the pattern of the next")
            })?,
            None => rest.len(),
        };
        let body = match &rest[..len] {
            [body @ .., comma] if is(comma, ',') => body,
            body => body,
        };
        if body.is_empty() {
            return Err(error(&tokens[arrow..arrow + 2], "expected a value after `=>`"));
        }
        arms.push(Arm { patterns, body });
        tokens = &rest[len..];
    }
    Ok(arms)
}

fn find_arrow(tokens: &[TokenTree]) -> Option<usize> {
    let is_joined =
        |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    tokens.windows(2).position(|pair| is(&pair[0], '=') && is_joined(&pair[0]) && is(&pair[1], '>'))
}

fn ends_arm(token: &TokenTree) -> bool {
    is(token, ',') || matches!(token, TokenTree::Group(group) if is_block(group))
}

/// Also the parameter `$body:block` of a `macro_rules!`.
fn is_block(group: &Group) -> bool {
    let mut inside = group.stream().into_iter();
    match (group.delimiter(), inside.next(), inside.next()) {
        (Delimiter::None, Some(TokenTree::Group(only)), None) => only.delimiter() == Delimiter::Brace,
        (delimiter, ..) => delimiter == Delimiter::Brace,
    }
}

fn is(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

/// In parentheses it is one pattern, even if it is a call of `include_lines!`. Their span lets errors land on it.
fn enclosed(pattern: &[TokenTree]) -> Group {
    let mut group = Group::new(Delimiter::Parenthesis, pattern.iter().cloned().collect());
    group.set_span(pattern[0].span());
    group
}

fn error(tokens: &[TokenTree], message: &str) -> Error {
    let place = |token: Option<&TokenTree>| Place::from(token.map_or(Span::call_site(), TokenTree::span));
    place(tokens.first()).to(place(tokens.last())).error(message)
}
