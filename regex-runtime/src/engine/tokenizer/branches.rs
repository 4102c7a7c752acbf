//! The groups of a long alternation such as `(if)|(else)|([a-z]+)|…`, from the branch that the tokenizer names.

use super::Token;
use crate::context::{Outcome, Search};
use crate::engine::Anchored;
use crate::format::Branches;

impl Anchored for Branches {
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Outcome {
        let (token, read_to) = self.tokenizer.token(search.visible(), at);
        let Some(Token { rule, span }) = token.filter(|token| usize::from(token.rule.0) < self.count) else {
            return Outcome::Fail(read_to);
        };
        let branch = usize::from(rule.0);
        for save in self.firsts.get(branch)..self.firsts.get(branch + 1) {
            let edge = self.saves.get(2 * save + 1);
            if let Some(slot) = slots.get_mut(self.saves.get(2 * save)) {
                *slot = if edge & 1 == 0 { span.start + edge / 2 } else { span.end.saturating_sub(edge / 2) };
            }
        }
        Outcome::Match(span.end)
    }
}
