//! `match_stream` in chunks of several sizes.

use std::io::{BufRead, BufReader};

use bench_workloads::{Error, Source};
use static_regex::{Captures, Event, Regex, regex};

const TEXT_BYTES: usize = 1 << 20;
const CHUNKS: [usize; 3] = [64 << 10, 8 << 10, 64];

/// About what one read of a serial port or a socket gives.
const SMALL_CHUNK: usize = 160;

/// Each pattern with the generator of its text.
static ROWS: [(Regex, &str); 7] = [
    (regex!("Sherlock Holmes"), "english"),
    (regex!(r"([A-Z][a-z]+) ([A-Z][a-z]+)"), "english"),
    (regex!(r#""([^"]*)""#), "english"),
    (regex!(r"(?s)BEGIN(.*?)END"), "english"),
    (regex!(r"(\w+)=(\S+)"), "app-log"),
    (regex!(r"(?m)^(\S+) .*$"), "syslog"),
    (regex!(r"(\w+)(?=ing\b)"), "english"),
];

pub fn report() -> Result<(), Error> {
    println!(
        "| `match_stream`, × `captures_iter` | 64 KiB chunks | 8 KiB | 64 bytes |\n|---|---:|---:|---:|"
    );
    for (regex, generator) in &ROWS {
        let text = &Source::generator(generator)?.text(TEXT_BYTES)?;
        let whole = || regex.captures_iter(text).map(|groups| weight(&groups)).sum();
        let [large, medium, small] = CHUNKS.map(|len| move || streamed(regex, text, len));
        crate::print_row(regex.as_str(), &crate::against_first(&[&whole, &large, &medium, &small])?);
    }
    println!();
    report_lines()
}

/// Against what a program would do otherwise: cut the input into lines, and parse each.
fn report_lines() -> Result<(), Error> {
    static LINE: Regex = regex!(r"(\S+) ([^\n]*)\n");
    println!("| `match_stream`, × `read_line` and `captures` | {SMALL_CHUNK} bytes |\n|---|---:|");
    let text = &Source::generator("syslog")?.text(TEXT_BYTES)?;
    let by_lines = || {
        let (mut reader, mut line, mut sum) =
            (BufReader::with_capacity(SMALL_CHUNK, text.as_bytes()), String::new(), 0);
        while reader.read_line(&mut line).is_ok_and(|len| len > 0) {
            sum += LINE.captures(&line).map_or(0, |groups| weight(&groups));
            line.clear();
        }
        sum
    };
    crate::print_row(
        LINE.as_str(),
        &crate::against_first(&[&by_lines, &|| streamed(&LINE, text, SMALL_CHUNK)])?,
    );
    Ok(())
}

fn streamed(regex: &Regex, text: &str, chunk_len: usize) -> usize {
    let (mut buffer, mut sum) = (vec![0; 1 << 16], 0);
    let mut stream = regex.match_stream(&mut buffer);
    let mut on_event = |event: Event<'_>| {
        if let Event::Match(found) = event {
            sum += weight(&found.captures());
        }
    };
    text.as_bytes().chunks(chunk_len).for_each(|chunk| stream.feed(chunk, &mut on_event));
    stream.finish(&mut on_event);
    sum
}

fn weight(groups: &Captures<'_>) -> usize {
    groups.iter().flatten().map(|group| 1 + group.len()).sum()
}
