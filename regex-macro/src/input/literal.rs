//! The text of a pattern: a string literal, or a call of one of the macros that stand for text.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use static_regex_compiler::OPERATOR_NESTING;
use syn::{Lit, Result};

use super::call::{Call, RESOLVED_PIECE};
use super::cursor::Cursor;
use super::file::{File, Files};
use super::place::Place;
use super::sourced::Sourced;
use super::words;

const NOT_A_LITERAL: &str = "expected a string literal, a piece, `concat!`, `any_of!` or `include_str!`\n\
    A pattern is compiled before variables, constants and other macros have values. Name shared text with \
    `static_regex::piece!(WORD = \"[a-z]+\");`, and join it as in `concat!(\"^\", WORD!(), \"$\")`.";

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
pub fn pattern(cursor: &mut Cursor, depth: Depth, files: &mut Files) -> Result<Sourced> {
    let start = cursor.place();
    if cursor.is_empty() {
        return Err(start.error("expected a pattern, such as \"[a-z]+\""));
    }
    match literal(cursor) {
        Some(Lit::Str(text)) if text.suffix().is_empty() => Ok(text.value().into()),
        Some(Lit::Str(_)) => {
            Err(start.error("a pattern takes no suffix; write flags inside it, as in \"(?i)a\""))
        }
        Some(Lit::ByteStr(_) | Lit::CStr(_)) => Err(start.error(BYTE_STRING)),
        Some(_) => Err(start.error("expected a string literal, in double quotes")),
        None => expand(cursor, depth, files),
    }
}

/// The items that a call of `include_lines!` gives to a list.
pub fn lines(call: &Call, depth: Depth, files: &mut Files) -> Result<Vec<Sourced>> {
    Ok(included(call, depth, files)?.map(|file| file.lines()).unwrap_or_default())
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

/// Reads a macro call. A macro's input arrives unexpanded, so this does the work of the macro called.
fn expand(cursor: &mut Cursor, depth: Depth, files: &mut Files) -> Result<Sourced> {
    let start = cursor.place();
    let Some(call) = Call::read(cursor) else {
        cursor.rest_of_item();
        return Err(start.to(cursor.previous()).error(NOT_A_LITERAL));
    };
    let depth = depth.deeper(start)?;
    match &*call.name {
        "concat" => concat(&call, depth, files),
        "any_of" => Ok(words::any_of(any_of(&call, depth, files)?.iter().map(|word| &*word.text)).into()),
        "include_str" => Ok(included(&call, depth, files)?.map(|file| file.whole()).unwrap_or_default()),
        "include_lines" => match <[_; 1]>::try_from(lines(&call, depth, files)?) {
            Ok([line]) => Ok(line),
            Err(_) if files.unknown => Ok(Sourced::default()),
            Err(lines) => Err(call.place.error(format!(
                "one pattern is expected here, and {} has {} lines\n\
                 Put a list of words in `any_of![…]`, and a list of patterns in `regex_set![…]`.",
                call.arguments.stream(),
                lines.len()
            ))),
        },
        RESOLVED_PIECE => {
            // A piece whose file is unknown holds no text.
            let text = Sourced::from_group(&call.arguments);
            files.unknown |= text.is_none();
            Ok(text.unwrap_or_default())
        }
        _ => Err(call.place.error(NOT_A_LITERAL)),
    }
}

/// Reads the arguments of `call`. `read` takes one, and gives the items that it stands for.
fn arguments(call: &Call, mut read: impl FnMut(&mut Cursor) -> Result<Vec<Sourced>>) -> Result<Vec<Sourced>> {
    let mut cursor = Cursor::inside(&call.arguments);
    let mut items = Vec::new();
    while !cursor.is_empty() {
        cursor.unwrap_parameter();
        items.extend(read(&mut cursor)?);
        cursor.end_of_item(&format!("expected `,` between the arguments of `{}!`", call.name))?;
    }
    Ok(items)
}

fn concat(call: &Call, depth: Depth, files: &mut Files) -> Result<Sourced> {
    let parts = arguments(call, |cursor| match Call::whole_item(cursor, "include_lines") {
        Some(list) => lines(&list, depth, files),
        None => Ok(vec![concat_argument(cursor, depth, files)?]),
    })?;
    let mut text = Sourced::default();
    parts.into_iter().for_each(|part| text.append(part));
    Ok(text)
}

fn concat_argument(cursor: &mut Cursor, depth: Depth, files: &mut Files) -> Result<Sourced> {
    if cursor.peek_word("true") || cursor.peek_word("false") {
        return Ok(cursor.word().unwrap_or_default().into());
    }
    let start = cursor.place();
    let sign = if cursor.punct('-') { "-" } else { "" };
    cursor.unwrap_parameter();
    let text = match (sign, literal(cursor)) {
        (_, Some(Lit::Int(number))) => format!("{sign}{}", number.base10_digits()),
        (_, Some(Lit::Float(number))) => format!("{sign}{}", number.base10_digits()),
        ("", Some(Lit::Str(text))) if text.suffix().is_empty() => text.value(),
        ("", Some(Lit::Char(c))) if c.suffix().is_empty() => c.value().to_string(),
        ("", None) => return expand(cursor, depth, files),
        _ => {
            let place = start.to(cursor.previous());
            return Err(place.error("`concat!` takes strings, characters, numbers and booleans"));
        }
    };
    Ok(text.into())
}

/// The words of a call of `any_of!`, with those of any such call among its arguments.
fn any_of(call: &Call, depth: Depth, files: &mut Files) -> Result<Vec<Sourced>> {
    arguments(call, |cursor| {
        if let Some(list) = Call::whole_item(cursor, "include_lines") {
            lines(&list, depth, files)
        } else if let Some(inner) = Call::whole_item(cursor, "any_of") {
            any_of(&inner, depth.deeper(inner.place)?, files)
        } else {
            Ok(vec![pattern(cursor, depth, files)?])
        }
    })
}

/// The file that `call` names. None if the editor does not tell where to look for it.
fn included(call: &Call, depth: Depth, files: &mut Files) -> Result<Option<File>> {
    let (path, span) = only_argument(call, depth, files)?;
    if files.unknown {
        return Ok(None);
    }
    files.read(&path, span).map_err(|message| call.place.error(message))
}

/// The path or the variable that `call` names, and where it is written.
fn only_argument(call: &Call, depth: Depth, files: &mut Files) -> Result<(String, Span)> {
    let mut cursor = Cursor::inside(&call.arguments);
    cursor.unwrap_parameter();
    let expected = || call.place.error(format!("`{}!` takes one string", call.name));
    let span = cursor.peek(0).ok_or_else(expected)?.span();
    let text = path(&mut cursor, depth, files)?;
    cursor.punct(',');
    if cursor.is_empty() { Ok((text, span)) } else { Err(expected()) }
}

/// Reads text in which `env!` may stand too, as in `concat!(env!("OUT_DIR"), "/rules.txt")`.
fn path(cursor: &mut Cursor, depth: Depth, files: &mut Files) -> Result<String> {
    if let Some(call) = Call::whole_item(cursor, "env") {
        let (name, span) = only_argument(&call, depth.deeper(call.place)?, files)?;
        files.variable(&name, span).map_err(|message| call.place.error(message))
    } else if let Some(call) = Call::whole_item(cursor, "concat") {
        let depth = depth.deeper(call.place)?;
        let parts = arguments(&call, |cursor| Ok(vec![path(cursor, depth, files)?.into()]))?;
        Ok(parts.into_iter().map(|part| part.text).collect())
    } else {
        Ok(concat_argument(cursor, depth, files)?.text)
    }
}
