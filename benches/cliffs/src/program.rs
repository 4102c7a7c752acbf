//! Writes the program in which each case's pattern goes through the macro.

use bench_harness::benches_folder;
use bench_programs::{Build, Profile, Project};
use bench_workloads::{Answer, Error, Group, Input};

use crate::case::{Case, Kind, Label};
use crate::corpus::Corpus;
use crate::options::Options;

/// The passes that are compiled for the pattern of one seed, in which it is a constant.
pub struct Row {
    /// Of its case.
    pub seed: u64,
    /// The pass of each operation that it has.
    pub passes: &'static [(Group, Pass)],
}

type Pass = fn(&Input<'_>) -> Answer;

/// The [`Row`] of a seed, as `ROW`. `$work` is the trait of the methods.
#[macro_export]
macro_rules! row {
    ($seed:literal, $work:path, $searcher:expr, $($group:ident $method:ident),*) => {
        #[inline(always)]
        fn searcher() -> impl $work {
            $searcher
        }
        pub const ROW: $crate::Row = {
            use $work;
            $crate::Row {
                seed: $seed,
                passes: &[$((bench_workloads::Group::$group, |input| searcher().$method(input))),*],
            }
        };
    };
}

/// Passes this process's arguments on to the program.
pub fn build_and_run() -> Result<(), Error> {
    let (options, corpora) = (Options::parse(std::env::args().skip(1))?, Corpus::all()?);
    // A refusal would stop the build. The program finds it again, and reports it.
    let labels = options.seeds().map(|seed| Case::draw(seed, &corpora).label);
    let labels = Vec::from_iter(labels.filter(|label| label.plan().is_ok()));
    let modules = String::from_iter(labels.iter().map(|label| module(label, &options.operations)));
    let rows = String::from_iter(labels.iter().map(|label| format!("seed_{}::ROW, ", label.seed)));
    let main = format!(
        "fn main() -> std::process::ExitCode {{ bench_harness::exit_code(bench_cliffs::run(&[{rows}])) }}"
    );

    let folder = benches_folder();
    let path = |name| format!("bench-{name}.path = {:?}\n", folder.join(name));
    let dependencies = String::from_iter(["cliffs", "harness", "runner", "workloads"].map(path));
    let library = format!("static-regex.path = {:?}\n", folder.join(".."));
    // For so many large patterns, an optimised macro pays.
    let project = Project::with(
        "cliffs",
        &format!("{dependencies}{library}[profile.release.build-override]\nopt-level = 2\n"),
    )?;
    project.write("main.rs", &format!("#![allow(deprecated)]\n{modules}{main}\n"))?;
    eprintln!("building {} patterns and sets", labels.len());
    project.build(Build::Host(Profile::RELEASE))?;
    project.run_in_place(Profile::RELEASE, std::env::args().skip(1))
}

fn module(label: &Label, operations: &[Group]) -> String {
    let is_set = !matches!(label.kind, Kind::Pattern(_));
    let (work, name) = if is_set { ("SetWork", "regex_set") } else { ("Work", "regex") };
    let own = operations.iter().filter(|group| group.is_of_set() == is_set);
    let methods = Vec::from_iter(own.map(|group| format!("{group:?} {}", group.name().replace('-', "_"))));
    let (seed, patterns, methods) = (label.seed, &label.patterns, methods.join(", "));
    format!(
        "mod seed_{seed} {{ bench_cliffs::row!({seed}, bench_runner::{work}, static_regex::{name}!{patterns:?}, {methods}); }}\n"
    )
}
