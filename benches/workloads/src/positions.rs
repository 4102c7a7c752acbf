//! The size of a pattern.

use regex_syntax::hir::{Hir, HirKind};

/// How many characters and classes a pattern has once its counted repeats are written out.
/// `None` if it does not parse.
pub fn positions(pattern: &str) -> Option<usize> {
    Some(count(&regex_syntax::parse(pattern).ok()?))
}

fn count(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().count(),
        HirKind::Class(_) => 1,
        HirKind::Repetition(repeat) => {
            count(&repeat.sub).saturating_mul(repeat.max.unwrap_or(repeat.min.max(1)) as usize)
        }
        other => other.subs().iter().map(count).fold(0, usize::saturating_add),
    }
}
