//! No search: what the other images are measured against.

#![no_std]
#![no_main]

images::image!(|text| text.len());
