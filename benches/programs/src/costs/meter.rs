//! The measurements of one library's programs.

use bench_harness::median;
use bench_workloads::Error;

use super::program::{self, Calls};
use crate::library::Library;
use crate::profile::Profile;
use crate::project::{Build, Project};

/// A run takes milliseconds, so it gets more samples than a build.
const FIRST_USE_SAMPLES: usize = 15;

pub struct Meter {
    library: Library,
    project: Project,
    /// The samples of each build's time.
    rounds: usize,
}

impl Meter {
    pub fn new(library: Library, rounds: usize) -> Result<Self, Error> {
        Ok(Self { library, project: Project::new(library.name(), &[library])?, rounds })
    }

    /// The seconds of a clean build of the library.
    pub fn library(&self, profile: Profile) -> Result<f64, Error> {
        let [seconds] = medians(self.rounds, || Ok([self.project.time_library(self.library, profile)?]))?;
        Ok(seconds)
    }

    /// The seconds of an incremental kind of build: afresh, and again after an edit in another file.
    pub fn edit_loop(&self, build: Build, patterns: &[String]) -> Result<[f64; 2], Error> {
        self.build_without_patterns(build)?;
        medians(self.rounds, || {
            self.project.forget_program()?;
            self.write(patterns, Calls::Table)?;
            let afresh = self.project.time(build)?;
            self.project.write("main.rs", &program::main(true))?;
            Ok([afresh, self.project.time(build)?])
        })
    }

    /// The seconds of a release build, the KiB that the patterns add, and the milliseconds of their first use.
    pub fn release(&self, patterns: &[String], calls: Calls) -> Result<[f64; 3], Error> {
        let build = Build::Host(Profile::RELEASE);
        self.build_without_patterns(build)?;
        let without = self.project.kibibytes(build)?;
        let [seconds] = medians(self.rounds, || {
            self.write(patterns, calls)?;
            Ok([self.project.time(build)?])
        })?;
        let [first_use] = medians(FIRST_USE_SAMPLES, || {
            Ok([self.project.run(Profile::RELEASE)?.lines().next().unwrap_or_default().parse()?])
        })?;
        Ok([seconds, self.project.kibibytes(build)? - without, first_use])
    }

    /// The KiB that the patterns add.
    pub fn size(&self, build: Build, patterns: &[String]) -> Result<f64, Error> {
        self.build_without_patterns(build)?;
        let without = self.project.kibibytes(build)?;
        self.write(patterns, Calls::Table)?;
        self.project.build(build)?;
        Ok(self.project.kibibytes(build)? - without)
    }

    /// This also builds the library, if that is not yet done.
    fn build_without_patterns(&self, build: Build) -> Result<(), Error> {
        self.write(&[], Calls::Table)?;
        self.project.build(build)
    }

    fn write(&self, patterns: &[String], calls: Calls) -> Result<(), Error> {
        self.project.write("main.rs", &program::main(false))?;
        self.project.write("rules.rs", &program::rules(self.library, patterns, calls))
    }
}

/// The median of each figure that `measure` gives.
fn medians<const N: usize>(
    rounds: usize,
    mut measure: impl FnMut() -> Result<[f64; N], Error>,
) -> Result<[f64; N], Error> {
    let samples = (0..rounds).map(|_| measure()).collect::<Result<Vec<_>, _>>()?;
    Ok(std::array::from_fn(|index| median(samples.iter().map(|sample| sample[index]).collect())))
}
