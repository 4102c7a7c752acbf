//! Advice for the forms of `logos` that someone who moves over is likely to leave in place.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Result};

use crate::input::Cursor;
use crate::warning;

const ACTION: &str = "a callback is written `action = path`, with a function \
    `fn(&mut Scan<'h, State>) -> Option<Token>` that makes the token, or gives `None` to skip it\n\
    A field needs no callback to take the token's text: it goes through `FromStr`, `radix` or `with`.";

const SKIP: &str = "to drop the matches of a pattern, write `#[lexer(skip = \"pattern\")]` on the enum";

/// By the word that begins an item.
const ADVICE: [(&str, &str); 9] = [
    (
        "priority",
        "there is no `priority`: the longest match wins, and among equals the first variant, \
         so move this variant above those that it must beat",
    ),
    ("ignore", "there is no `ignore(case)`: begin the pattern with `(?i)`, as in `#[regex(\"(?i)select\")]`"),
    ("callback", ACTION),
    ("extras", "`extras` is written `#[lexer(state = Type)]`, and is reached by `state()`"),
    ("skip", SKIP),
    (
        "error",
        "there is no `error`: a lexer gives a `ParseError`, and an action can make a variant for an error of its own",
    ),
    ("subpattern", "there is no `subpattern`: name the text with `piece!`, and join it with `concat!`"),
    ("source", "there is no `source`: for `&[u8]`, derive `static_regex::bytes::Lexer`"),
    ("allow_greedy", "there is no `allow_greedy`: any pattern may be greedy, so remove it"),
];

/// Fails if the next item of an attribute is such a form. One that comes `after_pattern` may be a callback.
pub fn refuse_item(cursor: &Cursor, after_pattern: bool) -> Result<()> {
    let mut item = cursor.peek_item();
    item.unwrap_parameter();
    let start = item.place();
    let is_closure = is_closure(&item);
    let is_path = |token: &TokenTree| match token {
        TokenTree::Ident(_) => true,
        TokenTree::Punct(punct) => punct.as_char() == ':',
        _ => false,
    };
    let has_value = item.peek_punct(1, '=')
        || matches!(item.peek(1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis)
        || matches!(item.peek(1), Some(TokenTree::Literal(_) | TokenTree::Ident(_)));
    // `ignore = " "` means a pattern to skip, and not the flags of `ignore(case)`.
    let word = if item.peek_word("ignore") && item.peek_punct(1, '=') {
        Some("skip".to_owned())
    } else {
        item.clone().word()
    };
    let known = ADVICE.iter().find(|known| has_value && word.as_deref() == Some(known.0));
    let tokens = Vec::from_iter(std::iter::from_fn(|| item.token()));
    let is_callback = after_pattern && (is_closure || !tokens.is_empty() && tokens.iter().all(is_path));
    let advice = match known {
        Some((_, advice)) => advice,
        None if is_callback && matches!(tokens.last(), Some(TokenTree::Ident(name)) if name == "skip") => {
            SKIP
        }
        None if is_callback => ACTION,
        None => return Ok(()),
    };
    Err(start.to(item.previous()).error(advice))
}

/// Fails if a closure comes next, in the place of an action.
pub fn refuse_closure(cursor: &Cursor) -> Result<()> {
    if is_closure(cursor) { Err(cursor.error(ACTION)) } else { Ok(()) }
}

fn is_closure(cursor: &Cursor) -> bool {
    cursor.peek_punct(0, '|') || cursor.peek_word("move")
}

/// A note on each `#[logos(…)]`. rustc refuses that attribute itself, unless the type derives `Logos` too.
pub fn notes(attributes: &[Attribute]) -> TokenStream {
    const NOTE: &str = "`#[derive(Lexer)]` does not read `#[logos(…)]`: write `#[lexer(skip = \"pattern\")]` for \
        `skip`, and `#[lexer(state = Type)]` for `extras`";
    let theirs = attributes.iter().filter(|attribute| attribute.path().is_ident("logos"));
    theirs.map(|attribute| warning::item(attribute.path().span().into(), NOTE)).collect()
}
