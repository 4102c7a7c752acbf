//! The ways of other engines to write one character.

use static_regex::regex;

fn main() {
    regex!(r"\e");
    regex!(r"\0");
    regex!(r"\033");
    regex!(r"\0101");
    regex!(r"\101");
    regex!(r"\777");
    regex!(r"(a)\12");
    regex!(r"[\1]");
    regex!(r"[\8]");
    regex!(r"\o{33}");
    regex!(r"\cA");
    regex!(r"\cj");
    regex!(r"\xA-");
    regex!(r"\N{U+1F600}");
    regex!(r"\N{EM DASH}");
    regex!(r"\uD83D\uDE00");
    regex!(r"[\uD83D\uDE00]");
    regex!(r"\uD83D[\uDE00-\uDE4F]");
    regex!(r"[\uD800-\uDBFF][\uDC00-\uDFFF]");
    regex!(r"\uDC00");
}
