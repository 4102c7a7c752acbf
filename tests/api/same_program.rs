//! One program, compiled against this crate and against `regex`, prints the same.

mod ours {
    use static_regex as library;
    use static_regex::{bytes::regex_set as bytes_set, regex_set as set};

    include!("programs/portable.rs");
}

mod theirs {
    use regex as library;

    macro_rules! set {
        ($($pattern:literal),*) => { library::RegexSet::new([$($pattern),*]).unwrap() };
    }
    macro_rules! bytes_set {
        ($($pattern:literal),*) => { library::bytes::RegexSet::new([$($pattern),*]).unwrap() };
    }

    include!("programs/portable.rs");
}

#[test]
fn both_crates_print_the_same() {
    let (ours, theirs) = (ours::run(), theirs::run());
    for (ours, theirs) in ours.iter().zip(&theirs) {
        assert_eq!(ours, theirs);
    }
    assert_eq!(ours.len(), theirs.len());
    assert!(ours.len() > 1000);
}
