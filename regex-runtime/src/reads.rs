//! A count of the bytes that searches read, with which tests check linear time without a clock.
//!
//! It exists only with both the `count-reads` feature and debug assertions. Cargo turns a test's
//! features on for examples too, and a release build of those must not pay for it.

#[cfg(all(feature = "count-reads", debug_assertions))]
std::thread_local!(static READS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Notes that a loop has moved over `bytes` of the text. Every loop over the text calls this.
#[cfg_attr(not(all(feature = "count-reads", debug_assertions)), inline(always), expect(unused_variables))]
pub(crate) fn count(bytes: usize) {
    #[cfg(all(feature = "count-reads", debug_assertions))]
    READS.set(READS.get() + bytes);
}

/// How many bytes this thread's searches have read so far.
#[cfg(all(feature = "count-reads", debug_assertions))]
pub fn bytes_read() -> usize {
    READS.get()
}
