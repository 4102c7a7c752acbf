//! Chooses a pattern's prefilters, and orders them from the cheapest to the strictest.

use std::rc::Rc;

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use crate::alphabet::narrow::end_classes;
use crate::analysis::frequency::Model;
use crate::analysis::keys::{keys, len as key_len};
use crate::analysis::outline::{Cut, Filler, Outline, leading_run};
use crate::analysis::required::{Required, chance, rarest};
use crate::automata::determinize::{MatchKind, Start};
use crate::automata::rules::RuleDfa;
use crate::build::{bndm, dictionary, packed, parabix, rabin_karp, tokenizer};
use crate::cost::{self, Cycles};
use crate::format::{
    Alphabet, AnchoredEngine, Candidate, Cascade, Code, DFA_CYCLES, Dictionary, Earliest, FastPath, Form,
    Gap, Key, LazyDfa, Linked, MatchBounds, PackedForm, PackedTest, PrefilterTable, Prefiltered, Scanner,
    Shared, Stage, Tokenizer, Verifier,
};
use crate::syntax::Atom;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Expr, Lengths};
use crate::tree::look::Look;
use crate::{Error, Prefilter, Profile, Target, limits};

/// A pattern's cascade, if it has one, and what the other strategies must know of it.
#[derive(Default)]
pub struct Prefilters {
    pub cascade: Option<Shared<Cascade>>,
    /// What it costs however short the text, if it skips any.
    pub set_up: Option<Cycles>,
    /// A short search for a literal that the first stage does not test, and that a line may well lack.
    pub untested: Option<PrefilterTable>,
    /// Whether the first stage is a short search that most lines do not pass, or whose marks are matches.
    pub rules_out_lines: bool,
}

/// What the packed searches have to offer, with the fields of [`Prefilters`] that they decide.
#[derive(Default)]
struct PackedOffers {
    offers: Vec<Offer>,
    set_up: Option<Cycles>,
    untested: Option<PrefilterTable>,
}

/// A prefilter, before it is known what comes after it.
#[derive(Clone)]
struct Offer {
    table: PrefilterTable,
    candidate: Candidate,
    /// The cost of its scan.
    cycles: Cycles,
    starts_slowly: bool,
    suits_lines: bool,
}

impl Prefilters {
    /// A DFA is done with a shorter text before they have got going.
    pub fn least_text(&self, target: Target) -> usize {
        match self.cascade.as_ref().map(|cascade| &cascade.stages[..]) {
            _ if target.profile == Profile::Unoptimized => cost::UNOPTIMIZED_LEAST_TEXT,
            Some([Stage { prefilter: Linked(PrefilterTable::Parabix(_)), .. }]) => cost::PARABIX_LEAST_TEXT,
            _ => 0,
        }
    }

    /// Gives the cascade its verifier: `backtracker` if there is one, and otherwise `automaton`.
    pub fn verified_by<'a>(
        &self,
        backtracker: impl Fn() -> Option<&'a Code>,
        automaton: impl Fn() -> Result<AnchoredEngine, Error>,
        horizon: Option<usize>,
        least_text: usize,
    ) -> Result<Option<Prefiltered>, Error> {
        let Some(cascade) = self.cascade.clone() else { return Ok(None) };
        Ok(Some(match backtracker() {
            Some(code) => Prefiltered {
                cascade,
                verifier: Verifier::Backtracker(Linked(code.clone())),
                horizon: None,
                least_text,
            },
            None => Prefiltered {
                cascade,
                verifier: Verifier::Automaton(Linked(automaton()?)),
                horizon,
                least_text,
            },
        }))
    }
}

