//! Chooses the accelerators: straight-line code, vector filters, bit streams and the sieve.

use super::{Plan, Style};
use crate::accel::cost::{self, Cycles};
use crate::accel::sequences::{Outline, leading_run};
use crate::accel::{direct, probes, sieve, streams};
use crate::automata::Automata;
use crate::automata::factor::factor;
use crate::expr::Lengths;
use crate::syntax::Parsed;
use crate::tables::facts::Facts;
use crate::tables::writer::Writer;
use crate::{Engine, Filter, Options};

pub struct Subject<'a> {
    pub parsed: &'a Parsed,
    pub automata: &'a Automata,
    pub facts: &'a Facts,
    pub scanner: Engine,
}

/// A vector filter, before it knows what comes after it.
struct Rung {
    what: &'static str,
    table: Vec<u8>,
    cycles: Cycles,
    /// Where its candidates are proved to be matches, the lengths between which they end.
    proven: Option<Lengths>,
}

pub fn choose(plan: &mut Plan, subject: &Subject<'_>, options: &Options, style: Style) {
    let Subject { parsed, automata, facts, scanner } = *subject;
    let Some(tree) = automata.tree() else { return };
    let free = style.chooses_accelerators(options);
    let forced = |filter| options.filter == Some(filter);
    // A filter needs bytes to look for, and somewhere to skip.
    let filtered = !facts.at_start && facts.lengths.min > 0;
    let unaided = if scanner == Engine::Dfa { cost::AUTOMATON } else { cost::SIMULATION };

    if free {
        let build = |tree| direct::build(tree, &automata.alphabet, options.text);
        let plain = factor(tree.without_groups());
        let wins = |direct: &direct::Direct| {
            direct.branches() <= cost::DIRECT_BRANCHES
                || plan.tables.whole.is_empty() && scanner != Engine::Dfa
        };
        plan.direct = (facts.at_start || filtered).then(|| build(&plain)).flatten().filter(wins);
        plan.direct_captures = (facts.groups > 0).then(|| build(tree)).flatten();
        for (direct, what) in [(&plan.direct, "tries an offset"), (&plan.direct_captures, "captures")] {
            plan.reasons.extend(
                direct
                    .as_ref()
                    .map(|direct| format!("straight-line code with {} branches {what}", direct.branches())),
            );
        }
    }

    if !facts.at_start
        && (free || forced(Filter::Streams))
        && let Some(program) =
            streams::ends(tree, &automata.alphabet).filter(|program| program.cycles < unaided)
    {
        plan.reasons
            .push(format!("bit streams find ends at about {:.0} cycles for 64 bytes", program.cycles));
        plan.tables.end_streams = program.table;
    }
    if !filtered || !free && options.filter.is_none() {
        return;
    }

    let outline = Outline::new(&parsed.expr);
    if forced(Filter::RabinKarp) {
        plan.tables.sieve = sieve::rabin_karp(&outline).unwrap_or_default();
    } else if free || forced(Filter::Bndm) {
        plan.tables.sieve = sieve::bndm(&outline).filter(|(_, wins)| *wins || !free).unwrap_or_default().0;
    }
    if !plan.tables.sieve.is_empty() {
        let name = options.filter.unwrap_or(Filter::Bndm).name();
        plan.reasons.push(format!("filter = {name} skips text where there are no vectors"));
    }

    let fixed = |exact: bool| facts.lengths.fixed().filter(|_| exact).map(Lengths::exactly);
    let streams =
        (free || forced(Filter::Streams)).then(|| streams::starts(tree, &automata.alphabet)).flatten();
    let streams = streams.map(|program| Rung {
        what: "bit streams",
        table: program.table,
        cycles: program.cycles,
        proven: program.run.or(fixed(program.exact)),
    });
    let to_beat = streams.as_ref().map_or(unaided, |rung| rung.cycles);
    let (mut light, mut heavy) = (None, None);
    if let Some(probes::Chosen { for_prose, for_own, for_lines }) =
        (free || forced(Filter::Probes)).then(|| probes::choose(&outline)).flatten()
    {
        let rung = |what, probes: probes::Probes| Rung {
            what,
            table: probes.table,
            cycles: probes.scan,
            proven: fixed(probes.exact),
        };
        let light_wins =
            for_prose.total < (to_beat * cost::OPTIMISM).min(unaided) && for_prose.scan < to_beat || !free;
        let stricter = !light_wins || for_own.scan > for_prose.scan && !for_prose.exact;
        heavy = (stricter && for_own.total < to_beat).then(|| rung("more probes", for_own));
        light = light_wins.then(|| rung("probes of rare bytes", for_prose));
        if light_wins {
            let len = fixed(for_lines.exact).map(|lengths| lengths.min);
            plan.tables.line_probes = [Writer::default().optional(len).finish(), for_lines.table].concat();
        }
    }

    // Each filter may waste what the one after it would cost more.
    let leading = leading_run(&parsed.expr);
    let leading = &leading.bitmap()[..if leading.is_empty() { 0 } else { 16 }];
    let mut next = None;
    let first_reason = plan.reasons.len();
    let tables = &mut plan.tables;
    for (rung, table) in [
        (streams, &mut tables.start_streams),
        (heavy, &mut tables.heavy_probes),
        (light, &mut tables.light_probes),
    ] {
        let Some(Rung { what, table: body, cycles, proven }) = rung else { continue };
        let allowance = next.map_or(unaided, |next: Cycles| next - cycles).max(cost::LEAST_ALLOWANCE);
        let Lengths { min, max } = proven.unwrap_or(Lengths::exactly(0));
        let header = Writer::default().number(allowance as usize).bytes(leading).number(min).optional(max);
        *table = [header.finish(), body].concat();
        let verdict = if proven.is_some() { "prove matches" } else { "propose starts" };
        plan.reasons
            .insert(first_reason, format!("{what} {verdict} at about {cycles:.0} cycles for 64 bytes"));
        next = Some(cycles);
    }
}
