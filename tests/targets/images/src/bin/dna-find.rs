//! `find` of the DNA pattern.

#![no_std]
#![no_main]

use static_regex::regex;

images::image!(|text| regex!("(AT|GA)((AG|AAA)*)").find(text).map_or(0, |found| found.start() + found.end()));
