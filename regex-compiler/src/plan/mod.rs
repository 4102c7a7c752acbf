//! The planner: the one module that knows every engine, and chooses among them.
//!
//! It drafts a plan in each `Style` from the fastest down, and keeps the first that fits the user's
//! budget. Each operation's strategy comes from a function of its own, which reads the `Draft` and
//! returns a value: `is_match`, `find`, `captures`, `overrun` and `ends` are in the files of those names. They share
//! the choices of `scanner`, `screen` and `prefilter`, and the tables that `draft` builds on demand.

mod around;
mod captures;
mod draft;
mod ends;
mod explain;
mod find;
mod implied;
mod is_match;
mod look_groups;
mod match_stream;
mod overrun;
mod pattern;
mod prefilter;
mod scanner;
mod screen;
mod set;
mod style;

use std::rc::Rc;

pub(crate) use around::LookDraft;
pub use set::SetPlan;
pub(crate) use set::choose_for_set;

use crate::analysis::properties::Properties;
use crate::automata::Automata;
use crate::format::{
    Capture, ConstIsMatch, ConstNfa, Engine, Facts, FullMatch, GroupName, Linked, LookGroups, Program,
    Scanner,
};
use crate::syntax::{Atom, Parsed, trimmed, with_markers};
use crate::tree::expr::Expr;
use crate::{Error, Options, limits};
use draft::{Constructions, Draft};
use pattern::PatternDraft;
use style::Style;

/// All that the macro writes out for one pattern.
pub struct Plan {
    pub program: Program,
    /// The parameter of its `Regex`.
    pub capacity: usize,
    /// Each decision, in a sentence.
    pub reasons: Vec<String>,
}

impl Plan {
    /// Counts the bytes of `program`'s tables.
    fn new(mut program: Program, capacity: usize, reasons: Vec<String>) -> Self {
        let table_bytes = match_stream::table_bytes_besides(&program);
        program.facts.table_bytes = table_bytes;
        Self { program, capacity, reasons }
    }

    pub fn table_bytes(&self) -> usize {
        self.program.facts.table_bytes
    }

    /// The plan as the runtime's own types, leaked.
    #[cfg(feature = "load")]
    #[inline]
    pub fn load(&self) -> &'static <Program as crate::format::Format>::Loaded {
        Box::leak(Box::new(crate::format::Format::load(
            &self.program,
            &mut crate::format::Loader::new(&mut |_| {}),
        )))
    }
}

/// The plan of one pattern.
pub(crate) fn choose(source: &str, mut parsed: Parsed, options: &Options) -> Result<Plan, Error> {
    // A pattern with atomic groups may get two plans: a simpler one for leftmost-first searches, and the exact one for the
    // other methods. That takes more tables, so `max_table_bytes` gets only the exact one.
    let rewritten = parsed.rewritten.take().filter(|_| options.max_table_bytes.is_none());
    let Some(preferred) = rewritten.and_then(|rewritten| rewritten.preferred) else {
        return for_tree(source, parsed, options);
    };
    let exact = for_tree(source, Parsed::new(parsed.expr.without_groups(), 0), options)?;
    let Plan { program, capacity, reasons } =
        for_tree(source, Parsed { expr: preferred, ..parsed }, options)?;
    let Program { facts, is_match, match_ends, stream, is_full_match, .. } = exact.program;
    let facts = Facts { can_stream: facts.can_stream, ..program.facts };
    let program =
        Program { facts, shortest_match: Some(is_match), match_ends, stream, is_full_match, ..program };
    Ok(Plan::new(program, capacity.max(exact.capacity), reasons))
}

/// The plans of the groups in the look-arounds of a lexer's rule.
pub(crate) fn look_groups_of_rule(
    expr: &Expr<Atom>,
    options: &Options,
) -> Result<Option<Linked<LookGroups>>, Error> {
    look_groups::choose(expr, options, Style::Fast)
}

