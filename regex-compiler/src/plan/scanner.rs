//! Chooses the automata that find where matches end.

use std::rc::Rc;

use super::draft::{DfaKind, Draft};
use super::style::Style;
use crate::automata::determinize::{MatchKind, Start};
use crate::automata::glushkov::Glushkov;
use crate::automata::reduce::Reduction;
use crate::build::bit_parallel::{self, Purpose};
use crate::format::{self, BitParallel, FollowTable, HISTORY_BYTES, HISTORY_CONTEXT, Scanner};
use crate::{Engine, Error, Subject, cost, limits};

/// A pattern's scanners. Often they are one table.
pub struct Scanners {
    /// Finds every end, and keeps its state between calls.
    pub ends: Scanner,
    /// The 64-bit words of that state, with a cache or without. A DFA needs none.
    pub words: usize,
    /// What finds every end without a cache.
    pub engine: format::Engine,
    /// Finds the first end.
    pub earliest: Scanner,
    /// Finds every end of the matches that start at one offset.
    pub anchored: Scanner,
    pub reasons: Vec<String>,
}

pub struct Chosen {
    pub scanner: Scanner,
    bytes: usize,
    merged: Option<Merged>,
}

/// What a reduction saved: each pair is before and after.
#[derive(Clone, Copy)]
struct Merged {
    reduction: Reduction,
    states: (usize, usize),
    /// Before is none if the table was past its budget.
    bytes: (Option<usize>, usize),
}

impl Merged {
    /// Fewer states can cost more: an edge into a merged state is no longer a shift. That is worth
    /// it only for speed, and only where the state then fits the engines' one-word loop.
    fn pays(self, style: Style) -> bool {
        let one_word = self.states.0 > 64 && self.states.1 <= 64;
        self.bytes.0.is_none_or(|before| self.bytes.1 < before) || one_word && !style.is_small()
    }

    fn reason(self) -> String {
        let Self { reduction, states: (states, merged), bytes: (before, after) } = self;
        let before = before.map_or("past the budget".to_owned(), |bytes| bytes.to_string());
        let name = reduction.name();
        format!(
            "{name} merges {states} states into {merged}, which takes the scanner from {before} to {after} bytes"
        )
    }
}

impl Scanner {
    fn engine(&self) -> format::Engine {
        let tables = match self {
            Self::Dfa(_) => return format::Engine::Dfa,
            Self::Lazy(_) | Self::History { .. } | Self::Look(_) => return format::Engine::Thompson,
            Self::BitParallel(tables) => tables,
        };
        match tables.follow {
            FollowTable::Glushkov { .. } => format::Engine::Glushkov,
            FollowTable::Reachable { .. } => format::Engine::Reachable,
            FollowTable::Thompson { .. } => format::Engine::Thompson,
        }
    }

    /// Whether a step costs one lookup, given a cache.
    pub(super) fn is_dfa(&self) -> bool {
        match self {
            Self::Dfa(_) => true,
            Self::Lazy(dfa) | Self::History { dfa, .. } => dfa.cached,
            Self::BitParallel(_) | Self::Look(_) => false,
        }
    }

    /// The words of a bit-parallel state.
    fn words(&self) -> usize {
        if let Self::BitParallel(tables) = self { tables.positions.div_ceil(64) } else { 0 }
    }

    /// The same tables as an anchored scanner, which those of Glushkov and Thompson can be.
    fn anchored(&self) -> Option<Self> {
        let Self::BitParallel(tables) = self else { return None };
        let serves = !matches!(tables.follow, FollowTable::Reachable { .. });
        serves.then(|| Self::BitParallel(Rc::new(BitParallel { seed: 0, ..BitParallel::clone(tables) })))
    }

    /// The flash that its code takes beyond a DFA's.
    fn code_bytes(&self) -> usize {
        if matches!(self, Self::Dfa(_)) { 0 } else { cost::BIT_PARALLEL_CODE }
    }
}

impl Scanners {
    /// `max_len` is that of the pattern's matches.
    pub fn choose(draft: &Draft<'_>, start: Start, max_len: Option<usize>) -> Result<Self, Error> {
        let forced = matches!(draft.constructions.forced, Some(Engine::Lazy | Engine::History));
        let positions = draft.constructions.numbering.targets;
        let wide = draft.may_be_lazy() && (forced || positions > limits::BIT_PARALLEL_POSITIONS);
        if wide && draft.dfa(DfaKind::Forward(MatchKind::All, start)).is_none() {
            return Ok(Self::lazy(draft, start, max_len));
        }
        let built = match Self::built(draft, start) {
            // Assertions and groups add states but no positions, so a pattern can be too large without being wide.
            Err(_) if draft.may_be_lazy() => return Ok(Self::lazy(draft, start, max_len)),
            built => built?,
        };
        if !draft.may_cache() {
            return Ok(built);
        }
        let cached = |scanner: Scanner, start| match scanner {
            Scanner::BitParallel(_) if draft.caches() => {
                Scanner::Lazy(draft.lazy_dfa(DfaKind::Forward(MatchKind::All, start)))
            }
            _ => scanner,
        };
        let streams_lazily = built.words > limits::STREAM_WORDS;
        Ok(Self {
            ends: if streams_lazily { cached(built.ends, start) } else { built.ends },
            words: if streams_lazily { built.words.max(positions.div_ceil(64)) } else { built.words },
            earliest: cached(built.earliest, start),
            anchored: cached(built.anchored, Start::Anchored),
            ..built
        })
    }

