//! The Thompson automaton: ordered empty moves give preferences and captures.
//!
//! Loops have the shapes that the `regex` crate gives them, because where a body can match the
//! empty string the shape decides which match is preferred.

use super::PatternId;
use super::intern::ListMap;
use crate::format::ClassId;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Around, Count, Expr};
use crate::tree::look::Look;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u32);

/// A place in [`Nfa::sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetId(pub u32);

#[derive(Clone, Copy, Debug)]
pub enum State {
    Match(PatternId),
    Class(SetId, StateId),
    /// Prefers the first.
    Split(StateId, StateId),
    Look(Look, StateId),
    Save(usize, StateId),
}

impl State {
    /// Where it leads without consuming or asserting.
    pub fn empty_moves(self) -> impl Iterator<Item = StateId> {
        let moves = match self {
            Self::Split(first, second) => [Some(first), Some(second)],
            Self::Save(_, next) => [Some(next), None],
            _ => [None, None],
        };
        moves.into_iter().flatten()
    }
}

/// States are made from the end of the pattern to its start, so state 0 is a match.
pub struct Nfa {
    pub states: Vec<State>,
    pub start: StateId,
    pub sets: Vec<ClassSet>,
    /// The members of each set.
    pub members: Vec<Vec<ClassId>>,
    /// How many patterns it has. A match with a higher number stands for an entry of `conditions`.
    pub patterns: usize,
    /// Each look-around that is no ordinary assertion, and the state that follows where it holds.
    pub conditions: Vec<(Around<ClassSet>, StateId)>,
    numbers: ListMap<SetId>,
    /// By class, the set of it alone. Most sets are such, and need no hashing.
    singletons: Vec<Option<SetId>>,
}

impl Nfa {
    pub fn new(patterns: &[Expr<ClassSet>]) -> Self {
        let mut nfa = Self { patterns: patterns.len(), ..Self::empty() };
        let mut starts = Vec::new();
        for (pattern, expr) in (0..).zip(patterns) {
            let end = if pattern == 0 { Self::MATCH } else { nfa.add(State::Match(PatternId(pattern))) };
            starts.push(nfa.build(expr, end));
        }
        nfa.start = nfa.choice(&starts);
        nfa
    }

    pub const MATCH: StateId = StateId(0);

    /// Only the match, which is also the start.
    pub fn empty() -> Self {
        let states = vec![State::Match(PatternId(0))];
        Self {
            states,
            start: Self::MATCH,
            sets: Vec::new(),
            members: Vec::new(),
            patterns: 1,
            conditions: Vec::new(),
            numbers: ListMap::new(),
            singletons: vec![None; crate::limits::WIDE_CLASSES],
        }
    }

