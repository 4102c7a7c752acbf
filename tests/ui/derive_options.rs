use static_regex::{FromRegex, Lexer};

#[derive(FromRegex)]
#[regex("a", optimize = fast)]
struct BadValue;

#[derive(FromRegex)]
#[regex("a", optimize = size, optimize = speed)]
struct Twice;

#[derive(FromRegex)]
enum OnVariant {
    #[regex("a", optimize = size)]
    A,
}

#[derive(Lexer)]
#[lexer(optimize = size)]
#[lexer(optimize = size)]
enum TwiceInLexer {
    #[regex("a")]
    A,
}

fn main() {}