fn for_tree(source: &str, mut parsed: Parsed, options: &Options) -> Result<Plan, Error> {
    let mut written = Expr::EMPTY;
    if parsed.expr.has_groups_in_look_arounds() {
        written = std::mem::replace(&mut parsed.expr, Expr::EMPTY);
        parsed.expr = with_markers(&written, &mut |_| {});
    } else if parsed.expr.looks_around() {
        parsed.expr = trimmed(&parsed.expr);
    }
    for_automata(source, &parsed, &Automata::new(&[&parsed.expr], options.text)?, &written, options)
}

/// `written` has the look-arounds whose groups `parsed` has markers for.
pub(crate) fn for_automata(
    source: &str,
    parsed: &Parsed,
    automata: &Automata,
    written: &Expr<Atom>,
    options: &Options,
) -> Result<Plan, Error> {
    if automata.needs_oracles() {
        return style::first_fit(options, Plan::table_bytes, |style, options| {
            around::plan(
                source,
                parsed,
                automata,
                look_groups::choose(written, options, style)?,
                options,
                style,
            )
        });
    }
    let properties = Properties::of(parsed);
    let constructions = Constructions::new(automata, options.engine, false);
    style::first_fit(options, Plan::table_bytes, |style, options| {
        let draft = Draft::new(&constructions, options, style, 2 * properties.groups);
        plan(
            source,
            &PatternDraft::new(&draft, parsed, &properties)?,
            look_groups::choose(written, options, style)?,
        )
    })
}

fn plan(
    source: &str,
    pattern: &PatternDraft<'_>,
    look_groups: Option<Linked<LookGroups>>,
) -> Result<Plan, Error> {
    let (properties, scanners) = (pattern.properties, &pattern.scanners);
    let prefilters = prefilter::choose(pattern);
    let screen = screen::choose(pattern, &prefilters);
    let byte_dfa = is_match::for_short_texts(pattern, &prefilters).map(Rc::new);
    let for_find = screen::for_find(pattern, &screen, &prefilters, &byte_dfa);
    let find = Rc::new(find::choose(pattern, &for_find, &prefilters)?);
    let overruns = overrun::choose(pattern, &find);
    let captures = Rc::new(Capture { look_groups, ..captures::choose(pattern, &screen, &find)? });
    let match_ends = Rc::new(ends::choose(pattern));
    let const_is_match = match &scanners.earliest {
        Scanner::Dfa(dfa) => ConstIsMatch::Dfa(dfa.clone()),
        _ => ConstIsMatch::Nfas(vec![ConstNfa { backwards: false, nfa: pattern.draft.nfa().clone() }]),
    };
    let program = Program {
        facts: facts(source, pattern.parsed, scanners.engine, const_is_match),
        is_match: Rc::new(is_match::choose(pattern, &screen, &prefilters, byte_dfa, &find)),
        shortest_match: None,
        match_stream: match_stream::choose(pattern, &find, &captures, &overruns),
        find,
        captures,
        overrun: overruns.overrun,
        recapture: overruns.recapture,
        stream: Rc::new(Linked(ends::streaming(pattern, &match_ends))),
        match_ends,
        is_full_match: Linked(FullMatch { scanner: scanners.anchored.clone() }),
    };
    let capacity = limits::DEFAULT_CAPACITY.max(properties.groups).max(scanners.words.saturating_sub(1));
    let reasons = [scanners.reasons.clone(), explain::strategies(&program)].concat();
    let plan = Plan::new(program, capacity, reasons);
    // As a last resort, the budget for tables outranks an iteration's worst case.
    let Draft { style, options, .. } = pattern.draft;
    if *style == Style::Least && options.max_table_bytes.is_some_and(|budget| plan.table_bytes() > budget) {
        return Ok(Plan::new(
            Program { overrun: None, recapture: None, ..plan.program },
            capacity,
            plan.reasons,
        ));
    }
    Ok(plan)
}

fn facts(source: &str, parsed: &Parsed, engine: Engine, const_is_match: ConstIsMatch) -> Facts {
    let name = |(name, number): &(String, usize)| GroupName { name: name.as_str().into(), number: *number };
    Facts {
        pattern: source.into(),
        names: parsed.names.iter().map(name).collect(),
        groups: parsed.groups,
        static_groups: parsed.static_groups,
        table_bytes: 0,
        engine,
        can_stream: true,
        const_is_match,
    }
}
