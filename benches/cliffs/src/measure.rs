//! Checks one case's answers against its peer's, and times each operation warm.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use bench_harness::{Effort, Trial, race};
use bench_workloads::{Error, Group, Input};

use crate::Row;
use crate::case::{Case, Label, Plan};

/// `is_match`, `find_iter` and `captures`, on lines and on a whole text; `replace_all` and a set's operations on lines.
pub const OPERATIONS: [Group; 9] = [
    Group::Validate,
    Group::ReplaceEach,
    Group::ScanEach,
    Group::Extract,
    Group::ValidateAll,
    Group::Scan,
    Group::ExtractAll,
    Group::Set,
    Group::SetAny,
];

/// A ratio under this is timed again with more care, and the second figure stands.
const SUSPECT: f64 = 0.9;
const SCREENING: Budget = Budget { rounds: 3, sample: Duration::from_micros(300), seconds: 0.015 };
const RETIMING: Budget = Budget { rounds: 9, sample: Duration::from_millis(1), seconds: 0.06 };
/// Noise cannot make a pass both this long and four times slower than that of `regex`.
const BEYOND_NOISE_SECONDS: f64 = 0.03;

pub struct Finding {
    pub label: Label,
    pub outcome: Result<Measured, Fault>,
}

pub struct Measured {
    pub plan: Plan,
    pub compile_time: Duration,
    pub timings: Vec<Timing>,
}

pub enum Fault {
    Refused(String),
    Panicked,
    WrongAnswer { group: Group, ours: usize, theirs: usize },
}

/// One operation of one case.
pub struct Timing {
    pub group: Group,
    pub matches: usize,
    /// How many times faster than `regex`.
    pub ratio: f64,
    /// Of one pass of static-regex.
    pub seconds: f64,
}

impl Finding {
    /// None if there was a fault.
    pub fn timings(&self) -> &[Timing] {
        self.outcome.as_ref().map_or(&[], |measured| &measured.timings)
    }

    pub fn worst(&self) -> Option<&Timing> {
        self.timings().iter().min_by(|a, b| a.ratio.total_cmp(&b.ratio))
    }

    /// Zero if there was a fault.
    pub fn worst_ratio(&self) -> f64 {
        self.worst().map_or(0.0, |timing| timing.ratio)
    }
}

/// An error is the finder's own. What static-regex does wrong is in the finding.
pub fn measure(case: &Case, row: Option<&Row>) -> Result<Finding, Error> {
    let outcome =
        catch_unwind(AssertUnwindSafe(|| every_operation(case, row))).unwrap_or(Ok(Err(Fault::Panicked)))?;
    Ok(Finding { label: case.label.clone(), outcome })
}

fn every_operation(case: &Case, row: Option<&Row>) -> Result<Result<Measured, Fault>, Error> {
    let start = Instant::now();
    let plan = match case.label.plan() {
        Ok(plan) => plan,
        Err(error) => return Ok(Err(Fault::Refused(error.to_string()))),
    };
    let compile_time = start.elapsed();
    let mut timings = Vec::new();
    for &(group, pass) in row.ok_or("the program lacks a case: it was built for other seeds")?.passes {
        let input = Input::new(case.text(group));
        let ours = Trial::new(Box::new(pass), &input);
        let theirs = Trial::new(case.peer_job(group)?, &input);
        if ours.answer != theirs.answer {
            let (ours, theirs) = (ours.answer.matches(), theirs.answer.matches());
            return Ok(Err(Fault::WrongAnswer { group, ours, theirs }));
        }
        timings.push(time(group, ours, theirs, &input));
    }
    Ok(Ok(Measured { plan, compile_time, timings }))
}

fn time(group: Group, ours: Trial, theirs: Trial, input: &Input<'_>) -> Timing {
    let matches = ours.answer.matches();
    let first_passes = (ours.first_pass + theirs.first_pass).as_secs_f64();
    let mut trials = [Some(ours), Some(theirs)];
    let mut seconds = |effort: Effort| {
        let seconds = race(&mut trials, input, effort);
        [0, 1].map(|lane| seconds[lane].unwrap_or(f64::NAN))
    };
    let [mut ours, mut theirs] = seconds(SCREENING.effort(first_passes));
    let beyond_noise = ours > BEYOND_NOISE_SECONDS && ours > 4.0 * theirs;
    if theirs / ours < SUSPECT && !beyond_noise {
        let effort = RETIMING.effort(ours + theirs);
        [ours, theirs] = seconds(Effort { rounds: effort.rounds.max(3), ..effort });
    }
    Timing { group, matches, ratio: theirs / ours, seconds: ours }
}

/// The most rounds of a race, and about how long it may last.
struct Budget {
    rounds: usize,
    sample: Duration,
    seconds: f64,
}

impl Budget {
    fn effort(&self, seconds_per_round: f64) -> Effort {
        let rounds = ((self.seconds / seconds_per_round) as usize).clamp(1, self.rounds);
        Effort { rounds, sample: self.sample }
    }
}
