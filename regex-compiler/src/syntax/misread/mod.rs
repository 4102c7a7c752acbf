//! Finds the forms that build here, and mean something else to other engines.

mod possessive;
mod recursion;

use regex_syntax::ast::Ast;

use super::forms::{self, Marked};
use crate::{Warning, WarningKind};

/// Whether advice may use look-around, which the algebra refuses in its operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LookAround {
    Allowed,
    Refused,
}

/// The warnings of each pattern, from the left. One that does not parse has none. `possessive` is the option of that name.
pub fn misreadings(patterns: &[&str], look_around: LookAround, possessive: Option<bool>) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (index, pattern) in patterns.iter().enumerate().filter(|(_, pattern)| is_suspect(pattern)) {
        let Ok(Marked { ast, .. }) = forms::parse(pattern, Some(false)) else { continue };
        let reports = [
            (
                WarningKind::RepeatOfRepeat,
                possessive.map_or_else(|| possessive::report(pattern, &ast, look_around), |_| None),
            ),
            (WarningKind::IdleCrlfFlag, recursion::report(pattern, &ast)),
        ];
        for (kind, report) in reports {
            warnings.extend(report.map(|report| Warning { kind, report: report.in_literal(index) }));
        }
    }
    warnings
}

/// Spares most patterns a second parse. With the flag `x`, white space may stand between a repeat and its `+`.
fn is_suspect(pattern: &str) -> bool {
    let may_end_repeat = |char: char| matches!(char, '*' | '+' | '?' | '}') || char.is_whitespace();
    pattern.contains("?R)")
        || pattern.match_indices('+').any(|(at, _)| pattern[..at].ends_with(may_end_repeat))
}

/// Calls `visit` on each node, children first, and so in the order in which they end.
fn walk<'a>(ast: &'a Ast, visit: &mut dyn FnMut(&'a Ast)) {
    match ast {
        Ast::Group(group) => walk(&group.ast, visit),
        Ast::Repetition(repeat) => walk(&repeat.ast, visit),
        Ast::Alternation(alternation) => alternation.asts.iter().for_each(|branch| walk(branch, visit)),
        Ast::Concat(concat) => concat.asts.iter().for_each(|item| walk(item, visit)),
        _ => {}
    }
    visit(ast);
}
