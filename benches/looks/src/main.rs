//! Times patterns with look-around against `fancy-regex` and PCRE2 with JIT, and prints their speeds. Arguments name
//! the rows to run, or with `--patterns` a file of other patterns.

mod file;
mod rows;

use bench_harness::{Effort, Trial, geometric_mean, race};
use bench_workloads::{Answer, Error, Everyday, Group, Input, Job};

/// A job for a regex of either crate, of whose iterators `$items` makes plain ones.
macro_rules! job {
    ($group:expr, $regex:ident, $items:path, |$text:ident| $is_match:expr) => {{
        let group = $group;
        Box::new(move |input: &Input<'_>| match group {
            Group::Validate => Answer::of_lines(input, |$text| $is_match),
            Group::ScanEach => Answer::of_haystacks(&input.lines, |text, answer| {
                answer.add_spans($items($regex.find_iter(text)).map(|m| (m.start(), m.end())))
            }),
            Group::ExtractAll => Answer::of_haystacks(&[input.text], |text, answer| {
                for groups in $items($regex.captures_iter(text)) {
                    answer.add_groups(Some(groups.iter().map(|m| m.map(|m| (m.start(), m.end())))));
                }
            }),
            _ => Answer::of_spans($items($regex.find_iter(input.text)).map(|m| (m.start(), m.end()))),
        }) as Job
    }};
}

fn main() -> Result<(), Error> {
    match &Vec::from_iter(std::env::args().skip(1))[..] {
        [flag, file] if flag == "--patterns" => file::report(&Everyday::File(file.into())),
        wanted => built_in(wanted),
    }
}

fn built_in(wanted: &[String]) -> Result<(), Error> {
    println!(
        "| | static-regex, MB/s | fancy-regex | PCRE2 | × fancy-regex | × PCRE2 |\n|---|---:|---:|---:|---:|---:|"
    );

    let mut ratios = [Vec::new(), Vec::new()];
    for rows::Row { name, regex, group, unicode, text } in rows::rows()? {
        if !wanted.is_empty() && !wanted.iter().any(|row| row == name) {
            continue;
        }
        let ours = job!(group, regex, std::convert::identity, |text| regex.is_match(text));
        let fancy = fancy_regex::RegexBuilder::new(regex.as_str()).backtrack_limit(usize::MAX).build().ok();
        let fancy = fancy
            .map(|fancy| job!(group, fancy, Iterator::flatten, |text| fancy.is_match(text).unwrap_or(false)));
        // The flag lets branches share a name.
        let pcre2 = bench_peers::pcre2_job(&format!("(?J){}", regex.as_str()), unicode, group);
        let speeds = speeds(name, [Some(ours), fancy, pcre2], &Input::new(&text))?;
        let against = [1, 2].map(|peer| Some(speeds[0]? / speeds[peer]?));
        ratios.iter_mut().zip(against).for_each(|(all, ratio)| all.extend(ratio));
        let cells = speeds.map(|speed| show(speed, 1)).into_iter().chain(against.map(|ratio| show(ratio, 2)));
        println!("| {name} | {} |", Vec::from_iter(cells).join(" | "));
    }
    let mean = |all: Vec<f64>| show(Some(geometric_mean(&all)), 2);
    println!("| geometric mean | | | | {} |", ratios.map(mean).join(" | "));
    Ok(())
}

/// The MB/s of each engine that takes the pattern, if they all give our answer.
fn speeds(name: &str, jobs: [Option<Job>; 3], input: &Input<'_>) -> Result<[Option<f64>; 3], Error> {
    let mut trials = jobs.map(|job| Some(Trial::new(job?, input)));
    let answers = Vec::from_iter(trials.iter().flatten().map(|trial| trial.answer));
    if answers.iter().any(|answer| *answer != answers[0]) {
        return Err(format!("the answers differ in {name}: {answers:?}").into());
    }
    let seconds = race(&mut trials, input, Effort::new(false));
    Ok(std::array::from_fn(|engine| Some(input.text.len() as f64 / seconds[engine]? / 1e6)))
}

fn show(figure: Option<f64>, decimals: usize) -> String {
    figure.map_or("-".to_owned(), |figure| format!("{figure:.decimals$}"))
}
