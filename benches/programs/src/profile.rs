//! The Cargo profiles that programs are built in.

use bench_workloads::Error;

/// `dev` or `release`, with at most one setting changed.
#[derive(Clone, Copy, PartialEq)]
pub struct Profile {
    pub(crate) name: &'static str,
    is_release: bool,
    /// A line of TOML, under the profile's table.
    setting: Option<&'static str>,
}

impl Profile {
    /// Cargo's default for `cargo build`.
    pub const DEV: Self = Self { name: "dev", is_release: false, setting: None };
    /// Cargo's default for `cargo build --release`.
    pub const RELEASE: Self = Self { name: "release", is_release: true, setting: None };
    /// The profiles in which searches should be quick.
    pub const FOR_SPEED: [Self; 5] = [
        Self::RELEASE,
        Self::DEV,
        Self::DEV.with("dev-1", "opt-level=1"),
        Self::DEV.with("dev-deps-3", "package.\"*\".opt-level=3"),
        Self::RELEASE.with("release-assertions", "debug-assertions=true"),
    ];
    /// The profiles that ask for a small binary.
    pub const FOR_SIZE: [Self; 2] =
        [Self::RELEASE.with("s", "opt-level=\"s\""), Self::RELEASE.with("z", "opt-level=\"z\"")];

    const fn with(self, name: &'static str, setting: &'static str) -> Self {
        Self { name, setting: Some(setting), ..self }
    }

    pub(crate) fn named(name: &str) -> Result<Self, Error> {
        let all = || Self::FOR_SPEED.into_iter().chain(Self::FOR_SIZE);
        all().find(|profile| profile.name == name).ok_or_else(|| {
            let names = Vec::from_iter(all().map(|profile| profile.name));
            format!("the profile `{name}` is none of {}", names.join(", ")).into()
        })
    }

    /// Cargo's arguments. Unlike a custom profile, a changed setting lets builds share the compiled macro.
    pub fn arguments(self) -> Vec<String> {
        let base = if self.is_release { "release" } else { "dev" };
        let setting = self.setting.map(|setting| format!("--config=profile.{base}.{setting}"));
        std::iter::once(format!("--profile={base}")).chain(setting).collect()
    }

    /// Where Cargo puts the binary, under the target's folder.
    pub fn folder(self) -> &'static str {
        if self.is_release { "release" } else { "debug" }
    }
}
