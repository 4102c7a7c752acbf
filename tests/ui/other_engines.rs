//! What the rewrites of backreferences, atomic groups and shared names refuse.

use static_regex::{assert_subset, regex};

assert_subset!("(?>a|ab)c", "ac");

fn main() {
    regex!(r"(\w+) \1");
    regex!(r"([0-9]{3})-\1");
    regex!(r"(?:([ab])|c\1)+");
    regex!(r"([ab])(?=(c)\1)");
    regex!(r"(a)\2");
    regex!(r"(?<n>a)\k<m>");
    regex!(r"([a-z])([a-z])([a-z])([a-z])\4\3\2\1");
    regex!("(?>a)b++");
    regex!("a*?+", possessive = true);
    regex!("a++", possessive = yes);
    regex!("(?>(?:|a)*)b");
    regex!("(?<n>a)(?<n>b)");
}
