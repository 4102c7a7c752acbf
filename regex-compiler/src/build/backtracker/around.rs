//! Look-arounds in a backtracker. It takes a look-ahead that is short or never backtracks, and a look-behind whose
//! branches each have one short length.

use super::lookahead::Lookahead;
use super::{Builder, Tree, build_within};
use crate::alphabet::narrow::end_classes;
use crate::format::backtracker::{Placement, Step};
use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Around, Count, Expr};

impl Builder<'_> {
    pub(super) fn around(&mut self, around: &Around<ClassSet>, follow: Lookahead) -> Option<()> {
        let Around { behind, negated, ref body } = *around;
        let units = body.steps();
        let is_short =
            units.max.is_some_and(|max| max <= limits::COMPILED_LOOK_AROUND) && !body.looks_around();
        let placement = match (behind, units.fixed(), body) {
            (false, ..) if is_short => Placement::Near,
            (false, ..) => Placement::Far,
            (true, Some(units), _) if is_short => self.behind(body, units),
            (true, _, Expr::Alt(branches)) => {
                let each = branches
                    .iter()
                    .map(|body| Expr::Around(Box::new(Around { behind, negated, body: body.clone() })));
                return self
                    .tree(&if negated { Expr::concat(each) } else { Expr::Alt(each.collect()) }, follow);
            }
            _ => return None,
        };
        let soonest = (!behind).then(|| soonest(body)).flatten();
        let body = build_within(soonest.as_ref().unwrap_or(body), self.alphabet, self.text, &mut self.size)?;
        // An oracle's DFA reads far only once.
        (!matches!(placement, Placement::Far) || !body.backtracks()).then_some(())?;
        self.step(Step::Around { placement, negated, body })
    }

    fn behind(&self, body: &Tree, units: usize) -> Placement {
        let mut is_wide = false;
        body.walk(&mut |node| {
            is_wide |= matches!(node, Expr::Leaf(classes) if classes.meets(self.alphabet.wide))
        });
        if is_wide { Placement::Chars(units) } else { Placement::Bytes(units) }
    }
}

/// A look-ahead may end anywhere, so `.*[0-9]` can stop at the first digit, and need not run past it and come back.
fn soonest(body: &Tree) -> Option<Tree> {
    let [front @ .., Expr::Repeat(sub, Count { min, max: None, .. }), last @ Expr::Leaf(wanted)] =
        body.items()
    else {
        return None;
    };
    let Expr::Leaf(passed) = **sub else { return None };
    let least = Expr::Leaf(passed).repeat(Count::new(*min, Some(*min)));
    let others = Expr::Leaf(passed & !*wanted).repeat(Count::new(0, None));
    Some(Expr::concat(front.iter().cloned().chain([least, others, last.clone()])))
}

/// A greedy `(?:(?!X)C)*` as `A*(?:(?!X)BA*)*`, where `B` is the part of the class that `X` can begin with, and `A` the
/// rest. So most of the text is passed in runs.
pub(super) fn unrolled(sub: &Tree, count: Count) -> Option<Tree> {
    let ([look @ Expr::Around(around), Expr::Leaf(classes)], Count { min: 0 | 1, max: None, greedy: true }) =
        (sub.items(), count)
    else {
        return None;
    };
    (around.negated && !around.behind).then_some(())?;
    let firsts = end_classes([&around.body].into_iter(), false)?;
    let star = |tree: Tree| tree.repeat(Count { min: 0, ..count });
    let free = star(Expr::Leaf(*classes & !firsts));
    let asked = Expr::concat([look.clone(), Expr::Leaf(*classes & firsts), free.clone()]);
    Some(Expr::concat((count.min == 1).then(|| sub.clone()).into_iter().chain([free, star(asked)])))
}
