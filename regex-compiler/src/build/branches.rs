//! The groups of a long alternation, by the branch that matched.

use super::rule_set::RuleSet;
use crate::analysis::edges::{Edge, fixed_edges};
use crate::automata::determinize::{DfaBudget, MatchKind};
use crate::format::{Branches, Cells};
use crate::syntax::Atom;
use crate::tree::expr::Expr;
use crate::{Options, Target, Text, limits};

/// None unless there are many branches, none can be empty, and each has its groups at fixed places.
pub fn build(expr: &Expr<Atom>, target: Target) -> Option<Branches> {
    let Expr::Alt(branches) = expr else { return None };
    let suits = branches.len() >= limits::TOKENIZED_VARIANTS && expr.leaves() <= limits::LIST_LEAVES;
    (suits && !expr.is_nullable(true)).then_some(())?;
    let (mut firsts, mut saves) = (vec![0], Vec::new());
    for branch in branches {
        let mut groups = Vec::new();
        branch.walk(&mut |node| {
            if let Expr::Group(group, _) = node {
                groups.push(*group);
            }
        });
        for group in groups {
            for (slot, edge) in group.slots().into_iter().zip(fixed_edges(branch, group)?) {
                saves.extend(match edge {
                    Edge::AfterStart(distance) => [slot, 2 * distance],
                    Edge::BeforeEnd(distance) => [slot, 2 * distance + 1],
                });
            }
        }
        firsts.push(saves.len() / 2);
    }
    let set = RuleSet::new(branches, Text::Str).ok()?;
    let options = Options { target, ..Options::default() };
    let tokenizer =
        set.tokenizer(&set.reduced(set.dfa(MatchKind::LeftmostFirst, DfaBudget::variants)?), &options)?;
    Some(Branches {
        tokenizer,
        count: branches.len(),
        firsts: Cells::new(&firsts),
        saves: Cells::new(&saves),
    })
}
