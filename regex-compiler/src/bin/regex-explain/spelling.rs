//! Classes, assertions and sets of positions, as text.

use std::ops::Range;

use regex_syntax::hir;
use static_regex_compiler::Text;
use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::automata::glushkov::Position;
use static_regex_compiler::format::{ClassId, Form};
use static_regex_compiler::tree::bitset::{ByteSet, ClassSet};
use static_regex_compiler::tree::look::Look;

/// How many ranges of a class are written. `\w` has hundreds.
const RANGES: usize = 8;

pub fn list<'a>(positions: impl ExactSizeIterator<Item = &'a Position>, limit: usize) -> String {
    let hidden = positions.len().saturating_sub(limit);
    let mut members = Vec::from_iter(positions.take(limit).map(|position| position.0.to_string()));
    members.extend((hidden > 0).then(|| format!("… {hidden} more")));
    format!("{{{}}}", members.join(","))
}

pub fn assertion(look: Look) -> &'static str {
    use hir::Look as L;
    let spellings = [
        (L::Start, "^"),
        (L::End, "$"),
        (L::StartLF, "(?m:^)"),
        (L::EndLF, "(?m:$)"),
        (L::StartCRLF, "(?mR:^)"),
        (L::EndCRLF, "(?mR:$)"),
        (L::WordUnicode, r"\b"),
        (L::WordUnicodeNegate, r"\B"),
        (L::WordStartUnicode, r"\b{start}"),
        (L::WordEndUnicode, r"\b{end}"),
        (L::WordStartHalfUnicode, r"\b{start-half}"),
        (L::WordEndHalfUnicode, r"\b{end-half}"),
        (L::WordAscii, r"(?-u:\b)"),
        (L::WordAsciiNegate, r"(?-u:\B)"),
        (L::WordStartAscii, r"(?-u:\b{start})"),
        (L::WordEndAscii, r"(?-u:\b{end})"),
        (L::WordStartHalfAscii, r"(?-u:\b{start-half})"),
        (L::WordEndHalfAscii, r"(?-u:\b{end-half})"),
    ];
    spellings.into_iter().find(|&(known, _)| Look::of(known) == look).map_or("(assertion)", |(_, text)| text)
}

/// A byte, or in [`Form::Chars`] a code point, as a pattern would have it.
pub fn unit(code: u32, form: Form) -> String {
    match char::from_u32(code).filter(|char| char.is_ascii() || form == Form::Chars) {
        Some(char @ ('\t' | '\n' | '\r')) => char.escape_default().to_string(),
        Some(char) if regex_syntax::is_meta_character(char) => format!("\\{char}"),
        Some(char) if char.is_ascii_graphic() || char.is_alphanumeric() => char.to_string(),
        _ if code < 0x100 => format!("\\x{code:02X}"),
        _ => format!("\\x{{{code:X}}}"),
    }
}

/// A class in the syntax of patterns, negated if it has both the lowest unit and the highest.
fn ranges(mut ranges: Vec<Range<u32>>, form: Form) -> String {
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|next, before| {
        let touch = before.end == next.start;
        before.end = if touch { next.end } else { before.end };
        touch
    });
    let end = if form == Form::Chars { char::MAX as u32 + 1 } else { 0x100 };
    let (open, ranges) = match &ranges[..] {
        [] => return "nothing".to_owned(),
        [only] if only.len() == 1 => return unit(only.start, form),
        [only] if *only == (0..end) => return "any".to_owned(),
        [first, .., last] if first.start == 0 && last.end == end => {
            ("[^", ranges.windows(2).map(|pair| pair[0].end..pair[1].start).collect())
        }
        _ => ("[", ranges),
    };
    let range = |range: &Range<u32>| match range.len() {
        1 | 2 => range.clone().map(|code| unit(code, form)).collect(),
        _ => format!("{}-{}", unit(range.start, form), unit(range.end - 1, form)),
    };
    let shown: String = ranges.iter().take(RANGES).map(range).collect();
    format!("{open}{shown}{}]", if ranges.len() > RANGES { "…" } else { "" })
}

fn of_bytes(bytes: ByteSet) -> Vec<Range<u32>> {
    bytes.ranges().into_iter().map(|[first, last]| first.into()..u32::from(last) + 1).collect()
}

fn of_chars(alphabet: &Alphabet, classes: ClassSet) -> Vec<Range<u32>> {
    classes.iter().flat_map(|class| alphabet.chars_of(class)).collect()
}

pub fn classes(alphabet: &Alphabet, classes: ClassSet, text: Text) -> String {
    match alphabet.form {
        Form::Bytes => ranges(of_bytes(alphabet.bytes_of(classes)), Form::Bytes),
        Form::Mixed => mixed(alphabet, classes),
        Form::Chars => {
            let members = [of_bytes(alphabet.bytes_of(classes)), of_chars(alphabet, classes)].concat();
            let invalid = alphabet.invalid.iter().any(|&class| classes.contains(class));
            match members.is_empty() {
                true if invalid => "invalid UTF-8".to_owned(),
                false if invalid && text == Text::Bytes => ranges(members, Form::Chars) + " or invalid UTF-8",
                _ => ranges(members, Form::Chars),
            }
        }
    }
}

/// In a mixed alphabet each block of bytes has a row of classes, and the place in the row tells of
/// the character that a byte ends or begins.
fn mixed(alphabet: &Alphabet, classes: ClassSet) -> String {
    let heads: ClassSet = alphabet.bytes.iter().copied().collect();
    let head = |class: ClassId| heads.iter().take_while(|&head| head <= class).last().unwrap_or(class);
    let rows: ClassSet = classes.iter().map(head).collect();
    let bytes = alphabet.bytes_of(rows);
    let spelled = ranges(of_bytes(bytes), Form::Bytes);
    if alphabet.all().iter().all(|class| classes.contains(class) || !rows.contains(head(class))) {
        return spelled;
    }
    let places: ClassSet = classes.iter().map(|class| ClassId(class.0 - head(class).0)).collect();
    if bytes.meets(ByteSet::CONTINUATIONS) {
        let chars = of_chars(alphabet, places);
        let invalid = alphabet.invalid.iter().any(|&class| places.contains(class));
        let mut ended = Vec::from_iter((!chars.is_empty()).then(|| ranges(chars, Form::Chars)));
        ended.extend(invalid.then(|| "no character".to_owned()));
        return format!("{spelled} ending {}", ended.join(" or "));
    }
    let begun = (0..).map(ClassId).zip(["no character", "a character outside \\w", "a character of \\w"]);
    let begun = Vec::from_iter(begun.filter(|&(place, _)| places.contains(place)).map(|(_, what)| what));
    format!("{spelled} beginning {}", begun.join(" or "))
}

/// Rows with their columns aligned, each indented and ending in a newline.
pub fn columns<const N: usize>(rows: &[[String; N]]) -> String {
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.chars().count()));
        format!("  {}\n", Vec::from_iter(cells).join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
