//! Seeded text that looks like Rust source.

use bench_workloads::Random;

/// In a line, `N` stands for a name, `T` for a type, `E` for an expression and `W` for some words.
const LINES: &[&str] = &[
    "let N = E;",
    "let mut N: T = E;",
    "N.N(E, E);",
    "if E == E && !N {",
    "for N in E..E {",
    "while let T(N) = E {",
    "match E {",
    "T::T { N, .. } => E,",
    "pub fn N(&self, N: &'a T) -> T<T> {",
    "impl<'a> T for T<'a> {",
    "use N::N::{T, T};",
    "return E;",
    "#[N(T, T)]",
    "/// W.",
    "// W",
    "} else {",
    "}",
    "}",
    "",
];
const EXPRESSIONS: &[&str] =
    &["N", "N", "self.N", "N.N()", "N(E)?", "&N[E]", "E + E", "T::N(E)", "|N| E", "0", "128", "'x'", "\"W\""];
const WORDS: &[&str] = &[
    "at",
    "text",
    "len",
    "state",
    "index",
    "next",
    "start",
    "end",
    "value",
    "format",
    "letters",
    "matches",
    "iter",
    "map",
    "of",
    "the",
    "is",
    "table",
    "bytes",
    "count",
    "first",
    "result",
    "insert",
    "structure",
];
const TYPES: &[&str] =
    &["Option", "Vec", "Self", "Some", "usize", "u8", "Result", "Table", "StateId", "Error"];

/// At least `len` bytes.
pub fn generate(len: usize) -> String {
    let (mut random, mut text) = (Random::seeded(1), String::new());
    while text.len() < len {
        text += &"    ".repeat(random.below(4));
        let line = *random.choose(LINES);
        expand(line, &mut random, &mut text);
        text.push('\n');
    }
    text
}

fn expand(template: &str, random: &mut Random, text: &mut String) {
    let words = |random: &mut Random, count: usize| Vec::from_iter((0..count).map(|_| *random.choose(WORDS)));
    for symbol in template.chars() {
        match symbol {
            'N' | 'W' => {
                let (count, between) =
                    if symbol == 'N' { (1 + random.below(4) / 3, "_") } else { (random.between(2, 12), " ") };
                *text += &words(random, count).join(between);
            }
            'T' => *text += *random.choose(TYPES),
            'E' => expand(random.choose::<&str>(EXPRESSIONS), random, text),
            _ => text.push(symbol),
        }
    }
}
