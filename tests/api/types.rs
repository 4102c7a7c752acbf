//! What the types promise: their traits, their lifetimes and their size.

use std::fmt::{Debug, Display};
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use static_regex::*;

fn shareable<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn constant<T: Copy + Debug + Send + Sync + 'static>() {}
fn printable<T: Display>() {}
fn fused<T: FusedIterator + Debug + Send + Sync>() {}

// These are checked by compiling.
const _: fn() = || {
    constant::<(Regex, bytes::Regex, Regex<40>, RegexSet, bytes::RegexSet, ParseError, Engine)>();
    printable::<Regex>();
    printable::<bytes::Regex>();
    shareable::<(Regex, RegexSet, Match, Captures, CaptureLocations, SetMatches, NoExpand)>();
    shareable::<(bytes::Match, bytes::Captures, bytes::CaptureLocations, bytes::NoExpand)>();
    shareable::<(Matches, CaptureMatches, Split, SplitN, SubCaptureMatches, CaptureNames)>();
    fused::<Matches>();
    fused::<CaptureMatches>();
    fused::<bytes::Split>();
    fused::<bytes::SplitN>();
    fused::<ParseIter<u8>>();
};

#[test]
fn results_outlive_the_regex() {
    let text = String::from("a=1 b=2");
    let (found, groups, pieces, names, ends, mut stream) = {
        let re = Box::new(regex!("(?<key>.)=(.)"));
        let text = &text;
        (
            re.find_iter(text),
            re.captures_iter(text),
            re.split(text),
            re.capture_names(),
            re.match_ends(text),
            re.stream(),
        )
    };
    assert_eq!((found.count(), groups.count(), pieces.count(), names.count()), (2, 2, 3, 3));
    assert!(ends.eq([3, 7]) && stream.feed(b"c=3").eq([3]));
}

#[test]
fn a_cloned_iterator_goes_on_from_the_same_place() {
    let mut pieces = regex!(",").split("a,b,c");
    pieces.next();
    assert!(pieces.clone().eq(["b", "c"]) && pieces.eq(["b", "c"]));
}

#[test]
fn a_stream_is_small() {
    assert!(size_of::<Stream>() <= 192);
}

/// An iterator holds its search's state by value, so it is on the caller's stack and is copied by every move.
#[test]
fn no_iterator_is_above_two_kibibytes() {
    macro_rules! check {
        ($($iterator:ty),*) => {$(
            let size = size_of::<$iterator>();
            assert!(size <= 2048, "{} takes {size} bytes", stringify!($iterator));
        )*};
    }
    check!(Matches, CaptureMatches, Split, SplitN, ParseIter<u8>);
    check!(bytes::Matches, bytes::CaptureMatches, bytes::Split, bytes::SplitN);
    check!(SetFindIter, bytes::SetFindIter, SetMatchesIter, SetMatchesIntoIter);
    check!(SubCaptureMatches, CaptureNames, MatchEnds);
}
