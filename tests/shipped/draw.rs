//! The case of a seed. Seeds take the families of patterns in turn, so that a short run has some of each.

use static_regex_compiler::{Options, Text, check_arms, compile, compile_lexer, parse_rules};

use crate::backtracker::Node;
use crate::case::{Case, Kind, Origin, has_look_groups};
use crate::form_patterns::Forms;
use crate::program::grammars::ARM_GROUP;
use crate::random::Random;
use crate::{far_looks, look_patterns, rule_lists, texts};

const FAMILIES: u64 = 15;

/// The first of the families with forms of other engines.
const FORMS: u64 = 13;

/// One case in so many gets a megabyte. It shares no factor with the number of families, so each has its turn.
const MEGABYTE_EVERY: u64 = 11;

/// The longest text for a lexer whose oracle may take quadratic time.
const BRUTE_FORCE_BYTES: usize = 3000;

enum Patterns {
    Plain(Vec<String>),
    Looking(Vec<Node>),
}

pub fn case(seed: u64) -> Case {
    let random = &mut Random::new(seed);
    let mut text = random.pick(&[Text::Str, Text::Str, Text::Bytes]);
    let one = |pattern| (Kind::Regex, Patterns::Plain(vec![pattern]));
    let (kind, patterns) = match seed % FAMILIES {
        FORMS.. => (Kind::Regex, Patterns::Looking(vec![with_forms(random, seed)])),
        0 | 6 => one(rule_lists::members(random, text, 1, false).remove(0)),
        1 => one(random.overlapping_pattern()),
        7 if random.0.bool() => one(random.overlapping_pattern()),
        7 => one(random.overrunning_branches().join("|")),
        2 | 8 => one(nullable(random)),
        3 => (Kind::Regex, Patterns::Looking(vec![look_patterns::pattern(&mut random.0)])),
        4 | 9 | 10 => (Kind::Regex, Patterns::Looking(vec![far_looks::pattern(random)])),
        5 => (Kind::Set, members(random, text)),
        12 => (Kind::Arms, arms(random)),
        _ => (Kind::Lexer { skips: random.0.bool() }, lexer_rules(random)),
    };
    let (patterns, trees) = match patterns {
        Patterns::Plain(patterns) => (patterns, None),
        Patterns::Looking(trees) => (trees.iter().map(Node::to_string).collect(), Some(trees)),
    };
    let is_lexer = matches!(kind, Kind::Lexer { .. });
    // The oracles of trees know no empty match inside a character, which a pattern for bytes has.
    if is_lexer || kind == Kind::Arms || trees.iter().flatten().any(Node::can_be_empty) {
        text = Text::Str;
    }

    let mut lengths = vec![0, 1, 3, 8, 20, 50, 200, 1000, BRUTE_FORCE_BYTES];
    let is_bounded =
        |pattern: &String| regex_syntax::parse(pattern).unwrap().properties().maximum_len().is_some();
    if !is_lexer || trees.is_some() || patterns.iter().all(is_bounded) {
        lengths.extend([8000, if seed.is_multiple_of(MEGABYTE_EVERY) { 1 << 20 } else { 70_000 }]);
    }
    if seed % FAMILIES >= FORMS {
        lengths = vec![0, 1, 3, 5, 8, 12, 20, 40];
    }
    let joined = patterns.join("|").replace(&format!("?<{ARM_GROUP}>"), "");
    let dense = |random: &mut Random, len| match trees {
        Some(_) => look_patterns::text(&mut random.0, len).into_bytes(),
        None => random.text(&joined, text, len),
    };
    let input = |len| {
        let bytes = texts::changing(random, len, &dense);
        texts::input(random, bytes, trees.is_some())
    };
    let inputs = lengths.into_iter().map(input).collect();
    let pumped = match &trees {
        // An iteration reads such groups once for each match.
        Some(trees) if trees.iter().any(has_look_groups) => Vec::new(),
        Some(trees) => far_looks::pumped(random, trees).into(),
        None => (0..4).map(|_| random.pumped()).collect(),
    };
    Case { origin: Origin::Seed(seed), kind, text, patterns, trees, inputs, pumped }
}

