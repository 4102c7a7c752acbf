//! Chooses the texts on which `is_match` runs a compact DFA.

use super::Plan;
use crate::accel::compact;
use crate::accel::cost::{self, Cycles};
use crate::automata::Automata;
use crate::automata::determinize::{Budget, Goal, Start, determinize};
use crate::automata::minimize::minimize;
use crate::format::Compacted;
use crate::tables::facts::Facts;
use crate::tables::writer::Writer;

pub fn choose(plan: &mut Plan, automata: &Automata, facts: &Facts) {
    let tables = &plan.tables;
    // What the way that serves long texts costs on a short one. Without one, only a slower DFA is left.
    let rival = if facts.at_start {
        plan.direct.as_ref().map(|direct| direct.decisions() as Cycles * cost::DECISION)
    } else if facts.at_end || !tables.line_probes.is_empty() {
        Some(cost::GLANCE)
    } else {
        (!tables.start_streams.is_empty() || !tables.heavy_probes.is_empty()).then_some(cost::WINDOW_SET_UP)
    };
    let longest = |layout| rival.map(|cycles| (cycles / cost::compact(layout)) as usize);
    let useful = |layout| longest(layout).is_none_or(|longest| longest > facts.lengths.min);
    if !useful(Compacted::Shifts) {
        return;
    }
    let start = if facts.at_start { Start::Here } else { Start::Anywhere };
    let dfa = determinize(&automata.nfa, &automata.alphabet.contexts, Goal::Earliest, start, Budget::COMPACT);
    let built = dfa.and_then(|dfa| compact::build(&minimize(&dfa), &automata.alphabet));
    let Some(compact::Compact { layout, table }) = built.filter(|built| useful(built.layout)) else { return };
    plan.tables.compact = [Writer::default().optional(longest(layout)).finish(), table].concat();
    let what = if layout == Compacted::Shifts { "a shift DFA" } else { "a DFA over bytes" };
    let texts = longest(layout).map(|longest| format!(" on texts of up to {longest} bytes"));
    plan.reasons.push(format!("is_match runs {what}{}", texts.unwrap_or_default()));
}
