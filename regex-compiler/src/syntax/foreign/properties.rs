//! The names in `\p{…}` that only other engines know. A class may nest here, so each equivalent serves inside one too.

use super::{Form, Site, blocks};

/// The members of Java's `\p{java…}`, by the rest of the name.
const JAVA: &[(&str, &str)] = &[
    ("Alphabetic", r"\p{Alphabetic}"),
    ("Defined", r"\P{Cn}"),
    ("Digit", r"\p{Nd}"),
    ("ISOControl", r"\p{Cc}"),
    ("IdentifierIgnorable", r"\x00-\x08\x0E-\x1B\x7F-\x9F\p{Cf}"),
    ("Ideographic", r"\p{Ideographic}"),
    ("JavaIdentifierPart", r"\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\x00-\x08\x0E-\x1B\x7F-\x9F\p{Cf}"),
    ("JavaIdentifierStart", r"\p{L}\p{Nl}\p{Sc}\p{Pc}"),
    ("Letter", r"\p{L}"),
    ("LetterOrDigit", r"\p{L}\p{Nd}"),
    ("LowerCase", r"\p{Lowercase}"),
    ("Mirrored", r"\p{Bidi_Mirrored}"),
    ("SpaceChar", r"\p{Z}"),
    ("TitleCase", r"\p{Lt}"),
    ("UnicodeIdentifierPart", r"\p{ID_Continue}\u2E2F\x00-\x08\x0E-\x1B\x7F-\x9F\p{Cf}"),
    ("UnicodeIdentifierStart", r"\p{ID_Start}\u2E2F"),
    ("UpperCase", r"\p{Uppercase}"),
    ("Whitespace", r"\t-\r\x1C-\x1F[\p{Z}--[\xA0\u2007\u202F]]"),
];

/// The members of PCRE's own properties, and of Java's that are named like categories.
const OTHERS: &[(&str, &str)] = &[
    ("L&", r"\p{Lu}\p{Ll}\p{Lt}"),
    ("Xan", r"\p{L}\p{N}"),
    ("Xps", r"\s\x{180E}"),
    ("Xsp", r"\s\x{180E}"),
    ("Xuc", r"$@\x60\xA0-\x{10FFFF}"),
    ("L1", r"\x00-\xFF"),
    ("LD", r"\p{L}\p{Nd}"),
    ("all", r"\s\S"),
];

/// The POSIX names that are no Unicode property, and their members where Java goes by Unicode.
const POSIX: &[(&str, &str)] = &[
    ("Alnum", r"\p{Alphabetic}\p{Nd}"),
    ("Blank", r"\t\p{Zs}"),
    ("Graph", r"[^\p{Z}\p{Cc}\p{Cn}]"),
    ("Print", r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]"),
    ("XDigit", r"\p{Nd}\p{Hex_Digit}"),
];

pub fn unknown(site: Site<'_>, len: usize) -> Option<Form> {
    let text = &site.rest()[..len];
    let (negated, name) = (text.starts_with(r"\P"), text.get(2..)?.strip_prefix('{')?.strip_suffix('}')?);
    let class = |members: &str| format!("`[{}{members}]`", if negated { "^" } else { "" });
    let find =
        |table: &[(&str, &'static str)], name: &str| table.iter().find(|row| row.0 == name).map(|row| row.1);
    let refuse = |what: &str, advice: String| Some(site.unsupported(len, what, advice));

    if let Some(name) = name.strip_prefix('^') {
        let letter = if negated { 'p' } else { 'P' };
        return refuse("a property negated with `^`", format!(r"write `\{letter}{{{name}}}`"));
    }
    if let Some(members) = name.strip_prefix("java").and_then(|name| find(JAVA, name)) {
        return refuse(&format!("Java's property `{name}`"), format!("write {}", class(members)));
    }
    if let Some(members) = find(OTHERS, name) {
        return refuse(&format!("the property `{name}`"), format!("write {}", class(members)));
    }
    if let Some(members) = find(POSIX, name) {
        let (ascii, unicode) = (class(&format!("[:{}:]", name.to_lowercase())), class(members));
        let advice = format!("write {ascii} as in Java, or {unicode} as with its `UNICODE_CHARACTER_CLASS`");
        return refuse(&format!("the POSIX property `{name}`"), advice);
    }
    if let Some(members) = name.strip_prefix("Is").and_then(|name| find(POSIX, name)) {
        return refuse(&format!("Java's property `{name}`"), format!("write {}", class(members)));
    }
    match name {
        "Word" | "IsWord" => return refuse("the property `Word`", format!("write {}", class(r"\w"))),
        "Xwd" => {
            let (old, new) = (class(r"\p{L}\p{N}_"), class(r"\p{L}\p{N}\p{Mn}\p{Pc}"));
            return refuse("the property `Xwd`", format!("write {new}, or {old} as in PCRE before 10.43"));
        }
        "Cs" | "Surrogate" => {
            return refuse(
                "the category of surrogates",
                "there is no equivalent, as UTF-8 has none".to_owned(),
            );
        }
        _ => {}
    }
    let prefixes = ["In", "Is", "blk=", "block=", "Block=", "Blk="];
    let (prefix, block) = prefixes.iter().find_map(|prefix| Some((*prefix, name.strip_prefix(prefix)?)))?;
    let advice = match blocks::range(block) {
        Some((first, last)) => format!("write {}", class(&format!(r"\x{{{first}}}-\x{{{last}}}"))),
        None if block.contains("Surrogates") => {
            "there is no equivalent, as UTF-8 has no surrogates".to_owned()
        }
        // Java writes a script or a property after `Is` too, so this may be a slip in one of those.
        None if prefix == "Is" || block.starts_with(char::is_lowercase) && prefix == "In" => return None,
        None => {
            r"write the block's range, as in `[\x{0370}-\x{03FF}]`; the script of that name has other members"
                .to_owned()
        }
    };
    refuse("a Unicode block", advice)
}
