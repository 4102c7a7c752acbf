//! Atomic groups, possessive repeats, groups in look-arounds, shared names and backreferences, in every macro and derive.

use static_regex::{Captures, Event, FromRegex, Lexer, bytes, captures, regex, regex_match, regex_set};

fn texts<'h>(groups: &Captures<'h>) -> Vec<Option<&'h str>> {
    groups.iter().map(|group| group.map(|group| group.as_str())).collect()
}

#[test]
fn cl100k_works_verbatim() {
    let tokens = regex!(
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
        possessive = true
    );
    let found = Vec::from_iter(tokens.find_iter("We'll pay 1234567  €!\n").map(|token| token.as_str()));
    assert_eq!(found, ["We", "'ll", " pay", " ", "123", "456", "7", " ", " €!\n"]);
}

#[test]
fn the_option_says_what_a_plus_after_a_repeat_means() {
    assert_eq!(regex!("a{1,2}+", possessive = true).find("aaaaa").unwrap().as_str(), "aa");
    assert_eq!(regex!("a{1,2}+", possessive = false).find("aaaaa").unwrap().as_str(), "aaaaa");
    assert!(regex_set!["a*+a", "a?+b", possessive = true].matches("aab").iter().eq([1]));
}

#[test]
fn an_atomic_group_is_not_tried_again() {
    assert!(!regex!("(?>a|ab)c").is_match("abc"));
    assert!(regex!("(?>ab|a)c").is_match("abc"));
    assert!(!regex!("(?>a|ab)").is_full_match("ab"));
    assert!(regex!("(?>a+)").match_ends("aab").eq([2]));
    const { assert!(!regex!("(?>a+)a").const_is_match("aaa")) };
}

#[test]
fn an_atomic_group_that_changes_no_answer_adds_no_table() {
    assert_eq!(regex!("(?>[0-9]+)-(?>[a-z]+);").table_bytes(), regex!("[0-9]+-[a-z]+;").table_bytes());
}

#[test]
fn a_group_in_a_look_ahead_gives_overlapping_matches() {
    let found =
        Vec::from_iter(regex!(r"(?=(\w\w))").captures_iter("abcd").map(|groups| groups[1].to_owned()));
    assert_eq!(found, ["ab", "bc", "cd"]);
    assert_eq!(regex!("(?<=([0-9]+))x").replace_all("12x 3x", "<$1>"), "12<12> 3<3>");
    assert_eq!(captures!("(?=(ab))a(?!(c))", "ab"), Some(("a", "ab", None)));
}

#[test]
fn a_group_in_a_look_around_holds_its_last_pass() {
    assert_eq!(texts(&regex!("(?:(?=([a-z]))[a-z])+").captures("xyz").unwrap()), [Some("xyz"), Some("z")]);
}

#[test]
fn a_stream_has_the_groups_that_lie_in_its_match() {
    let (mut buffer, mut found) = ([0; 32], Vec::new());
    let mut stream = regex!("(?=(ab))a(?=(b))bc(?=(d))").match_stream(&mut buffer);
    stream.feed(b"abcd..", |event| {
        if let Event::Match(event) = event {
            found.extend(event.captures().iter().map(|group| group.map(|group| group.range())));
        }
    });
    assert_eq!(found, [Some(0..3), Some(0..2), Some(1..2), None]);
}

#[test]
fn a_shared_name_gives_the_group_that_took_part() {
    let date = regex!("(?<year>[0-9]{4})-(?<month>[0-9]{2})|(?<month>[0-9]{2})/(?<year>[0-9]{4})");
    assert_eq!(&date.captures("2026-12").unwrap()["month"], "12");
    assert_eq!(date.captures("11/2025").unwrap().name("year").unwrap().range(), 3..7);
    assert_eq!(date.replace_all("2026-12 11/2025", "$month.${year}"), "12.2026 11.2025");
    assert_eq!(regex_match!("=7", { "(?<n>[0-9])!|=(?<n>[0-9])" => n, _ => "" }), "7");

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})|(?<month>[0-9]{2})/(?<year>[0-9]{4})")]
    struct Date {
        year: u16,
        month: u8,
    }
    assert_eq!(["2026-12", "12/2026"].map(Date::parse), [const { Ok(Date { year: 2026, month: 12 }) }; 2]);
}

#[test]
fn a_backreference_repeats_its_group() {
    let quoted = regex!(r#"(['"])(.*?)\1"#).captures(r#"say "it's" twice"#).unwrap();
    assert_eq!(texts(&quoted), [Some(r#""it's""#), Some("\""), Some("it's")]);
    assert_eq!(regex!(r"<(?<tag>b|em)>[a-z]*</\k<tag>>").find("<b>x</em><em>y</em>").unwrap().start(), 9);
    assert!(regex!("(?i)(?P<word>ab|cd)-(?P=word)").is_full_match("aB-Ab"));
    assert!(!regex!(r"(?i:(ab|cd))-\1").is_match("aB-Ab"));
    assert!(!regex!(r"(a)?b\1").is_match("b"));
    assert_eq!(bytes::regex!(r"(?s-u)(.)\1").find(b"\xFE\xFF\xFF").unwrap().range(), 1..3);
}

#[test]
fn a_referenced_group_may_have_a_hundred_strings() {
    let twice = regex!(r"^([0-9]{2})-\1$");
    for (first, second) in
        (0..100).flat_map(|first| [first, (first + 10) % 100, 99 - first].map(|second| (first, second)))
    {
        assert_eq!(twice.is_match(&format!("{first:02}-{second:02}")), first == second);
    }
}

#[test]
fn the_derives_take_these_forms() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ", possessive = true)]
    enum Token<'h> {
        #[regex(r#"(?<quote>['"])(?<text>[a-z]*)\k<quote>"#)]
        Text { quote: char, text: &'h str },
        #[regex("[0-9]{1,2}+")]
        Number(u8),
    }
    let tokens = Vec::from_iter(Token::lex("'a' 123").map(|(token, _)| token.unwrap()));
    assert_eq!(tokens, [Token::Text { quote: '\'', text: "a" }, Token::Number(12), Token::Number(3)]);

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(possessive = true)]
    enum Line<'h> {
        #[regex("[a-z]*+s")]
        Never,
        #[regex("(?=([a-z]{2}))[a-z]++")]
        Initials(&'h str),
    }
    assert!(Line::parse("cats") == Ok(Line::Initials("ca")) && Line::parse("s") != Ok(Line::Never));
}
