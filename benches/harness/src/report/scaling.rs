//! Time per byte as the text grows, on ordinary and on hostile input, with a small stack.

use std::thread;

use bench_peers::Limits;
use bench_workloads::{Answer, Error, Input, Suite, Workload};

use super::{Faults, hardware, oracle};
use crate::table::{Page, figure};
use crate::timing::Effort;
use crate::trial::{Trial, race};
use crate::{Compiled, Options, Product};

const STACK_BYTES: usize = 128 << 10;
const SIZES: [usize; 3] = [1_000_000, 10_000_000, 100_000_000];
const QUICK_SIZES: [usize; 3] = [30_000, 300_000, 3_000_000];

/// Writes `scaling.md`.
pub fn scaling(product: &Product, options: &Options) -> Result<(), Error> {
    let workloads = options.select(&Suite::built_in("scaling"), |name| product.has(name))?;
    options.force_one_backend(product)?;
    let sizes = if options.quick { QUICK_SIZES } else { SIZES };
    let effort = Effort { rounds: 3, ..Effort::new(options.quick) };
    let labels = sizes.map(|size| format!("{} MB", size as f64 / 1e6));
    let mut page = Page::default();
    page.paragraph(&format!(
        "{}, one core, median of {}, on a stack of {} KiB. Nanoseconds a byte. Growth is the last \
         size's figure over the first's: 1 if linear, 100 if quadratic. Answers are checked at {}.",
        hardware(),
        effort.rounds,
        STACK_BYTES >> 10,
        labels[0],
    ));
    let mut headings = vec![format!("regex, {}", labels[0])];
    headings.extend(labels);
    headings.push("growth".to_owned());
    page.table(workloads.iter().map(|row| row.name.as_str()), &headings);

    let mut faults = Faults::default();
    for workload in &workloads {
        let Some(row) = product.row(&workload.name, Compiled::PLANNED) else {
            continue;
        };
        let (expected, regex) = time_regex(workload, sizes[0], effort, options.limits)?;
        let mut times = Vec::new();
        for size in sizes {
            let text = workload.source.text(size)?;
            let input = Input::new(&text);
            let seconds = on_small_stack(&workload.name, || {
                let job = Box::new(row.pass);
                let trial = if size == sizes[0] {
                    faults.check(row.name, job, &input, expected)
                } else {
                    Some(Trial::new(job, &input))
                };
                race(&mut [trial], &input, effort)[0]
            })?;
            let Some(seconds) = seconds else { break };
            times.push(seconds * 1e9 / text.len() as f64);
        }
        let mut cells = vec![figure(regex)];
        match times[..] {
            [first, middle, last] => cells.extend([first, middle, last, last / first].map(figure)),
            _ => cells.push("WRONG".to_owned()),
        }
        page.row(&workload.name, &cells);
    }
    page.save(&options.out, "scaling.md")?;
    faults.into_result()
}

/// Its answer, and its nanoseconds a byte.
fn time_regex(
    workload: &Workload,
    size: usize,
    effort: Effort,
    limits: Limits,
) -> Result<(Answer, f64), Error> {
    let text = workload.source.text(size)?;
    let input = Input::new(&text);
    let trial = oracle(workload, &input, limits)?;
    let answer = trial.answer;
    let seconds = race(&mut [Some(trial)], &input, effort)[0].unwrap_or(f64::NAN);
    Ok((answer, seconds * 1e9 / text.len() as f64))
}

/// The thread takes the workload's name, which an overflow's message then shows.
fn on_small_stack<T: Send>(name: &str, work: impl FnOnce() -> T + Send) -> Result<T, Error> {
    let builder = thread::Builder::new().name(name.to_owned()).stack_size(STACK_BYTES);
    thread::scope(|scope| {
        let result = builder.spawn_scoped(scope, work)?.join();
        result.map_err(|_| format!("{name} panicked").into())
    })
}
