//! The pattern that `any_of!` stands for.

use std::cmp::Reverse;
use std::collections::HashSet;

/// A group that matches any of `words`, taken literally, and prefers the longer.
pub fn any_of<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let mut seen = HashSet::new();
    let mut words: Vec<&str> = words.into_iter().filter(|&word| seen.insert(word)).collect();
    if words.is_empty() {
        // An empty group would match everywhere, and this empty class matches nowhere.
        return "(?:[a&&b])".to_owned();
    }
    // Characters are counted, and not bytes, because `(?i)` matches characters of different lengths.
    words.sort_by_cached_key(|word| Reverse(word.chars().count()));

    let mut pattern = String::from("(?:");
    for word in words {
        word.chars().for_each(|char| escape(char, &mut pattern));
        pattern.push('|');
    }
    pattern.pop();
    pattern + ")"
}

/// Writes `char` so that it means itself under any flags, `(?x)` included.
fn escape(char: char, pattern: &mut String) {
    match char {
        '\\' | '.' | '+' | '*' | '?' | '(' | ')' | '|' | '[' | ']' | '{' | '}' | '^' | '$' | '#' | ' ' => {
            pattern.extend(['\\', char]);
        }
        _ if char.is_whitespace() => pattern.extend(char.escape_unicode()),
        _ => pattern.push(char),
    }
}
