//! The `main.rs` of the program that `looks --patterns` builds. It prints the report.
#![allow(deprecated, reason = "other people's patterns draw warnings")]

use bench_harness::{Effort, Trial, code, figure, geometric_mean, race};
use bench_workloads::{Answer, Error, Group, Input};

const METHODS: [(&str, Group); 2] = [("`captures` on lines", Group::Extract), ("`find_iter` on the text", Group::Scan)];
/// The slowest patterns that each method names.
const SHOWN: usize = 12;

/// A pattern, and its pass for each of [`METHODS`].
struct Row(&'static str, [fn(&Input<'_>) -> Answer; 2]);

macro_rules! row {
    ($pattern:literal) => {{
        static RE: static_regex::bytes::Regex = static_regex::bytes::regex!(concat!("(?-u)", $pattern));
        let captures = |input: &Input<'_>| {
            let mut answer = Answer::default();
            for line in &input.lines {
                let groups = RE.captures(line.as_bytes());
                answer.add_groups(groups.as_ref().map(|all| all.iter().map(|m| m.map(|m| (m.start(), m.end())))));
            }
            answer
        };
        let find_iter =
            |input: &Input<'_>| Answer::of_spans(RE.find_iter(input.text.as_bytes()).map(|m| (m.start(), m.end())));
        Row($pattern, [captures, find_iter])
    }};
}

static ROWS: &[Row] = include!("rows.rs");

fn main() -> Result<(), Error> {
    let text = std::fs::read_to_string("input.txt")?;
    let input = Input::new(&text);
    for (index, (method, group)) in METHODS.into_iter().enumerate() {
        println!("### {method}\n");
        let mut ratios = Vec::new();
        for Row(pattern, passes) in ROWS {
            match ratio(pattern, passes[index], group, &input) {
                Ok(ratio) => ratios.push((ratio, pattern)),
                Err(reason) => println!("Left out, as PCRE2 {reason}: {}\n", code(pattern)),
            }
        }
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mean = figure(geometric_mean(&Vec::from_iter(ratios.iter().map(|row| row.0))));
        let [slower, cliffs] = [1.0, 0.25].map(|bar| ratios.partition_point(|row| row.0 < bar));
        println!("{} patterns run at {mean} times PCRE2. {slower} are under 1, and {cliffs} under 0.25.\n", ratios.len());
        println!("| The slowest | × PCRE2 |\n|---|---:|");
        for (ratio, pattern) in ratios.iter().take(SHOWN) {
            println!("| {} | {} |", code(pattern), figure(*ratio));
        }
        println!();
    }
    Ok(())
}

/// The speed of `pass` over that of PCRE2, or what PCRE2 does instead.
fn ratio(pattern: &str, pass: fn(&Input<'_>) -> Answer, group: Group, input: &Input<'_>) -> Result<f64, &'static str> {
    let theirs = Trial::new(bench_peers::pcre2_job(pattern, false, group).ok_or("refuses it")?, input);
    let ours = Trial::new(Box::new(pass), input);
    if ours.answer != theirs.answer {
        return Err("answers differently");
    }
    match race(&mut [Some(ours), Some(theirs)], input, Effort::new(true))[..] {
        [Some(ours), Some(theirs)] => Ok(theirs / ours),
        _ => Err("was not timed"),
    }
}
