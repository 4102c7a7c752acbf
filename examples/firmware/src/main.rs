//! Reads modem replies and NMEA sentences from a UART, a byte at a time, and prints what they say.
//!
//! A stream finds the end of each message, whatever noise comes before it. Only then is the message
//! parsed, from the last few bytes. Run it with `scripts/firmware`.

#![no_std]
#![no_main]

mod message;
mod uart;
mod window;

use core::fmt::{self, Write};

use cortex_m_semihosting::debug;
use static_regex::{FromRegex, bytes};

use message::Message;
use uart::Uart;
use window::Window;

const FRAME: bytes::Regex =
    bytes::regex!(r"(?-u)(?:OK|ERROR|RING|POWER DOWN|\+[A-Z ]+: [0-9,]+|\$GP[0-9A-Z.,-]+\*[0-9A-F]{2})\r\n");

// A misspelt command stops the build.
const QUERY: &str = "AT+CSQ\r\n";
const _: () = assert!(static_regex::regex!(r"^AT\+[A-Z]+\r\n$").const_is_match(QUERY));

fn serve(uart: &mut Uart) -> fmt::Result {
    uart.write_str(QUERY)?;
    let mut frames = FRAME.stream();
    let mut window = Window::new();
    loop {
        let byte = uart.read();
        window.push(byte);
        let Some(end) = frames.feed(&[byte]).next() else {
            continue;
        };
        write!(uart, "{end:4}: ")?;
        match Message::parse_iter(window.text()).last() {
            Some(Ok(message)) => {
                write!(uart, "{message}\r\n")?;
                if let Message::PowerDown = message {
                    return Ok(());
                }
            }
            Some(Err(error)) => write!(uart, "dropped: {error}\r\n")?,
            None => write!(uart, "dropped: unknown message\r\n")?,
        }
    }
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
