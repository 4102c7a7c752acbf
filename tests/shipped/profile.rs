//! A way to build the generated program, and how much it is given to do.

pub struct Profile {
    /// The name of its test.
    pub name: &'static str,
    /// Cargo's profile: `dev` or `release`.
    pub base: &'static str,
    /// Lines for that profile's table in the manifest.
    pub settings: &'static str,
    pub default_features: bool,
    /// The random cases of a run without `STATIC_REGEX_CASES`.
    pub quick_cases: u64,
    /// Longer texts are left out.
    pub longest_text: usize,
    /// How many of a case's pumped texts are run.
    pub pumped_texts: usize,
}

impl Profile {
    pub const RELEASE: Self = Self {
        name: "",
        base: "release",
        settings: "",
        default_features: true,
        quick_cases: 78,
        longest_text: usize::MAX,
        pumped_texts: usize::MAX,
    };

    /// Unoptimised searches are tens of times slower, so they get less to do.
    pub const DEV: Self =
        Self { base: "dev", quick_cases: 39, longest_text: 10_000, pumped_texts: 1, ..Self::RELEASE };
}
