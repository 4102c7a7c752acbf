//! What an error or a warning says to write matches what the other engine does. `tests/ui` has the words.

use serde::Deserialize;
use static_regex_compiler::Text;
use static_regex_compiler::syntax::{LookAround, misreadings, parse};

#[derive(Deserialize)]
struct Cases {
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    engine: String,
    pattern: String,
    form: Option<String>,
    write: String,
    text: String,
    matches: Vec<[usize; 2]>,
}

/// The pattern's error, or else its first warning.
fn complaint(pattern: &str) -> Option<String> {
    match parse(pattern, Text::Str) {
        Err(error) => Some(error.to_string()),
        Ok(_) => misreadings(&[pattern], LookAround::Allowed, None)
            .first()
            .map(|warning| warning.report.to_string()),
    }
}

fn matches(pattern: &str, text: &str) -> Vec<[usize; 2]> {
    let regex = fancy_regex::Regex::new(pattern).unwrap();
    regex.find_iter(text).map(|found| found.unwrap()).map(|found| [found.start(), found.end()]).collect()
}

#[test]
fn an_equivalent_matches_what_the_other_engine_does() {
    let Cases { cases } = toml::from_str(include_str!("../cases/advice.toml")).unwrap();
    for Case { engine, pattern, form, write, text, matches: expected } in cases {
        let said = complaint(&pattern).unwrap_or_default();
        assert!(said.contains(&format!("`{write}`")), "{pattern}: {said}");
        let (before, after) = pattern.rsplit_once(form.as_ref().unwrap_or(&pattern)).unwrap();
        let rewritten = format!("{before}{write}{after}");
        assert_eq!(complaint(&rewritten), None, "{rewritten}");
        assert_eq!(matches(&rewritten, &text), expected, "{rewritten} for {pattern} of {engine}");
    }
}

/// Advice cuts the pattern at offsets of its own, which must hold wherever the pattern ends or has a wide character.
#[test]
fn a_damaged_form_still_gives_a_place_in_its_pattern() {
    let sources = [
        include_str!("../ui/foreign_characters.rs"),
        include_str!("../ui/foreign_classes.rs"),
        include_str!("../ui/foreign_escapes.rs"),
        include_str!("../ui/foreign_groups.rs"),
    ];
    let lines = sources.iter().flat_map(|source| source.lines());
    let forms: Vec<_> =
        lines.filter_map(|line| line.strip_prefix("    regex!(r\"")?.strip_suffix("\");")).collect();
    assert!(forms.len() > 100);
    for form in forms {
        for (head, tail) in (0..=form.len()).filter_map(|at| form.split_at_checked(at)) {
            for damaged in [head.to_owned(), format!("{head}é{tail}"), format!("(?x){head} #é\\({{\n{tail}")]
            {
                let offset = parse(&damaged, Text::Str).err().and_then(|error| error.offset());
                assert!(damaged.is_char_boundary(offset.unwrap_or(0)), "{damaged}");
            }
        }
    }
}
