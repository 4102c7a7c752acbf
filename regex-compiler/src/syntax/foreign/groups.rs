//! What other engines write after `(?` and `(*`.

use super::{Form, Site};

const RECURSION: &str = "there is no equivalent, as no finite automaton can match any depth of nesting; write out \
    the depths that you need, or count them in code";

const CALL: &str = "write the group's pattern again, inside `(?:…)`, or share it with `piece!`; a group that calls \
    itself has no equivalent";

pub fn backreference(site: Site<'_>, len: usize) -> Form {
    site.unsupported(
        len,
        "this form of a backreference",
        r"write `\1` for the group with that number, or `\k<name>`",
    )
}

pub fn subroutine(site: Site<'_>, len: usize) -> Form {
    site.unsupported(len, "a call of a group", CALL)
}

/// The site is at what the parser took for a flag.
pub fn opener(site: Site<'_>) -> Option<Form> {
    let group = Site { start: site.before().rfind("(?")?, ..site };
    let (inside, whole) = (&group.rest()[2..], group.through(')'));
    let is_number = |text: &str| text.starts_with(|char: char| char.is_ascii_digit());
    let (len, name, advice) = match inside.chars().next()? {
        _ if inside.starts_with("0)") => (whole, "recursion", RECURSION),
        _ if inside.starts_with("P=") => return Some(backreference(group, whole)),
        _ if inside.starts_with('&') || inside.starts_with("P>") => return Some(subroutine(group, whole)),
        _ if is_number(inside.trim_start_matches(['+', '-'])) => return Some(subroutine(group, whole)),
        _ if inside.starts_with("(DEFINE)") => (
            10,
            "`(?(DEFINE)…)`",
            "remove it, name each of its groups with `piece!`, and put the pieces for the calls; \
             the groups after it get lower numbers",
        ),
        '\'' => return quoted_name(group),
        '#' => (
            whole,
            "a comment in `(?#…)`",
            "remove it; with the flag `x`, a comment runs from `#` to the line's end",
        ),

        '|' => (
            3,
            "a branch reset group",
            "`(?:…)` matches the same text, but numbers its groups on through the branches; read the one that took part",
        ),
        '(' if inside.starts_with("(?") => (
            3,
            "a conditional",
            "write `(?:(?=A)B|(?!A)C)` for `(?(?=A)B|C)`, and likewise for another look-around",
        ),
        '(' => (
            whole,
            "a conditional",
            "there is no equivalent in general; write a branch for each case, as in `(?:(<)a>|a)` for `(<)?a(?(1)>)`",
        ),
        '*' => (
            3,
            "a non-atomic look-ahead",
            "write `(?=…)`, which matches the same where no group captures in it",
        ),
        '[' => (
            3,
            "an extended class",
            "write a class, with `&&` for `&`, `--` for `-`, `~~` for `^` and nothing for `+`",
        ),
        '{' | '?' | 'C' => (3, "a call of code", "there is no equivalent; run the code on each match"),
        '^' => (
            3,
            "`(?^)`, which resets the flags,",
            "write `(?-imsx)` for `(?^)`, `(?i-msx)` for `(?^i)`, and so on",
        ),
        _ => return flag(site),
    };
    Some(group.unsupported(len, name, advice))
}

fn flag(site: Site<'_>) -> Option<Form> {
    let (name, advice) = match site.rest().chars().next()? {
        'a' => (
            "Python's flag `a`, for ASCII,",
            "remove it, and write `(?-u:\\w)` for `\\w`, `[[:^word:]]` for `\\W`, and likewise for `\\d`, `\\s` and \
             `\\b`; `(?i)` then folds more than ASCII, unless it is `(?i-u)`",
        ),
        'L' => ("Python's flag `L`, for the locale,", "there is no equivalent; list the bytes in a class"),
        'n' => (
            "the flag `n`, for explicit captures,",
            "remove it, and write `(?:…)` for each group without a name",
        ),
        'J' => (
            "PCRE's flag `J`, for duplicate names,",
            "remove it: groups in different branches of an alternation can share a name",
        ),
        'X' => ("PCRE's flag `X`, for strict escapes,", "remove it: an unknown escape is always an error"),
        'd' => (
            "Java's flag `d`, for Unix lines,",
            r"remove it: only `\n` ends a line, unless the flag `R` is set",
        ),
        'g' => ("the flag `g`, for all matches,", "remove it, and call `find_iter` or `replace_all`"),
        'y' => (
            "JavaScript's flag `y`, for a sticky match,",
            "remove it, and check where the match of `find_at` starts",
        ),
        'x' if site.before().ends_with('x') => (
            "PCRE's flag `xx`",
            "write `x` once: it ignores white space in a class too, and `#` there needs a `\\`",
        ),
        _ => return None,
    };
    Some(site.unsupported(1, name, advice))
}

