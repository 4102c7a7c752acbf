use static_regex::{FromRegex, bytes};

#[derive(FromRegex)]
#[regex("(a)")]
struct BytesInStr<'h>(&'h [u8]);

fn length(text: &str) -> Result<usize, ()> {
    Ok(text.len())
}

#[derive(bytes::FromRegex)]
#[regex("(a)")]
struct TakesStr(#[regex(with = length)] usize);

#[derive(bytes::Lexer)]
enum Empty {
    #[regex(r"(?-u)\xFF*")]
    A,
}

fn main() {
    let _ = <Empty as bytes::Lexer>::lex(b"");
}
