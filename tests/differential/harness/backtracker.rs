//! A plain backtracking matcher, which is the oracle for look-around.

use std::fmt;

/// No repeat may have a body that can match the empty string, as engines disagree on those.
#[derive(Clone)]
pub enum Node {
    /// How it is written, and which characters it takes.
    Char(&'static str, fn(char) -> bool),
    Start,
    End,
    Boundary,
    Concat(Vec<Node>),
    Alt(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: usize,
        max: Option<usize>,
        greedy: bool,
    },
    Group(usize, Box<Node>),
    Around {
        behind: bool,
        negated: bool,
        body: Box<Node>,
    },
}

pub type Groups = Vec<Option<(usize, usize)>>;

/// What is left to match after a node. It tells whether that succeeded from an offset.
type Rest<'a> = &'a mut dyn FnMut(usize, &mut Groups) -> bool;

pub fn is_word(char: char) -> bool {
    char.is_alphanumeric() || char == '_'
}

impl Node {
    pub fn can_be_empty(&self) -> bool {
        match self {
            Node::Char(..) => false,
            Node::Concat(items) => items.iter().all(Node::can_be_empty),
            Node::Alt(branches) => branches.iter().any(Node::can_be_empty),
            Node::Repeat { min, .. } => *min == 0,
            Node::Group(_, body) => body.can_be_empty(),
            _ => true,
        }
    }

    pub fn groups(&self) -> usize {
        match self {
            Node::Concat(items) | Node::Alt(items) => items.iter().map(Node::groups).sum(),
            Node::Repeat { body, .. } => body.groups(),
            Node::Group(_, body) => 1 + body.groups(),
            _ => 0,
        }
    }

    fn run(&self, text: &str, at: usize, groups: &mut Groups, rest: Rest<'_>) -> bool {
        let (before, after) = (text[..at].chars().next_back(), text[at..].chars().next());
        match self {
            Node::Char(_, takes) => {
                after.is_some_and(|char| takes(char) && rest(at + char.len_utf8(), groups))
            }
            Node::Start => before.is_none() && rest(at, groups),
            Node::End => after.is_none() && rest(at, groups),
            Node::Boundary => before.is_some_and(is_word) != after.is_some_and(is_word) && rest(at, groups),
            Node::Concat(items) => in_turn(items, text, at, groups, rest),
            Node::Alt(branches) => branches.iter().any(|branch| branch.run(text, at, groups, rest)),
            Node::Repeat { .. } => self.repeat(0, text, at, groups, rest),
            Node::Group(number, body) => body.run(text, at, groups, &mut |end, groups| {
                let old = groups[*number].replace((at, end));
                let matched = rest(end, groups);
                if !matched {
                    groups[*number] = old;
                }
                matched
            }),
            Node::Around { behind, negated, body } => {
                let mut starts = if *behind { 0..=at } else { at..=at }
                    .rev()
                    .filter(|&start| text.is_char_boundary(start));
                let holds =
                    starts.any(|start| body.run(text, start, groups, &mut |end, _| !behind || end == at));
                holds != *negated && rest(at, groups)
            }
        }
    }

    fn repeat(&self, done: usize, text: &str, at: usize, groups: &mut Groups, rest: Rest<'_>) -> bool {
        let Node::Repeat { body, min, max, greedy } = self else { unreachable!() };
        let may_stop = done >= *min;
        may_stop && !greedy && rest(at, groups)
            || Some(done) != *max
                && body.run(text, at, groups, &mut |at, groups| self.repeat(done + 1, text, at, groups, rest))
            || may_stop && *greedy && rest(at, groups)
    }

    /// The groups of the first match from `from` on, with the whole match first.
    pub fn captures_at(&self, text: &str, from: usize) -> Option<Groups> {
        (from..=text.len()).filter(|&start| text.is_char_boundary(start)).find_map(|start| {
            let mut groups = vec![None; 1 + self.groups()];
            let mut finish = |end, groups: &mut Groups| groups[0].replace((start, end)).is_none();
            self.run(text, start, &mut groups, &mut finish).then_some(groups)
        })
    }

    /// All matches. As in the `regex` crate, an empty one may not touch the one before it.
    pub fn captures_iter(&self, text: &str) -> Vec<Groups> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.captures_at(text, at) {
            let (_, end) = groups[0].unwrap();
            if Some(end) == last_end {
                at += 1;
            } else {
                (at, last_end) = (end, Some(end));
                all.push(groups);
            }
        }
        all
    }

    /// The ends of all the ways to match from `start`.
    pub fn ends_from(&self, text: &str, start: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        if text.is_char_boundary(start) {
            self.run(text, start, &mut vec![None; 1 + self.groups()], &mut |end, _| {
                ends.push(end);
                false
            });
        }
        ends
    }
}

fn in_turn(items: &[Node], text: &str, at: usize, groups: &mut Groups, rest: Rest<'_>) -> bool {
    match items {
        [] => rest(at, groups),
        [first, others @ ..] => {
            first.run(text, at, groups, &mut |at, groups| in_turn(others, text, at, groups, rest))
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |nodes: &[Node], between| Vec::from_iter(nodes.iter().map(Node::to_string)).join(between);
        match self {
            Node::Char(written, _) => f.write_str(written),
            Node::Start => f.write_str("^"),
            Node::End => f.write_str("$"),
            Node::Boundary => f.write_str(r"\b"),
            Node::Concat(items) => f.write_str(&join(items, "")),
            Node::Alt(branches) => write!(f, "(?:{})", join(branches, "|")),
            Node::Repeat { body, min, max, greedy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                write!(f, "(?:{body}){{{min},{max}}}{}", if *greedy { "" } else { "?" })
            }
            Node::Group(_, body) => write!(f, "({body})"),
            Node::Around { behind, negated, body } => {
                write!(f, "(?{}{}{body})", if *behind { "<" } else { "" }, if *negated { '!' } else { '=' })
            }
        }
    }
}
