//! Translates a pattern to re2c's syntax.
//!
//! The meaning can change: classes become ASCII, lazy repeats become greedy, and re2c prefers the longest
//! match. Where that changes an answer, the check of answers drops the peer.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// A pattern, as regular expressions that never match a newline.
pub struct Rule {
    /// Without its groups.
    pub plain: String,
    /// With the s-tags `t2` and `t3` around group 1, `t4` and `t5` around group 2, and so on.
    pub tagged: String,
    /// Counting group 0.
    pub groups: usize,
    /// Whether it began with `^`.
    pub at_start: bool,
    /// Whether it ended with `$`.
    pub at_end: bool,
    /// Whether it matches the empty string at the start of any line.
    pub always_matches: bool,
}

impl Rule {
    /// The error says what the pattern has that re2c cannot be given.
    pub fn new(pattern: &str) -> Result<Self, &'static str> {
        let hir = regex_syntax::parse(pattern).map_err(|_| "syntax that `regex` refuses")?;
        let mut parts = match hir.kind() {
            HirKind::Concat(parts) => &parts[..],
            _ => std::slice::from_ref(&hir),
        };
        let look = |part: Option<&Hir>| match part?.kind() {
            HirKind::Look(look) => Some(*look),
            _ => None,
        };
        let at_start = matches!(look(parts.first()), Some(Look::Start | Look::StartLF));
        parts = &parts[usize::from(at_start)..];
        let at_end = matches!(look(parts.last()), Some(Look::End | Look::EndLF));
        parts = &parts[..parts.len() - usize::from(at_end)];
        let body = Hir::concat(parts.to_vec());
        Ok(Self {
            plain: expression(&body, false)?,
            tagged: expression(&body, true)?,
            groups: last_group(&body) + 1,
            at_start,
            at_end,
            always_matches: !at_end && body.properties().minimum_len() == Some(0),
        })
    }
}

fn last_group(hir: &Hir) -> usize {
    let own = if let HirKind::Capture(group) = hir.kind() { group.index as usize } else { 0 };
    hir.kind().subs().iter().map(last_group).fold(own, usize::max)
}

fn expression(hir: &Hir, tags: bool) -> Result<String, &'static str> {
    let join = |parts: &[Hir], between: &str| {
        let parts: Result<Vec<_>, &'static str> = parts.iter().map(|part| expression(part, tags)).collect();
        parts.map(|parts| format!("({})", parts.join(between)))
    };
    Ok(match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Look(_) => return Err("an assertion other than an outer `^` or `$`"),
        HirKind::Literal(literal) if literal.0.contains(&b'\n') => {
            return Err("a newline, which is the sentinel");
        }
        HirKind::Literal(literal) => format!("\"{}\"", String::from_iter(literal.0.iter().map(escape))),
        HirKind::Class(class) => {
            let bytes = String::from_iter(bytes_of(class).iter().filter(|&&byte| byte != b'\n').map(escape));
            (!bytes.is_empty()).then(|| format!("[{bytes}]")).ok_or("a class with no ASCII member")?
        }
        HirKind::Repetition(repeat) => {
            let max = repeat.max.map_or(String::new(), |max| max.to_string());
            format!("({}){{{},{max}}}", expression(&repeat.sub, tags)?, repeat.min)
        }
        HirKind::Capture(group) if tags => {
            let start = 2 * group.index;
            format!("(@t{start} {} @t{})", expression(&group.sub, tags)?, start + 1)
        }
        HirKind::Capture(group) => expression(&group.sub, tags)?,
        HirKind::Concat(parts) => join(parts, " ")?,
        HirKind::Alternation(branches) => join(branches, " | ")?,
    })
}

/// A class's ASCII members. One that was negated, such as `[^;]` or `\S`, also has every other byte.
fn bytes_of(class: &Class) -> Vec<u8> {
    match class {
        Class::Bytes(class) => class.iter().flat_map(|range| range.start()..=range.end()).collect(),
        Class::Unicode(class) => {
            let has = |c: char| class.iter().any(|range| (range.start()..=range.end()).contains(&c));
            (0..=u8::MAX).filter(|&byte| has(if byte.is_ascii() { byte.into() } else { char::MAX })).collect()
        }
    }
}

fn escape(byte: &u8) -> String {
    format!("\\x{byte:02x}")
}