    /// For a wide pattern: lazy DFAs, which cost by the live states even without a cache.
    fn lazy(draft: &Draft<'_>, start: Start, max_len: Option<usize>) -> Self {
        let dfa = draft.lazy_dfa(DfaKind::Forward(MatchKind::All, start));
        let words = draft.constructions.numbering.targets.div_ceil(64);
        let fits =
            words <= limits::DEFAULT_CAPACITY + 1 && draft.constructions.forced != Some(Engine::History);
        let history =
            max_len.map(|len| len.saturating_add(HISTORY_CONTEXT)).filter(|&len| len <= HISTORY_BYTES);
        let (ends, words) = match history {
            Some(len) if !fits => (Scanner::History { dfa: dfa.clone(), len }, len.div_ceil(8)),
            None if !fits => draft.smaller_state(start, words).unwrap_or((Scanner::Lazy(dfa.clone()), words)),
            _ => (Scanner::Lazy(dfa.clone()), words),
        };
        let anchored = DfaKind::Forward(MatchKind::All, Start::Anchored);
        Self {
            engine: ends.engine(),
            ends,
            words,
            earliest: Scanner::Lazy(dfa),
            anchored: draft
                .dfa(anchored)
                .map_or_else(|| Scanner::Lazy(draft.lazy_dfa(anchored)), Scanner::Dfa),
            reasons: vec![
                "the DFA is too large to build, and the automaton too wide to step in parallel".to_owned(),
            ],
        }
    }

    /// The scanners whose tables are built in full.
    fn built(draft: &Draft<'_>, start: Start) -> Result<Self, Error> {
        let (style, forced) = (draft.style, draft.constructions.forced);
        let mut ends = draft.scanner(start)?;
        let mut anchored = match ends.scanner.anchored() {
            _ if start == Start::Anchored => ends.scanner.clone(),
            Some(shared) if style.is_small() => shared,
            Some(shared) => {
                draft.dfa(DfaKind::Forward(MatchKind::All, Start::Anchored)).map_or(shared, Scanner::Dfa)
            }
            None => draft.scanner(Start::Anchored)?.scanner,
        };
        if style == Style::Least
            && forced.is_none()
            && let Some(one) = draft.build(Engine::Glushkov, start)
            && let Some(shared) = one.scanner.anchored()
            // Without a DFA, `const_is_match` needs the Thompson table too.
            && one.bytes + draft.bytes(draft.nfa()) < draft.bytes(&vec![ends.scanner.clone(), anchored.clone()])
        {
            (ends, anchored) = (one, shared);
        }
        let engine = format!("{:?}", ends.scanner.engine()).to_lowercase();
        let why = match ends.scanner {
            _ if forced.is_some() => "as the option says".to_owned(),
            _ if style.is_small() => "which is the smallest".to_owned(),
            Scanner::Dfa(_) => "which is the fastest and fits the budget".to_owned(),
            _ => format!("as the DFA is past the budget of {} states", draft.constructions.budget().states),
        };
        let mut reasons = vec![format!("engine = {engine}, {why}")];
        reasons.extend(ends.merged.map(Merged::reason));
        let mut earliest = ends.scanner.clone();
        if style == Style::Small
            && let Some(dfa) = draft.dfa(DfaKind::Forward(MatchKind::Earliest, start))
            && draft.bytes(&dfa) < ends.bytes + ends.scanner.code_bytes()
        {
            reasons.push("is_match has a smaller DFA of its own, which stops at the first match".to_owned());
            earliest = Scanner::Dfa(dfa);
        }
        let ends = ends.scanner;
        Ok(Self { words: ends.words(), engine: ends.engine(), ends, earliest, anchored, reasons })
    }
}

