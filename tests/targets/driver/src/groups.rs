//! The pattern of each reply, and readers of their groups, for the images that call `captures`.

use static_regex::bytes::{Captures, Regex, regex};

use crate::num;

/// The text of a group, or none.
#[inline(never)]
pub fn t<'h>(c: &Captures<'h>, i: usize) -> &'h [u8] {
    c.get(i).map_or(&[][..], |m| m.as_bytes())
}

/// A group as a number in a radix.
#[inline(never)]
pub fn n(c: &Captures, i: usize, r: u32) -> u32 {
    num(t(c, i), r).unwrap_or(0)
}

/// A group as a number with a sign.
#[inline(never)]
pub fn int(c: &Captures, i: usize) -> u32 {
    match t(c, i) {
        [b'-', r @ ..] => num(r, 10).unwrap_or(0).wrapping_neg(),
        [b'+', r @ ..] | r => num(r, 10).unwrap_or(0),
    }
}

pub const SAT: Regex = regex!(",([0-9]+),([0-9]*),([0-9]*),([0-9]*)", optimize = size);
pub const OK: Regex = regex!(r#"(?-u)^OK$"#, optimize = size);
pub const ERROR: Regex = regex!(r#"(?-u)^ERROR$"#, optimize = size);
pub const RDY: Regex = regex!(r#"(?-u)^RDY$"#, optimize = size);
pub const RING: Regex = regex!(r#"(?-u)^RING$"#, optimize = size);
pub const NOCARRIER: Regex = regex!(r#"(?-u)^NO CARRIER$"#, optimize = size);
pub const CME: Regex = regex!(r#"(?-u)^\+CM[ES] ERROR: ([0-9]+)$"#, optimize = size);
pub const CPIN: Regex = regex!(r#"(?-u)^\+CPIN: ([A-Z0-9 ]+)$"#, optimize = size);
pub const CREG: Regex = regex!(
    r#"(?-u)^\+C[EG]?REG: (?:([0-9]),)?([0-9])(?:,"([0-9A-F]+)","([0-9A-F]+)"(?:,([0-9]+))?)?$"#,
    optimize = size
);
pub const CSQ: Regex = regex!(r#"(?-u)^\+CSQ: ([0-9]+),([0-9]+)$"#, optimize = size);
pub const COPS: Regex =
    regex!(r#"(?-u)^\+COPS: ([0-9]+)(?:,([0-9]+),"([^"]*)"(?:,([0-9]+))?)?$"#, optimize = size);
pub const CLIP: Regex = regex!(r#"(?-u)^\+CLIP: "([^"]*)",([0-9]+)$"#, optimize = size);
pub const CMTI: Regex = regex!(r#"(?-u)^\+CMTI: "([^"]*)",([0-9]+)$"#, optimize = size);
pub const CMGL: Regex =
    regex!(r#"(?-u)^\+CMGL: ([0-9]+),"([^"]*)","([^"]*)",(?:"([^"]*)")?,"([^"]*)"$"#, optimize = size);
pub const CCLK: Regex = regex!(
    r#"(?-u)^\+CCLK: "([0-9]{2})/([0-9]{2})/([0-9]{2}),([0-9]{2}):([0-9]{2}):([0-9]{2})([+-][0-9]{2})"$"#,
    optimize = size
);
pub const ADDR: Regex =
    regex!(r#"(?-u)^\+CGPADDR: ([0-9]+),"([0-9]+)\.([0-9]+)\.([0-9]+)\.([0-9]+)"$"#, optimize = size);
pub const QIOPEN: Regex = regex!(r#"(?-u)^\+QIOPEN: ([0-9]+),([0-9]+)$"#, optimize = size);
pub const QIURC: Regex = regex!(r#"(?-u)^\+QIURC: "([^"]*)",([0-9]+)$"#, optimize = size);
pub const QIRD: Regex = regex!(r#"(?-u)^\+QIRD: ([0-9]+)$"#, optimize = size);
pub const QCSQ: Regex =
    regex!(r#"(?-u)^\+QCSQ: "([^"]*)",(-?[0-9]+),(-?[0-9]+),(-?[0-9]+),(-?[0-9]+)$"#, optimize = size);
pub const GSV: Regex = regex!(
    r#"(?-u)^\$G[PLN]GSV,([0-9]+),([0-9]+),([0-9]+)((?:,[0-9]+,[0-9]*,[0-9]*,[0-9]*){0,4})\*([0-9A-F]{2})$"#,
    optimize = size
);
pub const GGA: Regex = regex!(
    r#"(?-u)^\$G[PN]GGA,([0-9.]*),([0-9.]*),([NS]?),([0-9.]*),([EW]?),([0-9]+),([0-9]+),[^*]*\*([0-9A-F]{2})$"#,
    optimize = size
);
