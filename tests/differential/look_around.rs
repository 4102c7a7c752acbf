//! Look-around against a plain backtracker, and that against `fancy-regex`.

use std::ops::Range;

use fastrand::Rng;
use static_regex::__private::{self as rt, TokenRun, format::Outcome};
use static_regex_compiler::{Options, Text, compile, compile_lexer, compile_set, parse_rules};

use crate::exhaustive::strings;
use crate::harness::backtracker::Node;
use crate::harness::lexing::{Ample, Lexer, some_bumps};
use crate::harness::longest_match::best;
use crate::harness::look_cases::{check, check_plans_agree, compiled};
use crate::harness::look_patterns::{CHARS, around, draw, pattern, text};

#[test]
fn every_small_pattern() {
    let [a, b, either, ..] = CHARS;
    let star = |body: &Node| Node::Repeat { body: Box::new(body.clone()), min: 0, max: None, greedy: true };
    let both = |first: &Node, second: &Node| Node::Concat(vec![first.clone(), second.clone()]);
    let mut bodies = vec![
        a.clone(),
        both(&a, &b),
        both(&star(&either), &b),
        both(&b, &star(&a)),
        Node::Concat(Vec::new()),
    ];
    let edges = [Node::Start, Node::End, Node::Boundary];
    bodies.extend(edges.map(|edge| Node::Alt(vec![both(&a, &b), edge])));
    bodies.extend((0..4).map(|kind| both(&around(kind, both(&a, &star(&b))), &b)));
    let sides = [Node::Concat(Vec::new()), a.clone(), star(&either)];
    let texts = strings(&["a", "b"], 5);
    let looks = bodies.iter().flat_map(|body| (0..4).map(|kind| around(kind, body.clone())));
    for look in looks.step_by(crate::stride(7)) {
        let between = sides.iter().flat_map(|left| sides.iter().map(|right| both(&both(left, &look), right)));
        for node in between.chain([star(&both(&look, &either))]) {
            let regexes = compiled(&node.to_string());
            texts.iter().for_each(|text| check(&node, &regexes, text));
        }
    }
}

#[test]
fn random_patterns() {
    for seed in crate::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let node = pattern(rng);
        let regexes = compiled(&node.to_string());
        for len in [0, 1, 3, 6, 12, 24] {
            check(&node, &regexes, &text(rng, len));
        }
    }
}

/// A look-around at either end of a pattern is part of what its prefilter looks for.
#[test]
fn prefilters_on_long_texts() {
    for seed in crate::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let [first, last] = [2, 0].map(|kind| around(kind + rng.usize(..3) / 2, draw(rng, 2, 8, &mut None)));
        let items = [first, draw(rng, 2, 8, &mut Some(0)), last].into_iter().filter(|_| rng.u8(..4) > 0);
        let regexes = compiled(&Node::Concat(items.collect()).to_string());
        for pieces in [2, 12] {
            let long = String::from_iter((0..pieces).map(|_| text(rng, 9).repeat(rng.usize(1..20))));
            check_plans_agree(&regexes, &long);
            check_plans_agree(&regexes, &long.replace(|char: char| !char.is_ascii(), ""));
        }
    }
}

/// These read so far from each offset that sweeps take over, and the texts span several of their windows.
#[test]
fn sweeps_on_long_texts() {
    let [a, b, _, space, accent, _, not_a, _] = CHARS;
    let run = Node::Repeat { body: Box::new(not_a), min: 0, max: None, greedy: true };
    let far = |kind: usize, end: Node| {
        around(kind, Node::Concat(if kind < 2 { vec![run.clone(), end] } else { vec![end, run.clone()] }))
    };
    for seed in crate::seeds().take(16).step_by(crate::stride(5)) {
        let (rng, outer, inner) = (&mut Rng::with_seed(seed), seed as usize % 4, seed as usize / 4 % 4);
        let near = around(inner, Node::Concat(vec![accent.clone(), b.clone()]));
        let nested = far(
            outer,
            Node::Concat(vec![near, a.clone(), far(inner, Node::Concat(vec![a.clone(), b.clone()]))]),
        );
        let node =
            Node::Concat(vec![nested, Node::Group(1, Box::new(Node::Alt(vec![space.clone(), b.clone()])))]);
        let stretches =
            (0..14).map(|_| text(rng, 40).replace('a', "") + ["a", "ab", "ébab", "aéb"][rng.usize(..4)]);
        check(&node, &compiled(&node.to_string()), &String::from_iter(stretches));
    }
}

