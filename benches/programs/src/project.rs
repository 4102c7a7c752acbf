//! A throwaway Cargo project, and the builds that are timed in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bench_harness::{benches_folder, save};
use bench_workloads::Error;

use crate::clock;
use crate::library::Library;
use crate::profile::Profile;

pub const WASM: &str = "wasm32-unknown-unknown";

/// Cargo would compile a path dependency incrementally, which it never does for one from a registry.
const MANIFEST: &str = r#"[workspace]
[package]
name = "scratch"
edition = "2024"
[profile.dev.package."*"]
incremental = false
[profile.release]
strip = true
[dependencies]
"#;

/// One way to run Cargo.
#[derive(Clone, Copy)]
pub enum Build {
    /// `cargo check`.
    Check,
    /// `cargo build`.
    Host(Profile),
    /// `cargo build` for WebAssembly.
    Wasm(Profile),
}

/// A program in `benches/target/scratch`.
pub struct Project {
    folder: PathBuf,
}

impl Project {
    pub(crate) fn new(name: &str, libraries: &[Library]) -> Result<Self, Error> {
        Self::with(name, &String::from_iter(libraries.iter().map(|library| library.dependency())))
    }

    /// `dependencies` ends its manifest. They are downloaded now, and never timed. What an earlier run built is kept.
    pub fn with(name: &str, dependencies: &str) -> Result<Self, Error> {
        let project = Self { folder: benches_folder().join("target/scratch").join(name) };
        save(&project.folder, "Cargo.toml", &format!("{MANIFEST}{dependencies}"))?;
        project.write("main.rs", "fn main() {}")?;
        fs::copy(benches_folder().join("Cargo.lock"), project.folder.join("Cargo.lock"))?;
        output(project.cargo().arg("fetch"))?;
        Ok(project)
    }

    /// Writes a file in `src`. Cargo takes that for a change, whatever the file held before.
    pub fn write(&self, name: &str, contents: &str) -> Result<(), Error> {
        save(&self.folder.join("src"), name, contents)
    }

    /// Builds the program and whatever it needs.
    pub fn build(&self, build: Build) -> Result<(), Error> {
        output(&mut self.command(build)).map(drop)
    }

    /// The seconds that the program takes to build. Its libraries must be built already.
    pub fn time(&self, build: Build) -> Result<f64, Error> {
        let start = clock::seconds();
        let messages = output(self.command(build).arg("--message-format=json-render-diagnostics"))?;
        let seconds = clock::seconds() - start;
        match messages.matches(r#""fresh":false"#).count() {
            0 => Err("Cargo found nothing to build: is the file system's clock right?".into()),
            1 => Ok(seconds),
            _ => Err("a library was rebuilt during a timed build: did its source change?".into()),
        }
    }

    /// The seconds that `library` and its dependencies take to build from nothing.
    pub(crate) fn time_library(&self, library: Library, profile: Profile) -> Result<f64, Error> {
        self.remove(&format!("target/{}", profile.folder()))?;
        let start = clock::seconds();
        output(self.command(Build::Host(profile)).args(["--package", library.name()]))?;
        Ok(clock::seconds() - start)
    }

    /// Deletes the incremental cache, so that the next build of the program reuses nothing.
    pub fn forget_program(&self) -> Result<(), Error> {
        self.remove("target/debug/incremental")
    }

    /// The size of the binary that `build` made last.
    pub fn kibibytes(&self, build: Build) -> Result<f64, Error> {
        let binary = match build {
            Build::Check => return Err("`cargo check` makes no binary".into()),
            Build::Host(profile) => self.executable(profile),
            Build::Wasm(profile) => {
                self.folder.join(format!("target/{WASM}/{}/scratch.wasm", profile.folder()))
            }
        };
        Ok(fs::metadata(binary)?.len() as f64 / 1024.0)
    }

    /// What the program last built in `profile` prints. It runs in `src`, where it finds the files written.
    pub fn run(&self, profile: Profile) -> Result<String, Error> {
        output(Command::new(self.executable(profile)).current_dir(self.folder.join("src")))
    }

    /// Runs that program with this process's folder and output.
    pub fn run_in_place(
        &self,
        profile: Profile,
        arguments: impl Iterator<Item = String>,
    ) -> Result<(), Error> {
        let status = Command::new(self.executable(profile)).args(arguments).status()?;
        if status.success() { Ok(()) } else { Err(format!("the program ended with {status}").into()) }
    }

    fn executable(&self, profile: Profile) -> PathBuf {
        self.folder.join(format!("target/{}/scratch{}", profile.folder(), std::env::consts::EXE_SUFFIX))
    }

    fn remove(&self, folder: &str) -> Result<(), Error> {
        let folder = self.folder.join(folder);
        if folder.exists() {
            fs::remove_dir_all(folder)?;
        }
        Ok(())
    }

    fn command(&self, build: Build) -> Command {
        let mut cargo = self.cargo();
        match build {
            Build::Check => cargo.arg("check"),
            Build::Host(profile) => cargo.arg("build").args(profile.arguments()),
            Build::Wasm(profile) => cargo.args(["build", "--target", WASM]).args(profile.arguments()),
        };
        cargo.arg("--offline");
        cargo
    }

    fn cargo(&self) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.folder).env("CARGO_TARGET_DIR", "target");
        // A compiler cache would hide the cost, and the manifest says what is incremental.
        cargo.env("RUSTC_WRAPPER", "").env_remove("CARGO_INCREMENTAL");
        cargo
    }
}

/// Whether the standard library is installed for [`WASM`].
pub fn has_wasm() -> bool {
    let folder = output(Command::new("rustc").args(["--print", "target-libdir", "--target", WASM]));
    folder.is_ok_and(|folder| Path::new(folder.trim()).is_dir())
}

fn output(command: &mut Command) -> Result<String, Error> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
