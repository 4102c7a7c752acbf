//! Many small patterns on lines, by each method, through the real macro and against `regex`.

use bench_harness::{Page, TIMING_SOURCE, code, figure, geometric_mean, hardware, save};
use bench_workloads::{Error, Everyday};

use crate::library::Library;
use crate::options::Options;
use crate::profile::Profile;
use crate::project::{Build, Project};

const MAIN: &str = include_str!("../templates/everyday.rs");
/// In the order of the passes in [`MAIN`].
const METHODS: [&str; 6] = [
    "`is_match`",
    "`captures`",
    "`for` over `find_iter`",
    "`find_iter` in `flat_map`",
    "`replace_all`",
    "`find_iter`, whole text",
];
const USUAL_COUNT: usize = 300;

/// The seconds of one pass.
struct Timing {
    ours: f64,
    regex: f64,
}

/// Writes `everyday.md`, and every pattern's times in `everyday.tsv`.
pub fn everyday(args: impl Iterator<Item = String>) -> Result<(), Error> {
    let options = Options::parse(args)?;
    if options.counts.is_some() || !options.sections.is_empty() {
        return Err("sections and --counts belong to `costs`; see `cargo bench -- --help`".into());
    }
    let mut page = Page::default();
    page.paragraph(&format!("{}. {}.", hardware(), options.source.description()));
    let times = searches(&mut page, &options, USUAL_COUNT, &[Profile::RELEASE])?;
    save(&options.out, "everyday.tsv", &times)?;
    page.save(&options.out, "everyday.md")
}

/// Adds a table for each profile, and gives every pattern's times as tab-separated values.
pub fn searches(
    page: &mut Page,
    options: &Options,
    usual_count: usize,
    usual_profiles: &[Profile],
) -> Result<String, Error> {
    let patterns = options.source.patterns(options.count.unwrap_or(usual_count))?;
    let project = Project::new("everyday", &[Library::StaticRegex, Library::Regex])?;
    project.write("main.rs", MAIN)?;
    project.write("timing.rs", TIMING_SOURCE)?;
    project.write("rows.rs", &rows(&patterns, options.quick))?;
    let mut times = "profile\tmethod\tstatic-regex, ns a line\tregex, ns a line\tpattern\n".to_owned();
    for &profile in options.profiles.as_deref().unwrap_or(usual_profiles) {
        // Unoptimised, a pass over the full text takes so long that the report would take an hour.
        let shortened = options.quick || profile == Profile::DEV;
        let text = options.source.text(Everyday::TEXT_BYTES / if shortened { 4 } else { 1 })?;
        project.write("input.txt", &text)?;
        project.build(Build::Host(profile))?;
        let timings = project.run(profile)?.lines().map(parse).collect::<Result<Vec<_>, _>>()?;
        let (name, count, lines) = (profile.name, patterns.len(), text.lines().count());
        page.paragraph(&format!(
            "### Searches in `{name}`, times the speed of `regex`: {count} patterns on {lines} lines"
        ));
        table(page, &patterns, &timings);
        for (pattern, timings) in patterns.iter().zip(&timings) {
            for (method, timing) in METHODS.iter().zip(timings) {
                let [ours, regex] = [timing.ours, timing.regex].map(|pass| figure(pass * 1e9 / lines as f64));
                times += &format!("{name}\t{method}\t{ours}\t{regex}\t{pattern:?}\n");
            }
        }
    }
    Ok(times)
}

/// The module `rows` of [`MAIN`].
fn rows(patterns: &[String], quick: bool) -> String {
    let (rounds, millis) = if quick { (3, 1) } else { (5, 2) };
    let rows = String::from_iter(patterns.iter().map(|pattern| {
        format!("    {{ {} Row(&RE, passes!(|_| RE)) }},\n", Library::StaticRegex.declaration(pattern))
    }));
    format!(
        "use crate::{{Checksum, Row, timing::Effort}};\n\
         pub const EFFORT: Effort = Effort {{ rounds: {rounds}, sample: std::time::Duration::from_millis({millis}) }};\n\
         pub const METHODS: [&str; 6] = {METHODS:?};\n\
         pub static ROWS: &[Row] = &[\n{rows}];\n"
    )
}

/// One pattern's line of the program's output.
fn parse(line: &str) -> Result<Vec<Timing>, Error> {
    let seconds = line.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    Ok(seconds.as_chunks().0.iter().map(|&[ours, regex]| Timing { ours, regex }).collect())
}

fn table(page: &mut Page, patterns: &[String], timings: &[Vec<Timing>]) {
    page.table(METHODS, &["geometric mean", "patterns under 1", "worst", "worst pattern"]);
    for (index, method) in METHODS.into_iter().enumerate() {
        let ratios = Vec::from_iter(timings.iter().map(|row| row[index].regex / row[index].ours));
        let slower = ratios.iter().filter(|&&ratio| ratio < 1.0).count();
        if let Some((worst, pattern)) = ratios.iter().zip(patterns).min_by(|a, b| a.0.total_cmp(b.0)) {
            page.row(
                method,
                &[figure(geometric_mean(&ratios)), slower.to_string(), figure(*worst), code(pattern)],
            );
        }
    }
}