pub fn choose(pattern: &PatternDraft<'_>) -> Prefilters {
    let PatternDraft { draft, properties, parsed, .. } = pattern;
    // A prefilter needs bytes to look for, and somewhere to skip.
    let possible = !properties.at_start && properties.lengths.min > 0;
    if !possible || !draft.takes_shortcuts() && draft.options.filter.is_none() {
        return Prefilters::default();
    }
    let (outline, unaided) = (Outline::new(&parsed.expr), unaided(&pattern.scanners.earliest));
    let required = (allows(pattern, Prefilter::Packed) || allows(pattern, Prefilter::Dictionary))
        .then(|| rarest(outline.tree().items()));
    let parabix = parabix(pattern);
    let to_beat = parabix.as_ref().map_or(unaided, |offer| offer.cycles);
    let dictionary = required.as_ref().and_then(|required| dictionary(pattern, required, to_beat));
    let rival = dictionary.as_ref().or(parabix.as_ref());
    let PackedOffers { mut offers, set_up, untested } =
        packed(pattern, &outline, required.map(|required| required.cut), rival);
    let set_up = set_up
        .or(dictionary.as_ref().map(|_| cost::SHORT_SCAN))
        .or(parabix.as_ref().map(|_| cost::WINDOW_SET_UP));
    let last = Vec::from_iter(
        scalar(pattern, &outline)
            .into_iter()
            .chain(everywhere(pattern, &outline).filter(|_| set_up.is_none())),
    );
    offers.extend(dictionary.into_iter().chain(parabix));

    let leading = leading_run(&parsed.expr);
    let stages = Vec::from_iter(stages(offers, unaided).chain(last));
    let rules_out_lines = stages.first().is_some_and(|stage| match &stage.prefilter.0 {
        PrefilterTable::Packed(packed) => packed.kernel.0.form == PackedForm::Short && !stage.starts_slowly,
        _ => false,
    });
    let cascade = (!stages.is_empty()).then(|| {
        Rc::new(Cascade {
            alphabet: draft.alphabet.clone(),
            stages,
            leading: if FastPath::LeadingRun.is_on() { leading.first_bits() } else { [0; _] },
            bounds: pattern.bounds.clone(),
            overlapping: overlapping(pattern).map(Linked),
        })
    });
    Prefilters { cascade, set_up, untested, rules_out_lines }
}

/// For finding the matches of a pattern that can match the empty string, but only where an assertion holds.
pub fn for_empty_matches(pattern: &PatternDraft<'_>) -> Option<Prefilters> {
    let PatternDraft { draft, properties, parsed, .. } = pattern;
    let is_guarded = properties.lengths.min == 0 && !parsed.expr.is_nullable(false);
    (is_guarded && !properties.at_start && draft.takes_shortcuts()).then_some(())?;
    let offer = Offer { candidate: Candidate::MaybeEmpty, ..parabix(pattern)? };
    let cascade = Cascade {
        alphabet: draft.alphabet.clone(),
        stages: stages(vec![offer], unaided(&pattern.scanners.earliest)).collect(),
        leading: [0; _],
        bounds: pattern.bounds.clone(),
        overlapping: None,
    };
    Some(Prefilters { cascade: Some(Rc::new(cascade)), ..Prefilters::default() })
}

/// For the few keys of a set, with which the branches of `expr` begin: packed searches, if they beat `dictionary`.
pub fn for_keys(
    expr: &Expr<Atom>,
    alphabet: &Shared<Alphabet>,
    dictionary: &Shared<Dictionary>,
) -> Option<Prefiltered> {
    let outline = Outline::new(expr);
    let cuts = [Cut { before: Vec::new(), after: outline.tree().clone() }];
    let packed::Cheapest { for_prose, for_own_bytes, for_lines, .. } = packed::build(&outline, &cuts)?;
    (for_prose.total < cost::DICTIONARY).then_some(())?;
    let stricter = for_own_bytes.is_stricter_than(&for_prose).then_some(for_own_bytes);
    let offers = [for_lines, for_prose].into_iter().chain(stricter).map(|built| Offer {
        table: PrefilterTable::Packed(Rc::new(built.table)),
        candidate: Candidate::Start,
        cycles: built.scan,
        starts_slowly: false,
        suits_lines: false,
    });
    let cascade = Cascade {
        alphabet: alphabet.clone(),
        stages: stages(offers.collect(), cost::DICTIONARY).collect(),
        leading: [0; _],
        bounds: MatchBounds { max_len: Some(size_of::<Key>()), barriers: [0; _] },
        overlapping: None,
    };
    Some(Prefiltered {
        cascade: Rc::new(cascade),
        verifier: Verifier::Automaton(Linked(AnchoredEngine::Key(dictionary.clone()))),
        least_text: 0,
        horizon: None,
    })
}

/// For a pattern that has a lazy DFA in any case, one that runs until it is idle.
fn overlapping(pattern: &PatternDraft<'_>) -> Option<AnchoredEngine> {
    let Scanner::Lazy(dfa) = &pattern.scanners.earliest else { return None };
    let until_idle = LazyDfa { until_idle: true, ..LazyDfa::clone(dfa) }.with_fingerprint();
    let scanner = Scanner::Lazy(Rc::new(until_idle));
    (dfa.cached && FastPath::Overlapping.is_on())
        .then(|| AnchoredEngine::Earliest(Rc::new(Linked(Earliest { scanner }))))
}

