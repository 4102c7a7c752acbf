//! The bounds on the bytes that one search and a whole iteration read, which `docs/limits.md` states.

use static_regex::__private::bytes_read;

/// Panics if `job` reads more than `per_byte` times each of `len` bytes and `besides`. Gives what it read.
#[track_caller]
fn within(
    [per_byte, besides]: [usize; 2],
    len: usize,
    context: &dyn Fn() -> String,
    job: impl FnOnce(),
) -> usize {
    let before = bytes_read();
    job();
    let read = bytes_read() - before;
    assert!(read <= per_byte * len + besides, "{} read {read} bytes of {len}", context());
    read
}

/// Holds one search to its bound.
#[track_caller]
pub fn within_bound(len: usize, context: &dyn Fn() -> String, search: impl FnOnce()) -> usize {
    within([24, 4096], len, context, search)
}

/// The same for a whole iteration, whose searches may read a byte again in each state of the pattern. The patterns
/// of the tests come to far fewer than this.
#[track_caller]
pub fn iteration_within_bound(len: usize, context: &dyn Fn() -> String, iterate: impl FnOnce()) -> usize {
    within([256, 16384], len, &|| format!("iterating with {}", context()), iterate)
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
