use static_regex::{regex, regex_set};

fn main() {
    regex!("a" & "(b" | "c");
    regex!("(?<name>a)" + "b");
    regex!("a" &);
    regex!("a" && "b");
    regex!("a" - "b");
    regex!(("a" "b"));
    regex!(star "a");
    regex!(!());
    regex_set!["a" | "b"];
    regex_set!["a", "(b", "c"];
}
