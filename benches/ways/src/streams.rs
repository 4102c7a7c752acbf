//! `match_stream` in chunks of several sizes.

use bench_workloads::{Error, Source};
use static_regex::{Captures, Event, Regex, regex};

const TEXT_BYTES: usize = 1 << 20;
const CHUNKS: [usize; 3] = [64 << 10, 8 << 10, 64];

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
