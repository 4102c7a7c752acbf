//! Seeded patterns, and texts in which they match now and then.

use regex_syntax::hir::{Class, Hir, HirKind};
use static_regex_compiler::Text;

pub struct Random(pub fastrand::Rng);

const CHARS: &[&str] = &[
    "a", "b", "c", "a", "b", "A", "x", "0", "_", " ", "-", "\n", "\r", "é", "я", "Я", "ſ", "中", "한", "क",
    "—", "😀",
];
const CLASSES: &[&str] = &[
    ".",
    "(?s:.)",
    "[ab]",
    "[^a]",
    "[a-c]",
    "[^b\n]",
    r"\w",
    r"\W",
    r"\d",
    r"\s",
    r"\S",
    "[а-я]",
    r"\p{L}",
    "[aé中]",
    r"(?-u:\w)",
    "(?i:s)",
    "(?i:я)",
    "(?i:a)",
    "[0-9a-fx_]",
    "[^\\s\\S]",
];
const LOOKS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\<)",
    r"(?-u:\b{end-half})",
];
const RAW: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[\x80-\xBF])", "(?-u:.)", "(?-u:[^a])", r"(?-u:\xC3)"];
const REPEATS: &[&str] = &["*", "+", "?", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{3,7}", "{5}"];
const INVALID: &[&[u8]] =
    &[b"\xFF", b"\x80", b"\xC3", b"\xE4\xB8", b"\xED\xA0\x80", b"\xE0\x80\x80", b"\xC0\xAF", b"\xF0\x9F"];

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)))
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.0.usize(..items.len())]
    }

    pub fn pattern(&mut self, text: Text) -> String {
        let (before, after) =
            self.pick(&[("", ""), ("", ""), ("", ""), ("", ""), ("^", ""), ("^", "$"), ("", "$")]);
        let depth = self.0.usize(1..4);
        // Half the patterns keep to ASCII, which takes other paths.
        let ascii = self.0.bool();
        format!("{before}(?:{}){after}", self.sequence(depth, ascii, text))
    }

    fn sequence(&mut self, depth: usize, ascii: bool, text: Text) -> String {
        (0..self.pick(&[0, 1, 1, 2, 2, 2, 3, 3, 4, 5])).map(|_| self.item(depth, ascii, text)).collect()
    }

    fn item(&mut self, depth: usize, ascii: bool, text: Text) -> String {
        let chars = if ascii { &CHARS[..13] } else { CHARS };
        let atom = match self.0.usize(..20) {
            0..5 if depth > 1 => {
                let branches: Vec<_> = (0..self.pick(&[1, 1, 2, 2, 3, 5]))
                    .map(|_| self.sequence(depth - 1, ascii, text))
                    .collect();
                format!("({}{})", self.pick(&["", "?:"]), branches.join("|"))
            }
            5..9 if ascii => self
                .pick(&["[ab]", "[a-c]", "[0-9a-fx_]", r"(?-u:\w)", r"(?-u:\s)", "(?i:a)", "[ -~]"])
                .to_owned(),
            5..9 => self.pick(CLASSES).to_owned(),
            9 | 10 => format!("(?{}:{})", if ascii { "-u" } else { "u" }, self.pick(LOOKS)),
            11 if text == Text::Bytes => self.pick(RAW).to_owned(),
            12..15 => return (0..self.0.usize(2..7)).map(|_| self.pick(chars)).collect(),
            _ => self.pick(chars).to_owned(),
        };
        match self.0.usize(..10) {
            0..3 => atom + self.pick(REPEATS),
            3 => atom + self.pick(REPEATS) + "?",
            _ => atom,
        }
    }

    /// About `len` bytes of noise, matches and broken matches.
    pub fn text(&mut self, pattern: &str, text: Text, len: usize) -> Vec<u8> {
        let hir = regex_syntax::ParserBuilder::new().utf8(text == Text::Str).build().parse(pattern).unwrap();
        let noise = self.pick(&[&CHARS[..3], &CHARS[..13], &CHARS[6..11], CHARS, &CHARS[13..18]]);
        let (rarity, invalid) = (self.pick(&[1, 2, 4, 30, 400]), text == Text::Bytes && self.0.bool());
        let mut bytes = Vec::new();
        while bytes.len() < len {
            if self.0.usize(..rarity) == 0 {
                let before = bytes.len();
                self.sample(&hir, &mut bytes);
                if self.0.usize(..4) == 0 {
                    let cut = self.0.usize(before..=bytes.len());
                    bytes.truncate(
                        (cut..bytes.len()).find(|&at| bytes[at] & 0xC0 != 0x80).unwrap_or(bytes.len()),
                    );
                }
                if bytes.len() > before && self.0.bool() {
                    continue;
                }
            }
            let stray = invalid && self.0.usize(..if len < 100 { 4 } else { 60 }) == 0;
            bytes.extend(if stray { self.pick(INVALID) } else { self.pick(noise).as_bytes() });
        }
        bytes
    }

    /// A string that matches, but for its assertions.
    fn sample(&mut self, hir: &Hir, bytes: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Literal(literal) => bytes.extend(&literal.0),
            HirKind::Class(Class::Unicode(class)) => {
                let inside =
                    |char: &char| class.iter().any(|range| (range.start()..=range.end()).contains(char));
                let usual = (0..8).flat_map(|_| self.pick(CHARS).chars()).find(inside);
                let char = usual.unwrap_or_else(|| self.pick(class.ranges()).end());
                bytes.extend(char.to_string().bytes());
            }
            HirKind::Class(Class::Bytes(class)) if !class.ranges().is_empty() => {
                let range = self.pick(class.ranges());
                bytes.push(self.0.u8(range.start()..=range.end()));
            }
            HirKind::Repetition(repeat) => {
                let extra = if self.0.usize(..40) == 0 && bytes.len() < 2000 { 90 } else { self.0.u32(..4) };
                (0..(repeat.min + extra).min(repeat.max.unwrap_or(u32::MAX)))
                    .for_each(|_| self.sample(&repeat.sub, bytes));
            }
            HirKind::Alternation(branches) => {
                let branch = self.0.usize(..branches.len());
                self.sample(&branches[branch], bytes);
            }
            kind => kind.subs().iter().for_each(|sub| self.sample(sub, bytes)),
        }
    }
}
