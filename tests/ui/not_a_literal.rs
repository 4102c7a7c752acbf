use static_regex::{bytes, regex, regex_set};

const PATTERN: &str = "a+";

macro_rules! forward {
    ($pattern:expr) => {
        regex!($pattern)
    };
}

fn main() {
    regex!();
    regex!(PATTERN);
    regex!(&format!("{PATTERN}b"));
    regex!(concat!("^", PATTERN));
    regex!(concat!("^", b"a"));
    regex!('a');
    regex!("a+"i);
    regex!("a" "b");
    bytes::regex!(b"\xFF");
    regex_set!["a", PATTERN];
    forward!(PATTERN);
    println!("{PATTERN}");
}
