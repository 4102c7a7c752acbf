use static_regex::regex;

fn main() {
    regex!("(ab");
    regex!("ab)");
    regex!("[a-z");
    regex!("[z-a]");
    regex!("*a");
    regex!("a{3,2}");
    regex!("a{2");
    regex!(r"\q");
    regex!(r"ab\");
    regex!(r"\x{110000}");
    regex!(r"é\p{Klingon}");
    regex!("(?z)a");
    regex!("(?<1st>a)");
    regex!("(?<n>a)(?<n>b)");
    regex!(concat!("a", "(", "b"));
    regex!("(?x) a
            b )");
}
