//! What other engines allow in brackets.

use super::{Form, Site};

/// An escape that is an assertion outside a class.
pub fn assertion(site: Site<'_>, len: usize) -> Form {
    let letter = &site.rest()[1..2];
    if letter == "b" {
        return site.unsupported(2, r"`\b` in a class, a backspace,", r"write `\x08`");
    }
    let advice = match letter {
        "<" | ">" => format!("write `{letter}` for the character"),
        _ => {
            format!(r"write `{letter}` for the letter, or `(?:[…]|\{letter})` for the class or the assertion")
        }
    };
    site.form(len, "an assertion cannot stand in a class", advice)
}

/// `[\w-x]`, where the site is at the end of the range that is no character.
pub fn range_of_class(site: Site<'_>, len: usize) -> Form {
    let advice = r"write `\-` for the hyphen, which is what the engines that allow this take it for";
    site.form(len, "a class cannot be an end of a range", advice)
}

/// A class that other engines would have closed, as they differ on `]` at its start or on `[` inside it.
pub fn unclosed(site: Site<'_>) -> Option<Form> {
    const NESTED: &str = "unclosed character class, as a `[` inside a class opens another";
    const ESCAPE: &str = r"write `\[` for a bracket";
    if site.in_class() {
        return Some(site.form(1, NESTED, ESCAPE));
    }
    if site.rest().starts_with("[^]") {
        return Some(site.unsupported(3, "JavaScript's `[^]`, any character,", "write `(?s:.)`"));
    }
    if site.rest().starts_with("[]") {
        return Some(site.unsupported(2, "JavaScript's `[]`, which never matches,", r"write `[^\s\S]`"));
    }
    let (mut escaped, members) = (false, site.rest().get(1..site.through(']'))?);
    for (offset, char) in members.char_indices() {
        if char == '[' && !escaped && !members[offset..].starts_with("[:") {
            return Some(Site { start: site.start + 1 + offset, ..site }.form(1, NESTED, ESCAPE));
        }
        escaped = char == '\\' && !escaped;
    }
    None
}