#[test]
fn sets_and_lexers() {
    for seed in crate::seeds().step_by(4) {
        let rng = &mut Rng::with_seed(seed);
        let member = |_| if rng.bool() { pattern(rng) } else { draw(rng, 2, 8, &mut None) };
        let nodes = Vec::from_iter((0..4).map(member));
        let written = Vec::from_iter(nodes.iter().map(Node::to_string));
        let written = Vec::from_iter(written.iter().map(String::as_str));
        let set = rt::regex_set::<4>(compile_set(&written, &Options::default()).unwrap().load());
        let lexer = compile_lexer(
            &parse_rules(&written, &Options::default()).unwrap(),
            &["a", "b", "c", "d"],
            &Options::default(),
        )
        .ok()
        .map(|plan| Lexer::load(&plan));
        for len in [0, 2, 5, 20] {
            let text = &text(rng, len);
            let firsts = Vec::from_iter(
                nodes.iter().map(|node| node.captures_at(text, 0).and_then(|groups| groups[0])),
            );
            let ends_of = |member: usize| {
                let node = &nodes[member];
                (0..=text.len())
                    .flat_map(move |start| node.ends_from(text, start))
                    .map(move |end| (end, member))
            };
            let ends = std::collections::BTreeSet::from_iter((0..4).flat_map(ends_of));
            assert!(
                set.match_ends(text).map(|(member, end)| (end, member)).eq(ends),
                "{written:?} in {text:?}"
            );
            let matching = (0..4).filter(|&member| firsts[member].is_some());
            assert!(set.matches(text).iter().eq(matching.clone()), "{written:?} in {text:?}");
            let first = matching
                .min_by_key(|&member| firsts[member].unwrap().0)
                .map(|member| (member, firsts[member].unwrap()));
            assert_eq!(set.is_match(text), first.is_some(), "{written:?} in {text:?}");
            assert_eq!(
                set.find(text).map(|(member, m)| (member, (m.start(), m.end()))),
                first,
                "{written:?} in {text:?}"
            );
            for (member, found) in set.find_iter(text) {
                let starts_there = |node: &Node| !node.ends_from(text, found.start()).is_empty();
                assert_eq!(Some(member), nodes.iter().position(starts_there), "{written:?} in {text:?}");
            }
            let Some(lexer) = lexer else { continue };
            for (rule, Range { start, end }) in lexer.tokens(text) {
                let ends = nodes.iter().map(|node| node.ends_from(text, start).into_iter().max());
                assert_eq!((rule, start..end), best(ends, text, start), "{written:?} in {text:?}");
                // Where the token is its rule's preferred match, the backtracker knows its groups.
                let preferred = nodes.get(rule).and_then(|node| node.captures_at(text, start));
                let preferred = preferred.filter(|groups| groups[0] == Some((start, end)));
                if let (Some(expected), Lexer::Looking(tables)) = (preferred, lexer) {
                    let mut run = TokenRun::<Ample>::NEW;
                    let token =
                        run.token(tables, |_, at, _| Outcome::Fail(at), text.as_bytes(), start).unwrap();
                    let slots =
                        rt::Lexeme::<str>::new(text, token).capture_conditional::<40>(tables, run.memory());
                    let found = slots.map(|[start, end]| (start <= text.len()).then_some((start, end)));
                    assert_eq!(found[..expected.len() - 1], expected[1..], "{written:?} in {text:?}");
                }
            }
        }
    }
}

#[test]
fn the_oracle_agrees_with_fancy_regex() {
    let mut compared = 0;
    for seed in crate::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let node = pattern(rng);
        // It takes only some look-behinds.
        let Ok(peer) = fancy_regex::Regex::new(&node.to_string()) else { continue };
        for text in [1, 4, 12].map(|len| text(rng, len)) {
            let found = peer
                .captures(&text)
                .unwrap()
                .map(|groups| Vec::from_iter(groups.iter().map(|group| group.map(|m| (m.start(), m.end())))));
            assert_eq!(node.captures_at(&text, 0), found, "{node} in {text:?}");
            compared += 1;
        }
    }
    assert!(compared >= crate::seeds().count());
}

#[test]
fn pruned_iterations_give_the_same_matches() {
    let [a, b, either, ..] = CHARS;
    let run = Node::Repeat { body: Box::new(either), min: 0, max: None, greedy: true };
    for seed in crate::seeds().step_by(40) {
        let rng = &mut Rng::with_seed(seed);
        let look = around(rng.usize(..4), Node::Concat(vec![b.clone(), draw(rng, 1, 3, &mut None)]));
        let long = Node::Concat(vec![run.clone(), look, b.clone()]);
        let node = Node::Alt(vec![long, Node::Group(1, Box::new(a.clone()))]);
        let text = "a".repeat(260) + " " + &text(rng, 30);
        let expected = node.captures_iter(&text);
        for regex in compiled(&node.to_string()) {
            assert_eq!(
                Vec::from_iter(regex.captures_iter(&text).map(crate::harness::look_cases::groups_of)),
                expected,
                "{node} in {text:?}"
            );
        }
    }
}

