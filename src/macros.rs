//! The macros for `&str`. Each passes `$crate` to a procedural macro, which could not otherwise
//! know what the user's crate calls this one.

/// Compiles a pattern into a constant [`Regex`](crate::Regex).
///
/// The pattern is a string literal, or is [composed](#composing-patterns) of literals, pieces and files. Its
/// syntax is that of the [`regex`](https://docs.rs/regex/1.13.2/regex/#syntax) crate.
///
/// ```
/// use static_regex::{Regex, regex};
///
/// static HEX: Regex = regex!("0x[0-9a-f]+");
/// assert!(HEX.is_match("at 0x7f"));
/// assert_eq!(regex!(r"\w+").find_iter("used in place").count(), 3);
/// ```
///
/// # Composing patterns
///
/// These stand wherever a literal may: in every macro, operand and attribute of this crate, and in each other.
/// Only a piece needs importing.
///
/// | Form | Meaning |
/// |---|---|
/// | `concat!(…)` | Its arguments, joined. |
/// | `NAME!()` | The text that [`piece!`](crate::piece!) has named. |
/// | `any_of![…]` | A group that does not capture and matches any of these words, taken literally. Where one word begins another, the longer is preferred. |
/// | `include_str!("path")` | The text of a file, with its line ends and without a byte-order mark. Start a pattern of several lines with `(?x)`. |
/// | `include_lines!("path")` | An argument of `any_of!`, `regex_set!` or `concat!` for each line of a file, or anywhere else its only line. A byte-order mark, line ends of either kind and empty lines are dropped. |
///
/// ```
/// # use static_regex::regex;
/// let short = regex!(concat!(r"\b", any_of!["e.g.", "a.k.a.", "e.g.,"]));
/// assert_eq!(short.find("eggs, e.g., fried").unwrap().as_str(), "e.g.,");
/// ```
///
/// A path is relative to the source file that it is written in, and may be built with `concat!` and `env!`. The
/// file must be UTF-8. Editing it rebuilds the crate, and an error in its pattern names the file and the line.
/// So a path in the body of a `macro_rules!` is read beside that macro's definition, where the standard
/// `include_str!` reads beside its caller.
///
/// # Warnings
///
/// A pattern that builds but likely means something else gets one warning, in every macro and derive. It says what
/// to write, and changes no match. rustc reports it under the lint `deprecated`.
///
/// | Form | Here |
/// |---|---|
/// | `a++`, `a{1,3}+` | A repeat of a repeat, unless the option `possessive` says which is meant. |
/// | `(?R)` at the end of a branch | The flag for CRLF lines, and not recursion. |
/// | `/\*.*?\*/` in a [`Lexer`](derive@crate::Lexer) | The longest match, past the first `*/`. |
///
/// # Look-around
///
/// `(?=…)`, `(?!…)`, `(?<=…)` and `(?<!…)` may stand anywhere, nest, and have any length. In a method that starts
/// at an offset, a look-behind sees the text before it.
///
/// ```
/// # use static_regex::regex;
/// assert!(regex!(r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#).split(r#"a,"b,c""#).eq(["a", r#""b,c""#]));
/// ```
///
/// # Forms of other engines
///
/// These have the answers of a backtracking engine, without its worst case. Some become look-around, and have its costs.
///
/// | Form | Meaning |
/// |---|---|
/// | `(?>…)` | An atomic group: once it has matched, no other way through it is tried. |
/// | `a*+`, `a++`, `a?+`, `a{1,3}+`, with `possessive = true` | An atomic repeat. |
/// | A group inside a look-around | What it matched when the match last passed there. In a negative look-around it never takes part. |
/// | One name in several branches of an alternation | The name gives the group that took part. |
/// | `\1`, `\k<name>`, `(?P=name)` | The text of a group that can match at most 256 strings. It fails if the group has not matched. |
///
/// ```
/// # use static_regex::regex;
/// assert!(!regex!("[a-z]++s", possessive = true).is_match("cats"));
/// assert!(regex!("(?=(..))").captures_iter("abc").map(|groups| groups.get(1).unwrap().as_str()).eq(["ab", "bc"]));
/// assert_eq!(&regex!("(?<n>[0-9]+)%|#(?<n>[0-9]+)").captures("#7").unwrap()["n"], "7");
/// assert_eq!(&regex!(r#"(['"])(.*?)\1"#).captures(r#"a "b's" c"#).unwrap()[2], "b's");
/// ```
///
/// # Options
///
/// Options follow the pattern. Only `possessive` changes an answer. The others change what a search costs.
///
/// | Option | Meaning |
/// |---|---|
/// | `possessive = true` or `false` | Whether a repeat followed by `+` is atomic, or is repeated as in `regex`. Left out, it is repeated with a warning, or is an error beside another [form of other engines](#forms-of-other-engines). |
/// | `engine = dfa`, `glushkov`, `reachable` or `thompson` | The [`Engine`](crate::Engine) that scans. Left out, the compiler chooses and adds its fast paths. |
/// | `filter = bndm` or `rabin_karp` | How to skip text without vectors. A pattern that this prefilter cannot serve gets none. |
/// | `optimize = speed` (default) or `size` | `size` takes the least flash: small tables, no prefilter or lazy DFA's cache, and generated code only where it is no larger than its table. |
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
        $crate::__private::with_target!([$crate::__private::expand_regex] [$crate] str $($input)*)
    };
}

