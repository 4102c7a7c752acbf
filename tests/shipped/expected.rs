//! The answer that each method of `program::methods` must give, worked out from an oracle.

use std::collections::BTreeMap;

use crate::backtracker::{Groups, within_match};
use crate::longest_match::{Found, after_chars, tokens};
use crate::oracle::Oracle;
use crate::program::Input;
use crate::program::digest::Digest;
use crate::program::grammars::{ARM_GROUP, Deed, pieces};
use crate::program::methods::{LIMIT, NO_RULE};

/// By the name of the method.
pub type Expected = BTreeMap<String, Digest>;

fn named<const N: usize>(answers: [(&str, Digest); N]) -> Expected {
    answers.into_iter().map(|(name, digest)| (name.to_owned(), digest)).collect()
}

fn whole(groups: &Groups) -> (usize, usize) {
    groups[0].unwrap()
}

/// The text around `matches`.
fn split<'t>(text: &'t [u8], matches: &[Groups]) -> Vec<&'t [u8]> {
    let starts = [0].into_iter().chain(matches.iter().map(|groups| whole(groups).1));
    let ends = matches.iter().map(|groups| whole(groups).0).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end]).collect()
}

/// The text with the template `<$1|$0>` in place of `matches`.
fn replaced(text: &[u8], matches: &[Groups]) -> Digest {
    let (gaps, mut result) = (split(text, matches), Vec::new());
    for (gap, groups) in gaps.iter().zip(matches) {
        let group =
            |number| groups.get(number).copied().flatten().map_or(&[][..], |(start, end)| &text[start..end]);
        result.extend([gap, &b"<"[..], group(1), b"|", group(0), b">"].concat());
    }
    result.extend(gaps[matches.len()]);
    Digest::of([result])
}

pub fn regex(oracle: &dyn Oracle, input: &Input) -> Expected {
    let text = &input.text[..];
    let all = Vec::from_iter(oracle.captures_iter().into_iter().map(|(_, groups)| groups));
    let (first, ends) = (all.first(), oracle.ends(0));
    let later = Vec::from_iter(input.starts.iter().map(|&at| oracle.captures_at(at)));
    let mut expected = named([
        ("is_match", Digest::of([first.is_some()])),
        ("const_is_match", Digest::of([first.is_some()])),
        ("is_full_match", Digest::of([oracle.is_full_match()])),
        ("shortest_match", Digest::of(ends.first())),
        ("find", Digest::of(first.map(whole))),
        ("find, inlined", Digest::of(first.map(whole))),
        ("captures", Digest::of(first)),
        ("captures_read", Digest::of(first)),
        ("find_iter", Digest::of(all.iter().map(whole))),
        ("find_iter.count", Digest::of([all.len()])),
        ("captures_iter", Digest::of(&all)),
        ("match_ends", Digest::of(&ends)),
        ("match_ends.count", Digest::of([ends.len()])),
        ("split", Digest::of(split(text, &all))),
        ("splitn", Digest::of(split(text, &all[..all.len().min(LIMIT - 1)]))),
        ("replace", replaced(text, &all[..all.len().min(1)])),
        ("replacen", replaced(text, &all[..all.len().min(LIMIT)])),
        ("replace_all", replaced(text, &all)),
        ("replace_all_into", replaced(text, &all)),
        ("is_match_at", Digest::of(later.iter().map(Option::is_some))),
        ("find_at", Digest::of(later.iter().map(|groups| groups.as_ref().map(whole)))),
        ("captures_at", Digest::of(&later)),
        ("captures_read_at", Digest::of(&later)),
        ("shortest_match_at", Digest::of(input.starts.iter().map(|&at| oracle.ends(at).first().copied()))),
    ]);
    for cuts in 0..input.cuts.len() {
        expected.insert(format!("stream, cuts {cuts}"), expected["match_ends"]);
        expected.insert(format!("match_stream, cuts {cuts}"), Digest::of(all.iter().map(within_match)));
    }
    expected
}

fn matches_with_members(oracle: &dyn Oracle) -> Vec<(usize, (usize, usize))> {
    oracle.captures_iter().iter().map(|(member, groups)| (*member, whole(groups))).collect()
}

pub fn set(oracle: &dyn Oracle, input: &Input) -> Expected {
    let (all, members) = (matches_with_members(oracle), oracle.members(0));
    let later = Vec::from_iter(input.starts.iter().map(|&at| oracle.members(at)));
    named([
        ("is_match", Digest::of([!members.is_empty()])),
        ("matches", Digest::of(members)),
        ("find", Digest::of(all.first())),
        ("find_iter", Digest::of(&all)),
        ("is_match_at", Digest::of(later.iter().map(|members| !members.is_empty()))),
        ("matches_at", Digest::of(later)),
    ])
}

/// `rules` knows all `count` patterns, and `variants` those before a `skip`, which has the index `skipped`.
pub fn lexer(
    text: &str,
    rules: &dyn Oracle,
    count: usize,
    variants: &dyn Oracle,
    skipped: Option<usize>,
) -> Expected {
    let numbered =
        |(rule, span): Found, count| (if rule == count { NO_RULE } else { rule }, (span.start, span.end));
    let (mut longest, mut of_first_rule) = (rules.longest(count), rules.longest(1));
    let plain = tokens(text, &mut longest, |_| 0).into_iter().filter(|(rule, _)| Some(*rule) != skipped);
    let plain = Digest::of(plain.map(|token| numbered(token, count)));

    // The next token from `at` on of the lexer with actions, which add to `state`.
    let mut acting = |at: &mut usize, state: &mut usize| {
        while *at < text.len() {
            let (rule, range) = longest(*at);
            let has_action = rule < skipped.unwrap_or(count);
            let Deed { bumps, skips } =
                if has_action { Deed::at(range.start) } else { Deed { bumps: 0, skips: rule < count } };
            *state += usize::from(has_action);
            *at = after_chars(text, range.end, bumps);
            if !skips {
                return Some((numbered((rule, range.start..*at), count), *state));
            }
        }
        None
    };
    let (mut at, mut state) = (0, 0);
    let actions = Digest::of(std::iter::from_fn(|| acting(&mut at, &mut state)));
    let (mut at, mut morphing) = (0, Vec::new());
    while let Some(token) = acting(&mut at, &mut 0) {
        let other = (at < text.len()).then(|| numbered(of_first_rule(at), 1));
        at = other.map_or(at, |(_, (_, end))| end);
        morphing.push((token, other));
    }
    let parse_iter = Digest::of(matches_with_members(variants));
    named([
        ("lex", plain),
        ("actions", actions),
        ("morphing", Digest::of(morphing)),
        ("parse_iter", parse_iter),
    ])
}

/// Tries each arm in turn on each piece of the text.
pub fn arms(patterns: &[String], text: &str) -> Expected {
    let arms = Vec::from_iter(patterns.iter().map(|arm| regex::Regex::new(&format!("^(?:{arm})$")).unwrap()));
    let first = |piece| {
        let found = arms.iter().enumerate().find_map(|(index, arm)| Some((index, arm.captures(piece)?)));
        found.map_or((NO_RULE, None), |(index, groups)| {
            (index, groups.name(ARM_GROUP).map(|group| group.as_str()))
        })
    };
    named([("regex_match", Digest::of(pieces(text).map(first)))])
}
