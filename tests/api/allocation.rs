//! No search allocates, not even the first.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt;
use std::hint::black_box;

use static_regex::{Captures, FromRegex, Regex, bytes, regex, regex_set};

thread_local! {
    // Per thread, since other tests run beside these.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
// SAFETY: every call goes to `System` unchanged, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: our caller's contract is that of `System`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn allocations<T>(work: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(work());
    ALLOCATIONS.get() - before
}

struct Discard;

impl fmt::Write for Discard {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        black_box(text);
        Ok(())
    }
}

fn text() -> String {
    "größe=12, abababbbabaaabbababbbbabaabababbabababbaab; mode=fast\n".repeat(40)
}

fn use_every_method<const N: usize>(re: &Regex<N>, text: &str) {
    assert!(re.is_match(text) && re.const_is_match(text));
    black_box((re.is_full_match(text), re.shortest_match(text), re.find_at(text, 2)));
    black_box((re.find_iter(text).count(), re.match_ends(text).count()));
    black_box((re.split(text).count(), re.splitn(text, 3).last(), re.capture_names().count()));
    for caps in re.captures_iter(text) {
        black_box((caps.iter().flatten().count(), caps.name("key")));
    }
    black_box((re.captures(text), re.captures_read(&mut re.capture_locations(), text)));
    re.replace_all_into(text, "$2 ${key}", &mut Discard).unwrap();
    re.replace_all_into(text, "-", &mut Discard).unwrap();
    re.replace_all_into(text, |_: &Captures| "-", &mut Discard).unwrap();

    let mut stream = re.stream();
    for chunk in text.as_bytes().chunks(100) {
        black_box(stream.feed(chunk).count());
    }
    black_box(stream.finish().count());
}

#[test]
fn the_counter_sees_an_allocation() {
    assert!(allocations(|| regex!("a").replace("a", "b")) > 0);
    assert_eq!(allocations(|| regex!("a").replace("c", "b")), 0);
}

#[test]
fn searches_captures_and_splits() {
    let text = text();
    let count = allocations(|| {
        use_every_method(&regex!(r"\b(?<key>\w+)=(\w+)"), &text);
        use_every_method(&regex!("(.*?)=(.*),", optimize = size), &text);
        use_every_method(&regex!("(a|b)*a(a|b){30}"), &text);
        use_every_method(&regex!("(a+)(b|ab)", engine = glushkov), &text);
        use_every_method(&regex!("(a+)(b|ab)", engine = thompson), &text);
        use_every_method(&regex!("[a-z]+" & !"mode"), &text);
        bytes::regex!(r"(?-u)(\xC3)(.)").captures_iter(text.as_bytes()).count()
    });
    assert_eq!(count, 0);
}

#[test]
fn sets_and_typed_parsing() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Setting<'h> {
        #[regex(r"(\w+)=([0-9]+)")]
        Number(&'h str, u8),
        #[regex(r"(\w+)=(\w+)")]
        Word(&'h str, &'h str),
    }

    let text = text();
    let count = allocations(|| {
        assert!(regex_set!["ö", "z", "fast$", "(?m)fast$"].matches(&text).iter().eq([0, 3]));
        let set = regex_set!["ö", "z", "(?m)fast$"];
        assert_eq!(set.stream().feed(text.as_bytes()).count(), set.match_ends(&text).count());
        assert_eq!(Setting::parse_iter(&text).flatten().count(), 80);
        assert_eq!(Setting::parse("a=b"), Ok(Setting::Word("a", "b")));
        assert!(Setting::parse("a=999").is_err() && Setting::parse("a").is_err());
    });
    assert_eq!(count, 0);
}

#[test]
fn lexers() {
    #[derive(static_regex::Lexer)]
    enum Token {
        #[regex(r"\w+")]
        Word,
        #[regex(r"\w+=([0-9]+)")]
        Setting(#[expect(dead_code)] u8),
    }

    let text = text();
    let count = allocations(|| <Token as static_regex::Lexer>::lex(&text).count());
    assert_eq!(count, 0);

    // Each scan reads to the end of the text, so each lexer has failures to keep while the other runs.
    #[derive(static_regex::Lexer)]
    enum Stalling {
        #[regex("a|a*b")]
        Token,
    }
    #[derive(static_regex::Lexer)]
    enum Other {
        #[regex("a|(?:aa)*c")]
        Token,
    }
    let text = "a".repeat(200);
    let count = allocations(|| {
        let mut tokens = <Stalling as static_regex::Lexer>::lex(&text);
        while tokens.next().is_some() {
            let mut other = tokens.morph::<Other>();
            other.next();
            tokens = other.morph();
        }
    });
    assert_eq!(count, 0);
}
