//! Random patterns in the shapes that people write.

use bench_workloads::Random;

use crate::corpus::Corpus;
use crate::looks;

/// The most capturing groups that a shape asks for.
const MAX_GROUPS: usize = 60;

#[rustfmt::skip]
const CLASSES: [&str; 22] = [
    r"\w", r"\w", r"\d", r"\d", r"\S", "[0-9]", "[0-9]", "[a-z]", "[a-z]", "[A-Z]", "[A-Za-z]", "[a-f0-9]",
    "[A-Za-z0-9]", "[A-Z0-9_]", "[A-Za-z0-9+/]", r"[\w.-]", "[a-z ,.]", "[^ ]", r"[^,\n]", r#"[^"]"#,
    "[ACGT]", r"(?-u:\w)",
];
#[rustfmt::skip]
const UNICODE_CLASSES: [&str; 14] = [
    r"\p{L}", r"\p{L}", r"\p{Lu}", r"\p{Ll}", r"\p{N}", r"\p{P}", r"\p{Cyrillic}", r"\p{Han}", r"\p{Greek}",
    r"\p{Latin}", "[а-яё]", r"[\p{L}\p{M}]", r"[^\x00-\x7F]", r"\P{L}",
];
const SEPARATORS: [&str; 14] =
    [" ", " ", r"\s+", r"\s*", ",", ":", "-", r"\.", "/", "=", "@", ": ", r"\s*[=:]\s*", r"\W+"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A word or a phrase.
    Literal,
    /// Alternative words, perhaps with something before or after them.
    List,
    /// Alternative rules, each a name and a value.
    Rules,
    /// Words with gaps between them.
    Gaps,
    /// Counted classes with separators.
    Counted,
    /// The same with Unicode properties.
    Unicode,
    /// A group for each field of a record.
    Fields,
    /// A group for each kind of token.
    Lexer,
    /// All those parts, nested.
    Nested,
    /// A small pattern of the `everyday` report.
    Everyday,
    /// An idiom of look-around, whose peer is PCRE2.
    Looks,
}

impl Shape {
    pub const ALL: [Self; 11] = [
        Self::Literal,
        Self::List,
        Self::Rules,
        Self::Gaps,
        Self::Counted,
        Self::Unicode,
        Self::Fields,
        Self::Lexer,
        Self::Nested,
        Self::Everyday,
        Self::Looks,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Literal => "literal",
            Self::List => "list",
            Self::Rules => "rules",
            Self::Gaps => "gaps",
            Self::Counted => "counted",
            Self::Unicode => "unicode",
            Self::Fields => "fields",
            Self::Lexer => "lexer",
            Self::Nested => "nested",
            Self::Everyday => "everyday",
            Self::Looks => "looks",
        }
    }
}

/// A pattern of that shape with words from `corpus`, and one that `regex` takes from which to sample its texts. `size` is a
/// rough guide to its positions.
pub fn draw(random: &mut Random, corpus: &Corpus, shape: Shape, size: usize) -> [String; 2] {
    let mut writer = Writer { random, corpus };
    let body = match shape {
        Shape::Literal => writer.phrase(),
        Shape::List => writer.list(size),
        Shape::Rules => writer.joined(1 + size / 30, "|", Writer::rule),
        Shape::Gaps => writer.gaps(size),
        Shape::Counted => writer.counted(&CLASSES, size),
        Shape::Unicode => writer.counted(&UNICODE_CLASSES, size),
        Shape::Fields => writer.fields(size),
        Shape::Lexer => writer.lexer(size),
        Shape::Nested => writer.nested(size.min(1000)),
        Shape::Everyday => return twice(bench_workloads::everyday_pattern(random)),
        Shape::Looks => return looks::draw(random, corpus),
    };
    twice(writer.framed(&body, shape))
}

fn twice(pattern: String) -> [String; 2] {
    [pattern.clone(), pattern]
}

struct Writer<'a> {
    random: &'a mut Random,
    corpus: &'a Corpus,
}

