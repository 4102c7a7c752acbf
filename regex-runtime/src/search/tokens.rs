//! All tokens of a text in turn, and the groups of one.

use crate::context::{Scan, Search, Wasted};
use crate::engine::failures::{Failures, LinearMemory};
use crate::engine::tokenizer::{Batch, Progress, Token};
use crate::format::{RuleId, TokenGroups, Tokenizer};
use crate::span::Span;
use crate::text::utf8;

/// How often scans may read a byte past their tokens, before their failures are remembered: by a DFA, or by the Pike VM.
const REREADS_BEFORE_DFA: usize = 1;
const REREADS_BEFORE_NFA: usize = 32;

/// A [`LinearMemory`] of the size that a tokenizer needs.
pub trait TokenMemory: Clone {
    /// With nothing in it.
    const EMPTY: Self;

    /// The failures, and the spare cells.
    fn parts(&mut self) -> (&mut Failures, &mut [u32]);
}

impl<const FAILURES: usize, const SPARE: usize> TokenMemory for LinearMemory<FAILURES, SPARE> {
    const EMPTY: Self = Self::EMPTY;

    #[inline]
    fn parts(&mut self) -> (&mut Failures, &mut [u32]) {
        (&mut self.failures, &mut self.spare)
    }
}

/// The tokens of a text that are not skipped, by the loop that suits one kind of table.
pub trait TokenSource<'h>: Iterator<Item = Token> + Clone {
    /// What the compiler has made of the rules.
    type Tables: 'static;

    /// At the start of `text`.
    fn new(tables: &'static Self::Tables, text: &'h (impl AsRef<[u8]> + ?Sized)) -> Self;

    /// Given the token that it has just given, a byte that no variant takes, passes the other bytes of a valid character
    /// that begins there, up to one that does begin a token. Returns the offset after them.
    fn take_rest_of_character(&mut self, stray: Token) -> usize;

    /// For the groups of the token that it has just given.
    fn oracles(&mut self) -> TokenOracles<'_>;
}

/// The tokens that are not skipped, from left to right. No rule may match the empty string.
#[derive(Clone)]
pub struct TokenSpans<'h, S> {
    lexing: Lexing<'h>,
    memory: S,
}

/// The part of [`TokenSpans`] whose code all tokenizers share.
#[derive(Clone)]
struct Lexing<'h> {
    tokenizer: &'static Tokenizer,
    text: &'h [u8],
    batch: Batch,
    progress: Progress,
    wasted: Wasted,
}

impl<'h, S: TokenMemory> TokenSource<'h> for TokenSpans<'h, S> {
    type Tables = Tokenizer;

    #[inline]
    fn new(tokenizer: &'static Tokenizer, text: &'h (impl AsRef<[u8]> + ?Sized)) -> Self {
        let text = text.as_ref();
        let progress = if tokenizer.looks.is_some() {
            Progress::stopped(0)
        } else {
            Progress::ready(tokenizer, text, 0)
        };
        Self {
            lexing: Lexing { tokenizer, text, batch: Batch::EMPTY, progress, wasted: Wasted::NOTHING },
            memory: S::EMPTY,
        }
    }

    fn take_rest_of_character(&mut self, stray: Token) -> usize {
        let Span { start, mut end } = stray.span;
        let len = utf8::decode(self.lexing.text, start).map_or(1, |(_, len)| len);
        let (known, spare) = self.memory.parts();
        while end < start + len
            && self.lexing.refill(known, spare).is_some()
            && self.lexing.batch.begins_with(stray.rule, end)
        {
            end = self.lexing.batch.take().span.end;
        }
        end
    }

    #[inline(always)]
    fn oracles(&mut self) -> TokenOracles<'_> {
        TokenOracles(Some((self.lexing.tokenizer, &mut self.lexing.wasted, self.memory.parts().1)))
    }
}

