//! The forms of other engines against the plain backtracker, and that against `fancy-regex`.

use fastrand::Rng;
use static_regex::{__private as rt, Regex};
use static_regex_compiler::{Options, compile, compile_set};

use crate::exhaustive::strings;
use crate::harness::backtracker::{Groups, Node};
use crate::harness::form_patterns::{Forms, is_documented};
use crate::harness::look_cases::{check, check_plans_agree, compiled, groups_of, try_compiled};
use crate::harness::look_patterns::{CHARS, around, text};

/// None if the pattern is refused for a documented reason.
fn accepted(node: &Node) -> Option<Vec<Regex<40>>> {
    let regexes = (node.groups() < 40).then(|| try_compiled(&node.to_string()))?;
    regexes.inspect_err(|error| assert!(is_documented(error), "{node}: {error}")).ok()
}

/// Every pattern of so many leaves and repeats, over `a` and `b`.
fn bodies(size: usize) -> Vec<Node> {
    let mut all = if size == 1 { CHARS[..3].to_vec() } else { Vec::new() };
    for body in
        if size > 1 { bodies(size - 1) } else { Vec::new() }.into_iter().filter(|body| !body.can_be_empty())
    {
        let counts = [(0, None, true), (1, None, false), (0, Some(1), true), (1, Some(2), true)];
        all.extend(counts.map(|(min, max, greedy)| Node::Repeat {
            body: Box::new(body.clone()),
            min,
            max,
            greedy,
        }));
    }
    for left in 1..size {
        for pair in bodies(left)
            .iter()
            .flat_map(|first| bodies(size - left).into_iter().map(|second| vec![first.clone(), second]))
        {
            all.extend([Node::Concat(pair.clone()), Node::Alt(pair)]);
        }
    }
    all
}

#[test]
fn every_small_pattern() {
    let [a, b, either, ..] = CHARS;
    let texts = strings(&["a", "b"], 5);
    let size = crate::setting("STATIC_REGEX_SIZE", 3) as usize;
    for body in (1..=size).flat_map(bodies).step_by(crate::stride(41)) {
        let group = Node::Group(1, Box::new(body.clone()));
        let mut patterns = vec![
            vec![Node::Atomic(Box::new(group.clone())), a.clone()],
            vec![Node::Atomic(Box::new(body.clone())), b.clone()],
            vec![around(0, group.clone()), either.clone()],
            vec![around(2, group.clone())],
        ];
        if !body.any(&|node| matches!(node, Node::Repeat { max: None, .. })) {
            patterns.push(vec![group.clone(), Node::Reference(1)]);
            patterns.push(vec![around(0, group), Node::Reference(1), b.clone()]);
        }
        for node in patterns.into_iter().map(Node::Concat) {
            let regex = match compile(&node.to_string(), &Options::default()) {
                Ok(plan) => rt::regex::<40>(plan.load()),
                // Only a larger body has too many strings.
                Err(error) if size > 3 && is_documented(&error) => continue,
                Err(error) => panic!("{node}: {error}"),
            };
            for text in &texts {
                assert_eq!(
                    Vec::from_iter(regex.captures_iter(text).map(groups_of)),
                    node.captures_iter(text),
                    "{node} in {text}"
                );
                assert_eq!(
                    regex.is_full_match(text),
                    node.ends_from(text, 0).contains(&text.len()),
                    "{node} in {text}"
                );
            }
        }
    }
}

#[test]
fn random_patterns() {
    let mut refused = 0;
    for seed in crate::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let node = Forms::of_seed(seed, true).pattern(rng);
        let Some(regexes) = accepted(&node) else {
            refused += 1;
            continue;
        };
        for len in [0, 2, 4, 7, 10] {
            check(&node, &regexes, &text(rng, len));
            check(
                &node,
                &regexes[..1],
                &String::from_iter((0..len).map(|_| rng.choice(['a', 'b']).unwrap())),
            );
        }
        check_plans_agree(
            &regexes,
            &String::from_iter((0..6).map(|_| text(rng, 9).repeat(rng.usize(1..12)))),
        );
    }
    assert!(refused <= 2 + crate::seeds().count() / 8, "{refused} patterns were refused");
}

