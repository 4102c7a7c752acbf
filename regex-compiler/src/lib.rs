//! The pattern compiler behind `static-regex`: a pattern in, a plan of tables out.
//!
//! **This library interface is internal.** It changes with any release; only the macros of
//! `static-regex` and the `regex-explain` command are promised.
//!
//! The folders follow the data: [`syntax`] makes a [`tree`], `analysis` and [`alphabet`] read it,
//! [`automata`] are made from it, and [`build`] turns those into the runtime's [`mod@format`]s, with `plan`
//! choosing among them. [`syntax::parse`] and `plan::choose` are the whole pipeline.
//!
//! Cargo builds this crate unoptimised even in release builds, so its hot loops keep to flat
//! arrays and plain indexing.
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "an internal interface, documented where a name does not suffice")]

mod algebra;
pub mod alphabet;
mod analysis;
pub mod automata;
pub mod build;
mod cost;
mod error;
pub mod format;
mod limits;
mod options;
mod plan;
pub mod syntax;
mod target;
mod tokens;
pub mod tree;
mod variants;
mod warning;

pub use algebra::{Formula, Relation, check, check_automata};
pub use automata::Automata;
pub use error::{Error, Subject};
pub use limits::{CODED_RANGES, DEFAULT_CAPACITY, DEFAULT_SET_WORDS, OPERATOR_NESTING, PATTERN_BYTES};
pub use options::{Dialect, Engine, Optimize, Options, Prefilter, Text};
pub use plan::{Plan, SetPlan};
pub use target::{Profile, Target};
pub use tokens::{
    Edge, EnumPlan, GroupPlan, LexerPlan, LexerTables, Rule, check_arms, compile_enum, compile_lexer,
    compile_whole_tokenizer, parse_rules, tokens_that_run_on,
};
pub use variants::{Extent, Group, Variant, compile_variants, compile_whole_variants};
pub use warning::{Warning, WarningKind};

/// Compiles one pattern.
pub fn compile(pattern: &str, options: &Options) -> Result<Plan, Error> {
    plan::choose(pattern, syntax::parse(pattern, options)?, options)
}

/// Compiles a combination of patterns.
pub fn compile_formula(formula: &Formula, options: &Options) -> Result<Plan, Error> {
    if let Formula::Pattern(pattern) = formula {
        return compile(pattern, options);
    }
    let (automata, superset) = algebra::automata(formula, options.into())?;
    plan::for_automata(&formula.to_string(), &superset, &automata, &tree::expr::Expr::EMPTY, options)
}

/// Compiles patterns that are searched for together.
pub fn compile_set(patterns: &[&str], options: &Options) -> Result<SetPlan, Error> {
    let mut parsed = syntax::parse_all(patterns, options)?;
    for member in parsed.iter_mut().filter(|member| member.expr.has_groups_in_look_arounds()) {
        member.expr = syntax::with_markers(&member.expr, &mut |_| {});
    }
    let exprs: Vec<_> = parsed.iter().map(|parsed| &parsed.expr).collect();
    plan::choose_for_set(patterns, &exprs, options)
}
