//! The text of a row that works line by line.

use crate::{Error, Random, Workload};

/// How much of a generated haystack to write.
const GENERATED_BYTES: usize = 400_000;
/// A set of this many members gets a quarter of that, as some peers take seconds for each pass.
const HUGE_SET: usize = 10_000;
/// A branch predictor learns a few thousand lines that always come in the same order, but not this many.
const DRAWN_LINES: usize = 60_000;
/// Where lines are very long, drawing stops at this size.
const DRAWN_BYTES: usize = 16_000_000;

/// Lines drawn at random from the haystack if the workload is shuffled, or else the haystack itself.
/// Every line ends in a newline.
pub fn lines_to_time(workload: &Workload) -> Result<String, Error> {
    let len = if workload.patterns.len() < HUGE_SET { GENERATED_BYTES } else { GENERATED_BYTES / 4 };
    let mut haystack = workload.source.text(len)?;
    if haystack.is_empty() {
        return Err(format!("{}: the haystack has no lines", workload.name).into());
    }
    if workload.shuffle {
        return Ok(draw(&Vec::from_iter(haystack.lines())));
    }
    if !haystack.ends_with('\n') {
        haystack.push('\n');
    }
    Ok(haystack)
}

fn draw(lines: &[&str]) -> String {
    let mut random = Random::fixed();
    let mut text = String::new();
    for _ in 0..DRAWN_LINES {
        text.extend([*random.choose(lines), "\n"]);
        if text.len() >= DRAWN_BYTES {
            break;
        }
    }
    text
}
