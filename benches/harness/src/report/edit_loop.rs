//! The part of the costs that shows while editing: checking a file of rules, and searching in a debug build.

use bench_workloads::{Error, Source, Suite, Workload};

use crate::options::benches_folder;
use crate::scratch::Project;
use crate::table::{Page, figure};

/// Ordinary searches of prose: literals, sparse and dense matches, and groups.
const SEARCHES: [&str; 10] = [
    "Sherlock Holmes",
    "(?i)sherlock holmes",
    "Holmes|Watson|Adler|Moriarty",
    r"[\w.+-]+@[\w.-]+\.[\w.-]+",
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}",
    r#""[^"]*""#,
    r"\b[A-Z][a-z]+ [A-Z][a-z]+\b",
    r"[a-z]+ing\b",
    r"\w+",
    r"(?m)^(\w+) (\w+)",
];
const TEXT_BYTES: usize = 200_000;

/// The patterns that a file of rules takes from its set.
const RULES: usize = 500;

/// Prints the least of five times for each pattern: `find_iter` on the text and `is_match` on each line, ours first.
const TIMER: &str = r#"
fn time(search: impl Fn() -> usize) -> usize {
    let run = |_| { let start = std::time::Instant::now(); let count = search(); (start.elapsed(), count) };
    let (least, count) = (0..5).map(run).min().unwrap();
    print!("{} ", least.as_secs_f64());
    count
}
fn compare(ours: static_regex::Regex, text: &str) {
    let (theirs, lines) = (regex::Regex::new(ours.as_str()).unwrap(), Vec::from_iter(text.lines()));
    assert_eq!(time(|| ours.find_iter(text).count()), time(|| theirs.find_iter(text).count()));
    assert_eq!(
        time(|| lines.iter().filter(|line| ours.is_match(line)).count()),
        time(|| lines.iter().filter(|line| theirs.is_match(line)).count())
    );
    println!();
}
"#;

/// Times a table of one `regex!` for each member of the set in `workloads` whose size is nearest to [`RULES`].
pub fn rule_file(page: &mut Page, project: &Project, workloads: &[Workload]) -> Result<(), Error> {
    let generated = Suite::main(Some("sets")).load()?;
    let sets = || workloads.iter().filter(|row| row.group.is_of_set());
    let set = sets().min_by_key(|row| row.patterns.len().abs_diff(RULES));
    let set =
        set.or(generated.iter().find(|row| row.name.contains("agents/1000-"))).ok_or("no set of rules")?;
    let rules = Vec::from_iter(
        set.patterns.iter().take(RULES).map(|rule| format!("static_regex::regex!({rule:?}),\n")),
    );
    let seconds =
        project.check(&format!("pub static RULES: &[static_regex::Regex] = &[{}];", rules.concat()))?;
    let label = format!("{} rules of {}", rules.len(), set.name);
    page.paragraph("### `cargo check` of a table with a `regex!` for each rule");
    page.table([label.as_str()], &["afresh, ms a rule", "after an edit elsewhere"]);
    page.row(&label, &seconds.map(|seconds| figure(seconds * 1e3 / rules.len() as f64)));
    Ok(())
}

pub fn debug_searches(page: &mut Page) -> Result<(), Error> {
    let dependencies = format!("regex = \"=1.13.2\"\nstatic-regex.path = {:?}", benches_folder().join(".."));
    let calls =
        SEARCHES.map(|pattern| format!("compare(static_regex::regex!({pattern:?}), &text);")).concat();
    let main = format!(
        "{TIMER}fn main() {{ let text = std::io::read_to_string(std::io::stdin()).unwrap(); {calls} }}"
    );
    let text = Source::generator("english")?.text(TEXT_BYTES)?;
    let printed = Project::new("both", &dependencies, &main)?.run_debug(&main, &text)?;
    let labels = SEARCHES.map(|pattern| format!("`{}`", pattern.replace('|', r"\|")));
    page.paragraph("### Searches in a debug build, times the speed of `regex` in the same build");
    page.table(labels.iter().map(String::as_str), &["`find_iter` on prose", "`is_match` on its lines"]);
    for (label, line) in labels.iter().zip(printed.lines()) {
        let times = line.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        page.row(
            label,
            &Vec::from_iter(times.as_chunks().0.iter().map(|[ours, theirs]| figure(theirs / ours))),
        );
    }
    Ok(())
}
