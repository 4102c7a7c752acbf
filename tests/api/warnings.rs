//! Which patterns get a warning, and that it changes no match. `tests/ui` has the words.

use static_regex::{Lexer, regex};
use static_regex_compiler::syntax::{LookAround, misreadings};
use static_regex_compiler::{Options, Text, WarningKind, parse_rules, tokens_that_run_on};

fn kinds(pattern: &str) -> Vec<WarningKind> {
    misreadings(&[pattern], LookAround::Allowed, None).iter().map(|warning| warning.kind).collect()
}

/// The offset of the lazy repeat that is blamed.
fn runs_on(pattern: &str) -> Option<usize> {
    tokens_that_run_on(&[pattern], &parse_rules(&[pattern], &Options::default()).unwrap(), Text::Str.into())
        .first()?
        .report
        .offset()
}

#[test]
fn a_repeat_followed_by_a_plus_has_one_warning() {
    for pattern in ["a++", "a*+b?+", "a{2}+", "a+++", "a++?", "(?=a++)", "(?x)a+ +", "(?x)a{2} # two\n+"] {
        assert_eq!(kinds(pattern), [WarningKind::RepeatOfRepeat], "{pattern}");
    }
    for pattern in ["(?:a+)+", r"\++", "[++]", r"\p{L}+", r"\x{41}+", "a+ +", "a+*", "(?x)a # b++"] {
        assert_eq!(kinds(pattern), [], "{pattern}");
    }
}

#[test]
fn the_crlf_flag_has_a_warning_only_at_the_end_of_a_branch() {
    for pattern in ["a(?R)", "(a|(?R))", "((?R)|a)", "(?=a(?R))", "(?x)a (?R) | b(?R)"] {
        assert_eq!(kinds(pattern), [WarningKind::IdleCrlfFlag], "{pattern}");
    }
    for pattern in ["(?R)^a", "a(?R)$", "(?R:a)", "a(?mR)", "a(?-R)", "[(?R)]", r"(\?R)"] {
        assert_eq!(kinds(pattern), [], "{pattern}");
    }
}

#[test]
fn the_lazy_repeat_that_lets_a_token_run_on_is_blamed() {
    let cases = [
        (r"/\*.*?\*/", 4),
        ("a+?", 1),
        ("ab??", 2),
        ("a{2,3}?", 1),
        ("(?U)<.*>", 6),
        ("a*?b.*?c", 5),
        (r"a.*?\b", 2),
        ("(?m)#(?s:.)*?$", 11),
        ("<.*?(?=-->)", 2),
        ("(?<!ab)<.*?>", 9),
    ];
    for (pattern, offset) in cases {
        assert_eq!(runs_on(pattern), Some(offset), "{pattern}");
    }
}

#[test]
fn a_lazy_repeat_that_has_one_way_to_end_has_no_warning() {
    let patterns = [
        "'[^']*?'",
        r"#.*?\n",
        "(?m)#.*?$",
        r"\w+?\b",
        "a{2}?",
        "a+?a*",
        "(?U)<.*?>",
        "(?U:a)<.*>",
        "'[^']*?'|=|==",
        "<(?:(?!-->).)*?-->",
        "<[^-]*?(?=-->)",
    ];
    for pattern in patterns {
        assert_eq!(runs_on(pattern), None, "{pattern}");
    }
}

#[test]
#[expect(deprecated)]
fn a_warning_changes_no_match() {
    assert_eq!(regex!("[0-9]{1,3}+").find("12345").unwrap().as_str(), "12345");
    assert_eq!(regex!(r"\((?:[^()]|(?R))*\)").find("(a(b))").unwrap().as_str(), "(b)");

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("<.*?>")]
        Tag,
    }
    assert!(Token::lex("<a><b>").eq([(Ok(Token::Tag), 0..6)]));
}

#[test]
fn the_advised_tokens_end_where_the_lazy_repeats_would() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'h> {
        #[regex(r#"("[^"\n]*")"#)]
        Quoted(&'h str),
        #[regex(r"(/\*[^*]*\*+(?:[^*/][^*]*\*+)*/)")]
        Comment(&'h str),
        #[regex("(<(?:(?!END).)*END)")]
        Block(&'h str),
    }
    let text = "\"a\" \"\" /* *\n**/ /**/ <ENEND <END";
    let lazy = regex!(r#"".*?"|(?s:/\*.*?\*/)|<.*?END"#).find_iter(text).map(|found| found.range());
    assert!(Token::lex(text).map(|(_, range)| range).eq(lazy));
}
