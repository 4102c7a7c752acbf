//! The subset construction with capture slots (after Laurikari), anchored and leftmost-first.
//!
//! A state is an ordered list of threads. For each slot it also says which threads share a value:
//! the values are numbered in order of appearance, and each slot and number has a register. An
//! edge renumbers them, and carries the copies that this takes.

use super::closure::{Closure, Then};
use super::intern::{Interner, ListMap};
use super::thompson::{Nfa, SetId, State, StateId};
use crate::alphabet::Contexts;
use crate::format::{Kind, MAX_REGISTERS, NOW_REGISTER};
use crate::limits::DfaBudget;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub usize);

const NOW: Register = Register(NOW_REGISTER);
const SPARE: Register = Register(1);

#[derive(Default)]
pub struct Edge {
    pub state: usize,
    /// Targets and sources, in order.
    pub copies: Vec<(Register, Register)>,
}

#[derive(Default)]
pub struct Row {
    /// By class, a place in [`Tagged::edges`].
    pub edges: Vec<usize>,
    /// By the kind ahead, where the slots of a match that ends here are.
    pub results: Vec<Option<Vec<Register>>>,
}

pub struct Tagged {
    /// By the kind behind. State 0 is dead and has no row.
    pub starts: Vec<usize>,
    pub rows: Vec<Row>,
    /// The first leads to the dead state.
    pub edges: Vec<Edge>,
    pub registers: usize,
    /// By slot, the register of its first value, if it ever needs one.
    pub homes: Vec<Option<Register>>,
}

/// Where a thread's empty moves led, and what its slots are there: a value's number, or
/// [`WRITTEN`].
struct Reached {
    set: SetId,
    next: StateId,
    values: Vec<u32>,
}

const WRITTEN: u32 = u32::MAX;

struct Builder<'a> {
    nfa: &'a Nfa,
    slots: usize,
    asserts: Vec<bool>,
    /// A list is the kind behind, then each thread's state and values.
    states: Interner,
    edges: ListMap<Edge>,
    /// By slot and value.
    registers: Vec<Vec<Register>>,
    register_count: usize,
    closure: Closure<'a>,
    work: usize,
}

/// None if the budget runs out.
pub fn determinize(nfa: &Nfa, contexts: &Contexts, slots: usize, budget: DfaBudget) -> Option<Tagged> {
    let mut builder = Builder {
        nfa,
        slots,
        asserts: nfa.leads_to(|state| matches!(state, State::Look(..))),
        states: Interner::new(),
        edges: ListMap::new(),
        registers: vec![Vec::new(); slots],
        register_count: SPARE.0 + 1,
        closure: Closure::new(nfa),
        work: 0,
    };
    builder.edges.place(&[0], Edge::default);
    let start = |behind| builder.intern([vec![behind, nfa.start.0], vec![0; slots]].concat());
    let starts = (0..contexts.behinds as u32).map(start).collect();
    let mut rows = Vec::new();
    while rows.len() + 1 < builder.states.len() {
        rows.push(builder.row(rows.len() + 1, contexts));
        if builder.states.len() > budget.states
            || builder.work > budget.work
            || builder.register_count > MAX_REGISTERS
        {
            return None;
        }
    }
    let homes = builder.registers.iter().map(|values| values.first().copied()).collect();
    Some(Tagged { starts, rows, edges: builder.edges.values, registers: builder.register_count, homes })
}