impl Draft<'_> {
    /// A DFA is the fastest. Glushkov is next, unless its tables have grown far past Thompson's
    /// (the engine table of the benchmark). `reachable` wins no row, so only its option picks it.
    pub fn scanner(&self, start: Start) -> Result<Chosen, Error> {
        let build = |engine| self.build(engine, start);
        if let Some(engine) = self.constructions.forced {
            return build(engine).ok_or_else(|| self.past_budget(engine));
        }
        let chosen = if self.style.is_small() {
            let each = [Engine::Dfa, Engine::Glushkov, Engine::Thompson].into_iter().filter_map(build);
            each.min_by_key(|chosen| chosen.bytes + self.style.code(chosen.scanner.code_bytes()))
        } else {
            build(Engine::Dfa).or_else(|| match build(Engine::Glushkov) {
                Some(glushkov) if glushkov.bytes <= limits::GLUSHKOV_TABLE_BYTES => Some(glushkov),
                glushkov => {
                    let thompson = build(Engine::Thompson)?;
                    Some(
                        glushkov
                            .filter(|glushkov| {
                                glushkov.bytes <= limits::GLUSHKOV_OVER_THOMPSON * thompson.bytes
                            })
                            .unwrap_or(thompson),
                    )
                }
            })
        };
        chosen.ok_or_else(|| self.past_budget(Engine::Thompson))
    }

    /// A scanner whose state takes fewer than `words`, and how many. A pattern's capacity must never grow,
    /// so one that such a scanner can serve has to keep it.
    fn smaller_state(&self, start: Start, words: usize) -> Option<(Scanner, usize)> {
        (self.constructions.forced.is_none() && self.automata.nfa.states.len() <= limits::DENSE_STATES)
            .then_some(())?;
        if let Some(dfa) = self.dfa_at_any_size(DfaKind::Forward(MatchKind::All, start)) {
            return Some((Scanner::Dfa(dfa), 0));
        }
        let (_, reduced) = self.constructions.reduced()?;
        (reduced.labels.len().div_ceil(64) < words).then_some(())?;
        let scanner = self.scanner(start).ok()?.scanner;
        let own = scanner.words();
        (own < words).then_some((scanner, own))
    }

    fn chosen(&self, scanner: Scanner) -> Chosen {
        Chosen { bytes: self.bytes(&scanner), scanner, merged: None }
    }

    fn build(&self, engine: Engine, start: Start) -> Option<Chosen> {
        if engine != Engine::Dfa && self.automata.nfa.states.len() > limits::DENSE_STATES {
            return None;
        }
        let purpose = Purpose {
            alphabet: &self.alphabet,
            contexts: &self.automata.alphabet.contexts,
            start,
            set: self.constructions.set,
            small: self.style.is_small(),
        };
        let scanner = match engine {
            Engine::Dfa => Scanner::Dfa(self.dfa(DfaKind::Forward(MatchKind::All, start))?),
            Engine::Glushkov => {
                return self
                    .of_positions(|automaton| Some(bit_parallel::glushkov::build(automaton, purpose)));
            }
            Engine::Reachable => {
                return self.of_positions(|automaton| bit_parallel::reachable::build(automaton, purpose));
            }
            Engine::Thompson => {
                Scanner::BitParallel(Rc::new(bit_parallel::thompson::build(&self.automata.nfa, purpose)))
            }
            Engine::Lazy | Engine::History => return None,
        };
        Some(self.chosen(scanner))
    }

    /// What `build` makes of the Glushkov automaton, or of its reduction where that pays.
    fn of_positions(&self, build: impl Fn(&Glushkov) -> Option<BitParallel>) -> Option<Chosen> {
        let build = |automaton| Some(self.chosen(Scanner::BitParallel(Rc::new(build(automaton)?))));
        let source = self.constructions.glushkov()?;
        let Some((reduction, reduced)) = self.constructions.reduced() else { return build(source) };
        // A reduction reaches no more sets than its source, so if it is past the budget both are.
        let (smaller, plain) = (build(reduced)?, build(source));
        let merged = Merged {
            reduction: *reduction,
            states: (source.labels.len(), reduced.labels.len()),
            bytes: (plain.as_ref().map(|plain| plain.bytes), smaller.bytes),
        };
        if merged.pays(self.style) { Some(Chosen { merged: Some(merged), ..smaller }) } else { plain }
    }

    fn past_budget(&self, engine: Engine) -> Error {
        let what = match engine {
            Engine::Dfa => {
                format!("its DFA is past the budget of {} states", self.constructions.budget().states)
            }
            _ if self.automata.nfa.states.len() > limits::DENSE_STATES => {
                format!("its automaton is past the budget of {} states", limits::DENSE_STATES)
            }
            Engine::Reachable => {
                format!(
                    "the sets that it reaches are past the budget of {} sets or {} steps",
                    limits::REACHABLE_SETS,
                    limits::REACHABLE_WORK
                )
            }
            _ => format!("its automaton is past the budget of {} edges", limits::GLUSHKOV_EDGES),
        };
        let cause = format!("`engine = {}` cannot take this pattern: {what}", engine.name());
        Error::new(Subject::Option("engine"), cause)
            .advise("leave `engine` out, and the compiler chooses one that fits")
    }
}
