//! Random patterns with look-around, and the check of every method on one against the plain backtracker.

use fastrand::Rng;
use static_regex::{__private as rt, Regex};
use static_regex_compiler::{Engine, Optimize, Options, compile};

use crate::backtracker::{Groups, Node, is_word};
use crate::events::events;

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

/// The planner's choice, the smallest plan, and the automata that stand in for DFAs past their budget.
pub fn compiled(pattern: &str) -> Vec<Regex<40>> {
    let base = Options::default();
    let small = Options { optimize: Optimize::Size, ..base.clone() };
    let thompson = Options { engine: Some(Engine::Thompson), ..base.clone() };
    let load = |options| {
        rt::regex(compile(pattern, &options).unwrap_or_else(|error| panic!("{pattern:?}: {error}")).load())
    };
    [base, small, thompson].map(load).to_vec()
}

pub fn groups_of(captures: static_regex::Captures<'_, 40>) -> Groups {
    captures.iter().map(|group| group.map(|group| (group.start(), group.end()))).collect()
}

#[track_caller]
pub fn check(node: &Node, regexes: &[Regex<40>], text: &str) {
    let all = node.captures_iter(text);
    let mut ends = Vec::from_iter((0..=text.len()).flat_map(|start| node.ends_from(text, start)));
    ends.sort();
    ends.dedup();
    let middle = (text.len() / 2..).find(|&at| text.is_char_boundary(at)).unwrap();
    let (later, is_whole) = (node.captures_at(text, middle), node.ends_from(text, 0).contains(&text.len()));
    for (index, regex) in regexes.iter().enumerate() {
        let case = format!("{regex:?}, plan {index}, in {text:?}");
        assert_eq!(Vec::from_iter(regex.captures_iter(text).map(groups_of)), all, "{case}");
        assert!(
            regex.find_iter(text).map(|m| Some((m.start(), m.end()))).eq(all.iter().map(|groups| groups[0])),
            "{case}"
        );
        assert_eq!(regex.captures(text).map(groups_of).as_ref(), all.first(), "{case}");
        assert_eq!(regex.captures_at(text, middle).map(groups_of), later, "{case}");
        assert_eq!(regex.is_match_at(text, middle), later.is_some(), "{case}");
        assert_eq!([regex.is_match(text), regex.const_is_match(text)], [!all.is_empty(); 2], "{case}");
        assert_eq!(regex.shortest_match(text), ends.first().copied(), "{case}");
        assert_eq!(regex.is_full_match(text), is_whole, "{case}");
        assert_eq!(Vec::from_iter(regex.match_ends(text)), ends, "{case}");
        for (sizes, room) in
            [(&[1][..], text.len() + 200), (&[3, 70, 1], text.len() + 200), (&[2, 5], 3), (&[7], 70)]
        {
            let events = events(regex, text.as_bytes(), sizes, room);
            let ranges = |groups: &Groups| {
                Vec::from_iter(groups.iter().map(|group| group.map(|(start, end)| start..end)))
            };
            if events.overflows.is_empty() {
                assert_eq!(
                    events.matches,
                    Vec::from_iter(all.iter().map(ranges)),
                    "{case}, cut into {sizes:?}"
                );
                continue;
            }
            assert!(room <= 70, "{case} overflows");
            for found in &events.matches {
                let from_there = node.captures_at(text, found[0].as_ref().unwrap().start);
                assert_eq!(
                    Some(found),
                    from_there.as_ref().map(ranges).as_ref(),
                    "{case}, after an overflow of {room}"
                );
            }
        }
        if regex.can_stream() {
            assert_eq!(crate::answers::streamed(regex.stream(), text.as_bytes(), &[1, 3]), ends, "{case}");
        }
    }
}