/// `(?'name'…)`.
fn quoted_name(group: Site<'_>) -> Option<Form> {
    let name = group.rest()[3..].split_once('\'')?.0;
    let len = name.len() + 4;
    if name.contains('-') {
        return Some(balancing(group, len));
    }
    Some(group.unsupported(len, "a group's name in quotes", format!("write `(?<{name}>`")))
}

/// The site is at a character that cannot be in a name.
pub fn name(site: Site<'_>) -> Option<Form> {
    let group = site.back_to('(')?;
    match site.rest().chars().next()? {
        '-' if group.rest().starts_with("(?<") => Some(balancing(group, group.through('>'))),
        '*' if site.before().ends_with("(?<") => Some(group.unsupported(
            4,
            "a non-atomic look-behind",
            "write `(?<=…)`, which matches the same where no group captures in it",
        )),
        _ => None,
    }
}

fn balancing(group: Site<'_>, len: usize) -> Form {
    let advice = "for a plain name, write `_` for the `-`; .NET's balancing group has no equivalent, so count the \
                  nesting in code";
    group.form(len, "a group's name cannot hold `-`, and balancing groups are not supported", advice)
}

/// The site is at a repeat's operator that has nothing to repeat.
pub fn before_repeat(site: Site<'_>) -> Option<Form> {
    if let Some(before) = site.before().strip_suffix("(?R)") {
        return Some(Site { start: before.len(), ..site }.unsupported(4, "recursion", RECURSION));
    }
    let group = Site { start: site.before().strip_suffix('(')?.len(), ..site };
    if group.rest().starts_with("(?)") {
        return Some(group.unsupported(3, "an empty list of flags", "remove it"));
    }
    verb(group)
}

/// PCRE's `(*VERB)`, and its `(*name:…)` groups.
fn verb(group: Site<'_>) -> Option<Form> {
    let inside = group.rest().strip_prefix("(*")?;
    let word = &inside[..inside.find([')', ':', '='])?];
    let advice = match word {
        "F" | "FAIL" => r"write `[^\s\S]`, which never matches",
        "UTF" | "UTF8" | "UCP" => "remove it: Unicode mode is on, unless `(?-u)` turns it off",
        "LF" => r"remove it: only `\n` ends a line, unless the flag `R` is set",
        "ANYCRLF" => {
            r"`(?R)` makes `\r`, `\n` and `\r\n` end a line too, but `^` and `$` never match inside `\r\n`"
        }
        "CR" | "CRLF" | "ANY" | "NUL" => {
            "there is no equivalent; write out the line ends in place of `^`, `$` and `.`"
        }
        "pla" | "positive_lookahead" => "write `(?=…)`",
        "nla" | "negative_lookahead" => "write `(?!…)`",
        "plb" | "positive_lookbehind" => "write `(?<=…)`",
        "nlb" | "negative_lookbehind" => "write `(?<!…)`",
        "atomic" => "write `(?>…)`",
        "SKIP" => {
            "there is no equivalent; for `A(*SKIP)(*FAIL)|B`, search for `A|(B)` and drop the matches without the group"
        }
        "ACCEPT" | "COMMIT" | "PRUNE" | "THEN" => {
            "there is no equivalent, as it steers a backtracking search"
        }
        "MARK" | "" if inside[word.len()..].starts_with(':') => {
            "there is no equivalent; put an empty group there, and ask whether it took part"
        }
        "NO_JIT" | "NO_AUTO_POSSESS" | "NO_DOTSTAR_ANCHOR" | "NO_START_OPT" | "LIMIT_DEPTH"
        | "LIMIT_HEAP" | "LIMIT_MATCH" | "LIMIT_RECURSION" => "remove it: it tunes PCRE's own search",
        "NOTEMPTY" | "NOTEMPTY_ATSTART" | "BSR_ANYCRLF" | "BSR_UNICODE" | "sr" | "script_run" | "asr"
        | "atomic_script_run" => "there is no equivalent",
        _ => return None,
    };
    let (len, is_whole) = (3 + word.len(), inside[word.len()..].starts_with(')'));
    Some(group.unsupported(len, &format!("PCRE's `(*{word}{})`", if is_whole { "" } else { "…" }), advice))
}
