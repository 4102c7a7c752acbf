//! Reads the input of the function-like macros.
//!
//! The wrappers in `static-regex` put `[$crate]` and `str` or `bytes` before what the user wrote, and the target before those.
//! This module names nothing else in its crate, so that a fuzz target can include it with `#[path]`.

mod call;
mod cursor;
mod file;
mod formula;
pub mod inline;
mod literal;
mod options;
mod piece;
mod place;
mod sourced;
mod target;
mod words;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use static_regex_compiler::{Formula, Options, Relation, Text};
use syn::Result;

use call::Call;
pub use call::{RESERVED, RESOLVED_PIECE};
pub use cursor::Cursor;
use literal::Depth;
pub use literal::refused;
pub use options::option;
pub use piece::{Piece, piece};
pub use place::{Place, Places};
pub use target::split_target;

/// The input of `regex!`.
pub struct Regex {
    /// The path of the `static-regex` crate.
    pub root: TokenStream,
    pub formula: Formula,
    pub options: Options,
    pub places: Places,
}

/// The input of `regex_set!`.
pub struct Set {
    /// The path of the `static-regex` crate.
    pub root: TokenStream,
    pub patterns: Vec<String>,
    pub options: Options,
    pub places: Places,
}

/// The input of an `assert_*!` macro.
pub struct Assertion {
    pub relation: Relation,
    pub text: Text,
    pub left: Formula,
    pub right: Formula,
    pub places: Places,
}

/// Reads `[root] text formula, option = value, …`. If a file is unknown, the empty pattern stands in.
pub fn regex(tokens: TokenStream) -> Result<Regex> {
    let (target, tokens) = split_target(tokens);
    let mut cursor = Cursor::new(tokens);
    let mut places = Places::default();
    let (root, text) = preamble(&mut cursor)?;
    let formula = formula::parse(&mut cursor, &mut places)?;
    cursor.end_of_item(formula::AFTER_OPERAND)?;
    let options = options::parse(cursor, Options { target, text, ..Options::default() }, &mut places)?;
    if places.files.unknown {
        let options = Options { text, ..Options::default() };
        return Ok(Regex { root, formula: Formula::Pattern(String::new()), options, places });
    }
    Ok(Regex { root, formula, options, places })
}

/// Reads `[root] text pattern, …, option = value, …`. If a file is unknown, the empty set stands in.
pub fn set(tokens: TokenStream) -> Result<Set> {
    let (target, tokens) = split_target(tokens);
    let mut cursor = Cursor::new(tokens);
    let mut places = Places::default();
    let (root, text) = preamble(&mut cursor)?;
    let patterns = match array(&mut cursor) {
        Some(mut array) => {
            let patterns = members(&mut array, &mut places)?;
            if !array.is_empty() {
                return Err(array.error("options go after the `]`"));
            }
            cursor.end_of_item("expected `,` after the patterns")?;
            patterns
        }
        None => members(&mut cursor, &mut places)?,
    };
    let options = options::parse(cursor, Options { target, text, ..Options::default() }, &mut places)?;
    if places.files.unknown {
        let options = Options { text, ..Options::default() };
        return Ok(Set { root, patterns: Vec::new(), options, places });
    }
    Ok(Set { root, patterns, options, places })
}

/// Takes `[…]` or `&[…]`, as `RegexSet::new` is given its patterns, and gives the contents.
fn array(cursor: &mut Cursor) -> Option<Cursor> {
    let mut item = cursor.peek_item();
    item.unwrap_parameter();
    item.punct('&');
    item.unwrap_parameter();
    let array = item.group(Delimiter::Bracket).filter(|_| item.is_empty())?;
    cursor.rest_of_item();
    Some(Cursor::inside(&array))
}

/// Reads the patterns of a set, up to its options.
fn members(cursor: &mut Cursor, places: &mut Places) -> Result<Vec<String>> {
    let mut patterns = Vec::new();
    while !cursor.is_empty() && !options::comes_next(cursor) {
        match Call::whole_item(cursor, "include_lines") {
            Some(call) => {
                let lines = literal::lines(&call, Depth::default(), &mut places.files)?;
                patterns.extend(lines.into_iter().map(|line| places.add(line, call.place)));
            }
            None => patterns.push(plain_pattern(cursor, places)?),
        }
        cursor.end_of_item("expected `,` between the patterns of a set")?;
    }
    Ok(patterns)
}

/// Reads `relation [root] text formula, formula`.
pub fn assertion(tokens: TokenStream) -> Result<Assertion> {
    let mut cursor = Cursor::new(tokens);
    let mut places = Places::default();
    let relation = match cursor.word().as_deref() {
        Some("equivalent") => Relation::Equivalent,
        Some("subset") => Relation::Subset,
        Some("disjoint") => Relation::Disjoint,
        _ => return Err(cursor.error(NOT_THROUGH_WRAPPER)),
    };
    let (_, text) = preamble(&mut cursor)?;
    let mut side = || {
        if cursor.is_empty() {
            return Err(cursor.error("an assertion takes two patterns, with `,` between them"));
        }
        let formula = formula::parse(&mut cursor, &mut places)?;
        cursor.end_of_item(formula::AFTER_OPERAND)?;
        Ok(formula)
    };
    let (left, right) = (side()?, side()?);
    if !cursor.is_empty() {
        return Err(cursor.error("an assertion takes two patterns and nothing more"));
    }
    Ok(Assertion { relation, text, left, right, places })
}

/// Reads one pattern in a place where the operators are not allowed.
pub fn plain_pattern(cursor: &mut Cursor, places: &mut Places) -> Result<String> {
    let start = cursor.place();
    match formula::parse(cursor, places)? {
        Formula::Pattern(pattern) => Ok(pattern),
        _ => Err(start.to(cursor.previous()).error(
            "the operators `!`, `+`, `&`, `|` and `star` work only in `regex!` and the assertions; \
             to join literals, write `concat!(\"a\", \"b\")`",
        )),
    }
}

/// The path of the `static-regex` crate, which is the first thing in brackets in every wrapper's preamble.
pub fn root(tokens: &TokenStream) -> TokenStream {
    let contents = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => Some(group.stream()),
        _ => None,
    };
    tokens.clone().into_iter().find_map(contents).unwrap_or_default()
}

const NOT_THROUGH_WRAPPER: &str = "this macro is internal; call those of the `static-regex` crate";

fn preamble(cursor: &mut Cursor) -> Result<(TokenStream, Text)> {
    let root = cursor.group(Delimiter::Bracket);
    match (root, cursor.word().as_deref()) {
        (Some(root), Some("str")) => Ok((root.stream(), Text::Str)),
        (Some(root), Some("bytes")) => Ok((root.stream(), Text::Bytes)),
        _ => Err(cursor.error(NOT_THROUGH_WRAPPER)),
    }
}
