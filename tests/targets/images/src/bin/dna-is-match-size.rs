//! `is_match` of the DNA pattern in the least flash.

#![no_std]
#![no_main]

use static_regex::regex;

images::image!(|text| regex!("(AT|GA)((AG|AAA)*)", optimize = size).is_match(text).into());
