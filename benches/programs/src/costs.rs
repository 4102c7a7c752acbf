//! What patterns add to a build and to a binary, beside `regex` and `regex-lite`.

mod meter;
mod program;

use bench_harness::{Page, code, figure, hardware};
use bench_workloads::{Error, Everyday, long_words};

use crate::library::Library;
use crate::options::Options;
use crate::profile::Profile;
use crate::project::{Build, WASM, has_wasm};
use crate::{clock, everyday};
use meter::Meter;
use program::Calls;

type Section = fn(&mut Report) -> Result<(), Error>;

/// `library` is first, as it leaves the libraries built for the others.
const SECTIONS: [(&str, Section); 7] = [
    ("library", library),
    ("builds", builds),
    ("sizes", sizes),
    ("inlining", inlining),
    ("hard", hard),
    ("profiles", profiles),
    ("limit", limit),
];
const USUAL_COUNTS: [usize; 3] = [1, 30, 300];
/// The patterns that are searched with in each profile.
const USUAL_SEARCH_COUNT: usize = 60;

/// The generated patterns whose size CI holds, and the KiB that they may add to a release build.
const LIMITED_COUNT: usize = 30;
const LIMIT_KIBIBYTES: f64 = 320.0;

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

struct Report {
    options: Options,
    /// The patterns of each program.
    programs: Vec<Vec<String>>,
    /// In the order of [`Library::ALL`].
    meters: Vec<Meter>,
    page: Page,
}

/// Writes `costs.md`.
pub fn costs(args: impl Iterator<Item = String>) -> Result<(), Error> {
    let options = Options::parse(args)?;
    let names = SECTIONS.map(|(name, _)| name);
    if let Some(unknown) = options.sections.iter().find(|word| !names.contains(&word.as_str())) {
        return Err(format!("the section `{unknown}` is none of {}", names.join(", ")).into());
    }
    let counts = options.counts.as_deref().unwrap_or(&USUAL_COUNTS);
    let programs = counts.iter().map(|&count| options.source.patterns(count)).collect::<Result<_, _>>()?;
    let rounds = if options.quick { 1 } else { 3 };
    let meters = Library::ALL.iter().map(|&library| Meter::new(library, rounds)).collect::<Result<_, _>>()?;
    let mut page = Page::default();
    let (source, unit) = (options.source.description(), clock::UNIT);
    page.paragraph(&format!("{}. {source}. Builds are in {unit}, median of {rounds}.", hardware()));
    let mut report = Report { options, programs, meters, page };
    for (name, section) in SECTIONS {
        if report.options.sections.is_empty() || report.options.sections.iter().any(|word| word == name) {
            section(&mut report)?;
            // Saved each time, so that a later failure loses no figures.
            report.page.save(&report.options.out, "costs.md")?;
        }
    }
    Ok(())
}

fn library(Report { meters, page, .. }: &mut Report) -> Result<(), Error> {
    let rows = [("Debug, s", Profile::DEV), ("Release, s", Profile::RELEASE)];
    start_table(page, "A clean build of the library", &[], rows.map(|(label, _)| label));
    for (label, profile) in rows {
        compare(page, meters, [label], |meter| Ok([meter.library(profile)?]))?;
    }
    Ok(())
}

fn builds(Report { programs, meters, page, .. }: &mut Report) -> Result<(), Error> {
    let debug = ["Debug build, s", "Debug build after an edit in another file, s"];
    let check = ["`cargo check`, s", "`cargo check` after that edit, s"];
    let release = ["Release build, s", "Added to the stripped binary, KiB", "First use of all, ms"];
    for patterns in programs {
        let title = format!("{}, on top of the library", counted(patterns));
        start_table(page, &title, patterns, debug.into_iter().chain(check).chain(release));
        compare(page, meters, debug, |meter| meter.edit_loop(Build::Host(Profile::DEV), patterns))?;
        compare(page, meters, check, |meter| meter.edit_loop(Build::Check, patterns))?;
        compare(page, meters, release, |meter| meter.release(patterns, Calls::Table))?;
    }
    Ok(())
}

