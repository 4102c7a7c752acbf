//! `find` with Unicode classes.

#![no_std]
#![no_main]

use static_regex::regex;

images::image!(|text| regex!(r"\w+@\w+\.\w+").find(text).map_or(0, |found| found.start() + found.end()));
