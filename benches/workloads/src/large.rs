//! The suite of large patterns. They are generated, and take some of their words from the texts that they
//! search, so that they match.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::Group::{Extract, ExtractAll, ExtractEach, Scan, Validate};
use crate::{Error, Group, Random, Source, Workload, long_words};

/// Words come from this much of the start of a text.
const SAMPLE_BYTES: usize = 300_000;
const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";

/// A name, a group, the generator of the text, and a pattern.
type Row = (&'static str, Group, &'static str, String);

pub fn workloads() -> Result<Vec<Workload>, Error> {
    let random = &mut Random::fixed();
    let rows = [word_lists(random)?, rules(random), classes(), groups(random)?].concat();
    let workload = |(name, group, text, pattern): Row| {
        Ok(Workload {
            name: name.into(),
            group,
            patterns: vec![pattern],
            source: Source::generator(text)?,
            shuffle: false,
            without: Vec::new(),
        })
    };
    rows.into_iter().map(workload).collect()
}

fn word_lists(random: &mut Random) -> Result<Vec<Row>, Error> {
    let english = words_of(random, "english", 6..=20)?;
    let russian = words_of(random, "russian", 5..=20)?;
    let mut coined = Vec::from_iter(long_words(100_000).into_iter().map(|word| word.replace('\'', "")));
    random.shuffle(&mut coined);
    let mut traces = words_of(random, "app-log", 12..=12)?;
    traces.truncate(200);
    traces.extend((200..5000).map(|_| random.hex(12)));
    random.shuffle(&mut traces);
    Ok(vec![
        ("words/3000", Scan, "english", english[..3000].join("|")),
        ("words/800-casei", Scan, "english", format!(r"(?i)\b(?:{})\b", english[..800].join("|"))),
        ("words/100000", Scan, "english", format!(r"\b(?:{})\b", coined.join("|"))),
        // Without `\b`, which outside ASCII makes `regex` take ten seconds a pass and would flatter the mean.
        ("words/1500-ru-casei", Scan, "russian", format!("(?i){}", russian[..1500].join("|"))),
        ("words/10000-zh", Scan, "chinese", chinese_phrases(random, 10_000)?.join("|")),
        ("words/5000-ids", Scan, "app-log", format!(r"\b(?:{})\b", traces.join("|"))),
        ("words/1000-in-lines", Validate, "english", english[1000..2000].join("|")),
    ])
}

fn rules(random: &mut Random) -> Vec<Row> {
    let mut tokens: Vec<String> = (0..119).map(|_| token_rule(random)).collect();
    tokens.push(r"\bobject [a-f0-9]{40}\b".into());
    let mut endings: Vec<String> = (0..600).map(|number| random.string(LOWER, 4 + number % 6)).collect();
    endings.push("example".into());
    let hosts = format!(r"(?i)\b(?:[a-z0-9][a-z0-9-]{{0,40}}\.){{1,8}}(?:{})\b", endings.join("|"));
    vec![
        ("rules/120-tokens", Scan, "app-log", tokens.join("|")),
        ("rules/hosts", Scan, "app-log", hosts),
        (
            "gaps/between",
            Scan,
            "english",
            r"(?is)\bharwood\b.{0,300}?\b(?:london|lisbon)\b.{0,80}?[.?!]".into(),
        ),
        ("gaps/leading", Extract, "syslog", r".{0,150}password for (\S+) .{0,60}port (\d+)".into()),
        ("gaps/motif", Scan, "dna", "TATA[AT].{20,120}GC[AG]GC.{10,60}ATG".into()),
    ]
}

/// A rule of a scanner for secrets: a key with a known prefix, or a value near a known name.
fn token_rule(random: &mut Random) -> String {
    let value = random.pick("[0-9a-f]{40}|[0-9A-Za-z]{24}|[0-9A-Z]{20}|[0-9A-Za-z_-]{30,50}");
    let len = random.between(3, 8);
    let name = random.string(LOWER, len);
    if random.one_in(3) {
        format!(r"(?i:{name})[\w ]{{0,16}}[:=] ?{value}")
    } else {
        format!(r"\b{name}-{value}")
    }
}

fn classes() -> Vec<Row> {
    vec![
        (
            "classes/counted",
            Validate,
            "app-log",
            r"\[[\w:]{5,40}\] .{20,90}\d{3}\.\d.{0,40}[a-f]{2}\)".into(),
        ),
        ("classes/unicode", Scan, "russian", r"\p{Lu}\p{Ll}{2,30}(?:[\s,]+\p{L}{1,30}){8,20}\?".into()),
    ]
}

fn groups(random: &mut Random) -> Result<Vec<Row>, Error> {
    let keywords = words_of(random, "english", 2..=4)?;
    let keywords: String = keywords[..40].iter().map(|word| format!(r"\b({word})\b|")).collect();
    let fields = [r#"("[^"]*"|[^,]*)"#; 8].join(",");
    let pairs = r"\b(?:(from|port|user|via|for) ([\w.-]{1,64})|(\w{1,32})\[(\d{1,5})\]|(\d\d):(\d\d):(\d\d))";
    Ok(vec![
        ("groups/lexer", ExtractAll, "english", keywords + r"(\w+)|(\s+)|(.)"),
        ("groups/fields", Extract, "orders", format!("^{fields}$")),
        ("groups/pairs", ExtractEach, "syslog", pairs.into()),
    ])
}

/// The different words of a generated text that have so many characters, in a random order.
fn words_of(
    random: &mut Random,
    generator: &str,
    lengths: RangeInclusive<usize>,
) -> Result<Vec<String>, Error> {
    let text = Source::generator(generator)?.text(SAMPLE_BYTES)?;
    let words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| lengths.contains(&word.chars().count()));
    let mut words: Vec<String> = BTreeSet::from_iter(words).into_iter().map(String::from).collect();
    random.shuffle(&mut words);
    Ok(words)
}

/// Two to five ideographs each, at the frequencies of the text.
fn chinese_phrases(random: &mut Random, count: usize) -> Result<Vec<String>, Error> {
    let text = Source::generator("chinese")?.text(SAMPLE_BYTES)?;
    let ideographs: Vec<char> = text.chars().filter(|c| c.is_alphabetic() && !c.is_ascii()).collect();
    let mut phrases = BTreeSet::<String>::new();
    while phrases.len() < count {
        phrases.insert((0..random.between(2, 5)).map(|_| *random.choose(&ideographs)).collect());
    }
    let mut phrases = Vec::from_iter(phrases);
    random.shuffle(&mut phrases);
    Ok(phrases)
}
