//! The escapes of other engines.

use static_regex::regex;

fn main() {
    regex!(r"a\Z");
    regex!(r"\Q1 + 1\E=2");
    regex!(r"[\Q^]\E]");
    regex!(r"a\Q.*");
    regex!(r"a\Q\E");
    regex!(r"a\E");
    regex!(r"\h");
    regex!(r"[\h,]");
    regex!(r"\H");
    regex!(r"\V");
    regex!(r"a\Kb");
    regex!(r"\Ga");
    regex!(r"\R");
    regex!(r"[\R]");
    regex!(r"\N");
    regex!(r"\N{3}");
    regex!(r"\X");
    regex!(r"\C");
    regex!(r"\b{g}");
    regex!(r"\b{wb}");
    regex!(r"(a)\g1");
    regex!(r"(a)\g<1>");
    regex!(r"\é");
}
