use static_regex::{assert_disjoint, assert_equivalent, assert_subset, bytes};

assert_equivalent!("x*", "x+");
assert_equivalent!("ab", "ab|abc");
assert_subset!(r"\d+", "[0-9]+");
assert_disjoint!("if|else", "[a-z]+" & !"if");
bytes::assert_subset!("(?s-u).", "(?s).");

assert_subset!("a", "b" | "(c");
assert_subset!("a");
assert_subset!("a", "b", "c");

fn main() {}
