//! A `{` that begins no count here.

use super::{Form, Site, leading_digits};

/// The site is at the brace, or where a number should have followed it.
pub fn brace(site: Site<'_>) -> Option<Form> {
    let is_count = |char: char| char.is_ascii_digit() || char == ',' || char.is_whitespace();
    let site = match site.before().trim_end_matches(is_count).strip_suffix('{') {
        Some(before) => Site { start: before.len(), ..site },
        None => site,
    };
    let inside = site.rest().strip_prefix('{')?;
    if let Some(after) = inside.strip_prefix(',')
        && let most = leading_digits(after, 10, usize::MAX)
        && after[most.len()..].starts_with('}')
    {
        let advice = format!(
            r"write `{{0,{most}}}` as in Python, or `\{{,{most}\}}` for the text, as JavaScript and .NET read it"
        );
        return Some(site.unsupported(most.len() + 3, "a count without a lower bound", advice));
    }
    // After a digit, a count with a slip in it is as likely as a brace.
    (!inside.starts_with(|char: char| char.is_ascii_digit())).then(|| literal_brace(site))
}

pub fn literal_brace(site: Site<'_>) -> Form {
    let advice = r"write `\{` for a brace; a count is `{n}`, `{n,}` or `{n,m}`, after what should repeat";
    site.form(1, "a `{` that begins no count must be escaped", advice)
}
