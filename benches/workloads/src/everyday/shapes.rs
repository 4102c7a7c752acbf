//! Draws short patterns in the shapes that programs commonly have.

use crate::Random;

/// Some are in the generated texts and most are not, as most real searches find nothing.
const WORDS: &str = "error|warn|user|host|port|name|version|path|file|cache|queue|orders|session|token|\
    include|import|class|return|title|status|time|level|build|target|config|index|search|deploy|root|\
    mail|content|length|begin|select|table|width|color|release|branch|commit|timeout|London";
const EXTENSIONS: &str = "rs|toml|json|ya?ml|jpe?g|png|txt|log|html?|css|gz|md|lock";
const SEPARATORS: [&str; 10] = [r"\s+", " ", ":", r":\s*", r"\s*=\s*", ",", "-", "/", r"\.", "_"];
const FIELDS: [&str; 16] = [
    r"\w+",
    r"\w+",
    r"\d+",
    r"\d+",
    r"\S+",
    r"\d{2}",
    r"\d{4}",
    r"\d{1,3}",
    "[a-z]+",
    "[A-Z]+",
    "[0-9]+",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[0-9a-f]+",
    r"[\w.-]+",
    "[^ ]+",
    ".+?",
];
const CLASSES: [&str; 8] = ["a-z", "A-Z", "0-9", "a-zA-Z", "a-z0-9", "A-Za-z0-9", "0-9a-fA-F", r"\w"];
const MARKS: [&str; 10] = ["_", r"\-", ".", "/", ":", ",", ";", "+", "#", "@"];
/// An opening, a class for what is inside, and the closing.
const BRACKETS: [[&str; 3]; 7] = [
    ["\"", "[^\"]", "\""],
    ["'", "[^']", "'"],
    [r"\[", r"[^\]]", r"\]"],
    [r"\(", "[^)]", r"\)"],
    ["<", "[^>]", ">"],
    [r"\$\{", "[^}]", r"\}"],
    ["%", r"\w", "%"],
];

/// Taken in turn, so that any few dozen patterns have the same mix. A shape that is listed twice is twice as common.
const SHAPES: [fn(&mut Random) -> String; 13] = [
    line_parser,
    keyword,
    validator,
    literal_with_run,
    alternation,
    trim,
    bracketed,
    line_parser,
    numbers,
    class_run,
    literal_with_run,
    validator,
    file_name,
];

/// One pattern, of any shape.
pub fn pattern(random: &mut Random) -> String {
    random.choose(&SHAPES)(random)
}

/// `count` different patterns. With one seed, a shorter list is the start of a longer one.
pub fn patterns(seed: u64, count: usize) -> Vec<String> {
    let mut random = Random::seeded(seed);
    let mut patterns = Vec::new();
    for shape in SHAPES.iter().cycle() {
        if patterns.len() == count {
            break;
        }
        let pattern = shape(&mut random);
        if !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
    }
    patterns
}

/// `^(\w+):\s*(\d+)(?: (.*))?$`
fn line_parser(random: &mut Random) -> String {
    let mut pattern = match random.below(4) {
        0 => format!(r"^{}\s+", random.pick(WORDS)),
        1 => r"^\s*".to_owned(),
        _ => "^".to_owned(),
    };
    let named = random.one_in(3);
    for index in 0..random.between(2, 4) {
        if index > 0 {
            pattern += *random.choose(&SEPARATORS);
        }
        let name = if named { format!("?P<{}{index}>", random.pick(WORDS)) } else { String::new() };
        pattern += &format!("({name}{})", random.choose(&FIELDS));
    }
    pattern + random.pick(r"$|$||\s*$| (.*)$|(?: (.*))?$")
}

/// `(?i)\bselect\b`
fn keyword(random: &mut Random) -> String {
    let (flags, word) = (random.pick("|(?i)"), random.pick(WORDS));
    match random.below(5) {
        0 => format!("{flags}{word}"),
        1 => format!("{flags}^{word}"),
        2 => format!(r"{flags}\b{word}\b"),
        3 => format!("{flags}^{word}s?$"),
        _ => format!(r"{flags}{word}\s+{}", random.pick(WORDS)),
    }
}

