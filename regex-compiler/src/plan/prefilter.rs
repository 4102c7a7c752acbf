//! Chooses a pattern's prefilters, and orders them from the cheapest to the strictest.

use std::rc::Rc;

use super::draft::PatternDraft;
use crate::analysis::frequency::Model;
use crate::analysis::outline::{Cut, Outline, leading_run};
use crate::build::{bndm, packed, parabix, rabin_karp};
use crate::cost::{self, Cycles};
use crate::format::{
    ByTarget, Candidate, Cascade, DFA_CYCLES, Form, Gap, Linked, PrefilterTable, Prefiltered, Scanner,
    Shared, Stage, Verifier,
};
use crate::tree::expr::Lengths;
use crate::{Error, Prefilter};

/// The cascade for each kind of target, where it has one.
pub struct Cascades(ByTarget<Option<Shared<Cascade>>>);

/// A prefilter, before it is known what comes after it.
struct Offer {
    table: PrefilterTable,
    candidate: Candidate,
    /// The cost of its scan.
    cycles: Cycles,
}

impl Cascades {
    pub fn with_vectors(&self) -> Option<&Cascade> {
        self.0.with_vectors.as_deref()
    }

    /// Gives each cascade its verifier: the backtracker where there is one, and otherwise `automaton`.
    pub fn verified_by(
        &self,
        pattern: &PatternDraft<'_>,
        automaton: impl Fn() -> Result<Verifier, Error>,
    ) -> Result<ByTarget<Option<Prefiltered>>, Error> {
        let verified = |cascade: &Option<Shared<Cascade>>, vectors: bool| {
            let Some(cascade) = cascade.clone() else { return Ok(None) };
            let verifier = match vectors.then(|| pattern.backtracker()).flatten() {
                Some(code) => code.verifier(),
                None => Linked(automaton()?),
            };
            Ok(Some(Prefiltered { cascade, verifier }))
        };
        Ok(ByTarget {
            with_vectors: verified(&self.0.with_vectors, true)?,
            without: verified(&self.0.without, false)?,
        })
    }
}

pub fn choose(pattern: &PatternDraft<'_>) -> Cascades {
    let PatternDraft { draft, properties, parsed, .. } = pattern;
    // A prefilter needs bytes to look for, and somewhere to skip.
    let possible = !properties.at_start && properties.lengths.min > 0;
    if !possible || !draft.takes_shortcuts() && draft.options.filter.is_none() {
        return Cascades(ByTarget::vectors_only(None));
    }
    let outline = Outline::new(&parsed.expr);
    let scalar = scalar(pattern, &outline).map(|table| Stage {
        prefilter: Linked(table),
        allowance: DFA_CYCLES,
        candidate: Candidate::Start,
    });
    let parabix = parabix(pattern);
    let mut offers =
        packed(pattern, &outline, parabix.as_ref().map_or(unaided(pattern), |offer| offer.cycles));
    offers.extend(parabix);

    let leading = leading_run(&parsed.expr);
    let shared = Cascade {
        alphabet: draft.alphabet.clone(),
        stages: Vec::new(),
        leading: leading.bitmap()[..if leading.is_empty() { 0 } else { 16 }].into(),
        bounds: properties.bounds(),
    };
    let cascade =
        |stages: Vec<Stage>| (!stages.is_empty()).then(|| Rc::new(Cascade { stages, ..shared.clone() }));
    // A CPU of a target with vectors may yet lack the instructions, so the scalar stage comes last there too.
    let with_vectors = stages(offers, unaided(pattern)).chain(scalar.clone()).collect();
    Cascades(ByTarget { with_vectors: cascade(with_vectors), without: cascade(Vec::from_iter(scalar)) })
}

/// The cost of a search with no prefilter.
pub fn unaided(pattern: &PatternDraft<'_>) -> Cycles {
    if matches!(pattern.scanners.ends, Scanner::Dfa(_)) { cost::AUTOMATON } else { cost::SIMULATION }
}

/// Whether the cost model or the user's option lets a pattern have `prefilter`.
pub fn allows(pattern: &PatternDraft<'_>, prefilter: Prefilter) -> bool {
    pattern.draft.takes_shortcuts() || pattern.draft.options.filter == Some(prefilter)
}

