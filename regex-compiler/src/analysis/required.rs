//! Finds the rarest literal that every match must contain, or one for each branch of an alternation.

use super::frequency::Model;
use super::outline::{Cut, Filler};
use crate::format::PACKED_OFFSETS;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Expr, Lengths};
use crate::{cost, limits};

type Tree = Expr<ByteSet>;

/// The bytes of a literal that count, as in a dictionary's key.
const KEY_BYTES: usize = 8;

/// A cut, and the chance that what follows it stands at an offset of some text.
pub struct Required {
    pub cut: Cut,
    pub chance: f32,
}

/// The chance that `items` begin at an offset, going by their first `depth` bytes.
pub fn chance(items: &[Tree], mut depth: usize) -> f32 {
    let mut all = 1.0;
    for item in items {
        if depth == 0 {
            break;
        }
        if let Expr::Leaf(set) = item {
            (all, depth) = (
                all * Model::Prose.chance(*set).min(cost::COMMONEST_BYTE.max(set.len() as f32 / 64.0)),
                depth - 1,
            );
            continue;
        }
        all *= match item {
            Expr::Alt(branches) => {
                branches.iter().map(|branch| chance(branch.items(), depth)).sum::<f32>().min(1.0)
            }
            Expr::Repeat(sub, count) => {
                chance(sub.items(), depth).powi(count.min.min(depth.div_ceil(2)) as i32)
            }
            _ => chance(item.children(), depth),
        };
        // The spellings of one character differ in length, and the literal goes on after them.
        let Lengths { min, max: Some(max) } = item.steps() else { break };
        if min == 0 || max > min + 2 {
            break;
        }
        depth = depth.saturating_sub(min);
    }
    all
}

/// The best place to cut `items`.
pub fn rarest(items: &[Tree]) -> Required {
    // An inner literal must be clearly rarer than the start, as each hit costs a walk back and some attempts.
    let mut best = (0, None, chance(items, KEY_BYTES).max(cost::NEGLIGIBLE));
    let mut bar = best.2 / cost::INNER_LITERAL;
    for (index, item) in items.iter().enumerate() {
        if bar < cost::NEGLIGIBLE {
            break;
        }
        let begins_literal = index > 0 && !matches!(items[index - 1], Expr::Leaf(set) if set.len() <= 2);
        let here = begins_literal.then(|| (None, chance(&items[index..], KEY_BYTES)));
        let inside = within(item).map(|Required { cut, chance }| (Some(cut), chance));
        for (inner, chance) in here.into_iter().chain(inside) {
            if chance < bar {
                (best, bar) = ((index, inner, chance), chance / 2.0);
            }
        }
    }
    let (index, inner, chance) = best;
    let mut before = Vec::from_iter(items[..index].iter().map(Filler::of));
    let after = match inner {
        Some(cut) => {
            before.extend(cut.before);
            cut.after
        }
        None => Expr::concat(items[index..].iter().take(PACKED_OFFSETS).cloned()),
    };
    if before.len() > limits::GAPS {
        before = vec![merged(&before)];
    }
    Required { cut: Cut { before, after }, chance }
}

/// The best cut inside `item`, unless that is its start.
fn within(item: &Tree) -> Option<Required> {
    let required = match item {
        Expr::Repeat(sub, count) if count.min > 0 => rarest(sub.items()),
        Expr::Alt(branches) => {
            let is_literal = |branch: &Tree| {
                branch
                    .items()
                    .iter()
                    .all(|item| matches!(item, Expr::Leaf(_) | Expr::Alt(_)) && item.leaves() <= 8)
            };
            if branches.iter().all(is_literal) {
                return None;
            }
            let each = Vec::from_iter(branches.iter().map(|branch| rarest(branch.items())));
            let gaps = each.iter().map(|required| merged(&required.cut.before));
            let gap = gaps.reduce(Filler::or)?;
            let chance = each.iter().map(|required| required.chance).sum();
            let after = Expr::Alt(each.into_iter().map(|required| required.cut.after).collect());
            Required { cut: Cut { before: vec![gap], after }, chance }
        }
        _ => return None,
    };
    required.cut.before.iter().any(|gap| gap.lengths.max != Some(0)).then_some(required)
}

fn merged(gaps: &[Filler]) -> Filler {
    gaps.iter().copied().fold(Filler::EMPTY, Filler::then)
}
