//! `captures!` and `regex_match!`.

use static_regex::{bytes, captures, piece, regex_match};

piece!(NUMBER = "[0-9]+");

#[test]
fn captures_gives_each_group_its_type() {
    let text = String::from("in 2026-12");
    let found: Option<(&str, &str, Option<&str>)> = captures!("([0-9]{4})(?:-([0-9]{2}))?", &text);
    assert_eq!(found, Some(("2026-12", "2026", Some("12"))));
    assert_eq!(captures!("(a)|(b)", "cb", optimize = size,), Some(("b", None, Some("b"))));
    assert_eq!(captures!(NUMBER!(), &text,), Some("2026"));
    assert_eq!(captures!("x", ["a", "x"].map::<_, &str>(|text| text)[0]), None);
    assert_eq!(bytes::captures!("(?-u)<(.)>", b"<\xFF>"), Some((&b"<\xFF>"[..], &b"\xFF"[..])));
}

#[test]
fn captures_has_no_capacity() {
    let found = captures!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)", "abcdefghijklmnopq");
    assert_eq!(found.unwrap().17, "q");
}

#[test]
fn the_first_arm_that_matches_the_whole_text_is_taken() {
    macro_rules! seven {
        () => {
            7
        };
    }
    fn value(text: &str) -> Result<usize, std::num::ParseIntError> {
        Ok(regex_match!(text, {
            "a" | "ab" => 1,
            "(?<type>a+)(?<rest>b*?)" => { r#type.len() + 10 * rest.len() }
            concat!("#(?<number>", NUMBER!(), ")(?<unit>k)?") => number.parse::<usize>()? * unit.map_or(1, |_| 1000),
            "if" => if text.is_empty() { 0 } else { seven!() }
            "(?<=x)y|sum" => [1, 2].into_iter().fold::<usize, _>(0, |sum, one| sum ^ one),
            _ => return Ok(0),
        }))
    }
    let texts = ["ab", "aabb", "#12k", "#12", "if", "sum", "abc", ""];
    assert_eq!(texts.map(value), [1, 22, 12_000, 12, 7, 3, 0, 0].map(Ok));
    assert!(value("#99999999999999999999").is_err());
}

#[test]
fn an_arm_can_leave_a_loop_and_move_a_value() {
    let (mut seen, owned) = (Vec::new(), String::from("end"));
    for line in ["SKIP", "A=1", "STOP", "B=2"] {
        regex_match!(&line.to_lowercase(), {
            "skip" => continue,
            "stop" => {
                seen.push(owned);
                break;
            }
            "(?<key>.)=.*" => seen.push(regex_match!(key, { "(?<key>[a-m])" => key.repeat(2), _ => String::new() })),
            _ => {}
        });
    }
    assert_eq!(seen, ["aa", "end"]);
}

/// A few arms share one pattern, many have a tokenizer, and with `optimize = size` each has bytecode.
#[test]
fn every_way_to_choose_gives_the_same() {
    macro_rules! check {
        ($($filler:literal)* $(, $($option:tt)*)?) => {
            let choose = |text: &'static [u8]| bytes::regex_match!(text, {
                $($filler => Err($filler),)*
                "(?-u)<(?<inner>[^>]*)>" => Ok((inner, None)),
                "(?<left>[a-z]+)=(?<right>[0-9]+)?" => Ok((left, right)),
                _ => Err("none"),
            } $(, $($option)*)?);
            assert_eq!(choose(b"<\xFF>"), Ok((&b"\xFF"[..], None)));
            assert_eq!(choose(b"ab=1"), Ok((&b"ab"[..], Some(&b"1"[..]))));
            assert_eq!(choose(b"ab="), Ok((&b"ab"[..], None)));
            assert_eq!([choose(b"1"), choose(b"ab=1 "), choose(b"?"), choose(b"")], ["1", "none", "none", "none"].map(Err));
        };
    }
    check!("1");
    check!("1" "2" "3" "4" "5" "6" "7" "8" "9" "10" "11" "12");
    check!("1", optimize = size);
}
