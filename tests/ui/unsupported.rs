use static_regex::regex;

fn main() {
    regex!("(?<=a)b[");
    regex!("a(?=b)" & "a");
    regex!(r"(?-u)\xFF");
    regex!("(?-u).");
}
