//! What the images share. Each runs one search on a text that `scripts/sizes` has QEMU load.

#![no_std]

use cortex_m_semihosting::debug;

/// In the board's RAM, just past what `memory.x` claims: the text's length, then the text.
const INPUT: *const usize = 0x2000_4000 as _;

/// The entry point. `$search` gives a number that depends on all that it found, or 0 for nothing.
#[macro_export]
macro_rules! image {
    (|$text:ident| $search:expr) => {
        #[inline(never)]
        fn search($text: &str) -> usize {
            $search
        }

        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::halt(core::hint::black_box(search($crate::text())) != 0)
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            $crate::a_panic_is_reachable()
        }
    };
}

pub fn text() -> &'static str {
    // SAFETY: the script that starts the emulator puts a length and that much UTF-8 there.
    unsafe {
        core::str::from_utf8_unchecked(core::slice::from_raw_parts(
            INPUT.add(1).cast(),
            INPUT.read_volatile(),
        ))
    }
}

pub fn halt(found: bool) -> ! {
    loop {
        debug::exit(if found { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

/// Stays in the symbol table if anything can panic, even where the rest of the panic was inlined.
#[inline(never)]
pub fn a_panic_is_reachable() -> ! {
    halt(false)
}
