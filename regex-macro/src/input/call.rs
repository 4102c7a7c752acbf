//! A macro call inside a macro's input, where it arrives unexpanded.

use proc_macro2::{Group, TokenTree};

use super::cursor::Cursor;
use super::place::Place;

/// The name under which the text of a piece takes the place of its call.
pub const RESOLVED_PIECE: &str = "__piece";

/// The macros that are known not to be pieces: those that `literal` expands, and those of the standard library
/// that can be called without arguments.
pub const RESERVED: &[&str] = &[
    RESOLVED_PIECE,
    "any_of",
    "concat",
    "env",
    "include_lines",
    "include_str",
    "column",
    "file",
    "format",
    "line",
    "module_path",
    "panic",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    // These end a wrapper's preamble, so `regex!(!())` arrives as `str !()`.
    "bytes",
    "str",
];

/// `path::name!(arguments)`.
pub struct Call {
    pub name: String,
    pub arguments: Group,
    pub place: Place,
}

impl Call {
    /// Takes a call. If none comes next, it may still take a path.
    pub fn read(cursor: &mut Cursor) -> Option<Call> {
        cursor.unwrap_parameter();
        let start = cursor.place();
        let separator = |cursor: &mut Cursor| cursor.punct(':') && cursor.punct(':');
        separator(cursor);
        let mut name = cursor.word()?;
        while separator(cursor) {
            name = cursor.word()?;
        }
        match cursor.punct('!').then(|| cursor.token())?? {
            TokenTree::Group(arguments) => Some(Call { name, arguments, place: start.to(cursor.previous()) }),
            _ => None,
        }
    }

    /// Takes the next item of a list if it is a call of `name` and nothing more.
    pub fn whole_item(cursor: &mut Cursor, name: &str) -> Option<Call> {
        let mut item = cursor.peek_item();
        let call = Call::read(&mut item).filter(|call| call.name == name && item.is_empty())?;
        cursor.rest_of_item();
        Some(call)
    }
}
