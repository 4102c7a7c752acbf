//! Seeded patterns whose repeats compete for the same bytes, and texts that keep them competing.

use super::random::Random;

/// Past every path for short texts, and far enough apart that a quadratic search breaks the bound.
pub const LENGTHS: [usize; 2] = [1500, 9000];

const CLASSES: &[&str] =
    &[".", ".", r"\S", r"\w", "[^=]", "[^!]", "[a-z]", "[ax@]", r"[\w@.]", "a", "@", r"\s", "[aя]", "(?s:.)"];
const REPEATS: &[&str] =
    &["*", "+", "*", "+", "*?", "+?", "{2,}", "{2,}?", "{0,9}", "{1,40}", "{0,12}?", "{3}", "?"];
const LITERALS: &[&str] = &["@", "=", "x", r"\.", " ", "/", "ax", "aaaa", "xa@", "!", "я"];
const LOOKS: &[&str] = &[r"\b", r"\B", "(?m:$)", r"(?-u:\b)"];
const PIECES: &[&str] = &["a", "a", "x", "@", "=", ".", " ", "/", "я", "!", "\n"];

/// A text of a head, a unit that is repeated, and a tail.
#[derive(Debug)]
pub struct Pumped(pub [String; 3]);

impl Pumped {
    pub fn text(&self, len: usize) -> String {
        let [head, unit, tail] = &self.0;
        format!("{head}{}{tail}", unit.repeat(len / unit.len()))
    }
}

impl Random {
    pub fn overlapping_pattern(&mut self) -> String {
        let (before, after) = self.pick(&[("", ""), ("", ""), ("^", ""), ("^", "$"), ("", "$")]);
        let items: String = (0..self.0.usize(2..6)).map(|_| self.overlapping_item(2)).collect();
        format!("{before}{items}{after}")
    }

    /// A branch that may read far and fail, before one that matches soon.
    pub fn overrunning_branches(&mut self) -> [String; 2] {
        let run = [self.pick(CLASSES), self.pick(&["*", "+", "*?", "{2,}"])].concat();
        let run = match self.0.usize(..4) {
            0 => format!("({run})"),
            1 => format!("(?:{}{})*{run}", self.pick(CLASSES), self.pick(CLASSES)),
            2 => self.overlapping_item(1) + &run,
            _ => run,
        };
        let end = self.pick(&["#", "#", "!", "(#)", "$", r"\b#", "(?m:$)#", "^#", r"#\w+"]);
        let short = format!("({}){}", self.pick(CLASSES), self.pick(&["", "", "?", "{1,3}", r"\B"]));
        [run + end, short]
    }

    fn overlapping_item(&mut self, depth: usize) -> String {
        match self.0.usize(..16) {
            0..5 => [self.pick(CLASSES), self.pick(REPEATS)].concat(),
            5..8 => format!("({}{})", self.pick(CLASSES), self.pick(REPEATS)),
            8 => self.pick(LOOKS).to_owned(),
            9..12 if depth > 0 => {
                let [first, second] = [(); 2].map(|()| self.overlapping_item(depth - 1));
                let repeat = self.pick(&["", "+", "*", "+?", "{2}"]);
                format!("(?:{first}{}{second}){repeat}", self.pick(&["", "", "|"]))
            }
            _ => self.pick(LITERALS).to_owned(),
        }
    }

    pub fn pumped(&mut self) -> Pumped {
        let lens = [self.0.usize(..3), self.pick(&[1, 1, 1, 2, 2, 3]), self.0.usize(..4)];
        Pumped(lens.map(|len| (0..len).map(|_| self.pick(PIECES)).collect()))
    }
}
