//! The members of a set as rules: the least that must match for a member to count as found.

use crate::analysis::outline::Outline;
use crate::automata::PatternId;
use crate::cost;
use crate::syntax::Atom;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Count, Expr};
use crate::tree::look::Look;

type Tree = Expr<Atom>;

/// One alternative of a member, without groups and without what cannot decide whether it matches.
pub struct Rule {
    pub member: PatternId,
    pub expr: Tree,
}

/// The end of the text from which a rule is decided.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Start,
    End,
}

pub fn rules(members: &[&Tree]) -> Vec<Rule> {
    let mut rules = Vec::new();
    for (member, expr) in (0..).map(PatternId).zip(members) {
        let mut work = vec![expr.without_groups()];
        while let Some(expr) = work.pop() {
            match trimmed(expr) {
                Expr::Alt(branches) => work.extend(branches.into_iter().rev()),
                expr => rules.push(Rule { member, expr }),
            }
        }
    }
    rules
}

/// A text holds a match of `.*ab+` exactly if it holds one of `ab`.
fn trimmed(expr: Tree) -> Tree {
    let mut items = expr.into_items();
    for _ in [Anchor::End, Anchor::Start] {
        while items.pop_if(|last| last.is_nullable(false)).is_some() {}
        if let Some(Expr::Repeat(_, count)) = items.last_mut() {
            count.max = Some(count.min);
        }
        items.reverse();
    }
    Expr::concat(items.into_iter().map(|item| match item {
        Expr::Repeat(sub, Count { min: 1, max: Some(1), .. }) => *sub,
        item => item,
    }))
}

impl Rule {
    pub fn anchor(&self) -> Option<Anchor> {
        let at_start = self.expr.is_anchored(Look::START).then_some(Anchor::Start);
        at_start.or_else(|| self.expr.is_anchored(Look::END).then_some(Anchor::End))
    }

    /// About how many times it doubles the states of a DFA that it shares with other rules. A repeat does that if
    /// it takes most bytes and those that follow it too, as the DFA must then remember it while it looks for others.
    pub fn doublings(&self) -> usize {
        let items = self.expr.items();
        let of_item = |(index, item): (usize, &Tree)| {
            let mut sum = 0;
            item.walk(&mut |node| {
                if let Expr::Repeat(sub, count) = node
                    && let Expr::Leaf(atom) = &**sub
                    && let bytes = atom.bytes() & ByteSet::ASCII
                    && bytes.len() >= cost::LOOSE_BYTES
                    && !matches!(items.get(index + 1), Some(Expr::Leaf(next)) if !next.bytes().meets(bytes))
                {
                    sum += count.max.unwrap_or(count.min + 1).min(cost::GAP_DOUBLINGS);
                }
            });
            sum
        };
        // Of the rules that are anchored at the start, few can come as far as their last repeat on one text.
        let last = items.iter().rposition(|item| !matches!(item, Expr::Look(_) | Expr::Around(_)));
        let counted = last.filter(|_| self.anchor() == Some(Anchor::Start)).unwrap_or(items.len());
        items[..counted].iter().enumerate().skip(1).map(of_item).sum()
    }

    /// Its items over bytes, one for each.
    pub fn outlines(&self) -> Vec<Expr<ByteSet>> {
        self.expr.items().iter().map(Outline::tree_of).collect()
    }
}
