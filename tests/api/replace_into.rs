//! `replace_all_into` writes what `replace_all` returns.

use std::borrow::Cow;
use std::fmt;

use static_regex::{Captures, NoExpand, bytes, regex};

#[test]
fn every_kind_of_replacement_agrees_with_replace_all() {
    macro_rules! compare {
        ($($replacement:expr),*) => {$(
            for re in [regex!(r"(?<key>\w)=(\w)?"), regex!("")] {
                for text in ["", "none", "é=1, b=;"] {
                    let mut out = String::new();
                    re.replace_all_into(text, $replacement, &mut out).unwrap();
                    assert_eq!(out, re.replace_all(text, $replacement));
                }
            }
        )*};
    }
    let owned = String::from("$key$");
    compare!("", "-", "$2$$${key}", NoExpand("$1"), &owned, owned.clone(), Cow::from("$1"));
    compare!(|caps: &Captures| caps[0].to_uppercase());
}

#[test]
fn bytes_agree_with_replace_all() {
    macro_rules! compare {
        ($($replacement:expr),*) => {$(
            let (re, text) = (bytes::regex!(r"(?-u)\xFF(.)"), b"a\xFF\xFEb\xFFc");
            let mut out = Vec::new();
            re.replace_all_into(text, $replacement, |piece| std::io::Write::write_all(&mut out, piece)).unwrap();
            assert_eq!(out, *re.replace_all(text, $replacement));
        )*};
    }
    compare!(b"$1\x80", *b"-", &b"$0$0"[..], b"$1".to_vec(), bytes::NoExpand(b"$1"));
    compare!(|caps: &bytes::Captures| [caps[1][0] ^ 1]);
}

#[test]
fn a_full_writer_stops_the_replacing() {
    struct Bounded(String);

    impl fmt::Write for Bounded {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if self.0.len() + text.len() > 4 {
                return Err(fmt::Error);
            }
            self.0.write_str(text)
        }
    }

    let mut out = Bounded(String::new());
    let erased: &mut dyn fmt::Write = &mut out;
    assert_eq!(regex!("b").replace_all_into("ababa", "xx", erased), Err(fmt::Error));
    assert_eq!(out.0, "axxa");
}
