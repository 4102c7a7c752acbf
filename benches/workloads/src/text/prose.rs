//! Text with the letter and word frequencies of English, Russian and Chinese.
//!
//! The commonest words are real. The rest are built from letters drawn by frequency.

use std::collections::BTreeSet;

use crate::random::{Random, Weighted};

const VOCABULARY: usize = 12_000;

struct Language {
    /// Most frequent first.
    common: &'static str,
    /// Letters, with their occurrences in a thousand.
    vowels: &'static [(char, usize)],
    consonants: &'static [(char, usize)],
    endings: &'static str,
    /// Rare phrases for literal patterns to find.
    names: &'static str,
}

#[rustfmt::skip]
const ENGLISH: Language = Language {
    common: "the of and to a in I that was he it his is with for as you had not be her on at by \
        which have or from this him but all she they were my are me one their so an said them we \
        who would been will no when there if more out up into do any your what has man could other \
        than our some very time upon about may its only now like little then can should made did \
        us such great before must two these see know over much down after first good asked where",
    vowels: &[('e', 127), ('a', 82), ('o', 75), ('i', 70), ('u', 28), ('y', 12)],
    consonants: &[
        ('t', 70), ('n', 67), ('s', 63), ('r', 70), ('l', 50), ('d', 40), ('c', 38), ('h', 25),
        ('m', 26), ('p', 26), ('g', 20), ('f', 16), ('b', 17), ('w', 14), ('v', 12), ('k', 9),
        ('x', 2), ('j', 2), ('q', 1), ('z', 1),
    ],
    endings: "|||||s|s|e|ed|ed|ing|er|ly|tion|ment|'s",
    names: "Captain Harwood|Harwood|Margaret Ashby|MARGARET ASHBY|Margaret|Doctor Quill|London|\
        London|Lisbon|New Orleans|Cape Town|Edinburgh|Buenos Aires|1887|42",
};

#[rustfmt::skip]
const RUSSIAN: Language = Language {
    common: "и в не на я что он с а как это ты по но к у вы она из за мы так же от все его то о \
        да бы для меня было только мне ещё вот нет когда уже если они тебя может быть был здесь \
        очень чтобы сейчас хорошо знаю время почему человек теперь ничего пожалуйста сегодня",
    vowels: &[
        ('о', 110), ('е', 85), ('а', 80), ('и', 74), ('у', 26), ('я', 20), ('ы', 19), ('ю', 6),
        ('э', 3), ('ё', 1),
    ],
    consonants: &[
        ('н', 67), ('т', 63), ('с', 55), ('р', 47), ('в', 45), ('л', 44), ('к', 35), ('м', 32),
        ('д', 30), ('п', 28), ('г', 17), ('з', 16), ('б', 16), ('ч', 14), ('х', 10), ('ж', 9),
        ('ш', 7), ('ц', 5), ('щ', 4), ('ф', 3),
    ],
    endings: "||а|ы|ом|ой|ый|ать|ить|ет|ого|ение|ость|ться",
    names: "Анна Петровна|Москва|Николай|Петербург|Сергей Иванович|1961|OK",
};

const CHINESE_COMMON: &str = "的 我 你 是 了 不 在 他 我们 有 这 一 好 吗 就 要 说 人 她 会 什么 都 \
    去 也 来 到 那 想 能 知道 吧 很 和 对 上 他们 把 给 没有 让 做 还 看 一个 现在 可以 啊 得 这个 \
    怎么 如果 时候 因为 告诉 已经 觉得 所以 事情 需要 问题 朋友 今天 喜欢 明天 工作 也许 晚上 欢迎";

impl Language {
    /// Makes up words without end.
    fn coin<'a>(&'a self, random: &'a mut Random) -> impl Iterator<Item = String> + 'a {
        let vowels = Weighted::new(self.vowels.iter().copied());
        let consonants = Weighted::new(self.consonants.iter().copied());
        std::iter::repeat_with(move || {
            let mut word = String::new();
            let mut vowel = random.one_in(4);
            for _ in 0..random.between(1, 4) + random.between(1, 4) {
                word.push(*if vowel { &vowels } else { &consonants }.draw(random));
                vowel ^= !random.one_in(5);
            }
            word + random.pick(self.endings)
        })
    }

    fn write(&self, random: &mut Random, len: usize) -> String {
        let common = self.common.split_whitespace().map(String::from);
        let words = Weighted::by_rank(common.chain(self.coin(random)).take(VOCABULARY));
        let mut text = String::new();
        while text.len() < len {
            let (open, close) = match random.below(30) {
                0 => ("(", ")"),
                1..6 => ("\"", "\""),
                _ => ("", ""),
            };
            text += open;
            let mut first = words.draw(random).chars();
            text.extend(first.next().into_iter().flat_map(char::to_uppercase));
            text.extend(first);
            for _ in 0..random.between(1, 16) {
                text += if random.one_in(12) { ", " } else { " " };
                text += if random.one_in(60) { random.pick(self.names) } else { words.draw(random) };
            }
            text.extend([random.pick(".|.|.|.|?|!"), close, random.pick(" |\n")]);
        }
        text
    }
}

pub fn english(random: &mut Random, len: usize) -> String {
    ENGLISH.write(random, len)
}

pub fn russian(random: &mut Random, len: usize) -> String {
    RUSSIAN.write(random, len)
}

pub fn chinese(random: &mut Random, len: usize) -> String {
    let ideographs: Vec<char> = ('\u{4E00}'..='\u{9FA5}').step_by(6).collect();
    let coined = std::iter::repeat_with(|| {
        (0..random.between(1, 2)).map(|_| ideographs[random.below(ideographs.len())]).collect()
    });
    let common = CHINESE_COMMON.split_whitespace().map(String::from);
    let words = Weighted::by_rank(common.chain(coined).take(VOCABULARY));
    let mut text = String::new();
    while text.len() < len {
        for _ in 0..random.between(2, 9) {
            text += words.draw(random);
        }
        if random.one_in(20) {
            text += random.pick("OK|2008|Tom|DNA|3");
        }
        text += random.pick("，|，| |。\n|。\n|？\n|\n");
    }
    text
}

/// `count` different English-like words of five letters or more.
pub fn long_words(count: usize) -> BTreeSet<String> {
    let mut random = Random::fixed();
    let mut coined = ENGLISH.coin(&mut random).filter(|word| word.len() >= 5);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.extend(coined.next());
    }
    words
}
