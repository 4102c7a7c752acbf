//! The oracle for what the `regex` crate has no method for: a plain simulation of its own automaton.

use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::syntax;

pub struct EndsOracle {
    nfa: NFA,
    utf8: bool,
}

impl EndsOracle {
    pub fn new(pattern: &str, utf8: bool) -> Self {
        let mut compiler = NFA::compiler();
        compiler.syntax(syntax::Config::new().utf8(utf8)).configure(NFA::config().utf8(false));
        Self { nfa: compiler.build(pattern).unwrap(), utf8 }
    }

    /// The ends of the matches that start from `from` on, or only there.
    pub fn ends(&self, text: &[u8], from: usize, anchored: bool) -> Vec<usize> {
        let mut inside = vec![false; text.len() + 1];
        let mut offset = 0;
        for chunk in text.utf8_chunks().filter(|_| self.utf8) {
            for (at, char) in chunk.valid().char_indices() {
                inside[offset + at + 1..offset + at + char.len_utf8()].fill(true);
            }
            offset += chunk.valid().len() + chunk.invalid().len();
        }
        let (mut ends, mut stack, mut seen) =
            (Vec::new(), Vec::new(), vec![usize::MAX; self.nfa.states().len()]);
        for (at, &inside) in inside.iter().enumerate().skip(from) {
            let mut next = Vec::new();
            stack.extend((at == from || !anchored).then_some(self.nfa.start_anchored()));
            while let Some(id) = stack.pop() {
                match self.nfa.state(id) {
                    _ if std::mem::replace(&mut seen[id.as_usize()], at) == at => {}
                    State::ByteRange { trans } => next.extend(trans.matches(text, at).then_some(trans.next)),
                    State::Sparse(sparse) => next.extend(sparse.matches(text, at)),
                    State::Dense(dense) => next.extend(dense.matches(text, at)),
                    State::Look { look, next } => {
                        stack.extend(self.nfa.look_matcher().matches(*look, text, at).then_some(*next))
                    }
                    State::Union { alternates } => stack.extend(alternates.iter()),
                    State::BinaryUnion { alt1, alt2 } => stack.extend([alt1, alt2]),
                    State::Capture { next, .. } => stack.push(*next),
                    State::Match { .. } => ends.extend((!inside).then_some(at)),
                    State::Fail => {}
                }
            }
            stack = next;
        }
        ends
    }

    pub fn is_full_match(&self, text: &[u8]) -> bool {
        self.ends(text, 0, true).last() == Some(&text.len())
    }
}
