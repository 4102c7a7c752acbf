use static_regex::{FromRegex, Regex, assert_subset, regex, regex_set};

static DIGITS: Regex = regex!("\d+");

assert_subset!("\d", ".");

#[derive(FromRegex)]
#[regex("(\d)")]
struct Digit(u8);

fn main() {
    regex!(concat!("a", "\.")).is_match("a.");
    regex_set!["a", "\w"].is_match("a");
    Digit::parse("1").unwrap();
}
