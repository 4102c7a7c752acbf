//! All tokens of a text in turn, and the groups of one.

use crate::engine::around::{Effort, LooksAround, Memory, Scans};
use crate::engine::tokenizer::{Batch, Failures, Progress, Token};
use crate::format::{RuleId, TokenGroups, Tokenizer};
use crate::span::Span;
use crate::text::utf8;

/// Scans may read this many bytes past their tokens, and one more for each byte of progress, before their
/// failures are remembered.
const OVERREAD_GRACE: usize = 256;

/// Room for the three sets of runaway states that [`Failures`] needs.
pub trait StateSets: Copy {
    /// With no state in any.
    const EMPTY: Self;

    /// One set after the other.
    fn words(&mut self) -> &mut [u32];
}

impl<const WORDS: usize> StateSets for [[u32; WORDS]; 3] {
    const EMPTY: Self = [[0; WORDS]; 3];

    #[inline]
    fn words(&mut self) -> &mut [u32] {
        self.as_flattened_mut()
    }
}

/// The tokens that are not skipped, from left to right. No rule may match the empty string.
#[derive(Clone)]
pub struct TokenSpans<'h, S> {
    lexing: Lexing<'h>,
    failures: S,
}

/// The part of [`TokenSpans`] whose code all tokenizers share.
#[derive(Clone)]
struct Lexing<'h> {
    tokenizer: &'static Tokenizer,
    text: &'h [u8],
    batch: Batch,
    progress: Progress,
    effort: Effort,
}

impl<'h, S: StateSets> TokenSpans<'h, S> {
    /// At the start of `text`.
    #[inline]
    pub fn new(tokenizer: &'static Tokenizer, text: &'h str) -> Self {
        let text = text.as_bytes();
        let progress = if tokenizer.around.is_some() {
            Progress::stopped(0)
        } else {
            Progress::ready(tokenizer, text, 0)
        };
        Self {
            lexing: Lexing { tokenizer, text, batch: Batch::EMPTY, progress, effort: Effort::default() },
            failures: S::EMPTY,
        }
    }

    /// For the groups of the token that it has just given.
    #[inline(always)]
    pub fn oracles(&mut self) -> TokenOracles<'_> {
        let Lexing { tokenizer, effort, .. } = &mut self.lexing;
        TokenOracles(Some((tokenizer, Scans { effort, cells: self.failures.words() })))
    }
}

impl<S: StateSets> Iterator for TokenSpans<'_, S> {
    type Item = Token;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Token> {
        if self.lexing.batch.is_empty() {
            self.lexing.refill(self.failures.words())?;
        }
        Some(self.lexing.batch.take())
    }
}

impl Lexing<'_> {
    /// Puts at least one token in the batch. None if there are no more.
    #[inline(never)]
    fn refill(&mut self, failures: &mut [u32]) -> Option<()> {
        while self.batch.is_empty() {
            if self.progress.is_stopped() {
                let token = match self.tokenizer.around {
                    Some(engine) => self.scan_around(engine, failures),
                    None => self.scan(Failures::new(failures)),
                }?;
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
    fn scan(&mut self, mut failures: Failures<'_>) -> Option<Token> {
        let (tokenizer, text, start) = (self.tokenizer, self.text, self.progress.start);
        text.get(start)?;
        let token = if self.may_forget(&failures, start) {
            let (token, read_to) = tokenizer.token(text, start);
            self.effort.overread = self.effort.overread.saturating_add(read_to - token?.span.end);
            token
        } else {
            failures.token(tokenizer, text, start)
        };
        // Only a damaged table gives an empty token, which would come again for ever.
        let end = token?.span.end.max(start + 1);
        let resumes = self.may_forget(&failures, end);
        self.progress = if resumes { Progress::ready(tokenizer, text, end) } else { Progress::stopped(end) };
        token
    }

    /// The same for rules that need oracles, which take the memory of the failures.
    fn scan_around(&mut self, engine: &dyn LooksAround, cells: &mut [u32]) -> Option<Token> {
        let start = self.progress.start;
        self.text.get(start)?;
        let (end, rule) = engine.longest(self.text, start, Scans { effort: &mut self.effort, cells })?;
        self.progress = Progress::stopped(end.max(start + 1));
        Some(Token { rule: RuleId(rule as u16), span: Span { start, end } })
    }

    /// Whether the scan at `at` can do without [`Failures`].
    fn may_forget(&self, failures: &Failures<'_>, at: usize) -> bool {
        self.effort.overread.saturating_sub(at) <= OVERREAD_GRACE && failures.is_empty()
    }
}

impl TokenGroups {
    /// Writes the groups of the token at `span` to `slots`, which must arrive unset.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        let (capture, cut) = match (self.around, self.to_last_char, self.to_end) {
            (Some(engine), ..) => return engine.capture(text, span, slots, &mut Memory::new()),
            (_, Some(capture), _) if span.end < text.len() => (capture, utf8::boundary(text, span.end + 1)),
            (.., Some(capture)) => (capture, span.end),
            _ => return,
        };
        capture.fill(text.get(..cut).unwrap_or_default(), span, slots);
    }
}

/// The oracles of a lexer, with what they have learnt of its text.
#[derive(Default)]
pub struct TokenOracles<'a>(Option<(&'static Tokenizer, Scans<'a>)>);

impl TokenOracles<'_> {
    /// As [`TokenGroups::fill`], for a rule that needs oracles.
    #[inline]
    pub(crate) fn fill(self, text: &[u8], span: Span, slots: &mut [usize]) {
        if let Some((Tokenizer { around: Some(engine), .. }, scans)) = self.0 {
            engine.capture_token(text, span, slots, scans);
        }
    }
}
