//! The groups, flags and verbs of other engines.

use static_regex::regex;

fn main() {
    regex!(r"a(?#note)");
    regex!(r"(?'n'a)");
    regex!(r"(?|(a)|(b))");
    regex!(r"(<)?a(?(1)>)");
    regex!(r"(?(?=a)ab|c)");
    regex!(r"(?(DEFINE)(?<n>a))");
    regex!(r"a(?R)?b");
    regex!(r"a(?0)?b");
    regex!(r"(a)(?1)");
    regex!(r"(a)(?-1)");
    regex!(r"(?<n>a)(?&n)");
    regex!(r"(?P<n>a)(?P>n)");
    regex!(r"(?<close-open>a)");
    regex!(r"(?'-open'a)");
    regex!(r"(?*a)");
    regex!(r"(?<*a)");
    regex!(r"(?[[a-z]-[q]])");
    regex!(r"(?C1)");
    regex!(r"(?^i)a");
    regex!(r"(?)");
    regex!(r"(?a)\w");
    regex!(r"(?iL)a");
    regex!(r"(?n)(a)");
    regex!(r"(?J)a");
    regex!(r"(?X)a");
    regex!(r"(?d)a");
    regex!(r"(?g)a");
    regex!(r"(?y)a");
    regex!(r"(?xx)a");
    regex!(r"a(*FAIL)");
    regex!(r"(*UTF)a");
    regex!(r"(*LF)a");
    regex!(r"(*ANYCRLF)a");
    regex!(r"(*CR)a");
    regex!(r"(*pla:a)");
    regex!(r"(*nla:a)");
    regex!(r"(*plb:a)");
    regex!(r"(*nlb:a)");
    regex!(r"(*atomic:a)");
    regex!(r"a(*SKIP)(*F)|b");
    regex!(r"a(*PRUNE)b");
    regex!(r"(*MARK:m)a");
    regex!(r"(*LIMIT_MATCH=9)a");
    regex!(r"(*NOTEMPTY)a*");
}
