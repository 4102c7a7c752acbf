use static_regex::regex;

fn main() {
    regex!(r"(a)\1");
    regex!(r"(?<n>a)\k<n>");
    regex!("a(?=(b))");
    regex!("(?<!(?<n>a))b");
    regex!("(?<=a)b[");
    regex!("a(?=b)" & "a");
    regex!(r"(?-u)\xFF");
    regex!("(?-u).");
}
