//! The `regex` crate's own test data, read from where Cargo keeps that dev-dependency.

use std::path::{Path, PathBuf};
use std::process::Command;

use regex_test::{MatchKind, RegexTest, RegexTests, SearchKind};

fn folder() -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let regex =
        metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == "regex").unwrap();
    Path::new(regex["manifest_path"].as_str().unwrap()).with_file_name("testdata")
}

pub fn load() -> RegexTests {
    let (mut tests, folder) = (RegexTests::new(), folder());
    let entries = [folder.join("fowler"), folder].into_iter().flat_map(|folder| folder.read_dir().unwrap());
    let mut files: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    files.sort();
    files.iter().for_each(|file| tests.load(file).unwrap());
    tests
}

/// Why this interface cannot ask what a case asks.
pub fn skipped(test: &RegexTest) -> Option<&'static str> {
    let reasons = [
        (test.group() == "regex-lite", "it gives the answers of `regex-lite`, which has no Unicode"),
        (test.line_terminator() != b'\n', "it sets a line terminator, which only a builder can"),
        (test.bounds().end != test.haystack().len(), "it ends the search before the end of the text"),
        (test.utf8() && str::from_utf8(test.haystack()).is_err(), "it searches invalid UTF-8 in UTF-8 mode"),
    ];
    reasons.into_iter().find_map(|(holds, reason)| holds.then_some(reason))
}

/// Whether the case's own list of matches is that of `captures_iter`. Every other case is still
/// put to the oracle.
pub fn is_plain(test: &RegexTest) -> bool {
    let leftmost_first =
        test.search_kind() == SearchKind::Leftmost && test.match_kind() == MatchKind::LeftmostFirst;
    leftmost_first && test.bounds().start == 0 && (!test.anchored() || test.match_limit() == Some(1))
}

/// The patterns, with the builder's settings as flags.
pub fn patterns(test: &RegexTest) -> Vec<String> {
    let flags = [(test.case_insensitive(), "(?i)"), (!test.unicode(), "(?-u)")];
    let flags: String = flags.into_iter().filter_map(|(set, flag)| set.then_some(flag)).collect();
    test.regexes().iter().map(|pattern| format!("{flags}{pattern}")).collect()
}
