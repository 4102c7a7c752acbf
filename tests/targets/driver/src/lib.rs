//! What the images of whole jobs share: their input, a line framer and a checksum. Nothing here formats or panics.

#![no_std]

pub mod groups;

use core::hint::black_box;

pub use images::image;

/// What a modem and a satellite receiver send: noise, replies, and a binary payload that contains `OK`.
pub const RX: &[u8] = b"\xFF\x00\r\nRDY\r\n\
    +CPIN: READY\r\nOK\r\n\
    +CREG: 2,1,\"1A2B\",\"01C3F4D5\",7\r\n\
    +CEREG: 5,\"00C3\",\"0000A13F\",9\r\n\
    +CREG: 0,2\r\n\
    +CSQ: 23,99\r\nOK\r\n\
    +COPS: 0,0,\"Telekom.de\",7\r\n\
    +CME ERROR: 10\r\n\
    +CMS ERROR: 321\r\nERROR\r\nRING\r\n\
    +CLIP: \"+4915112345678\",145\r\nNO CARRIER\r\n\
    +CMTI: \"SM\",3\r\n\
    +CMGL: 1,\"REC UNREAD\",\"+4915112345678\",\"Anna\",\"26/12/24,18:30:05+04\"\r\n\
    +CMGL: 2,\"REC READ\",\"+4915112345678\",,\"26/12/24,18:31:05+04\"\r\n\
    +CCLK: \"26/12/25,02:41:57+04\"\r\n\
    +CGPADDR: 1,\"10.64.12.201\"\r\n\
    +QIOPEN: 0,0\r\n\
    +QIURC: \"recv\",0\r\n\
    +QIRD: 12\r\n\x00\xFF\r\nOK\r\n\x80\x81\x82\x83\r\nOK\r\n\
    +QCSQ: \"LTE\",-52,-81,195,-10\r\n\
    $GPGSV,3,1,11,03,03,111,00,04,15,270,00,06,01,010,,13,06,292,00*74\r\n\
    $GPGSV,3,3,11,22,42,067,42,24,14,311,43,27,05,244,00*4D\r\n\
    $GPGGA,123519.00,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n\
    +QFOO: unknown\r\n";

/// Commands typed at a console.
pub const SHELL: &str = "set apn \"internet.t-mobile\" ; get rssi\npoke 0x20001000 255 # a comment\nreset --hard\nsend 0 \"hello\" ; help\nset offset -12\n";

/// A checksum of all that a job has parsed, and how many values it has tagged.
pub struct Sum(pub u32, pub u32);
impl Sum {
    #[inline(never)]
    pub fn n(&mut self, v: u32) {
        self.0 = self.0.wrapping_mul(31).wrapping_add(v)
    }
    #[inline(never)]
    pub fn s(&mut self, v: &[u8]) {
        for &b in v {
            self.n(b as u32)
        }
    }
    #[inline(never)]
    pub fn tag(&mut self, v: u32) {
        self.1 += 1;
        self.n(v)
    }
}

/// Gives each line of [`RX`] to `parse`, which returns the number of binary bytes that follow.
pub fn drive(sum: &mut Sum, mut parse: impl FnMut(&[u8], &mut Sum) -> usize) {
    let (mut line, mut len, mut raw) = ([0u8; 128], 0, 0usize);
    for &b in black_box(RX) {
        if raw > 0 {
            raw -= 1;
            sum.n(b as u32);
            continue;
        }
        match b {
            b'\r' => {}
            b'\n' => {
                if let Some(l @ [_, ..]) = line.get(..len) {
                    raw = parse(l, sum)
                }
                len = 0
            }
            _ => {
                if let Some(s) = line.get_mut(len) {
                    *s = b;
                    len += 1
                }
            }
        }
    }
}

/// The number that `t` spells.
#[inline(never)]
pub fn num(t: &[u8], radix: u32) -> Option<u32> {
    let mut v = 0u32;
    for &b in t {
        let d = match b {
            b'0'..=b'9' => b - b'0',
            b'A'..=b'F' => b - 55,
            b'a'..=b'f' => b - 87,
            _ => return None,
        };
        v = v.wrapping_mul(radix).wrapping_add(d as u32)
    }
    Some(v)
}

/// The entry point. Images that do the same job give the same checksum.
#[macro_export]
macro_rules! job {
    ($job:expr) => {
        $crate::image!(|_text| {
            let (job, mut sum): (fn(&mut $crate::Sum), _) = ($job, $crate::Sum(0, 0));
            core::hint::black_box(job)(&mut sum);
            sum.0 as usize | 1 << 31
        });
    };
}
