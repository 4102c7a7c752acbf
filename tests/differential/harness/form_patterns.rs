//! Random patterns with the forms of other engines: atomic groups, groups in look-arounds and backreferences.

use fastrand::Rng;
use static_regex_compiler::Error;

use super::backtracker::Node;
use super::look_patterns::{CHARS, around};

const COUNTS: [(usize, Option<usize>); 9] = [
    (0, None),
    (1, None),
    (0, None),
    (1, None),
    (2, None),
    (0, Some(1)),
    (0, Some(2)),
    (1, Some(3)),
    (2, Some(2)),
];

/// Which forms a pattern may have.
#[derive(Clone, Copy)]
pub struct Forms {
    pub atomic: bool,
    pub look_groups: bool,
    pub references: bool,
    /// Whether an open-ended repeat may have more than a character, which takes the backtracker exponential time.
    pub nested_loops: bool,
}

struct Drawer<'a> {
    rng: &'a mut Rng,
    forms: Forms,
    chars: usize,
    groups: usize,
    /// The groups that are closed and have few strings.
    referable: Vec<usize>,
}

impl Forms {
    /// Each form alone, and then all.
    pub fn of_seed(seed: u64, nested_loops: bool) -> Self {
        let [atomic, look_groups, references] = [0, 1, 2].map(|form| seed % 4 == form || seed % 4 == 3);
        Self { atomic, look_groups, references, nested_loops }
    }

    pub fn pattern(self, rng: &mut Rng) -> Node {
        let chars = [3, 3, 5, 8][rng.usize(..4)];
        let mut drawer = Drawer { rng, forms: self, chars, groups: 0, referable: Vec::new() };
        let mut items = vec![drawer.draw(1, true)];
        if self.references {
            items.push(drawer.around_a_group());
        }
        if self.atomic {
            items.push(Node::Atomic(Box::new(drawer.draw(3, true))));
        }
        if self.look_groups {
            let look = around([0, 0, 2, 2, 1, 3][drawer.rng.usize(..6)], drawer.draw(3, true));
            let round = Node::Concat(vec![look, drawer.char()]);
            items.push(if drawer.rng.bool() { round } else { drawer.repeat(round) });
        }
        items.push(drawer.draw(2, true));
        items.extend(drawer.reference());
        Node::Concat(items)
    }
}

/// Whether `error` is one of the documented refusals of these forms.
pub fn is_documented(error: &Error) -> bool {
    ["cannot be written out", "past the limit", "prefers an empty round"]
        .iter()
        .any(|words| error.to_string().contains(words))
}

impl Drawer<'_> {
    fn char(&mut self) -> Node {
        CHARS[self.rng.usize(..self.chars)].clone()
    }

    fn reference(&mut self) -> Option<Node> {
        self.rng
            .choice(&self.referable)
            .filter(|_| self.forms.references)
            .map(|&group| Node::Reference(group))
    }

    fn group(&mut self, depth: usize) -> Node {
        self.groups += 1;
        let (number, body) = (self.groups, self.draw(depth, true));
        let has_many_strings = |node: &Node| {
            matches!(node, Node::Repeat { max: None, .. } | Node::Char("." | "[^a]" | r"\w", _))
        };
        self.referable.extend((number < 10 && !body.any(&has_many_strings)).then_some(number));
        Node::Group(number, Box::new(body))
    }

    fn around_a_group(&mut self) -> Node {
        let chars = std::mem::replace(&mut self.chars, 3);
        let group = self.group(2);
        self.chars = chars;
        match self.rng.usize(..8) {
            0 | 1 => self.repeat(group),
            2 => Node::Alt(vec![group, self.draw(1, true)]),
            3 if self.forms.look_groups => around(self.rng.usize(..4), group),
            _ => group,
        }
    }

    fn repeat(&mut self, body: Node) -> Node {
        let (min, max) = COUNTS[self.rng.usize(..COUNTS.len())];
        let max = max.or((!self.forms.nested_loops && !matches!(body, Node::Char(..))).then_some(min + 1));
        if body.can_be_empty() && max != Some(1) {
            return body;
        }
        let greedy = self.rng.u8(..4) > 0;
        let repeat = Node::Repeat { body: Box::new(body), min, max, greedy };
        if greedy && self.forms.atomic && self.rng.u8(..4) == 0 {
            Node::Possessive(Box::new(repeat))
        } else {
            repeat
        }
    }

    /// An atomic loop whose rounds may be empty, but take text where they can.
    fn loop_of_runs(&mut self) -> Node {
        let run = |_| Node::Repeat {
            body: Box::new(self.char()),
            min: 0,
            max: self.rng.bool().then_some(1),
            greedy: true,
        };
        let body = Box::new(Node::Concat((0..2).map(run).collect()));
        Node::Possessive(Box::new(Node::Repeat { body, min: self.rng.usize(..2), max: None, greedy: true }))
    }

    fn draw(&mut self, depth: usize, captures: bool) -> Node {
        let some = |this: &mut Self| {
            Vec::from_iter((0..this.rng.usize(2..4)).map(|_| this.draw(depth - 1, captures)))
        };
        match if depth == 0 { 0 } else { self.rng.usize(..24) } {
            2 => [Node::Start, Node::End, Node::Boundary, Node::Concat(Vec::new())][self.rng.usize(..4)]
                .clone(),
            3..=6 => Node::Concat(some(self)),
            7..=10 => Node::Alt(some(self)),
            11..=15 => {
                let body = self.draw(depth - 1, captures);
                self.repeat(body)
            }
            16..=18 if captures => self.group(depth - 1),
            19 => around(self.rng.usize(..4), self.draw(depth - 1, captures && self.forms.look_groups)),
            20 if self.forms.atomic => Node::Atomic(Box::new(self.draw(depth - 1, captures))),
            21 if self.forms.atomic && self.forms.nested_loops => self.loop_of_runs(),
            22 | 23 => self.reference().unwrap_or_else(|| self.char()),
            _ => self.char(),
        }
    }
}
