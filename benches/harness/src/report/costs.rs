//! What static-regex adds to a build: time in the macro, time in the optimiser, and bytes.

use bench_workloads::{Error, Group, Suite, Workload, long_words};

use super::{edit_loop, hardware};
use crate::Options;
use crate::options::benches_folder;
use crate::scratch::{Profile, Project};
use crate::table::{Page, figure};
use crate::timing::median;

const DNA: &str = "(AT|GA)((AG|AAA)*)";

/// Patterns that have taken other compile-time libraries minutes.
const HARD: [&str; 6] = [
    r"\w{100}",
    "(a|b)*a(a|b){30}",
    "^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$",
    "<a?:[^: ]+:[0-9]+>",
    r"(?i)\b\p{L}{3,40}\b.{0,100}\p{N}+",
    r"(?:[A-Z][a-z]+\s*){10,100}",
];
const ALTERNATION_WORDS: usize = 2500;
/// Expansions and clean builds vary more than the differences between them, so they take more samples.
const SAMPLES_PER_ROUND: usize = 3;

/// Writes `costs.md`. `suite` is as in [`crate::Product`].
pub fn costs(suite: Option<&str>, options: &Options) -> Result<(), Error> {
    let workloads = options.select(&Suite::main(suite), |_| true)?;
    let root = benches_folder().join("..");
    let main =
        format!("fn main() {{ println!(\"{{}}\", static_regex::regex!({DNA:?}).is_match(&{READ})); }}");
    let project = Project::new("static-regex", &format!("static-regex.path = {root:?}"), &main)?;
    let rounds = if options.quick { 1 } else { 3 };
    let mut page = Page::default();
    let (cores, samples) = (std::thread::available_parallelism()?, SAMPLES_PER_ROUND * rounds);
    page.paragraph(&format!(
        "{}, {cores} cores, wall-clock time, median of {samples} ({rounds} for release builds). \
         The macro is unoptimised, as Cargo builds it.",
        hardware(),
    ));
    if !options.quick {
        clean_builds(&mut page, &project, rounds)?;
    }
    edit_loop::rule_file(&mut page, &project, &workloads)?;
    edit_loop::debug_searches(&mut page)?;
    project.build_library(Profile::Debug)?;
    project.build_library(Profile::Release)?;
    let meter = Meter { project, rounds };
    hard_patterns(&mut page, &meter)?;
    each_workload(&mut page, &meter, &workloads, options.quick)?;
    page.save(&options.out, "costs.md")
}

/// Measures a program in turn with one that has no pattern, and takes the difference.
struct Meter {
    project: Project,
    rounds: usize,
}

impl Meter {
    fn expansion_millis(&self, is_set: bool, literals: String) -> Result<f64, Error> {
        let group = if is_set { Group::SetAny } else { Group::Validate };
        let (source, empty) = (program(&[(group, literals)]), program(&[]));
        let seconds = median_of(SAMPLES_PER_ROUND * self.rounds, || {
            Ok(self.project.expand(&source)? - self.project.expand(&empty)?)
        })?;
        Ok(seconds * 1e3)
    }

    /// Seconds and KiB, for each pattern of one program.
    fn release(&self, workloads: &[Workload]) -> Result<[f64; 2], Error> {
        let uses: Vec<_> = workloads.iter().map(|row| (row.group, row.literals())).collect();
        let (source, empty) = (program(&uses), program(&[]));
        let mut bytes = 0.0;
        let seconds = median_of(self.rounds, || {
            let (with, without) = (self.project.release(&source)?, self.project.release(&empty)?);
            bytes = with.1 - without.1;
            Ok(with.0 - without.0)
        })?;
        Ok([seconds, bytes / 1024.0].map(|total| total / uses.len() as f64))
    }
}

fn clean_builds(page: &mut Page, ours: &Project, rounds: usize) -> Result<(), Error> {
    let main =
        format!("fn main() {{ println!(\"{{}}\", regex::Regex::new({DNA:?}).unwrap().is_match(&{READ})); }}");
    let theirs = Project::new("regex", "regex = \"=1.13.2\"", &main)?;
    let mut times = [const { Vec::new() }; 3];
    for _ in 0..SAMPLES_PER_ROUND * rounds {
        times[0].push(theirs.clean_build(false)?);
        times[1].push(ours.clean_build(false)?);
        times[2].push(ours.clean_build(true)?);
    }
    let times = times.map(median);
    let labels = ["regex", "static-regex, as from a registry or git", "static-regex, as a path dependency"];
    page.paragraph("### Clean debug build of a one-pattern program");
    page.table(labels, &["seconds", "× regex"]);
    for (label, time) in labels.into_iter().zip(times) {
        page.row(label, &[time, time / times[0]].map(figure));
    }
    Ok(())
}

