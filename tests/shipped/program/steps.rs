//! A count of the basic blocks that run, which the compiler keeps, so that no loop can be left out of it.
//!
//! It covers the runtime, the expansions and whatever they instantiate of the standard library. It misses only what
//! comes compiled, such as `memmove` and `str::from_utf8`.

#![allow(
    unsafe_code,
    reason = "the counter may call no function, not even one of an atomic, or it would recurse"
)]

/// Far more steps for each byte than any linear method takes. Past them the program ends, where it might never have.
const MOST_PER_BYTE: u64 = 200_000;

/// Allows a short text the steps of so many more bytes.
const SPARE_BYTES: u64 = 10_000;

static mut STEPS: u64 = 0;
static mut LIMIT: u64 = u64::MAX;

/// LLVM's coverage pass calls this from every basic block, but for those of this function.
#[unsafe(no_mangle)]
extern "C" fn __sanitizer_cov_trace_pc() {
    // SAFETY: The program has one thread, and no reference to either static is made.
    unsafe {
        STEPS += 1;
        if STEPS > LIMIT {
            LIMIT = u64::MAX;
            give_up();
        }
    }
}

#[cold]
#[inline(never)]
fn give_up() {
    eprintln!("it took more than {MOST_PER_BYTE} steps a byte");
    std::process::exit(1);
}

/// Runs `work` on a text of `len` bytes, and gives its result and its steps.
pub fn count<T>(len: usize, work: &dyn Fn() -> T) -> (T, u64) {
    // SAFETY: As above. The accesses are volatile, since the optimiser does not see the calls of the counter.
    unsafe {
        (&raw mut STEPS).write_volatile(0);
        (&raw mut LIMIT).write_volatile(MOST_PER_BYTE * (len as u64 + SPARE_BYTES));
    }
    let result = std::hint::black_box(work)();
    // SAFETY: As above.
    (result, unsafe { (&raw const STEPS).read_volatile() })
}
