//! The planner's choices for typical patterns. A lost fast path changes no answer, so only this record shows it.
//!
//! `SNAPSHOTS=overwrite cargo test -p static-regex-compiler --test plans` records new ones.

use std::path::Path;

use static_regex_compiler::{Options, Target, compile};

/// The pattern, and the reasons of its plan for each target.
fn entry(name: &str, pattern: &str) -> String {
    let mut entry = format!("{name}: {pattern}\n");
    for (label, target) in [("host", Target::HOST), ("firmware", Target::FIRMWARE)] {
        let plan = compile(pattern, &Options { target, ..Options::default() })
            .unwrap_or_else(|error| panic!("{name}, for {label}: {error}"));
        entry += &format!("  {label}\n");
        entry.extend(plan.reasons.iter().map(|reason| format!("    {reason}\n")));
    }
    entry
}

#[test]
fn the_planner_chooses_as_recorded() {
    let data: toml::Table = include_str!("patterns.toml").parse().unwrap();
    let patterns = data["patterns"].as_table().unwrap();
    let mut entries =
        Vec::from_iter(patterns.iter().map(|(name, pattern)| entry(name, pattern.as_str().unwrap())));
    // The order of a table depends on the features of `toml`.
    entries.sort();

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/plans/plans.snap");
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(&path, entries.join("\n")).unwrap();
    }
    let recorded = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let recorded = Vec::from_iter(recorded.split("\n\n"));
    for (actual, recorded) in entries.iter().zip(&recorded) {
        assert!(
            actual.trim_end() == recorded.trim_end(),
            "a plan has changed; if that is meant, run this test with SNAPSHOTS=overwrite\n\n\
             recorded:\n{recorded}\n\nnow:\n{actual}"
        );
    }
    assert_eq!(entries.len(), recorded.len(), "a pattern was added or removed; run with SNAPSHOTS=overwrite");
}
