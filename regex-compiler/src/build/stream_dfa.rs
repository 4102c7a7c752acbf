//! The DFA of `match_stream`: a subset construction whose states also tell which threads started together.

use super::loops;
use crate::alphabet::Alphabet;
use crate::automata::intern::Interner;
use crate::automata::thompson::{Nfa, State, StateId};
use crate::format::stream_flags::{FINAL, LOOP_SHIFT, MATCHES, PENDING};
use crate::format::{Bytes, Form, STREAM_COHORTS};
use crate::limits;

/// In the key of a state, this ends the threads of a cohort. The key's first entry is the state's flags.
const END_OF_COHORT: u32 = u32::MAX;

/// A loop is worth a vector if at least this many ASCII bytes stay in it.
const WIDE_LOOP_BYTES: usize = 96;

/// The rows of [`crate::format::StreamDfa`], which says what they hold.
pub struct Table {
    cells: Vec<[u8; 2]>,
    pub stride: usize,
}

/// None if the pattern has an assertion or an empty match, can read far past a match, or is past the budget.
pub fn build(nfa: &Nfa, alphabet: &Alphabet) -> Option<Table> {
    let stride = alphabet.classes() + 1;
    let most_states = (limits::STREAM_DFA_CELLS / stride).min(usize::from(u8::MAX));
    if alphabet.form == Form::Mixed
        || stride > usize::from(u8::MAX)
        || nfa.states.len() > 4 * most_states
        || nfa.states.iter().any(|state| matches!(state, State::Look(..)))
    {
        return None;
    }
    let mut builder = Builder { nfa, keys: Interner::new(), seen: vec![0; nfa.states.len()], round: 1 };
    let mut first = Vec::new();
    if builder.close(nfa.start, &mut first) {
        return None;
    }
    let idle = builder.keys.intern(&[0]) as usize;
    let mut table = Table { cells: Vec::new(), stride };
    let mut state = idle;
    while state < builder.keys.len() {
        if builder.keys.len() - idle > most_states {
            return None;
        }
        builder.add_row(state, idle, &first, &mut table)?;
        state += 1;
    }
    (!table.overruns()).then_some(table)
}

struct Builder<'a> {
    nfa: &'a Nfa,
    keys: Interner,
    /// For each state of the NFA, the last round in which a closure came to it.
    seen: Vec<u32>,
    round: u32,
}

/// A thread that waits for a unit.
struct Thread {
    cohort: usize,
    next: StateId,
}

impl Builder<'_> {
    /// Appends the states that wait for a unit after `from`, in order of priority. It stops at a match, and tells so.
    fn close(&mut self, from: StateId, waiting: &mut Vec<u32>) -> bool {
        let mut stack = vec![from];
        while let Some(StateId(id)) = stack.pop() {
            if std::mem::replace(&mut self.seen[id as usize], self.round) == self.round {
                continue;
            }
            match self.nfa.states[id as usize] {
                State::Match(_) => return true,
                State::Class(set, _) if self.nfa.members[set.0 as usize].is_empty() => {}
                State::Class(..) => waiting.push(id),
                State::Split(first, second) => stack.extend_from_slice(&[second, first]),
                State::Look(_, next) | State::Save(_, next) => stack.push(next),
            }
        }
        false
    }

    /// `idle` is the number of state 0 among the keys, and `first` are the threads of a new cohort.
    fn add_row(&mut self, state: usize, idle: usize, first: &[u32], table: &mut Table) -> Option<()> {
        let key = self.keys.get(state);
        let flags = key[0] as u8;
        // Once there is a match, no later start can win.
        let fresh = if flags & PENDING == 0 { first } else { &[] };
        // By class, a bit for each thread that takes it. Most classes have the same few.
        let mut takers = vec![0u128; table.stride - 1];
        let (mut threads, mut cohorts) = (Vec::new(), 0);
        for &id in key[1..].iter().chain(fresh) {
            if id == END_OF_COHORT {
                cohorts += 1;
            } else if let State::Class(set, next) = self.nfa.states[id as usize] {
                let bit = 1u128.checked_shl(threads.len() as u32)?;
                for class in &self.nfa.members[set.0 as usize] {
                    takers[usize::from(class.0)] |= bit;
                }
                threads.push(Thread { cohort: cohorts, next });
            }
        }
        table.cells.push([cohorts as u8, flags]);
        let mut known: Vec<(u128, [u8; 2])> = Vec::new();
        for taking in takers {
            if let Some((_, cell)) = known.iter().find(|known| known.0 == taking) {
                table.cells.push(*cell);
                continue;
            }
            let (key, survivors) = self.step(&threads, taking, flags & PENDING)?;
            let keeps_offsets =
                survivors & survivors.wrapping_add(1) == 0 && u32::from(survivors) >> cohorts == 0;
            let is_quiet = (keeps_offsets || state == idle) && key[0] as u8 & (MATCHES | FINAL) == 0;
            let next = u8::try_from(self.keys.intern(&key) as usize - idle).ok()?;
            let cell = [next, if is_quiet { 0 } else { survivors.max(1) }];
            known.push((taking, cell));
            table.cells.push(cell);
        }
        Some(())
    }

    /// The key of the state that the threads in `taking` lead to, and the mask of the cohorts that it has.
    fn step(&mut self, threads: &[Thread], mut taking: u128, mut flags: u8) -> Option<(Vec<u32>, u8)> {
        self.round += 1;
        let (mut key, mut survivors, mut goes_on) = (vec![0], 0u8, false);
        while taking != 0 && flags & MATCHES == 0 {
            let (cohort, before) = (threads[taking.trailing_zeros() as usize].cohort, key.len());
            while let Some(thread) = threads.get(taking.trailing_zeros() as usize)
                && thread.cohort == cohort
                && flags & MATCHES == 0
            {
                taking &= taking - 1;
                if self.close(thread.next, &mut key) {
                    flags = MATCHES | PENDING;
                }
            }
            goes_on |= key.len() > before;
            if key.len() > before || flags & MATCHES != 0 {
                if cohort >= STREAM_COHORTS {
                    return None;
                }
                survivors |= 1 << cohort;
                key.push(END_OF_COHORT);
            }
        }
        key[0] = u32::from(if flags & PENDING != 0 && !goes_on { flags | FINAL } else { flags });
        Some((key, survivors))
    }
}