/// `^[a-z][a-z0-9_]*$`
fn validator(random: &mut Random) -> String {
    let (first, rest) = (*random.choose(&CLASSES), class(random));
    match random.below(4) {
        0 => format!("^[{rest}]+$"),
        1 => format!("^[{first}][{rest}]*$"),
        2 => format!("^[{rest}]{{{},{}}}$", random.between(1, 4), random.pick("8|16|20|32|64")),
        _ => format!("^[{first}]+(?:{}[{first}]+)*$", random.choose(&SEPARATORS)),
    }
}

/// `port\s*=\s*(\d+)`
fn literal_with_run(random: &mut Random) -> String {
    let (flags, word) = (random.pick("|||(?i)"), random.pick(WORDS));
    let (separator, field) = (random.choose(&SEPARATORS), random.choose(&FIELDS));
    match random.below(4) {
        0 => format!("{flags}{word}{separator}{field}"),
        1 => format!("{flags}({field}){separator}{word}"),
        _ => format!("{flags}{word}{separator}({field})"),
    }
}

/// `\b(?:import|class)\b`
fn alternation(random: &mut Random) -> String {
    let words = some_of(random, WORDS, 6);
    match random.below(4) {
        0 => words,
        1 => format!(r"\b(?:{words})\b"),
        2 => format!("(?i)^({words})$"),
        _ => format!(r"^\s*({words})\s+(\w+)"),
    }
}

/// `^\s+|\s+$`
fn trim(random: &mut Random) -> String {
    let blank = match random.below(3) {
        0 => format!(r"[\s{}]", random.choose(&MARKS)),
        _ => random.pick(r"\s|\s|[ \t]|[\r\n]|/|0").to_owned(),
    };
    match random.below(5) {
        0 => format!("^{blank}+|{blank}+$"),
        1 => format!("^{blank}+"),
        2 => format!("{blank}+$"),
        3 => format!("{blank}{{2,}}"),
        _ => format!("{blank}+"),
    }
}

/// `title="([^"]*)"`
fn bracketed(random: &mut Random) -> String {
    let [open, inside, close] = random.choose(&BRACKETS);
    let before =
        if random.one_in(2) { random.pick(WORDS).to_owned() + random.pick(r"=|\s*") } else { String::new() };
    if random.one_in(4) {
        return format!("{before}{open}(.*?){close}");
    }
    format!("{before}{open}({inside}{}){close}", random.pick("*|+"))
}

/// `(\d{4})-(\d{2})-(\d{2})`
fn numbers(random: &mut Random) -> String {
    let (digit, grouped) = (random.pick(r"\d|\d|[0-9]"), random.one_in(2));
    let parts = Vec::from_iter((0..random.between(2, 4)).map(|_| {
        let number = format!("{digit}{}", random.pick("+|+|{2}|{2}|{4}|{1,3}"));
        if grouped { format!("({number})") } else { number }
    }));
    let [before, after] = random.choose(&[["", ""], ["^", "$"], [r"\b", r"\b"], ["^v?", ""]]);
    format!("{before}{}{after}", parts.join(random.pick(r"\.|-|:|/")))
}

/// `[^a-z0-9_]+`
fn class_run(random: &mut Random) -> String {
    match random.below(4) {
        0 => format!("([{}])([{}])", random.choose(&CLASSES), random.pick("A-Z|0-9|_")),
        1 => format!("[{}]+", class(random)),
        _ => format!("[^{}]{}", class(random), random.pick("|+")),
    }
}

/// `(?i)\.(png|jpe?g)$`
fn file_name(random: &mut Random) -> String {
    format!(r"{}\.({})$", random.pick(r"|(?i)|^(.+)|([^/]+)"), some_of(random, EXTENSIONS, 3))
}

/// The inside of a class of letters or digits, with up to two marks.
fn class(random: &mut Random) -> String {
    let mut marks = MARKS;
    random.shuffle(&mut marks);
    format!("{}{}", random.choose(&CLASSES), marks[..random.below(3)].concat())
}

/// From two to `most` of the `|`-separated `choices`, as alternatives.
fn some_of(random: &mut Random, choices: &str, most: usize) -> String {
    let mut choices = Vec::from_iter(choices.split('|'));
    random.shuffle(&mut choices);
    choices[..random.between(2, most)].join("|")
}

#[cfg(test)]
mod tests {
    use super::patterns;

    #[test]
    fn every_pattern_parses() {
        for pattern in (0..10).flat_map(|seed| patterns(seed, 300)) {
            assert!(regex_syntax::parse(&pattern).is_ok(), "{pattern}");
        }
    }
}
