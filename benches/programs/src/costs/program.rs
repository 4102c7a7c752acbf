//! The source of a program in which each pattern is a `static` in a function of its own.

use crate::library::Library;

const MAIN: &str = include_str!("../../templates/costs.rs");

const IS_MATCH: &str = "usize::from(RE.is_match(text))";
const FIND_ITER: &str = "RE.find_iter(text).map(|m| m.len()).sum::<usize>()";
const ALL_GROUPS: &str = "RE.captures(text).map_or(0, |c| c.iter().flatten().map(|m| m.len()).sum())";
const ONE_GROUP: &str = "RE.captures(text).and_then(|c| c.get(1)).map_or(0, |m| m.len())";
const REPLACE_ALL: &str = "RE.replace_all(text, \"-\").len()";
const USES: [&str; 6] = [IS_MATCH, ALL_GROUPS, IS_MATCH, FIND_ITER, ONE_GROUP, REPLACE_ALL];

/// How the functions are called, and what they call.
#[derive(Clone, Copy)]
pub enum Calls {
    /// Through a table, so that none is inlined. Each has the next of [`USES`].
    Table,
    /// Directly, so that the optimiser may merge them all into `main`. Each calls three methods.
    Direct,
}

/// `main.rs`, before or after an edit.
pub fn main(edited: bool) -> String {
    if edited { MAIN.replace("EDIT: usize = 0", "EDIT: usize = 1") } else { MAIN.to_owned() }
}

/// `rules.rs`, with those of `patterns` that `library` accepts.
pub fn rules(library: Library, patterns: &[String], calls: Calls) -> String {
    let (mut source, mut names) = (String::new(), Vec::new());
    for (number, pattern) in patterns.iter().filter(|pattern| library.accepts(pattern)).enumerate() {
        let body = match calls {
            Calls::Table => USES[number % USES.len()].to_owned(),
            Calls::Direct => [IS_MATCH, FIND_ITER, ONE_GROUP].join(" + "),
        };
        let declaration = library.declaration(pattern);
        source += &format!("pub fn rule{number}(text: &str) -> usize {{ {declaration} {body} }}\n");
        names.push(format!("rule{number}"));
    }
    let all = match calls {
        Calls::Table => format!(
            "static ALL: &[fn(&str) -> usize] = &[{}];\n\
             pub fn all(text: &str) -> usize {{ std::hint::black_box(ALL).iter().map(|rule| rule(text)).sum() }}\n",
            names.join(", ")
        ),
        Calls::Direct => format!(
            "#[inline]\npub fn all(text: &str) -> usize {{ let mut sum = 0; {}sum }}\n",
            String::from_iter(names.iter().map(|name| format!("sum += {name}(text); ")))
        ),
    };
    source + &all
}
