//! The baseline of the streams: no job at all.

#![no_std]
#![no_main]

driver::job!(|s| for &b in core::hint::black_box(driver::RX) {
    s.n(b as u32)
});
