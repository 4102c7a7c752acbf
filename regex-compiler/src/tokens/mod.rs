//! The plans of the derives that learn their variant from a DFA's state: `lexer` for `#[derive(Lexer)]`, and
//! `enums` for a `FromRegex` enum of many variants. Each variant is a `rule`, which finds its own groups.

mod enums;
mod lexer;
mod rule;
mod run_on;

pub use enums::{EnumPlan, compile_enum};
pub use lexer::{LexerPlan, compile_lexer};
pub use rule::{GroupPlan, Rule, parse_rules};
pub use run_on::tokens_that_run_on;

pub use crate::analysis::edges::Edge;