    pub fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        StateId(self.states.len() as u32 - 1)
    }

    /// A state whose moves are set later.
    pub fn reserve(&mut self) -> StateId {
        self.add(State::Split(Self::MATCH, Self::MATCH))
    }

    pub fn class(&mut self, classes: ClassSet, next: StateId) -> StateId {
        let only = classes.only().map(|class| usize::from(class.0));
        if let Some(set) = only.and_then(|class| self.singletons[class]) {
            return self.add(State::Class(set, next));
        }
        let set = *self.numbers.entry(&classes.words(), || {
            self.sets.push(classes);
            self.members.push(classes.iter().collect());
            SetId(self.sets.len() as u32 - 1)
        });
        if let Some(class) = only {
            self.singletons[class] = Some(set);
        }
        self.add(State::Class(set, next))
    }

    /// A state that tries `ways` in order.
    pub fn choice(&mut self, ways: &[StateId]) -> StateId {
        match ways {
            [] => self.class(ClassSet::EMPTY, Self::MATCH),
            [others @ .., last] => {
                others.iter().rev().fold(*last, |rest, &way| self.add(State::Split(way, rest)))
            }
        }
    }

    /// Makes a reserved state try `ways` in order.
    pub fn settle(&mut self, reserved: StateId, ways: &[StateId]) {
        let (first, rest) = ways.split_at(ways.len().min(1));
        let first = self.choice(first);
        let second = if rest.is_empty() { first } else { self.choice(rest) };
        self.states[reserved.0 as usize] = State::Split(first, second);
    }

    /// The state that matches `items` in turn and goes on to `next`.
    pub fn sequence(&mut self, items: &[Expr<ClassSet>], next: StateId) -> StateId {
        items.iter().rev().fold(next, |next, item| self.build(item, next))
    }

    /// The state that matches `expr` and goes on to `next`.
    fn build(&mut self, expr: &Expr<ClassSet>, next: StateId) -> StateId {
        match expr {
            Expr::Leaf(classes) => self.class(*classes, next),
            Expr::Look(look) => self.add(State::Look(*look, next)),
            Expr::Around(around) => {
                self.conditions.push((Around::clone(around), next));
                self.add(State::Match(PatternId((self.patterns + self.conditions.len() - 1) as u32)))
            }
            Expr::Concat(items) => self.sequence(items, next),
            Expr::Alt(branches) => {
                let mut ways: Vec<_> = branches.iter().rev().map(|branch| self.build(branch, next)).collect();
                ways.reverse();
                self.choice(&ways)
            }
            Expr::Group(group, sub) => {
                let [open, close] = group.slots();
                let end = self.add(State::Save(close, next));
                let body = self.build(sub, end);
                self.add(State::Save(open, body))
            }
            Expr::Repeat(sub, count) => self.repeat(sub, *count, next),
        }
    }

    fn repeat(&mut self, sub: &Expr<ClassSet>, Count { min, max, greedy }: Count, next: StateId) -> StateId {
        let split = |body| if greedy { State::Split(body, next) } else { State::Split(next, body) };
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let body = self.build(sub, start);
                start = self.add(split(body));
            }
        } else {
            let again = self.reserve();
            let body = self.build(sub, again);
            self.states[again.0 as usize] = split(body);
            copies = min.saturating_sub(1);
            start = match min {
                0 if sub.is_nullable(true) => self.add(split(body)),
                0 => again,
                _ => body,
            };
        }
        (0..copies).fold(start, |start, _| self.build(sub, start))
    }

    /// The automaton of the reversed strings, without preferences or slots.
    pub fn reversed(&self) -> Self {
        let mut reversed = Self::empty();
        let mirrors: Vec<_> = self.states.iter().map(|_| reversed.reserve()).collect();
        let mut ways = vec![Vec::new(); self.states.len()];
        ways[self.start.0 as usize].push(Self::MATCH);
        for (state, &mirror) in self.states.iter().zip(&mirrors) {
            match *state {
                State::Class(set, next) => {
                    ways[next.0 as usize].push(reversed.class(self.sets[set.0 as usize], mirror))
                }
                State::Look(look, next) => {
                    ways[next.0 as usize].push(reversed.add(State::Look(look.reversed(), mirror)))
                }
                state => state.empty_moves().for_each(|next| ways[next.0 as usize].push(mirror)),
            }
        }
        for (&mirror, ways) in mirrors.iter().zip(&ways) {
            reversed.settle(mirror, ways);
        }
        reversed.start = mirrors[Self::MATCH.0 as usize];
        reversed
    }

    /// For each state, whether empty moves lead from it to one that `wanted` accepts.
    pub fn leads_to(&self, wanted: fn(&State) -> bool) -> Vec<bool> {
        let mut leads: Vec<_> = self.states.iter().map(wanted).collect();
        let mut changed = leads.contains(&true);
        // Most moves go to lower numbers, so this settles in a few rounds.
        while std::mem::take(&mut changed) {
            for (id, state) in self.states.iter().enumerate() {
                let now = match *state {
                    State::Split(first, second) => leads[first.0 as usize] || leads[second.0 as usize],
                    State::Save(_, next) => leads[next.0 as usize],
                    _ => false,
                };
                changed |= now && !leads[id];
                leads[id] |= now;
            }
        }
        leads
    }
}
