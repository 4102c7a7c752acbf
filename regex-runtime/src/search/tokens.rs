//! The token at an offset, in a run that stays linear, and the groups of a token.
//!
//! A scan that reads far past its token leaves failures. While there are any, every scan heeds them.

use crate::context::{FREE_OVERRUN, Outcome, Search, Wasted};
use crate::engine::failures::dfa::{catch_up, last_match};
use crate::engine::failures::{Failures, LinearMemory};
use crate::engine::tokenizer::Token;
use crate::format::{LookTokenizer, NarrowTokenizer, RuleId, TokenGroups, Tokenizer};
use crate::span::Span;
use crate::text::utf8;

/// How often scans with oracles may read a byte past their tokens, before the far slower Pike VM remembers failures.
const REREADS_BEFORE_NFA: usize = 32;

/// A [`LinearMemory`] of the size that a tokenizer needs.
pub trait TokenMemory: Clone {
    /// With nothing in it.
    const EMPTY: Self;

    /// The failures, and the spare cells.
    fn parts(&self) -> (&Failures, &[u32]);

    /// The same, to change them.
    fn parts_mut(&mut self) -> (&mut Failures, &mut [u32]);
}

impl<const FAILURES: usize, const SPARE: usize> TokenMemory for LinearMemory<FAILURES, SPARE> {
    const EMPTY: Self = Self::EMPTY;

    #[inline(always)]
    fn parts(&self) -> (&Failures, &[u32]) {
        (&self.failures, &self.spare)
    }

    #[inline(always)]
    fn parts_mut(&mut self) -> (&mut Failures, &mut [u32]) {
        (&mut self.failures, &mut self.spare)
    }
}

/// What the scans of one text leave to those that follow. `M` is a [`TokenMemory`].
#[derive(Clone)]
pub struct TokenRun<M> {
    pub(super) wasted: Wasted,
    pub(super) memory: M,
}

/// A [`TokenRun`] of any size, so that all lexers share the code that uses it.
pub struct RunMemory<'a> {
    wasted: &'a mut Wasted,
    known: &'a mut Failures,
    spare: &'a mut [u32],
}

/// A kind of tokenizer. No rule may match the empty string.
pub trait TokenTables: 'static {
    /// Writes the rule of the token at `start`, and gives its end. It may fail on any token, and does on one that must
    /// back up to an earlier match or decode a character.
    fn plain_token(&self, text: &[u8], start: usize, rule: &mut [usize; 1]) -> Outcome;

    /// The rule and the end of any token at `start`, which lies within the text.
    fn token_in_run(&self, text: &[u8], start: usize, run: RunMemory<'_>) -> Option<(RuleId, usize)>;
}

impl<M: TokenMemory> TokenRun<M> {
    /// Before the first token.
    pub const NEW: Self = Self { wasted: Wasted::NOTHING, memory: M::EMPTY };

    /// For the scan or the groups of one token.
    #[inline(always)]
    pub fn memory(&mut self) -> RunMemory<'_> {
        let (known, spare) = self.memory.parts_mut();
        RunMemory { wasted: &mut self.wasted, known, spare }
    }

    /// The token at `start`, which is not before the end of the last. None at the end of the text.
    ///
    /// `plain` is the [`TokenTables::plain_token`] of `tables`, or the same as code.
    #[inline(always)]
    pub fn token(
        &mut self,
        tables: &impl TokenTables,
        plain: impl FnOnce(&[u8], usize, &mut [usize; 1]) -> Outcome,
        text: &[u8],
        start: usize,
    ) -> Option<Token> {
        if start >= text.len() {
            return None;
        }
        let mut rule = [0];
        if self.memory.parts().0.is_empty()
            && let Outcome::Match(end) = plain(text, start, &mut rule)
        {
            return Some(Token { rule: RuleId(rule[0] as u16), span: Span { start, end } });
        }
        let (rule, end) = tables.token_in_run(text, start, self.memory())?;
        if end > start { Some(Token { rule, span: Span { start, end } }) } else { None }
    }

    /// Given a byte that no rule takes, the end of the valid character that begins there, or else the first of its bytes
    /// that does begin a token.
    #[cold]
    pub(crate) fn end_of_character(&mut self, tables: &impl TokenTables, text: &[u8], stray: Token) -> usize {
        let Span { start, mut end } = stray.span;
        let len = utf8::decode(text, start).map_or(1, |(_, len)| len);
        while end < start + len {
            // A token that is not taken must leave no failures, as it will be scanned again.
            let mut ahead = self.clone();
            if tables.token_in_run(text, end, ahead.memory()) != Some((stray.rule, end + 1)) {
                break;
            }
            *self = ahead;
            end += 1;
        }
        end
    }
}

#[inline(always)]
fn outcome(found: Option<(RuleId, usize)>, start: usize, rule: &mut [usize; 1]) -> Outcome {
    let Some((RuleId(found), end)) = found else { return Outcome::Fail(start) };
    // Only a damaged table gives an empty token, which would come again for ever.
    if end <= start {
        return Outcome::Fail(start);
    }
    rule[0] = found.into();
    Outcome::Match(end)
}

impl TokenTables for Tokenizer {
    #[cfg_attr(optimized_caller, inline(always))]
    fn plain_token(&self, text: &[u8], start: usize, rule: &mut [usize; 1]) -> Outcome {
        outcome(self.ascii_token(text, start), start, rule)
    }

    #[inline(never)]
    fn token_in_run(&self, text: &[u8], start: usize, run: RunMemory<'_>) -> Option<(RuleId, usize)> {
        if run.known.is_empty() {
            let (token, read_to) = self.token(text, start);
            let Token { rule, span } = token?;
            if read_to <= span.end + FREE_OVERRUN || run.spare.is_empty() {
                return Some((rule, span.end));
            }
        }
        catch_up(self, text, start, run.known);
        last_match(self, text, start, run.known, run.spare)
    }
}

impl TokenTables for NarrowTokenizer {
    #[cfg_attr(optimized_caller, inline(always))]
    fn plain_token(&self, text: &[u8], start: usize, rule: &mut [usize; 1]) -> Outcome {
        outcome(self.token_of_bytes(text, start), start, rule)
    }

    #[cold]
    #[inline(never)]
    fn token_in_run(&self, text: &[u8], start: usize, run: RunMemory<'_>) -> Option<(RuleId, usize)> {
        catch_up(self, text, start, run.known);
        last_match(self, text, start, run.known, run.spare)
    }
}

impl TokenTables for LookTokenizer {
    #[inline(always)]
    fn plain_token(&self, _: &[u8], start: usize, _: &mut [usize; 1]) -> Outcome {
        Outcome::Fail(start)
    }

    #[inline]
    fn token_in_run(&self, text: &[u8], start: usize, run: RunMemory<'_>) -> Option<(RuleId, usize)> {
        let RunMemory { wasted, known, spare } = run;
        let remembers = !known.is_empty() || wasted.has_overrun(REREADS_BEFORE_NFA, text, start);
        let (end, rule) = Search::carrying(text, wasted, spare, |search| {
            self.engine.longest(search, start, remembers.then_some(known))
        })?;
        Some((RuleId(rule as u16), end))
    }
}

impl LookTokenizer {
    /// As [`TokenGroups::fill`], for a rule that needs oracles. They know the text already.
    #[inline]
    pub(crate) fn fill(&self, text: &[u8], span: Span, run: RunMemory<'_>, slots: &mut [usize]) {
        Search::carrying(text, run.wasted, run.spare, |search| self.engine.fill_span(search, span, slots));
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
