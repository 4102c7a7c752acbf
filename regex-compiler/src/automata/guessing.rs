//! An ordinary DFA that tells whether a pattern with look-aheads has a match.
//!
//! Where a step depends on a look-ahead, both answers are guessed. A guess is a *claim*: that the look-ahead's own DFA,
//! started there, will or will not come to a match. That the pattern matches is a claim too. A state is a choice of
//! *cases*, each a set of claims that are still open, and the text matches once some case has none left. That may be
//! well after the match's end, so the DFA cannot tell where a match is.

use super::PatternId;
use super::conditional::{Cell, ConditionalDfa};
use super::determinize::DfaBudget;
use super::dfa::Dfa;
use super::intern::Interner;
use crate::alphabet::{Contexts, Sides};
use crate::format::Kind;

/// That the DFA at place `dfa`, which is in `state`, will come to a match, or will not.
#[derive(Clone, Copy)]
struct Claim {
    dfa: usize,
    state: usize,
    matches: bool,
}

/// The bits of a packed claim that hold its state and its verdict.
const STATE_BITS: usize = 20;

impl Claim {
    fn pack(self) -> Option<u32> {
        let low = Some(self.state << 1 | usize::from(self.matches)).filter(|low| low >> STATE_BITS == 0)?;
        u32::try_from((self.dfa as u64) << STATE_BITS | low as u64).ok()
    }

    fn unpack(packed: u32) -> Self {
        let packed = packed as usize;
        Self { dfa: packed >> STATE_BITS, state: packed % (1 << STATE_BITS) / 2, matches: packed & 1 != 0 }
    }
}

/// A case in the middle of a step.
#[derive(Clone, Default)]
struct Stepping<'a> {
    /// The claims that have yet to take the unit, each with its cell.
    waiting: Vec<(Claim, &'a Cell)>,
    /// By oracle, the guesses at this offset.
    guesses: Vec<(usize, bool)>,
    stepped: Vec<u32>,
}

struct Cases<'a> {
    dfas: &'a [Option<&'a ConditionalDfa>],
    /// Sorted lists of packed claims. The first is the empty one.
    known: Interner,
    work_left: usize,
}

/// The state after the unit before which a case was proved.
const PROVED: u32 = 1;

/// `dfas` has the anchored DFA of each oracle that looks ahead, and last the pattern's DFA of all ends. Also gives the contexts
/// of the result, in which only the edge of the text differs from a unit ahead. None if a step consults any other
/// oracle, or the budget runs out.
pub fn determinize(
    dfas: &[Option<&ConditionalDfa>],
    contexts: &Contexts,
    budget: DfaBudget,
) -> Option<(Dfa, Contexts)> {
    let (own, classes) = (dfas.len().checked_sub(1)?, contexts.sides.len());
    let mut cases = Cases { dfas, known: Interner::new(), work_left: budget.work };
    // A state's list is the kind behind, and then its cases.
    let mut states = Interner::new();
    states.intern(&[u32::MAX]);
    let mut starts = Vec::new();
    for (behind, &state) in (0..).zip(&dfas[own]?.starts) {
        let case = cases.known.intern(&[Claim { dfa: own, state, matches: true }.pack()?]);
        starts.push(if state == 0 { 0 } else { states.intern(&[behind, case]) });
    }
    let (mut next, mut accepts) = (vec![0; 2 * classes], vec![0, 0, 1, 1]);
    while accepts.len() / 2 < states.len() {
        (states.len() <= budget.states).then_some(())?;
        let list = states.get(accepts.len() / 2).to_vec();
        for (column, sides) in contexts.sides.iter().enumerate() {
            next.push(match cases.step(&list[1..], list[0] as usize, column)?[..] {
                [] => 0,
                [0, ..] => PROVED,
                ref open => states.intern(&[&[sides.behind.0.into()], open].concat()),
            });
        }
        accepts.extend([u32::from(!cases.step(&list[1..], list[0] as usize, classes)?.is_empty()), 0]);
    }
    let sides = contexts.sides.iter().map(|sides| Sides { ahead: Kind(1), ..*sides }).collect();
    let matches = vec![Vec::new(), vec![PatternId(0)]];
    Some((
        Dfa { classes, aheads: 2, starts, next, accepts, matches },
        Contexts { sides, aheads: 2, ..*contexts },
    ))
}

impl<'a> Cases<'a> {
    /// The cases, in ascending order, that `cases` lead to over the class `column`.
    fn step(&mut self, cases: &[u32], behind: usize, column: usize) -> Option<Vec<u32>> {
        let dfas = self.dfas;
        let with_cell = |claim: Claim| -> Option<(Claim, &'a Cell)> {
            let row = claim.state.checked_sub(1).map(|row| Some(&dfas[claim.dfa]?.rows[row][column]));
            Some((claim, row.unwrap_or(Some(&Cell::Step { next: 0, matched: None }))?))
        };
        let (mut work, mut next) = (Vec::new(), Vec::new());
        for &case in cases {
            let waiting = self.known.get(case as usize).iter().map(|&claim| with_cell(Claim::unpack(claim)));
            work.push(Stepping { waiting: waiting.collect::<Option<_>>()?, ..Stepping::default() });
        }
        'cases: while let Some(mut case) = work.pop() {
            while let Some((claim, cell)) = case.waiting.pop() {
                self.work_left = self.work_left.checked_sub(4 + case.waiting.len())?;
                match cell {
                    Cell::Step { next, matched: None } if *next != 0 => {
                        case.stepped.push(Claim { state: *next, ..claim }.pack()?);
                    }
                    Cell::Step { matched, .. } if matched.is_some() == claim.matches => {}
                    Cell::Step { .. } => continue 'cases,
                    Cell::Question(oracle, cells) => {
                        if let Some(&(_, guess)) = case.guesses.iter().find(|guess| guess.0 == oracle.0) {
                            case.waiting.push((claim, &cells[usize::from(guess)]));
                            continue;
                        }
                        let state = dfas[oracle.0]?.starts[behind];
                        for matches in [false, true] {
                            let mut guessed = case.clone();
                            guessed.guesses.push((oracle.0, matches));
                            guessed.waiting.push(with_cell(Claim { dfa: oracle.0, state, matches })?);
                            guessed.waiting.push((claim, &cells[usize::from(matches)]));
                            work.push(guessed);
                        }
                        continue 'cases;
                    }
                }
            }
            case.stepped.sort();
            case.stepped.dedup();
            // A claim and its denial are neighbours.
            if !case.stepped.windows(2).any(|pair| pair[0] ^ pair[1] == 1) {
                next.push(self.known.intern(&case.stepped));
            }
        }
        next.sort();
        next.dedup();
        Some(next)
    }
}