/// Each stage may waste what the one after it would cost more.
fn stages(offers: Vec<Offer>, unaided: Cycles) -> impl Iterator<Item = Stage> {
    let next_costs = Vec::from_iter(offers.iter().skip(1).map(|next| Some(next.cycles)).chain([None]));
    offers.into_iter().zip(next_costs).map(move |(offer, next)| Stage {
        prefilter: Linked(offer.table),
        allowance: next.map_or(unaided, |next| next - offer.cycles).max(cost::LEAST_ALLOWANCE) as usize,
        candidate: offer.candidate,
    })
}

/// The prefilter that needs no vectors.
fn scalar(pattern: &PatternDraft<'_>, outline: &Outline) -> Option<PrefilterTable> {
    if pattern.draft.options.filter == Some(Prefilter::RabinKarp) {
        return Some(PrefilterTable::RabinKarp(Rc::new(rabin_karp::build(outline)?)));
    }
    let (table, bytes) = allows(pattern, Prefilter::Bndm).then(|| bndm::build(outline))??;
    let wins = table.window >= cost::BNDM_WINDOW && Model::Prose.chance(bytes) < cost::BNDM_DENSITY;
    (wins || !pattern.draft.takes_shortcuts()).then(|| PrefilterTable::Bndm(Rc::new(table)))
}

/// A match, if the prefilter marks exactly the starts and every match has one length.
fn start_or_match(pattern: &PatternDraft<'_>, exact: bool) -> Candidate {
    pattern.properties.lengths.fixed().filter(|_| exact).map_or(Candidate::Start, Candidate::Match)
}

fn parabix(pattern: &PatternDraft<'_>) -> Option<Offer> {
    let draft = pattern.draft;
    let (tree, alphabet) =
        (draft.automata.tree().filter(|_| allows(pattern, Prefilter::Parabix))?, &draft.automata.alphabet);
    let program = parabix::starts(tree, alphabet, &draft.alphabet)?;
    let candidate = match program.run {
        Some(Lengths { min, max }) => Candidate::Run { min, max, chars: alphabet.form == Form::Chars },
        None => start_or_match(pattern, program.exact),
    };
    Some(Offer { table: PrefilterTable::Parabix(Rc::new(program.table)), candidate, cycles: program.cycles })
}

/// The packed searches that cost less than `to_beat`: one for short texts and one for prose, then a
/// stricter one for text that is made of the pattern's own bytes.
fn packed(pattern: &PatternDraft<'_>, outline: &Outline, to_beat: Cycles) -> Vec<Offer> {
    let cuts = if allows(pattern, Prefilter::Packed) { outline.cuts() } else { Vec::new() };
    let Some(packed::Cheapest { for_prose, for_own_bytes, for_lines }) = packed::build(outline, &cuts) else {
        return Vec::new();
    };
    let worth_trying = (to_beat * cost::OPTIMISM).min(unaided(pattern));
    let rare_bytes_pay =
        for_prose.total < worth_trying && for_prose.scan < to_beat || !pattern.draft.takes_shortcuts();
    let more_tests_pay = (!rare_bytes_pay || for_own_bytes.scan > for_prose.scan && !for_prose.exact)
        && for_own_bytes.total < to_beat;
    let offer = |built: packed::Built<'_>| Offer {
        candidate: inner(built.cut).unwrap_or_else(|| start_or_match(pattern, built.exact)),
        table: PrefilterTable::Packed(Rc::new(built.table)),
        cycles: built.scan,
    };
    let each = [(rare_bytes_pay, for_lines), (rare_bytes_pay, for_prose), (more_tests_pay, for_own_bytes)];
    each.into_iter().filter_map(|(wins, built)| wins.then(|| offer(built))).collect()
}

/// The candidate of a literal that stands after `cut`, unless that is the start.
fn inner(cut: &Cut) -> Option<Candidate> {
    let between = cut.before.iter().rev().filter(|(_, lengths)| lengths.max != Some(0));
    let gaps: Vec<_> =
        between.map(|(bytes, lengths)| Gap { bytes: bytes.bitmap().into(), most: lengths.max }).collect();
    let lead = cut.before.iter().map(|(_, lengths)| lengths.min).sum();
    (!gaps.is_empty()).then_some(Candidate::Inner { lead, gaps })
}
