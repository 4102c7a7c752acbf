//! The kinds of text, each generated once. Patterns take their words from them too.

use std::collections::BTreeSet;

use bench_workloads::{Error, Random, Source};

const BYTES: usize = 400_000;

pub struct Corpus {
    pub name: &'static str,
    pub chars: Vec<char>,
    /// Whether spaces or punctuation divide the text into words.
    pub has_words: bool,
    /// Each word once, so that most of them are rare in the text.
    vocabulary: Vec<String>,
}

impl Corpus {
    pub fn all() -> Result<Vec<Self>, Error> {
        let text = |generator: &str| Source::generator(generator)?.text(BYTES);
        Ok(vec![
            Self::of_words("english", &text("english")?),
            Self::of_words("capitals", &text("english")?.to_uppercase()),
            Self::of_words("russian", &text("russian")?),
            Self::of_words("app-log", &text("app-log")?),
            Self::of_words("syslog", &text("syslog")?),
            Self::of_words("orders", &text("orders")?),
            Self::unbroken("chinese", &text("chinese")?, 2),
            Self::unbroken("dna", &text("dna")?, 6),
            Self::unbroken("runs", &runs(), 5),
        ])
    }

    fn of_words(name: &'static str, text: &str) -> Self {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| word.chars().count() >= 2);
        let vocabulary = BTreeSet::from_iter(words).into_iter().map(String::from).collect();
        Self { name, chars: text.chars().collect(), has_words: true, vocabulary }
    }

    /// A word is here any stretch of `shortest` to twice as many characters.
    fn unbroken(name: &'static str, text: &str, shortest: usize) -> Self {
        let chars: Vec<char> = text.chars().collect();
        let stretches = chars.chunks_exact(2 * shortest).zip((shortest..=2 * shortest).cycle());
        let words = stretches.map(|(stretch, len)| String::from_iter(&stretch[..len]));
        let vocabulary = Vec::from_iter(BTreeSet::from_iter(words.filter(|word| !word.contains('\n'))));
        Self { name, chars, has_words: false, vocabulary }
    }

    /// A word of the text or, one time in three, one with a letter changed, which is probably absent.
    pub fn word(&self, random: &mut Random) -> String {
        let mut word: Vec<char> = random.choose(&self.vocabulary).chars().collect();
        if random.one_in(3) {
            let other: Vec<char> = random.choose(&self.vocabulary).chars().collect();
            let at = random.below(word.len());
            word[at] = *random.choose(&other);
        }
        String::from_iter(word)
    }

    /// A word drawn by its frequency in the text.
    pub fn common_word(&self, random: &mut Random) -> String {
        let rest = self.chars[random.below(self.chars.len())..].iter().take(100);
        let at_word = rest.skip_while(|c| c.is_alphanumeric()).skip_while(|c| !c.is_alphanumeric());
        let word: String = at_word.take_while(|c| c.is_alphanumeric()).collect();
        if self.has_words && !word.is_empty() { word } else { self.word(random) }
    }
}

/// Padding, rules and zero-filled fields, with a few other characters between them.
fn runs() -> String {
    let mut random = Random::seeded(0);
    let mut text = String::new();
    while text.len() < BYTES {
        let longest = *random.choose(&[8, 40, 300]);
        text += &random.pick("\0|\0| |0|a|A|-|=").repeat(random.between(1, longest));
        let len = random.below(6);
        text += &random.string("abcdefxyzKPQ0123456789:/.", len);
    }
    text
}
