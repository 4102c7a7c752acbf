//! What the modem and the receiver can say, as typed values.

use core::fmt;
use core::num::ParseIntError;
use core::str::FromStr;

use static_regex::bytes::FromRegex;

#[derive(FromRegex)]
pub enum Message<'h> {
    #[regex("OK")]
    Ok,
    #[regex("ERROR")]
    Error,
    #[regex("RING")]
    Ring,
    #[regex("POWER DOWN")]
    PowerDown,
    #[regex(r"\+CME ERROR: ([0-9]+)")]
    Fault(u16),
    /// So many bytes of payload follow.
    #[regex(r"\+QIRD: ([0-9]+)")]
    Data(usize),
    /// A name comes in the modem's character set, which need not be UTF-8.
    #[regex(r#"(?-u)\+COPS: [0-9],[0-9],"([^"]*)""#)]
    Operator(&'h [u8]),
    #[regex(r"\+CSQ: (?<strength>[0-9]+),(?<errors>[0-9]+)")]
    Signal { strength: u8, errors: u8 },
    #[regex(
        r"\$(?<body>GPGGA,[0-9.]+,(?<latitude>[0-9.]+,[NS]),(?<longitude>[0-9.]+,[EW]),[0-9],(?<satellites>[0-9]+),[0-9A-Z.,-]*)\*(?<checksum>[0-9A-F]{2})"
    )]
    Fix { body: &'h str, latitude: &'h str, longitude: &'h str, satellites: u8, checksum: Checksum },
}

/// The exclusive or of a sentence's bytes. Any `FromStr` type can be a field.
#[derive(PartialEq)]
pub struct Checksum(u8);

impl Checksum {
    fn of(body: &str) -> Self {
        Self(body.bytes().fold(0, |sum, byte| sum ^ byte))
    }
}

impl FromStr for Checksum {
    type Err = ParseIntError;

    fn from_str(hex: &str) -> Result<Self, Self::Err> {
        u8::from_str_radix(hex, 16).map(Self)
    }
}

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ok => f.write_str("ok"),
            Self::Error => f.write_str("error"),
            Self::Ring => f.write_str("incoming call"),
            Self::PowerDown => f.write_str("modem off"),
            Self::Fault(code) => write!(f, "fault {code}"),
            Self::Data(len) => write!(f, "{len} bytes of data:"),
            Self::Operator(name) => write!(f, "operator {}", name.escape_ascii()),
            Self::Signal { strength, errors } => {
                write!(f, "signal {strength}, error rate {errors}")
            }
            Self::Fix { body, checksum, .. } if Checksum::of(body) != *checksum => {
                f.write_str("dropped: bad checksum")
            }
            Self::Fix { latitude, longitude, satellites, .. } => {
                write!(f, "fix {latitude} {longitude} from {satellites} satellites")
            }
        }
    }
}
