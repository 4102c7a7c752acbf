//! The replies, by `captures` of the pattern that a set has chosen.

#![no_std]
#![no_main]

use driver::groups::*;
use driver::*;
use static_regex::bytes::{RegexSet, regex_set};

const ALL: RegexSet = regex_set![
    r#"(?-u)^OK$"#,
    r#"(?-u)^ERROR$"#,
    r#"(?-u)^RDY$"#,
    r#"(?-u)^RING$"#,
    r#"(?-u)^NO CARRIER$"#,
    r#"(?-u)^\+CM[ES] ERROR: ([0-9]+)$"#,
    r#"(?-u)^\+CPIN: ([A-Z0-9 ]+)$"#,
    r#"(?-u)^\+C[EG]?REG: (?:([0-9]),)?([0-9])(?:,"([0-9A-F]+)","([0-9A-F]+)"(?:,([0-9]+))?)?$"#,
    r#"(?-u)^\+CSQ: ([0-9]+),([0-9]+)$"#,
    r#"(?-u)^\+COPS: ([0-9]+)(?:,([0-9]+),"([^"]*)"(?:,([0-9]+))?)?$"#,
    r#"(?-u)^\+CLIP: "([^"]*)",([0-9]+)$"#,
    r#"(?-u)^\+CMTI: "([^"]*)",([0-9]+)$"#,
    r#"(?-u)^\+CMGL: ([0-9]+),"([^"]*)","([^"]*)",(?:"([^"]*)")?,"([^"]*)"$"#,
    r#"(?-u)^\+CCLK: "([0-9]{2})/([0-9]{2})/([0-9]{2}),([0-9]{2}):([0-9]{2}):([0-9]{2})([+-][0-9]{2})"$"#,
    r#"(?-u)^\+CGPADDR: ([0-9]+),"([0-9]+)\.([0-9]+)\.([0-9]+)\.([0-9]+)"$"#,
    r#"(?-u)^\+QIOPEN: ([0-9]+),([0-9]+)$"#,
    r#"(?-u)^\+QIURC: "([^"]*)",([0-9]+)$"#,
    r#"(?-u)^\+QIRD: ([0-9]+)$"#,
    r#"(?-u)^\+QCSQ: "([^"]*)",(-?[0-9]+),(-?[0-9]+),(-?[0-9]+),(-?[0-9]+)$"#,
    r#"(?-u)^\$G[PLN]GSV,([0-9]+),([0-9]+),([0-9]+)((?:,[0-9]+,[0-9]*,[0-9]*,[0-9]*){0,4})\*([0-9A-F]{2})$"#,
    r#"(?-u)^\$G[PN]GGA,([0-9.]*),([0-9.]*),([NS]?),([0-9.]*),([EW]?),([0-9]+),([0-9]+),[^*]*\*([0-9A-F]{2})$"#,
    optimize = size
];
fn parse(l: &[u8], s: &mut Sum) -> usize {
    let Some(which) = ALL.matches(l).iter().next() else { return 0 };
    if which == 0 {
        s.tag(0);
        return 0;
    }
    if which == 1 {
        s.tag(1);
        return 0;
    }
    if which == 2 {
        s.tag(2);
        return 0;
    }
    if which == 3 {
        s.tag(3);
        return 0;
    }
    if which == 4 {
        s.tag(4);
        return 0;
    }
    if which == 5
        && let Some(c) = CME.captures(l)
    {
        s.tag(5);
        s.n(n(&c, 1, 10));
        return 0;
    }
    if which == 6
        && let Some(c) = CPIN.captures(l)
    {
        s.tag(6);
        s.s(t(&c, 1));
        return 0;
    }
    if which == 7
        && let Some(c) = CREG.captures(l)
    {
        s.tag(7);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.n(n(&c, 3, 16));
        s.n(n(&c, 4, 16));
        s.n(n(&c, 5, 10));
        return 0;
    }
    if which == 8
        && let Some(c) = CSQ.captures(l)
    {
        s.tag(8);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if which == 9
        && let Some(c) = COPS.captures(l)
    {
        s.tag(9);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.s(t(&c, 3));
        s.n(n(&c, 4, 10));
        return 0;
    }
    if which == 10
        && let Some(c) = CLIP.captures(l)
    {
        s.tag(10);
        s.s(t(&c, 1));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if which == 11
        && let Some(c) = CMTI.captures(l)
    {
        s.tag(11);
        s.s(t(&c, 1));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if which == 12
        && let Some(c) = CMGL.captures(l)
    {
        s.tag(12);
        s.n(n(&c, 1, 10));
        s.s(t(&c, 2));
        s.s(t(&c, 3));
        s.s(t(&c, 4));
        s.s(t(&c, 5));
        return 0;
    }
    if which == 13
        && let Some(c) = CCLK.captures(l)
    {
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
    if which == 14
        && let Some(c) = ADDR.captures(l)
    {
        s.tag(14);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        s.n(n(&c, 3, 10));
        s.n(n(&c, 4, 10));
        s.n(n(&c, 5, 10));
        return 0;
    }
    if which == 15
        && let Some(c) = QIOPEN.captures(l)
    {
        s.tag(15);
        s.n(n(&c, 1, 10));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if which == 16
        && let Some(c) = QIURC.captures(l)
    {
        s.tag(16);
        s.s(t(&c, 1));
        s.n(n(&c, 2, 10));
        return 0;
    }
    if which == 17
        && let Some(c) = QIRD.captures(l)
    {
        s.tag(17);
        s.n(n(&c, 1, 10));
        return n(&c, 1, 10) as usize;
    }
    if which == 18
        && let Some(c) = QCSQ.captures(l)
    {
        s.tag(18);
        s.s(t(&c, 1));
        s.n(int(&c, 2));
        s.n(int(&c, 3));
        s.n(int(&c, 4));
        s.n(int(&c, 5));
        return 0;
    }
    if which == 19
        && let Some(c) = GSV.captures(l)
    {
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
    if which == 20
        && let Some(c) = GGA.captures(l)
    {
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
