//! Throwaway projects that depend on one crate, for timing builds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use bench_workloads::Error;

use crate::options::benches_folder;
use crate::table::save;

pub struct Project {
    folder: PathBuf,
}

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Project {
    /// `dependency` is a line of a manifest. Whatever it needs is downloaded now, and never timed.
    pub fn new(name: &str, dependency: &str, main: &str) -> Result<Self, Error> {
        let folder = benches_folder().join("target/scratch").join(name);
        let manifest = format!(
            "[workspace]\n[package]\nname = \"scratch\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        );
        save(&folder, "Cargo.toml", &manifest)?;
        save(&folder.join("src"), "main.rs", main)?;
        fs::copy(benches_folder().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let project = Self { folder };
        seconds(project.cargo().arg("fetch"))?;
        Ok(project)
    }

    /// The seconds that a debug build takes from nothing. Cargo compiles a dependency incrementally,
    /// which is slower the first time, only if it is given by path.
    pub fn clean_build(&self, incremental: bool) -> Result<f64, Error> {
        seconds(self.cargo().arg("clean"))?;
        let setting = if incremental { "1" } else { "0" };
        seconds(self.cargo().env("CARGO_INCREMENTAL", setting).args(["build", "--offline"]))
    }

    /// The seconds that `cargo check` takes for the module `rules`: afresh, and again after an edit in another file.
    pub fn check(&self, rules: &str) -> Result<[f64; 2], Error> {
        let (sources, check) =
            (self.folder.join("src"), || seconds(self.cargo().args(["check", "--offline"])));
        save(&sources, "main.rs", "fn main() {}")?;
        check()?;
        seconds(self.cargo().args(["clean", "--package", "scratch"]))?;
        save(&sources, "rules.rs", rules)?;
        let after = |edit: usize| {
            save(
                &sources,
                "main.rs",
                &format!("mod rules;\nfn main() {{ dbg!(rules::RULES.len() + {edit}); }}"),
            )?;
            check()
        };
        Ok([after(0)?, after(1)?])
    }

    /// What a debug build of `main` prints, given `input`.
    pub fn run_debug(&self, main: &str, input: &str) -> Result<String, Error> {
        save(&self.folder.join("src"), "main.rs", main)?;
        save(&self.folder, "input.txt", input)?;
        let mut cargo = self.cargo();
        output(cargo.args(["run", "--offline"]).stdin(fs::File::open(self.folder.join("input.txt"))?))
    }

    /// Builds static-regex, so that the methods below can call `rustc` without Cargo's overhead.
    pub fn build_library(&self, profile: Profile) -> Result<(), Error> {
        let mut cargo = self.cargo();
        cargo.args(["build", "--package", "static-regex"]);
        if let Profile::Release = profile {
            cargo.arg("--release");
        }
        seconds(&mut cargo).map(drop)
    }

    /// The seconds that `rustc` takes to start and expand `source`. Asked only for the list of
    /// dependencies, it stops there.
    pub fn expand(&self, source: &str) -> Result<f64, Error> {
        seconds(self.rustc(Profile::Debug, source)?.arg("--emit=dep-info"))
    }

    /// The seconds that a release build of `source` takes, and the bytes of the stripped program.
    pub fn release(&self, source: &str) -> Result<(f64, f64), Error> {
        let mut rustc = self.rustc(Profile::Release, source)?;
        let time = seconds(rustc.args(["-Copt-level=3", "-Cstrip=symbols", "-Cembed-bitcode=no"]))?;
        Ok((time, fs::metadata(self.folder.join("probe.out"))?.len() as f64))
    }

    fn cargo(&self) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.folder).env("CARGO_TARGET_DIR", "target");
        // A compiler cache would hide the cost.
        cargo.env("RUSTC_WRAPPER", "");
        cargo
    }

    fn rustc(&self, profile: Profile, source: &str) -> Result<Command, Error> {
        save(&self.folder, "probe.rs", source)?;
        let built = match profile {
            Profile::Debug => "target/debug",
            Profile::Release => "target/release",
        };
        // The one beside Cargo, since the start-up of rustup's proxy would add to the noise.
        let beside = Path::new(env!("CARGO")).with_file_name("rustc");
        let mut rustc = Command::new(if beside.exists() { beside } else { "rustc".into() });
        rustc
            .current_dir(&self.folder)
            .args(["probe.rs", "-o", "probe.out", "--edition=2024", "-Awarnings"])
            .arg(format!("-Ldependency={built}/deps"))
            .arg(format!("--extern=static_regex={built}/libstatic_regex.rlib"));
        Ok(rustc)
    }
}

fn seconds(command: &mut Command) -> Result<f64, Error> {
    let start = Instant::now();
    output(command).map(|_| start.elapsed().as_secs_f64())
}

fn output(command: &mut Command) -> Result<String, Error> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
