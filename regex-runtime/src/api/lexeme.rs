//! What the derives' output calls to make a variant of a token. Other crates reach it only through `__private`.

use core::ops::Range;

use super::generated::MatchedGroups;
use super::groups::{Slots, VACANT};
use super::haystack::Haystack;
use super::scan::Scan;
use super::{ParseError, ParseIter};
use crate::context::Outcome;
use crate::engine::tokenizer::Token;
use crate::format::{LookTokenizer, TokenGroups, Tokenizer};
use crate::search::{
    CapturePlan, CaptureSpans, LexerId, LinkedLookGroups, RunMemory, TokenMemory, TokenTables,
};

/// What `#[derive(Lexer)]` writes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no lexer for `&{H}`",
    note = "derive `static_regex::Lexer` for `&str`, or `static_regex::bytes::Lexer` for `&[u8]`"
)]
pub trait LexerRules<'h, H: ?Sized = str>: Sized {
    /// The lexer's `state`.
    type State: Default + Clone;

    /// The kind of its tokenizer.
    type Tables: TokenTables;

    /// As much as that needs.
    type Memory: TokenMemory;

    /// Finds the longest match.
    const TOKENIZER: &'static Self::Tables;

    /// The rules of `skip`.
    const SKIPPED: Range<u16>;

    /// The hash of the tokenizer.
    const ID: LexerId;

    /// The quick way to most tokens. The derive may write it as code.
    #[inline(always)]
    fn plain_token(text: &[u8], at: usize, rule: &mut [usize; 1]) -> Outcome {
        Self::TOKENIZER.plain_token(text, at, rule)
    }

    /// Converts the fields of the rule that won, or runs its action. None if that skips the token.
    fn from_lexeme(
        lexeme: Lexeme<'h, H>,
        run: RunMemory<'_>,
        scan: &mut Scan<'h, Self::State, H>,
    ) -> Option<Result<Self, ParseError>>;
}

/// What `#[derive(FromRegex)]` writes for an enum of many variants. A type can have both derives.
pub trait VariantRules<'h, H: ?Sized = str>: Sized {
    /// Finds the leftmost-first match.
    const TOKENIZER: &'static Tokenizer;

    /// As [`LexerRules::plain_token`].
    #[inline(always)]
    fn plain_token(text: &[u8], at: usize, rule: &mut [usize; 1]) -> Outcome {
        Self::TOKENIZER.plain_token(text, at, rule)
    }

    /// Converts the fields of the variant that won.
    fn from_lexeme(lexeme: Lexeme<'h, H>) -> Result<Self, ParseError>;
}

/// Stands for a field in code that never runs. That code spares a variant with an action the lint for dead code.
pub fn never<T>() -> T {
    unreachable!()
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

    /// The place of the rule that won. Past the last, none did.
    #[inline(always)]
    pub fn rule(self) -> u16 {
        self.token.rule.0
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
    pub fn capture_conditional<const G: usize>(
        self,
        tokenizer: &LookTokenizer,
        run: RunMemory<'_>,
    ) -> [Slots; G] {
        let mut slots = [VACANT; G];
        tokenizer.fill(self.text.raw(), self.token.span, run, slots.as_flattened_mut());
        slots
    }

    /// Completes the `slots` that either of those has given, for a variant with groups in look-arounds.
    #[inline]
    pub fn with_look_groups<const G: usize>(
        self,
        groups: &LinkedLookGroups,
        mut slots: [Slots; G],
    ) -> [Slots; G] {
        groups.fill(self.text.raw(), slots.as_flattened_mut());
        slots
    }

    /// The groups that lie at `slots`.
    #[inline(always)]
    pub fn groups<'s>(self, slots: &'s [Slots]) -> MatchedGroups<'s, 'h, H> {
        MatchedGroups::new(self.text, slots)
    }
}

/// The token that is all of `text`. If any rule matches the whole text, that is the `longest` match.
#[inline]
pub fn whole_token<'h, H: Haystack + ?Sized>(
    longest: &'static Tokenizer,
    text: &'h H,
) -> Option<Lexeme<'h, H>> {
    let token = longest.token(text.raw(), 0).0.filter(|token| token.span.end == text.raw().len())?;
    Some(Lexeme::new(text, token))
}

/// `FromRegex::parse`.
#[inline]
pub fn parse_token<'h, T: VariantRules<'h, H>, H: Haystack + ?Sized>(
    longest: &'static Tokenizer,
    text: &'h H,
) -> Result<T, ParseError> {
    T::from_lexeme(whole_token(longest, text).ok_or(ParseError::NoMatch)?)
}

/// `FromRegex::parse_iter` where most of a text is tokens. The tokenizer skips the rest.
#[cfg_attr(optimized_caller, inline(always))]
pub fn parse_tokens<'h, T: VariantRules<'h, H>, H: Haystack + ?Sized>(text: &'h H) -> ParseIter<'h, T, H> {
    ParseIter::of_tokens(text, |(at, run), text| {
        loop {
            let token = run.token(T::TOKENIZER, T::plain_token, text.raw(), *at)?;
            *at = token.span.end;
            match T::from_lexeme(Lexeme::new(text, token)) {
                Err(ParseError::NoMatch) => {}
                value => return Some(value),
            }
        }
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
        Some(T::from_lexeme(Lexeme::new(text, token)))
    })
}