/// The cost of a search with `scanner` and no prefilter.
pub fn unaided(scanner: &Scanner) -> Cycles {
    if scanner.is_dfa() { cost::AUTOMATON } else { cost::SIMULATION }
}

/// Whether the target can run `prefilter`, and the cost model or the user's option lets a pattern have it.
pub fn allows(pattern: &PatternDraft<'_>, prefilter: Prefilter) -> bool {
    let (draft, target) = (pattern.draft, pattern.draft.options.target);
    let is_named = draft.options.filter == Some(prefilter);
    let suits_target = match prefilter {
        Prefilter::Packed => target.vectors,
        Prefilter::Parabix | Prefilter::Everywhere => target.runs_kernels(),
        // Firmware is spared a dictionary's code where a DFA will do.
        Prefilter::Dictionary => target.vectors || !matches!(pattern.scanners.earliest, Scanner::Dfa(_)),
        // Without `std` no CPU is detected, and the target's own features may not suffice for the kernels.
        Prefilter::Bndm => is_named || !(target.is_lean() || target.vectors && target.cache),
        Prefilter::RabinKarp => true,
    };
    let path = match prefilter {
        Prefilter::Packed => FastPath::Packed,
        Prefilter::Parabix => FastPath::Parabix,
        Prefilter::Everywhere => FastPath::Everywhere,
        Prefilter::Dictionary => FastPath::Dictionary,
        Prefilter::Bndm | Prefilter::RabinKarp => FastPath::Bndm,
    };
    suits_target && path.is_on() && (draft.takes_shortcuts() || is_named)
}

/// Each stage may waste what the one after it would cost more.
fn stages(offers: Vec<Offer>, unaided: Cycles) -> impl Iterator<Item = Stage> {
    let next_costs = Vec::from_iter(offers.iter().skip(1).map(|next| Some(next.cycles)).chain([None]));
    offers.into_iter().zip(next_costs).map(move |(offer, next)| Stage {
        starts_slowly: offer.starts_slowly,
        suits_lines: offer.suits_lines,
        prefilter: Linked(offer.table),
        cycles: offer.cycles as usize,
        allowance: next.map_or(unaided, |next| next - offer.cycles).max(cost::LEAST_ALLOWANCE) as usize,
        candidate: offer.candidate,
    })
}

/// BNDM or Rabin–Karp, which need no vectors.
fn scalar(pattern: &PatternDraft<'_>, outline: &Outline) -> Option<Stage> {
    let table = if pattern.draft.options.filter == Some(Prefilter::RabinKarp) {
        PrefilterTable::RabinKarp(Rc::new(rabin_karp::build(outline)?))
    } else {
        let (table, bytes) = allows(pattern, Prefilter::Bndm).then(|| bndm::build(outline))??;
        let wins = table.window >= cost::BNDM_WINDOW && Model::Prose.chance(bytes) < cost::BNDM_DENSITY;
        (wins || !pattern.draft.takes_shortcuts()).then(|| PrefilterTable::Bndm(Rc::new(table)))?
    };
    Some(Stage {
        prefilter: Linked(table),
        cycles: cost::BNDM as usize,
        allowance: DFA_CYCLES,
        starts_slowly: false,
        suits_lines: false,
        candidate: Candidate::Start,
    })
}

/// For a pattern that matches at nearly every offset.
fn everywhere(pattern: &PatternDraft<'_>, outline: &Outline) -> Option<Stage> {
    let lengths = pattern.properties.lengths;
    let is_dense = || {
        lengths.min <= 4
            && lengths.fixed().is_none()
            && chance(outline.tree().items(), 1) >= cost::EVERYWHERE_DENSITY
    };
    (allows(pattern, Prefilter::Everywhere) && (!pattern.draft.takes_shortcuts() || is_dense())).then_some(
        Stage {
            prefilter: Linked(PrefilterTable::Everywhere),
            cycles: DFA_CYCLES,
            allowance: cost::EVERYWHERE_ALLOWANCE,
            starts_slowly: false,
            suits_lines: false,
            candidate: Candidate::Start,
        },
    )
}

