//! What follows a place in a pattern, and whether two ways on from there can match at the same offset.

use super::{Tree, Unit};
use crate::syntax::{Atom, CharSet};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Count, Expr};
use crate::tree::look::{Look, Sort};

/// How many characters of two ways are compared, and how deep and how long that may go. Past any, they may overlap.
const CHARACTERS: usize = 8;
const DEPTH: usize = 400;
const STEPS: usize = 2000;

/// The rest of a pattern, as a list on the stack.
#[derive(Clone, Copy)]
pub enum Rest<'a> {
    /// The search is over once it comes here.
    Accepts,
    /// Anything may follow, and may fail.
    Unknown,
    Items(&'a [Tree], &'a Self),
    /// Further rounds of a repeat.
    Rounds(&'a Tree, Count, &'a Self),
    /// The end of an atomic group.
    GroupEnd(&'a Self),
}

impl Rest<'_> {
    /// Whether it matches at any offset.
    pub fn is_certain(&self) -> bool {
        match self {
            Self::Accepts => true,
            Self::Unknown => false,
            Self::Items(items, rest) => {
                items.iter().all(|item| is_nullable(item, false)) && rest.is_certain()
            }
            Self::Rounds(sub, count, rest) => {
                (count.min == 0 || is_nullable(sub, false)) && rest.is_certain()
            }
            Self::GroupEnd(rest) => rest.is_certain(),
        }
    }

    /// Its part up to the end of the atomic group, without a tail that always matches.
    pub fn within_group(&self) -> Vec<Tree> {
        let (rest, rounds) = match self {
            Self::Items(_, rest) => (rest, None),
            Self::Rounds(sub, count, rest) => (rest, Some([Tree::clone(sub).repeat(*count)])),
            _ => return Vec::new(),
        };
        let mut items =
            if let Self::Items(items, _) = self { *items } else { rounds.as_slice().as_flattened() };
        let later = rest.within_group();
        while let (true, [others @ .., last]) = (later.is_empty(), items)
            && is_nullable(last, false)
        {
            items = others;
        }
        [items, &later].concat()
    }
}

/// As [`Expr::is_nullable`].
pub fn is_nullable(tree: &Tree, looks: bool) -> bool {
    match tree {
        Expr::Leaf(Unit::Atomic(body)) => is_nullable(body, looks),
        Expr::Leaf(_) => false,
        Expr::Look(_) | Expr::Around(_) => looks,
        Expr::Alt(branches) => branches.iter().any(|branch| is_nullable(branch, looks)),
        Expr::Repeat(_, Count { min: 0, .. }) => true,
        _ => tree.children().iter().all(|child| is_nullable(child, looks)),
    }
}

/// How a way can begin.
#[derive(Clone, Copy)]
enum Head<'a> {
    Anyhow,
    AtTheEnd,
    Unit(&'a Atom, &'a Rest<'a>),
}

/// Compares two ways character by character. It takes assertions to hold, but for those that tell what comes next.
pub struct Comparison<'a> {
    /// A class that both ways may begin with and yet not overlap, as they then go on alike.
    pub joint: Option<&'a Atom>,
    pub steps: usize,
}

type Visit<'v, 'c> = &'v mut dyn FnMut(&mut Comparison<'c>, Head<'_>, usize) -> bool;

impl<'c> Comparison<'c> {
    /// False only if `later` fails wherever `earlier` matches up to the end of its atomic group.
    pub fn may_overlap(&mut self, earlier: &Rest<'_>, later: &Rest<'_>) -> bool {
        self.overlaps(earlier, later, 0, 0)
    }

    fn overlaps(&mut self, earlier: &Rest<'_>, later: &Rest<'_>, passed: usize, depth: usize) -> bool {
        self.any_head(earlier, true, depth, &mut |this, first, depth| {
            this.any_head(later, false, depth, &mut |this, second, depth| match (first, second) {
                (Head::Anyhow, _) | (_, Head::Anyhow) | (Head::AtTheEnd, Head::AtTheEnd) => true,
                (Head::AtTheEnd, _) | (_, Head::AtTheEnd) => false,
                (_, Head::Unit(second, _))
                    if passed == 0 && this.joint.is_some_and(|joint| std::ptr::eq(joint, second)) =>
                {
                    false
                }
                (Head::Unit(first, earlier), Head::Unit(second, later)) => match meet(first, second) {
                    None => true,
                    Some(meet) => {
                        meet && (passed == CHARACTERS || this.overlaps(earlier, later, passed + 1, depth))
                    }
                },
            })
        })
    }

