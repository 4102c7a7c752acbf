//! The one timing loop. It runs its contenders in turn, so that a busy machine slows them alike.
//!
//! Generated programs get a copy of this file, so it uses nothing but `std`.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A first pass this long is not repeated just to size the samples.
const SLOW_FIRST_PASS: Duration = Duration::from_secs(1);

/// How long to measure.
#[derive(Clone, Copy)]
pub struct Effort {
    /// How many samples each contender gets.
    pub rounds: usize,
    /// A sample repeats its pass until it lasts about this long.
    pub sample: Duration,
}

impl Effort {
    /// The usual effort, or that of `--quick`.
    pub fn new(quick: bool) -> Self {
        let (rounds, millis) = if quick { (5, 3) } else { (9, 20) };
        let sample = Duration::from_millis(millis);
        Self { rounds, sample }
    }
}

/// One contender: a pass of work that has run once, which warms its caches.
pub struct Lane<'p> {
    pass: Box<dyn FnMut() + 'p>,
    first_pass: Duration,
}

impl<'p> Lane<'p> {
    /// Runs the first pass, and gives its answer too.
    pub fn warm<A>(mut pass: impl FnMut() -> A + 'p) -> (Self, A) {
        let (answer, first_pass) = timed(&mut pass);
        (Self::warmed(pass, first_pass), answer)
    }

    /// For a pass that has already run once, and took `first_pass`.
    pub fn warmed<A>(mut pass: impl FnMut() -> A + 'p, first_pass: Duration) -> Self {
        Self { pass: Box::new(move || drop(black_box(pass()))), first_pass }
    }

    fn seconds_per_pass(&mut self, passes: u32) -> f64 {
        let ((), time) = timed(|| (0..passes).for_each(|_| (self.pass)()));
        time.as_secs_f64() / f64::from(passes)
    }

    fn passes_per_sample(&mut self, sample: Duration) -> u32 {
        // The first pass of a lazy DFA builds it, so only a very slow one is a guide to the rest.
        if self.first_pass > SLOW_FIRST_PASS {
            return 1;
        }
        (sample.as_secs_f64() / self.seconds_per_pass(1).max(1e-7)).ceil() as u32
    }
}

/// The median seconds of one pass, for each lane.
pub fn time_in_turn<'p>(lanes: impl IntoIterator<Item = Lane<'p>>, effort: Effort) -> Vec<f64> {
    let sized = lanes.into_iter().map(|mut lane| (lane.passes_per_sample(effort.sample), lane, Vec::new()));
    let mut lanes = Vec::from_iter(sized);
    for _ in 0..effort.rounds {
        for (passes, lane, samples) in &mut lanes {
            samples.push(lane.seconds_per_pass(*passes));
        }
    }
    lanes.into_iter().map(|(_, _, samples)| median(samples)).collect()
}

/// What `work` gives, and how long it takes.
pub fn timed<A>(work: impl FnOnce() -> A) -> (A, Duration) {
    let start = Instant::now();
    let answer = work();
    (answer, start.elapsed())
}

/// The upper median. There must be a value.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
