//! The macros for `&str`. Each passes `$crate` to a procedural macro, which could not otherwise
//! know what the user's crate calls this one.

/// Compiles a pattern into a constant [`Regex`](crate::Regex).
///
/// The pattern is a string literal or `concat!` of literals, in the syntax of the
/// [`regex`](https://docs.rs/regex/1.13.2/regex/#syntax) crate.
///
/// ```
/// use static_regex::{Regex, regex};
///
/// static HEX: Regex = regex!("0x[0-9a-f]+");
/// assert!(HEX.is_match("at 0x7f"));
/// assert_eq!(regex!(r"\w+").find_iter("used in place").count(), 3);
/// ```
///
/// # Options
///
/// Options follow the pattern. They change what a search costs, never its answer.
///
/// | Option | Meaning |
/// |---|---|
/// | `engine = dfa`, `glushkov`, `reachable` or `thompson` | The [`Engine`](crate::Engine) that scans. Left out, the compiler chooses and adds its fast paths. |
/// | `filter = bndm` or `rabin_karp` | How to skip text without vectors. A pattern that this prefilter cannot serve gets none. |
/// | `optimize = speed` (default) or `size` | `size` takes the least flash: small tables, and no prefilter, generated code or lazy DFA's cache. |
/// | `max_table_bytes = 512` | A plan whose tables fit, or an error that names the smallest found. The pattern uses no cache. |
///
/// ```
/// # use static_regex::regex;
/// assert!(regex!("OK|ERROR", optimize = size, max_table_bytes = 1024).is_match("OK"));
/// ```
///
/// # Pattern algebra
///
/// Operators may stand between literals. From the tightest, they are `!` for complement, `+` for
/// concatenation, `&` for intersection and `|` for union. Parentheses and `star(…)` nest 128 deep.
///
/// Each operand stands for the strings that it matches in full. The result searches
/// leftmost-longest and captures nothing.
///
/// ```
/// # use static_regex::regex;
/// let name = regex!("[a-z]+" & !"if|else");
/// assert!(name.is_full_match("iffy") && !name.is_full_match("if"));
/// ```
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__private::expand_regex!([$crate] str $($input)*)
    };
}

/// Compiles patterns into a constant [`RegexSet`](crate::RegexSet).
///
/// Each is a string literal or `concat!` of literals. The options of [`regex!`](crate::regex!)
/// may follow them.
///
/// ```
/// use static_regex::regex_set;
///
/// let found = regex_set!["error", "disk", "network"].matches("disk error");
/// assert!(found.iter().eq([0, 1]));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__private::expand_regex_set!([$crate] str $($input)*)
    };
}

/// Fails the build unless two patterns match the same strings in full.
///
/// Either side may use the [operators of `regex!`](crate::regex!#pattern-algebra). The error quotes a
/// shortest string that only one side matches. This is an item, and expands to nothing.
///
/// ```
/// static_regex::assert_equivalent!("x*", "x*x*");
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => {
        $crate::__private::expand_assertion! { equivalent [$crate] str $($input)* }
    };
}

/// Fails the build unless the second pattern matches in full every string that the first does.
///
/// It is used like [`assert_equivalent!`].
///
/// ```
/// static_regex::assert_subset!("[0-9]{4}", r"\d+");
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => {
        $crate::__private::expand_assertion! { subset [$crate] str $($input)* }
    };
}

/// Fails the build if some string is matched in full by both patterns.
///
/// It is used like [`assert_equivalent!`].
///
/// ```
/// static_regex::assert_disjoint!("if|else", "[a-z]+" & !"if|else");
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => {
        $crate::__private::expand_assertion! { disjoint [$crate] str $($input)* }
    };
}
