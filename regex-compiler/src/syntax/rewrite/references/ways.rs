//! Lists the ways through a group, each with one string, in order of preference.

use super::{Expander, Failure, Held, string_of};
use crate::limits;
use crate::syntax::rewrite::atomic::rewrite_alone;
use crate::syntax::rewrite::strings::{Symbol, class_size};
use crate::syntax::rewrite::{Tree, Unit, unrolled};
use crate::tree::expr::{Count, Expr, GroupId, Part};

/// The most cases that a character has.
const CASES: usize = 4;

#[derive(Clone)]
pub struct Way {
    /// They match nothing but its string, in any case that no reference tells apart.
    pub items: Vec<Tree>,
    string: Vec<Symbol>,
    /// What the groups hold after it.
    pub held: Held,
}

impl Way {
    pub fn new(held: Held) -> Self {
        Self { items: Vec::new(), string: Vec::new(), held }
    }
}

impl Expander<'_> {
    /// Each of `ways`, continued by each way through `tree`.
    pub(super) fn ways(&mut self, tree: &Tree, ways: Vec<Way>) -> Result<Vec<Way>, Failure> {
        let mut all = Vec::<Way>::new();
        for way in ways {
            for longer in self.deeper(|this| this.continued(tree, way))? {
                self.work.charge(all.len() / 8 + longer.items.len() / 8 + 1)?;
                if !all.iter().any(|earlier| earlier.string == longer.string && earlier.items == longer.items)
                {
                    all.push(longer);
                }
                if all.len() > limits::REFERENCED_STRINGS {
                    return Err(Failure::Strings(all.len() as f64));
                }
            }
        }
        Ok(all)
    }

    fn continued(&mut self, tree: &Tree, mut way: Way) -> Result<Vec<Way>, Failure> {
        match tree {
            Expr::Leaf(Unit::Atom(atom)) if class_size(atom) > CASES * limits::REFERENCED_STRINGS => {
                Err(Failure::Strings(0.0))
            }
            Expr::Leaf(Unit::Atom(atom)) => {
                let with = |(class, symbol)| {
                    let mut way = way.clone();
                    way.items.push(Expr::Leaf(Unit::Atom(class)));
                    way.string.push(symbol);
                    way
                };
                Ok(self.folding.partition(atom).into_iter().map(with).collect())
            }
            Expr::Leaf(Unit::Reference(reference, folding)) => {
                self.ways(&string_of(reference, *folding, &way.held)?, vec![way])
            }
            Expr::Leaf(Unit::Atomic(_)) => {
                let expanded = self.alone(tree, &way.held)?;
                let plain = rewrite_alone(&expanded, self.work)?;
                self.ways(&plain, vec![way])
            }
            Expr::Concat(items) => items.iter().try_fold(vec![way], |ways, item| self.ways(item, ways)),
            Expr::Alt(branches) => {
                let each = branches.iter().map(|branch| self.ways(branch, vec![way.clone()]));
                Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
            }
            Expr::Repeat(_, Count { max: None, .. }) => Err(Failure::Strings(f64::INFINITY)),
            Expr::Repeat(sub, count @ Count { min: 0, max: Some(max), .. })
                if *max <= limits::REFERENCED_STRINGS =>
            {
                self.ways(&unrolled(sub, *count), vec![way])
            }
            Expr::Repeat(_, Count { min: 0, .. }) => Err(Failure::Strings(0.0)),
            Expr::Repeat(sub, Count { min, max: Some(max), greedy }) => {
                let ways = (0..*min).try_fold(vec![way], |ways, _| self.ways(sub, ways))?;
                self.ways(
                    &Tree::clone(sub).repeat(Count { min: 0, max: Some(max - min), greedy: *greedy }),
                    ways,
                )
            }
            Expr::Group(group @ GroupId { number, part: Part::Whole }, sub) => {
                let enclosed = |mut inner: Way| {
                    inner.held.insert(*number, Some(inner.string.as_slice().into()));
                    let item = Expr::Group(*group, Box::new(Expr::concat(inner.items)));
                    Way {
                        items: [&way.items[..], &[item]].concat(),
                        string: [&way.string[..], &inner.string].concat(),
                        held: inner.held,
                    }
                };
                Ok(self.ways(sub, vec![Way::new(way.held.clone())])?.into_iter().map(enclosed).collect())
            }
            Expr::Look(_) | Expr::Around(_) | Expr::Group(..) => {
                if let Some(&group) = self.uses(tree)?.sets.first() {
                    return Err(self.tangled(group).into());
                }
                way.items.push(self.alone(tree, &way.held)?);
                Ok(vec![way])
            }
        }
    }
}
