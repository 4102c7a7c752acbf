//! What the two kinds of stream report, checked against the input that it must add up to.

use std::ops::{ControlFlow, Range};

use static_regex::__private::Haystack;
use static_regex::{Event, Regex};

pub type Groups = Vec<Option<Range<usize>>>;

#[derive(Default)]
pub struct Events {
    /// With offsets in the whole input.
    pub matches: Vec<Groups>,
    pub overflows: Vec<Range<usize>>,
    /// For each match, the bytes that had been fed when it came. The end of the input counts as one more.
    pub fed: Vec<usize>,
}

/// Feeds `text` in pieces of each of `sizes` in turn, to a stream with a buffer of `room` bytes.
pub fn events<const N: usize, T: Haystack + ?Sized>(
    regex: &Regex<N, T>,
    text: &[u8],
    sizes: &[usize],
    room: usize,
) -> Events {
    events_with_stops(regex, text, sizes, room, &mut || false)
}

/// The same, where `stops` tells after each event whether to break. What the stream has not taken is given again.
pub fn events_with_stops<const N: usize, T: Haystack + ?Sized>(
    regex: &Regex<N, T>,
    text: &[u8],
    sizes: &[usize],
    room: usize,
    stops: &mut dyn FnMut() -> bool,
) -> Events {
    let (mut buffer, mut events, mut at) = (vec![0; room], Events::default(), 0);
    let mut note = |event: Event<'_, N, T>, fed| {
        let bytes = match event {
            Event::Match(found) => {
                let captures = found.captures();
                assert_eq!(found.range(), at as u64..(at + found.as_bytes().len()) as u64, "{regex}");
                assert_eq!(captures[0].raw(), found.as_bytes(), "{regex}");
                let groups =
                    captures.iter().map(|group| group.map(|group| at + group.start()..at + group.end()));
                events.matches.push(groups.collect());
                events.fed.push(fed);
                found.as_bytes()
            }
            Event::Overflow(bytes @ [_, ..]) => {
                events.overflows.push(at..at + bytes.len());
                bytes
            }
            Event::Gap(bytes @ [_, ..]) => bytes,
            _ => panic!("{regex} gave {event:?}"),
        };
        assert!(text[at..].starts_with(bytes), "{regex} gave other bytes than those at {at}");
        at += bytes.len();
        at
    };
    let (mut stream, mut fed) = (regex.match_stream(&mut buffer), 0);
    for &size in sizes.iter().cycle() {
        let piece = &text[fed..][..size.min(text.len() - fed)];
        let mut stopped_at = None;
        let taken = stream.feed_until(piece, |event| {
            assert!(stopped_at.is_none(), "{regex} went on after a break");
            let end = note(event, fed + piece.len());
            if stops() {
                stopped_at = Some(end);
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        assert_eq!(taken, stopped_at.map_or(piece.len(), |end| end.saturating_sub(fed)), "{regex}");
        fed += taken;
        if fed == text.len() {
            break;
        }
    }
    stream.finish(|event| _ = note(event, fed + 1));
    assert_eq!(at, text.len(), "{regex} lost bytes");
    events
}

/// The ends that `stream` reports, when fed `text` in pieces of each of `sizes` in turn.
pub fn streamed<const N: usize>(
    mut stream: static_regex::Stream<N>,
    mut text: &[u8],
    sizes: &[usize],
) -> Vec<usize> {
    let mut ends = Vec::new();
    for &size in sizes.iter().cycle() {
        let Some(piece) = text.split_off(..size.min(text.len())).filter(|piece| piece.len() + text.len() > 0)
        else {
            break;
        };
        let could = stream.can_match();
        let before = ends.len();
        ends.extend(stream.feed(piece));
        assert!(could || ends.len() == before, "a stream that could not match did");
    }
    ends.extend(stream.finish());
    ends.into_iter().map(|end| end as usize).collect()
}
