//! One row of a report: a pattern, an operation and a text.

use crate::Source;

/// The operation that a workload times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// `find_iter` over the whole text.
    Scan,
    /// `find_iter` on each line.
    ScanEach,
    /// `match_ends` over the whole text.
    Ends,
    /// `is_match` on each line.
    Validate,
    /// `is_match` on the whole text.
    ValidateAll,
    /// `captures` on each line.
    Extract,
    /// `captures_iter` on each line.
    ExtractEach,
    /// `captures_iter` over the whole text.
    ExtractAll,
    /// `replace_all` with [`REPLACEMENT`](crate::REPLACEMENT) on each line.
    ReplaceEach,
    /// `RegexSet::matches` on each line.
    Set,
    /// `RegexSet::is_match` on each line.
    SetAny,
    /// `RegexSet::find_iter` over the whole text.
    SetScan,
}

impl Group {
    /// Every group, in the order of the reports.
    pub const ALL: [Self; 12] = [
        Self::Scan,
        Self::ScanEach,
        Self::Ends,
        Self::Validate,
        Self::ValidateAll,
        Self::Extract,
        Self::ExtractEach,
        Self::ExtractAll,
        Self::ReplaceEach,
        Self::Set,
        Self::SetAny,
        Self::SetScan,
    ];

    /// The spelling in a suite's file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Scan => "scan",
            Self::ScanEach => "scan-each",
            Self::Ends => "ends",
            Self::Validate => "validate",
            Self::ValidateAll => "validate-all",
            Self::Extract => "extract",
            Self::ExtractEach => "extract-each",
            Self::ExtractAll => "extract-all",
            Self::ReplaceEach => "replace-each",
            Self::Set => "set",
            Self::SetAny => "set-any",
            Self::SetScan => "set-scan",
        }
    }

    /// Whether the operation runs once for each line.
    pub fn is_by_line(self) -> bool {
        matches!(
            self,
            Self::ScanEach
                | Self::Validate
                | Self::Extract
                | Self::ExtractEach
                | Self::ReplaceEach
                | Self::Set
                | Self::SetAny
        )
    }

    /// Whether the operation is that of a `RegexSet`.
    pub fn is_of_set(self) -> bool {
        matches!(self, Self::Set | Self::SetAny | Self::SetScan)
    }
}

/// One row of a report.
#[derive(Clone, Debug)]
pub struct Workload {
    /// Unique within its suite.
    pub name: String,
    /// What to time.
    pub group: Group,
    /// In the syntax of the `regex` crate: the members of a set, or else one pattern.
    pub patterns: Vec<String>,
    /// Where the text comes from.
    pub source: Source,
    /// Whether an operation on lines is timed on lines drawn at random from that text.
    pub shuffle: bool,
    /// The peers and `engine` options that must not be given this pattern.
    pub without: Vec<String>,
}

impl Workload {
    /// The one pattern, or a set's members as alternatives in their order.
    pub fn pattern(&self) -> String {
        match &self.patterns[..] {
            [pattern] => pattern.clone(),
            // The parentheses keep a member's flags from reaching the later ones.
            members => Vec::from_iter(members.iter().map(|member| format!("(?:{member})"))).join("|"),
        }
    }

    /// The patterns as a macro's arguments.
    pub fn literals(&self) -> String {
        Vec::from_iter(self.patterns.iter().map(|pattern| format!("{pattern:?}"))).join(", ")
    }

    /// Whether `word` is part of the name, or is the group.
    pub fn is_named_by(&self, word: &str) -> bool {
        self.name.contains(word) || self.group.name() == word
    }

    /// Whether the peer or `engine` option of this name may be given the pattern.
    pub fn allows(&self, engine: &str) -> bool {
        !self.without.iter().any(|name| name == engine)
    }
}
