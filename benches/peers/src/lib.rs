//! The engines that static-regex is timed against, each used the fastest way it offers.

#[cfg(any(feature = "pcre2", feature = "resharp", feature = "vectorscan"))]
mod dialect;
#[cfg(feature = "ere")]
mod ere;
mod iterate;
mod oracle;
mod oracle_set;
#[cfg(feature = "pcre2")]
mod pcre2;
#[cfg(feature = "re2c")]
mod re2c;
#[cfg(feature = "regex-filtered")]
mod regex_filtered;
#[cfg(feature = "resharp")]
mod resharp;
#[cfg(feature = "vectorscan")]
mod vectorscan;

use bench_workloads::{Error, Job, Workload};
#[cfg(feature = "pcre2")]
pub use pcre2::job_as_written as pcre2_job;

pub use oracle::{Limits, job_of as regex_job};
pub use oracle_set::{is_searched_in_parts, job_of as regex_set_job};

/// Compiles a workload for `regex`, whose answers every other engine must give.
pub fn oracle(workload: &Workload, limits: Limits) -> Result<Job, Error> {
    if workload.group.is_of_set() { oracle_set::job(workload, limits) } else { oracle::job(workload, limits) }
}

/// An engine other than the oracle, `regex`.
pub struct Peer {
    /// Its column heading, and its name in a workload's `without`.
    pub name: &'static str,
    /// Compiles a workload. `None` if the engine lacks the operation or the syntax.
    pub job: fn(&Workload) -> Option<Job>,
    /// Why `job` gives `None` for an operation that the engine has, if the peer can tell.
    pub refusal: fn(&Workload) -> Option<&'static str>,
}

impl Peer {
    /// A peer that gives no reasons.
    pub const fn new(name: &'static str, job: fn(&Workload) -> Option<Job>) -> Self {
        Self { name, job, refusal: |_| None }
    }
}

/// The peers whose features are on.
pub const PEERS: &[Peer] = &[
    #[cfg(feature = "pcre2")]
    Peer::new("pcre2", pcre2::job),
    #[cfg(feature = "vectorscan")]
    Peer::new("vectorscan", vectorscan::job),
    #[cfg(feature = "resharp")]
    Peer::new("resharp", resharp::job),
    #[cfg(feature = "ere")]
    Peer::new("ere", ere::job),
    #[cfg(feature = "re2c")]
    Peer { refusal: re2c::refusal, ..Peer::new("re2c", re2c::job) },
    #[cfg(feature = "regex-filtered")]
    Peer::new("regex-filtered", regex_filtered::job),
];
