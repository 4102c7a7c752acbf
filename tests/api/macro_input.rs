//! Every way to write a macro's input, and every place to put its result.

use static_regex::{Engine, Regex, bytes, regex, regex_set};

#[test]
fn literals_are_read_as_rust_reads_them() {
    assert_eq!(regex!("\u{e9}\x41\t\\d").as_str(), "éA\t\\d");
    assert_eq!(regex!(r#""\d""#).as_str(), "\"\\d\"");
    let continued = regex!(
        "a\
         b"
    );
    assert_eq!(continued.as_str(), "ab");
}

#[test]
fn concat_gives_what_the_real_macro_gives() {
    macro_rules! compare {
        ($($argument:tt)*) => {
            assert_eq!(regex!(concat!($($argument)*)).as_str(), concat!($($argument)*))
        };
    }
    compare!();
    compare!("a", r"\d", 'é', '\n', true, false,);
    compare!("a{", 0x10, ",", 1_7u8, "}", -3, 2.50, -1.5f32);
    compare!(concat!("a", core::concat!["b"]), ::std::concat! {"c"});
}

#[test]
fn patterns_arrive_through_macro_parameters() {
    macro_rules! by_literal {
        ($p:literal, $n:literal) => {
            regex!(concat!($p, $n))
        };
    }
    macro_rules! by_expr {
        ($p:expr) => {
            (regex!($p), regex!(concat!("^", $p)), regex_set![$p, $p])
        };
    }
    macro_rules! by_tt {
        ($p:tt) => {
            by_expr!($p)
        };
    }
    assert_eq!(by_literal!("a", -1).as_str(), "a-1");
    assert_eq!(by_expr!(concat!("a", "b")).1.as_str(), "^ab");
    let (plain, anchored, set) = by_tt!("b+");
    assert!(plain.is_match("ab") && !anchored.is_match("ab") && set.matches("b").matched_all());
}

#[test]
fn options_arrive_through_macro_parameters() {
    macro_rules! by_parts {
        ($engine:expr, $name:ident, $bytes:literal) => {
            regex!("ab+", engine = $engine, $name = $bytes)
        };
    }
    macro_rules! whole {
        ($option:expr) => {
            (regex!("ab+", $option), regex_set!["ab+", $option])
        };
    }
    assert_eq!(by_parts!(thompson, max_table_bytes, 100_000).engine(), Engine::Thompson);
    let (re, set) = whole!(engine = glushkov);
    assert_eq!((re.engine(), set.len()), (Engine::Glushkov, 1));
}

#[test]
fn options_reach_the_compiler() {
    assert_eq!(regex!("ab+", engine = dfa).engine(), Engine::Dfa);
    assert_eq!(regex!("ab+", engine = reachable).engine(), Engine::Reachable);
    assert!(regex!("(AT|GA)((AG|AAA)*)", max_table_bytes = 0x200).table_bytes() <= 512);
    let size = regex!("(AT|GA)((AG|AAA)*)", optimize = size);
    let speed = regex!("(AT|GA)((AG|AAA)*)", optimize = speed);
    assert!(size.table_bytes() < speed.table_bytes());
}

#[test]
#[rustfmt::skip]
fn trailing_commas_are_allowed() {
    assert!(regex!("a",).is_match("a"));
    assert!(regex!(star("a",), optimize = size,).is_match("a"));
    assert_eq!(regex_set!["a", "b",].len(), 2);
    assert_eq!(bytes::regex_set!["a", optimize = size,].len(), 1);
    static_regex::assert_subset!("a", "a+",);
}

#[test]
fn the_result_is_a_constant() {
    const ONE: Regex = regex!("a+");
    static TABLE: [Regex; 2] = [ONE, regex!("b+")];
    fn promoted() -> &'static Regex {
        &regex!("c+")
    }
    fn generic<T: AsRef<str>>(text: T) -> bool {
        regex!("d+").is_match(text.as_ref())
    }
    const { assert!(ONE.const_is_match("baa") && !ONE.const_is_match("b")) };
    assert!(TABLE[1].is_match("b") && promoted().is_match("c") && generic("d"));
}
