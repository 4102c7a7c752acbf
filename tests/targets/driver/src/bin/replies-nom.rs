//! The replies, by `nom`.

#![no_std]
#![no_main]

use driver::*;
use nom::{
    IResult, Parser,
    bytes::complete::{tag, take_while, take_while_m_n, take_while1},
    character::complete::{char as ch, hex_digit1, i16 as int, one_of, u16 as n},
    combinator::{all_consuming, opt, recognize},
    sequence::{delimited, preceded as p, terminated},
};
type I<'a> = &'a [u8];
type R<'a, T> = IResult<I<'a>, T, ()>;
fn q(i: I) -> R<I> {
    delimited(ch('"'), take_while(|b| b != b'"'), ch('"')).parse(i)
}

fn hex(i: I) -> R<u32> {
    hex_digit1.map_opt(|t| num(t, 16)).parse(i)
}

fn cn(i: I) -> R<u16> {
    p(ch(','), n).parse(i)
}

fn con(i: I) -> R<Option<u16>> {
    p(ch(','), opt(n)).parse(i)
}

fn cq(i: I) -> R<I> {
    p(ch(','), q).parse(i)
}

fn ci(i: I) -> R<i16> {
    p(ch(','), int).parse(i)
}

fn chx(i: I) -> R<u32> {
    delimited(tag(",\""), hex, ch('"')).parse(i)
}

fn two(i: I) -> R<u32> {
    take_while_m_n(2, 2, |b: u8| b.is_ascii_digit()).map_opt(|t| num(t, 10)).parse(i)
}

fn cf(i: I) -> R<I> {
    p(ch(','), take_while(|b: u8| b.is_ascii_digit() || b == b'.')).parse(i)
}

fn t<'a>(i: I<'a>, w: &str) -> Option<I<'a>> {
    tag::<_, _, ()>(w).parse(i).ok().map(|r| r.0)
}

macro_rules! all {
    ($i:expr, $p:expr) => {
        all_consuming::<_, (), _>($p).parse($i).ok()?.1
    };
}

