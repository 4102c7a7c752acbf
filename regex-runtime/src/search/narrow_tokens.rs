//! All tokens of a text in turn, by a narrow tokenizer.

use super::tokens::{REREADS_BEFORE_DFA, TokenMemory, TokenOracles, TokenSource};
use crate::context::Wasted;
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
    wasted: Wasted,
    /// Whether scans have read so far past their tokens that they now remember their failures.
    remembers: bool,
    memory: S,
}

impl<S: TokenMemory> NarrowSpans<'_, S> {
    /// The next token, whether it is skipped or not.
    #[inline(always)]
    fn next_of_any(&mut self) -> Option<Token> {
        let token = if self.remembers {
            let (known, spare) = self.memory.parts();
            self.tokenizer.token_remembering(self.text, self.at, known, spare)?
        } else {
            let (token, read_to) = self.tokenizer.token(self.text, self.at)?;
            if read_to > token.span.end {
                self.wasted.overruns.charge(read_to - token.span.end);
                self.remembers = self.wasted.has_overrun(REREADS_BEFORE_DFA, self.text, self.at);
            }
            token
        };
        // Only a damaged table gives an empty token, which would come again for ever.
        self.at = token.span.end.max(self.at + 1);
        Some(token)
    }
}

impl<'h, S: TokenMemory> TokenSource<'h> for NarrowSpans<'h, S> {
    type Tables = NarrowTokenizer;

    #[inline]
    fn new(tokenizer: &'static NarrowTokenizer, text: &'h (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self {
            tokenizer,
            text: text.as_ref(),
            at: 0,
            wasted: Wasted::NOTHING,
            remembers: false,
            memory: S::EMPTY,
        }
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
