//! The text of a pattern: a string literal, or `concat!` of literals.

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use static_regex_compiler::OPERATOR_NESTING;
use syn::{Lit, Result};

use super::cursor::Cursor;
use super::place::Place;

const NOT_A_LITERAL: &str = "expected a string literal, or `concat!` of literals\n\
    A pattern is compiled with the program, so it cannot come from a variable, a constant or \
    another macro. For a pattern known only at run time, use the `regex` crate.";

const BYTE_STRING: &str = "a pattern is a string literal, even in `bytes::`\n\
    Remove the prefix, and write a raw byte as in r\"(?-u)\\xFF\".";

/// How many operators and groups enclose the tokens being read.
#[derive(Clone, Copy, Default)]
pub struct Depth(usize);

impl Depth {
    /// The depth inside the operator or group at `place`.
    pub fn deeper(self, place: Place) -> Result<Depth> {
        if self.0 < OPERATOR_NESTING {
            Ok(Depth(self.0 + 1))
        } else {
            Err(place.error(format!("this is nested deeper than the limit of {OPERATOR_NESTING} levels")))
        }
    }
}

/// Reads the text of one pattern.
pub fn pattern(cursor: &mut Cursor, depth: Depth) -> Result<String> {
    let start = cursor.place();
    if cursor.is_empty() {
        return Err(start.error("expected a pattern, such as \"[a-z]+\""));
    }
    match literal(cursor) {
        Some(Lit::Str(text)) if text.suffix().is_empty() => Ok(text.value()),
        Some(Lit::Str(_)) => {
            Err(start.error("a pattern takes no suffix; write flags inside it, as in \"(?i)a\""))
        }
        Some(Lit::ByteStr(_) | Lit::CStr(_)) => Err(start.error(BYTE_STRING)),
        Some(_) => Err(start.error("expected a string literal, in double quotes")),
        None => concat(cursor, depth),
    }
}

/// A literal such as `"\d"`, which rustc has refused already. Written out again, it stands for a value
/// of any type and causes no second error.
pub fn refused(tokens: &TokenStream) -> Option<Literal> {
    let mut unread = vec![tokens.clone()];
    while let Some(tokens) = unread.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => unread.push(group.stream()),
                TokenTree::Literal(literal) if matches!(Lit::new(literal.clone()), Lit::Verbatim(_)) => {
                    return Some(literal);
                }
                _ => {}
            }
        }
    }
    None
}

fn literal(cursor: &mut Cursor) -> Option<Lit> {
    let TokenTree::Literal(literal) = cursor.peek(0)? else {
        return None;
    };
    let literal = Lit::new(literal.clone());
    cursor.token();
    Some(literal)
}

/// Reads a call of `concat!`. A macro's input arrives unexpanded, so this does its work.
fn concat(cursor: &mut Cursor, depth: Depth) -> Result<String> {
    let start = cursor.place();
    let Some(arguments) = concat_arguments(cursor) else {
        let rest = cursor.rest_of_item();
        let end = rest.into_iter().last().map_or(start, |token| token.span().into());
        return Err(start.to(end).error(NOT_A_LITERAL));
    };
    let depth = depth.deeper(start)?;
    let mut cursor = Cursor::inside(&arguments);
    let mut text = String::new();
    while !cursor.is_empty() {
        text += &concat_argument(&mut cursor, depth)?;
        cursor.end_of_item("expected `,` between the arguments of `concat!`")?;
    }
    Ok(text)
}

/// Takes `concat!(…)`, also by its path in `core` or `std`, and gives the group.
fn concat_arguments(cursor: &mut Cursor) -> Option<Group> {
    let separator = |cursor: &mut Cursor| cursor.punct(':') && cursor.punct(':');
    separator(cursor);
    let mut name = cursor.word()?;
    if matches!(&*name, "core" | "std") && separator(cursor) {
        name = cursor.word()?;
    }
    if name != "concat" || !cursor.punct('!') {
        return None;
    }
    let delimiters = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace];
    delimiters.into_iter().find_map(|delimiter| cursor.group(delimiter))
}

fn concat_argument(cursor: &mut Cursor, depth: Depth) -> Result<String> {
    cursor.unwrap_parameter();
    if cursor.peek_word("true") || cursor.peek_word("false") {
        return Ok(cursor.word().unwrap_or_default());
    }
    let start = cursor.place();
    let sign = if cursor.punct('-') { "-" } else { "" };
    cursor.unwrap_parameter();
    match (sign, literal(cursor)) {
        (_, Some(Lit::Int(number))) => Ok(format!("{sign}{}", number.base10_digits())),
        (_, Some(Lit::Float(number))) => Ok(format!("{sign}{}", number.base10_digits())),
        ("", Some(Lit::Str(text))) if text.suffix().is_empty() => Ok(text.value()),
        ("", Some(Lit::Char(c))) if c.suffix().is_empty() => Ok(c.value().to_string()),
        ("", None) => concat(cursor, depth),
        _ => {
            let place = start.to(cursor.previous());
            Err(place.error("`concat!` takes strings, characters, numbers and booleans"))
        }
    }
}
