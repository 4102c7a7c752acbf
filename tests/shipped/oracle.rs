//! The few questions from which all the expected answers follow, put to whichever oracle takes the patterns.

use regex_automata::util::{captures::Captures, syntax};
use regex_automata::{Input, meta};

use crate::backtracker::{Groups, Node};
use crate::ends::EndsOracle;
use crate::longest_match::{Found, best, longest_match};
use crate::program::grammars::ARM_GROUP;
use crate::tabulated::Tabulated;

/// Up to this length, the plain backtracker confirms what the tables say.
const BACKTRACKER_BYTES: usize = 40;

/// Knows one text and a list of patterns. The methods that name no member take the list as an alternation.
pub trait Oracle {
    /// Each match with its member. Only for a list of one do the groups past the whole match mean anything.
    fn captures_iter(&self) -> Vec<(usize, Groups)>;
    fn captures_at(&self, from: usize) -> Option<Groups>;
    /// The ends of the matches that start from `from` on.
    fn ends(&self, from: usize) -> Vec<usize>;
    fn is_full_match(&self) -> bool;
    /// The members that match from `from` on.
    fn members(&self, from: usize) -> Vec<usize>;
    /// Gives the longest match of the first `rules` members at an offset. A character that begins none gets the next member.
    fn longest(&self, rules: usize) -> Box<dyn FnMut(usize) -> Found + '_>;
}

/// The engine of the `regex` crate, which unlike its front end also tells which member matched.
pub struct Plain<'a> {
    patterns: &'a [String],
    text: &'a [u8],
    regexes: &'a PlainRegexes,
}

/// What `Plain` needs of the patterns, built once for all texts.
pub struct PlainRegexes {
    all: meta::Regex,
    each: Vec<meta::Regex>,
    ends: EndsOracle,
}

impl PlainRegexes {
    pub fn new(patterns: &[String], utf8: bool) -> Self {
        let mut builder = meta::Builder::new();
        builder.configure(meta::Config::new().utf8_empty(utf8).nfa_size_limit(None));
        builder.syntax(syntax::Config::new().utf8(utf8));
        Self {
            all: builder.build_many(patterns).unwrap(),
            each: patterns.iter().map(|pattern| builder.build(pattern).unwrap()).collect(),
            ends: EndsOracle::new(&patterns.join("|").replace(&format!("?<{ARM_GROUP}>"), ""), utf8),
        }
    }

    pub fn on<'a>(&'a self, patterns: &'a [String], text: &'a [u8]) -> Plain<'a> {
        Plain { patterns, text, regexes: self }
    }
}

fn groups(captures: &Captures) -> Groups {
    captures.iter().map(|group| group.map(|span| (span.start, span.end))).collect()
}

impl Oracle for Plain<'_> {
    fn captures_iter(&self) -> Vec<(usize, Groups)> {
        let all = self.regexes.all.captures_iter(self.text);
        all.map(|captures| (captures.pattern().unwrap().as_usize(), groups(&captures))).collect()
    }

    fn captures_at(&self, from: usize) -> Option<Groups> {
        let mut captures = self.regexes.all.create_captures();
        self.regexes.all.captures(Input::new(self.text).range(from..), &mut captures);
        captures.is_match().then(|| groups(&captures))
    }

    fn ends(&self, from: usize) -> Vec<usize> {
        self.regexes.ends.ends(self.text, from, false)
    }

    fn is_full_match(&self) -> bool {
        self.regexes.ends.is_full_match(self.text)
    }

    fn members(&self, from: usize) -> Vec<usize> {
        let matches =
            |&member: &usize| self.regexes.each[member].find(Input::new(self.text).range(from..)).is_some();
        (0..self.patterns.len()).filter(matches).collect()
    }

    fn longest(&self, rules: usize) -> Box<dyn FnMut(usize) -> Found + '_> {
        longest_match(&self.patterns[..rules], str::from_utf8(self.text).unwrap())
    }
}

/// The plain backtracker, for one pattern and a short text.
pub struct Backtracking<'a> {
    pub tree: &'a Node,
    pub text: &'a str,
}

impl Oracle for Backtracking<'_> {
    fn captures_iter(&self) -> Vec<(usize, Groups)> {
        self.tree.captures_iter(self.text).into_iter().map(|groups| (0, groups)).collect()
    }

    fn captures_at(&self, from: usize) -> Option<Groups> {
        self.tree.captures_at(self.text, from)
    }

    fn ends(&self, from: usize) -> Vec<usize> {
        let ends = (from..=self.text.len()).flat_map(|start| self.tree.ends_from(self.text, start));
        std::collections::BTreeSet::from_iter(ends).into_iter().collect()
    }

    fn is_full_match(&self) -> bool {
        self.tree.ends_from(self.text, 0).contains(&self.text.len())
    }

    fn members(&self, from: usize) -> Vec<usize> {
        self.captures_at(from).map(|_| 0).into_iter().collect()
    }

    fn longest(&self, _: usize) -> Box<dyn FnMut(usize) -> Found + '_> {
        Box::new(|at| best([self.tree.ends_from(self.text, at).into_iter().max()].into_iter(), self.text, at))
    }
}

pub struct Looking<'a> {
    text: &'a str,
    all: Tabulated<'a>,
    each: Vec<Tabulated<'a>>,
}

impl<'a> Looking<'a> {
    pub fn new(trees: &[Node], text: &'a str) -> Self {
        let joined = Node::Alt(trees.to_vec());
        let all = Tabulated::new(&joined, text);
        if text.len() <= BACKTRACKER_BYTES {
            assert_eq!(
                all.captures_iter(),
                joined.captures_iter(text),
                "the oracles differ: {joined} in {text:?}"
            );
            for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
                let mut ends = joined.ends_from(text, start);
                ends.sort();
                ends.dedup();
                assert_eq!(all.ends(start, true), ends, "the oracles differ: {joined} in {text:?}");
            }
        }
        Self { text, all, each: trees.iter().map(|tree| Tabulated::new(tree, text)).collect() }
    }
}

impl Oracle for Looking<'_> {
    fn captures_iter(&self) -> Vec<(usize, Groups)> {
        let member = |start| self.each.iter().position(|member| member.starts_at(start)).unwrap();
        self.all.captures_iter().into_iter().map(|groups| (member(groups[0].unwrap().0), groups)).collect()
    }

    fn captures_at(&self, from: usize) -> Option<Groups> {
        self.all.captures_at(from)
    }

    fn ends(&self, from: usize) -> Vec<usize> {
        self.all.ends(from, false)
    }

    fn is_full_match(&self) -> bool {
        self.all.ends(0, true).last() == Some(&self.text.len())
    }

    fn members(&self, from: usize) -> Vec<usize> {
        (0..self.each.len()).filter(|&member| self.each[member].captures_at(from).is_some()).collect()
    }

    fn longest(&self, rules: usize) -> Box<dyn FnMut(usize) -> Found + '_> {
        Box::new(move |at| {
            best(self.each[..rules].iter().map(|each| each.ends(at, true).pop()), self.text, at)
        })
    }
}