impl Writer<'_> {
    /// Adds anchors or word boundaries, and flags.
    fn framed(&mut self, body: &str, shape: Shape) -> String {
        let whole_record = shape == Shape::Fields && self.random.one_in(2);
        let (before, after) = match self.random.below(20) {
            _ if whole_record => ("^", "$"),
            0 => ("^", "$"),
            1 => ("^", ""),
            2 => ("", "$"),
            3..7 => (r"\b", r"\b"),
            7 => (r"\b", ""),
            8 => (r"(?-u:\b)", r"(?-u:\b)"),
            _ => ("", ""),
        };
        let by_line = (before == "^" || after == "$") && self.random.one_in(2);
        let flags = [(self.random.one_in(5), "(?i)"), (by_line, "(?m)"), (self.random.one_in(15), "(?s)")];
        let flags: String = flags.iter().filter(|(on, _)| *on).map(|(_, flag)| *flag).collect();
        match (before, after) {
            ("", "") => flags + body,
            _ => format!("{flags}{before}(?:{body}){after}"),
        }
    }

    fn phrase(&mut self) -> String {
        let count = self.random.between(1, 3);
        self.joined(count, if self.corpus.has_words { " " } else { "" }, Self::word)
    }

    fn list(&mut self, size: usize) -> String {
        let words = self.joined(2 + size / 7, "|", Self::rare_word);
        match self.random.below(8) {
            0 => format!("{}{}({words})", self.run(&CLASSES, 20), self.separator()),
            1 => format!("({words}){}({})", self.separator(), self.run(&CLASSES, 20)),
            2 => format!(r"(?:{words})\w*"),
            _ => words,
        }
    }

    fn rule(&mut self) -> String {
        let (name, value) = (self.rare_word(), self.run(&CLASSES, 40));
        match self.random.below(4) {
            0 => format!(r"\b{name}_{value}"),
            1 => format!("(?i:{name}){}[=:] ?{value}", self.gap(30)),
            2 => format!("{value}{}{name}", self.separator()),
            _ => format!("{name}{}{value}", self.separator()),
        }
    }

    fn gaps(&mut self, size: usize) -> String {
        let count = self.random.between(1, 3);
        let mut pattern = if self.random.one_in(4) { String::new() } else { self.word() };
        for _ in 0..count {
            pattern += &self.gap(size / count);
            let part = match self.random.below(5) {
                0 => format!("(?:{})", self.joined(3, "|", Self::word)),
                1 => self.word() + &self.run(&CLASSES, 8),
                _ => self.word(),
            };
            pattern += &self.perhaps_captured(part);
        }
        pattern
    }

    fn counted(&mut self, classes: &[&str], size: usize) -> String {
        let count = self.random.between(1, 5);
        let mut pattern = if self.random.one_in(5) { self.word() } else { String::new() };
        for number in 0..count {
            if number > 0 && !self.random.one_in(4) {
                pattern += self.separator();
            }
            let run = self.run(classes, size / count);
            pattern += &self.perhaps_captured(run);
        }
        if self.random.one_in(6) {
            pattern = format!("(?:{pattern}{}){}", self.separator(), self.quantifier(6));
        }
        pattern
    }

    fn fields(&mut self, size: usize) -> String {
        let separator = self.random.pick(" | |,|:|;");
        self.joined((2 + size / 8).min(MAX_GROUPS), separator, |writer| match writer.random.below(8) {
            0 => "(.*?)".to_owned(),
            1 => format!("({})", writer.joined(3, "|", Self::word)),
            2 => format!("({})?", writer.run(&CLASSES, 10)),
            3 => format!("({})", writer.run(&CLASSES, 10)),
            4 => r"(\S+)".to_owned(),
            _ => format!("([^{separator}]*)"),
        })
    }

    fn lexer(&mut self, size: usize) -> String {
        let keyword = |writer: &mut Self| format!(r"\b({})\b", writer.word());
        let keywords = self.joined((1 + size / 8).min(MAX_GROUPS), "|", keyword);
        let others = [r"(\d+(?:\.\d+)?)", r#"("(?:[^"\\]|\\.)*")"#, r"(\w+)", r"(\s+)", r"([^\w\s])"];
        others.iter().filter(|_| !self.random.one_in(3)).fold(keywords, |all, other| all + "|" + other)
    }

    fn nested(&mut self, size: usize) -> String {
        if size < 8 {
            return match self.random.below(8) {
                0..3 => self.word(),
                3 => self.separator().to_owned(),
                4 => self.run(&UNICODE_CLASSES, 8),
                _ => self.run(&CLASSES, 8),
            };
        }
        let count = self.random.between(2, 4);
        let part = |writer: &mut Self| writer.nested(size / count);
        match self.random.below(8) {
            0 | 1 => format!("(?:{})", self.joined(count, "|", part)),
            2 => format!("{}(?:{})?", part(self), part(self)),
            3 => format!("(?:{}{}){}", part(self), self.separator(), self.quantifier(count)),
            4 => format!("({}){}{}", part(self), self.separator(), part(self)),
            _ => self.joined(count, "", part),
        }
    }

    /// A repeated class.
    fn run(&mut self, classes: &[&str], most: usize) -> String {
        format!("{}{}", *self.random.choose(classes), self.quantifier(most))
    }

    fn quantifier(&mut self, most: usize) -> String {
        let high = self.random.between(2, most.max(2));
        match self.random.below(10) {
            0..3 => "+".to_owned(),
            3 => "*".to_owned(),
            4 | 5 => format!("{{{high}}}"),
            6 => format!("{{{},}}", high.min(20)),
            7 => format!("{{1,{high}}}"),
            _ => format!("{{{},{high}}}", self.random.below(high.min(30))),
        }
    }

    fn gap(&mut self, most: usize) -> String {
        let class = self.random.pick(r".|.|.|.|(?s:.)|[^\n]|[\w\s]|[^.]");
        let count = if self.random.one_in(4) { "*".to_owned() } else { format!("{{0,{}}}", most.max(2)) };
        format!("{class}{count}{}", self.random.pick("||?"))
    }

    fn separator(&mut self) -> &'static str {
        SEPARATORS[self.random.below(SEPARATORS.len())]
    }

    fn word(&mut self) -> String {
        if self.random.one_in(3) { escape(&self.corpus.common_word(self.random)) } else { self.rare_word() }
    }

    fn rare_word(&mut self) -> String {
        escape(&self.corpus.word(self.random))
    }

    fn perhaps_captured(&mut self, part: String) -> String {
        if self.random.one_in(3) { format!("({part})") } else { part }
    }

    fn joined(&mut self, count: usize, between: &str, mut part: impl FnMut(&mut Self) -> String) -> String {
        Vec::from_iter((0..count).map(|_| part(self))).join(between)
    }
}

/// Spells out the zero byte too, so that a pattern can be printed.
pub fn escape(word: &str) -> String {
    regex_syntax::escape(word).replace('\0', r"\x00")
}
