//! 21 kinds of modem reply, by a `FromRegex` enum.

#![no_std]
#![no_main]

use driver::*;
use static_regex::FromRegex;
#[derive(FromRegex)]
enum Reply<'h> {
    #[regex(r#"OK"#)]
    Ok,
    #[regex(r#"ERROR"#)]
    Error,
    #[regex(r#"RDY"#)]
    Rdy,
    #[regex(r#"RING"#)]
    Ring,
    #[regex(r#"NO CARRIER"#)]
    NoCarrier,
    #[regex(r#"\+CM[ES] ERROR: ([0-9]+)"#)]
    Cme(u16),
    #[regex(r#"\+CPIN: ([A-Z0-9 ]+)"#)]
    Cpin(&'h str),
    #[regex(r#"\+C[EG]?REG: (?:([0-9]),)?([0-9])(?:,"([0-9A-F]+)","([0-9A-F]+)"(?:,([0-9]+))?)?"#)]
    Creg(Option<u16>, u16, #[regex(radix = 16)] Option<u32>, #[regex(radix = 16)] Option<u32>, Option<u16>),
    #[regex(r#"\+CSQ: ([0-9]+),([0-9]+)"#)]
    Csq(u16, u16),
    #[regex(r#"\+COPS: ([0-9]+)(?:,([0-9]+),"([^"]*)"(?:,([0-9]+))?)?"#)]
    Cops(u16, Option<u16>, Option<&'h str>, Option<u16>),
    #[regex(r#"\+CLIP: "([^"]*)",([0-9]+)"#)]
    Clip(&'h str, u16),
    #[regex(r#"\+CMTI: "([^"]*)",([0-9]+)"#)]
    Cmti(&'h str, u16),
    #[regex(r#"\+CMGL: ([0-9]+),"([^"]*)","([^"]*)",(?:"([^"]*)")?,"([^"]*)""#)]
    Cmgl(u16, &'h str, &'h str, Option<&'h str>, &'h str),
    #[regex(r#"\+CCLK: "([0-9]{2})/([0-9]{2})/([0-9]{2}),([0-9]{2}):([0-9]{2}):([0-9]{2})([+-][0-9]{2})""#)]
    Cclk(u16, u16, u16, u16, u16, u16, i16),
    #[regex(r#"\+CGPADDR: ([0-9]+),"([0-9]+)\.([0-9]+)\.([0-9]+)\.([0-9]+)""#)]
    Addr(u16, u16, u16, u16, u16),
    #[regex(r#"\+QIOPEN: ([0-9]+),([0-9]+)"#)]
    Qiopen(u16, u16),
    #[regex(r#"\+QIURC: "([^"]*)",([0-9]+)"#)]
    Qiurc(&'h str, u16),
    #[regex(r#"\+QIRD: ([0-9]+)"#)]
    Qird(u16),
    #[regex(r#"\+QCSQ: "([^"]*)",(-?[0-9]+),(-?[0-9]+),(-?[0-9]+),(-?[0-9]+)"#)]
    Qcsq(&'h str, i16, i16, i16, i16),
    #[regex(
        r#"\$G[PLN]GSV,([0-9]+),([0-9]+),([0-9]+)((?:,[0-9]+,[0-9]*,[0-9]*,[0-9]*){0,4})\*([0-9A-F]{2})"#
    )]
    Gsv(u16, u16, u16, &'h str, #[regex(radix = 16)] u32),
    #[regex(
        r#"\$G[PN]GGA,([0-9.]*),([0-9.]*),([NS]?),([0-9.]*),([EW]?),([0-9]+),([0-9]+),[^*]*\*([0-9A-F]{2})"#
    )]
    Gga(&'h str, &'h str, &'h str, &'h str, &'h str, u16, u16, #[regex(radix = 16)] u32),
}

#[derive(FromRegex)]
#[regex(",([0-9]+),([0-9]+)?,([0-9]+)?,([0-9]+)?")]
struct Sat(u16, Option<u16>, Option<u16>, Option<u16>);
fn parse(l: &[u8], s: &mut Sum) -> usize {
    let Ok(l) = core::str::from_utf8(l) else { return 0 };
    match Reply::parse(l) {
        Ok(Reply::Ok) => {
            s.tag(0);
        }
        Ok(Reply::Error) => {
            s.tag(1);
        }
        Ok(Reply::Rdy) => {
            s.tag(2);
        }
        Ok(Reply::Ring) => {
            s.tag(3);
        }
        Ok(Reply::NoCarrier) => {
            s.tag(4);
        }
        Ok(Reply::Cme(f0)) => {
            s.tag(5);
            s.n(f0 as u32);
        }
        Ok(Reply::Cpin(f0)) => {
            s.tag(6);
            s.s(f0.as_bytes());
        }
        Ok(Reply::Creg(f0, f1, f2, f3, f4)) => {
            s.tag(7);
            s.n(f0.unwrap_or(0) as u32);
            s.n(f1 as u32);
            s.n(f2.unwrap_or(0));
            s.n(f3.unwrap_or(0));
            s.n(f4.unwrap_or(0) as u32);
        }
        Ok(Reply::Csq(f0, f1)) => {
            s.tag(8);
            s.n(f0 as u32);
            s.n(f1 as u32);
        }
        Ok(Reply::Cops(f0, f1, f2, f3)) => {
            s.tag(9);
            s.n(f0 as u32);
            s.n(f1.unwrap_or(0) as u32);
            s.s(f2.unwrap_or("").as_bytes());
            s.n(f3.unwrap_or(0) as u32);
        }
        Ok(Reply::Clip(f0, f1)) => {
            s.tag(10);
            s.s(f0.as_bytes());
            s.n(f1 as u32);
        }
        Ok(Reply::Cmti(f0, f1)) => {
            s.tag(11);
            s.s(f0.as_bytes());
            s.n(f1 as u32);
        }
        Ok(Reply::Cmgl(f0, f1, f2, f3, f4)) => {
            s.tag(12);
            s.n(f0 as u32);
            s.s(f1.as_bytes());
            s.s(f2.as_bytes());
            s.s(f3.unwrap_or("").as_bytes());
            s.s(f4.as_bytes());
        }
        Ok(Reply::Cclk(f0, f1, f2, f3, f4, f5, f6)) => {
            s.tag(13);
            s.n(f0 as u32);
            s.n(f1 as u32);
            s.n(f2 as u32);
            s.n(f3 as u32);
            s.n(f4 as u32);
            s.n(f5 as u32);
            s.n(f6 as u32);
        }
        Ok(Reply::Addr(f0, f1, f2, f3, f4)) => {
            s.tag(14);
            s.n(f0 as u32);
            s.n(f1 as u32);
            s.n(f2 as u32);
            s.n(f3 as u32);
            s.n(f4 as u32);
        }
        Ok(Reply::Qiopen(f0, f1)) => {
            s.tag(15);
            s.n(f0 as u32);
            s.n(f1 as u32);
        }
        Ok(Reply::Qiurc(f0, f1)) => {
            s.tag(16);
            s.s(f0.as_bytes());
            s.n(f1 as u32);
        }
        Ok(Reply::Qird(f0)) => {
            s.tag(17);
            s.n(f0 as u32);
            return f0 as usize;
        }
        Ok(Reply::Qcsq(f0, f1, f2, f3, f4)) => {
            s.tag(18);
            s.s(f0.as_bytes());
            s.n(f1 as u32);
            s.n(f2 as u32);
            s.n(f3 as u32);
            s.n(f4 as u32);
        }
        Ok(Reply::Gsv(f0, f1, f2, f3, f4)) => {
            s.tag(19);
            s.n(f0 as u32);
            s.n(f1 as u32);
            s.n(f2 as u32);
            for Sat(a, b, c, d) in Sat::parse_iter(f3).flatten() {
                s.n(a as u32);
                for v in [b, c, d] {
                    s.n(v.unwrap_or(0) as u32)
                }
            }
            s.n(f4);
        }
        Ok(Reply::Gga(f0, f1, f2, f3, f4, f5, f6, f7)) => {
            s.tag(20);
            s.s(f0.as_bytes());
            s.s(f1.as_bytes());
            s.s(f2.as_bytes());
            s.s(f3.as_bytes());
            s.s(f4.as_bytes());
            s.n(f5 as u32);
            s.n(f6 as u32);
            s.n(f7);
        }
        Err(_) => {}
    }
    0
}

driver::job!(|s| drive(s, parse));
