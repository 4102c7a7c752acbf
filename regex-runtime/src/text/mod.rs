//! Reading a text: its characters, their classes, and how far a match can stretch in it.

pub(crate) mod alphabet;
mod bounds;
pub(crate) mod reader;
pub(crate) mod run;
pub(crate) mod utf8;