fn sizes(Report { programs, meters, page, .. }: &mut Report) -> Result<(), Error> {
    let label = |target: &str, profile: Profile| format!("{target}, `{}`", profile.name);
    let on_host = |profile| (label(std::env::consts::ARCH, profile), Build::Host(profile));
    let mut rows = Vec::from(Profile::FOR_SIZE.map(on_host));
    if has_wasm() {
        let profiles = [Profile::RELEASE].into_iter().chain(Profile::FOR_SIZE);
        rows.extend(profiles.map(|profile| (label("wasm32", profile), Build::Wasm(profile))));
    } else {
        page.paragraph(&format!("Sizes on wasm32 are left out. They need `rustup target add {WASM}`."));
    }
    for patterns in programs {
        let title = format!("{}, KiB added to the stripped binary", counted(patterns));
        start_table(page, &title, patterns, rows.iter().map(|(label, _)| label.as_str()));
        for (label, build) in &rows {
            compare(page, meters, [label], |meter| Ok([meter.size(*build, patterns)?]))?;
        }
    }
    Ok(())
}

fn inlining(Report { programs, meters, page, .. }: &mut Report) -> Result<(), Error> {
    let patterns = programs.iter().max_by_key(|patterns| patterns.len()).ok_or("there is no count")?;
    let labels = ["Release build, s", "Added to the stripped binary, KiB"];
    let title = format!("{}, with three methods each, all called from `main`", counted(patterns));
    start_table(page, &title, patterns, labels);
    compare(page, meters, labels, |meter| {
        let [seconds, kibibytes, _] = meter.release(patterns, Calls::Direct)?;
        Ok([seconds, kibibytes])
    })
}

fn hard(Report { meters, page, .. }: &mut Report) -> Result<(), Error> {
    let mut rows = vec![("No pattern".to_owned(), Vec::new())];
    rows.extend(HARD.map(|pattern| (code(pattern), vec![pattern.to_owned()])));
    let words = Vec::from_iter(long_words(ALTERNATION_WORDS));
    rows.push((format!("{ALTERNATION_WORDS} alternative words"), vec![words.join("|")]));
    page.paragraph("### Hard patterns, each alone in its program");
    page.table(rows.iter().map(|(label, _)| label.as_str()), &["`cargo check`, s"]);
    for (label, patterns) in &rows {
        let [afresh, _] = meters[0].edit_loop(Build::Check, patterns)?;
        page.row(label, &[figure(afresh)]);
    }
    Ok(())
}

fn profiles(Report { options, page, .. }: &mut Report) -> Result<(), Error> {
    everyday::searches(page, options, USUAL_SEARCH_COUNT, &Profile::FOR_SPEED).map(drop)
}

fn limit(Report { meters, page, .. }: &mut Report) -> Result<(), Error> {
    let patterns = Everyday::Generated(0).patterns(LIMITED_COUNT)?;
    let added = meters[0].size(Build::Host(Profile::RELEASE), &patterns)?;
    let finding = format!("{LIMITED_COUNT} generated patterns add {} KiB", figure(added));
    if added > LIMIT_KIBIBYTES {
        return Err(format!("{finding}, past the limit of {LIMIT_KIBIBYTES}").into());
    }
    page.paragraph(&format!("{finding}, within the limit of {LIMIT_KIBIBYTES}."));
    Ok(())
}

fn counted(patterns: &[String]) -> String {
    format!("{} pattern{}", patterns.len(), if patterns.len() == 1 { "" } else { "s" })
}

/// Starts a table with a column for each library, after naming any that refuses some of `patterns`.
fn start_table<'l>(
    page: &mut Page,
    title: &str,
    patterns: &[String],
    labels: impl IntoIterator<Item = &'l str>,
) {
    page.paragraph(&format!("### {title}"));
    for library in Library::ALL {
        let accepted = patterns.iter().filter(|pattern| library.accepts(pattern)).count();
        if accepted < patterns.len() {
            page.paragraph(&format!("`{}` has only the {accepted} that it accepts.", library.name()));
        }
    }
    page.table(labels, &[&Library::ALL.map(Library::name)[..], &["× regex", "× regex-lite"]].concat());
}

/// Measures each library, and adds a row for each of the figures.
fn compare<const N: usize>(
    page: &mut Page,
    meters: &[Meter],
    labels: [&str; N],
    measure: impl Fn(&Meter) -> Result<[f64; N], Error>,
) -> Result<(), Error> {
    let columns = meters.iter().map(measure).collect::<Result<Vec<_>, _>>()?;
    for (row, label) in labels.into_iter().enumerate() {
        let [ours, regex, lite] = [0, 1, 2].map(|library| columns[library][row]);
        let ratio = |peer: f64| if peer > 0.0 { figure(ours / peer) } else { "-".to_owned() };
        page.row(label, &[figure(ours), figure(regex), figure(lite), ratio(regex), ratio(lite)]);
    }
    Ok(())
}
