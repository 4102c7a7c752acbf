use static_regex::{Regex, RegexSet, bytes};

fn main() {
    Regex::new("a+").unwrap().is_match("a");
    bytes::Regex::new("a+").unwrap();
    RegexSet::new(["a", "b"]).unwrap();
}
