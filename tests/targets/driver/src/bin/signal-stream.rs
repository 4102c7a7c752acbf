//! The example of docs/firmware.md, with `get` for its indexing, which could panic.

#![no_std]
#![no_main]

use static_regex::{Event, regex};
driver::job!(|s| {
    let (mut buffer, mut strength) = ([0; 96], None);
    let mut replies = regex!(r"\+CSQ: ([0-9]+),[0-9]+\r\n").match_stream(&mut buffer);
    for &byte in core::hint::black_box(driver::RX) {
        replies.feed(&[byte], |event| {
            if let Event::Match(reply) = event {
                strength = reply.captures().get(1).and_then(|group| group.as_str().parse::<u8>().ok());
            }
        });
    }
    s.tag(strength.unwrap_or(0) as u32)
});
