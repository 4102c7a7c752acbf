//! From the DFA of a lexer's rules to code that writes the winning rule to its one slot.
//!
//! The code takes the common tokens, and fails on two kinds, which it leaves to the table: one that must back up to an
//! earlier match, and one in which a character beyond ASCII must be looked up.

use super::states;
use crate::alphabet::Alphabet;
use crate::automata::PatternId;
use crate::automata::rules::RuleDfa;
use crate::format::backtracker::BlockId;
use crate::format::coded::{ByteSet, CodedDfa, Place, State, Then, Way};
use crate::format::{ClassId, Form};
use crate::{Text, limits};

struct Builder<'a> {
    rules: RuleDfa<'a>,
    /// The rule of a unit that begins no token. It is rare, so code may as well fail on it.
    stray: PatternId,
    /// By the DFA's state.
    blocks: Vec<BlockId>,
}

/// None if the automaton does not suit.
pub fn build(rules: RuleDfa<'_>, stray: PatternId, alphabet: &Alphabet, text: Text) -> Option<CodedDfa> {
    let dfa = rules.dfa;
    if alphabet.form == Form::Mixed || dfa.states() > limits::CODED_TOKEN_STATES {
        return None;
    }
    let mut starts = Vec::from_iter(dfa.starts.iter().map(|&start| start as usize));
    if starts.iter().all(|&start| start == starts[0]) {
        starts.truncate(1);
    }
    let successors = |state| dfa.row(state).iter().map(|&next| next as usize);
    let order = states::reverse_postorder(dfa.states(), &starts, successors);
    let mut builder = Builder { rules, stray, blocks: vec![BlockId(0); dfa.states()] };
    (0..).zip(&order).for_each(|(block, &state)| builder.blocks[state] = BlockId(block));

    let mut states = Vec::from_iter(order.iter().map(|&state| builder.state(state, alphabet, text)));
    states::finish(&mut states, alphabet, text, true);
    let starts = starts.iter().map(|&start| builder.blocks[start]).collect();
    let code = CodedDfa { starts, states, slots: 1, locals: 0, falls_back: false };
    let joins = code.entries().into_iter().filter(|&entries| entries != 1).count();
    (joins <= limits::CODED_TOKEN_JOINS).then_some(code)
}

fn only(then: Then) -> Way {
    Way { copies: Vec::new(), then }
}

/// The way out with a token of `winner`.
fn exit(winner: Option<PatternId>) -> Way {
    match winner {
        Some(rule) => {
            Way { copies: vec![(Place::Slot(0), Place::Rule(rule.0 as usize))], then: Then::Accept }
        }
        None => only(Then::Stop),
    }
}

impl Builder<'_> {
    fn way(&self, state: usize, class: ClassId) -> Way {
        match self.rules.dfa.row(state)[usize::from(class.0)] {
            0 => exit(self.rules.winner(state, class.0.into())),
            next => only(Then::Goto(self.blocks[next as usize])),
        }
    }

    /// A loop that `state` leads to and ends like, as the state of `whi` does that of a name. It can decide all but
    /// the next letters of keywords.
    fn default_of(&self, state: usize) -> Option<usize> {
        let RuleDfa { dfa, .. } = self.rules;
        let loops = |state: usize| dfa.row(state).contains(&(state as u32));
        let winner = |state: usize| self.rules.winner_at_end(state).filter(|&rule| rule != self.stray);
        let later = dfa.row(state).iter().map(|&next| next as usize);
        let mut later = later.filter(|&next| next != 0 && self.blocks[next] > self.blocks[state]);
        if loops(state) || !dfa.accepts_at_end(state) {
            return None;
        }
        later.find(|&next| winner(next) == winner(state) && loops(next))
    }

    fn state(&self, state: usize, alphabet: &Alphabet, text: Text) -> State {
        let default = self.default_of(state);
        let defer = |default: usize| only(Then::Defer(self.blocks[default]));
        let does_for = |other: Way, own: &Way| {
            other == *own || other.then == Then::Stop && *own == exit(Some(self.stray))
        };
        let way_of = |class| match (self.way(state, class), default) {
            (way, Some(default)) if does_for(self.way(default, class), &way) => defer(default),
            (way, _) => way,
        };
        let at_end = default.map_or_else(|| exit(self.rules.winner_at_end(state)), defer);
        let mut state = states::by_bytes(alphabet, text, way_of, at_end);
        if !std::mem::take(&mut state.classes).is_empty() {
            state.bytes.push((!ByteSet::ASCII, only(Then::Stop)));
        }
        state
    }
}
