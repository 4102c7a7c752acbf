//! The planner: the one module that knows every engine, and chooses among them.
//!
//! It drafts a plan in each [`Style`] from the fastest down, and keeps the first that fits the
//! user's budget. `scanners` picks what finds ends, `searches` what finds spans and groups, `filters`
//! what skips text and `checks` what serves short texts, by the figures of [`crate::accel::cost`].

mod checks;
mod filters;
mod scanners;
mod searches;

use static_regex_runtime::__private::Tables;

use crate::accel::direct::Direct;
use crate::automata::Automata;
use crate::automata::determinize::Start;
use crate::syntax::Parsed;
use crate::tables::facts::Facts;
use crate::{Engine, Error, Optimize, Options, Subject, limits, tables};
use scanners::Scanners;

/// All that the macro writes out for one pattern.
pub struct Plan {
    pub pattern: String,
    pub names: Vec<(String, usize)>,
    pub groups: usize,
    /// The parameter of its `Regex`.
    pub capacity: usize,
    pub tables: Tables<Vec<u8>>,
    pub direct: Option<Direct>,
    pub direct_captures: Option<Direct>,
    /// Each decision, in a sentence.
    pub reasons: Vec<String>,
}

/// All that the macro writes out for a set.
pub struct SetPlan {
    pub patterns: Vec<String>,
    pub len: usize,
    pub alphabet: Vec<u8>,
    pub trie: Vec<u8>,
    pub scanner: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Style {
    /// Direct tables, and accelerators.
    Fast,
    /// Direct tables.
    Plain,
    /// The least flash, counting the engines' code.
    Small,
    /// The least tables.
    Least,
}

impl Style {
    /// Whether the cost model picks the accelerators, which naming an engine or a filter rules out.
    fn chooses_accelerators(self, options: &Options) -> bool {
        self == Self::Fast && options.engine.is_none() && options.filter.is_none()
    }

    fn packed(self) -> bool {
        self >= Self::Small
    }

    /// What `bytes` of an engine's code count for, against bytes of tables.
    fn code(self, bytes: usize) -> usize {
        if self == Self::Least { 0 } else { bytes }
    }
}

impl Plan {
    pub fn table_bytes(&self) -> usize {
        let mut bytes = 0;
        self.tables.map(|_, table| bytes += table.len());
        bytes
    }
}

/// The first draft whose tables fit.
fn first_fit<P>(
    options: &Options,
    bytes: fn(&P) -> usize,
    draft: impl Fn(Style) -> Result<P, Error>,
) -> Result<P, Error> {
    let styles = [Style::Fast, Style::Plain, Style::Small, Style::Least];
    let mut smallest = usize::MAX;
    for style in styles.into_iter().filter(|style| style.packed() || options.optimize == Optimize::Speed) {
        let plan = draft(style)?;
        if options.max_table_bytes.is_none_or(|budget| bytes(&plan) <= budget) {
            return Ok(plan);
        }
        smallest = smallest.min(bytes(&plan));
    }
    let budget = options.max_table_bytes.unwrap_or_default();
    let cause =
        format!("no plan fits in {budget} bytes of tables: the smallest found takes {smallest} bytes");
    let advice = r"raise `max_table_bytes`, or use ASCII classes such as `[0-9]` and `(?-u:\w)`";
    Err(Error::new(Subject::Option("max_table_bytes"), cause).advise(advice))
}

pub(crate) fn choose(
    pattern: String,
    parsed: &Parsed,
    automata: &Automata,
    options: &Options,
) -> Result<Plan, Error> {
    let facts = Facts::of(parsed);
    let scanners = Scanners::new(automata, options.engine, false);
    let (names, groups, alphabet) = (&parsed.names, parsed.groups, &automata.alphabet);
    first_fit(options, Plan::table_bytes, |style| {
        let (pattern, names) = (pattern.clone(), names.clone());
        let (tables, reasons) = Default::default();
        let mut plan = Plan {
            pattern,
            names,
            groups,
            capacity: 0,
            tables,
            direct: None,
            direct_captures: None,
            reasons,
        };
        plan.tables.alphabet = tables::alphabet::write(alphabet, style.packed());
        if style == Style::Fast {
            plan.tables.trie = tables::alphabet::write_trie(alphabet);
        }
        let chosen = scanners.choose_all(&mut plan, &facts, style)?;
        plan.capacity = limits::DEFAULT_CAPACITY.max(groups).max(chosen.words.saturating_sub(1));
        filters::choose(
            &mut plan,
            &filters::Subject { parsed, automata, facts: &facts, scanner: chosen.engine },
            options,
            style,
        );
        if style.chooses_accelerators(options) && chosen.engine == Engine::Dfa {
            checks::choose(&mut plan, automata, &facts);
        }
        let simulates = searches::choose(&mut plan, &scanners, &facts, chosen, style)?;
        plan.tables.facts = facts.write(simulates || !plan.tables.end_streams.is_empty());
        Ok(plan)
    })
}

pub(crate) fn choose_for_set(
    patterns: &[&str],
    at_start: bool,
    automata: &Automata,
    options: &Options,
) -> Result<SetPlan, Error> {
    let scanners = Scanners::new(automata, options.engine, true);
    let bytes = |plan: &SetPlan| plan.alphabet.len() + plan.trie.len() + plan.scanner.len();
    first_fit(options, bytes, |style| {
        Ok(SetPlan {
            patterns: patterns.iter().map(|&pattern| pattern.to_owned()).collect(),
            len: patterns.len(),
            alphabet: tables::alphabet::write(&automata.alphabet, style.packed()),
            trie: if style == Style::Fast {
                tables::alphabet::write_trie(&automata.alphabet)
            } else {
                Vec::new()
            },
            scanner: scanners.choose(if at_start { Start::Here } else { Start::Anywhere }, style)?.0,
        })
    })
}
