//! The pattern compiler behind `static-regex`: a pattern in, a plan of tables out.
//!
//! **This library interface is internal.** It changes with any release; only the macros of
//! `static-regex` and the `regex-explain` command are promised.
//!
//! The folders follow the data: [`syntax`], [`alphabet`], [`automata`], `tables` and [`accel`],
//! with `plan` choosing among them. [`Automata::new`] and `plan::choose` are the whole pipeline.
//!
//! Cargo builds this crate unoptimised even in release builds, so its hot loops keep to flat
//! arrays and plain indexing.
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "an internal interface, documented where a name does not suffice")]

pub mod accel;
mod algebra;
pub mod alphabet;
pub mod automata;
mod error;
pub mod expr;
mod limits;
#[cfg(feature = "load")]
mod load;
pub mod look;
mod options;
mod plan;
pub mod set;
pub mod syntax;
pub mod tables;
mod variants;

pub use algebra::{Formula, Relation, check, check_automata};
pub use automata::Automata;
pub use error::{Error, Subject};
pub use limits::DEFAULT_CAPACITY;
pub use options::{Engine, Filter, Optimize, Options, Text};
pub use plan::{Plan, SetPlan};
pub use static_regex_runtime::__private::format;
pub use variants::{Extent, Group, Variant, compile_variants};

/// Compiles one pattern.
pub fn compile(pattern: &str, options: &Options) -> Result<Plan, Error> {
    let parsed = syntax::parse(pattern, options.text)?;
    compile_parsed(pattern.to_owned(), parsed, options)
}

fn compile_parsed(source: String, parsed: syntax::Parsed, options: &Options) -> Result<Plan, Error> {
    let automata = Automata::new(&[&parsed.expr], options.text)?;
    plan::choose(source, &parsed, &automata, options)
}

/// Compiles a combination of patterns.
pub fn compile_formula(formula: &Formula, options: &Options) -> Result<Plan, Error> {
    if let Formula::Pattern(pattern) = formula {
        return compile(pattern, options);
    }
    let automata = algebra::automata(formula, options.text)?;
    plan::choose(formula.to_string(), &syntax::Parsed::anything(), &automata, options)
}

/// Compiles patterns that are searched for together.
pub fn compile_set(patterns: &[&str], options: &Options) -> Result<SetPlan, Error> {
    let parsed = syntax::parse_all(patterns, options.text)?;
    let exprs: Vec<_> = parsed.iter().map(|parsed| &parsed.expr).collect();
    let at_start = exprs.iter().all(|expr| expr.is_anchored(look::Look::START));
    plan::choose_for_set(patterns, at_start, &Automata::new(&exprs, options.text)?, options)
}
