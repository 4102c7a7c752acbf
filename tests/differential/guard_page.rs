//! Texts that touch an unreadable page on either side, so that a stray load faults.

use memmap2::MmapMut;
use static_regex::__private as rt;
use static_regex_compiler::{Text, compile};

use crate::harness::compare::{every_option, on_each_backend};
use crate::harness::random::Random;

/// A multiple of every page size.
const PAGE: usize = 1 << 16;

#[test]
#[allow(unsafe_code, reason = "no safe interface makes a page unreadable")]
fn no_search_reads_outside_its_text() {
    let mut memory = MmapMut::map_anon(3 * PAGE).unwrap();
    for guard in [0, 2 * PAGE] {
        // SAFETY: the range lies in the mapping, and only the page between the two is ever used.
        let status = unsafe { libc::mprotect(memory.as_mut_ptr().add(guard).cast(), PAGE, libc::PROT_NONE) };
        assert_eq!(status, 0);
    }
    let page = &mut memory[PAGE..2 * PAGE];
    let patterns = [
        "abc",
        "(?i)a.{9}xbc",
        "abc|bca|x0_",
        r"\b(\w+) (я+)\b",
        "[a-c]+x0",
        "^([0-9a-f]{18})-([^-]*)$",
        "(?:ab|c)+é{2}",
    ];
    for pattern in patterns {
        let oracle = regex::bytes::Regex::new(pattern).unwrap();
        let source = Random::new(4).text(pattern, Text::Bytes, 5000);
        for options in every_option(Text::Bytes).into_iter().filter(|options| options.engine.is_none()) {
            let regex = rt::bytes_regex::<15>(compile(pattern, &options).unwrap().load());
            for len in (0..200).chain(505..520).chain(4090..4100).step_by(crate::stride(7)) {
                for start in [0, PAGE - len] {
                    page[start..][..len].copy_from_slice(&source[..len]);
                    let text = &page[start..][..len];
                    let expected: Vec<_> = oracle.find_iter(text).map(|found| found.range()).collect();
                    on_each_backend(|_| {
                        assert_eq!(
                            Vec::from_iter(regex.captures_iter(text).map(|found| found.get_match().range())),
                            expected
                        );
                        assert_eq!(regex.is_match(text), regex.match_ends(text).count() > 0);
                    });
                }
            }
        }
    }
}
