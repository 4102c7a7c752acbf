//! The engines that static-regex is timed against, each used the fastest way it offers.

#[cfg(any(feature = "pcre2", feature = "resharp", feature = "vectorscan"))]
mod dialect;
#[cfg(feature = "ere")]
mod ere;
mod iterate;
mod oracle;
#[cfg(feature = "pcre2")]
mod pcre2;
#[cfg(feature = "resharp")]
mod resharp;
#[cfg(feature = "vectorscan")]
mod vectorscan;

use bench_workloads::{Job, Workload};

pub use oracle::{Limits, job as oracle, job_of as regex_job};

/// An engine other than the oracle, `regex`.
pub struct Peer {
    /// Its column heading, and its name in a workload's `without`.
    pub name: &'static str,
    /// Compiles a workload. `None` if the engine lacks the operation or the syntax.
    pub job: fn(&Workload) -> Option<Job>,
}

/// The peers whose features are on.
pub const PEERS: &[Peer] = &[
    #[cfg(feature = "pcre2")]
    Peer { name: "pcre2", job: pcre2::job },
    #[cfg(feature = "vectorscan")]
    Peer { name: "vectorscan", job: vectorscan::job },
    #[cfg(feature = "resharp")]
    Peer { name: "resharp", job: resharp::job },
    #[cfg(feature = "ere")]
    Peer { name: "ere", job: ere::job },
];
