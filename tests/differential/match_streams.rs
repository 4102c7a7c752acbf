//! What `match_stream` promises beyond its matches in a roomy buffer, which every comparison checks.

use static_regex::{__private as rt, Regex};
use static_regex_compiler::format::MatchStreaming;
use static_regex_compiler::{Options, Target, Text, compile};

use crate::harness::events::{Groups, events, events_with_stops};
use crate::harness::random::Random;

fn compiled<const N: usize>(
    pattern: &str,
    text: Text,
    target: Target,
) -> Option<&'static rt::format::Program> {
    let plan = compile(pattern, &Options { text, target, ..Options::default() }).ok()?;
    (plan.capacity <= N).then(|| plan.load())
}

fn of_str(pattern: &str) -> Regex {
    rt::regex(compiled::<15>(pattern, Text::Str, Target::HOST).unwrap())
}

fn groups(captures: regex::bytes::Captures<'_>) -> Groups {
    captures.iter().map(|group| group.map(|group| group.range())).collect()
}

/// The matches of a search that starts afresh after each overflow, and drops what starts in one.
fn expected(oracle: &regex::bytes::Regex, text: &[u8], overflows: &[std::ops::Range<usize>]) -> Vec<Groups> {
    let (mut matches, mut at, mut last_end) = (Vec::new(), 0, None);
    for overflow in overflows.iter().cloned().chain(std::iter::once(usize::MAX..usize::MAX)) {
        while let Some(captures) = text.get(at..).and_then(|_| oracle.captures_at(text, at)) {
            let whole = captures.get_match();
            if whole.start() >= overflow.start {
                break;
            }
            at = whole.end() + usize::from(whole.is_empty());
            if last_end.replace(whole.end()) != Some(whole.end()) {
                matches.push(groups(captures));
            }
        }
        at = overflow.end;
    }
    matches
}

#[test]
fn any_cuts_any_stops_and_any_buffer() {
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let kind = random.pick(&[Text::Str, Text::Bytes]);
        let (pattern, target) = (random.pattern(kind), random.pick(&[Target::HOST, Target::FIRMWARE]));
        let (Some(program), Ok(oracle)) =
            (compiled::<15>(&pattern, kind, target), regex::bytes::Regex::new(&pattern))
        else {
            continue;
        };
        // The oracle is one for bytes, which would find empty matches inside characters.
        let can_be_empty =
            regex_syntax::parse(&pattern).is_ok_and(|hir| hir.properties().minimum_len() == Some(0));
        for len in [5, 40, 300, 6000] {
            let text = random.text(&pattern, Text::Bytes, len);
            for room in [0, 1, 5, random.0.usize(..100), text.len() + 8] {
                let sizes =
                    [random.0.usize(1..4), random.pick(&[0, 1, 9, 70, 900]), random.pick(&[1, 1, 200, 2100])];
                let percent = random.pick(&[0, 0, 5, 50]);
                let stops = &mut || random.0.usize(..100) < percent;
                let found = match kind {
                    Text::Str => events_with_stops(&rt::regex::<15>(program), &text, &sizes, room, stops),
                    Text::Bytes => {
                        events_with_stops(&rt::bytes_regex::<15>(program), &text, &sizes, room, stops)
                    }
                };
                assert!(room <= text.len() || found.overflows.is_empty());
                // An empty match may come just before the overflow that starts at its offset.
                let is_certain = |groups: &Groups| {
                    let whole = groups[0].clone().unwrap();
                    !whole.is_empty() || found.overflows.iter().all(|overflow| overflow.start != whole.start)
                };
                let matches = found.matches.into_iter().filter(is_certain);
                assert!(
                    kind == Text::Str && can_be_empty
                        || matches.eq(expected(&oracle, &text, &found.overflows)),
                    "seed {seed}: {pattern:?} for {kind:?} in {sizes:?} with {room}: \"{:.300}\"",
                    text.escape_ascii().to_string()
                );
            }
        }
    }
}

/// The tracker takes a pattern once it has an assertion, even one that always holds.
#[test]
fn both_ways_on_both_targets() {
    let patterns = [
        r"\+CSQ: ([0-9]+),[0-9]+\r\n|OK\r\n",
        r"[^\r\n]+\r\n",
        r"(\w+)=(\S+)",
        r#""([^"]*)""#,
        "(?s)BEGIN(.*?)END",
        "abcd|(a)|bc?",
        "[0-9a-f]{8}",
        "(é+)(?:.é)?",
        "<.*",
    ];
    let mut random = Random::new(2);
    for (pattern, target) in
        patterns.into_iter().flat_map(|one| [(one, Target::HOST), (one, Target::FIRMWARE)])
    {
        let oracle = regex::bytes::Regex::new(pattern).unwrap();
        for (source, has_dfa) in [(pattern.to_owned(), true), (format!(r"(?:{pattern})(?:(?m:^)|)"), false)] {
            let plan = compile(&source, &Options { target, ..Options::default() }).unwrap();
            assert_eq!(matches!(plan.program.match_stream, MatchStreaming::Dfa(_)), has_dfa, "{source:?}");
            let regex = rt::regex::<15>(plan.load());
            for _ in 0..20 {
                let (len, room) = (random.pick(&[30, 400, 3000]), random.pick(&[0, 3, 9, 100, 9000]));
                let text = random.text(pattern, Text::Bytes, len);
                let sizes = [1, random.pick(&[0, 1, 7, 160]), random.pick(&[1, 1, 160, 2500])];
                let percent = random.pick(&[0, 10, 100]);
                let found =
                    events_with_stops(&regex, &text, &sizes, room, &mut || random.0.usize(..100) < percent);
                assert!(room <= text.len() || found.overflows.is_empty());
                let expected = expected(&oracle, &text, &found.overflows);
                assert!(found.matches == expected, "{source:?} for {target:?} in {sizes:?} with {room}");
            }
        }
    }
}

