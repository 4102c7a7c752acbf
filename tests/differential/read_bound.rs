//! The bounds on the bytes that one search and a whole iteration read, which `docs/limits.md` states.

use static_regex::__private::bytes_read;

const READS_PER_BYTE: usize = 24;
const READS_BESIDES: usize = 4096;

/// Panics if `search` reads more than the bound for a text of `len` bytes. Gives what it read.
#[track_caller]
pub fn within_bound(len: usize, context: &dyn Fn() -> String, search: impl FnOnce()) -> usize {
    let before = bytes_read();
    search();
    let read = bytes_read() - before;
    assert!(read <= READS_PER_BYTE * len + READS_BESIDES, "{} read {read} bytes of {len}", context());
    read
}

/// The same for a whole iteration, whose searches may read a byte again in each state of the pattern. The patterns
/// of the tests come to far fewer than this.
const ITERATION_READS_PER_BYTE: usize = 256;
const ITERATION_READS_BESIDES: usize = 16384;

/// Panics if `iterate` reads more than the bound on an iteration. Gives what it read.
#[track_caller]
pub fn iteration_within_bound(len: usize, context: &dyn Fn() -> String, iterate: impl FnOnce()) -> usize {
    let before = bytes_read();
    iterate();
    let read = bytes_read() - before;
    let bound = ITERATION_READS_PER_BYTE * len + ITERATION_READS_BESIDES;
    assert!(read <= bound, "iterating with {} read {read} bytes of {len}", context());
    read
}

/// Holds the iterations to their bound, and each single search to its own. Gives the most that a single search read.
#[track_caller]
pub fn check_reads<const N: usize, T>(
    regex: &static_regex::Regex<N, T>,
    text: &T,
    context: &dyn Fn() -> String,
) -> usize
where
    T: static_regex::__private::Haystack + ?Sized,
{
    let bytes: &[u8] = text.as_ref();
    let searches: [(&str, &dyn Fn()); 8] = [
        ("is_match", &|| _ = regex.is_match(text)),
        ("shortest_match", &|| _ = regex.shortest_match(text)),
        ("is_full_match", &|| _ = regex.is_full_match(text)),
        ("find", &|| _ = regex.find(text)),
        ("captures", &|| _ = regex.captures(text)),
        ("the first of captures_iter", &|| _ = regex.captures_iter(text).next()),
        ("match_ends", &|| _ = regex.match_ends(text).count()),
        ("a stream", &|| _ = regex.stream().feed(bytes).count()),
    ];
    // `split` and the `replace` family run these two.
    iteration_within_bound(bytes.len(), context, || _ = regex.find_iter(text).count());
    iteration_within_bound(bytes.len(), context, || _ = regex.captures_iter(text).count());
    let mut most = 0;
    for (name, search) in searches {
        most = most.max(within_bound(bytes.len(), &|| format!("{name} of {}", context()), search));
    }
    most
}
