//! The shape of `accel` on targets without vectors. No accelerator can exist, so the code that
//! would use one, and its tables, are not linked.

use crate::alphabet::Alphabet;
use crate::engine::Anchored;
use crate::facts::Reach;
use crate::hunt::Hunted;
use crate::span::Span;
use crate::tables::Tables;

pub(crate) const ENABLED: bool = false;

/// Leaves out the straight-line code that the macro wrote.
#[doc(hidden)]
#[macro_export]
macro_rules! if_direct {
    ($($code:tt)*) => {
        ::core::option::Option::None
    };
}

/// What generated code and tests may name.
pub mod exports {}

pub(crate) enum Compact {}

impl Compact {
    pub const fn read(_: &'static [u8]) -> Option<Self> {
        None
    }

    pub fn is_match(&self, _: &[u8]) -> Option<bool> {
        match *self {}
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Glance {}

impl Glance {
    pub const fn read(_: &'static [u8], _: &'static Alphabet) -> Option<Self> {
        None
    }

    pub fn first(&self, _: &dyn Anchored, _: &[u8], _: usize) -> Hunted {
        match *self {}
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Ladder {}

impl Ladder {
    pub const fn read(_: &Tables, _: &'static Alphabet) -> Option<Self> {
        None
    }
}

#[derive(Clone)]
pub(crate) struct Hunt;
pub(crate) type BriefHunt = Hunt;
pub(crate) type LongHunt = Hunt;

impl Hunt {
    pub const fn new(_: usize) -> Self {
        Self
    }

    pub fn pass(&mut self, _: usize) {}

    pub fn at_hand(&mut self, _: &dyn Anchored, _: &[u8], _: usize) -> Option<Span> {
        None
    }

    pub fn next(&mut self, ladder: &Ladder, _: &dyn Anchored, _: &[u8], _: usize) -> Option<Hunted> {
        match *ladder {}
    }
}

pub(crate) enum EndStreams {}

impl EndStreams {
    pub const fn read(_: &Tables, _: &'static Alphabet, _: Reach) -> Option<Self> {
        None
    }

    pub fn scan(&self, _: &[u8], _: usize) -> Option<EndScan> {
        match *self {}
    }

    pub fn detour(&self, _: &[u8], _: usize) -> Option<Detour> {
        match *self {}
    }
}

#[derive(Clone)]
pub(crate) enum EndScan {}

impl EndScan {
    pub fn ready(&mut self) -> Option<(usize, usize)> {
        match *self {}
    }

    pub fn next(&mut self, _: &EndStreams, _: &[u8]) -> EndWord {
        match *self {}
    }
}

pub(crate) enum Detour {}

impl Detour {
    pub fn next(&mut self, _: &EndStreams, _: &[u8], _: usize) -> Option<EndWord> {
        match *self {}
    }

    pub fn rejoin(&self) -> usize {
        match *self {}
    }
}

#[allow(dead_code, reason = "matched by code that is the same on every target")]
pub(crate) enum EndWord {
    Found { base: usize, word: usize },
    Nothing,
    GaveUp(usize),
}