#[test]
fn stops_leave_look_arounds_their_text() {
    let mut random = Random::new(3);
    for pattern in [r"(?<=ab)c+", r"(?<=a+b)c", r"(?<!a[bc]*)c(?=ab)", r"(?<=ab\b).", r"(?<=^a.*)b|c"] {
        let regex = of_str(pattern);
        for _ in 0..100 {
            let text =
                String::from_iter((0..150).map(|_| random.pick(&['a', 'a', 'b', 'b', 'c', 'c', ' ', 'é'])));
            let (sizes, room) = ([1, random.pick(&[1, 5, 90])], random.pick(&[8, 400]));
            let found = events_with_stops(&regex, text.as_bytes(), &sizes, room, &mut || random.0.bool());
            let all = Vec::from_iter(regex.find_iter(&text).map(|whole| vec![Some(whole.range())]));
            assert!(
                found.matches == all || room < text.len() && !found.overflows.is_empty(),
                "{pattern:?} in {text:?}"
            );
        }
    }
}

#[test]
fn a_match_comes_with_the_byte_that_decides_it() {
    let cases: [(&str, &str, &[usize]); 15] = [
        ("ab", "abab", &[2, 4]),
        ("a+", "aa a", &[3, 5]),
        ("a+?", "aa", &[1, 2]),
        ("a|ab", "ab", &[1]),
        ("abc|a|b", "abx", &[3, 3]),
        (r"a\b", "a—", &[4]),
        (r"a\n(?m:^)", "a\n", &[2]),
        (r"a\b|a\B", "aa", &[1, 2]),
        (r"a(?:(\b)|\B)", "aa", &[2, 3]),
        ("^a|b$", "ab", &[1, 3]),
        ("(?s)<.*?>", "<a\n>>", &[4]),
        (r"(?<=\r\n)OK\r\n", "\r\nOK\r\nOK\r\n.", &[6, 10]),
        (r"(?<=ab)c+", "abcc.", &[5]),
        (r"(?<=ab)c\b", "abcc abc.", &[9]),
        (r"(?<=a+b)c;", "aabc;.", &[5]),
    ];
    let long = "- ".repeat(2000) + "ab";
    assert_eq!(events(&of_str("a.*?b"), long.as_bytes(), &[5000], 8000).fed, [long.len()]);
    for (pattern, text, fed) in cases {
        assert_eq!(events(&of_str(pattern), text.as_bytes(), &[1], 64).fed, fed, "{pattern:?}");
    }
}

#[test]
fn patterns_without_bounds_and_with_many_threads() {
    let mut random = Random::new(1);
    let patterns = [
        r#""([^"]*)""#,
        "(?s)BEGIN(.*?)END|x0",
        "(?s)BEGIN.*END",
        "[a-c]{300}x",
        "(?s)a.{280,}?0",
        "a[^x]*x|b",
    ];
    for pattern in patterns {
        let (ours, oracle) = (of_str(pattern), regex::bytes::Regex::new(pattern).unwrap());
        for _ in 0..12 {
            let text = random.text(pattern, Text::Str, 5000);
            let sizes = [random.pick(&[7, 100, 1500]), random.0.usize(..3000)];
            let matches = events(&ours, &text, &sizes, text.len() + 8).matches;
            assert!(
                matches.into_iter().eq(oracle.captures_iter(&text).map(groups)),
                "{pattern:?} in {sizes:?}"
            );
        }
    }
}

#[cfg(debug_assertions)]
#[test]
fn a_byte_at_a_time_is_linear() {
    let cases = [
        (".*[^A-Z]|[A-Z]", "A"),
        ("[A-Z]*x|[A-Z]", "AAAAAAAAAAAAAAAA "),
        (r"(\w+)=(\w+)", "é"),
        ("(?s)a.*z", "a\n"),
        ("a{40}b", "a"),
        ("(a|aa)*b|a", "a"),
        ("", "a"),
    ];
    for (pattern, unit) in cases {
        let (regex, text) = (of_str(pattern), unit.repeat(20_000 / unit.len()) + "!");
        for room in [0, 41, 1000, 30_000] {
            let before = rt::bytes_read();
            events(&regex, text.as_bytes(), &[1], room);
            let read = rt::bytes_read() - before;
            assert!(read <= 48 * text.len(), "{pattern:?} with {room} read {read} bytes");
        }
    }
}
