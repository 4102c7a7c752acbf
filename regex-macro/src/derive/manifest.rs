//! Finds what a `Cargo.toml` calls `static-regex`.
//!
//! The `proc-macro-crate` crate does this job, but with its TOML parser it adds eight crates and about six seconds
//! of CPU time to every clean build, for the sake of editors alone. Cargo has accepted the manifest already, so a
//! scan for keys suffices.

use std::path::Path;

const PACKAGE: &str = "static-regex";

/// A dotted key in full, and its value without quotes.
type Entry<'a> = (Vec<&'a str>, &'a str);

/// The name in code of our library, for the package in `folder`. Its own name wins if it is there under several.
pub fn dependency_name(folder: &Path) -> Option<String> {
    let read = |folder: &Path| std::fs::read_to_string(folder.join("Cargo.toml")).ok();
    let manifest = read(folder)?;
    let own = entries(&manifest);
    let is_workspace = |text: &String| entries(text).iter().any(|(key, _)| key.first() == Some(&"workspace"));
    let workspace = match value(&own, &["package", "workspace"]) {
        Some(root) => read(&folder.join(root)),
        None => folder.ancestors().filter_map(read).find(is_workspace),
    };
    name_among(&own, &entries(&workspace.unwrap_or_default()))
}

fn name_among(own: &[Entry<'_>], workspace: &[Entry<'_>]) -> Option<String> {
    let names = own.iter().filter_map(|(key, setting)| {
        let (["target", _, key @ ..] | key) = &key[..];
        let [table, name, field @ ..] = key else { return None };
        let package = match field {
            ["package"] => setting,
            ["workspace"] => {
                value(workspace, &["workspace", "dependencies", name, "package"]).unwrap_or(name)
            }
            _ => name,
        };
        (table.ends_with("dependencies") && package == PACKAGE).then_some(*name)
    });
    Some(names.min_by_key(|&name| name != PACKAGE)?.replace('-', "_"))
}

fn value<'a>(entries: &[Entry<'a>], key: &[&str]) -> Option<&'a str> {
    entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
}

/// Every key that has a plain value. Arrays are skipped.
fn entries(text: &str) -> Vec<Entry<'_>> {
    let mut tokens = tokens(text);
    let (mut entries, mut key) = (Vec::new(), Vec::new());
    // The key of the table under the last header, and then those of the open inline tables.
    let mut tables = vec![Vec::new()];
    while let Some(token) = tokens.next() {
        match token {
            "[" => {
                let header = tokens.by_ref().take_while(|&token| token != "]");
                tables = vec![header.filter(|&token| token != "[").map(unquoted).collect()];
            }
            "=" => match tokens.next() {
                Some("{") => tables.push(std::mem::take(&mut key)),
                Some("[") => {
                    let mut open = 1;
                    tokens.find(|&token| {
                        open += i32::from(token == "[") - i32::from(token == "]");
                        open == 0
                    });
                    key.clear();
                }
                value => {
                    let key = [tables.concat(), std::mem::take(&mut key)].concat();
                    entries.push((key, unquoted(value.unwrap_or_default())));
                }
            },
            "}" => drop(tables.pop()),
            "]" | "\n" | "," => key.clear(),
            part => key.push(unquoted(part)),
        }
    }
    entries
}

fn unquoted(token: &str) -> &str {
    token.trim_matches(['"', '\''])
}

/// Words, strings with their quotes, line ends and punctuation, without comments and dots.
fn tokens(mut rest: &str) -> impl Iterator<Item = &str> {
    let is_word = |char: char| char.is_alphanumeric() || matches!(char, '-' | '_');
    let all = std::iter::from_fn(move || {
        let length = match rest.chars().next()? {
            '#' => rest.find('\n'),
            '"' | '\'' => string_length(rest.as_bytes()),
            first if is_word(first) => rest.find(|char| !is_word(char)),
            first => Some(first.len_utf8()),
        };
        let token;
        (token, rest) = rest.split_at(length.unwrap_or(rest.len()));
        Some(token)
    });
    all.filter(|token| !token.starts_with(['#', '.', ' ', '\t', '\r', '\u{FEFF}']))
}

/// The length of the string that `text` starts with, if it is closed.
fn string_length(text: &[u8]) -> Option<usize> {
    let quote = *text.first()?;
    let quotes = &text[..if text.starts_with(&[quote; 3]) { 3 } else { 1 }];
    let mut at = quotes.len();
    while !text.get(at..)?.starts_with(quotes) {
        at += if quote == b'"' && text.get(at) == Some(&b'\\') { 2 } else { 1 };
    }
    // A string in triple quotes may end with quotes of its own.
    Some(at + text[at..].iter().take_while(|&&byte| byte == quote).count())
}

#[cfg(test)]
mod tests {
    use super::{dependency_name, entries, name_among};

    fn name(manifest: &str) -> Option<String> {
        let workspace = "[workspace.dependencies]\nshared = { package = 'static-regex', path = '..' }";
        name_among(&entries(manifest), &entries(workspace))
    }

    #[test]
    fn finds_every_spelling_of_a_renaming() {
        for manifest in [
            "[dependencies]\nmy-re = { features = [\"std\"], package = \"static-regex\" }",
            "[dev-dependencies.my-re]\r\nversion = '1' # it's [new]\r\npackage = 'static-regex'",
            "[[bin]]\nname = 'a'\n[dependencies]\na = { version = '1' }\n\"my-re\".package = 'static-regex'",
            "[target.'cfg(target_os = \"none\")'.dependencies]\nmy_re = { package = 'static-regex' }",
        ] {
            assert_eq!(name(manifest).as_deref(), Some("my_re"), "{manifest}");
        }
        assert_eq!(name("[dependencies]\nshared.workspace = true").unwrap(), "shared");
    }

    #[test]
    fn prefers_the_plain_name() {
        let both = "[dependencies]\nold = { package = 'static-regex' }\nstatic-regex = '2'";
        assert_eq!(name(both).unwrap(), "static_regex");
    }

    #[test]
    fn is_not_misled_by_comments_strings_or_damage() {
        let text = "[package]\nabout = \"\"\"é\\\"\n[dependencies]\nre.package = 'static-regex'\n\"\"\"\n\
            [dependencies]\n# re.package = 'static-regex'\nre = '1'";
        text.char_indices().for_each(|(end, _)| assert_eq!(name(&text[..end]), None));
    }

    #[test]
    fn reads_a_real_manifest() {
        let fuzz = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz");
        assert_eq!(dependency_name(&fuzz).unwrap(), "static_regex");
    }
}
