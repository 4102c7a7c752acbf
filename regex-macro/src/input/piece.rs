//! The input of `piece!`.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::PATTERN_BYTES;
use syn::Result;

use super::call::RESERVED;
use super::cursor::Cursor;
use super::file::Files;
use super::literal::{self, Depth};
use super::sourced::Sourced;

const EXPECTED: &str = "expected a name and its text, as in `piece!(WORD = \"[a-z]+\");`";

/// The input of `piece!`.
pub struct Piece {
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    pub text: Sourced,
    pub files: Files,
}

/// Reads `[root] #[attribute]… visibility NAME = text`.
pub fn piece(tokens: TokenStream) -> Result<Piece> {
    let mut cursor = Cursor::new(tokens);
    cursor.group(Delimiter::Bracket);
    let mut attributes = TokenStream::new();
    while cursor.punct('#') {
        let attribute = cursor.group(Delimiter::Bracket).ok_or_else(|| cursor.error(EXPECTED))?;
        attributes.extend(quote!(# #attribute));
    }
    let visibility = visibility(&mut cursor)?;
    cursor.unwrap_parameter();
    let (Some(TokenTree::Ident(name)), true) = (cursor.token(), cursor.punct('=')) else {
        return Err(cursor.previous().error(EXPECTED));
    };
    if RESERVED.iter().any(|reserved| name == reserved) {
        return Err(syn::Error::new(
            name.span(),
            format!("`{name}!` has a meaning already; pick another name"),
        ));
    }

    cursor.unwrap_parameter();
    let (start, mut files) = (cursor.place(), Files::default());
    let text = literal::pattern(&mut cursor, Depth::default(), &mut files)?;
    // Without this, pieces that each double the last would fill the memory.
    if text.text.len() > PATTERN_BYTES {
        let message = format!("this text is past the limit of {} MiB for a pattern", PATTERN_BYTES >> 20);
        return Err(start.to(cursor.previous()).error(message));
    }
    let _ = cursor.punct(',') || cursor.punct(';');
    if !cursor.is_empty() {
        return Err(cursor.error("`piece!` names one text; to join several, write `concat!(\"a\", \"b\")`"));
    }
    Ok(Piece { attributes, visibility, name, text, files })
}

fn visibility(cursor: &mut Cursor) -> Result<TokenStream> {
    cursor.unwrap_parameter();
    if !cursor.peek_word("pub") {
        return Ok(TokenStream::new());
    }
    let keyword = cursor.token();
    match cursor.group(Delimiter::Parenthesis) {
        Some(scope) => Ok(quote!(#keyword #scope)),
        None => Err(cursor.previous().error("a piece cannot leave its crate; write `pub(crate)`")),
    }
}
