//! `match_stream` as users write it.

use std::ops::ControlFlow;
use std::sync::Mutex;

use static_regex::{Event, MatchStream, OwnedMatchStream, Regex, bytes, regex};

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

#[test]
fn a_driver_takes_its_payload_by_itself() {
    static REPLIES: Mutex<OwnedMatchStream<32>> =
        Mutex::new(regex!(r"\+RX,([0-9]+):|OK\r\n").owned_match_stream());
    for size in 1..20 {
        let (mut replies, mut wanted, mut payload, mut oks) =
            (REPLIES.lock().unwrap(), 0, Vec::<u8>::new(), 0);
        for mut chunk in b"OK\r\n+RX,5:OK\r\n\xFF..OK\r\n".chunks(size) {
            while !chunk.is_empty() {
                if wanted > 0 {
                    payload.extend(chunk.split_off_first());
                    wanted -= 1;
                    continue;
                }
                let taken = replies.feed_until(chunk, |event| {
                    if let Event::Match(reply) = event {
                        match reply.captures().get(1) {
                            Some(len) => wanted = len.as_str().parse().unwrap(),
                            None => oks += 1,
                        }
                    }
                    if wanted > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                });
                chunk = &chunk[taken..];
            }
        }
        assert_eq!((&payload[..], oks), (&b"OK\r\n\xFF"[..], 2));
    }
}

#[cfg(feature = "std")]
#[test]
fn a_reader_is_retried_and_can_go_on_after_an_error() {
    use std::io::{self, Read};

    /// Gives each of its results in turn.
    struct Script(std::vec::IntoIter<io::Result<&'static [u8]>>);

    impl Read for Script {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.next().unwrap_or(Ok(b""))?.read(buffer)
        }
    }

    let [interrupted, timed_out] =
        [io::ErrorKind::Interrupted, io::ErrorKind::TimedOut].map(|kind| Err(kind.into()));
    let mut reader = Script(vec![Ok(&b"1"[..]), interrupted, Ok(b"2"), timed_out, Ok(b"3")].into_iter());
    let (mut numbers, mut events) = (regex!("[0-9]+").owned_match_stream::<8>(), Vec::new());
    let error = numbers.read_from(&mut reader, |_| unreachable!()).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::TimedOut);
    numbers.read_from(reader, |event| events.push(format!("{event:?}"))).unwrap();
    assert_eq!(events, [r#"Match(0..3/"123")"#]);
}

#[test]
fn an_invalid_byte_far_into_a_run_loses_no_match() {
    let patterns: [static_regex::Regex; 6] = [
        regex!("(?m)^.*$"),
        regex!(".+"),
        regex!("(?s)x.*"),
        regex!("x[^;]*k"),
        regex!("(?s)^x.*k"),
        regex!(r"(?s)^x.*|ok\s*$"),
    ];
    for (regex, run) in patterns.into_iter().flat_map(|regex| [5, 40, 150, 700].map(|run| (regex, run))) {
        let text = [b"x\nx", "aя".repeat(run / 3).as_bytes(), b"\xFFbbb xk\nok\n"].concat();
        let (mut buffer, mut found) = ([0; 1024], Vec::new());
        let mut keep = |event: Event<'_>| {
            if let Event::Match(event) = event {
                found.push(event.as_bytes().to_vec());
            }
        };
        let mut stream = regex.match_stream(&mut buffer);
        stream.feed(&text, &mut keep);
        stream.finish(&mut keep);
        let oracle = regex::bytes::Regex::new(regex.as_str()).unwrap();
        assert!(
            oracle.find_iter(&text).map(|found| found.as_bytes()).eq(found),
            "{regex} with a run of {run}"
        );
    }
}
