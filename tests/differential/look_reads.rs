//! The bytes that patterns with look-around read, on texts where each look-around can read far.

use fastrand::Rng;
use static_regex::{__private as rt, Lexer as _};
use static_regex_compiler::{Options, compile_set};

use crate::harness::events::events;
use crate::harness::lexing::{Ample, Lexer, some_bumps};
use crate::harness::look_cases::compiled;
use crate::harness::read_bound::iteration_within_bound;

/// Deciding each look-around from its offset would read these texts about `len / 2` times.
#[test]
fn reads_are_bounded() {
    let cases = [
        (r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#, "a,\"b,\","),
        (r#"(,)(?![^x]*x)"#, ","),
        ("(?<=^a*)a", "a"),
        ("a(?!b.*$)", "ab"),
        (r"(?<=^.*=)\w+", "key=value; "),
        ("[^=]*(?= [^=]*=|$)", "a "),
        ("(?:(?!a*b)a)*c", "a"),
        ("a(?=a*(?<!^b*a*)c)", "a"),
        ("(?<=(?=.*$)^.*)é", "é"),
        // So would the prefilter's attempts, if each could read on to the end.
        ("foo(?=xy)[a-z ]*#|bar(?=xy)", "foo bar                                        "),
    ];
    for (pattern, unit) in cases {
        for (regex, len) in compiled(pattern).into_iter().flat_map(|regex| [(regex, 3000), (regex, 24_000)]) {
            let text = &unit.repeat(len / unit.len());
            let searches: [&dyn Fn() -> usize; 5] = [
                &|| regex.shortest_match(text).unwrap_or(0),
                &|| regex.is_match(text).into(),
                &|| regex.find_iter(text).count(),
                &|| regex.captures_iter(text).count(),
                &|| regex.match_ends(text).count(),
            ];
            for (index, search) in searches.iter().enumerate() {
                let before = rt::bytes_read();
                search();
                let read = rt::bytes_read() - before;
                assert!(read <= 64 * len, "search {index} of {pattern:?} read {read} of {len} bytes");
            }
        }
    }
}

/// Each search would read to the end of the text, and then report a short match.
#[test]
fn iterations_do_not_overrun() {
    for pattern in [
        ".*x(?!ab)|a",
        "(a*(?<=ab)c)|(a)",
        "(a)(.*(?=bc))?",
        "a.*b(?!xy)|aa",
        "(?:a(?=a*$))*b|(a)",
        "(a*(?=bc))?",
    ] {
        let text = "a".repeat(6000);
        for regex in compiled(pattern) {
            let context = &|| pattern.to_owned();
            iteration_within_bound(text.len(), context, || _ = regex.find_iter(&text).count());
            iteration_within_bound(text.len(), context, || _ = regex.captures_iter(&text).count());
        }
    }
}

/// Each scan would read to the end of its run of letters, and then give a token of one.
#[test]
fn lexers_do_not_overrun() {
    for long in ["a*x(?!ab)", "(?:a(?=a*x))*xb", "(?:aaa)*(?<=aa)xb"] {
        let (lexer, text) = (Lexer::new(&[long, "a"], &Options::default()), "a".repeat(6000) + "xab aaaxb");
        let mut lengths = Vec::new();
        iteration_within_bound(text.len(), &|| long.to_owned(), || {
            lengths.extend(lexer.tokens(&text).into_iter().map(|token| token.1.len()));
        });
        iteration_within_bound(text.len(), &|| format!("{long}, bumped"), || {
            _ = lexer.bumping::<Ample>(&text, some_bumps)
        });
        let (ones, last) = lengths.split_at(6004);
        assert!(ones.iter().all(|&len| len == 1), "{long}");
        assert_eq!(last, if long.ends_with("xb") { &[5][..] } else { &[4, 1] }, "{long}");
    }
}

/// Distinct look-arounds that hold everywhere in a run of `a`, which they can tell only at its edge.
fn far_looks(rng: &mut Rng, count: usize) -> String {
    let look = |index| match rng.usize(..4) {
        0 => format!("(?![ax]*x{index})"),
        1 => format!("(?<!x{index}[ax]*)"),
        2 => format!("(?=[ax]*(?:$|x{index}))"),
        _ => format!("(?<=(?:^|x{index})[ax]*)"),
    };
    (0..count).map(look).collect()
}

/// Holds each of `count` look-arounds to the bound of a whole iteration.
fn each_within_bound(count: usize, text: &str, context: &str, iterate: impl FnOnce() -> usize) {
    iteration_within_bound(count * text.len() / 4, &|| context.to_owned(), || {
        assert_eq!(iterate(), text.len(), "{context}");
    });
}

#[test]
fn iterators_keep_any_number_of_sweeps() {
    let text = &"a".repeat(3000);
    for (seed, count) in crate::seeds().zip([4, 12, 20]) {
        let pattern = far_looks(&mut Rng::with_seed(seed), count) + "(a)";
        for regex in compiled(&pattern) {
            each_within_bound(count, text, &pattern, || regex.find_iter(text).count());
            each_within_bound(count, text, &pattern, || regex.captures_iter(text).count());
            each_within_bound(count, text, &pattern, || regex.match_ends(text).count());
        }
    }
}

#[test]
fn naming_a_member_reads_no_further() {
    let text = &"a".repeat(3000);
    for seed in crate::seeds().take(4) {
        let looks = far_looks(&mut Rng::with_seed(seed), 2);
        let members = ["a*x(?=ab)", &format!("{looks}(?![ax]*$)a"), &format!("{looks}a"), "a"];
        let set = rt::regex_set::<4>(compile_set(&members, &Options::default()).unwrap().load());
        each_within_bound(4, text, &looks, || set.find_iter(text).filter(|found| found.0 == 2).count());
    }
}

#[test]
fn the_groups_of_a_streamed_match_read_no_further() {
    let text = &"a".repeat(3000);
    for seed in crate::seeds().take(4) {
        let pattern = far_looks(&mut Rng::with_seed(seed), 2) + "(a)(?:a*x)?";
        for regex in compiled(&pattern) {
            for size in [1, text.len()] {
                let matches = || events(&regex, text.as_bytes(), &[size], 4000).matches;
                each_within_bound(4, text, &pattern, || matches().len());
            }
        }
    }
}

#[test]
fn the_groups_of_a_token_read_no_further() {
    #[derive(Debug, static_regex::Lexer, PartialEq)]
    enum Token<'h> {
        #[regex("(b*)(b)(c?)(?=aa)")]
        Near(&'h str, &'h str, &'h str),
        #[regex("b*(a)c*(?![abc]*x)(?<!x[abc]*)")]
        Far(&'h str),
    }
    let text = &"a".repeat(3000);
    each_within_bound(4, text, "a lexer", || {
        Token::lex(text).filter(|token| token.0 == Ok(Token::Far("a"))).count()
    });
    let tokens = Token::lex("bbcaacc").map(|token| token.0.unwrap());
    assert_eq!(Vec::from_iter(tokens), [Token::Near("b", "b", "c"), Token::Far("a"), Token::Far("a")]);
}
