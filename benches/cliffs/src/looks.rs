//! Random patterns in the common idioms of look-around, in the syntax that PCRE2 shares.

use bench_workloads::Random;

use crate::corpus::Corpus;
use crate::pattern::escape;

/// `W` and `V` are words, `R` is a run, `C` a class and `S` a sign. The second of each pair has no look-around, and its
/// strings mostly hold a match.
const IDIOMS: [[&str; 2]; 16] = [
    ["(?<=WS)R", "WSR"],
    ["(R)(?=SW)", "RSW"],
    ["(?<=S)R(?=S)", "SRS"],
    ["(?<!C)W(?!C)", " W "],
    ["(?<!C)(R)S(R)(?!C)", " RSR "],
    ["W(?!SV)", "W"],
    ["(?<!VS)W", "W"],
    [r"\b(?!W\b|V\b)R", "R"],
    ["(?m)^(?=.*W)(?=.*V).*$", "W V"],
    ["(?m)^(?!.*W).*V", "V"],
    ["(?m)^(?!W)(R)S", "RS"],
    ["W((?:(?!V).)*)", "WRV"],
    ["(?<=W)(.*?)(?=V)", "WRV"],
    ["W(?![^S]*V)", "W"],
    [r"(?<!\\)S(R)", "SR"],
    ["(?<=C)(?=[A-Z])|S", "CS"],
];
const CLASSES: [&str; 7] = [r"\w", r"\d", "[a-z]", "[A-Za-z]", "[0-9a-f]", r"[\w.-]", r"\S"];

/// A pattern with words from `corpus`, and one without look-around from which to sample its texts.
pub fn draw(random: &mut Random, corpus: &Corpus) -> [String; 2] {
    let (first, second) = (escape(&corpus.word(random)), escape(&corpus.common_word(random)));
    let run = format!("{}{}", random.choose(&CLASSES), random.pick("+|+|{2,8}|{4}"));
    let (class, sign) = (*random.choose(&CLASSES), random.pick(r#"=|:|,|"|/|-| |\.|>"#));
    random.choose(&IDIOMS).map(|idiom| {
        let mut pattern = String::new();
        for character in idiom.chars() {
            match character {
                'W' => pattern += &first,
                'V' => pattern += &second,
                'R' => pattern += &run,
                'C' => pattern += class,
                'S' => pattern += sign,
                other => pattern.push(other),
            }
        }
        pattern
    })
}
