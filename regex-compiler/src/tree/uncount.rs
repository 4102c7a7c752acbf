//! Drops the upper bounds of long gaps, where a search cannot come as far as they do.
//!
//! A DFA has a state for each count of `.{0,200}`, and so misses the CPU's cache at every step. For `.*` it has one.

use super::expr::{Count, Expr};

/// A pattern that has the matches of another, as far as those of up to `reach` units go.
pub struct Uncounted<Leaf> {
    pub expr: Expr<Leaf>,
    pub reach: usize,
}

/// None if `expr` has no repeat of one leaf with a range of counts that goes up to `least` or beyond.
pub fn uncount<Leaf: Clone>(expr: &Expr<Leaf>, least: usize) -> Option<Uncounted<Leaf>> {
    let mut reach = None::<usize>;
    let expr = expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) | Expr::Around(_) => Some(node.clone()),
        Expr::Repeat(sub, count @ Count { min, max: Some(max), .. })
            if matches!(**sub, Expr::Leaf(_)) && max > min && *max >= least =>
        {
            reach = Some(reach.map_or(*max, |reach| reach.min(*max)));
            Some(Expr::Repeat(sub.clone(), Count { max: None, ..*count }))
        }
        _ => None,
    });
    Some(Uncounted { expr, reach: reach? })
}
