use static_regex::Lexer;

#[derive(Lexer)]
#[regex("a")]
struct NoEnum;

#[derive(Lexer)]
#[lexer(ignore = " ")]
enum Unknown {
    #[regex("a")]
    A,
}

#[derive(Lexer)]
#[lexer(state = u8, state = u16)]
enum Twice {
    #[regex("a")]
    A,
}

#[derive(Lexer)]
enum OnVariant {
    #[regex("a")]
    #[lexer(skip = " ")]
    A,
}

#[derive(Lexer)]
#[lexer(skip = "(")]
enum BadSkip {
    #[regex("a")]
    A,
}

#[derive(Lexer)]
enum NoPattern {
    A,
}

#[derive(Lexer)]
#[token("a")]
enum TokenOnEnum {
    #[token("b")]
    B,
}

#[derive(Lexer)]
enum TwoInOne {
    #[token("a", "b")]
    A,
}

#[derive(Lexer)]
enum ByteString {
    #[token(b"a")]
    A,
}

#[derive(Lexer)]
enum Shadowed {
    #[regex("[a-z]")]
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum TwoActions {
    #[token("a", action = first, action = second)]
    A,
}

#[derive(Lexer)]
enum NoFunction {
    #[token("a", action = 1)]
    A,
}

#[derive(Lexer)]
#[lexer(state = 1)]
enum NoType {
    #[token("a")]
    A,
}

#[derive(static_regex::FromRegex)]
enum NoLexer {
    #[regex("a", action = first)]
    A,
}

#[derive(Lexer)]
#[lexer(state = u8)]
enum WrongState {
    #[token("a", action = stateless)]
    A,
}

fn stateless(_: &mut static_regex::Scan<'_>) -> Option<WrongState> {
    None
}

fn main() {}
