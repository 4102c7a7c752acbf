//! Gets look-around past `regex-syntax`, which refuses it but tells where.
//!
//! Each opener is overwritten with that of a plain group of the same length, so every offset in an error still holds.
//! In the syntax tree that group then becomes a capture with a number that no real one can have.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ErrorKind, GroupKind};

use super::Atom;
use super::diagnose::diagnose;
use crate::tree::expr::{Around, Expr};
use crate::tree::look::Look;
use crate::{Error, Subject, limits};

const FIRST_RESERVED: u32 = u32::MAX - 3;

/// Whether the capture with this number stands for a look-behind, and for a negated one. None for a real one.
pub fn kind_of(number: u32) -> Option<(bool, bool)> {
    number.checked_sub(FIRST_RESERVED).map(|kind| (kind & 2 != 0, kind & 1 != 0))
}

/// Takes `(?=\s|$)` apart into `(?:(?=\s)|$)`, whose branches are ordinary assertions. Any other look-around stays whole.
pub fn lower(around: Around<Atom>) -> Expr<Atom> {
    let Around { behind, negated, body } = &around;
    let one = |branch: &Expr<Atom>| match branch {
        Expr::Look(look) if !negated => Some(Expr::Look(*look)),
        Expr::Look(look) => Some(Expr::Look(Look(!look.0))),
        Expr::Leaf(_) => {
            Some(Expr::Around(Box::new(Around { behind: *behind, negated: *negated, body: branch.clone() })))
        }
        _ => None,
    };
    let branches = if let Expr::Alt(branches) = body { &branches[..] } else { std::slice::from_ref(body) };
    match branches.iter().map(one).collect::<Option<Vec<_>>>() {
        Some(each) if *negated => Expr::concat(each),
        Some(each) => Expr::alt(each),
        None => Expr::Around(Box::new(around)),
    }
}

/// The syntax tree, and whether it has a look-around.
pub fn parse(pattern: &str) -> Result<(Ast, bool), Error> {
    let (mut rewritten, mut openers) = (pattern.to_owned(), Vec::new());
    loop {
        let error = match ParserBuilder::new().nest_limit(limits::NESTING).build().parse(&rewritten) {
            Ok(mut ast) if !openers.is_empty() => {
                return mark(pattern, &mut ast, &openers, false).map(|()| (ast, true));
            }
            Ok(ast) => return Ok((ast, false)),
            Err(error) => error,
        };
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        let opener = rewritten.get(start..end).filter(|_| *error.kind() == ErrorKind::UnsupportedLookAround);
        let Some(opener) = opener else { return Err(diagnose(pattern, &error.into())) };
        if openers.len() == limits::LOOK_AROUNDS {
            let cause = format!("the pattern is past the limit of {} look-arounds", limits::LOOK_AROUNDS);
            return Err(Error::new(Subject::Literal(0), cause).advise("split it into several patterns"));
        }
        let (behind, negated) = (opener[..opener.len() - 1].ends_with('<'), opener.ends_with('!'));
        let plain = if behind { "u:" } else { ":" };
        rewritten.replace_range(end - plain.len()..end, plain);
        openers.push((start, FIRST_RESERVED + 2 * u32::from(behind) + u32::from(negated)));
    }
}

/// Gives the group at each of `openers` its reserved number, which also drops the flag that it was written with.
fn mark(pattern: &str, ast: &mut Ast, openers: &[(usize, u32)], mut inside: bool) -> Result<(), Error> {
    let children = match ast {
        Ast::Group(group) => {
            let start = group.span.start.offset;
            if inside && group.is_capturing() {
                let error = Error::new(Subject::Literal(0), "a group cannot capture inside a look-around");
                return Err(error
                    .at(pattern, start..group.span.end.offset)
                    .advise("write `(?:…)`; the groups after it get lower numbers"));
            }
            if let Ok(place) = openers.binary_search_by_key(&start, |opener| opener.0) {
                (group.kind, inside) = (GroupKind::CaptureIndex(openers[place].1), true);
            }
            std::slice::from_mut(&mut *group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => return Ok(()),
    };
    children.iter_mut().try_for_each(|child| mark(pattern, child, openers, inside))
}
