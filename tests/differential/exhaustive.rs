//! Every pattern up to a size, on every short text, with every engine.

use static_regex_compiler::{Engine, Options};

use crate::harness::compare::Comparison;

const ATOMS: [&str; 8] = ["", "a", "é", ".", "^", "$", r"\b", r"\B"];
const WRAPPERS: [(&str, &str); 7] =
    [("(?:", ")*"), ("(?:", ")+"), ("(?:", ")?"), ("(?:", ")*?"), ("(?:", ")+?"), ("(?:", ")??"), ("(", ")")];

/// The patterns with each number of nodes, from 1.
fn patterns(atoms: &[&str], wrappers: &[(&str, &str)], size: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), atoms.iter().map(|&atom| atom.to_owned()).collect()];
    for size in 2..=size {
        let wrap = |inner| wrappers.iter().map(move |(open, close)| format!("{open}{inner}{close}"));
        let mut all: Vec<_> = by_size[size - 1].iter().flat_map(wrap).collect();
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                let join = |right| [format!("{left}{right}"), format!("(?:{left}|{right})")];
                all.extend(by_size[size - 1 - left_size].iter().flat_map(join));
            }
        }
        by_size.push(all);
    }
    let mut all = by_size.concat();
    all.sort();
    all.dedup();
    all
}

/// Every string of up to `len` letters.
pub fn strings(letters: &[&str], len: usize) -> Vec<String> {
    let longer = |strings: &Vec<String>| {
        Some(
            strings
                .iter()
                .flat_map(|string| letters.iter().map(move |letter| format!("{string}{letter}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(len + 1).flatten().collect()
}

fn check_all(patterns: &[String], texts: &[String]) {
    let engines = [None].into_iter().chain(Engine::ALL.map(Some));
    let options: Vec<_> = engines.map(|engine| Options { engine, ..Options::default() }).collect();
    for pattern in patterns {
        let comparison = Comparison::with(pattern, options.clone()).unwrap();
        texts.iter().for_each(|text| comparison.check(text));
    }
}

fn size() -> usize {
    crate::setting("STATIC_REGEX_SIZE", if crate::seeds().count() < 100 { 2 } else { 4 }) as usize
}

#[test]
fn every_small_pattern() {
    check_all(&patterns(&ATOMS, &WRAPPERS, size()), &strings(&["a", "é", " "], 3));
}

/// Loops whose bodies can be empty go wrong only at a size that the full set of atoms cannot reach.
#[test]
fn every_empty_loop() {
    let wrappers = [("(", ")*"), ("(", ")+"), ("(?:", ")*?"), ("(?:", ")??")];
    check_all(&patterns(&["", "a"], &wrappers, size() + 1), &strings(&["a", "b"], 3));
}
