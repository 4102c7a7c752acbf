//! What a user can ask of the compiler. Only `possessive` changes an answer.

use crate::Target;

/// What a pattern searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Text {
    #[default]
    Str,
    Bytes,
}

/// The automaton that scans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Dfa,
    Glushkov,
    Reachable,
    Thompson,
    /// The lazy DFA, whose streams keep their states.
    Lazy,
    /// The lazy DFA, whose streams keep the last bytes if they can.
    History,
}

impl Engine {
    /// Those that users can name. The lazy DFA is forced only by tests.
    pub const ALL: [Self; 4] = [Self::Dfa, Self::Glushkov, Self::Reachable, Self::Thompson];

    pub fn name(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Glushkov => "glushkov",
            Self::Reachable => "reachable",
            Self::Thompson => "thompson",
            Self::Lazy => "lazy",
            Self::History => "history",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    #[default]
    Speed,
    Size,
}

impl Optimize {
    pub const ALL: [Self; 2] = [Self::Speed, Self::Size];

    pub fn name(self) -> &'static str {
        match self {
            Self::Speed => "speed",
            Self::Size => "size",
        }
    }
}

/// The one prefilter to use, whatever the cost model says. A pattern that it cannot serve gets none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefilter {
    Bndm,
    RabinKarp,
    Packed,
    Parabix,
    Dictionary,
    Everywhere,
}

impl Prefilter {
    /// Those that users can name. The others are forced only by tests.
    pub const ALL: [Self; 2] = [Self::Bndm, Self::RabinKarp];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bndm => "bndm",
            Self::RabinKarp => "rabin_karp",
            Self::Packed => "packed",
            Self::Parabix => "parabix",
            Self::Dictionary => "dictionary",
            Self::Everywhere => "everywhere",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub target: Target,
    pub text: Text,
    /// Naming an engine also leaves out the prefilters and compiled backtrackers, so that it is the one that runs.
    pub engine: Option<Engine>,
    pub filter: Option<Prefilter>,
    pub optimize: Optimize,
    pub max_table_bytes: Option<usize>,
    /// Whether `a++` is an atomic repeat. None is no, with a warning.
    pub possessive: Option<bool>,
}

/// The options that decide what a pattern means.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub text: Text,
    pub possessive: Option<bool>,
}

impl From<Text> for Dialect {
    fn from(text: Text) -> Self {
        Self { text, possessive: None }
    }
}

impl From<&Options> for Dialect {
    fn from(options: &Options) -> Self {
        Self { text: options.text, possessive: options.possessive }
    }
}

impl Options {
    /// Whether a derive takes its smallest engines. On a microcontroller they are also its fastest.
    pub(crate) fn wants_small_derives(&self) -> bool {
        self.optimize == Optimize::Size || self.target.is_firmware()
    }
}
