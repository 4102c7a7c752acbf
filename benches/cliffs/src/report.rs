//! `cliffs.md`: the worst patterns, the faults, and then the counts.

use bench_harness::{Page, figure, hardware};
use bench_workloads::{Error, Group};

use crate::case::{Kind, Label};
use crate::measure::{Fault, Finding, OPERATIONS, Timing};
use crate::options::Options;

const THRESHOLDS: [f64; 2] = [0.5, 0.8];
/// The suite that is written beside the report has the worst patterns whole.
const SHOWN_CHARS: usize = 300;
const SHOWN_MEMBERS: usize = 5;

pub fn write(findings: &[Finding], worst: &[&Finding], options: &Options) -> Result<(), Error> {
    let mut page = Page::default();
    page.paragraph(&format!(
        "{}, one core. {} patterns and sets from seed {}, through the macros and timed warm. \
         A ratio is times the speed of `regex` with its default limits, or with look-around of PCRE2.",
        hardware(),
        findings.len(),
        options.seed,
    ));
    for finding in worst {
        describe_cliff(&mut page, finding);
    }
    for finding in findings {
        if let Err(fault) = &finding.outcome {
            describe_fault(&mut page, &finding.label, fault);
        }
    }
    count(&mut page, findings);
    page.save(&options.out, "cliffs.md")
}

fn describe_cliff(page: &mut Page, finding: &Finding) {
    let (Ok(measured), Some(worst)) = (&finding.outcome, finding.worst()) else { return };
    let label = &finding.label;
    page.paragraph(&format!(
        "### {}, seed {}: {}",
        ratio_text(worst.ratio),
        label.seed,
        operation(worst.group)
    ));
    show_patterns(page, label);
    let ratio = |timing: &Timing| format!("{} {}", timing.group.name(), ratio_text(timing.ratio));
    let mut facts = vec![
        summary(label),
        format!(
            "{} matches, {} µs a pass, {} table bytes",
            worst.matches,
            figure(worst.seconds * 1e6),
            measured.plan.table_bytes
        ),
        Vec::from_iter(measured.timings.iter().map(ratio)).join(", "),
    ];
    facts.extend(measured.plan.reasons.iter().cloned());
    page.paragraph(&format!("- {}", facts.join("\n- ")));
}

fn describe_fault(page: &mut Page, label: &Label, fault: &Fault) {
    let (heading, detail) = match fault {
        Fault::Refused(error) => ("REFUSED", error.lines().next().unwrap_or_default().to_owned()),
        Fault::Panicked => ("PANICKED", "the message is on the standard error".to_owned()),
        Fault::WrongAnswer { group, ours, theirs } => (
            "WRONG",
            format!("{}: answers differ; {ours} matches, and the peer has {theirs}", operation(*group)),
        ),
    };
    page.paragraph(&format!("### {heading}, seed {}", label.seed));
    show_patterns(page, label);
    page.paragraph(&format!("- {}\n- {detail}", summary(label)));
}

fn show_patterns(page: &mut Page, label: &Label) {
    let mut lines =
        Vec::from_iter(label.patterns.iter().take(SHOWN_MEMBERS).map(|pattern| shortened(pattern)));
    if label.patterns.len() > SHOWN_MEMBERS {
        lines.push("…".to_owned());
    }
    page.paragraph(&format!("    {}", lines.join("\n    ")));
}

fn count(page: &mut Page, findings: &[Finding]) {
    page.paragraph("### Counts");
    let timings =
        || findings.iter().flat_map(|finding| finding.timings().iter().map(move |timing| (finding, timing)));
    let ratios = |keep: &dyn Fn(&Finding, &Timing) -> bool| -> Vec<f64> {
        timings().filter(|(finding, timing)| keep(finding, timing)).map(|(_, timing)| timing.ratio).collect()
    };
    let mut rows: Vec<(&str, Vec<f64>)> = Vec::new();
    rows.extend(OPERATIONS.map(|group| (operation(group), ratios(&|_, timing| timing.group == group))));
    rows.extend(Kind::all().map(|kind| (kind.name(), ratios(&|finding, _| finding.label.kind == kind))));
    rows.push(("all cases", ratios(&|_, _| true)));
    rows.push((
        "patterns, by worst case",
        findings.iter().filter_map(|finding| Some(finding.worst()?.ratio)).collect(),
    ));
    rows.retain(|(_, ratios)| !ratios.is_empty());

    let mut headings = vec!["timed".to_owned()];
    headings.extend(THRESHOLDS.map(|threshold| format!("under {threshold}")));
    headings.extend(["worst", "geometric mean"].map(String::from));
    page.table(rows.iter().map(|(label, _)| *label), &headings);
    for (label, ratios) in &rows {
        let mut cells = vec![ratios.len().to_string()];
        cells.extend(
            THRESHOLDS.map(|limit| ratios.iter().filter(|&&ratio| ratio < limit).count().to_string()),
        );
        cells.push(ratio_text(ratios.iter().copied().fold(f64::INFINITY, f64::min)));
        cells.push(figure(bench_harness::geometric_mean(ratios)));
        page.row(label, &cells);
    }

    let faults = |is: fn(&Fault) -> bool| {
        findings.iter().filter(|finding| finding.outcome.as_ref().is_err_and(is)).count()
    };
    page.paragraph(&format!(
        "Refused: {}. Wrong answers: {}. Panics: {}.",
        faults(|fault| matches!(fault, Fault::Refused(_))),
        faults(|fault| matches!(fault, Fault::WrongAnswer { .. })),
        faults(|fault| matches!(fault, Fault::Panicked)),
    ));
    let compile_times = findings
        .iter()
        .filter_map(|finding| Some((finding.outcome.as_ref().ok()?.compile_time, finding.label.seed)));
    if let Some((time, seed)) = compile_times.max() {
        let seconds = figure(time.as_secs_f64());
        page.paragraph(&format!("The optimised compiler took longest on seed {seed}: {seconds} s."));
    }
}

/// A very small ratio would round to zero, so it is shown as a fraction.
fn ratio_text(ratio: f64) -> String {
    if ratio < 0.01 { format!("1/{:.0}", ratio.recip()) } else { figure(ratio) }
}

fn summary(label: &Label) -> String {
    let Label { kind, patterns, positions, corpus, planting, .. } = label;
    let members = if patterns.len() > 1 { format!(" of {} members", patterns.len()) } else { String::new() };
    format!("{}{members}, {positions} positions; {corpus} text, {}", kind.name(), planting.name())
}

fn operation(group: Group) -> &'static str {
    match group {
        Group::Scan => "find_iter, whole text",
        Group::ScanEach => "find_iter, lines",
        Group::Ends => "match_ends, whole text",
        Group::Validate => "is_match, lines",
        Group::ValidateAll => "is_match, whole text",
        Group::Extract => "captures, lines",
        Group::ExtractEach => "captures_iter, lines",
        Group::ExtractAll => "captures_iter, whole text",
        Group::ReplaceEach => "replace_all, lines",
        Group::Set => "a set's matches, lines",
        Group::SetAny => "a set's is_match, lines",
        Group::SetScan => "a set's find_iter, whole text",
    }
}

/// Keeps both ends, where the flags and anchors are.
fn shortened(pattern: &str) -> String {
    let chars: Vec<char> = pattern.chars().collect();
    if chars.len() <= SHOWN_CHARS {
        return pattern.to_owned();
    }
    let (start, end) = (&chars[..SHOWN_CHARS * 2 / 3], &chars[chars.len() - SHOWN_CHARS / 3..]);
    format!("{} … {}", String::from_iter(start), String::from_iter(end))
}