#[test]
fn members_of_sets() {
    for seed in crate::seeds().step_by(5) {
        let rng = &mut Rng::with_seed(seed);
        let nodes = [0, 1, 2].map(|form| Forms::of_seed(form, true).pattern(rng));
        let written = nodes.each_ref().map(Node::to_string);
        let options = Options { possessive: Some(true), ..Options::default() };
        let set = match compile_set(&written.each_ref().map(String::as_str), &options) {
            Ok(plan) => rt::regex_set::<3>(plan.load()),
            Err(error) if is_documented(&error) => continue,
            Err(error) => panic!("{written:?}: {error}"),
        };
        for text in [2, 5, 10].map(|len| text(rng, len)) {
            let firsts = nodes.each_ref().map(|node| node.captures_at(&text, 0).and_then(|groups| groups[0]));
            let matching = (0..3).filter_map(|member| Some((member, firsts[member]?)));
            assert!(
                set.matches(&text).iter().eq(matching.clone().map(|found| found.0)),
                "{written:?} in {text:?}"
            );
            let found = set.find(&text).map(|(member, found)| (member, (found.start(), found.end())));
            assert_eq!(found, matching.min_by_key(|found| found.1.0), "{written:?} in {text:?}");
        }
    }
}

fn groups_of_peer(groups: fancy_regex::Captures<'_, str>) -> Groups {
    groups.iter().map(|group| group.map(|group| (group.start(), group.end()))).collect()
}

#[test]
fn the_oracle_agrees_with_fancy_regex() {
    let mut compared = 0;
    for seed in crate::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let node = Forms::of_seed(seed, true).pattern(rng);
        // It takes only some look-behinds.
        let Ok(peer) = fancy_regex::Regex::new(&node.to_string()) else { continue };
        // Unlike PCRE2, it comes back to try another branch of a look-behind.
        if seed % 4 == 3
            && node.any(&|node| matches!(node, Node::Around { behind: true, .. }) && node.groups() > 0)
        {
            continue;
        }
        for text in [2, 5, 10].map(|len| text(rng, len)) {
            let found = peer.captures(text.as_str()).unwrap().map(groups_of_peer);
            assert_eq!(node.path_at(&text, 0).map(|path| path.latest), found, "{node} in {text:?}");
            compared += 1;
        }
    }
    assert!(compared >= crate::seeds().count());
}

/// The plain backtracker would take too long on these texts.
#[test]
fn long_texts_agree_with_fancy_regex() {
    const PIECES: &[&str] = &[
        "the", " ", " ", "  ", "\n", "'ll", "\"", "'", "\\", "2026", ".", "é語", "<b>", "</b>", "</i>", "-",
    ];
    let patterns = [
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
        r#"(?<!\\)(?>"(?>\\.|[^\\"]+)+"|""|'(?>\\.|[^\\']+)+'|'')"#,
        r"(?<![0-9.+-])(?>[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+))[. ]",
        r#"(['"])(.*?)\1"#,
        r"<(b|i|em)>[^<]*</\1>",
        r"(?=(\w{3})(\d)?)",
        r"(?<=(the) |(\d\d))\w+(?=\W*(\w))",
    ];
    for (pattern, seed) in patterns.iter().zip(crate::seeds()) {
        let rng = &mut Rng::with_seed(seed);
        let text = String::from_iter((0..6000 / crate::stride(10)).map(|_| *rng.choice(PIECES).unwrap()));
        let peer = fancy_regex::Regex::new(pattern).unwrap();
        let expected =
            Vec::from_iter(peer.captures_iter(text.as_str()).map(|groups| groups_of_peer(groups.unwrap())));
        for regex in compiled(pattern) {
            assert!(
                !expected.is_empty()
                    && regex.captures_iter(&text).map(groups_of).eq(expected.iter().cloned()),
                "{pattern}"
            );
        }
    }
}

/// A backtracker takes quadratic or exponential time on many of these.
#[cfg(debug_assertions)]
#[test]
fn reads_grow_with_the_text() {
    for seed in crate::seeds().step_by(7) {
        let rng = &mut Rng::with_seed(seed);
        let node = Forms::of_seed(seed, true).pattern(rng);
        let (Some(regexes), unit) = (accepted(&node), ["a", "b", "ab", "aab"][rng.usize(..4)]) else {
            continue;
        };
        let reads = |len: usize| {
            let (text, before) = (unit.repeat(len / unit.len()), rt::bytes_read());
            _ = (regexes[0].captures(&text), regexes[0].find_iter(&text).count());
            rt::bytes_read() - before
        };
        let (short, long) = (reads(1000), reads(8000));
        assert!(long <= 20 * short.max(8000), "{node} read {short} and then {long} bytes of {unit:?}");
    }
}
