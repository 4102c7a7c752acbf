//! A stream that is fed a byte at a time.

#![no_std]
#![no_main]

use static_regex::regex;

images::image!(|text| {
    let mut replies = regex!("(OK|ERROR)\r\n").stream();
    let mut last = 0;
    for byte in text.bytes() {
        if let Some(end) = replies.feed(&[byte]).next() {
            last = end as usize;
        }
    }
    last
});
