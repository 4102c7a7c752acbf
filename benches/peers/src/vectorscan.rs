//! Vectorscan in block mode. It reports ends only, so it takes no part in the `scan` and `extract` groups.

#![allow(unsafe_code, reason = "calls a C library")]

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

use bench_workloads::{Answer, Group, Job, Workload, positions};

use crate::dialect::translate;

/// Unicode classes are slow to compile. With more positions than this in the patterns that need them, a
/// set takes minutes.
const MAX_UNICODE_POSITIONS: usize = 200_000;

const MODE_BLOCK: c_uint = 1;
const FLAG_SINGLEMATCH: c_uint = 8;
const FLAG_ALLOWEMPTY: c_uint = 16;
const FLAG_UTF8: c_uint = 32;
const FLAG_UCP: c_uint = 64;

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, &mut Answer) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        count: c_uint,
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

/// Compiled patterns with their scratch space. Both live until the process ends.
struct Vectorscan {
    database: *mut c_void,
    scratch: *mut c_void,
}

impl Vectorscan {
    /// Vectorscan refuses `\b` with Unicode classes. So a set of ASCII patterns gets ASCII classes, and on a
    /// text where that changes the answer, the check of answers drops the peer.
    fn new(patterns: &[String], flags: c_uint) -> Option<Self> {
        let is_ascii =
            |pattern: &String| pattern.is_ascii() && !pattern.contains(r"\p") && !pattern.contains(r"\P");
        let is_set = patterns.len() > 1;
        Self::compile(patterns, flags, !(is_set && patterns.iter().all(is_ascii)))
    }

    /// A pattern's id is its index.
    fn compile(patterns: &[String], flags: c_uint, unicode: bool) -> Option<Self> {
        let (mut sources, mut all_flags) = (Vec::new(), Vec::new());
        let mut unicode_positions = 0;
        for pattern in patterns {
            let translation = translate(pattern)?;
            let unicode = unicode && translation.unicode;
            if unicode {
                unicode_positions += positions(pattern)?;
            }
            all_flags.push(if unicode { flags | FLAG_UTF8 | FLAG_UCP } else { flags });
            sources.push(CString::new(translation.pattern).ok()?);
        }
        if unicode_positions > MAX_UNICODE_POSITIONS {
            return None;
        }
        let count = patterns.len().try_into().ok()?;
        let pointers = Vec::from_iter(sources.iter().map(|source| source.as_ptr()));
        let ids = Vec::from_iter(0..count);
        let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        // SAFETY: the three arrays have `count` items, each pattern ends in a zero, a null platform means
        // this host, and the database is used only once it has compiled.
        let built = unsafe {
            hs_compile_multi(
                pointers.as_ptr(),
                all_flags.as_ptr(),
                ids.as_ptr(),
                count,
                MODE_BLOCK,
                null(),
                &mut database,
                &mut error,
            ) == 0
                && hs_alloc_scratch(database, &mut scratch) == 0
        };
        built.then_some(Self { database, scratch })
    }

    #[inline]
    fn scan(&mut self, text: &str, on_match: OnMatch) -> Answer {
        let mut answer = Answer::default();
        self.scan_into(text, on_match, &mut answer);
        answer
    }

    #[inline]
    fn scan_into(&mut self, text: &str, on_match: OnMatch, answer: &mut Answer) {
        if let Ok(len) = text.len().try_into() {
            // SAFETY: the text is UTF-8 of that length, and `&mut self` makes the scratch ours alone.
            unsafe { hs_scan(self.database, text.as_ptr(), len, 0, self.scratch, on_match, answer) };
        }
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

extern "C" fn record_member(
    id: c_uint,
    _start: u64,
    _end: u64,
    _flags: c_uint,
    answer: &mut Answer,
) -> c_int {
    answer.add_member(id as usize);
    0
}

pub fn job(workload: &Workload) -> Option<Job> {
    match workload.group {
        Group::Ends => {
            let mut re = Vectorscan::new(&workload.patterns, 0)?;
            Some(Box::new(move |input| re.scan(input.text, record::<0>)))
        }
        Group::Validate => {
            let mut re = Vectorscan::new(&workload.patterns, FLAG_SINGLEMATCH)?;
            Some(Box::new(move |input| {
                Answer::of_lines(input, |line| re.scan(line, record::<1>).matches() > 0)
            }))
        }
        Group::ValidateAll => {
            let mut re = Vectorscan::new(&workload.patterns, FLAG_SINGLEMATCH)?;
            Some(Box::new(move |input| Answer::of_verdict(re.scan(input.text, record::<1>).matches() > 0)))
        }
        Group::Set => {
            let mut set = Vectorscan::new(&workload.patterns, FLAG_SINGLEMATCH | FLAG_ALLOWEMPTY)?;
            Some(Box::new(move |input| {
                Answer::of_haystacks(&input.lines, |line, answer| set.scan_into(line, record_member, answer))
            }))
        }
        Group::SetAny => {
            let mut set = Vectorscan::new(&workload.patterns, FLAG_SINGLEMATCH | FLAG_ALLOWEMPTY)?;
            Some(Box::new(move |input| {
                Answer::of_lines(input, |line| set.scan(line, record::<1>).matches() > 0)
            }))
        }
        _ => None,
    }
}
