//! The classes, properties and counts of other engines.

use static_regex::regex;

fn main() {
    regex!(r"[^]");
    regex!(r"a[]");
    regex!(r"[\b]");
    regex!(r"[\<]");
    regex!(r"[\B]");
    regex!(r"[\w-x]");
    regex!(r"[[]");
    regex!(r"[a[b]");
    regex!(r"a{,3}");
    regex!(r"a{,}");
    regex!(r"a{b}");
    regex!(r"{a}");
    regex!(r"a{");
    regex!(r"\p{^Lu}");
    regex!(r"\p{L&}");
    regex!(r"\p{Xan}");
    regex!(r"\p{Xwd}");
    regex!(r"\p{Word}");
    regex!(r"\p{Alnum}");
    regex!(r"\P{XDigit}");
    regex!(r"\p{IsBlank}");
    regex!(r"\p{javaLowerCase}");
    regex!(r"(?=a)[\P{javaWhitespace}]");
    regex!(r"\p{InGreek}");
    regex!(r"\p{IsBasicLatin}");
    regex!(r"\p{InGothic}");
    regex!(r"\p{InHighSurrogates}");
    regex!(r"\p{Cs}");
}
