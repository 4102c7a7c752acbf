//! The trade between speed and size, and the search for a plan that fits the user's budget.

use std::rc::Rc;

use crate::alphabet::Alphabet;
use crate::format::{self, FastPath, Shared};
use crate::{Error, Optimize, Options, Profile, Subject, Target, build};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    /// Tables indexed by byte, prefilters and backtrackers.
    Fast,
    /// Tables indexed by byte.
    Plain,
    /// The least flash, counting the engines' code.
    Small,
    /// The least tables.
    Least,
}

impl Style {
    /// Whether the cost model picks the prefilters and backtrackers, which naming an engine or a prefilter rules out.
    pub fn takes_shortcuts(self, options: &Options) -> bool {
        self == Self::Fast && options.engine.is_none() && options.filter.is_none()
    }

    /// Whether a pattern that suits bytecode gets it: where flash counts for more than speed. Its bytes come on top of the
    /// automata's, which a budget for tables may not allow.
    pub fn takes_bytecode(self, options: &Options) -> bool {
        let wants_size =
            self.is_small() || options.target.is_firmware() && options.target.profile == Profile::Unoptimized;
        let is_free =
            options.engine.is_none() && options.filter.is_none() && options.max_table_bytes.is_none();
        wants_size && is_free && FastPath::Bytecode.is_on()
    }

    /// The map from units to classes in this style.
    pub fn alphabet(self, alphabet: &Alphabet, options: &Options) -> Shared<format::Alphabet> {
        let (with_trie, shares) =
            (self == Self::Fast && options.target.takes_tries(), options.max_table_bytes.is_none());
        Rc::new(build::alphabet::build(
            alphabet,
            build::alphabet::Layout { small: self.is_small(), with_trie, shares },
        ))
    }

    pub fn is_small(self) -> bool {
        self >= Self::Small
    }

    /// What `bytes` of an engine's code count for, against bytes of tables.
    pub fn code(self, bytes: usize) -> usize {
        if self == Self::Least { 0 } else { bytes }
    }
}

/// The first draft whose tables fit. Whether there is one does not depend on the profile: the plan of a release build
/// decides, and stands in where no other fits.
pub fn first_fit<P>(
    options: &Options,
    bytes: fn(&P) -> usize,
    draft: impl Fn(Style, &Options) -> Result<P, Error>,
) -> Result<P, Error> {
    let for_profile = |options: &Options| first_fit_in_profile(options, bytes, |style| draft(style, options));
    if options.max_table_bytes.is_none() || options.target.profile == Profile::Release {
        return for_profile(options);
    }
    let target = Target { profile: Profile::Release, ..options.target };
    let for_release = for_profile(&Options { target, ..options.clone() })?;
    Ok(for_profile(options).unwrap_or(for_release))
}

fn first_fit_in_profile<P>(
    options: &Options,
    bytes: fn(&P) -> usize,
    draft: impl Fn(Style) -> Result<P, Error>,
) -> Result<P, Error> {
    let styles = [Style::Fast, Style::Plain, Style::Small, Style::Least];
    let mut smallest = usize::MAX;
    for style in styles.into_iter().filter(|style| style.is_small() || options.optimize == Optimize::Speed) {
        let plan = draft(style)?;
        if options.max_table_bytes.is_none_or(|budget| bytes(&plan) <= budget) {
            return Ok(plan);
        }
        smallest = smallest.min(bytes(&plan));
    }
    let budget = options.max_table_bytes.unwrap_or_default();
    let cause =
        format!("no plan fits in {budget} bytes of tables: the smallest found takes {smallest} bytes");
    let advice = r"raise `max_table_bytes`, or use ASCII classes such as `[0-9]` and `(?-u:\w)`";
    Err(Error::new(Subject::Option("max_table_bytes"), cause).advise(advice))
}