    /// Whether `visit` holds of some head of `rest`. With `in_group`, that ends with its atomic group.
    fn any_head(&mut self, rest: &Rest<'_>, in_group: bool, depth: usize, visit: Visit<'_, 'c>) -> bool {
        self.steps += 1;
        if depth > DEPTH || self.steps > STEPS {
            return true;
        }
        let depth = depth + 1;
        let (item, after) = match *rest {
            Rest::Items([item, others @ ..], after) => (item, &Rest::Items(others, after)),
            Rest::Items([], after) => return self.any_head(after, in_group, depth, visit),
            Rest::GroupEnd(after) if !in_group => return self.any_head(after, in_group, depth, visit),
            Rest::Rounds(sub, count, after) => {
                let more = Rest::Rounds(sub, Count { min: 0, ..count }, after);
                let round =
                    Rest::Items(std::slice::from_ref(sub), if count.max == Some(1) { after } else { &more });
                return self.any_head(&round, in_group, depth, visit)
                    || count.min == 0 && self.any_head(after, in_group, depth, visit);
            }
            _ => return visit(self, Head::Anyhow, depth),
        };
        let one = |tree| Rest::Items(std::slice::from_ref(tree), after);
        let inner = match item {
            Expr::Leaf(Unit::Atom(atom)) => return visit(self, Head::Unit(atom, after), depth),
            Expr::Leaf(Unit::Reference(..)) => Rest::Unknown,
            Expr::Leaf(Unit::Atomic(sub)) | Expr::Group(_, sub) => one(sub),
            Expr::Look(look) if ends_a_line(*look) => {
                let breaks = Atom::Byte(ByteSet::of(b'\n') | ByteSet::of(b'\r'));
                return visit(self, Head::AtTheEnd, depth)
                    || *look != Look::END && visit(self, Head::Unit(&breaks, &Rest::Unknown), depth);
            }
            Expr::Around(around) if !around.behind && !around.negated => {
                Rest::Items(std::slice::from_ref(&around.body), &Rest::Unknown)
            }
            Expr::Look(_) | Expr::Around(_) => *after,
            Expr::Concat(items) => Rest::Items(items, after),
            Expr::Alt(branches) => {
                return branches.iter().any(|branch| self.any_head(&one(branch), in_group, depth, visit));
            }
            Expr::Repeat(sub, count) => Rest::Rounds(sub, *count, after),
        };
        self.any_head(&inner, in_group, depth, visit)
    }
}

/// Whether it holds only before a line break or the end of the text.
fn ends_a_line(look: Look) -> bool {
    let others = [Sort::AsciiWord, Sort::Word, Sort::Other, Sort::Invalid];
    others.iter().all(|ahead| look.0 & Look::END.0 << ahead.kind().0 == 0)
}

/// Whether two classes share a member. None if one has bytes that may begin a character of the other.
fn meet(first: &Atom, second: &Atom) -> Option<bool> {
    match (first, second) {
        (Atom::Byte(first), Atom::Byte(second)) => Some(first.meets(*second)),
        (Atom::Byte(bytes), Atom::Chars(ascii, _)) | (Atom::Chars(ascii, _), Atom::Byte(bytes)) => {
            (!bytes.meets(!ByteSet::ASCII)).then(|| bytes.meets(*ascii))
        }
        (Atom::Chars(first, CharSet(own)), Atom::Chars(second, CharSet(others))) => {
            let is_met = |&(low, high): &(char, char)| {
                others.get(others.partition_point(|other| other.1 < low)).is_some_and(|other| other.0 <= high)
            };
            Some(first.meets(*second) || own.iter().any(is_met))
        }
        _ => None,
    }
}
