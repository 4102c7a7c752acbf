//! What one unit of look-ahead tells about the rest of a pattern.

use crate::alphabet::Contexts;
use crate::format::Kind;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;

#[derive(Clone, Copy)]
pub struct Lookahead {
    /// The classes before which the rest may match.
    pub classes: ClassSet,
    /// Whether it may match at the end of the text.
    pub at_end: bool,
    /// Whether it matches whatever comes.
    pub certain: bool,
}

impl Lookahead {
    pub const NOTHING: Self = Self { classes: ClassSet::EMPTY, at_end: false, certain: false };

    pub fn or(self, other: Self) -> Self {
        Self {
            classes: self.classes | other.classes,
            at_end: self.at_end || other.at_end,
            certain: self.certain || other.certain,
        }
    }

    /// The same for `tree` followed by this rest.
    pub fn after(self, tree: &Expr<ClassSet>, contexts: &Contexts) -> Self {
        match tree {
            Expr::Leaf(classes) => Self { classes: *classes, ..Self::NOTHING },
            Expr::Around(around) if !around.behind && !around.negated => {
                let body = Self { classes: !ClassSet::EMPTY, at_end: true, certain: true }
                    .after(&around.body, contexts);
                Self {
                    classes: self.classes & body.classes,
                    at_end: self.at_end && body.at_end,
                    certain: false,
                }
            }
            Expr::Around(_) => Self { certain: false, ..self },
            Expr::Look(look) => {
                let kinds =
                    (0..contexts.behinds as u8).fold(0, |kinds, behind| kinds | look.row(Kind(behind)));
                let classes = self.classes & contexts.classes(|sides| sides.ahead, kinds);
                Self { classes, at_end: self.at_end && kinds & 1 != 0, certain: false }
            }
            Expr::Concat(items) => items.iter().rev().fold(self, |rest, item| rest.after(item, contexts)),
            Expr::Alt(branches) => {
                branches.iter().fold(Self::NOTHING, |any, branch| any.or(self.after(branch, contexts)))
            }
            Expr::Group(_, sub) => self.after(sub, contexts),
            Expr::Repeat(sub, count) if count.min == 0 => self.or(self.after(sub, contexts)),
            Expr::Repeat(sub, _) => self.after(sub, contexts),
        }
    }
}
