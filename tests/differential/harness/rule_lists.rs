//! Seeded lists of patterns: the members of a set, and the rules of a lexer.

use static_regex_compiler::Text;

use super::random::Random;

/// With `literal`, most members have a literal of a few bytes somewhere, and some a gap beside it.
pub fn members(random: &mut Random, text: Text, len: usize, literal: bool) -> Vec<String> {
    let valid = |pattern: &String| {
        regex_syntax::ParserBuilder::new().utf8(text == Text::Str).build().parse(pattern).is_ok()
    };
    let member = || {
        let word = |random: &mut Random| {
            String::from_iter(
                (0..random.0.usize(3..11)).map(|_| random.pick(&['q', 'x', 'Q', 'k', '0', '_', 'я'])),
            )
        };
        let (a, b, pattern) = (word(random), word(random), random.pattern(text));
        let gap = random.pick(&["", "", ".*", ".{0,20}", r"\b", r"\w+", "(?s:.){2,9}?"]);
        match if literal { random.0.usize(..9) } else { 9 } {
            0 => format!("{a}{gap}{pattern}"),
            1 => format!("{pattern}{gap}{a}"),
            2 => format!("{gap}(?i:{a}){gap}"),
            3 => format!("({a}|{b}){gap}c"),
            4 => format!("^{gap}{a}|{b}{gap}$"),
            5..9 => format!("{a}{gap}{b}"),
            _ => pattern,
        }
    };
    std::iter::repeat_with(member).filter(valid).take(len).collect()
}

/// Patterns that cannot match the empty string.
pub fn token_rules(random: &mut Random, count: usize) -> Vec<String> {
    let drawn = std::iter::repeat_with(|| {
        let pattern = random.pattern(Text::Str);
        // Few tokens would match with the anchors that many patterns have.
        if random.0.usize(..8) == 0 { pattern } else { pattern.trim_matches(['^', '$']).to_owned() }
    });
    let fits = |pattern: &String| {
        pattern.len() < 60 && regex_syntax::parse(pattern).unwrap().properties().minimum_len() > Some(0)
    };
    drawn.filter(fits).take(count).collect()
}
