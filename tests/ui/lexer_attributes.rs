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
#[lexer(skip = " ", skip = "#")]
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

fn main() {}
