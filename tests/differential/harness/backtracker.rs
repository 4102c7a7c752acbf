//! A plain backtracking matcher, which is the oracle for what the `regex` crate refuses.

use std::fmt;

/// As in PCRE2, a round that takes no text ends a loop. Engines disagree on most such loops, so few generators make any.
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
    Atomic(Box<Node>),
    /// An atomic group of a greedy repeat, written with a `+`.
    Possessive(Box<Node>),
    Reference(usize),
}

pub type Groups = Vec<Option<(usize, usize)>>;

/// The groups of one way through a pattern.
#[derive(Clone)]
pub struct Path {
    /// A look-around has only those of its last pass.
    pub reported: Groups,
    /// What each group last matched, which a backreference takes.
    pub latest: Groups,
}

/// What is left to match after a node. It tells whether that succeeded from an offset.
type Rest<'a> = &'a mut dyn FnMut(usize, &Path) -> bool;

pub fn is_word(char: char) -> bool {
    char.is_alphanumeric() || char == '_'
}

impl Node {
    pub fn can_be_empty(&self) -> bool {
        match self {
            Node::Char(..) => false,
            Node::Concat(items) => items.iter().all(Node::can_be_empty),
            Node::Alt(branches) => branches.iter().any(Node::can_be_empty),
            Node::Repeat { min, body, .. } => *min == 0 || body.can_be_empty(),
            Node::Group(_, body) | Node::Atomic(body) | Node::Possessive(body) => body.can_be_empty(),
            _ => true,
        }
    }

    pub fn children(&self) -> &[Node] {
        match self {
            Node::Concat(items) | Node::Alt(items) => items,
            Node::Repeat { body, .. }
            | Node::Group(_, body)
            | Node::Around { body, .. }
            | Node::Atomic(body)
            | Node::Possessive(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// Whether `holds` of this node or of one in it.
    pub fn any(&self, holds: &dyn Fn(&Node) -> bool) -> bool {
        holds(self) || self.children().iter().any(|child| child.any(holds))
    }

    pub fn groups(&self) -> usize {
        usize::from(matches!(self, Node::Group(..))) + self.children().iter().map(Node::groups).sum::<usize>()
    }

    fn run(&self, text: &str, at: usize, path: &Path, rest: Rest<'_>) -> bool {
        let (before, after) = (text[..at].chars().next_back(), text[at..].chars().next());
        match self {
            Node::Char(_, takes) => after.is_some_and(|char| takes(char) && rest(at + char.len_utf8(), path)),
            Node::Start => before.is_none() && rest(at, path),
            Node::End => after.is_none() && rest(at, path),
            Node::Boundary => before.is_some_and(is_word) != after.is_some_and(is_word) && rest(at, path),
            Node::Concat(items) => in_turn(items, text, at, path, rest),
            Node::Alt(branches) => branches.iter().any(|branch| branch.run(text, at, path, rest)),
            Node::Repeat { .. } => self.repeat(0, text, at, path, rest),
            Node::Group(number, body) => body.run(text, at, path, &mut |end, path| {
                let mut path = path.clone();
                (path.reported[*number], path.latest[*number]) = (Some((at, end)), Some((at, end)));
                rest(end, &path)
            }),
            Node::Around { behind, negated, body } => {
                let mut fresh = path.clone();
                body.unset(&mut fresh.reported);
                match if *behind {
                    body.first_way_to(text, at, &fresh)
                } else {
                    body.first_way(text, at, None, &fresh)
                } {
                    Some((_, path)) => !negated && rest(at, &path),
                    None => *negated && rest(at, path),
                }
            }
            Node::Atomic(body) | Node::Possessive(body) => {
                body.first_way(text, at, None, path).is_some_and(|(end, path)| rest(end, &path))
            }
            Node::Reference(number) => path.latest[*number].is_some_and(|(start, end)| {
                text[at..].starts_with(&text[start..end]) && rest(at + end - start, path)
            }),
        }
    }

    fn unset(&self, groups: &mut Groups) {
        if let Node::Group(number, _) = self {
            groups[*number] = None;
        }
        self.children().iter().for_each(|child| child.unset(groups));
    }

    /// The preferred way from `at`, or the first that has a given `end`.
    fn first_way(&self, text: &str, at: usize, end: Option<usize>, path: &Path) -> Option<(usize, Path)> {
        let mut way = None;
        self.run(text, at, path, &mut |own, path| {
            way = end.is_none_or(|end| end == own).then(|| (own, path.clone()));
            way.is_some()
        });
        way
    }

    /// As in PCRE2, a look-behind takes its first branch that ends there, and that from as far back as it can.
    fn first_way_to(&self, text: &str, end: usize, path: &Path) -> Option<(usize, Path)> {
        match self {
            Node::Alt(branches) => branches.iter().find_map(|branch| branch.first_way_to(text, end, path)),
            _ => (0..=end)
                .filter(|&at| text.is_char_boundary(at))
                .find_map(|at| self.first_way(text, at, Some(end), path)),
        }
    }

    fn repeat(&self, done: usize, text: &str, at: usize, path: &Path, rest: Rest<'_>) -> bool {
        let Node::Repeat { body, min, max, greedy } = self else { unreachable!() };
        let may_stop = done >= *min;
        may_stop && !greedy && rest(at, path)
            || Some(done) != *max
                && body.run(text, at, path, &mut |end, path| {
                    let ends_loop = end == at && max.is_none() && done + 1 >= *min;
                    if ends_loop { rest(end, path) } else { self.repeat(done + 1, text, end, path, rest) }
                })
            || may_stop && *greedy && rest(at, path)
    }

    fn empty_path(&self) -> Path {
        let groups = vec![None; 1 + self.groups()];
        Path { reported: groups.clone(), latest: groups }
    }

    /// The first match from `from` on, with the whole match as its first group.
    pub fn path_at(&self, text: &str, from: usize) -> Option<Path> {
        let empty = self.empty_path();
        (from..=text.len()).filter(|&start| text.is_char_boundary(start)).find_map(|start| {
            let (end, mut path) = self.first_way(text, start, None, &empty)?;
            (path.reported[0], path.latest[0]) = (Some((start, end)), Some((start, end)));
            Some(path)
        })
    }

    pub fn captures_at(&self, text: &str, from: usize) -> Option<Groups> {
        Some(self.path_at(text, from)?.reported)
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
            self.run(text, start, &self.empty_path(), &mut |end, _| {
                ends.push(end);
                false
            });
        }
        ends
    }
}

fn in_turn(items: &[Node], text: &str, at: usize, path: &Path, rest: Rest<'_>) -> bool {
    match items {
        [] => rest(at, path),
        [first, others @ ..] => {
            first.run(text, at, path, &mut |at, path| in_turn(others, text, at, path, rest))
        }
    }
}

/// The groups as a match stream gives them, which is only where they lie in the match.
pub fn within_match(groups: &Groups) -> Groups {
    let (start, end) = groups[0].unwrap();
    groups.iter().map(|group| group.filter(|group| start <= group.0 && group.1 <= end)).collect()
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
            Node::Atomic(body) => write!(f, "(?>{body})"),
            Node::Possessive(repeat) => write!(f, "{repeat}+"),
            Node::Reference(number) => write!(f, "\\{number}"),
            Node::Around { behind, negated, body } => {
                write!(f, "(?{}{}{body})", if *behind { "<" } else { "" }, if *negated { '!' } else { '=' })
            }
        }
    }
}