fn parse(l: I, s: &mut Sum) -> Option<usize> {
    for (k, w) in ["OK", "ERROR", "RDY", "RING", "NO CARRIER"].iter().enumerate() {
        if l == w.as_bytes() {
            s.tag(k as u32);
            return None;
        }
    }
    let o = |v: Option<u16>| v.unwrap_or(0) as u32;
    if let Some(i) = t(l, "+CME ERROR: ").or(t(l, "+CMS ERROR: ")) {
        let a = all!(i, n);
        s.tag(5);
        s.n(a as u32)
    } else if let Some(i) = t(l, "+CPIN: ") {
        let a = all!(i, take_while1(|b: u8| b.is_ascii_uppercase() || b.is_ascii_digit() || b == b' '));
        s.tag(6);
        s.s(a)
    } else if let Some(i) = t(l, "+CREG: ").or(t(l, "+CEREG: ")).or(t(l, "+CGREG: ")) {
        let (a, b, r) = all!(i, (n, opt(cn), opt((chx, chx, opt(cn)))));
        s.tag(7);
        match b {
            Some(b) => {
                s.n(a as u32);
                s.n(b as u32)
            }
            None => {
                s.n(0);
                s.n(a as u32)
            }
        }
        let (x, y, z) = r.unwrap_or_default();
        s.n(x);
        s.n(y);
        s.n(o(z))
    } else if let Some(i) = t(l, "+CSQ: ") {
        let (a, b) = all!(i, (n, cn));
        s.tag(8);
        s.n(a as u32);
        s.n(b as u32)
    } else if let Some(i) = t(l, "+COPS: ") {
        let (a, r) = all!(i, (n, opt((cn, cq, opt(cn)))));
        let (b, c, d) = r.unwrap_or_default();
        s.tag(9);
        s.n(a as u32);
        s.n(b as u32);
        s.s(c);
        s.n(o(d))
    } else if let Some(i) = t(l, "+CLIP: ") {
        let (a, b) = all!(i, (q, cn));
        s.tag(10);
        s.s(a);
        s.n(b as u32)
    } else if let Some(i) = t(l, "+CMTI: ") {
        let (a, b) = all!(i, (q, cn));
        s.tag(11);
        s.s(a);
        s.n(b as u32)
    } else if let Some(i) = t(l, "+CMGL: ") {
        let (a, b, c, d, e) = all!(i, (n, cq, cq, p(ch(','), opt(q)), cq));
        s.tag(12);
        s.n(a as u32);
        s.s(b);
        s.s(c);
        s.s(d.unwrap_or(&[]));
        s.s(e)
    } else if let Some(i) = t(l, "+CCLK: \"") {
        let (a, b, c, d, e, f, g) = all!(
            i,
            (
                two,
                p(ch('/'), two),
                p(ch('/'), two),
                p(ch(','), two),
                p(ch(':'), two),
                p(ch(':'), two),
                terminated(int, ch('"'))
            )
        );
        s.tag(13);
        for v in [a, b, c, d, e, f, g as u32] {
            s.n(v)
        }
    } else if let Some(i) = t(l, "+CGPADDR: ") {
        let (a, b, c, d, e) =
            all!(i, (n, p(tag(",\""), n), p(ch('.'), n), p(ch('.'), n), delimited(ch('.'), n, ch('"'))));
        s.tag(14);
        for v in [a, b, c, d, e] {
            s.n(v as u32)
        }
    } else if let Some(i) = t(l, "+QIOPEN: ") {
        let (a, b) = all!(i, (n, cn));
        s.tag(15);
        s.n(a as u32);
        s.n(b as u32)
    } else if let Some(i) = t(l, "+QIURC: ") {
        let (a, b) = all!(i, (q, cn));
        s.tag(16);
        s.s(a);
        s.n(b as u32)
    } else if let Some(i) = t(l, "+QIRD: ") {
        let a = all!(i, n);
        s.tag(17);
        s.n(a as u32);
        return Some(a as usize);
    } else if let Some(i) = t(l, "+QCSQ: ") {
        let (a, b, c, d, e) = all!(i, (q, ci, ci, ci, ci));
        s.tag(18);
        s.s(a);
        for v in [b, c, d, e] {
            s.n(v as u32)
        }
    } else if let Some(i) = t(l, "$GPGSV").or(t(l, "$GLGSV")).or(t(l, "$GNGSV")) {
        type Satellite = (u16, Option<u16>, Option<u16>, Option<u16>);
        fn sat(i: I) -> R<Option<Satellite>> {
            opt((cn, con, con, con)).parse(i)
        }
        let (a, b, c, w, x, y, z, h) = all!(i, (cn, cn, cn, sat, sat, sat, sat, p(ch('*'), hex)));
        s.tag(19);
        for v in [a, b, c] {
            s.n(v as u32)
        }
        for (a, b, c, d) in [w, x, y, z].into_iter().flatten() {
            s.n(a as u32);
            s.n(o(b));
            s.n(o(c));
            s.n(o(d))
        }
        s.n(h)
    } else if let Some(i) = t(l, "$GPGGA").or(t(l, "$GNGGA")) {
        let (a, b, c, d, e, f, g, _, h) = all!(
            i,
            (
                cf,
                cf,
                p(ch(','), recognize(opt(one_of("NS")))),
                cf,
                p(ch(','), recognize(opt(one_of("EW")))),
                cn,
                cn,
                p(ch(','), take_while(|b| b != b'*')),
                p(ch('*'), hex)
            )
        );
        s.tag(20);
        for v in [a, b, c, d, e] {
            s.s(v)
        }
        s.n(f as u32);
        s.n(g as u32);
        s.n(h)
    }
    None
}

driver::job!(|s| drive(s, |l, s| parse(l, s).unwrap_or(0)));
