//! PCRE2 through `pcre2_jit_match`, its entry with the least overhead: no check of the UTF-8.

#![allow(unsafe_code, reason = "calls a C library")]

use std::ffi::{c_int, c_void};
use std::hint::black_box;
use std::ptr::{NonNull, null_mut};

use bench_workloads::{Answer, Group, Job, REPLACEMENT, Workload};

use crate::dialect::translate;
use crate::iterate::Progress;

const UCP: u32 = 0x0002_0000;
const UTF: u32 = 0x0008_0000;
const JIT_COMPLETE: u32 = 1;
const UNSET: usize = usize::MAX;

#[link(name = "pcre2-8")]
unsafe extern "C" {
    fn pcre2_compile_8(
        pattern: *const u8,
        len: usize,
        options: u32,
        error: *mut c_int,
        error_offset: *mut usize,
        context: *mut c_void,
    ) -> *mut c_void;
    fn pcre2_jit_compile_8(code: *mut c_void, options: u32) -> c_int;
    fn pcre2_match_data_create_from_pattern_8(code: *const c_void, context: *mut c_void) -> *mut c_void;
    fn pcre2_get_ovector_pointer_8(data: *mut c_void) -> *const [usize; 2];
    fn pcre2_get_ovector_count_8(data: *mut c_void) -> u32;
    fn pcre2_jit_match_8(
        code: *const c_void,
        text: *const u8,
        len: usize,
        at: usize,
        options: u32,
        data: *mut c_void,
        context: *mut c_void,
    ) -> c_int;
}

/// A JIT-compiled pattern with its capture buffer. Both live until the process ends.
struct Pcre2 {
    code: NonNull<c_void>,
    data: NonNull<c_void>,
    /// The buffer inside `data`.
    spans: *const [usize; 2],
    groups: usize,
}

impl Pcre2 {
    fn new(pattern: &str, unicode: bool) -> Option<Self> {
        let options = if unicode { UTF | UCP } else { 0 };
        let (mut error, mut offset) = (0, 0);
        // SAFETY: the pattern comes with its length, contexts may be null, and each object is
        // checked before it is passed on.
        unsafe {
            let code = pcre2_compile_8(
                pattern.as_ptr(),
                pattern.len(),
                options,
                &mut error,
                &mut offset,
                null_mut(),
            );
            let code = NonNull::new(code)?;
            if pcre2_jit_compile_8(code.as_ptr(), JIT_COMPLETE) != 0 {
                return None;
            }
            let data = NonNull::new(pcre2_match_data_create_from_pattern_8(code.as_ptr(), null_mut()))?;
            Some(Self {
                code,
                data,
                spans: pcre2_get_ovector_pointer_8(data.as_ptr()),
                groups: pcre2_get_ovector_count_8(data.as_ptr()) as usize,
            })
        }
    }

    /// The groups of the first match from `at` on, up to the last one that is set.
    #[inline]
    fn find(&mut self, text: &str, at: usize) -> Option<&[[usize; 2]]> {
        if !text.is_char_boundary(at) {
            return None;
        }
        // SAFETY: the text is UTF-8 and `at` is a boundary in it. A positive result counts the
        // spans written, which fit since the buffer was made for this pattern.
        unsafe {
            let (code, data) = (self.code.as_ptr(), self.data.as_ptr());
            let set = pcre2_jit_match_8(code, text.as_ptr(), text.len(), at, 0, data, null_mut());
            (set > 0).then(|| std::slice::from_raw_parts(self.spans, set as usize))
        }
    }

    #[inline]
    fn find_iter(&mut self, text: &str) -> impl Iterator<Item = (usize, usize)> {
        let mut progress = Progress::new(text);
        std::iter::from_fn(move || {
            loop {
                let [start, end] = self.find(text, progress.next_start()?)?[0];
                if progress.accept(start, end) {
                    return Some((start, end));
                }
            }
        })
    }
}

/// All `count` groups, given the spans up to the last one that is set.
#[inline]
fn all_groups(spans: &[[usize; 2]], count: usize) -> impl Iterator<Item = Option<(usize, usize)>> {
    (0..count).map(|i| spans.get(i).filter(|span| span[0] != UNSET).map(|&span| span.into()))
}

pub fn job(workload: &Workload) -> Option<Job> {
    if workload.group.is_of_set() {
        return None;
    }
    let translation = translate(&workload.pattern())?;
    job_as_written(&translation.pattern, translation.unicode, workload.group)
}

/// The job of a pattern in PCRE2's own syntax, with its Unicode mode on or off. None if it refuses the pattern.
pub fn job_as_written(pattern: &str, unicode: bool, group: Group) -> Option<Job> {
    let mut re = Pcre2::new(pattern, unicode)?;
    let count = re.groups;
    Some(match group {
        Group::Ends | Group::Set | Group::SetAny | Group::SetScan => return None,
        Group::Scan => Box::new(move |input| Answer::of_spans(re.find_iter(input.text))),
        Group::ScanEach => Box::new(move |input| {
            Answer::of_haystacks(&input.lines, |line, answer| answer.add_spans(re.find_iter(line)))
        }),
        Group::ValidateAll => Box::new(move |input| Answer::of_verdict(re.find(input.text, 0).is_some())),
        Group::Validate => Box::new(move |input| Answer::of_lines(input, |line| re.find(line, 0).is_some())),
        Group::ReplaceEach => Box::new(move |input| {
            Answer::of_replacements(input, |line| {
                let (mut replaced, mut copied) = (String::new(), 0);
                for (start, end) in re.find_iter(line) {
                    replaced.reserve(line.len() - copied);
                    replaced.extend([&line[copied..start], REPLACEMENT]);
                    copied = end;
                }
                if !replaced.is_empty() {
                    replaced += &line[copied..];
                    return black_box(replaced).len();
                }
                line.len()
            })
        }),
        Group::Extract => Box::new(move |input| {
            let mut answer = Answer::default();
            for line in &input.lines {
                answer.add_groups(re.find(line, 0).map(|spans| all_groups(spans, count)));
            }
            answer
        }),
        Group::ExtractEach | Group::ExtractAll => Box::new(move |input| {
            Answer::of_haystacks(input.haystacks(group), |text, answer| {
                let mut progress = Progress::new(text);
                while let Some(spans) = progress.next_start().and_then(|at| re.find(text, at)) {
                    if progress.accept(spans[0][0], spans[0][1]) {
                        answer.add_groups(Some(all_groups(spans, count)));
                    }
                }
            })
        }),
    })
}
