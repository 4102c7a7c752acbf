//! Reads modem replies, their binary payloads and NMEA sentences from a UART, and prints what they say.
//!
//! `modem.rs` is the driver, and `message.rs` what it can parse. Run it with `scripts/firmware`.

#![no_std]
#![no_main]

mod message;
mod modem;
mod uart;

use core::fmt::{self, Write};

use cortex_m_semihosting::debug;
use static_regex::{ParseError, regex};

use message::Message;
use modem::{Modem, Received};
use uart::Uart;

// A misspelt command stops the build.
const QUERY: &str = "AT+CSQ\r\n";
const _: () = assert!(regex!(r"^AT\+[A-Z]+\r\n$").const_is_match(QUERY));

fn serve(uart: &mut Uart) -> fmt::Result {
    uart.write_str(QUERY)?;
    let (mut modem, mut buffer) = (Modem::new(), [0; 16]);
    let mut powered = Ok(true);
    while powered? {
        let bytes = uart.read(&mut buffer);
        modem.receive(bytes, |received| powered = report(uart, received));
    }
    uart.write_str("\r\n")
}

/// Prints what has been received, and tells whether the modem is still on.
fn report(uart: &mut Uart, received: Received<'_>) -> Result<bool, fmt::Error> {
    match &received {
        Received::Payload(bytes) => bytes.iter().try_for_each(|byte| write!(uart, " {byte:02x}"))?,
        Received::Message(Ok(message)) => write!(uart, "\r\n{message}")?,
        Received::Message(Err(ParseError::NoMatch)) => write!(uart, "\r\ndropped: unknown message")?,
        Received::Message(Err(error)) => write!(uart, "\r\ndropped: {error}")?,
    }
    Ok(!matches!(received, Received::Message(Ok(Message::PowerDown))))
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
