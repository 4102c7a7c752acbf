//! What the compiler hands over for one pattern.

macro_rules! tables {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A pattern's tables. One that the plan does without is empty.
        #[derive(Clone, Copy, Debug, Default)]
        pub struct Tables<T = &'static [u8]> {
            $($(#[$doc])* pub $name: T,)*
        }

        impl Tables {
            /// No tables, to fill in from.
            pub const NONE: Self = Self { $($name: &[],)* };

            pub(crate) const fn bytes(&self) -> usize {
                0 $(+ self.$name.len())*
            }
        }

        impl<T> Tables<T> {
            /// The result of `convert` for each table and its name.
            pub fn map<'a, U>(&'a self, mut convert: impl FnMut(&'static str, &'a T) -> U) -> Tables<U> {
                Tables { $($name: convert(stringify!($name), &self.$name),)* }
            }
        }
    };
}

tables! {
    /// Anchors, lengths and groups.
    facts,
    /// The map from units to classes.
    alphabet,
    /// A faster map for the characters of the basic plane.
    trie,
    /// The scanner that finds every end.
    ends,
    /// A smaller scanner that stops at the first end. Without it, `ends` serves.
    check,
    /// The DFA over bytes that `is_match` runs on short texts.
 compact,
/// The anchored scanner. Without it, `ends` serves.
    whole,
    /// The leftmost-first DFA.
    forward,
    /// The anchored leftmost-first DFA.
    anchored,
    /// The anchored DFA of the reversed pattern.
    reverse,
    /// The tagged DFA.
    tagged,
    /// The Thompson automaton.
    nfa,
    /// A filter without vectors.
    sieve,
    /// The vector filter that a search for one match tries first.
 line_probes,
/// The cheapest vector filter.
    light_probes,
    /// A stricter one, for when that proposes too much.
    heavy_probes,
    /// The bit-stream program that marks starts.
    start_streams,
    /// The bit-stream program that marks ends.
    end_streams,
}

/// `table`, or `otherwise` where the plan does without it.
pub const fn table_or(table: &'static [u8], otherwise: &'static [u8]) -> &'static [u8] {
    if table.is_empty() { otherwise } else { table }
}
