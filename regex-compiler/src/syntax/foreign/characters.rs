//! Other engines' ways to write one character: in octal, as a control letter, by name, and in UTF-16.

use std::ops::RangeInclusive;

use super::{Form, Site, groups, hex, leading_digits};

const HIGH_SURROGATES: RangeInclusive<u32> = 0xD800..=0xDBFF;
const LOW_SURROGATES: RangeInclusive<u32> = 0xDC00..=0xDFFF;

/// A backslash and digits, which is an octal escape or a backreference.
pub fn digits(site: Site<'_>) -> Form {
    let after = &site.rest()[1..];
    let (octal, decimal) = (leading_digits(after, 8, 3), leading_digits(after, 10, usize::MAX));
    let may_refer = !after.starts_with('0') && !site.in_class();
    let Ok(code) = u32::from_str_radix(octal, 8) else {
        if may_refer {
            return groups::backreference(site, 1 + decimal.len());
        }
        return site.form(
            2,
            "unrecognized escape sequence",
            format!("write `{}` for the digit", &after[..1]),
        );
    };
    if may_refer && octal.len() == 1 {
        return groups::backreference(site, 1 + decimal.len());
    }
    let mut advice = format!("write `{}`", hex(code));
    if code > 0xFF {
        advice += " as in PCRE";
    }
    if may_refer {
        advice += &format!(" for the character; the pattern has no group {decimal} to refer to");
    }
    // Java takes three digits after the zero, and the others two.
    let in_java = leading_digits(after, 8, 4);
    if after.starts_with('0')
        && in_java.len() == 4
        && let Ok(code @ ..=0xFF) = u32::from_str_radix(in_java, 8)
    {
        advice += &format!(r"; Java reads all of `\{in_java}` as `{}`", hex(code));
    }
    site.unsupported(1 + octal.len(), "an octal escape", advice)
}

/// `\o{33}`.
pub fn braced_octal(site: Site<'_>) -> Option<Form> {
    let digits = braced(site)?;
    let char = char::from_u32(u32::from_str_radix(digits, 8).ok()?)?;
    Some(site.unsupported(digits.len() + 4, "an octal escape", format!("write `{}`", hex(char.into()))))
}

/// `\cA`.
pub fn control(site: Site<'_>) -> Option<Form> {
    let letter = site.rest().as_bytes().get(2).copied().filter(u8::is_ascii_graphic)?;
    let escape = |letter: u8| hex(u32::from(letter ^ 0x40));
    let mut advice = format!("write `{}`", escape(letter.to_ascii_uppercase()));
    if letter.is_ascii_lowercase() {
        advice +=
            &format!(", or `{}` as in Java, which does not take the letter as a capital", escape(letter));
    }
    Some(site.unsupported(3, r"a control character written with `\c`", advice))
}

/// `\N{U+1F600}` and `\N{EM DASH}`, but not `\N{3}`, which is a repeat.
pub fn named(site: Site<'_>) -> Option<Form> {
    let name = braced(site).filter(|name| name.starts_with(char::is_alphabetic))?;
    let code = name.strip_prefix("U+").and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let advice = match code.and_then(char::from_u32) {
        Some(char) => format!("write `{}`", hex(char.into())),
        None => r"write its number, as in `\x{2014}` for `\N{EM DASH}`".to_owned(),
    };
    Some(site.unsupported(name.len() + 4, r"a character written with `\N{…}`", advice))
}

/// What stands in the braces after an escape of one ASCII letter.
fn braced(site: Site<'_>) -> Option<&str> {
    Some(site.rest()[2..].strip_prefix('{')?.split_once('}')?.0)
}

/// PCRE's `\xA`. The site is just past it.
pub fn short_hex(site: Site<'_>) -> Option<Form> {
    let start = site.before().rfind('\\')?;
    let digit = site.before()[start..].strip_prefix(r"\x").filter(|digit| digit.len() == 1)?;
    let advice = format!("write `{}` as in PCRE", hex(u32::from_str_radix(digit, 16).ok()?));
    Some(Site { start, ..site }.unsupported(3, "a hexadecimal escape of one digit", advice))
}

/// An escape of half a character in UTF-16, with the other half if that follows.
pub fn surrogate(site: Site<'_>) -> Option<Form> {
    const PAIR: &str = "a surrogate pair of UTF-16";
    const EVERY_PAIR: &str = r"[\uD800-\uDBFF][\uDC00-\uDFFF]";
    let (first, rest) = code_unit(site.rest())?;
    if let Some(class) = site.back_to('[')
        && class.start + 1 == site.start
        && class.rest().get(..EVERY_PAIR.len()).is_some_and(|text| text.eq_ignore_ascii_case(EVERY_PAIR))
    {
        return Some(class.unsupported(EVERY_PAIR.len(), PAIR, r"write `[\x{10000}-\x{10FFFF}]`"));
    }
    let joined = |low: u32| {
        let is_pair = HIGH_SURROGATES.contains(&first) && LOW_SURROGATES.contains(&low);
        is_pair.then(|| hex(0x1_0000 + ((first & 0x3FF) << 10 | low & 0x3FF)))
    };
    let len = |after: &str| site.rest().len() - after.len();
    if let Some((low, after)) = code_unit(rest)
        && let Some(char) = joined(low)
    {
        let caveat = "; .NET, and JavaScript without its flag `u`, take each half alone in a class or before a \
                      repeat, which has no equivalent";
        let splits = site.in_class() || after.starts_with(['*', '+', '?', '{']);
        let advice = format!("write `{char}`{}", if splits { caveat } else { "" });
        return Some(site.unsupported(len(after), PAIR, advice));
    }
    if let Some((from, to, after)) = unit_range(rest)
        && let (Some(from), Some(to), false) = (joined(from), joined(to), site.in_class())
    {
        return Some(site.unsupported(len(after), PAIR, format!("write `[{from}-{to}]`")));
    }
    let advice = "there is no equivalent, as UTF-8 has none; `[\\x{10000}-\\x{10FFFF}]` matches each whole \
                  character that UTF-16 writes as a pair";
    Some(site.unsupported(len(rest), "a lone surrogate of UTF-16", advice))
}

/// The value of a leading `\uXXXX`, and the text after it.
fn code_unit(text: &str) -> Option<(u32, &str)> {
    let (digits, rest) = text.strip_prefix(r"\u")?.split_at_checked(4)?;
    Some((u32::from_str_radix(digits, 16).ok()?, rest))
}

/// The ends of a leading `[\uXXXX-\uXXXX]`, and the text after it.
fn unit_range(text: &str) -> Option<(u32, u32, &str)> {
    let (from, rest) = code_unit(text.strip_prefix('[')?)?;
    let (to, rest) = code_unit(rest.strip_prefix('-')?)?;
    Some((from, to, rest.strip_prefix(']')?))
}