impl<S: TokenMemory> Iterator for TokenSpans<'_, S> {
    type Item = Token;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Token> {
        if self.lexing.batch.is_empty() {
            let (known, spare) = self.memory.parts();
            self.lexing.refill(known, spare)?;
        }
        Some(self.lexing.batch.take())
    }
}

impl Lexing<'_> {
    /// Puts at least one token in the batch. None if there are no more.
    #[inline(never)]
    fn refill(&mut self, known: &mut Failures, spare: &mut [u32]) -> Option<()> {
        while self.batch.is_empty() {
            if self.progress.is_stopped() {
                let token = self.scan(known, spare)?;
                if self.tokenizer.skipped != Some(token.rule.0.into()) {
                    self.batch.hold(token);
                }
            } else {
                self.batch.fill(self.tokenizer, self.text, &mut self.progress);
            }
        }
        Some(())
    }

    /// Finds one token that a batch could not, whether it is skipped or not.
    fn scan(&mut self, known: &mut Failures, spare: &mut [u32]) -> Option<Token> {
        let (tokenizer, text, start) = (self.tokenizer, self.text, self.progress.start);
        text.get(start)?;
        let token = match (tokenizer.looks, self.must_remember(known, start)) {
            (Some(engine), remembers) => {
                let known = remembers.then_some(&mut *known);
                let (end, rule) = Search::carrying(text, &mut self.wasted, spare, |search| {
                    engine.longest(search, start, known)
                })?;
                Token { rule: RuleId(rule as u16), span: Span { start, end } }
            }
            (None, true) => tokenizer.token_remembering(text, start, known, spare)?,
            (None, false) => {
                let (token, read_to) = tokenizer.token(text, start);
                let scan = Scan { end: Some(token?.span.end), read_to };
                Search::carrying(text, &mut self.wasted, &mut [], |search| search.conclude(scan));
                token?
            }
        };
        // Only a damaged table gives an empty token, which would come again for ever.
        let end = token.span.end.max(start + 1);
        let resumes = tokenizer.looks.is_none() && !self.must_remember(known, end);
        self.progress = if resumes { Progress::ready(tokenizer, text, end) } else { Progress::stopped(end) };
        Some(token)
    }

    /// Whether the scan at `at` must remember its failures.
    fn must_remember(&self, known: &Failures, at: usize) -> bool {
        let rereads = if self.tokenizer.looks.is_some() { REREADS_BEFORE_NFA } else { REREADS_BEFORE_DFA };
        !known.is_empty() || self.wasted.has_overrun(rereads, self.text, at)
    }
}

impl TokenGroups {
    /// Writes the groups of the token at `span` to `slots`, which must arrive unset. The rule was compiled for a
    /// `str` if `is_str`, and otherwise for bytes.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn fill(&self, text: &[u8], is_str: bool, span: Span, slots: &mut [usize]) {
        let (capture, cut) = match (self.looks, self.to_last_char, self.to_end) {
            (Some(engine), ..) => return engine.fill_span(&mut Search::new(text), span, slots),
            (_, Some(capture), _) if span.end < text.len() => {
                (capture, if is_str { utf8::boundary(text, span.end + 1) } else { span.end + 1 })
            }
            (.., Some(capture)) => (capture, span.end),
            _ => return,
        };
        capture.fill(&mut Search::new(text.get(..cut).unwrap_or_default()), span, slots);
    }
}

/// The oracles of a lexer, with what they have learnt of its text.
#[derive(Default)]
pub struct TokenOracles<'a>(Option<(&'static Tokenizer, &'a mut Wasted, &'a mut [u32])>);

impl TokenOracles<'_> {
    /// As [`TokenGroups::fill`], for a rule that needs oracles.
    #[inline]
    pub(crate) fn fill(self, text: &[u8], span: Span, slots: &mut [usize]) {
        if let Some((Tokenizer { looks: Some(engine), .. }, wasted, sweeps)) = self.0 {
            Search::carrying(text, wasted, sweeps, |search| engine.fill_span(search, span, slots));
        }
    }
}
