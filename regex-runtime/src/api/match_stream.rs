//! Whole matches in input that arrives in pieces.

use core::fmt;
use core::marker::PhantomData;
use core::ops::ControlFlow;
#[cfg(feature = "std")]
use std::io;

use super::groups::Groups;
use super::haystack::Haystack;
use super::match_stream_events::Event;
use crate::format::Program;
use crate::search::{Piece, Pieces};

/// The bytes that `read_from` asks for at once, as many as a `BufReader` does.
#[cfg(feature = "std")]
const READ_BYTES: usize = 8 << 10;

/// A stream without its buffer.
struct Unbuffered<const N: usize, T: ?Sized> {
    pieces: Pieces<N>,
    groups: Groups,
    haystack: PhantomData<fn(&T)>,
}

impl<const N: usize, T: Haystack + ?Sized> Unbuffered<N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    const fn new(program: &Program, groups: Groups) -> Self {
        Self { pieces: Pieces::new(program), groups, haystack: PhantomData }
    }

    /// Takes a chunk, or without one ends the input.
    #[cfg_attr(optimized_caller, inline(always))]
    fn follow_until(
        &mut self,
        buffer: &mut [u8],
        chunk: Option<&[u8]>,
        mut on_event: impl FnMut(Event<'_, N, T>) -> ControlFlow<()>,
    ) -> usize {
        let groups = &self.groups;
        let mut sink = move |piece: Piece<'_>| on_event(groups.event(piece));
        if let Some(gap) = chunk.and_then(|chunk| self.pieces.take_quickly(buffer, chunk)) {
            if !gap.is_empty() {
                _ = sink(Piece::Gap(gap));
            }
            return 1;
        }
        self.pieces.follow(buffer, chunk, &mut sink)
    }

    #[cfg_attr(optimized_caller, inline(always))]
    fn follow(&mut self, buffer: &mut [u8], chunk: Option<&[u8]>, mut on_event: impl FnMut(Event<'_, N, T>)) {
        self.follow_until(buffer, chunk, move |event| {
            on_event(event);
            ControlFlow::Continue(())
        });
    }

    #[cfg(feature = "std")]
    fn read_from(
        &mut self,
        buffer: &mut [u8],
        mut reader: impl io::Read,
        mut on_event: impl FnMut(Event<'_, N, T>),
    ) -> io::Result<()> {
        let mut chunk = [0; READ_BYTES];
        loop {
            match reader.read(&mut chunk) {
                Ok(0) => break,
                Ok(len) => self.follow(buffer, Some(&chunk[..len]), &mut on_event),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.follow(buffer, None, on_event);
        Ok(())
    }
}

/// A search for matches and their groups in input that arrives in pieces, from
/// [`Regex::match_stream`](crate::Regex::match_stream).
///
/// However the input is cut, the matches are those of `captures_iter` on the whole of it, as long as the
/// undecided text fits the buffer. That is the text from the first offset at which a match may yet start, with
/// the character that decides it and, for a pattern with assertions, up to four bytes before it.
///
/// The input need not be UTF-8. A `str` pattern matches no invalid byte.
///
/// ```
/// use static_regex::{Event, regex};
///
/// let (mut buffer, mut values) = ([0; 128], Vec::new());
/// let mut pairs = regex!(r"(\w+)=(\w+)").match_stream(&mut buffer);
/// for chunk in ["mode=fa", "st size", "=9 "] {
///     pairs.feed(chunk.as_bytes(), |event| {
///         if let Event::Match(found) = event {
///             values.push(found.captures()[2].to_owned());
///         }
///     });
/// }
/// assert_eq!(values, ["fast", "9"]);
/// ```
pub struct MatchStream<'b, const N: usize = 15, T: ?Sized = str> {
    stream: Unbuffered<N, T>,
    buffer: &'b mut [u8],
}

impl<'b, const N: usize, T: Haystack + ?Sized> MatchStream<'b, N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(program: &Program, groups: Groups, buffer: &'b mut [u8]) -> Self {
        Self { stream: Unbuffered::new(program, groups), buffer }
    }

    /// Takes the next piece of input, and calls `on_event` with all that it decides.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let (mut buffer, mut ends) = ([0; 16], Vec::new());
    /// let mut replies = regex!("OK\r\n").match_stream(&mut buffer);
    /// replies.feed(b"..O", |event| assert!(matches!(event, Event::Gap(b".."))));
    /// replies.feed(b"K\r\n", |event| ends.push(matches!(event, Event::Match(_))));
    /// assert_eq!(ends, [true]);
    /// ```
    #[inline]
    pub fn feed(&mut self, chunk: &[u8], on_event: impl FnMut(Event<'_, N, T>)) {
        self.stream.follow(self.buffer, Some(chunk), on_event);
    }

    /// Like [`feed`](Self::feed), but stops after the event at which `on_event` breaks. Returns how many bytes of
    /// `chunk` it took: those up to the end of that event, or all. The stream goes on as if the rest had never been
    /// given, so that the caller can take a payload by itself.
    ///
    /// If the event ends in an earlier chunk, it takes none. What it holds after that event is searched by the next call.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// use std::ops::ControlFlow;
    ///
    /// let (mut buffer, chunk) = ([0; 16], b"..+RX,4:OK\r\n");
    /// let taken = regex!(r"\+RX,[0-9]+:|OK\r\n").match_stream(&mut buffer).feed_until(chunk, |event| match event {
    ///     Event::Match(_) => ControlFlow::Break(()),
    ///     _ => ControlFlow::Continue(()),
    /// });
    /// assert_eq!(&chunk[taken..], b"OK\r\n");
    /// ```
    #[inline]
    #[must_use = "the rest of the chunk has not been searched"]
    pub fn feed_until(
        &mut self,
        chunk: &[u8],
        on_event: impl FnMut(Event<'_, N, T>) -> ControlFlow<()>,
    ) -> usize {
        self.stream.follow_until(self.buffer, Some(chunk), on_event)
    }

    /// Ends the input, and calls `on_event` with what was waiting for that. The next `feed` begins a new
    /// input, whose offsets count from 0.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let (mut buffer, mut last) = ([0; 16], None);
    /// let mut numbers = regex!("[0-9]+").match_stream(&mut buffer);
    /// numbers.feed(b"room 42", |_| {});
    /// numbers.finish(|event| {
    ///     if let Event::Match(found) = event {
    ///         last = Some(found.range());
    ///     }
    /// });
    /// assert_eq!(last, Some(5..7));
    /// ```
    #[inline]
    pub fn finish(&mut self, on_event: impl FnMut(Event<'_, N, T>)) {
        self.stream.follow(self.buffer, None, on_event);
    }

    /// Feeds all that `reader` gives, and then finishes.
    ///
    /// # Errors
    ///
    /// The reader's first error other than `Interrupted`. The input has then not ended, so a further call goes on with it.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let (mut buffer, mut count) = ([0; 16], 0);
    /// let mut numbers = regex!("[0-9]+").match_stream(&mut buffer);
    /// numbers.read_from(&b"1 22 333"[..], |event| count += usize::from(matches!(event, Event::Match(_))))?;
    /// assert_eq!(count, 3);
    /// # std::io::Result::Ok(())
    /// ```
    #[cfg(feature = "std")]
    pub fn read_from(
        &mut self,
        reader: impl io::Read,
        on_event: impl FnMut(Event<'_, N, T>),
    ) -> io::Result<()> {
        self.stream.read_from(self.buffer, reader, on_event)
    }
}

impl<const N: usize, T: ?Sized> fmt::Debug for MatchStream<'_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatchStream").finish_non_exhaustive()
    }
}

/// A [`MatchStream`] that holds its own buffer of `BYTES` bytes, and so can stand in a `static` or a struct. It comes
/// from [`Regex::owned_match_stream`](crate::Regex::owned_match_stream).
///
/// ```
/// use static_regex::{Event, OwnedMatchStream, regex};
/// use std::sync::Mutex;
///
/// static REPLIES: Mutex<OwnedMatchStream<128>> = Mutex::new(regex!("OK\r\n").owned_match_stream());
///
/// REPLIES.lock().unwrap().feed(b"OK", |_| unreachable!());
/// REPLIES.lock().unwrap().feed(b"\r\n", |event| assert!(matches!(event, Event::Match(_))));
/// ```
pub struct OwnedMatchStream<const BYTES: usize, const N: usize = 15, T: ?Sized = str> {
    stream: Unbuffered<N, T>,
    buffer: [u8; BYTES],
}

impl<const BYTES: usize, const N: usize, T: Haystack + ?Sized> OwnedMatchStream<BYTES, N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) const fn new(program: &Program, groups: Groups) -> Self {
        Self { stream: Unbuffered::new(program, groups), buffer: [0; BYTES] }
    }

    /// As [`MatchStream::feed`].
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// regex!("OK").owned_match_stream::<8>().feed(b"..O", |event| assert!(matches!(event, Event::Gap(b".."))));
    /// ```
    #[inline]
    pub fn feed(&mut self, chunk: &[u8], on_event: impl FnMut(Event<'_, N, T>)) {
        self.stream.follow(&mut self.buffer, Some(chunk), on_event);
    }

    /// As [`MatchStream::feed_until`].
    ///
    /// ```
    /// # use static_regex::regex;
    /// let mut replies = regex!("OK").owned_match_stream::<8>();
    /// assert_eq!(replies.feed_until(b"OKOK", |_| std::ops::ControlFlow::Break(())), 2);
    /// ```
    #[inline]
    #[must_use = "the rest of the chunk has not been searched"]
    pub fn feed_until(
        &mut self,
        chunk: &[u8],
        on_event: impl FnMut(Event<'_, N, T>) -> ControlFlow<()>,
    ) -> usize {
        self.stream.follow_until(&mut self.buffer, Some(chunk), on_event)
    }

    /// As [`MatchStream::finish`].
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let mut numbers = regex!("[0-9]+").owned_match_stream::<8>();
    /// numbers.feed(b"42", |_| unreachable!());
    /// numbers.finish(|event| assert!(matches!(event, Event::Match(found) if found.as_str() == "42")));
    /// ```
    #[inline]
    pub fn finish(&mut self, on_event: impl FnMut(Event<'_, N, T>)) {
        self.stream.follow(&mut self.buffer, None, on_event);
    }

    /// As [`MatchStream::read_from`].
    ///
    /// # Errors
    ///
    /// The reader's first error other than `Interrupted`.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let mut numbers = regex!("[0-9]+").owned_match_stream::<8>();
    /// numbers.read_from(&b"42"[..], |event| assert!(matches!(event, Event::Match(_))))?;
    /// # std::io::Result::Ok(())
    /// ```
    #[cfg(feature = "std")]
    pub fn read_from(
        &mut self,
        reader: impl io::Read,
        on_event: impl FnMut(Event<'_, N, T>),
    ) -> io::Result<()> {
        self.stream.read_from(&mut self.buffer, reader, on_event)
    }
}

impl<const BYTES: usize, const N: usize, T: ?Sized> fmt::Debug for OwnedMatchStream<BYTES, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnedMatchStream").finish_non_exhaustive()
    }
}
