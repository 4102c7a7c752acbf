//! The baseline of the replies: it cuts the lines, and parses none.

#![no_std]
#![no_main]

driver::job!(|s| driver::drive(s, |l, s| {
    s.tag(0);
    s.s(l);
    0
}));
