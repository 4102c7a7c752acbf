//! `captures` of a sentence from a satellite receiver, reading every group.

#![no_std]
#![no_main]

use static_regex::{Regex, regex};

const FIX: Regex =
    regex!(r"^\$GPGGA,([0-9.]+),([0-9.]+),([NS]),([0-9.]+),([EW]),([0-9]),([0-9]+),[^*]*\*([0-9A-F]{2})$");

images::image!(|text| FIX.captures(text).map_or(0, |groups| {
    let found = groups.iter().flatten();
    found.map(|group| group.start() + group.end()).sum()
}));
