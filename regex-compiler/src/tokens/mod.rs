//! The plans of the derives that learn their variant from a DFA's state: `lexer` for `#[derive(Lexer)]`, and
//! `enums` for a `FromRegex` enum of many variants. Each variant is a `rule`, which finds its own groups.
//! So is each of the `arms` of a `regex_match!`.

mod arms;
mod enums;
mod lexer;
mod rule;
mod run_on;

pub use arms::check_arms;
pub use enums::{EnumPlan, compile_enum, compile_whole_tokenizer};
pub use lexer::{LexerPlan, LexerTables, compile_lexer};
pub use rule::{GroupPlan, Rule, parse_rules};
pub use run_on::tokens_that_run_on;

pub use crate::analysis::edges::Edge;