/// For the iterators of a pattern whose matches lie end to end: one can start with any printable character.
pub fn tokens(pattern: &PatternDraft<'_>) -> Option<Stage> {
    let (draft, alphabet) = (pattern.draft, &pattern.draft.automata.alphabet);
    let printable = || (b' '..=b'~').map(|byte| alphabet.bytes[usize::from(byte)]);
    let firsts = end_classes(draft.automata.tree().into_iter(), false)?;
    let is_dense = printable().all(|class| firsts.contains(class)) && pattern.properties.lengths.min == 1;
    // Parabix finds the ends of a lone run sooner.
    let has_branches = matches!(pattern.parsed.expr.without_groups(), Expr::Alt(_));
    (is_dense
        && has_branches
        && FastPath::TokenBoundaries.is_on()
        && draft.takes_shortcuts()
        && draft.options.target.runs_kernels()
        && alphabet.form != Form::Mixed)
        .then_some(())?;
    let kind = DfaKind::Forward(MatchKind::LeftmostFirst, Start::Anchored);
    let (dfa, _) = &*draft.dfa(kind).and_then(|_| draft.constructions.dfa(kind))?;
    let table =
        tokenizer::build(RuleDfa { dfa, contexts: &alphabet.contexts }, alphabet, draft.options.target)?;
    Some(Stage {
        prefilter: Linked(PrefilterTable::Tokens(Rc::new(Tokenizer {
            alphabet: draft.alphabet.clone(),
            ..table
        }))),
        cycles: DFA_CYCLES,
        allowance: DFA_CYCLES,
        starts_slowly: false,
        suits_lines: false,
        candidate: Candidate::Run { min: 1, max: None, chars: false },
    })
}

/// For more literals than Teddy has buckets, if it costs less than `to_beat`.
fn dictionary(pattern: &PatternDraft<'_>, required: &Required, to_beat: Cycles) -> Option<Offer> {
    let forced = pattern.draft.options.filter == Some(Prefilter::Dictionary);
    (allows(pattern, Prefilter::Dictionary) && (forced || cost::DICTIONARY < to_beat)).then_some(())?;
    let keys = keys(required.cut.after.items());
    let shortest = keys.iter().map(|&key| key_len(key)).min()?;
    // Keys of two bytes pass so often that a Parabix program beats them, where there is one.
    let least =
        if to_beat < unaided(&pattern.scanners.earliest) && !forced { limits::SHORTEST_KEY } else { 2 };
    (shortest >= least && (forced || keys.len() > packed::BUCKETS)).then(|| Offer {
        table: PrefilterTable::Dictionary(Rc::new(dictionary::build(&keys).0)),
        candidate: inner(&required.cut).unwrap_or(Candidate::Start),
        cycles: cost::DICTIONARY,
        starts_slowly: false,
        suits_lines: true,
    })
}

/// A match, if the prefilter marks exactly the starts and every match has one length.
fn start_or_match(pattern: &PatternDraft<'_>, exact: bool) -> Candidate {
    pattern.properties.lengths.fixed().filter(|_| exact).map_or(Candidate::Start, Candidate::Match)
}

fn parabix(pattern: &PatternDraft<'_>) -> Option<Offer> {
    let draft = pattern.draft;
    let (tree, alphabet) =
        (draft.automata.tree().filter(|_| allows(pattern, Prefilter::Parabix))?, &draft.automata.alphabet);
    (tree.leaves() <= limits::LIST_LEAVES).then_some(())?;
    let program = parabix::starts(tree, alphabet, &draft.alphabet)?;
    let candidate = match program.run {
        Some(Lengths { min, max }) => Candidate::Run { min, max, chars: alphabet.form == Form::Chars },
        None => start_or_match(pattern, program.exact),
    };
    Some(Offer {
        table: PrefilterTable::Parabix(Rc::new(program.table)),
        candidate,
        cycles: program.cycles,
        starts_slowly: true,
        suits_lines: false,
    })
}

