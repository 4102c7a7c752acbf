//! A case: what a macro is given, and the texts to search.

use std::fmt;

use static_regex_compiler::Text;

use crate::backtracker::Node;
use crate::program::Input;
use crate::pumped::Pumped;

#[derive(PartialEq)]
pub enum Origin {
    Seed(u64),
    Fixed(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Regex,
    Set,
    /// An enum that derives `Lexer` and `FromRegex`, and two more lexers of its rules. With `skips`, the last pattern is the lexer's `skip`.
    Lexer {
        skips: bool,
    },
    /// A `regex_match!`.
    Arms,
}

pub struct Case {
    pub origin: Origin,
    pub kind: Kind,
    pub text: Text,
    pub patterns: Vec<String>,
    /// The patterns as trees, if they may look around. The `regex` crate is then no oracle.
    pub trees: Option<Vec<Node>>,
    /// The texts on which answers are compared.
    pub inputs: Vec<Input>,
    /// The texts on which work is counted.
    pub pumped: Vec<Pumped>,
}

impl Case {
    /// Whether it has a form of other engines, which only the plain backtracker knows.
    pub fn has_forms(&self) -> bool {
        let is_form =
            |node: &Node| matches!(node, Node::Atomic(_) | Node::Possessive(_) | Node::Reference(_));
        self.trees.iter().flatten().any(|tree| tree.any(&is_form) || has_look_groups(tree))
    }

    pub fn looks_around(&self) -> bool {
        let opens =
            |pattern: &String| ["(?=", "(?!", "(?<=", "(?<!"].iter().any(|open| pattern.contains(open));
        self.patterns.iter().any(opens) || self.has_forms()
    }

    /// How many of the patterns are not a lexer's `skip`.
    pub fn variants(&self) -> usize {
        self.patterns.len() - usize::from(self.kind == Kind::Lexer { skips: true })
    }
}

pub fn has_look_groups(tree: &Node) -> bool {
    tree.any(&|node| matches!(node, Node::Around { .. }) && node.groups() > 0)
}

impl Origin {
    /// The shell command that runs this case alone.
    pub fn command(&self, test: &str) -> String {
        let variables = match self {
            Origin::Seed(seed) => format!("STATIC_REGEX_SEED={seed} STATIC_REGEX_CASES=1"),
            Origin::Fixed(name) => format!("STATIC_REGEX_FIXED='{name}'"),
        };
        format!("{variables} cargo test --test shipped -- --include-ignored --exact {test}")
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Origin::Seed(seed) => write!(f, "seed {seed}"),
            Origin::Fixed(name) => write!(f, "fixed case {name}"),
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} of {:?} for {:?}", self.kind, self.patterns, self.text)
    }
}
