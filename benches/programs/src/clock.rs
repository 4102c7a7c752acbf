//! The clock for builds. CPU time depends less than wall-clock time on the cores that are free.

/// What [`seconds`] counts.
pub const UNIT: &str = if cfg!(unix) { "CPU seconds" } else { "wall-clock seconds" };

/// The user and system time of all child processes that have ended, with their own children.
#[cfg(unix)]
#[allow(unsafe_code)]
pub fn seconds() -> f64 {
    // SAFETY: `rusage` holds only integers, so zeros are valid, and `getrusage` writes only to it.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), 0);
        usage
    };
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
}

/// The time since the first call.
#[cfg(not(unix))]
pub fn seconds() -> f64 {
    static START: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    START.get_or_init(std::time::Instant::now).elapsed().as_secs_f64()
}
