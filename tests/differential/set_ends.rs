//! The ends of a set's members, in a whole text and under random cuts, against those of each member alone.

use static_regex::{__private as rt, RegexSet, SetStream};
use static_regex_compiler::{Engine, Options, Subject, Target, Text, compile, compile_set};

use crate::exhaustive::strings;
use crate::harness::compare::every_option;
use crate::harness::ends::EndsOracle;
use crate::harness::random::Random;
use crate::harness::rule_lists::members;

/// A member and an offset.
type Pair = (usize, usize);

/// The pairs in their order, given each member's ends.
fn merged(ends: impl Iterator<Item = Vec<usize>>) -> Vec<Pair> {
    let pairs = ends.enumerate().flat_map(|(member, ends)| ends.into_iter().map(move |end| (member, end)));
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort_by_key(|&(member, end)| (end, member));
    pairs
}

fn expected(oracles: &[EndsOracle], text: &[u8]) -> Vec<Pair> {
    merged(oracles.iter().map(|oracle| oracle.ends(text, 0, false)))
}

fn narrowed(pairs: impl Iterator<Item = (usize, u64)>) -> Vec<Pair> {
    pairs.map(|(member, end)| (member, end as usize)).collect()
}

fn streamed<const W: usize>(stream: &mut SetStream<W>, mut text: &[u8], random: &mut Random) -> Vec<Pair> {
    let (mut pairs, longest) = (Vec::new(), random.pick(&[1, 4, 200]));
    stream.reset();
    while !text.is_empty() {
        let piece = text.split_off(..random.0.usize(..=longest).min(text.len())).unwrap();
        let could = stream.can_match();
        let found = narrowed(stream.feed(piece));
        assert!(could || found.is_empty(), "a stream that could not match did");
        pairs.extend(found);
    }
    let could = stream.can_match();
    let found = narrowed(stream.finish());
    assert!(could || found.is_empty(), "a stream that could not match did");
    [pairs, found].concat()
}

fn random_set(seed: u64, len: usize, options: fn(Text) -> Vec<Options>) {
    let mut random = Random::new(seed);
    let text = random.pick(&[Text::Str, Text::Bytes]);
    let patterns = members(&mut random, text, len, seed.is_multiple_of(3));
    let (all, patterns) = (patterns.join("|"), Vec::from_iter(patterns.iter().map(String::as_str)));
    let oracles = Vec::from_iter(patterns.iter().map(|pattern| EndsOracle::new(pattern, text == Text::Str)));
    // A stream's input need not be valid, whatever the set was compiled for.
    let haystacks = [(text, 0), (text, 3), (Text::Bytes, 20), (text, 200)].map(|(kind, len)| {
        let haystack = random.text(&all, kind, len);
        (expected(&oracles, &haystack), haystack)
    });
    for options in options(text) {
        let program = match compile_set(&patterns, &options) {
            Err(error) if error.subject() == Subject::Option("engine") => continue,
            plan => plan.unwrap().load(),
        };
        // With a capacity of one word a larger set spills, and one of 20 holds the scanner's state in another way.
        let (small, large) = (rt::bytes_regex_set::<1>(program), rt::bytes_regex_set::<20>(program));
        let mut streams = (small.stream(), large.stream());
        for (expected, haystack) in &haystacks {
            let context = format!("{seed}: {patterns:?} with {options:?} in \"{}\"", haystack.escape_ascii());
            assert_eq!(&Vec::from_iter(small.match_ends(haystack)), expected, "{context}");
            assert_eq!(&streamed(&mut streams.0, haystack, &mut random), expected, "{context}");
            assert_eq!(&streamed(&mut streams.1, haystack, &mut random), expected, "{context}");
        }
    }
}

fn planned(text: Text) -> Vec<Options> {
    [Target::HOST, Target::FIRMWARE].map(|target| Options { text, target, ..Options::default() }).into()
}

#[test]
fn small_sets() {
    crate::seeds().step_by(4).for_each(|seed| random_set(seed, seed as usize % 7, every_option));
}

#[test]
fn large_sets() {
    for (index, seed) in crate::seeds().step_by(50).enumerate() {
        random_set(seed, [70, 20, 300][index % 3], planned);
    }
}

