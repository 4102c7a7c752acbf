//! Runs one case on all its texts.

use static_regex_compiler::Text;

use crate::case::{Case, Kind};
use crate::expected::{self, Expected};
use crate::growth;
use crate::oracle::{Backtracking, Looking, Oracle, PlainRegexes};
use crate::profile::Profile;
use crate::program::Input;
use crate::program::digest::Digest;
use crate::project::{Runner, Task};
use crate::pumped;

/// `const_is_match` is for short texts, and may be quadratic with look-around.
const CONST_BYTES: usize = 500;

/// Stops at the first failure. Work comes first, since a quadratic search of a long text would hardly end.
pub fn case(runner: &Runner<'_>, case: &Case, profile: &Profile) -> Result<(), String> {
    for pumped in case.pumped.iter().take(profile.pumped_texts) {
        let on_text =
            |failure| format!("{failure}\n  The text is {pumped:?}: a head, a repeated unit and a tail.");
        growth::check(runner, pumped).map_err(on_text)?;
        // The bound on reads is not promised with look-around.
        if !case.looks_around() {
            for len in pumped::LENGTHS {
                runner.run(Task::Reads, &growth::input(pumped, len)).map_err(on_text)?;
            }
        }
    }
    let mut inputs = case.inputs.iter().filter(|input| input.text.len() <= profile.longest_text).peekable();
    if inputs.peek().is_none() {
        return Ok(());
    }
    let (rules, variants) = (Oracles::new(case, case.patterns.len()), Oracles::new(case, case.variants()));
    for input in inputs {
        let oracle = rules.on(&input.text);
        let text = || str::from_utf8(&input.text).unwrap();
        let expected = match case.kind {
            Kind::Arms => expected::arms(&case.patterns, text()),
            Kind::Regex => expected::regex(&*oracle, input),
            Kind::Set => expected::set(&*oracle, input),
            Kind::Lexer { skips } => {
                let skipped = skips.then(|| case.variants());
                expected::lexer(text(), &*oracle, case.patterns.len(), &*variants.on(&input.text), skipped)
            }
        };
        compare(runner, case, profile, input, expected)
            .map_err(|failure| format!("{failure}\n  {}", runner.keep(input, &case.origin)))?;
    }
    Ok(())
}

/// Makes the oracle of a case's first `count` patterns for each text.
struct Oracles<'a> {
    case: &'a Case,
    count: usize,
    plain: std::cell::OnceCell<PlainRegexes>,
}

impl<'a> Oracles<'a> {
    fn new(case: &'a Case, count: usize) -> Self {
        Self { case, count, plain: std::cell::OnceCell::new() }
    }

    fn on<'t>(&'t self, text: &'t [u8]) -> Box<dyn Oracle + 't> {
        if let Some(trees) = &self.case.trees {
            if self.case.has_forms() {
                return Box::new(Backtracking { tree: &trees[0], text: str::from_utf8(text).unwrap() });
            }
            return Box::new(Looking::new(&trees[..self.count], str::from_utf8(text).unwrap()));
        }
        let patterns = &self.case.patterns[..self.count];
        Box::new(
            self.plain
                .get_or_init(|| PlainRegexes::new(patterns, self.case.text == Text::Str))
                .on(patterns, text),
        )
    }
}

/// The numbers of groups that the `regex` crate gives.
fn group_counts(case: &Case) -> Digest {
    let regex = regex::bytes::Regex::new(&case.patterns[0]).unwrap();
    Digest::of([(regex.captures_len(), regex.static_captures_len())])
}

fn compare(
    runner: &Runner<'_>,
    case: &Case,
    profile: &Profile,
    input: &Input,
    mut expected: Expected,
) -> Result<(), String> {
    if input.text.len() > CONST_BYTES {
        expected.remove("const_is_match");
    } else if case.kind == Kind::Regex && case.trees.is_none() {
        expected.insert("captures_len".to_owned(), group_counts(case));
    }
    if !profile.default_features {
        expected.retain(|method, _| !["replace", "replacen", "replace_all"].contains(&method.as_str()));
    }
    let outcomes = runner.run(Task::Methods(&Vec::from_iter(expected.keys().map(String::as_str))), input)?;
    let mut failures = Vec::new();
    for (method, expected) in expected {
        match outcomes.get(&method).map(|outcome| outcome.digest) {
            Some(found) if found == expected => {}
            Some(found) => failures.push(format!("`{method}` gave {found:?}, and the oracle {expected:?}")),
            // Only some patterns with look-around have a `stream()`.
            None if method.starts_with("stream") && case.looks_around() => {}
            None => failures.push(format!("`{method}` did not run")),
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n  ")) }
}
