//! Gets look-around past `regex-syntax`, which refuses it but tells where.
//!
//! Each opener is overwritten with that of a plain group of the same length, so every offset in an error still holds.
//! In the syntax tree that group then becomes a capture with a number that no real one can have.

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind};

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
    openers.extend(plain_openers(pattern).into_iter().map(|opener| overwrite(&mut rewritten, opener)));
    loop {
        if openers.len() > limits::LOOK_AROUNDS {
            let cause = format!("the pattern is past the limit of {} look-arounds", limits::LOOK_AROUNDS);
            return Err(Error::new(Subject::Literal(0), cause).advise("split it into several patterns"));
        }
        let error = match syntax_tree(&rewritten) {
            Ok(mut ast) if !openers.is_empty() => {
                openers.sort_unstable();
                return mark(pattern, &mut ast, &openers, false).map(|()| (ast, true));
            }
            Ok(ast) => return Ok((ast, false)),
            Err(error) => error,
        };
        if *error.kind() != ErrorKind::UnsupportedLookAround {
            return Err(diagnose(pattern, &(*error).into()));
        }
        openers.push(overwrite(&mut rewritten, error.span().start.offset..error.span().end.offset));
    }
}

fn syntax_tree(pattern: &str) -> Result<Ast, Box<ast::Error>> {
    ParserBuilder::new().nest_limit(limits::NESTING).build().parse(pattern).map_err(Box::new)
}

/// Makes `opener` that of a plain group. Gives its start and its reserved number.
fn overwrite(pattern: &mut String, opener: Range<usize>) -> (usize, u32) {
    let text = &pattern[opener.clone()];
    let (behind, negated) = (text[..text.len() - 1].ends_with('<'), text.ends_with('!'));
    let plain = if behind { "u:" } else { ":" };
    pattern.replace_range(opener.end - plain.len()..opener.end, plain);
    (opener.start, FIRST_RESERVED + 2 * u32::from(behind) + u32::from(negated))
}

/// The openers that are written without spaces, found with one parse for all. Whatever looks like one is overwritten,
/// and the tree tells which were not escaped, in a class or in a comment. If that parse fails, none are found.
fn plain_openers(pattern: &str) -> Vec<Range<usize>> {
    let opener = |(start, _)| {
        let text =
            ["(?=", "(?!", "(?<=", "(?<!"].into_iter().find(|text| pattern[start..].starts_with(text))?;
        Some(start..start + text.len())
    };
    let mut openers = Vec::from_iter(pattern.match_indices("(?").filter_map(opener));
    if openers.is_empty() {
        return openers;
    }
    let mut rewritten = pattern.to_owned();
    for opener in &openers {
        overwrite(&mut rewritten, opener.clone());
    }
    let mut starts = Vec::new();
    if let Ok(mut ast) = syntax_tree(&rewritten) {
        group_starts(&mut ast, &mut starts);
    }
    openers.retain(|opener| starts.binary_search(&opener.start).is_ok());
    openers
}

/// Adds the offset of each group, in ascending order.
fn group_starts(ast: &mut Ast, starts: &mut Vec<usize>) {
    if let Ast::Group(group) = ast {
        starts.push(group.span.start.offset);
    }
    children(ast).iter_mut().for_each(|child| group_starts(child, starts));
}

pub fn children(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_mut(&mut *group.ast),
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}

/// The alternation of `branches`. Neighbours that each look far in one direction become one look-around, as a DFA's
/// questions double with each oracle that it may ask at an offset.
pub fn joined(mut branches: Vec<Expr<Atom>>) -> Expr<Atom> {
    let looks_far = |around: &Around<Atom>| !around.negated && !matches!(around.body, Expr::Leaf(_));
    branches.dedup_by(|later, earlier| match (earlier, later) {
        (Expr::Around(first), Expr::Around(second))
            if looks_far(first) && looks_far(second) && first.behind == second.behind =>
        {
            let bodies = [&mut first.body, &mut second.body].map(|body| std::mem::replace(body, Expr::EMPTY));
            let each = bodies
                .into_iter()
                .flat_map(|body| if let Expr::Alt(each) = body { each } else { vec![body] });
            first.body = Expr::Alt(each.collect());
            true
        }
        _ => false,
    });
    Expr::alt(branches)
}

/// Gives the group at each of `openers` its reserved number, which also drops the flag that it was written with.
fn mark(pattern: &str, ast: &mut Ast, openers: &[(usize, u32)], mut inside: bool) -> Result<(), Error> {
    if let Ast::Group(group) = ast {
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
    }
    children(ast).iter_mut().try_for_each(|child| mark(pattern, child, openers, inside))
}

#[cfg(test)]
mod tests {
    use super::plain_openers;

    #[test]
    fn one_parse_tells_openers_from_text_like_them() {
        assert_eq!(plain_openers("(?=a)\\(?=[(?!](?<!b)(?x)#(?<=\n"), [0..3, 14..18]);
    }
}