impl Builder<'_> {
    fn asserts(&self, list: &[u32]) -> bool {
        list[1..].iter().step_by(1 + self.slots).any(|&id| self.asserts[id as usize])
    }

    fn intern(&mut self, mut list: Vec<u32>) -> usize {
        if !self.asserts(&list) {
            list[0] = 0;
        }
        self.states.intern(&list) as usize
    }

    fn register(&mut self, slot: usize, value: u32) -> Register {
        if value == WRITTEN {
            return NOW;
        }
        while self.registers[slot].len() <= value as usize {
            self.registers[slot].push(Register(self.register_count));
            self.register_count += 1;
        }
        self.registers[slot][value as usize]
    }

    fn row(&mut self, state: usize, contexts: &Contexts) -> Row {
        let list = self.states.get(state).to_vec();
        let asserts = self.asserts(&list);
        let mut row = Row { edges: vec![0; contexts.sides.len()], results: Vec::new() };
        for ahead in 0..if asserts { contexts.aheads as u8 } else { 1 } {
            let (reached, matched) = self.close(&list, Kind(ahead));
            let result = matched.map(|values| {
                values.iter().enumerate().map(|(slot, &value)| self.register(slot, value)).collect()
            });
            row.results.resize(row.results.len() + if asserts { 1 } else { contexts.aheads }, result);
            let mut takers = vec![Vec::new(); contexts.sides.len()];
            for (index, thread) in (0..).zip(&reached) {
                for class in &self.nfa.members[thread.set.0 as usize] {
                    takers[usize::from(class.0)].push(index);
                    self.work += 1;
                }
            }
            let mut known = ListMap::new();
            for (class, (takers, sides)) in takers.iter().zip(&contexts.sides).enumerate() {
                if !takers.is_empty() && (!asserts || sides.ahead.0 == ahead) {
                    let edge =
                        || self.edge(takers.iter().map(|&index| &reached[index as usize]), sides.behind);
                    row.edges[class] = *known.entry(&[takers, &[sides.behind.0.into()][..]].concat(), edge);
                }
            }
        }
        row
    }

    /// Follows the empty moves in order of preference, up to a match, whose values it gives too.
    fn close(&mut self, list: &[u32], ahead: Kind) -> (Vec<Reached>, Option<Vec<u32>>) {
        let (mut reached, mut matched, width) = (Vec::new(), None, 1 + self.slots);
        let (roots, visits) = (Vec::from_iter(list[1..].iter().step_by(width).copied()), self.closure.visits);
        self.closure.clear();
        self.closure.follow(&roots, |thread, _, state, written| {
            let values = || {
                let mut values = list[2 + thread * width..][..self.slots].to_vec();
                written.iter().for_each(|&slot| values[slot] = WRITTEN);
                values
            };
            match state {
                State::Look(look, next) if look.holds(Kind(list[0] as u8), ahead) => {
                    return Then::Follow(next);
                }
                State::Class(set, next) => reached.push(Reached { set, next, values: values() }),
                State::Match(_) => matched = Some(values()),
                _ => {}
            }
            if matched.is_some() { Then::Stop } else { Then::Turn }
        });
        self.work += (self.closure.visits - visits) * (4 + self.slots / 16);
        (reached, matched)
    }

    fn edge<'r>(&mut self, takers: impl Iterator<Item = &'r Reached>, behind: Kind) -> usize {
        self.closure.clear();
        let (mut list, width) = (vec![u32::from(behind.0)], 1 + self.slots);
        for thread in takers {
            if self.closure.visit(thread.next) {
                list.push(thread.next.0);
                list.extend_from_slice(&thread.values);
            }
        }
        self.work += 2 * list.len();
        let (mut copies, mut sources) = (Vec::new(), vec![0; list.len() / width]);
        let (values, sources) = (&mut list[..], &mut sources[..]);
        for slot in 0..self.slots {
            let (mut at, mut count, mut moved) = (2 + slot, 0, false);
            while at < values.len() {
                let mut number = 0;
                while number < count && sources[number] != values[at] {
                    number += 1;
                }
                if number == count {
                    sources[count] = values[at];
                    count += 1;
                }
                moved |= values[at] != number as u32;
                values[at] = number as u32;
                at += width;
            }
            if moved {
                let each = (0..).zip(&sources[..count]).filter(|(value, source)| value != *source);
                let parallel =
                    each.map(|(value, &source)| (self.register(slot, value), self.register(slot, source)));
                sequence(parallel.collect(), &mut copies);
                self.work += count * count;
            }
        }
        let state = self.intern(list);
        let mut key = vec![state as u32];
        for (target, source) in &copies {
            key.extend([target.0 as u32, source.0 as u32]);
        }
        self.edges.place(&key, || Edge { state, copies })
    }
}

/// Orders copies that should happen at once, so that none overwrites what another still reads.
fn sequence(mut parallel: Vec<(Register, Register)>, copies: &mut Vec<(Register, Register)>) {
    while !parallel.is_empty() {
        let is_read = |register| parallel.iter().any(|&(_, source)| source == register);
        match parallel.iter().position(|&(target, _)| !is_read(target)) {
            Some(free) => copies.push(parallel.swap_remove(free)),
            None => copies.push((SPARE, std::mem::replace(&mut parallel[0].1, SPARE))),
        }
    }
}
