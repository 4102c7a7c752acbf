//! Seeded patterns whose look-arounds are long or unbounded, and texts on which those read far from many offsets.

use crate::backtracker::Node;
use crate::look_patterns::CHARS;
use crate::pumped::Pumped;
use crate::random::Random;

const LETTERS: &[&str] = &["a", "b", " ", "é"];

fn repeat(body: Node, min: usize, max: Option<usize>) -> Node {
    Node::Repeat { body: Box::new(body), min, max, greedy: true }
}

fn letter(random: &mut Random) -> Node {
    let [a, b, _, space, accent, ..] = CHARS;
    random.pick(&[&a, &a, &a, &b, &b, &space, &accent]).clone()
}

fn word(random: &mut Random) -> Node {
    Node::Concat((0..random.pick(&[1, 1, 2])).map(|_| letter(random)).collect())
}

fn class(random: &mut Random) -> Node {
    let [_, _, either, _, _, any, not_a, word] = CHARS;
    random.pick(&[&any, &any, &any, &either, &not_a, &word]).clone()
}

fn run(random: &mut Random) -> Node {
    repeat(class(random), random.pick(&[0, 0, 1]), None)
}

/// A word and a gap, mostly in the order that `word_first` says.
fn beside(random: &mut Random, gap: Node, word_first: bool) -> Node {
    let word_first = word_first == (random.0.usize(..4) > 0);
    Node::Concat(if word_first { vec![word(random), gap] } else { vec![gap, word(random)] })
}

fn unbounded(random: &mut Random, word_first: bool) -> Node {
    let run = run(random);
    beside(random, run, word_first)
}

/// With its word at the far end, such a branch has too many states for a DFA that sweeps the text.
fn counted(random: &mut Random, behind: bool) -> Node {
    let count = random.pick(&[17, 20, 30]);
    let gap = repeat(class(random), count, Some(count));
    beside(random, gap, behind)
}

fn look(random: &mut Random, nests: bool) -> Node {
    let behind = random.0.bool();
    let body = match random.0.usize(..12) {
        0 => Node::Concat(vec![word(random), run(random), word(random)]),
        1 => counted(random, behind),
        // With the word at the far end, a text that lacks it is read to its edge.
        2..6 => Node::Alt(vec![counted(random, behind), unbounded(random, behind)]),
        6 => unbounded(random, behind),
        7 if nests => Node::Concat(vec![unbounded(random, behind), look(random, false)]),
        // The word decides it at once, and the run beyond tempts a search to read on.
        _ => unbounded(random, !behind),
    };
    Node::Around { behind, negated: random.0.bool(), body: Box::new(body) }
}

/// A look-around that a letter of the matches keeps open, so that a stream never comes to rest between them. Its other
/// branch looks far for a word that is seldom there.
fn restless(random: &mut Random) -> Node {
    let (frequent, count, behind) = (letter(random), random.0.usize(17..31), random.0.usize(..4) > 0);
    let branch = |word, gap| Node::Concat(if behind { vec![word, gap] } else { vec![gap, word] });
    let near = branch(frequent.clone(), repeat(class(random), count, Some(count)));
    let far = branch(Node::Concat(vec![word(random), word(random)]), run(random));
    let look = Node::Around { behind, negated: random.0.bool(), body: Box::new(Node::Alt(vec![near, far])) };
    Node::Alt(vec![Node::Concat(vec![look, letter(random)]), Node::Group(1, Box::new(frequent))])
}

pub fn pattern(random: &mut Random) -> Node {
    if random.0.usize(..4) == 0 {
        return restless(random);
    }
    let matched = if random.0.usize(..3) == 0 { repeat(class(random), 1, None) } else { word(random) };
    let group = |body| Node::Group(1, Box::new(body));
    let mut items = vec![look(random, true)];
    if random.0.usize(..5) == 0 {
        items.push(look(random, false));
    }
    let place = random.0.usize(..=items.len());
    if random.0.bool() {
        items.insert(place, group(matched));
        return Node::Concat(items);
    }
    // The second branch gives many matches, and the group of each depends on the look-arounds of the first.
    items.insert(place, matched);
    Node::Alt(vec![Node::Concat(items), group(letter(random))])
}

/// The literal characters of `node` in the order that they are written, with or without those of its look-arounds.
fn letters(node: &Node, with_looks: bool) -> Vec<&'static str> {
    match node {
        Node::Char(written, _) if LETTERS.contains(written) => vec![written],
        Node::Around { .. } if !with_looks => Vec::new(),
        _ => node.children().iter().flat_map(|child| letters(child, with_looks)).collect(),
    }
}

/// Pumped texts whose units are spelled from the letters of one of `trees`, so that its look-arounds are asked all
/// along. In some they find their words, and in others they look in vain.
pub fn pumped(random: &mut Random, trees: &[Node]) -> [Pumped; 4] {
    let tree = &trees[random.0.usize(..trees.len())];
    let (all, matched) = (letters(tree, true), letters(tree, false));
    let last = Vec::from_iter(matched.last().copied());
    let some = Vec::from_iter(all.iter().copied().filter(|_| random.0.bool()));
    [all, matched, last, some].map(|mut unit| {
        if unit.is_empty() || random.0.usize(..4) == 0 {
            unit.push(random.pick(LETTERS));
        }
        let [head, tail] =
            [(); 2].map(|()| (0..random.pick(&[0, 0, 1, 2])).map(|_| random.pick(LETTERS)).collect());
        Pumped([head, unit.concat(), tail])
    })
}
