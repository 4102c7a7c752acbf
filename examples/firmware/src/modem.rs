//! The driver: bytes in, typed replies out.

use core::ops::ControlFlow;

use static_regex::ParseError;
use static_regex::bytes::{Event, FromRegex, OwnedMatchStream, Regex, regex};

use crate::message::Message;

/// A whole message, whatever noise comes before it.
const FRAME: Regex = regex!(
    r#"(?-u)(?:OK|ERROR|RING|POWER DOWN|\+[A-Z ]+: [^\r\n]+|\$GP[0-9A-Z.,-]+\*[0-9A-F]{2})\r\n"#,
    optimize = size
);

/// An NMEA sentence has at most 82 bytes.
const LONGEST_FRAME: usize = 96;

pub enum Received<'a> {
    Message(Result<Message<'a>, ParseError>),
    /// The next bytes of the payload that a [`Message::Data`] has announced.
    Payload(&'a [u8]),
}

pub struct Modem {
    frames: OwnedMatchStream<LONGEST_FRAME>,
    /// The bytes of a payload that are still to come. They may look like replies, so they are not searched.
    payload: usize,
}

impl Modem {
    /// A constant, so a modem can stand in a `static` that an interrupt handler locks.
    pub const fn new() -> Self {
        Self { frames: FRAME.owned_match_stream(), payload: 0 }
    }

    /// Takes whatever has arrived, however it is cut.
    pub fn receive(&mut self, mut bytes: &[u8], mut handle: impl FnMut(Received<'_>)) {
        while !bytes.is_empty() {
            let mut taken = self.payload.min(bytes.len());
            if taken > 0 {
                self.payload -= taken;
                handle(Received::Payload(&bytes[..taken]));
            } else {
                taken = self.frames.feed_until(bytes, |event| {
                    let Event::Match(frame) = event else { return ControlFlow::Continue(()) };
                    let message = Message::parse(frame.as_bytes().trim_ascii_end());
                    if let Ok(Message::Data(len)) = message {
                        self.payload = len;
                    }
                    handle(Received::Message(message));
                    if self.payload > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                });
            }
            bytes = &bytes[taken..];
        }
    }
}
