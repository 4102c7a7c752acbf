//! Patterns and sets beyond the default capacity.

use static_regex::{Captures, FromRegex, Regex, RegexSet, bytes, regex, regex_set};

/// Calls `$then!` with its arguments and the pattern repeated ten times, as one `concat!`.
macro_rules! ten_times {
    ($p:expr, $then:ident $(, $argument:tt)*) => {
        $then!(concat!($p, $p, $p, $p, $p, $p, $p, $p, $p, $p) $(, $argument)*)
    };
}

/// The set of each prefix followed by each digit and a semicolon.
macro_rules! numbered_set {
    ($($p:literal)*) => {
        regex_set![$(
            concat!($p, "0;"), concat!($p, "1;"), concat!($p, "2;"), concat!($p, "3;"), concat!($p, "4;"),
            concat!($p, "5;"), concat!($p, "6;"), concat!($p, "7;"), concat!($p, "8;"), concat!($p, "9;"),
        )*]
    };
}

static HUNDRED_GROUPS: Regex<100> = ten_times!("(.)", ten_times, regex);

#[test]
fn fifteen_groups_need_no_annotation() {
    static RE: Regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)");
    assert_eq!(&RE.captures("abcdefghijklmno").unwrap()[15], "o");
}

#[test]
fn any_larger_capacity_holds_a_pattern() {
    static MIXED: [Regex<40>; 2] = [regex!("(a)"), ten_times!("(.)(.)", regex)];
    assert_eq!(MIXED.map(|re| re.captures(&"a".repeat(20)).unwrap().len()), [2, 21]);
    let raw: bytes::Regex<16> = bytes::regex!("a");
    let set: RegexSet<9> = regex_set!["a", "b"];
    assert!(raw.is_match(b"a") && set.matches("b").iter().eq([1]));
}

#[test]
fn a_plain_regex_holds_any_pattern() {
    static RULES: &[Regex] = &[regex!("(a)"), ten_times!("(.)(.)", regex), regex!("a[ab]{1500}(b)c*")];
    let text = "ab".repeat(800);
    let last = |re: &Regex| re.captures(&text).unwrap().iter().last().flatten().unwrap().range();
    assert!(RULES.iter().map(last).eq([0..1, 19..20, 1501..1502]));
    let mut locations = RULES[1].capture_locations();
    RULES[1].captures_read(&mut locations, &text);
    assert_eq!(locations.get(20), Some((19, 20)));

    let mut stream = RULES[2].stream();
    let fed: usize = text.as_bytes().chunks(97).map(|chunk| stream.feed(chunk).count()).sum();
    assert_eq!((fed + stream.finish().count(), RULES[2].match_ends(&text).count()), (50, 50));
}

#[test]
fn a_hundred_groups_capture() {
    let text: String = ('Ā'..).take(100).collect();
    let caps = HUNDRED_GROUPS.captures(&text).unwrap();
    let (_, groups) = caps.extract::<100>();
    assert!(groups.iter().map(|group| group.parse::<char>().unwrap()).eq(text.chars()));
    assert_eq!(caps.get(101), None);

    let mut locations = HUNDRED_GROUPS.capture_locations();
    HUNDRED_GROUPS.captures_read(&mut locations, &text);
    assert_eq!(locations.get(100), Some((198, 200)));
}

/// A simulation has a thread for each group, and slots for every group in each thread.
#[test]
fn a_thousand_optional_groups_capture_as_in_regex() {
    static RE: Regex = ten_times!("(a?)", ten_times, ten_times, regex);
    let text = "a".repeat(500);
    let ours = RE.captures(&text).unwrap();
    let theirs = regex::Regex::new(&"(a?)".repeat(1000)).unwrap().captures(&text).unwrap();
    assert_eq!(
        Vec::from_iter(ours.iter().map(|group| group.map(|group| group.range()))),
        Vec::from_iter(theirs.iter().map(|group| group.map(|group| group.range())))
    );
}

#[test]
fn replacers_see_every_group_through_a_plain_captures() {
    let text: String = ('Ā'..).take(100).collect();
    let reverse = |caps: &Captures| (1..caps.len()).rev().map(|i| &caps[i]).collect::<String>();
    assert_eq!(HUNDRED_GROUPS.replace(&text, reverse), text.chars().rev().collect::<String>());
    assert_eq!(HUNDRED_GROUPS.replace(&text, "$100$16$15$101"), "ţďĎ");

    let re = bytes::regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(x)?(?<last>p)");
    assert_eq!(*re.replace(b"abcdefghijklmnop", b"$16$last$1"), *b"pa");
}

#[test]
fn a_derived_type_needs_no_capacity() {
    #[derive(FromRegex)]
    #[regex("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<last>.)")]
    struct Twentieth {
        last: char,
    }
    assert_eq!(Twentieth::parse("abcdefghijklmnopqrst").unwrap().last, 't');
}

#[test]
fn a_hundred_patterns_fit_a_plain_set() {
    // Each `.*` must be remembered, so the joint DFA would be far too large.
    static SET: RegexSet = numbered_set!("a.*" "b.*" "c.*" "d.*" "e.*" "f.*" "g.*" "h.*" "i.*" "j.*");
    assert_eq!(SET.len(), 100);
    assert!(SET.matches("a 3; g 4; j 9;").iter().eq([3, 4, 9, 64, 69, 99]));
    assert!(!SET.is_match("3; a"));
}

#[test]
fn a_larger_set_takes_a_parameter() {
    static SET: RegexSet<5> = numbered_set!(
        "a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q" "r" "s" "t" "u" "v" "w" "x" "y" "z"
    );
    let found = SET.matches("z9; a0; z5;");
    assert_eq!(found.len(), 260);
    assert!(found.into_iter().rev().eq([259, 255, 0]));
}
