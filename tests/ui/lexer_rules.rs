use static_regex::Lexer;

#[derive(Lexer)]
enum Empty {
    #[regex("[0-9]*")]
    Number,
}

#[derive(Lexer)]
#[lexer(skip = " *")]
enum EmptySkip {
    #[regex("a")]
    A,
}

#[derive(Lexer)]
enum Shadowed {
    #[regex("[a-z]+")]
    Name,
    #[regex("let")]
    Let,
}

#[derive(Lexer)]
enum Outrun {
    #[regex(r"a\B")]
    Prefix,
    #[regex(r"a\w")]
    Pair,
}

#[derive(Lexer)]
enum Impossible {
    #[regex("a^b")]
    Never,
}

#[derive(Lexer)]
enum TooLarge {
    #[regex("[ab]*a[ab]{30}")]
    Window,
}

fn main() {
    let _ = Shadowed::lex("let").count();
}
