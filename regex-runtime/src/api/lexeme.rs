//! What the derives' output calls to make a variant of a token. Other crates reach it only through `__private`.

use core::hint::black_box;

use super::generated::MatchedGroups;
use super::groups::{Slots, VACANT};
use super::haystack::Haystack;
use super::{ParseError, ParseIter};
use crate::engine::tokenizer::Token;
use crate::format::{TokenGroups, Tokenizer};
use crate::search::{CapturePlan, CaptureSpans, TokenOracles, TokenSource, TokenSpans};
use crate::simd::VECTORS;

/// What `#[derive(Lexer)]` writes.
pub trait LexerRules<'h, H: ?Sized = str>: Sized {
    /// The loop that runs the tokenizer, with as much memory as that needs.
    type Spans: TokenSource<'h>;

    /// Finds the longest match.
    const TOKENIZER: &'static <Self::Spans as TokenSource<'h>>::Tables;

    /// Converts the fields of the variant that won.
    fn from_lexeme(lexeme: Lexeme<'h, H>, oracles: TokenOracles<'_>) -> Result<Self, ParseError>;
}

/// What `#[derive(FromRegex)]` writes for an enum of many variants. A type can have both derives.
pub trait VariantRules<'h, H: ?Sized = str>: Sized {
    /// Finds the leftmost-first match.
    const TOKENIZER: &'static Tokenizer;

    /// Converts the fields of the variant that won.
    fn from_lexeme(lexeme: Lexeme<'h, H>, oracles: TokenOracles<'_>) -> Result<Self, ParseError>;
}

/// Hides `value` from the optimiser, where a mispredicted branch costs more than the detour through memory.
#[inline(always)]
fn opaque<T>(value: T) -> T {
    if VECTORS { black_box(value) } else { value }
}

/// A token in its text.
#[derive(Debug)]
pub struct Lexeme<'h, H: ?Sized = str> {
    text: &'h H,
    token: Token,
}

impl<H: ?Sized> Clone for Lexeme<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Lexeme<'_, H> {}

impl<'h, H: Haystack + ?Sized> Lexeme<'h, H> {
    /// `token` must have been found in `text`.
    #[inline(always)]
    pub fn new(text: &'h H, token: Token) -> Self {
        Self { text, token }
    }

    /// The place of the variant that won. Past the last, none did.
    #[inline(always)]
    pub fn rule(self) -> u16 {
        self.token.rule.0
    }

    /// [`Self::rule`], in a form that the optimiser cannot tell from another number, so that it keeps two
    /// `match`es apart.
    #[inline(always)]
    pub fn opaque_rule(self) -> u16 {
        opaque(self.token.rule.0)
    }

    /// The token's text, in a form that the optimiser may also store in a variant without fields.
    #[inline(always)]
    pub fn opaque_text(self) -> &'h H {
        // Out of line, this costs a branch that is never taken. Inline, it costs every token a select.
        #[cold]
        #[inline(never)]
        fn damaged_table<H: Haystack + ?Sized>() -> &'static H {
            black_box(H::pick(&[], ""))
        }
        opaque(match self.text.checked_slice(self.token.span.start, self.token.span.end) {
            Some(text) => text,
            None => damaged_table(),
        })
    }

    /// Keeps the optimiser from copying the code after a `match` into its arms.
    #[inline(always)]
    pub fn end_match(self) {
        opaque(());
    }

    /// The offset `bytes` after the token's start.
    #[inline(always)]
    pub fn after_start(self, bytes: usize) -> usize {
        self.token.span.start.wrapping_add(bytes)
    }

    /// The offset `bytes` before the token's end.
    #[inline(always)]
    pub fn before_end(self, bytes: usize) -> usize {
        self.token.span.end.wrapping_sub(bytes)
    }

    /// Finds the `G` groups of the variant that won.
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn capture<const G: usize>(self, groups: &'static TokenGroups) -> [Slots; G] {
        let mut slots = [VACANT; G];
        groups.fill(self.text.raw(), H::IS_STR, self.token.span, slots.as_flattened_mut());
        slots
    }

    /// The same for a variant that needs oracles.
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn capture_conditional<const G: usize>(self, oracles: TokenOracles<'_>) -> [Slots; G] {
        let mut slots = [VACANT; G];
        oracles.fill(self.text.raw(), self.token.span, slots.as_flattened_mut());
        slots
    }

    /// The groups that lie at `slots`.
    #[inline(always)]
    pub fn groups<'s>(self, slots: &'s [Slots]) -> MatchedGroups<'s, 'h, H> {
        MatchedGroups::new(self.text, slots)
    }
}

/// `FromRegex::parse`. If any variant matches the whole text, that is the `longest` match.
#[inline]
pub fn parse_token<'h, T: VariantRules<'h, H>, H: Haystack + ?Sized>(
    longest: &'static Tokenizer,
    text: &'h H,
) -> Result<T, ParseError> {
    let token = longest.token(text.raw(), 0).0.filter(|token| token.span.end == text.raw().len());
    T::from_lexeme(Lexeme::new(text, token.ok_or(ParseError::NoMatch)?), TokenOracles::default())
}

/// `FromRegex::parse_iter` where most of a text is tokens. The tokenizer skips the rest.
#[cfg_attr(optimized_caller, inline(always))]
pub fn parse_tokens<'h, T: VariantRules<'h, H>, H: Haystack + ?Sized>(text: &'h H) -> ParseIter<'h, T, H> {
    ParseIter::of_tokens(text, TokenSpans::new(T::TOKENIZER, text), |spans, text| {
        Some(T::from_lexeme(Lexeme::new(text, spans.next()?), TokenOracles::default()))
    })
}

/// `FromRegex::parse_iter` where `plan` finds each match, and the tokenizer tells its variant.
#[cfg_attr(optimized_caller, inline(always))]
pub fn parse_matches<'h, T: VariantRules<'h, H>, H: Haystack + ?Sized>(
    plan: CapturePlan,
    text: &'h H,
) -> ParseIter<'h, T, H> {
    ParseIter::new(text, CaptureSpans::new(plan, text.raw()), |spans, text| {
        let token = T::TOKENIZER.token_at(text.raw(), spans.next(&mut [])?)?;
        Some(T::from_lexeme(Lexeme::new(text, token), TokenOracles::default()))
    })
}
