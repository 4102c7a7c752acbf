//! `match_stream` as users write it.

use static_regex::{Event, MatchStream, Regex, bytes, regex};

fn shown<const N: usize>(stream: &mut MatchStream<'_, N>, chunks: &[&[u8]]) -> String {
    let mut events = Vec::new();
    for chunk in chunks {
        stream.feed(chunk, |event| events.push(format!("{event:?}")));
    }
    stream.finish(|event| events.push(format!("{event:?}")));
    events.join(" ")
}

#[test]
fn matches_cross_cuts_and_a_finished_stream_starts_again() {
    let mut buffer = [0; 128];
    let mut pairs = regex!(r"(\w+)=(\w+)").match_stream(&mut buffer);
    let events = shown(&mut pairs, &[b"- caf\xC3", b"\xA9=", b"1\xFFa=b"]);
    assert_eq!(events, r#"Gap("- ") Match(2..9/"café=1") Gap("\xff") Match(10..13/"a=b")"#);
    assert_eq!(shown(&mut pairs, &[b"x=y"]), r#"Match(0..3/"x=y")"#);
}

#[test]
fn an_overflow_leaves_later_assertions_their_context() {
    let events = shown(&mut regex!(r"\b[a-z]+;").match_stream(&mut [0; 4]), &[b"abcde", b"f;g;"]);
    assert_eq!(events, r#"Overflow("abcde") Gap("f;") Match(7..9/"g;")"#);
}

#[test]
fn written_code_matches_no_invalid_byte() {
    let (text, mut fields) = (b"<a\xFFb> <\xC3> <\xE4>> <\xC3\xA9> ".repeat(20), Vec::new());
    regex!("<([^>]*)>").match_stream(&mut [0; 64]).feed(&text, |event| {
        if let Event::Match(found) = event {
            fields.push(found.captures()[1].to_owned());
        }
    });
    assert_eq!(fields, ["é"; 20]);
}

#[test]
fn groups_past_the_capacity_and_bytes() {
    static WIDE: Regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(?<last>q)");
    let mut seen = Vec::new();
    WIDE.match_stream(&mut [0; 32]).feed(b"abcdefghijklmnopq", |event: Event<'_>| {
        let Event::Match(found) = event else { panic!() };
        seen.extend(found.captures()["last"].bytes());
    });
    bytes::regex!(r"(?-u)\x02(.)").match_stream(&mut []).feed(b"\x02\xFF", |event| {
        let bytes::Event::Match(found) = event else { panic!() };
        seen.extend(&found.captures()[1]);
    });
    assert_eq!(seen, b"q\xFF");
}
