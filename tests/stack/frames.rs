//! Measures the stack of unoptimised searches. `tests/api/stack.rs` builds this as a user's debug build.

use std::hint::black_box;

use static_regex::{FromRegex, Regex, RegexSet, regex, regex_set};

/// What a call may add to its caller's frame, besides the value that it returns.
const CALL_SITE_BYTES: usize = 512;

static PAIR: Regex = regex!(r"(\w+)=(\w+)");
static SET: RegexSet = regex_set!["a+", "b"];

#[derive(FromRegex)]
#[regex("([a-z])=([0-9])")]
#[allow(dead_code, reason = "only its parsing is measured")]
struct Pair(char, u8);

#[inline(never)]
fn stack_pointer() -> usize {
    let local = 0u8;
    black_box(&raw const local).addr()
}

/// The frame of a function that makes one call, against that of one that makes none.
macro_rules! call_site {
    (|$text:ident| $call:expr) => {{
        fn frame($text: &str) -> (usize, usize) {
            let value = $call;
            (stack_pointer(), size_of_val(&value))
        }
        let ((with, value), (without, _)) = (frame("a=1"), empty_frame(""));
        println!("{}: {} bytes, and a value of {value}", stringify!($call), without - with - value);
        assert!(without - with <= CALL_SITE_BYTES + value, "{}", stringify!($call));
    }};
}

fn empty_frame(_: &str) -> (usize, usize) {
    (stack_pointer(), 0)
}

fn call_sites() {
    call_site!(|text| PAIR.is_match(text));
    call_site!(|text| PAIR.is_match_at(text, 1));
    call_site!(|text| PAIR.is_full_match(text));
    call_site!(|text| PAIR.shortest_match(text));
    call_site!(|text| PAIR.find(text));
    call_site!(|text| PAIR.find_iter(text));
    call_site!(|text| PAIR.captures(text));
    call_site!(|text| PAIR.captures_iter(text));
    call_site!(|text| PAIR.split(text));
    call_site!(|text| PAIR.splitn(text, 2));
    call_site!(|text| PAIR.match_ends(text));
    call_site!(|text| PAIR.replace(text, "$2"));
    call_site!(|text| PAIR.replace_all(text, "$2"));
    call_site!(|text| PAIR.replace_all_into(text, "$2", &mut String::new()));
    call_site!(|text| regex!("[a-z]+").find(text));
    call_site!(|text| SET.matches(text));
    call_site!(|text| Pair::parse(text));
    call_site!(|text| Pair::parse_iter(text));
}

fn recurse(text: &str, depth: usize) -> usize {
    let swapped = PAIR.replace_all(text, "$2=$1");
    let plain = PAIR.replace_all(&swapped, "x");
    if depth == 0 { 0 } else { recurse(text, depth - 1) + plain.len() }
}

/// An overflow aborts the process, with the name in its message.
fn on_stack(name: &str, kib: usize, work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .name(name.to_owned())
        .stack_size(kib << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

fn ordinary_searches() {
    let patterns: [Regex; 8] = [
        PAIR,
        regex!("(?i)holmes|watson|adler|moriarty"),
        regex!(r"\b\w{4,}\b"),
        regex!(r#"^(\S+) \S+ (\S+) \[([^\]]+)\] "([A-Z]+) (\S+) [^"]*" ([0-9]{3}) (.*)$"#),
        regex!("([a-q][^u-z]{13})[x-y]"),
        regex!(r"(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])\.){3}[0-9]+"),
        regex!("(.*)a(.{20})"),
        regex!("(?:[A-Z][a-z]+ )+(?:ab|c)*"),
    ];
    let text = "Holmes и Watson: key=value at 10.0.0.1, a quite long way over six boxes. ".repeat(200);
    for pattern in patterns {
        let text = text.clone();
        on_stack(pattern.as_str(), 64, move || {
            let matches = pattern.captures_iter(&text).count();
            assert_eq!(pattern.is_match(&text), matches > 0);
            assert_eq!(pattern.replace_all(&text, "<$1>") != text, matches > 0);
            assert_eq!(pattern.match_ends(&text).count(), pattern.stream().feed(text.as_bytes()).count());
        });
    }
}

fn main() {
    call_sites();
    on_stack("recursion", 1024, || assert_eq!(recurse("a=1", 3000), 3000));
    ordinary_searches();
    on_stack("a large pattern", 1024, || {
        // Enough letters that the threads outgrow every smaller scratch.
        let text = "a".repeat(4200) + "x";
        let groups = regex!("([a-z]{0,8000})([a-z]*)x").captures(&text).unwrap();
        assert_eq!((groups[1].len(), groups[2].len()), (4200, 0));
    });
}
