//! Chooses what finds a match's span and its groups. The runtime's `Finder::new` and
//! `Capturer::new` tell the choice from which tables are present.

use super::scanners::{Chosen, Scanners};
use super::{Plan, Style};
use crate::accel::cost;
use crate::automata::determinize::{Goal, Start};
use crate::automata::tagged;
use crate::format::MAX_SCRATCH_CELLS;
use crate::tables::facts::Facts;
use crate::{Engine, Error, Subject, tables};

/// Tells whether `find` simulates.
pub fn choose(
    plan: &mut Plan,
    scanners: &Scanners<'_>,
    facts: &Facts,
    chosen: Chosen,
    style: Style,
) -> Result<bool, Error> {
    let (automata, contexts) = (scanners.automata, &scanners.automata.alphabet.contexts);
    let slots = 2 * facts.groups;
    let simulation = tables::nfa::write(&automata.nfa, automata.alphabet.classes(), slots, style.packed());
    let for_constants = chosen.engine != Engine::Dfa && plan.tables.check.is_empty();
    // A deterministic table is taken for speed, and for size if it is no larger than simulating.
    let worthwhile = |bytes: usize| match style {
        Style::Fast | Style::Plain => true,
        Style::Small => bytes <= simulation.table.len() + cost::SIMULATION_CODE,
        Style::Least => bytes <= simulation.table.len() && !for_constants && slots == 0,
    };
    let (tables, reasons) = (&mut plan.tables, &mut plan.reasons);
    let reverse =
        || scanners.dfa_of(&automata.reversed_nfa(), &contexts.reversed(), Goal::Every, Start::Here);

    let mut simulates = false;
    reasons.push(
        "find ".to_owned()
            + if facts.at_start {
                "tries the start of the text only"
            } else if facts.at_end
                && let Some(reverse) = reverse().filter(|table| worthwhile(table.len()))
            {
                tables.reverse = reverse;
                "runs the reversed DFA from the end of the text"
            } else if facts.lengths.fixed().is_some() {
                "takes the earliest end, as every match has the same length"
            } else if let Some(forward) = scanners.dfa(Goal::Preferred, Start::Anywhere)
                && let Some(reverse) = reverse()
                && worthwhile(forward.len() + reverse.len())
            {
                (tables.forward, tables.reverse) = (forward, reverse);
                "runs a leftmost-first DFA to the end of the match, and the reversed DFA back to its start"
            } else {
                simulates = true;
                "scans to the earliest end, and simulates the Thompson automaton from shortly before it"
            },
    );

    // Targets without vectors have no straight-line code, but they do have the sieve.
    let vector_filter = [&tables.light_probes, &tables.heavy_probes, &tables.start_streams]
        .iter()
        .any(|table| !table.is_empty());
    let tries_offsets = facts.at_start || !tables.sieve.is_empty() || vector_filter && plan.direct.is_none();
    let mut needs_nfa = simulates;
    if tries_offsets && !facts.at_end && facts.lengths.fixed().is_none() {
        tables.anchored = scanners
            .dfa(Goal::Preferred, Start::Here)
            .filter(|table| worthwhile(table.len()))
            .unwrap_or_default();
        needs_nfa |= tables.anchored.is_empty();
    }

    if slots > 0 {
        let allowed = scanners.forced != Some(Engine::Thompson);
        let tagged =
            allowed.then(|| tagged::determinize(&automata.nfa, contexts, slots, scanners.budget())).flatten();
        let table = tagged.map(|tagged| tables::tagged::write(&tagged, contexts, slots, facts));
        tables.tagged = table.filter(|table| worthwhile(table.len())).unwrap_or_default();
        needs_nfa |= tables.tagged.is_empty();
        let how =
            if tables.tagged.is_empty() { "simulates the Thompson automaton" } else { "runs a tagged DFA" };
        reasons.push(format!("captures {how}"));
    }

    if needs_nfa && simulation.cells > MAX_SCRATCH_CELLS {
        let cause = format!(
            "searching for the pattern is past the limit of {} KiB of stack",
            MAX_SCRATCH_CELLS / 256
        );
        return Err(Error::new(Subject::Whole, cause)
            .advise("use `*` or `+` for a large count, and check the length in code"));
    }
    if needs_nfa || for_constants {
        tables.nfa = simulation.table;
    }
    Ok(simulates)
}
