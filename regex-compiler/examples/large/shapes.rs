//! The ways in which a pattern can be large.

use static_regex_compiler::{self as compiler, Error, Formula, Options};

use Input::{Algebra, Lexer, Pattern, Set};

pub enum Input {
    Pattern(String),
    Set(Vec<String>),
    Lexer(Vec<String>),
    Algebra(Formula),
}

impl Input {
    pub fn compile(&self) -> Result<(), Error> {
        fn borrow(patterns: &[String]) -> Vec<&str> {
            patterns.iter().map(String::as_str).collect()
        }
        let options = Options::default();
        match self {
            Pattern(pattern) => compiler::compile(pattern, &options).map(drop),
            Set(members) => compiler::compile_set(&borrow(members), &options).map(drop),
            Lexer(rules) => compiler::compile_lexer(
                &compiler::parse_rules(&borrow(rules), &options)?,
                &borrow(rules),
                &options,
            )
            .map(drop),
            Algebra(formula) => compiler::compile_formula(formula, &options).map(drop),
        }
    }
}

/// A different character beyond ASCII for each index.
fn han(index: usize) -> char {
    ('一'..=char::MAX).nth(index).expect("no shape has a million distinct characters")
}

/// A different word of letters for each index, in no order.
fn word(index: usize) -> String {
    let number = index as u64 * 2_654_435_761;
    (0..7).map(|place| char::from(b'a' + (number / 26u64.pow(place) % 26) as u8)).collect()
}

fn list(count: usize, item: fn(usize) -> String) -> Vec<String> {
    (0..count).map(item).collect()
}

fn sequence(count: usize, item: fn(usize) -> String) -> Input {
    Pattern(list(count, item).concat())
}

fn choice(count: usize, item: fn(usize) -> String) -> Input {
    Pattern(list(count, item).join("|"))
}

fn operands(count: usize, item: fn(usize) -> String) -> Vec<Formula> {
    (0..count).map(item).map(Formula::Pattern).collect()
}

/// A name, the usual count, and the input of a given count.
type Shape = (&'static str, usize, fn(usize) -> Input);

pub const SHAPES: &[Shape] = &[
    ("negated-classes", 20_000, |n| sequence(n, |i| format!("[^{}]", han(i)))),
    ("word-classes", 2 << 20, |n| Pattern(r"\w".repeat(n))),
    ("folded-classes", 20_000, |n| Pattern(format!("(?i){}", r"[\pL\pN]".repeat(n)))),
    ("look-aheads", 1000, |n| sequence(n, |i| format!("(?!.*{}.{{14}}zw)", &word(i)[..3]))),
    ("look-behinds", 1000, |n| choice(n, |i| format!("(?<={}.{{14}}z.*)a", word(i)))),
    ("short-look-arounds", 500, |n| choice(n, |i| format!(r"(?<!{}){}(?=\w\d)", word(i), word(i + 1)))),
    ("counted-look-ahead", 100_000, |n| Pattern(format!("(?:(?!ab).){{{n}}}"))),
    ("nested-look-arounds", 80, |n| Pattern(format!("{}{}", "(?=a.*(?<!b".repeat(n / 2), ")".repeat(n)))),
    ("look-aheads-after-text", 1000, |n| Pattern("abcdefgh".repeat(20_000) + &"(?!ab)c".repeat(n))),
    ("distinct-large-classes", 20_000, |n| sequence(n, |i| format!(r"[\w--{}]", han(i)))),
    ("distinct-folded-classes", 20_000, |n| sequence(n, |i| format!(r"(?i:[\pL{}])", han(i)))),
    ("distinct-folded-ranges", 20_000, |n| sequence(n, |i| format!("(?i:[a-{}])", han(i + 500_000)))),
    ("one-class-of-many", 500_000, |n| Pattern(format!("[{}]", list(n, |i| han(2 * i).into()).concat()))),
    ("one-class-of-classes", 100_000, |n| Pattern(format!("[{}]", r"\w\d".repeat(n)))),
    ("choice-of-classes", 20_000, |n| choice(n, |i| format!("[{}{}]", han(4 * i), han(4 * i + 2)))),
    ("spelled-word-classes", 5000, |n| Pattern(list(300, |i| han(i).into()).concat() + &r"\w".repeat(n))),
    ("too-many-to-spell", 4000, |n| sequence(n, |i| format!(r"[\w--{}]", han(i)))),
    ("most-word-classes", 1_500_000, |n| Pattern(r"\w".repeat(n))),
    ("literal", 4 << 20, |n| Pattern("a".repeat(n))),
    ("folded-literal", 1 << 20, |n| Pattern(format!("(?i){}", "k".repeat(n)))),
    ("dots", 1 << 20, |n| Pattern(".".repeat(n))),
    ("boundaries", 100_000, |n| Pattern(r"\b".repeat(n))),
    ("optionals", 100_000, |n| Pattern("a?".repeat(n))),
    ("stars", 100_000, |n| sequence(n, |i| format!("{}*", &word(i)[..1]))),
    ("words", 400_000, |n| choice(n, word)),
    ("choice-of-gaps", 50_000, |n| choice(n, |i| format!(r"\b{}\s+\w*{}", word(i), word(i + 1)))),
    ("choice-of-characters", 100_000, |n| choice(n, |i| format!("{}{}", han(i), han(i / 2)))),
    ("looks-at-characters", 1000, |n| sequence(n, |i| format!(r"(?!{})\w", han(i)))),
    ("empty-loops", 50_000, |n| Pattern("(?:a*|b)*".repeat(n))),
    ("groups", 65_000, |n| Pattern("(a)".repeat(n))),
    ("named-groups", 65_000, |n| choice(n, |i| format!("(?<{0}>{0})", word(i)))),
    ("nesting", 120, |n| Pattern(format!("{}a{}", "(b".repeat(n / 2), ")*".repeat(n / 2)))),
    ("count", 500_000, |n| Pattern(format!(r"\w{{{n}}}"))),
    ("open-count", 250_000, |n| Pattern(format!(r"a.{{0,{n}}}b"))),
    ("set-of-words", 50_000, |n| Set(list(n, word))),
    ("set-of-too-many", 1_000_000, |n| Set(list(n, word))),
    ("set-of-classes", 10_000, |n| Set(list(n, |i| format!(r"(?i){}[\pL\pN]+\w", word(i))))),
    ("set-of-gaps", 5000, |n| Set(list(n, |i| format!("{}.*a.{{14}}b", word(i))))),
    ("set-of-look-aheads", 1000, |n| Set(list(n, |i| format!("{}(?!.*xy.{{14}}zw)", word(i))))),
    ("lexer-of-words", 5000, |n| Lexer(list(n, word))),
    ("lexer-of-classes", 2000, |n| Lexer(list(n, |i| format!(r"{}\w+", word(i))))),
    ("lexer-of-look-aheads", 1000, |n| Lexer(list(n, |i| format!("a(?!.*{}.{{14}}zw)", &word(i)[..3])))),
    ("lexer-of-groups", 20_000, |n| Lexer(vec!["(a)".repeat(n)])),
    ("union", 2000, |n| Algebra(Formula::Or(operands(n, word)))),
    ("intersection", 200, |n| {
        Algebra(Formula::And(operands(n, |i| format!("[a-z]*a[a-z]{{11}}|{}", word(i)))))
    }),
];
