//! An oracle for look-around that takes linear time, for texts too long for the plain backtracker.
//!
//! It first tabulates, for every offset of the text, which assertions hold and from which states of the pattern a
//! match can be completed. A search then never has to go back. It takes a byte of memory for each state and offset.

use crate::backtracker::{Groups, Node, is_word};

/// A state, with the states that follow it. As no repeat has a body that can be empty, every cycle has a `Char`.
enum State {
    Match,
    Char(fn(char) -> bool, usize),
    /// Holds at the offsets that are marked.
    Assert(Vec<bool>, usize),
    /// Prefers the first.
    Split(usize, usize),
    Open(usize, usize),
    Close(usize, usize),
}

pub struct Tabulated<'t> {
    text: &'t str,
    groups: usize,
    states: Vec<State>,
    start: usize,
    /// For each state and offset, whether a match can be completed from there.
    completes: Vec<Vec<bool>>,
}

impl<'t> Tabulated<'t> {
    pub fn new(node: &Node, text: &'t str) -> Self {
        let mut this =
            Self { text, groups: node.groups(), states: vec![State::Match], start: 0, completes: Vec::new() };
        this.start = this.compile(node, 0);
        this.tabulate();
        this
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// Adds the states of `node`, which lead to `next`, and gives the first.
    fn compile(&mut self, node: &Node, next: usize) -> usize {
        match node {
            Node::Char(_, takes) => self.add(State::Char(*takes, next)),
            Node::Concat(items) => items.iter().rfold(next, |next, item| self.compile(item, next)),
            Node::Alt(branches) => {
                let firsts = Vec::from_iter(branches.iter().map(|branch| self.compile(branch, next)));
                firsts.into_iter().reduce(|earlier, later| self.add(State::Split(earlier, later))).unwrap()
            }
            Node::Group(number, body) => {
                let close = self.add(State::Close(*number, next));
                let body = self.compile(body, close);
                self.add(State::Open(*number, body))
            }
            Node::Repeat { body, min, max, greedy } => {
                let split = |more| if *greedy { State::Split(more, next) } else { State::Split(next, more) };
                let mut first = next;
                if let Some(max) = max {
                    for _ in *min..*max {
                        let more = self.compile(body, first);
                        first = self.add(split(more));
                    }
                } else {
                    // The body leads back to this state, which is filled in once the body exists.
                    first = self.add(State::Match);
                    self.states[first] = split(self.compile(body, first));
                }
                (0..*min).fold(first, |next, _| self.compile(body, next))
            }
            assertion => self.add(State::Assert(self.holds(assertion), next)),
        }
    }

    fn holds(&self, assertion: &Node) -> Vec<bool> {
        let (text, offsets) = (self.text, 0..=self.text.len());
        match assertion {
            Node::Start => offsets.map(|at| at == 0).collect(),
            Node::End => offsets.map(|at| at == text.len()).collect(),
            Node::Boundary => {
                let divides =
                    |(before, after): (&str, &str)| before.ends_with(is_word) != after.starts_with(is_word);
                offsets.map(|at| text.split_at_checked(at).is_some_and(divides)).collect()
            }
            Node::Around { behind, negated, body } => {
                let (body, mut holds) = (Self::new(body, text), vec![*negated; text.len() + 1]);
                let matched = if *behind {
                    body.ends(0, false)
                } else {
                    offsets.filter(|&at| body.starts_at(at)).collect()
                };
                matched.into_iter().for_each(|at| holds[at] = !negated);
                holds
            }
            _ => unreachable!("not an assertion"),
        }
    }

    fn char_at(&self, at: usize) -> Option<char> {
        self.text[at..].chars().next()
    }

    /// Adds `state` to `order`, after all the states that it leads to without taking a character.
    fn sort(&self, state: usize, order: &mut Vec<usize>) {
        if order.contains(&state) {
            return;
        }
        match self.states[state] {
            State::Match | State::Char(..) => {}
            State::Split(first, second) => {
                [first, second].into_iter().for_each(|next| self.sort(next, order))
            }
            State::Assert(_, next) | State::Open(_, next) | State::Close(_, next) => self.sort(next, order),
        }
        order.push(state);
    }

    fn tabulate(&mut self) {
        let mut order = Vec::new();
        (0..self.states.len()).for_each(|state| self.sort(state, &mut order));
        let mut completes = vec![vec![false; self.text.len() + 1]; self.states.len()];
        for at in (0..=self.text.len()).rev().filter(|&at| self.text.is_char_boundary(at)) {
            let char = self.char_at(at);
            for &state in &order {
                completes[state][at] = match self.states[state] {
                    State::Match => true,
                    State::Char(takes, next) => {
                        char.is_some_and(|char| completes[next][at + char.len_utf8()] && takes(char))
                    }
                    State::Assert(ref holds, next) => holds[at] && completes[next][at],
                    State::Split(first, second) => completes[first][at] || completes[second][at],
                    State::Open(_, next) | State::Close(_, next) => completes[next][at],
                };
            }
        }
        self.completes = completes;
    }

    pub fn starts_at(&self, at: usize) -> bool {
        self.completes[self.start][at]
    }

    /// The groups of the first match from `from` on, with the whole match first.
    pub fn captures_at(&self, from: usize) -> Option<Groups> {
        let start = (from..=self.text.len()).find(|&at| self.starts_at(at))?;
        let (mut groups, mut state, mut at) = (vec![None; 1 + self.groups], self.start, start);
        loop {
            state = match self.states[state] {
                State::Match => {
                    groups[0] = Some((start, at));
                    return Some(groups);
                }
                State::Char(_, next) => {
                    at += self.char_at(at).unwrap().len_utf8();
                    next
                }
                State::Split(first, _) if self.completes[first][at] => first,
                State::Split(_, next) | State::Assert(_, next) => next,
                State::Open(number, next) => {
                    groups[number] = Some((at, at));
                    next
                }
                State::Close(number, next) => {
                    groups[number].as_mut().unwrap().1 = at;
                    next
                }
            };
        }
    }

    /// All matches. As in the `regex` crate, an empty one may not touch the one before it.
    pub fn captures_iter(&self) -> Vec<Groups> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.captures_at(at) {
            let (_, end) = groups[0].unwrap();
            if last_end.replace(end) == Some(end) {
                at += 1;
            } else {
                at = end;
                all.push(groups);
            }
        }
        all
    }

    /// The ends of the matches that start from `from` on, or only there. An anchored search stops at its last end.
    pub fn ends(&self, from: usize, anchored: bool) -> Vec<usize> {
        let (mut ends, mut live, mut seen) = (Vec::new(), Vec::new(), vec![usize::MAX; self.states.len()]);
        for at in (from..=self.text.len()).filter(|&at| self.text.is_char_boundary(at)) {
            if at == from || !anchored {
                live.push(self.start);
            } else if live.is_empty() {
                break;
            }
            let mut stepped = Vec::new();
            while let Some(state) = live.pop() {
                if !self.completes[state][at] || std::mem::replace(&mut seen[state], at) == at {
                    continue;
                }
                match self.states[state] {
                    State::Match => ends.push(at),
                    State::Char(_, next) => stepped.push(next),
                    State::Split(first, second) => live.extend([first, second]),
                    State::Assert(_, next) | State::Open(_, next) | State::Close(_, next) => live.push(next),
                }
            }
            live = stepped;
        }
        ends
    }
}
