//! Regular expressions compiled with your program.
#![no_std]
