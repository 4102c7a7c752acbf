//! The `main.rs` of the program that the `everyday` report builds.
//!
//! It prints a line for each pattern: for each method, the seconds of a pass by static-regex and then by `regex`.

#[allow(dead_code)]
mod timing;

use std::hint::black_box;

use timing::{Lane, time_in_turn};

struct Input<'t> {
    text: &'t str,
    lines: Vec<&'t str>,
}

/// One method over the whole input. It gives a checksum of what it found.
type Pass<R> = fn(&R, &Input<'_>) -> usize;

/// A pattern, and passes that are compiled for it alone, as a program's own loops are.
struct Row(&'static static_regex::Regex, [Pass<()>; 6]);

/// Fletcher's checksum, which costs two additions a value and depends on their order.
#[derive(Default)]
struct Checksum(usize, usize);

impl Checksum {
    #[inline(always)]
    fn add(&mut self, value: usize) {
        self.0 = self.0.wrapping_add(value);
        self.1 = self.1.wrapping_add(self.0);
    }

    #[inline(always)]
    fn add_span(&mut self, start: usize, end: usize) {
        self.add(start + 1);
        self.add(end);
    }
}

/// The passes of one engine, in the order of the report's `METHODS`. `$regex` may use the parameter `$given`.
macro_rules! passes {
    (|$given:pat_param| $regex:expr) => {
        [
            |$given, input| {
                let mut sum = Checksum::default();
                for line in &input.lines {
                    sum.add(usize::from($regex.is_match(line)));
                }
                sum.1
            },
            |$given, input| {
                let mut sum = Checksum::default();
                for line in &input.lines {
                    if let Some(groups) = $regex.captures(line) {
                        for group in groups.iter() {
                            match group {
                                Some(found) => sum.add_span(found.start(), found.end()),
                                None => sum.add(0),
                            }
                        }
                    }
                    sum.add(0);
                }
                sum.1
            },
            |$given, input| {
                let mut sum = Checksum::default();
                for line in &input.lines {
                    for found in $regex.find_iter(line) {
                        sum.add_span(found.start(), found.end());
                    }
                    sum.add(0);
                }
                sum.1
            },
            |$given, input| {
                let mut sum = Checksum::default();
                let matches = input.lines.iter().flat_map(|line| $regex.find_iter(line));
                matches.for_each(|found| sum.add_span(found.start(), found.end()));
                sum.1
            },
            |$given, input| {
                let mut sum = Checksum::default();
                for line in &input.lines {
                    sum.add($regex.replace_all(line, "-").len());
                }
                sum.1
            },
            |$given, input| {
                let mut sum = Checksum::default();
                for found in $regex.find_iter(input.text) {
                    sum.add_span(found.start(), found.end());
                }
                sum.1
            },
        ]
    };
}

// Generated: `EFFORT`, `METHODS` and `ROWS`. It comes after the macro that it uses.
mod rows;

static REGEX_PASSES: [Pass<regex::Regex>; 6] = passes!(|regex| regex);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string("input.txt")?;
    let input = Input { text: &text, lines: text.lines().collect() };
    for Row(ours, passes) in rows::ROWS {
        let pattern = ours.as_str();
        let theirs = regex::Regex::new(pattern)?;
        // The timed pass reads only the length of a replacement.
        for line in &input.lines {
            assert_eq!(ours.replace_all(line, "-"), theirs.replace_all(line, "-"), "{pattern} on {line:?}");
        }
        for ((our_pass, their_pass), method) in passes.iter().zip(REGEX_PASSES).zip(rows::METHODS) {
            let (our_lane, our_answer) = Lane::warm(|| our_pass(&(), black_box(&input)));
            let (their_lane, their_answer) = Lane::warm(|| their_pass(&theirs, black_box(&input)));
            assert_eq!(our_answer, their_answer, "{pattern} differs from regex in {method}");
            for seconds in time_in_turn([our_lane, their_lane], rows::EFFORT) {
                print!("{seconds} ");
            }
        }
        println!();
    }
    Ok(())
}
