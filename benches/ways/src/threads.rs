//! Threads that share a pattern whose lazy DFA lives in the one cache.

use std::hint::black_box;

use bench_workloads::{Error, Source};
use static_regex::{Regex, regex};

const TEXT_BYTES: usize = 1 << 20;

/// The passes over the text that each thread makes.
const PASSES: usize = 4;

/// Each pattern with the generator of its text.
static ROWS: [(Regex, &str); 2] =
    [(regex!("(?s).*[AC].{12}[GT].*[AC].{9}"), "dna"), (regex!("(?s).*[a-h].{14}[n-z]."), "english")];

pub fn report() -> Result<(), Error> {
    let threads = std::thread::available_parallelism()?.get();
    println!("| `is_full_match` by a lazy DFA | {threads} threads, × one |\n|---|---:|");
    for (regex, generator) in &ROWS {
        let text = &Source::generator(generator)?.text(TEXT_BYTES)?;
        let share = || (0..PASSES).map(|_| usize::from(regex.is_full_match(black_box(text)))).sum::<usize>();
        let alone = || (0..threads).map(|_| share()).sum();
        let together = || {
            std::thread::scope(|scope| {
                let running = Vec::from_iter((0..threads).map(|_| scope.spawn(share)));
                running.into_iter().filter_map(|thread| thread.join().ok()).sum()
            })
        };
        crate::print_row(regex.as_str(), &crate::against_first(&[&alone, &together])?);
    }
    Ok(())
}
