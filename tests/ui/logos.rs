use static_regex::Lexer;

#[derive(Lexer)]
enum Closure {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
}

#[derive(Lexer)]
enum ClosureAsAction {
    #[regex("[0-9]+", action = |scan| None)]
    Number(u8),
}

#[derive(Lexer)]
enum Function {
    #[token("/*", callbacks::comment)]
    Comment,
}

#[derive(Lexer)]
enum Callback {
    #[token("/*", callback = comment)]
    Comment,
}

#[derive(Lexer)]
enum Skip {
    #[regex(" +", logos::skip)]
    Space,
}

#[derive(Lexer)]
#[logos(skip r" +")]
enum Attribute {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(skip r" +")]
enum SkipWithoutSign {
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum Priority {
    #[regex("[a-z]", priority = 3)]
    Letter,
}

#[derive(Lexer)]
#[lexer(extras = u32)]
enum Extras {
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum Case {
    #[token("select", ignore(case))]
    Select,
}

fn main() {}