/// By brute force over what may follow: the pairs come as soon as they and all before them are certain, and
/// `can_match` holds exactly while another is possible.
#[test]
fn reports_are_prompt_and_can_match_is_exact() {
    let sets: [&[&str]; 5] = [
        &["ab", "b"],
        &["^a", r"^a\b", "^a"],
        &["^", "^$", "^é"],
        &[r"^a\B", "^a$"],
        &[r"a\b|a\B", "a", "(?m)a$"],
    ];
    let texts = strings(&["a", "b", "é", "\n", " "], 2);
    for patterns in sets {
        let oracles = Vec::from_iter(patterns.iter().map(|pattern| EndsOracle::new(pattern, true)));
        let plans = every_option(Text::Str).into_iter().filter_map(|options| {
            let is_exact = !matches!(options.engine, Some(Engine::Lazy | Engine::History));
            Some((rt::regex_set::<4>(compile_set(patterns, &options).ok()?.load()), is_exact))
        });
        let plans = Vec::from_iter(plans);
        for seen in &texts {
            let invalid = [[seen.as_bytes(), b"\xFF"].concat()];
            let whole = texts.iter().map(|rest| format!("{seen}{rest}").into_bytes()).chain(invalid);
            let futures = Vec::from_iter(whole.map(|text| expected(&oracles, &text)));
            let agreed =
                |&(index, pair): &(usize, &Pair)| futures.iter().all(|all| all.get(index) == Some(pair));
            let certain =
                Vec::from_iter(futures[0].iter().enumerate().take_while(agreed).map(|both| *both.1));
            for (set, is_exact) in &plans {
                let mut stream = set.stream();
                assert_eq!(narrowed(stream.feed(seen.as_bytes())), certain, "{patterns:?} after {seen:?}");
                let can_match = futures.iter().any(|all| *all != certain);
                assert!(
                    stream.can_match() == can_match || !is_exact && !can_match,
                    "{patterns:?} after {seen:?}"
                );
            }
        }
    }
}

#[test]
fn members_with_look_around_take_their_place_in_the_order() {
    let patterns = ["b(?=[^!]*!)", "ab", "(?<=a.*é)b", "b", "(?<!ab)", "(?<=^[^!]*)a(?!bé)"];
    let set = rt::regex_set::<4>(compile_set(&patterns, &Options::default()).unwrap().load());
    let each = patterns.map(|pattern| rt::regex::<15>(compile(pattern, &Options::default()).unwrap().load()));
    assert!(!set.can_stream());
    let mut random = Random::new(0);
    for len in (0..140).chain([3000]) {
        let text = String::from_iter((0..len).map(|_| random.pick(&["a", "b", "ab", "é", "\n", "!"])));
        let expected = merged(each.iter().map(|member| member.match_ends(&text).collect()));
        assert_eq!(Vec::from_iter(set.match_ends(&text)), expected, "{text:?}");
    }
}

#[test]
#[cfg(debug_assertions)]
fn a_whole_run_is_linear() {
    let text = "ab".repeat(20_000);
    for options in every_option(Text::Str) {
        let set = rt::regex_set::<4>(compile_set(&["a", "(?:ab)+", "a.*c"], &options).unwrap().load());
        let run = || assert_eq!(set.match_ends(&text).count(), text.len());
        crate::harness::read_bound::within_bound(text.len(), &|| format!("{options:?}"), run);
    }
}

#[test]
#[should_panic = "a look-around that a stream cannot follow"]
fn a_stream_refuses_a_long_look_around() {
    rt::regex_set::<4>(compile_set(&["a", "c(?!de)"], &Options::default()).unwrap().load()).stream();
}

#[test]
fn a_dropped_feed_still_consumes_its_piece() {
    let mut stream =
        rt::regex_set::<4>(compile_set(&["ab", "b"], &Options::default()).unwrap().load()).stream();
    assert_eq!(stream.feed(("ab ".repeat(400) + "a").as_bytes()).next(), Some((0, 2)));
    assert_eq!(Vec::from_iter(stream.feed(b"b")), [(0, 1202), (1, 1202)]);
    stream.finish();
    assert_eq!(stream.feed(b"ab").count(), 0);
    assert!(!stream.can_match());
}

#[test]
fn the_empty_set_has_no_ends() {
    let set: RegexSet = RegexSet::empty();
    assert_eq!(set.match_ends("a").count() + set.stream().feed(b"a").count(), 0);
    assert!(set.can_stream() && !set.stream().can_match());
}

#[test]
fn a_stream_is_small_and_free_to_move() {
    fn free<T: Clone + Send + Sync + 'static>() -> usize {
        size_of::<T>()
    }
    assert!(free::<SetStream>() <= 272);
}
