//! The baseline of the shells: it reads the commands, and splits none.

#![no_std]
#![no_main]

driver::job!(|s| s.s(core::hint::black_box(driver::SHELL).as_bytes()));
