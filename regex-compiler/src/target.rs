//! The build that a plan is made for. It changes what a search costs, and never an answer, an error or a capacity.

/// What the runtime can do on the user's target, with the user's features and profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    /// Whether it has the vector paths: x86-64 or AArch64.
    pub vectors: bool,
    /// Whether it has the lazy DFA's cache.
    pub cache: bool,
    pub profile: Profile,
}

/// How the runtime and the program that calls it are compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Neither is optimised, so every vector instruction is a call.
    Unoptimized,
    /// The runtime is optimised, but its caller may not be.
    Development,
    /// Both are optimised for speed.
    Release,
    /// At `opt-level = "s"` or `"z"`.
    Size,
}

impl Target {
    /// A release build for a host.
    pub const HOST: Self = Self { vectors: true, cache: true, profile: Profile::Release };
    /// A release build for a microcontroller.
    pub const FIRMWARE: Self = Self { vectors: false, cache: false, profile: Profile::Release };

    /// Whether it is a microcontroller, or like one.
    pub fn is_firmware(self) -> bool {
        !self.vectors && !self.cache
    }

    /// Whether the plan keeps to the tables that pay in every search: a host's build that asks for size, or that
    /// is not optimised and so is asked to be done soon.
    pub(crate) fn is_lean(self) -> bool {
        !self.is_firmware() && matches!(self.profile, Profile::Unoptimized | Profile::Size)
    }

    /// Whether the plan may have every vector kernel, and the tables of the other fast paths of a host.
    pub(crate) fn runs_kernels(self) -> bool {
        self.vectors && !self.is_lean()
    }

    /// Whether characters are looked up in a trie, and not among their ranges.
    pub(crate) fn takes_tries(self) -> bool {
        self.vectors && self.profile != Profile::Size
    }

    /// Whether code that is written for a pattern can beat its tables. It is compiled with the caller, while the
    /// engines of tables are compiled with the runtime.
    pub(crate) fn takes_code(self) -> bool {
        matches!(self.profile, Profile::Release | Profile::Size) && !self.is_lean()
    }
}

impl Default for Target {
    fn default() -> Self {
        Self::HOST
    }
}