fn hard_patterns(page: &mut Page, meter: &Meter) -> Result<(), Error> {
    let labelled = |pattern: &str| (format!("`{}`", pattern.replace('|', r"\|")), pattern.to_owned());
    let mut rows = Vec::from(HARD.map(labelled));
    let words = Vec::from_iter(long_words(ALTERNATION_WORDS));
    rows.push((format!("{ALTERNATION_WORDS} alternative words"), words.join("|")));
    page.paragraph("### Hard patterns");
    page.table(rows.iter().map(|(label, _)| label.as_str()), &["expansion, ms"]);
    for (label, pattern) in &rows {
        page.row(label, &[figure(meter.expansion_millis(false, format!("{pattern:?}"))?)]);
    }
    Ok(())
}

fn each_workload(page: &mut Page, meter: &Meter, workloads: &[Workload], quick: bool) -> Result<(), Error> {
    const TOGETHER: &str = "each, all in one program";
    page.paragraph("### Added by a workload's pattern");
    page.paragraph("A pattern alone in its program also pays for the code that patterns share.");
    let labels = workloads.iter().map(|row| row.name.as_str()).chain([TOGETHER]);
    page.table(labels, &["expansion, ms", "release build, s", "binary, KiB"]);
    let mut columns = [const { Vec::new() }; 3];
    for workload in workloads {
        columns[0].push(meter.expansion_millis(workload.group.is_of_set(), workload.literals())?);
        if !quick {
            let [seconds, kibibytes] = meter.release(std::slice::from_ref(workload))?;
            columns[1].push(seconds);
            columns[2].push(kibibytes);
        }
        page.row(&workload.name, &cells(&columns, |column| column[column.len() - 1]));
    }
    page.row("median", &cells(&columns, |column| median(column.to_vec())));
    page.row("mean", &cells(&columns, |column| column.iter().sum::<f64>() / column.len() as f64));
    let [seconds, kibibytes] = meter.release(workloads)?.map(figure);
    page.row(TOGETHER, &["-", &seconds, &kibibytes]);
    Ok(())
}

fn cells(columns: &[Vec<f64>], value: impl Fn(&[f64]) -> f64) -> Vec<String> {
    let cell = |column: &Vec<f64>| {
        if column.is_empty() { "-".to_owned() } else { figure(value(column)) }
    };
    columns.iter().map(cell).collect()
}

fn median_of(rounds: usize, mut measure: impl FnMut() -> Result<f64, Error>) -> Result<f64, Error> {
    Ok(median((0..rounds).map(|_| measure()).collect::<Result<_, _>>()?))
}

/// Text that the optimiser cannot see.
const READ: &str = "std::io::read_to_string(std::io::stdin()).unwrap()";

/// A program that puts each macro's arguments to their group's use, in a function of its own.
fn program(uses: &[(Group, String)]) -> String {
    let (mut functions, mut calls) = (String::new(), String::new());
    for (number, (group, literals)) in uses.iter().enumerate() {
        let operation = match group {
            Group::Scan | Group::ScanEach => "find_iter(text).map(|m| m.start() ^ m.end()).sum()",
            Group::Ends => "match_ends(text).sum()",
            Group::Validate | Group::ValidateAll | Group::SetAny => "is_match(text).into()",
            Group::SetScan => "find_iter(text).map(|(member, m)| member ^ m.start() ^ m.end()).sum()",
            Group::Set => "matches(text).iter().sum()",
            Group::Extract => {
                "captures(text).map_or(0, |c| c.iter().flatten().map(|m| m.start() ^ m.end()).sum())"
            }
            Group::ExtractEach | Group::ExtractAll => {
                "captures_iter(text).map(|c| c.iter().flatten().map(|m| m.start() ^ m.end()).sum::<usize>()).sum()"
            }
        };
        let name = if group.is_of_set() { "regex_set" } else { "regex" };
        functions += &format!(
            "#[inline(never)] fn use{number}(text: &str) -> usize {{ static_regex::{name}!({literals}).{operation} }}\n"
        );
        calls += &format!(" + use{number}(&text)");
    }
    format!("{functions}fn main() {{ let text = {READ}; println!(\"{{}}\", text.len(){calls}); }}\n")
}
