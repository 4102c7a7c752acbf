//! `is_match` of the DNA pattern.

#![no_std]
#![no_main]

use static_regex::regex;

images::image!(|text| regex!("(AT|GA)((AG|AAA)*)").is_match(text).into());
