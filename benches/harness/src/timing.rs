//! Times engines in turn, so that a busy machine slows them alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use bench_workloads::{Answer, Input, Job};

/// A first pass this long is not repeated just to size the samples.
const SLOW_FIRST_PASS: Duration = Duration::from_secs(1);

/// How long to measure.
#[derive(Clone, Copy)]
pub struct Effort {
    /// How many samples each engine gets.
    pub rounds: usize,
    /// A sample repeats its pass until it lasts about this long.
    pub sample: Duration,
}

impl Effort {
    pub(crate) fn new(quick: bool) -> Self {
        let (rounds, millis) = if quick { (5, 3) } else { (9, 20) };
        let sample = Duration::from_millis(millis);
        Self { rounds, sample }
    }
}

/// A job that has run once, which warms its caches and gives its answer.
pub struct Trial {
    job: Job,
    /// Of the first pass.
    pub answer: Answer,
    /// How long that pass took, with whatever the engine builds as it searches.
    pub first_pass: Duration,
}

impl Trial {
    /// Runs the first pass.
    pub fn new(mut job: Job, input: &Input<'_>) -> Self {
        let start = Instant::now();
        let answer = job(input);
        let first_pass = start.elapsed();
        Self { job, answer, first_pass }
    }

    fn seconds_per_pass(&mut self, input: &Input<'_>, passes: u32) -> f64 {
        let start = Instant::now();
        for _ in 0..passes {
            black_box((self.job)(black_box(input)));
        }
        start.elapsed().as_secs_f64() / f64::from(passes)
    }

    fn passes_per_sample(&mut self, input: &Input<'_>, sample: Duration) -> u32 {
        // The first pass of a lazy DFA builds it, so only a very slow one is a guide to the rest.
        if self.first_pass > SLOW_FIRST_PASS {
            return 1;
        }
        (sample.as_secs_f64() / self.seconds_per_pass(input, 1).max(1e-7)).ceil() as u32
    }
}

/// The median seconds of one pass, for each trial that is there.
pub fn race(trials: &mut [Option<Trial>], input: &Input<'_>, effort: Effort) -> Vec<Option<f64>> {
    let mut lanes: Vec<_> = trials
        .iter_mut()
        .map(|trial| {
            let trial = trial.as_mut()?;
            Some((trial.passes_per_sample(input, effort.sample), trial, Vec::new()))
        })
        .collect();
    for _ in 0..effort.rounds {
        for (passes, trial, samples) in lanes.iter_mut().flatten() {
            samples.push(trial.seconds_per_pass(input, *passes));
        }
    }
    lanes.into_iter().map(|lane| Some(median(lane?.2))).collect()
}

/// The upper median. There must be a value.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
