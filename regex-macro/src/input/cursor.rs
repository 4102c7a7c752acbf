//! A position in a list of tokens.
//!
//! `syn`'s own cursor first walks into every group by recursion. This one opens a group only when
//! asked, so that the nesting limit is met before the end of the stack.

use std::collections::VecDeque;
use std::fmt::Display;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Result};

use super::place::Place;

/// The tokens not yet read.
#[derive(Clone)]
pub struct Cursor {
    tokens: VecDeque<TokenTree>,
    previous: Span,
}

impl Cursor {
    /// The start of a macro's input.
    pub fn new(tokens: TokenStream) -> Self {
        Self::with_span(tokens, Span::call_site())
    }

    /// The start of `tokens`. If there are none, errors go on `span`.
    pub fn with_span(tokens: TokenStream, span: Span) -> Self {
        Cursor { tokens: tokens.into_iter().collect(), previous: span }
    }

    /// The start of a group's contents.
    pub fn inside(group: &Group) -> Self {
        Self::with_span(group.stream(), group.span())
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The token after `skip` others.
    pub fn peek(&self, skip: usize) -> Option<&TokenTree> {
        self.tokens.get(skip)
    }

    /// Whether the token after `skip` others is the punctuation `symbol`.
    pub fn peek_punct(&self, skip: usize, symbol: char) -> bool {
        matches!(self.peek(skip), Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
    }

    /// Whether the next token is the identifier `word`.
    pub fn peek_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    /// Takes the next token.
    pub fn token(&mut self) -> Option<TokenTree> {
        self.tokens.pop_front().inspect(|token| self.previous = token.span())
    }

    /// Takes the next token if it is the punctuation `symbol`.
    pub fn punct(&mut self, symbol: char) -> bool {
        self.peek_punct(0, symbol) && self.token().is_some()
    }

    /// Takes the next token if it is an identifier.
    pub fn word(&mut self) -> Option<String> {
        let TokenTree::Ident(_) = self.peek(0)? else {
            return None;
        };
        self.token().map(|ident| ident.to_string())
    }

    /// Takes the next token if it is a group in `delimiter`.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let TokenTree::Group(group) = self.peek(0)? else {
            return None;
        };
        let group = (group.delimiter() == delimiter).then(|| group.clone())?;
        self.token();
        Some(group)
    }

    /// Replaces the invisible groups that `macro_rules!` puts around a parameter by their contents,
    /// for as long as one comes next.
    pub fn unwrap_parameter(&mut self) {
        while let Some(group) = self.group(Delimiter::None) {
            let contents: Vec<_> = group.stream().into_iter().collect();
            contents.into_iter().rev().for_each(|token| self.tokens.push_front(token));
        }
    }

    /// Takes the tokens before the next comma.
    pub fn rest_of_item(&mut self) -> TokenStream {
        std::iter::from_fn(|| if self.peek_punct(0, ',') { None } else { self.token() }).collect()
    }

    /// Takes a piece of Rust's syntax, which may have commas of its own. After an error, nothing is taken.
    pub fn syntax<T: Parse>(&mut self) -> Result<T> {
        let (all, first) = (self.tokens.len(), |input: ParseStream<'_>| Ok((input.parse()?, input.parse()?)));
        let (value, rest): (T, TokenStream) = first.parse2(self.tokens.iter().cloned().collect())?;
        (rest.into_iter().count()..all).for_each(|_| drop(self.token()));
        Ok(value)
    }

    /// A cursor over the tokens before the next comma, which stay here too.
    pub fn peek_item(&self) -> Cursor {
        let length = (0..self.tokens.len()).take_while(|&skip| !self.peek_punct(skip, ',')).count();
        Cursor { tokens: self.tokens.range(..length).cloned().collect(), previous: self.previous }
    }

    /// Takes the comma after an item of a list, which the last may leave out.
    pub fn end_of_item(&mut self, otherwise: &str) -> Result<()> {
        if self.is_empty() || self.punct(',') { Ok(()) } else { Err(self.error(otherwise)) }
    }

    /// The next token, or at the end the last one.
    pub fn place(&self) -> Place {
        self.peek(0).map_or(self.previous, TokenTree::span).into()
    }

    /// The token last taken.
    pub fn previous(&self) -> Place {
        self.previous.into()
    }

    /// An error at [`Self::place`].
    pub fn error(&self, message: impl Display) -> Error {
        self.place().error(message)
    }
}
