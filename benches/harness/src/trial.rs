//! Puts the engines' jobs through the timing loop.

use std::hint::black_box;
use std::time::Duration;

use bench_workloads::{Answer, Input, Job};

use crate::timing::{Effort, Lane, time_in_turn, timed};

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
        let (answer, first_pass) = timed(|| job(input));
        Self { job, answer, first_pass }
    }
}

/// The median seconds of one pass, for each trial that is there.
pub fn race(trials: &mut [Option<Trial>], input: &Input<'_>, effort: Effort) -> Vec<Option<f64>> {
    let lanes = trials
        .iter_mut()
        .flatten()
        .map(|Trial { job, first_pass, .. }| Lane::warmed(move || job(black_box(input)), *first_pass));
    let mut seconds = time_in_turn(lanes, effort).into_iter();
    trials.iter().map(|trial| trial.as_ref().and_then(|_| seconds.next())).collect()
}
