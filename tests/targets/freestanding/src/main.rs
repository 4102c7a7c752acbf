//! Links each kind of search with nothing but `core`: no atomics, floating point or allocator.

#![no_std]
#![no_main]

use core::hint::black_box;

use static_regex::{regex, regex_set};

/// Returns how many of its four searches match.
// SAFETY: nothing else in this program has the name.
#[unsafe(no_mangle)]
extern "C" fn _start() -> usize {
    let text = black_box("GATTACA from зоя@почта.рф");
    let verdicts = [
        regex!("(AT|GA)((AG|AAA)*)").is_match(text),
        regex!(r"\b\w{4}\b").find_iter(text).count() == 1,
        regex!(r"(\w+)@(\w+)").captures(text).is_some_and(|groups| &groups[2] == "почта"),
        regex_set!["[0-9]", "from"].matches(text).iter().eq([1]),
    ];
    verdicts.into_iter().filter(|&verdict| verdict).count()
}

/// Streams `mebibytes` of filler and then a match, and returns where that ends.
// SAFETY: as above.
#[unsafe(no_mangle)]
extern "C" fn end_after(mebibytes: u32) -> u64 {
    let filler = [b'.'; 1 << 16];
    let mut stream = regex!("OK\r\n").stream();
    let mut ends = 0;
    for _ in 0..mebibytes * 16 {
        ends += stream.feed(black_box(&filler)).sum::<u64>();
    }
    ends + stream.feed(b"OK\r\n").sum::<u64>()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
