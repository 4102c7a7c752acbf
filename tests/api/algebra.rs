//! The grammar of the operators. What they mean is tested with the engines.

use static_regex::{Regex, assert_disjoint, assert_equivalent, assert_subset, bytes, regex};

// Each of these would fail under the other grouping.
assert_equivalent!("a" | "b" & "c", "a");
assert_equivalent!("a" + "b" & "ab", "ab");
assert_equivalent!("a" + "b" | "c", "ab|c");
assert_equivalent!(!"a" & "[ab]", "b");
assert_subset!(!"a" + "b", "(?s).*b");
assert_equivalent!(("a" | "b") + "c", "[ab]c");

assert_equivalent!(!!"a", ("a"));
assert_equivalent!(star("a" + star(concat!("b", "c"))), "(a(bc)*)*");
assert_disjoint!("if|else", "[a-z]+" & !"if|else");

// Complement is among valid strings, or among all byte strings.
assert_equivalent!(!"", "(?s).+");
bytes::assert_equivalent!(!"", "(?s-u).+");
bytes::assert_subset!(r"(?-u)\xFF", !"(?s).*");
bytes::assert_disjoint!(r"(?-u)\xFF", "ÿ");

#[test]
fn formulas_search_leftmost_longest() {
    static NEAR_UNIX: Regex = regex!(("UNI[A-Z]*" | "[A-Z]*NIX") & !"UNIX");
    static COMMENT: Regex = regex!(r"/\*" + !r"(?s).*\*/.*" + r"\*/");

    assert!(NEAR_UNIX.is_full_match("MINIX") && !NEAR_UNIX.is_full_match("UNIX"));
    assert!(COMMENT.find_iter("/* a */ b /**/").map(|m| m.as_str()).eq(["/* a */", "/**/"]));
    assert_eq!(regex!("a" | "ab").find("ab").unwrap().as_str(), "ab");
    assert_eq!(regex!("(a)" + "(b)").captures_len(), 1);
}

#[test]
fn a_macro_parameter_binds_as_one_operand() {
    macro_rules! then_c {
        ($first:expr) => {
            regex!($first + "c")
        };
    }
    let re = then_c!("a" | "b");
    assert!(re.is_full_match("ac") && !re.is_full_match("a"));
}
