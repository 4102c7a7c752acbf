//! All tokens of a text in turn, by a narrow tokenizer.

use super::tokens::{TokenMemory, TokenOracles, TokenSource};

use crate::engine::tokenizer::Token;
use crate::format::NarrowTokenizer;
use crate::span::Span;
use crate::text::utf8;

/// The tokens that are not skipped, from left to right. No rule may match the empty string.
#[derive(Clone)]
pub struct NarrowSpans<'h, S> {
    tokenizer: &'static NarrowTokenizer,
    text: &'h [u8],
    at: usize,

    memory: S,
}

impl<S: TokenMemory> NarrowSpans<'_, S> {
    /// The next token, whether it is skipped or not. A scan that reads past its token leaves failures, and while there
    /// are any, each scan heeds them.
    #[inline(always)]
    fn next_of_any(&mut self) -> Option<Token> {
        let (start, (known, spare)) = (self.at, self.memory.parts());
        let plain = if known.is_empty() { self.tokenizer.plain_token(self.text, start) } else { None };
        let (rule, end) = match plain {
            Some(found) => found,
            None if start >= self.text.len() => return None,
            None => self.tokenizer.token_remembering(self.text, start, known, spare)?,
        };
        // Only a damaged table gives an empty token, which would come again for ever.
        if end <= start {
            return None;
        }
        self.at = end;
        Some(Token { rule, span: Span { start, end } })
    }
}

impl<'h, S: TokenMemory> TokenSource<'h> for NarrowSpans<'h, S> {
    type Tables = NarrowTokenizer;

    #[inline]
    fn new(tokenizer: &'static NarrowTokenizer, text: &'h (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { tokenizer, text: text.as_ref(), at: 0, memory: S::EMPTY }
    }

    fn take_rest_of_character(&mut self, stray: Token) -> usize {
        let Span { start, .. } = stray.span;
        let end = start + utf8::decode(self.text, start).map_or(1, |(_, len)| len);
        let mut ahead = self.clone();
        while self.at < end && ahead.next_of_any().is_some_and(|token| token.rule == stray.rule) {
            self.clone_from(&ahead);
        }
        self.at
    }

    #[inline(always)]
    fn oracles(&mut self) -> TokenOracles<'_> {
        TokenOracles::default()
    }
}

impl<S: TokenMemory> Iterator for NarrowSpans<'_, S> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        loop {
            let token = self.next_of_any()?;
            if self.tokenizer.skipped != Some(token.rule.0 as usize) {
                return Some(token);
            }
        }
    }
}
