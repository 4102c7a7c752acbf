//! 12 kinds of token, by a `Lexer`.

#![no_std]
#![no_main]

use static_regex::Lexer;
#[derive(Lexer)]
#[lexer(skip = r"[ \t]+|#[ -~]*")]
enum T<'h> {
    #[regex("set")]
    Set,
    #[regex("get")]
    Get,
    #[regex("poke")]
    Poke,
    #[regex("reset")]
    Reset,
    #[regex("send")]
    Send,
    #[regex("help")]
    Help,
    #[regex(";|\n")]
    End,
    #[regex("--([a-z]+)")]
    Flag(&'h str),
    #[regex("([a-z_][a-z0-9_]*)")]
    Name(&'h str),
    #[regex(r#""([ !#-~]*)""#)]
    Text(&'h str),
    #[regex("0x([0-9a-fA-F]+)")]
    Hex(#[regex(radix = 16)] u32),
    #[regex("(-?[0-9]+)")]
    Int(i32),
}

driver::job!(|s| for (t, _) in T::lex(core::hint::black_box(driver::SHELL)) {
    match t {
        Ok(T::Set) => s.tag(0),
        Ok(T::Get) => s.tag(1),
        Ok(T::Poke) => s.tag(2),
        Ok(T::Reset) => s.tag(3),
        Ok(T::Send) => s.tag(4),
        Ok(T::Help) => s.tag(5),
        Ok(T::End) => s.tag(6),
        Ok(T::Flag(x)) => {
            s.tag(7);
            s.s(x.as_bytes())
        }
        Ok(T::Name(x)) => {
            s.tag(8);
            s.s(x.as_bytes())
        }
        Ok(T::Text(x)) => {
            s.tag(9);
            s.s(x.as_bytes())
        }
        Ok(T::Hex(x)) => s.tag(x),
        Ok(T::Int(x)) => s.tag(x as u32),
        Err(_) => s.tag(99),
    }
});
