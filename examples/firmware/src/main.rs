//! Reads modem replies and NMEA sentences from a UART, a byte at a time, and prints what they say.
//!
//! A stream of matches finds each message, whatever noise comes before it. Only then is the message
//! parsed. Run it with `scripts/firmware`.

#![no_std]
#![no_main]

mod message;
mod uart;

use core::fmt::{self, Write};

use cortex_m_semihosting::debug;
use static_regex::{Event, FromRegex, ParseError, Regex, regex};

use message::Message;
use uart::Uart;

const FRAME: Regex =
    regex!(r"(?:OK|ERROR|RING|POWER DOWN|\+[A-Z ]+: [0-9,]+|\$GP[0-9A-Z.,-]+\*[0-9A-F]{2})\r\n");

// A misspelt command stops the build.
const QUERY: &str = "AT+CSQ\r\n";
const _: () = assert!(regex!(r"^AT\+[A-Z]+\r\n$").const_is_match(QUERY));

fn serve(uart: &mut Uart) -> fmt::Result {
    uart.write_str(QUERY)?;
    // An NMEA sentence has at most 82 bytes.
    let mut buffer = [0; 96];
    let mut frames = FRAME.match_stream(&mut buffer);
    let mut powered = Ok(true);
    while powered? {
        frames.feed(&[uart.read()], |event| {
            if let Event::Match(frame) = event {
                powered = report(uart, frame.range().end, frame.as_str().trim_ascii_end());
            }
        });
    }
    Ok(())
}

/// Prints what a line says, and tells whether the modem is still on.
fn report(uart: &mut Uart, end: u64, line: &str) -> Result<bool, fmt::Error> {
    let message = Message::parse(line);
    match &message {
        Ok(message) => write!(uart, "{end:4}: {message}\r\n")?,
        Err(ParseError::NoMatch) => write!(uart, "{end:4}: dropped: unknown message\r\n")?,
        Err(error) => write!(uart, "{end:4}: dropped: {error}\r\n")?,
    }
    Ok(!matches!(message, Ok(Message::PowerDown)))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    halt(serve(&mut Uart::open()).map_err(drop))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    halt(Err(()))
}

/// Stops the emulator.
fn halt(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
