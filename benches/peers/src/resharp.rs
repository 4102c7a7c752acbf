//! `resharp`, a lazy DFA of derivatives. It is leftmost-longest, so some answers differ.

use bench_workloads::{Answer, Group, Job, Workload, positions};
use resharp::{Regex, RegexOptions, UnicodeMode};

use crate::dialect::translate;

/// Past this, building the derivatives can take minutes, in `Regex::new` or in the first search.
const MAX_POSITIONS: usize = 300;

pub fn job(workload: &Workload) -> Option<Job> {
    match workload.group {
        Group::Scan => {
            let re = compile(&workload.pattern())?;
            Some(Box::new(move |input| Answer::of_spans(spans(&re, input.text))))
        }
        Group::ScanEach => {
            let re = compile(&workload.pattern())?;
            Some(Box::new(move |input| {
                Answer::of_haystacks(&input.lines, |line, answer| answer.add_spans(spans(&re, line)))
            }))
        }
        Group::ValidateAll => {
            let re = compile(&workload.pattern())?;
            Some(Box::new(move |input| {
                Answer::of_verdict(re.is_match(input.text.as_bytes()).unwrap_or(false))
            }))
        }
        Group::Validate => {
            let re = compile(&workload.pattern())?;
            Some(Box::new(move |input| {
                Answer::of_lines(input, |line| re.is_match(line.as_bytes()).unwrap_or(false))
            }))
        }
        _ => None,
    }
}

fn spans(re: &Regex, text: &str) -> impl Iterator<Item = (usize, usize)> {
    re.find_all(text.as_bytes()).unwrap_or_default().into_iter().map(|m| (m.start, m.end))
}

fn compile(pattern: &str) -> Option<Regex> {
    positions(pattern).filter(|&count| count <= MAX_POSITIONS)?;
    let translation = translate(pattern)?;
    let pattern = escape_operators(&translation.pattern);
    // `Full` searches no faster and takes seconds to compile, but it accepts more patterns.
    let modes: &[_] =
        if translation.unicode { &[UnicodeMode::Default, UnicodeMode::Full] } else { &[UnicodeMode::Ascii] };
    modes.iter().find_map(|&mode| {
        let options = RegexOptions::default().unicode(mode).multiline(false);
        Regex::with_options(&pattern, options).ok()
    })
}

/// `_`, `&` and `~` are operators in `resharp`.
fn escape_operators(pattern: &str) -> String {
    let mut escaped = String::new();
    let mut after_backslash = false;
    for c in pattern.chars() {
        if "_&~".contains(c) && !after_backslash {
            escaped.push('\\');
        }
        escaped.push(c);
        after_backslash = c == '\\' && !after_backslash;
    }
    escaped
}
