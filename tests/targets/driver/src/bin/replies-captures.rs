//! The replies, by `captures` of each pattern in turn.

#![no_std]
#![no_main]

use driver::groups::*;
use driver::*;

fn parse(l: &[u8], s: &mut Sum) -> usize {
    if OK.is_match(l) {
        s.tag(0);
        return 0;
    }
    if ERROR.is_match(l) {
        s.tag(1);
        return 0;
    }
    if RDY.is_match(l) {
        s.tag(2);
        return 0;
    }
    if RING.is_match(l) {
        s.tag(3);
        return 0;
    }
    if NOCARRIER.is_match(l) {
        s.tag(4);
        return 0;
    }
    if let Some(c) = CME.captures(l) {
        s.tag(5);
        s.n(n(&c, 1, 10));
        return 0;
    }
    if let Some(c) = CPIN.captures(l) {
        s.tag(6);
        s.s(t(&c, 1));
        return 0;
    }
    if let Some(c) = CREG.captures(l) {
        s.tag(7);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.n(n(&c, 3, 16));
        s.n(n(&c, 4, 16));
        s.n(n(&c, 5, 10));
        return 0;
    }
    if let Some(c) = CSQ.captures(l) {
        s.tag(8);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if let Some(c) = COPS.captures(l) {
        s.tag(9);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.s(t(&c, 3));
        s.n(n(&c, 4, 10));
        return 0;
    }
    if let Some(c) = CLIP.captures(l) {
        s.tag(10);
        s.s(t(&c, 1));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if let Some(c) = CMTI.captures(l) {
        s.tag(11);
        s.s(t(&c, 1));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if let Some(c) = CMGL.captures(l) {
        s.tag(12);
        s.n(n(&c, 1, 10));
        s.s(t(&c, 2));
        s.s(t(&c, 3));
        s.s(t(&c, 4));
        s.s(t(&c, 5));
        return 0;
    }
    if let Some(c) = CCLK.captures(l) {
        s.tag(13);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.n(n(&c, 3, 10));
        s.n(n(&c, 4, 10));
        s.n(n(&c, 5, 10));
        s.n(n(&c, 6, 10));
        s.n(int(&c, 7));
        return 0;
    }
    if let Some(c) = ADDR.captures(l) {
        s.tag(14);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.n(n(&c, 3, 10));
        s.n(n(&c, 4, 10));
        s.n(n(&c, 5, 10));
        return 0;
    }
    if let Some(c) = QIOPEN.captures(l) {
        s.tag(15);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if let Some(c) = QIURC.captures(l) {
        s.tag(16);
        s.s(t(&c, 1));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if let Some(c) = QIRD.captures(l) {
        s.tag(17);
        s.n(n(&c, 1, 10));
        return n(&c, 1, 10) as usize;
    }
    if let Some(c) = QCSQ.captures(l) {
        s.tag(18);
        s.s(t(&c, 1));
        s.n(int(&c, 2));
        s.n(int(&c, 3));
        s.n(int(&c, 4));
        s.n(int(&c, 5));
        return 0;
    }
    if let Some(c) = GSV.captures(l) {
        s.tag(19);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.n(n(&c, 3, 10));
        for c in SAT.captures_iter(t(&c, 4)) {
            for i in 1..5 {
                s.n(n(&c, i, 10))
            }
        }
        s.n(n(&c, 5, 16));
        return 0;
    }
    if let Some(c) = GGA.captures(l) {
        s.tag(20);
        s.s(t(&c, 1));
        s.s(t(&c, 2));
        s.s(t(&c, 3));
        s.s(t(&c, 4));
        s.s(t(&c, 5));
        s.n(n(&c, 6, 10));
        s.n(n(&c, 7, 10));
        s.n(n(&c, 8, 16));
        return 0;
    }
    0
}

driver::job!(|s| drive(s, parse));
