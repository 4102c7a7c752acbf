//! Patterns for engines that turn Unicode on by an option and have no `u` flag.

use regex_syntax::hir::{Class, Hir, HirKind};

pub struct Translation {
    pub pattern: String,
    /// Off wherever that keeps the meaning, since every peer is faster so.
    pub unicode: bool,
}

/// A pattern that mixes both modes may change its meaning. The check of answers then drops the peer.
pub fn translate(pattern: &str) -> Option<Translation> {
    Some(Translation {
        unicode: needs_unicode(&regex_syntax::parse(pattern).ok()?),
        pattern: pattern.replace(r"(?-u:\b)", r"\b").replace("(?-u:", "(?:").replace("(?-u)", ""),
    })
}

fn needs_unicode(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => !literal.0.is_ascii(),
        HirKind::Class(Class::Unicode(class)) => !class.is_ascii(),
        HirKind::Look(_) => hir.properties().look_set().contains_word_unicode(),
        other => other.subs().iter().any(needs_unicode),
    }
}
