//! Random patterns with look-around, and texts for them.

use fastrand::Rng;

use super::backtracker::{Node, is_word};

pub const CHARS: [Node; 8] = [
    Node::Char("a", |char| char == 'a'),
    Node::Char("b", |char| char == 'b'),
    Node::Char("[ab]", |char| char == 'a' || char == 'b'),
    Node::Char(" ", |char| char == ' '),
    Node::Char("é", |char| char == 'é'),
    Node::Char(".", |char| char != '\n'),
    Node::Char("[^a]", |char| char != 'a'),
    Node::Char(r"\w", is_word),
];

pub fn around(kind: usize, body: Node) -> Node {
    Node::Around { behind: kind & 2 != 0, negated: kind & 1 != 0, body: Box::new(body) }
}

/// `groups` counts those made so far. Inside a look-around there may be none.
pub fn draw(rng: &mut Rng, depth: usize, chars: usize, groups: &mut Option<usize>) -> Node {
    let mut some =
        |rng: &mut Rng| Vec::from_iter((0..rng.usize(2..4)).map(|_| draw(rng, depth - 1, chars, groups)));
    match if depth == 0 { 0 } else { rng.usize(..14) } {
        0..=2 => CHARS[rng.usize(..chars)].clone(),
        3 => [Node::Start, Node::End, Node::Boundary][rng.usize(..3)].clone(),
        4..=6 => Node::Concat(some(rng)),
        7 => Node::Alt(some(rng)),
        8 | 9 => {
            let (min, max) = [(0, None), (1, None), (0, Some(1)), (1, Some(3))][rng.usize(..4)];
            // An open-ended repeat of more than a character would take the oracle exponential time.
            let body = draw(rng, if max.is_some() { depth - 1 } else { 0 }, chars, groups);
            if body.can_be_empty() {
                body
            } else {
                Node::Repeat { body: Box::new(body), min, max, greedy: rng.u8(..4) > 0 }
            }
        }
        10 if groups.is_some() => {
            *groups = groups.map(|count| count + 1);
            Node::Group(groups.unwrap(), Box::new(draw(rng, depth - 1, chars, groups)))
        }
        _ => around(rng.usize(..4), draw(rng, depth - 1, chars, &mut None)),
    }
}

pub fn pattern(rng: &mut Rng) -> Node {
    let (chars, groups) = ([4, 5, 8][rng.usize(..3)], &mut Some(0));
    let before = draw(rng, 2, chars, groups);
    let look = around(rng.usize(..4), draw(rng, 3, chars, &mut None));
    Node::Concat(vec![before, look, draw(rng, 2, chars, groups)])
}

pub fn text(rng: &mut Rng, len: usize) -> String {
    (0..len).map(|_| ["a", "a", "b", "b", " ", "é", "\n", "語"][rng.usize(..8)]).collect()
}