impl Table {
    fn row(&self, state: usize) -> &[[u8; 2]] {
        &self.cells[state * self.stride..][1..self.stride]
    }

    fn flags(&self, state: usize) -> u8 {
        self.cells[state * self.stride][1]
    }

    fn states(&self) -> usize {
        self.cells.len() / self.stride
    }

    /// Whether it can read too many units past a match, which the next search would read again.
    fn overruns(&self) -> bool {
        let is_past = |state| self.flags(state) & (MATCHES | PENDING | FINAL) == PENDING;
        let mut states = Vec::from_iter((0..self.states()).filter(|&state| is_past(state)));
        for _ in 0..limits::STREAM_DFA_OVERRUN {
            let mut is_next = [false; 256];
            for &[next, _] in states.iter().flat_map(|&state| self.row(state)) {
                is_next[usize::from(next)] = true;
            }
            states.retain(|&state| is_next[state]);
        }
        !states.is_empty()
    }

    /// The columns of the bytes, and the rows.
    pub fn lay_out(&mut self, alphabet: &Alphabet) -> (Bytes, Bytes) {
        let mut columns = Vec::from_iter(alphabet.bytes.iter().map(|class| class.0 as u8 + 1));
        if alphabet.form == Form::Bytes {
            // The class of the highest bytes changes places with the first, so that the table can stop before them.
            let highest = columns[255];
            self.cells.chunks_mut(self.stride).for_each(|row| row.swap(1, highest.into()));
            for column in &mut columns {
                if *column == highest {
                    *column = 1;
                } else if *column == 1 {
                    *column = highest;
                }
            }
            while columns.pop_if(|column| *column == 1).is_some() {}
        }
        (columns.into(), self.cells.as_flattened().into())
    }

    /// Notes the wide loops in their states' flags, and gives their ranges.
    pub fn mark_loops(&mut self, alphabet: &Alphabet) -> Bytes {
        let (mut ranges, mut marked) = (Vec::new(), 0);
        for state in 0..self.states() {
            let [cohorts, flags] = self.cells[state * self.stride];
            // Each cohort must survive, so that no start changes.
            let survivors = if flags & MATCHES == 0 { 0 } else { u8::MAX >> (8 - cohorts) };
            let (row, staying) = (self.row(state), [state as u8, survivors]);
            if marked == u8::MAX >> LOOP_SHIFT || !row.contains(&staying) {
                continue;
            }
            let bytes = loops::staying(alphabet, |class| row[usize::from(class.0)] == staying);
            let ascii =
                |&[first, last]: &[u8; 2]| (usize::from(last.min(127)) + 1).saturating_sub(first.into());
            if bytes.ranges().iter().map(ascii).sum::<usize>() >= WIDE_LOOP_BYTES {
                ranges.extend_from_slice(loops::ranges(bytes).as_flattened());
                marked += 1;
                self.cells[state * self.stride][1] |= marked << LOOP_SHIFT;
            }
        }
        ranges.into()
    }
}
