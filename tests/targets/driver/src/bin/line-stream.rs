//! `match_stream` cuts the input into lines, in place of `drive`.

#![no_std]
#![no_main]

use static_regex::bytes::{Event, regex};
driver::job!(|s| {
    let mut buffer = [0; 128];
    let mut r = regex!(r"(?-u)[^\r\n]+\r\n").match_stream(&mut buffer);
    for &b in core::hint::black_box(driver::RX) {
        r.feed(&[b], |e| {
            if let Event::Match(m) = e {
                s.tag(0);
                s.s(m.as_bytes())
            }
        })
    }
});