/// Vectors pass a loop forwards and backwards, up to either edge of the text.
#[test]
fn loops_of_every_length() {
    let [a, b, _, _, _, _, not_a, _] = CHARS;
    let run = Node::Repeat { body: Box::new(not_a), min: 0, max: None, greedy: true };
    for kind in 0..4 {
        let far = around(kind, Node::Concat(vec![a.clone(), run.clone(), a.clone()]));
        let node =
            Node::Concat(vec![far, run.clone(), around(kind, Node::Concat(vec![a.clone(), b.clone()]))]);
        let regexes = compiled(&node.to_string());
        for len in (12..36).step_by(crate::stride(3)) {
            let run = "b".repeat(len);
            for text in [run.clone(), format!("a{run}ab"), format!("aba{run}é{run}a")] {
                check(&node, &regexes[..1], &text);
            }
        }
    }
}

/// With no room for its sets of threads, a lexer never prunes.
#[test]
fn pruning_changes_no_token() {
    for seed in crate::seeds().step_by(10) {
        let rng = &mut Rng::with_seed(seed);
        let (first, second) = (pattern(rng), draw(rng, 2, 8, &mut None));
        let rules = ["#*(?=#!)#!".to_owned(), format!("[^#]+?(?:{first})b"), format!("[ab]+(?:{second})é")];
        let lexer = Lexer::new(&rules.each_ref().map(String::as_str), &Options::default());
        for (len, bumped) in [(10, some_bumps as fn(&_) -> _), (40, |_| 0)] {
            let text = "#".repeat(400) + &text(rng, len);
            assert_eq!(
                lexer.bumping::<Ample>(&text, bumped),
                lexer.bumping::<rt::LinearMemory<0, 0>>(&text, bumped),
                "{first}, {second} in {text:?}"
            );
        }
    }
}

/// The tracker leaps to a byte that no thread takes, or by the length of the longest thread.
#[test]
fn large_chunks_give_the_same_matches() {
    for seed in crate::seeds().step_by(4) {
        let rng = &mut Rng::with_seed(seed);
        let pattern = pattern(rng).to_string();
        let text = &String::from_iter((0..12).map(|_| text(rng, 12).repeat(rng.usize(1..40))));
        let regex = &compiled(&pattern)[0];
        let ranges = |groups: static_regex::Captures<'_, 40>| {
            Vec::from_iter(groups.iter().map(|group| Some(group?.range())))
        };
        let expected = Vec::from_iter(regex.captures_iter(text).map(ranges));
        for sizes in [&[40, 33][..], &[2100, 5]] {
            let events = crate::harness::events::events(regex, text.as_bytes(), sizes, text.len() + 200);
            assert!(events.matches == expected, "{seed}: {pattern:?}, cut into {sizes:?}");
        }
    }
}

#[test]
fn an_empty_stream_needs_no_room_for_a_long_look_behind() {
    let regex = &compiled("(?<!(?:b{1,3}.[ab]){1,3})")[0];
    assert_eq!(crate::harness::events::events(regex, b"", &[1], 3).matches, [[Some(0..0)]]);
    assert!(!crate::harness::events::events(regex, b"c", &[1], 3).overflows.is_empty());
}

#[test]
fn a_stream_finds_the_groups_of_a_look_around_that_always_holds() {
    let regex = &compiled("ab[ab](?<=(b|a)??)[ab](?:[ab]{2,}|b)")[0];
    let events = crate::harness::events::events(regex, b"bababba", &[1], 64);
    assert_eq!(events.matches, [[Some(1..7), Some(3..4)]]);
}

/// A look-ahead inside a look-behind can read past the match, so a stream must wait for it.
#[test]
fn looks_ahead_from_behind() {
    let [a, b, either, ..] = CHARS;
    let run = Node::Repeat { body: Box::new(a.clone()), min: 0, max: None, greedy: true };
    let texts = strings(&["a", "b"], 6);
    for kinds in (0..16).step_by(crate::stride(5)) {
        let ahead = Node::Concat(vec![[&either, &run][kinds / 8].clone(), a.clone(), a.clone(), b.clone()]);
        let inner = [either.clone(), around(kinds % 2, ahead)].into_iter().skip(kinds / 4 % 2);
        let behind = around(2 + kinds / 2 % 2, Node::Concat(inner.collect()));
        let node = Node::Concat(vec![b.clone(), either.clone(), behind]);
        let regexes = compiled(&node.to_string());
        texts.iter().for_each(|text| check(&node, &regexes, text));
    }
}

/// On valid text, only an empty match can tell a pattern for bytes from one for `str`.
#[test]
fn patterns_for_bytes() {
    for seed in crate::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let node = Some(pattern(rng)).filter(|node| !node.can_be_empty());
        let Some(written) = node.map(|node| node.to_string()) else { continue };
        let load = |text| compile(&written, &Options { text, ..Options::default() }).unwrap().load();
        let (ours, expected) = (rt::bytes_regex::<40>(load(Text::Bytes)), rt::regex::<40>(load(Text::Str)));
        for text in [4, 20, 300].map(|len| text(rng, len)) {
            let found = ours.find_iter(text.as_bytes()).map(|m| m.range());
            assert!(found.eq(expected.find_iter(&text).map(|m| m.range())), "{written:?} in {text:?}");
        }
    }
}
