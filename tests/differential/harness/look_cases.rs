//! The check of every method on a pattern with look-around, against the plain backtracker.

use static_regex::{__private as rt, Regex};
use static_regex_compiler::{Engine, Error, Optimize, Options, compile};

use super::backtracker::{Groups, Node, within_match};
use super::events::events;

/// The planner's choice, the smallest plan, and the automata that stand in for DFAs past their budget.
pub fn compiled(pattern: &str) -> Vec<Regex<40>> {
    try_compiled(pattern).unwrap_or_else(|error| panic!("{pattern:?}: {error}"))
}

pub fn try_compiled(pattern: &str) -> Result<Vec<Regex<40>>, Error> {
    let base = Options { possessive: Some(true), ..Options::default() };
    let small = Options { optimize: Optimize::Size, ..base.clone() };
    let thompson = Options { engine: Some(Engine::Thompson), ..base.clone() };
    [base, small, thompson].iter().map(|options| Ok(rt::regex(compile(pattern, options)?.load()))).collect()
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
                Vec::from_iter(within_match(groups).iter().map(|group| group.map(|(start, end)| start..end)))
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
            assert_eq!(super::events::streamed(regex.stream(), text.as_bytes(), &[1, 3]), ends, "{case}");
        }
    }
}

/// For a text that is too long for the backtracker. The last plan has no prefilter and no generated code.
#[track_caller]
pub fn check_plans_agree(regexes: &[Regex<40>], text: &str) {
    let middle = (text.len() / 2..).find(|&at| text.is_char_boundary(at)).unwrap();
    let answers = |regex: &Regex<40>| {
        let later = regex.captures_at(text, middle).map(groups_of);
        (
            Vec::from_iter(regex.captures_iter(text).map(groups_of)),
            later,
            regex.shortest_match(text),
            regex.is_match(text),
        )
    };
    assert_eq!(answers(&regexes[0]), answers(regexes.last().unwrap()), "{:?} in {text:?}", regexes[0]);
}