/// The packed searches that may beat `rival`: one for short texts, one for a text that lacks some byte,
/// one for prose, and a stricter one for text that is made of the pattern's own bytes.
fn packed(
    pattern: &PatternDraft<'_>,
    outline: &Outline,
    required: Option<Cut>,
    rival: Option<&Offer>,
) -> PackedOffers {
    let is_list = pattern.parsed.expr.leaves() > limits::LIST_LEAVES;
    let mut cuts = if is_list || !allows(pattern, Prefilter::Packed) { Vec::new() } else { outline.cuts() };
    cuts.extend(
        required.filter(|cut| allows(pattern, Prefilter::Packed) && (is_list || !cut.before.is_empty())),
    );
    let Some(packed::Cheapest { for_prose, for_own_bytes, for_lines, if_absent }) =
        packed::build(outline, &cuts)
    else {
        return PackedOffers::default();
    };
    let unaided = unaided(&pattern.scanners.earliest);
    let to_beat = rival.map_or(unaided, |rival| rival.cycles);
    let has_dictionary = rival.is_some_and(|rival| matches!(rival.table, PrefilterTable::Dictionary(_)));
    // A doubtful stage is offered too: a search soon leaves one that marks too much, but cannot use one that the plan
    // lacks (the benchmark's `inner/email`).
    let worth_trying = match rival.map(|rival| &rival.candidate) {
        // There are too many literals for the model to go by.
        _ if has_dictionary => to_beat,
        // No search leaves a stage of true candidates, which the rival would not even have to verify.
        Some(Candidate::Match(_) | Candidate::Run { .. }) => (to_beat * cost::OPTIMISM).min(unaided),
        _ => unaided,
    };
    // The model takes a text to be in the pattern's script, which it may well not be.
    let other_script = !outline.bytes.meets(ByteSet::ASCII) && !is_list;
    let rare_bytes_pay = (for_prose.total < worth_trying
        || for_prose.passing < cost::MAYBE_ABSENT
            && (!has_dictionary || for_prose.table.kernel.0.test == PackedTest::Equal)
        || other_script)
        && for_prose.scan < to_beat
        || !pattern.draft.takes_shortcuts();
    let is_stricter = for_own_bytes.is_stricter_than(&for_prose);
    let more_tests_pay =
        (!rare_bytes_pay || is_stricter && !for_prose.exact) && for_own_bytes.total < to_beat;
    // Where it tests all that a match needs, its many candidates are mostly true. It cannot test for `^`.
    let mut has_anchor = false;
    pattern.parsed.expr.walk(&mut |node| has_anchor |= matches!(node, Expr::Look(Look::START)));
    let mostly_true = for_lines.cut.before.is_empty()
        && !has_anchor
        && pattern.properties.lengths.min <= for_lines.table.count.min(for_lines.shortest)
        && !has_dictionary;
    let line_cycles = for_lines.scan;
    let offer = |built: packed::Built<'_>| Offer {
        // Among that many candidates, a scanner will have found a match before the first is tried.
        starts_slowly: built.table.kernel.0.form == PackedForm::Short
            && built.passing > cost::DENSE_CANDIDATES
            && !built.exact,
        suits_lines: built.table.kernel.0.form == PackedForm::Long && built.scan > line_cycles,
        candidate: inner(built.cut).unwrap_or_else(|| start_or_match(pattern, built.exact)),
        table: PrefilterTable::Packed(Rc::new(built.table)),
        cycles: built.scan,
    };
    let (short_if_absent, if_absent) = if_absent.map(<(_, _)>::from).unzip();
    if pattern.draft.options.target.is_lean() && pattern.draft.takes_shortcuts() {
        let each = [rare_bytes_pay.then_some(for_prose), if_absent, more_tests_pay.then_some(for_own_bytes)];
        let only = each.into_iter().flatten().find_map(packed::Built::in_words);
        let set_up = only.as_ref().map(|_| cost::SHORT_SCAN);
        return PackedOffers { offers: Vec::from_iter(only.map(offer)), set_up, untested: None };
    }
    let set_up = (rare_bytes_pay || more_tests_pay || if_absent.is_some()).then_some(cost::SHORT_SCAN);
    let is_elsewhere = short_if_absent.as_ref().is_some_and(|short| !std::ptr::eq(short.cut, for_lines.cut));
    let (first, untested) = if rare_bytes_pay || mostly_true || more_tests_pay {
        (Some(for_lines), short_if_absent.filter(|_| is_elsewhere))
    } else {
        (short_if_absent, None)
    };
    let each =
        [first, if_absent, rare_bytes_pay.then_some(for_prose), more_tests_pay.then_some(for_own_bytes)];
    let untested = untested.map(|built| PrefilterTable::Packed(Rc::new(built.table)));
    PackedOffers { offers: each.into_iter().flatten().map(offer).collect(), set_up, untested }
}

/// The candidate of a literal that stands after `cut`, unless that is the start.
fn inner(cut: &Cut) -> Option<Candidate> {
    let between = Vec::from_iter(cut.before.iter().rev().filter(|filler| filler.lengths.max != Some(0)));
    let gap = |filler: &&Filler| Gap {
        bytes: filler.bytes.first_bits(),
        most: filler.lengths.max,
        most_chars: filler.chars,
        is_required: filler.lengths.min > 0,
    };
    let lead = between.iter().map(|filler| filler.lengths.min).sum();
    (!between.is_empty()).then(|| Candidate::Inner { lead, gaps: between.iter().map(gap).collect() })
}
