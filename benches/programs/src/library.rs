//! The libraries that are compared, and how a program uses each.

use bench_harness::benches_folder;

#[derive(Clone, Copy)]
pub enum Library {
    StaticRegex,
    Regex,
    RegexLite,
}

impl Library {
    pub const ALL: [Self; 3] = [Self::StaticRegex, Self::Regex, Self::RegexLite];

    /// The name of its package.
    pub fn name(self) -> &'static str {
        match self {
            Self::StaticRegex => "static-regex",
            Self::Regex => "regex",
            Self::RegexLite => "regex-lite",
        }
    }

    /// Its line in a manifest. The benchmark's lock file chooses the peers' versions.
    pub fn dependency(self) -> String {
        match self {
            Self::StaticRegex => format!("static-regex.path = {:?}\n", benches_folder().join("..")),
            Self::Regex | Self::RegexLite => format!("{} = \"*\"\n", self.name()),
        }
    }

    /// Whether a program for this library is given `pattern`.
    pub fn accepts(self, pattern: &str) -> bool {
        match self {
            Self::StaticRegex | Self::Regex => true,
            Self::RegexLite => regex_lite::Regex::new(pattern).is_ok(),
        }
    }

    /// The item `static RE`, for `pattern`.
    pub fn declaration(self, pattern: &str) -> String {
        let regex = self.name().replace('-', "_") + "::Regex";
        match self {
            Self::StaticRegex => format!("static RE: {regex} = static_regex::regex!({pattern:?});"),
            Self::Regex | Self::RegexLite => format!(
                "static RE: std::sync::LazyLock<{regex}> = \
                 std::sync::LazyLock::new(|| {regex}::new({pattern:?}).unwrap());"
            ),
        }
    }
}
