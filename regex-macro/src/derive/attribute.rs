//! The `#[regex(…)]` and `#[token(…)]` attributes of a type or a variant: patterns, actions, `crate = path` and options.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use static_regex_compiler::syntax::escape;
use static_regex_compiler::{Options, Text};
use syn::{Attribute, Error, ExprPath, Lit, LitStr, Meta, Path, Result};

use super::logos;
use crate::input::{Cursor, Places, option, plain_pattern};

/// What the attributes of one type or variant say.
#[derive(Default)]
pub struct Attributes<'a> {
    /// Only the variant of a lexer has more than one.
    pub patterns: Vec<Pattern<'a>>,
    pub crate_path: Option<(Path, &'a Attribute)>,
}

pub struct Pattern<'a> {
    pub text: String,
    pub action: Option<ExprPath>,
    pub attribute: &'a Attribute,
}

/// What the attributes stand on.
pub enum Owner<'o> {
    Type(&'o mut Options),
    Variant,
    LexerVariant(Text),
}

/// The `regex` attributes among `attributes`.
pub fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("regex"))
}

/// The path given as `crate = …`, whatever is wrong with the other attributes.
pub fn crate_path(attributes: &[Attribute]) -> Option<TokenStream> {
    ours(attributes).find_map(|attribute| {
        let mut cursor = Cursor::new(attribute.meta.require_list().ok()?.tokens.clone());
        while !(cursor.peek_word("crate") && cursor.peek_punct(1, '=')) {
            cursor.rest_of_item();
            cursor.token()?;
        }
        // `read` reports the error.
        Some(path_value(&mut cursor).ok()?.into_token_stream())
    })
}

/// Whether an option that the derives take comes next.
pub fn option_comes_next(cursor: &Cursor) -> bool {
    (cursor.peek_word("optimize") || cursor.peek_word("possessive")) && cursor.peek_punct(1, '=')
}

/// The items in the parentheses of `attribute`. None if there are none.
pub fn items(attribute: &Attribute) -> Option<Cursor> {
    match &attribute.meta {
        Meta::List(list) if !list.tokens.is_empty() => Some(Cursor::new(list.tokens.clone())),
        _ => None,
    }
}

/// Takes `name =` if that comes next.
pub fn key(cursor: &mut Cursor, name: &str) -> bool {
    cursor.peek_word(name) && cursor.peek_punct(1, '=') && cursor.token().is_some() && cursor.punct('=')
}

/// Reads the path of a function. It may be quoted, as other derives have it.
pub fn function(cursor: &mut Cursor) -> Option<ExprPath> {
    cursor.syntax::<LitStr>().and_then(|quoted| quoted.parse()).or_else(|_| cursor.syntax()).ok()
}

/// Reads the attributes, and notes where each pattern stands.
pub fn read<'a>(
    attributes: &'a [Attribute],
    mut owner: Owner<'_>,
    places: &mut Places,
) -> Result<Attributes<'a>> {
    let mut found = Attributes::default();
    for attribute in attributes {
        let is_token = attribute.path().is_ident("token") && matches!(owner, Owner::LexerVariant(_));
        if is_token || attribute.path().is_ident("regex") {
            found.add(attribute, is_token, &mut owner, places)?;
        }
    }
    Ok(found)
}

