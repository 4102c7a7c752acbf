//! Vectorscan in block mode. It reports ends only, so it takes no part in the `scan` and `extract` groups.

#![allow(unsafe_code, reason = "calls a C library")]

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

use bench_workloads::{Answer, Group, Job, Workload};

use crate::dialect::translate;

const MODE_BLOCK: c_uint = 1;
const FLAG_SINGLEMATCH: c_uint = 8;
const FLAG_UTF8: c_uint = 32;
const FLAG_UCP: c_uint = 64;

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, &mut Answer) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile(
        pattern: *const c_char,
        flags: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut *mut c_void,
        error: *mut *mut c_void,
    ) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: *mut *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        text: *const u8,
        len: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: &mut Answer,
    ) -> c_int;
}

/// A compiled pattern with its scratch space. Both live until the process ends.
struct Vectorscan {
    database: *mut c_void,
    scratch: *mut c_void,
}

impl Vectorscan {
    fn new(pattern: &str, mut flags: c_uint) -> Option<Self> {
        let translation = translate(pattern)?;
        if translation.unicode {
            flags |= FLAG_UTF8 | FLAG_UCP;
        }
        let pattern = CString::new(translation.pattern).ok()?;
        let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        // SAFETY: the pattern ends in a zero, a null platform means this host, and the database is
        // used only once it has compiled.
        let built = unsafe {
            hs_compile(pattern.as_ptr(), flags, MODE_BLOCK, null(), &mut database, &mut error) == 0
                && hs_alloc_scratch(database, &mut scratch) == 0
        };
        built.then_some(Self { database, scratch })
    }

    #[inline]
    fn scan(&mut self, text: &str, on_match: OnMatch) -> Answer {
        let mut answer = Answer::default();
        if let Ok(len) = text.len().try_into() {
            // SAFETY: the text is UTF-8 of that length, and `&mut self` makes the scratch ours alone.
            unsafe { hs_scan(self.database, text.as_ptr(), len, 0, self.scratch, on_match, &mut answer) };
        }
        answer
    }
}

extern "C" fn record<const STOP: c_int>(
    _id: c_uint,
    _start: u64,
    end: u64,
    _flags: c_uint,
    answer: &mut Answer,
) -> c_int {
    answer.add_end(end as usize);
    STOP
}

pub fn job(workload: &Workload) -> Option<Job> {
    match workload.group {
        Group::Ends => {
            let mut re = Vectorscan::new(&workload.pattern, 0)?;
            Some(Box::new(move |input| re.scan(input.text, record::<0>)))
        }
        Group::Validate => {
            let mut re = Vectorscan::new(&workload.pattern, FLAG_SINGLEMATCH)?;
            Some(Box::new(move |input| {
                Answer::of_lines(input, |line| re.scan(line, record::<1>).matches() > 0)
            }))
        }
        Group::ValidateAll => {
            let mut re = Vectorscan::new(&workload.pattern, FLAG_SINGLEMATCH)?;
            Some(Box::new(move |input| Answer::of_verdict(re.scan(input.text, record::<1>).matches() > 0)))
        }
        Group::Scan | Group::ScanEach | Group::Extract | Group::ExtractEach | Group::ExtractAll => None,
    }
}
