//! The `name = value` options that follow the patterns.

use proc_macro2::{Delimiter, TokenTree};
use static_regex_compiler::{Engine, Optimize, Options, Prefilter, Profile};
use syn::{Lit, Result};

use super::cursor::Cursor;
use super::place::Places;

const KNOWN: &str = "the options are `engine`, `filter`, `optimize`, `max_table_bytes` and `possessive`";

/// The settings of the `regex` crate's builder that are flags in a pattern.
const FLAGS: [(&str, &str); 7] = [
    ("case_insensitive", "(?i)"),
    ("multi_line", "(?m)"),
    ("dot_matches_new_line", "(?s)"),
    ("crlf", "(?R)"),
    ("swap_greed", "(?U)"),
    ("ignore_whitespace", "(?x)"),
    ("unicode", "(?u)` or `(?-u)"),
];

/// Whether an option, and not a pattern, comes next.
pub fn comes_next(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
            Cursor::inside(group).peek_punct(1, '=') || cursor.peek_punct(1, '=')
        }
        _ => cursor.peek_punct(1, '='),
    }
}

/// Reads options to the end of the input, and sets them in `options`.
pub fn parse(mut cursor: Cursor, mut options: Options, places: &mut Places) -> Result<Options> {
    while !cursor.is_empty() {
        option(&mut cursor, &mut options, places)?;
        cursor.end_of_item("expected `,` after the option")?;
    }
    Ok(options)
}

/// Reads one `name = value`, and sets it in `options`.
pub fn option(cursor: &mut Cursor, options: &mut Options, places: &mut Places) -> Result<()> {
    cursor.unwrap_parameter();
    let start = cursor.place();
    let Some(name) = cursor.word() else {
        return Err(start.error(format!("expected an option; {KNOWN}")));
    };
    if places.option(&name).is_some() {
        return Err(start.error(format!("the option `{name}` is given twice")));
    }
    match &*name {
        "engine" => options.engine = Some(choice(cursor, &name, &Engine::ALL, Engine::name)?),
        "filter" => options.filter = Some(choice(cursor, &name, &Prefilter::ALL, Prefilter::name)?),
        "optimize" => {
            options.optimize = choice(cursor, &name, &Optimize::ALL, Optimize::name)?;
            if options.optimize == Optimize::Speed && options.target.profile == Profile::Size {
                // The pattern's own wish outranks the profile's.
                options.target.profile = Profile::Release;
            }
        }
        "max_table_bytes" => options.max_table_bytes = Some(byte_count(cursor, &name)?),
        "possessive" => {
            let spelling = |flag| if flag { "true" } else { "false" };
            options.possessive = Some(choice(cursor, &name, &[true, false], spelling)?);
        }
        _ => return Err(start.error(unknown(&name))),
    }
    places.options.push((name, start.to(cursor.previous())));
    Ok(())
}

fn unknown(name: &str) -> String {
    match FLAGS.iter().find(|flag| flag.0 == name) {
        Some((_, flag)) => {
            format!("unknown option `{name}`; start the pattern with `{flag}` instead")
        }
        None => format!("unknown option `{name}`; {KNOWN}"),
    }
}

/// Takes the `=` after an option's name and the token after that.
fn value(cursor: &mut Cursor) -> Option<TokenTree> {
    if !cursor.punct('=') {
        return None;
    }
    cursor.unwrap_parameter();
    cursor.token()
}

fn choice<T: Copy>(cursor: &mut Cursor, name: &str, all: &[T], spelling: fn(T) -> &'static str) -> Result<T> {
    if let Some(TokenTree::Ident(word)) = value(cursor)
        && let Some(&chosen) = all.iter().find(|&&choice| word == spelling(choice))
    {
        return Ok(chosen);
    }
    let choices: Vec<_> = all.iter().map(|&choice| format!("`{name} = {}`", spelling(choice))).collect();
    Err(cursor.previous().error(format!("expected one of {}", choices.join(", "))))
}

fn byte_count(cursor: &mut Cursor, name: &str) -> Result<usize> {
    if let Some(TokenTree::Literal(literal)) = value(cursor)
        && let Lit::Int(number) = Lit::new(literal)
        && matches!(number.suffix(), "" | "usize")
        && let Ok(count) = number.base10_parse()
    {
        return Ok(count);
    }
    Err(cursor.previous().error(format!("expected a number of bytes, as in `{name} = 512`")))
}