impl<'a> Attributes<'a> {
    fn add(
        &mut self,
        attribute: &'a Attribute,
        is_token: bool,
        owner: &mut Owner<'_>,
        places: &mut Places,
    ) -> Result<()> {
        let expected =
            if is_token { "expected `#[token(\"text\")]`" } else { "expected `#[regex(\"pattern\")]`" };
        let mut cursor = items(attribute).ok_or_else(|| Error::new_spanned(attribute, expected))?;
        let earlier = if let Owner::LexerVariant(_) = owner { self.patterns.len() } else { 0 };
        while !cursor.is_empty() {
            let start = cursor.place();
            if let Owner::LexerVariant(_) = owner {
                logos::refuse_item(&cursor, self.patterns.len() > earlier)?;
            }
            if cursor.peek_punct(1, '=') {
                self.setting(&mut cursor, attribute, earlier, owner, places)?;
            } else {
                let text = match owner {
                    Owner::LexerVariant(text) if is_token => literal_pattern(&mut cursor, *text, places)?,
                    _ => plain_pattern(&mut cursor, places)?,
                };
                if self.patterns.len() > earlier {
                    return Err(start.to(cursor.previous()).error(match owner {
                        Owner::LexerVariant(_) => {
                            "there is a pattern already; give each an attribute of its own"
                        }
                        _ => "there is a pattern already; join the two with `|` in one literal",
                    }));
                }
                self.patterns.push(Pattern { text, action: None, attribute });
            }
            cursor.end_of_item("expected `,` or `)`")?;
        }
        Ok(())
    }

    /// Reads `name = value`. The first `earlier` patterns are those of other attributes of a lexer's variant.
    fn setting(
        &mut self,
        cursor: &mut Cursor,
        attribute: &'a Attribute,
        earlier: usize,
        owner: &mut Owner<'_>,
        places: &mut Places,
    ) -> Result<()> {
        let start = cursor.place();
        match owner {
            Owner::Type(options) if option_comes_next(cursor) => option(cursor, options, places),
            _ if option_comes_next(cursor) => {
                Err(start.error("options go on the enum, as its variants are compiled together"))
            }
            _ if ["radix", "with", "split"].iter().any(|name| cursor.peek_word(name)) => {
                Err(start.error("`radix`, `with` and `split` go on the field that they convert"))
            }
            _ if cursor.peek_word("crate") && self.crate_path.is_none() => {
                self.crate_path = Some((path_value(cursor)?, attribute));
                Ok(())
            }
            Owner::LexerVariant(_) => match self.patterns.get_mut(earlier) {
                Some(Pattern { action: action @ None, .. }) if key(cursor, "action") => {
                    logos::refuse_closure(cursor)?;
                    let path = function(cursor);
                    *action =
                        Some(path.ok_or_else(|| {
                            cursor.error("expected the path of a function after `action =`")
                        })?);
                    Ok(())
                }
                _ => Err(start
                    .error("a lexer's variant takes a pattern, and after it at most one `action = path`")),
            },
            _ if cursor.peek_word("action") => {
                Err(start.error("an `action` goes on a variant of a `Lexer`; `FromRegex` has none"))
            }
            _ => Err(start.error("`#[regex]` takes a pattern, options and at most one `crate = path`")),
        }
    }
}

/// Reads the text of a `#[token]`, and gives the pattern that matches it. Among bytes it may be a byte string.
fn literal_pattern(cursor: &mut Cursor, text: Text, places: &mut Places) -> Result<String> {
    cursor.unwrap_parameter();
    let Some(Lit::ByteStr(bytes)) = cursor.peek(0).and_then(|token| match token {
        TokenTree::Literal(literal) => Some(Lit::new(literal.clone())),
        _ => None,
    }) else {
        return Ok(escape(&plain_pattern(cursor, places)?));
    };
    if text == Text::Str {
        return Err(cursor.error("a byte string needs `bytes::Lexer`; this derive reads `&str`"));
    }
    cursor.token();
    let pattern =
        bytes.value().iter().fold("(?-u)".to_owned(), |pattern, byte| format!("{pattern}\\x{byte:02X}"));
    Ok(places.add(pattern.into(), cursor.previous()))
}

/// Reads `crate = path`. The path may be quoted, as other derives have it.
fn path_value(cursor: &mut Cursor) -> Result<Path> {
    let start = cursor.place();
    cursor.word();
    cursor.punct('=');
    let value = cursor.rest_of_item();
    let path = match syn::parse2::<LitStr>(value.clone()) {
        Ok(quoted) => quoted.parse(),
        Err(_) => syn::parse2(value),
    };
    path.map_err(|_| start.to(cursor.previous()).error("expected a path, as in `crate = ::static_regex`"))
}