/// Compiles patterns into a constant [`RegexSet`](crate::RegexSet).
///
/// Each is a string literal or is [composed](crate::regex!#composing-patterns), and `include_lines!("path")` gives
/// one for each line of a file. They may stand in `[…]` or `&[…]`. The options of [`regex!`](crate::regex!) may
/// follow them.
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
        $crate::__private::with_target!([$crate::__private::expand_regex_set] [$crate] str $($input)*)
    };
}

/// Searches a text, and gives the first match and its groups as a tuple.
///
/// A group that every match has is a `&str`, and any other an `Option<&str>`. Without groups, the value is the match
/// alone. The pattern is as in [`regex!`](crate::regex!), without the operators, and its options may follow the text.
///
/// ```
/// use static_regex::captures;
///
/// let (whole, year, month) = captures!("([0-9]{4})(?:-([0-9]{2}))?", "due 2026").unwrap();
/// assert_eq!((whole, year, month), ("2026", "2026", None));
/// ```
#[macro_export]
macro_rules! captures {
    ($($input:tt)*) => {
        $crate::__private::with_target!([$crate::__private::expand_captures] [$crate] str $($input)*)
    };
}

/// A `match` on the first pattern that matches the whole text. One pass decides among all.
///
/// The named groups of an arm are its variables, typed as in [`captures!`](crate::captures!). An arm may have several
/// patterns with `|` between them, and takes no guard. The last arm must be `_`. The options of
/// [`regex!`](crate::regex!) may follow the braces.
///
/// ```
/// use static_regex::regex_match;
///
/// fn brightness(colour: &str) -> Option<u8> {
///     Some(regex_match!(colour, {
///         "black" => 0,
///         "white" | "snow" => 255,
///         r"gr[ae]y\((?<level>[0-9]+)\)" => level.parse().ok()?,
///         _ => return None,
///     }))
/// }
///
/// assert_eq!(["snow", "grey(7)", "blackish"].map(brightness), [Some(255), Some(7), None]);
/// ```
///
/// An arm whose texts earlier arms all take is a compile error. That is not checked where a look-around has more than one
/// character, or the arms' DFA is too large to build.
#[macro_export]
macro_rules! regex_match {
    ($($input:tt)*) => {
        $crate::__private::with_target!([$crate::__private::expand_regex_match] [$crate] str $($input)*)
    };
}

/// Names some text, to share between patterns.
///
/// `NAME!()` is that text: in this crate's macros and attributes, and as a `&'static str` anywhere else. The
/// text is a literal or is [composed](crate::regex!#composing-patterns), and need not be a whole pattern. It is
/// inserted as it is, so put an alternation in `(?:…)`.
///
/// ```
/// use static_regex::{piece, regex};
///
/// mod syntax {
///     static_regex::piece!(pub(crate) WORD = "[a-z]+");
/// }
/// use syntax::WORD;
/// piece!(PAIR = concat!("(", WORD!(), ")=(", WORD!(), ")"));
///
/// assert!(regex!(concat!("^", PAIR!(), "$")).is_match("mode=fast"));
/// assert_eq!(PAIR!(), "([a-z]+)=([a-z]+)");
/// ```
///
/// A piece is an item, which `use` imports and a path reaches. Its visibility is at most `pub(crate)`.
#[macro_export]
macro_rules! piece {
    ($($input:tt)*) => {
        $crate::__private::expand_piece! { [$crate] $($input)* }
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
