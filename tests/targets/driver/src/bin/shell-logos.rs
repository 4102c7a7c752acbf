//! The tokens, by `logos`.

#![no_std]
#![no_main]

use logos::Logos;
#[derive(Logos)]
#[logos(skip r"[ \t]+|#[ -~]*")]
enum T<'h> {
    #[token("set")]
    Set,
    #[token("get")]
    Get,
    #[token("poke")]
    Poke,
    #[token("reset")]
    Reset,
    #[token("send")]
    Send,
    #[token("help")]
    Help,
    #[regex(";|\n")]
    End,
    #[regex("--[a-z]+", |l| l.slice().get(2..))]
    Flag(&'h str),
    #[regex("[a-z_][a-z0-9_]*")]
    Name(&'h str),
    #[regex(r#""[ !#-~]*""#, |l| l.slice().get(1..l.slice().len() - 1))]
    Text(&'h str),
    #[regex("0x[0-9a-fA-F]+", |l| l.slice().get(2..).and_then(|digits| u32::from_str_radix(digits, 16).ok()))]
    Hex(u32),
    #[regex("-?[0-9]+", |l| l.slice().parse().ok())]
    Int(i32),
}

driver::job!(|s| for t in T::lexer(core::hint::black_box(driver::SHELL)) {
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
