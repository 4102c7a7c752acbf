//! Patterns made of pieces, word lists and files.

use static_regex::{FromRegex, Lexer, Regex, RegexSet, bytes, piece, regex, regex_set};

// A piece is an item, so it may come before those that it uses.
piece!(PAIR = concat!("(", WORD!(), ")=(", syntax::NUMBER!(), ")"));
use syntax::WORD;

mod syntax {
    static_regex::piece!(pub(crate) WORD = "[a-z]+");
    static_regex::piece!(
        /// Not in scope where `NUMBER` is used.
        DIGIT = "[0-9]"
    );
    static_regex::piece!(pub(super) NUMBER = concat!(DIGIT!(), '+'));
    static_regex::piece!(pub(crate) ANIMAL = any_of![include_lines!("../files/words.txt")]);
}

#[test]
fn a_piece_is_its_text_everywhere() {
    const TEXT: &str = PAIR!();
    static LINE: Regex = regex!(concat!("^", PAIR!(), "$"));
    let promoted: &'static Regex = &regex!(crate::composing::syntax::ANIMAL!());
    assert_eq!(TEXT, "([a-z]+)=([0-9]+)");
    assert_eq!(LINE.as_str(), concat!("^", PAIR!(), "$"));
    assert_eq!(promoted.as_str(), syntax::ANIMAL!());
    assert_eq!(regex_set![WORD!(), PAIR![], WORD! {}, optimize = size].patterns(), [WORD!(), TEXT, WORD!()]);
    assert!(bytes::regex!(WORD!()).is_match(b"\xFFa") && bytes::regex_set![WORD!()].is_match(b"a"));
    assert!(regex!(star(WORD!()) & !syntax::ANIMAL!()).is_full_match("dog"));
    static_regex::assert_disjoint!(WORD!(), syntax::NUMBER!());
    bytes::assert_subset!(any_of!["a", "bc"], WORD!());
}

#[test]
fn pieces_pass_through_macro_parameters() {
    macro_rules! define {
        ($visibility:vis $name:ident, $text:expr) => {
            piece!($visibility $name = $text);
        };
    }
    macro_rules! call {
        ($name:ident, $path:path, $call:expr, $list:expr) => {
            regex_set![$name!(), $path!(), concat!($call), $list]
        };
    }
    define!(LOCAL, concat!(WORD!(), "!"));
    let set = call!(LOCAL, syntax::NUMBER, WORD!(), include_lines!("../files/rules.txt"));
    assert_eq!(set.patterns(), ["[a-z]+!", "[0-9]+", "[a-z]+", "^a+$", "[0-9]"]);
}

#[test]
fn the_derives_take_pieces_and_files() {
    macro_rules! byte {
        () => {
            u8
        };
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(PAIR!(), crate = static_regex)]
    struct Pair<'h>(&'h str, byte!());

    #[derive(FromRegex)]
    #[regex(include_str!("../files/pair.regex"))]
    struct FromFile {
        value: u8,
    }

    #[derive(Lexer, FromRegex, Debug, PartialEq)]
    #[lexer(skip = concat!(any_of![" ", "."], "|", syntax::NUMBER!()))]
    enum Token<'h> {
        #[regex(syntax::ANIMAL!())]
        Animal,
        #[regex(concat!("(", WORD!(), ")"))]
        Word(&'h str),
    }
    assert_eq!(Pair::parse("a=1"), Ok(Pair("a", 1)));
    assert_eq!(FromFile::parse("a=7").unwrap().value, 7);
    assert!(Token::lex("c++ 12.dog").map(|token| token.0).eq([Ok(Token::Animal), Ok(Token::Word("dog"))]));
    assert_eq!(Token::parse("cat"), Ok(Token::Animal));
}

#[test]
fn hundreds_of_pieces_stay_within_the_recursion_limit() {
    macro_rules! many {
        ($($module:ident)*) => {
            $(mod $module { letters!(A B C D E F G H I J K L M N O P Q R S T); })*
            many!(@use $($module::A $module::B $module::C $module::D $module::E $module::F $module::G
                $module::H $module::I $module::J $module::K $module::L $module::M $module::N $module::O
                $module::P $module::Q $module::R $module::S $module::T)*);
        };
        (@use $($module:ident::$name:ident)*) => {
            piece!(ALL = concat!($($module::$name!()),*));
            #[derive(FromRegex)]
            #[regex(concat!($($module::$name!()),*))]
            struct All;
            let re: &'static Regex = &regex!(concat!($($module::$name!()),*));
            assert_eq!([re.as_str(), ALL!()], [concat!($($module::$name!()),*); 2]);
            assert!(All::parse(ALL!()).is_ok());
        };
    }
    macro_rules! letters {
        (A B C $($name:ident)*) => {
            static_regex::piece!(pub(super) A = "a");
            static_regex::piece!(pub(super) B = "b");
            static_regex::piece!(pub(super) C = "c");
            $(static_regex::piece!(pub(super) $name = "-");)*
        };
    }
    many!(a b c d e f g h i j k l m n o);
}

#[test]
fn words_are_taken_literally_and_the_longer_wins() {
    let re = regex!(concat!("(?xi)", any_of!["a", "A.b", "a", any_of!["x #\t\u{a0}y"], r"\+*?()|[]{}^$-&~"]));
    assert_eq!(re.captures_len(), 1);
    for word in ["a.b", "x #\t\u{a0}y", r"\+*?()|[]{}^$-&~"] {
        assert_eq!(re.find(word).unwrap().as_str(), word);
    }
    assert_eq!(re.find("a-b").unwrap().as_str(), "a");
    assert!(bytes::regex!(concat!("(?-u)", any_of!["é\u{a0}"])).is_full_match("é\u{a0}".as_bytes()));
    assert!(!regex!(any_of![]).is_match("ab") && !bytes::regex!(concat!("(?-u)", any_of![])).is_match(b"ab"));
    assert!(!regex!(any_of![include_lines!("../files/empty.txt")]).is_match(""));
}

#[test]
fn a_list_is_the_same_however_it_was_saved() {
    let windows = regex!(any_of![include_lines!("../files/words-windows.txt")]);
    assert_eq!(windows.as_str(), syntax::ANIMAL!());
    assert_eq!(windows.find("a caterpillar").unwrap().as_str(), "caterpillar");
    assert_eq!(regex!(include_lines!("../files/one-line.txt")).as_str(), "[0-9]+");
    assert_eq!(regex!(concat!("^", include_lines!("../files/one-line.txt"))).as_str(), "^[0-9]+");
}

#[test]
fn a_file_is_found_as_rust_finds_it() {
    static RULES: RegexSet = regex_set![include_lines!("../files/rules.txt"), "^x"];
    assert_eq!(RULES.patterns(), ["^a+$", "[0-9]", "^x"]);
    let relative: &'static Regex = &regex!(include_str!("../files/pair.regex"));
    let absolute = regex!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/pair.regex")));
    assert_eq!([relative.as_str(), absolute.as_str()], [include_str!("../files/pair.regex"); 2]);
}

#[test]
fn a_set_takes_an_array() {
    macro_rules! forward {
        ($patterns:expr) => {
            regex_set!($patterns)
        };
    }
    assert_eq!(regex_set!(["a", WORD!()]).patterns(), ["a", "[a-z]+"]);
    assert_eq!(bytes::regex_set!(&["a", "b",], optimize = size).patterns(), ["a", "b"]);
    assert_eq!(forward!(&[include_lines!("../files/rules.txt")]).len(), 2);
    assert!(regex_set!([]).is_empty());
}
