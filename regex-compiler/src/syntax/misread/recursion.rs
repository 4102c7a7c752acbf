//! `(?R)` at the end of a branch: recursion in other engines, and the flag for CRLF lines here.

use regex_syntax::ast::{Ast, Flag, FlagsItemKind, Span};

use super::walk;
use crate::{Error, Subject};

pub fn report(pattern: &str, ast: &Ast) -> Option<Error> {
    let mut found = Vec::from_iter(in_branches(ast));
    walk(ast, &mut |node| {
        if let Ast::Group(group) = node {
            found.extend(in_branches(&group.ast));
        }
    });
    let (span, is_last) = found.into_iter().min_by_key(|(span, _)| span.start.offset)?;
    // A flag holds to the end of its group, through the branches after its own.
    let keep = if is_last { "remove it" } else { "move it to the start of the next branch" };
    let cause =
        "`(?R)` sets the flag for CRLF lines here, with nothing after it in its branch, and does not recurse";
    let advice = format!(
        "{keep} to keep this meaning\n\
         recursion has no equivalent; write out the depths that you need, or count them in code"
    );
    Some(
        Error::new(Subject::Literal(0), cause).at(pattern, span.start.offset..span.end.offset).advise(advice),
    )
}

/// The first `(?R)` that ends a branch of a group's body, and whether that branch is the last.
fn in_branches(body: &Ast) -> Option<(Span, bool)> {
    let branches =
        if let Ast::Alternation(alternation) = body { &alternation.asts } else { std::slice::from_ref(body) };
    branches.iter().enumerate().find_map(|(index, branch)| {
        let last = if let Ast::Concat(concat) = branch { concat.asts.last()? } else { branch };
        let Ast::Flags(set) = last else { return None };
        let is_crlf = matches!(&set.flags.items[..], [item] if item.kind == FlagsItemKind::Flag(Flag::CRLF));
        is_crlf.then_some((set.span, index + 1 == branches.len()))
    })
}
