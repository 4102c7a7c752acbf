//! The tables of Unicode that all the patterns of a program share.
//!
//! Most patterns tell characters beyond ASCII apart only as `\w`, `\d`, `\s` and the two that fold to ASCII letters do.
//! One table in the `static-regex` crate sorts every character into those *categories*, and such a pattern keeps only
//! the class of each.

use std::rc::Rc;

use super::alphabet::{range_table, trie};
use crate::alphabet::Alphabet;
use crate::format::{Bytes, ClassId};
use crate::{Text, syntax};

/// The entries of a map from categories to classes, which one vector holds.
const CATEGORIES: usize = 16;

/// One way to sort characters.
pub struct Common {
    /// The name of the `static` of its ranges.
    name: &'static str,
    starts: Vec<(u32, ClassId)>,
    pub ranges: Bytes,
    pub width: u8,
}

/// The shared tables.
pub struct Tables {
    /// For patterns without `\w`, which takes ten times the bytes.
    pub few: Common,
    pub all: Common,
    /// Of the categories of `all`.
    pub trie: Bytes,
}

impl Common {
    fn new(name: &'static str, classes: &[&str]) -> (Self, Alphabet) {
        let parsed = syntax::parse_all(classes, Text::Str).expect("the classes are valid");
        let exprs = Vec::from_iter(parsed.iter().map(|parsed| &parsed.expr));
        let (alphabet, _) = Alphabet::for_search(&exprs, Text::Str).expect("the classes are few");
        let (ranges, width) = range_table(&alphabet.ranges);
        (Self { name, starts: alphabet.ranges.clone(), ranges, width }, alphabet)
    }

    /// The class of each category, if `alphabet` tells no two characters of one category apart.
    pub fn classes_in(&self, alphabet: &Alphabet) -> Option<[u8; CATEGORIES]> {
        let (own, shared) = (&alphabet.ranges[..], &self.starts[..]);
        // One class for all needs no walk.
        if let [(_, only)] = own {
            return Some([only.0 as u8; CATEGORIES]);
        }
        let (mut classes, mut range, mut index) = ([None; CATEGORIES], 0, 0);
        while index < shared.len() {
            let (start, category) = shared[index];
            if range + 1 < own.len() && own[range + 1].0 == start {
                range += 1;
            }
            let class = own[range].1.0 as u8;
            match &mut classes[category.0 as usize] {
                Some(known) if *known != class => return None,
                entry => *entry = Some(class),
            }
            index += 1;
        }
        // A range that starts inside a category has not been passed.
        (range + 1 == own.len()).then(|| classes.map(Option::unwrap_or_default))
    }
}

impl Tables {
    pub fn get() -> Rc<Self> {
        thread_local!(static TABLES: Rc<Tables> = Rc::new(Tables::new()));
        TABLES.with(Rc::clone)
    }

    fn new() -> Self {
        let (few, _) = Common::new("DIGITS_AND_SPACES", &[r"\d", r"\s"]);
        let (all, alphabet) = Common::new("CATEGORIES", &[r"\w", r"\d", r"\s", "\u{17F}", "\u{212A}"]);
        Self { few, all, trie: trie(&alphabet).into() }
    }

    /// Each table, with the name of its `static`.
    pub fn named(&self) -> [(&'static str, &Bytes); 3] {
        [(self.few.name, &self.few.ranges), (self.all.name, &self.all.ranges), ("CATEGORY_TRIE", &self.trie)]
    }
}
