//! Runs a lexer's plan in this process.

use std::rc::Rc;

use static_regex::__private::format::{Anchored, LookTokenizer, NarrowTokenizer, Outcome, Search, Tokenizer};
use static_regex::__private::{LinearMemory, TokenMemory, TokenRun, TokenTables};
use static_regex_compiler::format::coded::CodedDfa;
use static_regex_compiler::format::{self, DfaCode, Format, Loader};
use static_regex_compiler::{LexerPlan, LexerTables, Options, compile_lexer, parse_rules};

use super::longest_match::{self, Found};

pub fn load<T: Format>(table: &T) -> &'static T::Loaded {
    Box::leak(Box::new(table.load(&mut Loader::new(&mut |_| {}))))
}

/// Enough for any lexer that the tests draw.
pub type Ample = LinearMemory<1024, 1200>;

#[derive(Clone, Copy)]
pub enum Lexer {
    Wide(&'static Tokenizer, Option<&'static dyn Anchored>),
    Narrow(&'static NarrowTokenizer),
    Looking(&'static LookTokenizer),
}

impl Lexer {
    /// The rules must make a lexer.
    pub fn new(patterns: &[&str], options: &Options) -> Self {
        Self::load(&compile_lexer(&parse_rules(patterns, options).unwrap(), &[], options).unwrap())
    }

    pub fn load(plan: &LexerPlan) -> Self {
        match &plan.tables {
            LexerTables::Wide(tokenizer, code) => Self::wide(tokenizer, code.as_ref()),
            LexerTables::Narrow(tokenizer) => Self::Narrow(load(tokenizer)),
            LexerTables::Looking(tokenizer) => Self::Looking(load(tokenizer)),
        }
    }

    pub fn wide(tokenizer: &format::Tokenizer, code: Option<&CodedDfa>) -> Self {
        let code =
            code.map(|dfa| DfaCode { dfa: Rc::new(dfa.clone()), alphabet: tokenizer.alphabet.clone() });
        Self::Wide(load(tokenizer), code.map(|code| Loader::new(&mut |_| {}).coded(&code)))
    }

    /// The token at `at`, which lies within the text.
    pub fn token(self, run: &mut TokenRun<impl TokenMemory>, text: &str, at: usize) -> Found {
        fn plain(tables: &impl TokenTables) -> impl FnOnce(&[u8], usize, &mut [usize; 1]) -> Outcome {
            |text, at, rule| tables.plain_token(text, at, rule)
        }
        let text = text.as_bytes();
        let token = match self {
            Self::Wide(tables, Some(code)) => {
                run.token(tables, |text, at, rule| code.run(&mut Search::new(text), at, rule), text, at)
            }
            Self::Wide(tables, None) => run.token(tables, plain(tables), text, at),
            Self::Narrow(tables) => run.token(tables, plain(tables), text, at),
            Self::Looking(tables) => run.token(tables, plain(tables), text, at),
        };
        token.map(|token| (token.rule.0.into(), token.span.start..token.span.end)).unwrap()
    }

    /// As [`longest_match::tokens`], with the memory `M`.
    pub fn bumping<M: TokenMemory>(self, text: &str, bumped: impl Fn(&Found) -> usize) -> Vec<Found> {
        let mut run = TokenRun::<M>::NEW;
        longest_match::tokens(text, |at| self.token(&mut run, text, at), bumped)
    }

    pub fn tokens(self, text: &str) -> Vec<Found> {
        self.bumping::<Ample>(text, |_| 0)
    }
}

/// How many characters to pass after a token, as an action might.
pub fn some_bumps((_, range): &Found) -> usize {
    [0, 1, 0, 3, 0, 0, 2][range.start % 7]
}
