//! A backslash and a letter that mean something only to other engines.

use super::{Form, Site, characters, groups, hex};

/// What `\h` matches in PCRE and Java. Unicode has moved U+180E out of `Zs`, and they have kept it.
const HORIZONTAL: &str = r"\t\p{Zs}\x{180E}";

/// What `\v` matches in PCRE and Java.
const VERTICAL: &str = r"\n-\r\x85\u2028\u2029";

/// The most bytes of quoted text that the advice spells out.
const SHOWN_QUOTE: usize = 200;

pub fn unrecognized(site: Site<'_>) -> Option<Form> {
    let letter = site.rest().chars().nth(1)?;
    let len = 1 + letter.len_utf8();
    let known = anywhere(site, letter).or_else(|| outside_class(site, letter).filter(|_| !site.in_class()));
    Some(known.unwrap_or_else(|| {
        let itself = literal(&site.rest()[1..len]);
        let advice =
            format!(r"write `{itself}` for the character alone, or `\\{itself}` for a backslash before it");
        site.form(len, "unrecognized escape sequence", advice)
    }))
}

/// The escapes that mean the same inside a class. A class may nest here, so their equivalents do too.
fn anywhere(site: Site<'_>, letter: char) -> Option<Form> {
    let (name, advice) = match letter {
        'Q' => return Some(quotation(site)),
        'c' => return characters::control(site),
        'o' => return characters::braced_octal(site),
        'N' => return characters::named(site),
        'E' => (r"`\E`, the end of a quotation,", r"remove it: PCRE ignores one without a `\Q`".to_owned()),
        'e' => (r"`\e`, the escape character,", r"write `\x1B`".to_owned()),
        'h' => (
            r"`\h`, horizontal white space,",
            format!(
                "write `[{HORIZONTAL}]` as in PCRE and Java, or `[[:xdigit:]]` for Ruby's hexadecimal digit"
            ),
        ),
        'H' => (
            r"`\H`, anything but horizontal white space,",
            format!("write `[^{HORIZONTAL}]` as in PCRE and Java, or `[[:^xdigit:]]` as in Ruby"),
        ),
        'V' => (r"`\V`, anything but vertical white space,", format!("write `[^{VERTICAL}]`")),
        _ => return None,
    };
    Some(site.unsupported(2, name, advice))
}

fn outside_class(site: Site<'_>, letter: char) -> Option<Form> {
    let (name, advice) = match letter {
        'g' if site.rest()[2..].starts_with(['<', '\'']) => return Some(groups::subroutine(site, 2)),
        'g' | 'k' => return Some(groups::backreference(site, 2)),
        'Z' => (
            r"`\Z`, the end of the text,",
            "write `\\z` as in Python, or `(?=\\n?\\z)` as in PCRE and .NET, where it matches before a last `\\n` too\n\
             Java's is `(?=(?:\\r\\n|(?<!\\r)\\n|[\\r\\x85\\u2028\\u2029])?\\z)`",
        ),
        'R' => (
            r"`\R`, a line break,",
            "write `(?:\\r\\n|\\r(?!\\n)|[\\n\\x0B\\f\\x85\\u2028\\u2029])` as in PCRE\n\
             Java's is `(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])`, which may also take the `\\r` of `\\r\\n` alone",
        ),
        'N' => (r"`\N`, anything but a line feed,", r"write `[^\n]`"),
        'K' => (
            r"`\K`, which moves the start of the match,",
            "there is no equivalent; remove it, put what follows in a group, and read that group in place of the match",
        ),
        'G' => (
            r"`\G`, the end of the previous match,",
            "there is no equivalent; remove it, and stop at the first match that does not start where the last ended",
        ),
        'X' => (
            r"`\X`, a grapheme cluster,",
            "there is no short equivalent; `(?:\\P{M}\\p{M}*)` takes a character with its accents, but splits `\\r\\n`, \
             flags, joined emoji and Hangul jamo",
        ),
        'C' => (r"`\C`, one byte,", "write `(?s-u:.)`, in `static_regex::bytes::regex!`"),
        _ => return None,
    };
    Some(site.unsupported(2, name, advice))
}

/// `\Q…\E`. Without its `\E`, it reaches to the end of the pattern.
fn quotation(site: Site<'_>) -> Form {
    let inside = &site.rest()[2..];
    let (text, closer) = inside.find(r"\E").map_or((inside, 0), |end| (&inside[..end], 2));
    let advice = match text.len() {
        0 => "remove it, as it quotes nothing".to_owned(),
        1..=SHOWN_QUOTE => format!("write `{}`", literal(text)),
        _ => r"put a `\` before each of `\.+*?()|[]{}^$#&-~` and each space in its text".to_owned(),
    };
    site.unsupported(2 + text.len() + closer, r"quoting with `\Q…\E`", advice)
}

/// A pattern for exactly `text`, inside a class or outside, and with the flag `x` too.
fn literal(text: &str) -> String {
    let one = |char: char| match char {
        ' ' => r"\ ".to_owned(),
        _ if char.is_whitespace() || char.is_control() => hex(char.into()),
        _ if regex_syntax::is_meta_character(char) => format!(r"\{char}"),
        _ => char.to_string(),
    };
    text.chars().map(one).collect()
}

/// Java's `\b{g}` and Perl's like it.
pub fn boundary(site: Site<'_>) -> Option<Form> {
    let len = site.through('}');
    let name = match &site.rest()[..len] {
        r"\b{g}" | r"\b{gcb}" => "a boundary between grapheme clusters",
        r"\b{wb}" | r"\b{sb}" | r"\b{lb}" => "a boundary of Unicode's text segmentation",
        _ => return None,
    };
    Some(site.unsupported(len, name, "there is no equivalent; segment the text in code"))
}