/// Draws until a pattern is not refused.
fn with_forms(random: &mut Random, seed: u64) -> Node {
    let options = Options { possessive: Some(true), ..Options::default() };
    let mut trees = std::iter::repeat_with(|| Forms::of_seed(seed, false).pattern(&mut random.0));
    trees.find(|tree| compile(&tree.to_string(), &options).is_ok()).unwrap()
}

/// A pattern that matches the empty string, and so at nearly every offset.
fn nullable(random: &mut Random) -> String {
    const CLASSES: &[&str] =
        &["[a-z]", r"\pL", ".", r"\w", "[0-9]", "[ACGT]", "[а-я]", r"\s", "[^ ]", r"\p{Han}"];
    let item = |random: &mut Random| {
        let repeat = random.pick(&["*", "*", "?", "{0,3}", "{0,40}", "*?"]);
        match random.0.usize(..6) {
            0 => format!("({}){repeat}", rule_lists::token_rules(random, 1)[0]),
            1 => format!("({}{repeat})", random.pick(CLASSES)),
            _ => [random.pick(CLASSES), repeat].concat(),
        }
    };
    let items = Vec::from_iter((0..random.pick(&[1, 1, 2, 3])).map(|_| item(random)));
    items.join(random.pick(&["", "", "|"]))
}

fn trees(random: &mut Random) -> Vec<Node> {
    let count = random.0.usize(2..5);
    let tree = |_| match random.0.usize(..3) {
        0 => far_looks::pattern(random),
        1 => look_patterns::pattern(&mut random.0),
        _ => look_patterns::draw(&mut random.0, 2, look_patterns::CHARS.len(), &mut None),
    };
    (0..count).map(tree).collect()
}

fn members(random: &mut Random, text: Text) -> Patterns {
    if random.0.usize(..3) == 0 {
        return Patterns::Looking(trees(random));
    }
    let (len, literal) = random.pick(&[(2, false), (5, false), (3, true), (9, true), (30, true)]);
    Patterns::Plain(rule_lists::members(random, text, len, literal))
}

/// Patterns of which each can be taken. The first group of each has a name.
fn arms(random: &mut Random) -> Patterns {
    let (count, mut arms) = (random.pick(&[1, 3, 5, 14]), Vec::<String>::new());
    while arms.len() < count {
        let mut arm = rule_lists::token_rules(random, 1).remove(0);
        if let Some(open) =
            arm.match_indices('(').map(|(at, _)| at + 1).find(|&at| !arm[at..].starts_with('?'))
        {
            arm.insert_str(open, &format!("?<{ARM_GROUP}>"));
        }
        let patterns = Vec::from_iter(arms.iter().chain([&arm]).map(String::as_str));
        if check_arms(&patterns, &parse_rules(&patterns, &Options::default()).unwrap(), Text::Str).is_ok() {
            arms.push(arm);
        }
    }
    Patterns::Plain(arms)
}

/// Draws until the rules make a lexer: none may match the empty string or always lose, and their DFA must fit.
fn lexer_rules(random: &mut Random) -> Patterns {
    let looking = random.0.bool();
    loop {
        let (written, rules) = if looking {
            let trees = trees(random);
            (trees.iter().map(Node::to_string).collect(), Patterns::Looking(trees))
        } else {
            let count = random.0.usize(2..7);
            let rules = rule_lists::token_rules(random, count);
            (rules.clone(), Patterns::Plain(rules))
        };
        let written = Vec::from_iter(written.iter().map(String::as_str));
        // A lazy repeat means nothing where the longest match wins.
        let is_lazy = |rule: &&str| ["*?", "+?", "??", "}?"].iter().any(|lazy| rule.contains(lazy));
        let builds = |written: &[&str]| {
            let (options, names) = (&Options::default(), vec![""; written.len()]);
            parse_rules(written, options).is_ok_and(|rules| compile_lexer(&rules, &names, options).is_ok())
        };
        // The first rule is also a lexer by itself, to morph into.
        if !written.iter().any(is_lazy) && builds(&written) && builds(&written[..1]) {
            return rules;
        }
    }
}
