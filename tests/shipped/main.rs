//! What ships: patterns, sets and lexers through the real macros and rustc, in one test for each Cargo profile.
//!
//! A test writes a batch of cases into a Cargo project, builds it, and runs it on each text. It compares every
//! method's answer with the oracle's, and holds the work on pumped texts to linear growth.
//!
//! `STATIC_REGEX_CASES` sets how many random cases a test takes, and `STATIC_REGEX_SEED` where they start. With a seed,
//! the fixed cases are left out. `STATIC_REGEX_FIXED` names one fixed case to run alone.

#[path = "../differential/harness/backtracker.rs"]
mod backtracker;
#[path = "../differential/harness/corpus.rs"]
#[allow(dead_code, reason = "shared with the differential tests")]
mod corpus;
#[path = "../differential/harness/ends.rs"]
mod ends;
#[path = "../differential/harness/form_patterns.rs"]
#[allow(dead_code, reason = "shared with the differential tests")]
mod form_patterns;
#[path = "../differential/harness/longest_match.rs"]
mod longest_match;
#[path = "../differential/harness/look_patterns.rs"]
mod look_patterns;
#[path = "../differential/harness/pumped.rs"]
mod pumped;
#[path = "../differential/harness/random.rs"]
mod random;
#[path = "../differential/harness/rule_lists.rs"]
mod rule_lists;

mod case;
mod check;
mod draw;
mod expected;
mod far_looks;
mod fixed;
mod growth;
mod oracle;
mod profile;
#[allow(dead_code, reason = "it runs in the generated project, and is declared here to be linted too")]
mod program;
mod project;
mod tabulated;
mod texts;

use case::Case;
use profile::Profile;
use project::Project;

/// The cases of one program. This bounds the memory that rustc and the texts take in a long run.
const BATCH: usize = 160;

fn setting(name: &str) -> Option<u64> {
    let value = std::env::var(name).ok()?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

fn cases(profile: &Profile) -> Box<dyn Iterator<Item = Case>> {
    if let Ok(name) = std::env::var("STATIC_REGEX_FIXED") {
        let case = fixed::cases().into_iter().find(|case| case.origin == case::Origin::Fixed(name.clone()));
        return Box::new([case.expect("STATIC_REGEX_FIXED must name a fixed case")].into_iter());
    }
    let count = setting("STATIC_REGEX_CASES").unwrap_or(profile.quick_cases);
    match setting("STATIC_REGEX_SEED") {
        Some(first) => Box::new((first..first + count).map(draw::case)),
        None => Box::new(fixed::cases().into_iter().chain((0..count).map(draw::case))),
    }
}

/// Prints each failure as it is found, and goes on, so that a long run finds all that it can.
fn run(profile: &Profile) {
    let (mut cases, mut checked, mut failed) = (cases(profile).peekable(), 0, 0);
    while cases.peek().is_some() {
        let batch = Vec::from_iter(cases.by_ref().take(BATCH));
        let project = Project::build(profile, &batch);
        for (index, case) in batch.iter().enumerate() {
            if let Err(failure) = check::case(&project.runner(index), case, profile) {
                eprintln!("{}, in {}: {case}\n  {failure}", case.origin, profile.name);
                eprintln!("  Run it again: {}\n", case.origin.command(profile.name));
                failed += 1;
            }
        }
        checked += batch.len();
        eprintln!("{}: {checked} cases checked, {failed} failed", profile.name);
    }
    assert!(failed == 0, "{failed} of {checked} cases failed");
}

/// Declares a test for each profile, under the name that a failure tells to run again.
macro_rules! profiles {
    ($($(#[$attribute:meta])* $name:ident: $profile:expr,)*) => {$(
        #[test]
        $(#[$attribute])*
        fn $name() {
            run(&Profile { name: stringify!($name), ..$profile });
        }
    )*};
}

profiles! {
    dev: Profile::DEV,
    release: Profile { settings: "debug-assertions = true", ..Profile::RELEASE },
    #[ignore = "for a long run"]
    release_without_assertions: Profile::RELEASE,
    #[ignore = "for a long run"]
    release_for_size: Profile { settings: "opt-level = 's'", ..Profile::RELEASE },
    #[ignore = "for a long run"]
    release_without_features: Profile { default_features: false, ..Profile::RELEASE },
    #[ignore = "for a long run"]
    dev_at_level_1: Profile { settings: "opt-level = 1", base: "dev", ..Profile::RELEASE },
    #[ignore = "for a long run"]
    dev_with_optimized_dependencies: Profile { settings: "package.'*'.opt-level = 3", ..Profile::DEV },
}
