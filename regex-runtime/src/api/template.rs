//! Replacement templates: text with `$1`, `$name`, `${name}` and `$$` in it.

use super::captures::Captures;
use super::haystack::Haystack;

/// The template itself, if it stands for the same text in every match.
#[inline]
pub(super) fn as_literal<T: Haystack + ?Sized>(template: &T) -> Option<&T> {
    (!template.raw().contains(&b'$')).then_some(template)
}

/// The pieces of `template` once filled in from `captures`.
pub(super) fn pieces<'a, const N: usize, T: Haystack + ?Sized>(
    mut template: &'a T,
    captures: &'a Captures<'_, N, T>,
) -> impl Iterator<Item = &'a T> {
    core::iter::from_fn(move || {
        let (piece, used) = match template.raw() {
            [] => return None,
            [b'$', b'$', ..] => (template.slice(0, 1), 2),
            [b'$', rest @ ..] => match reference(rest) {
                Some((name, len)) => {
                    let group = name.parse().map_or_else(|_| captures.name(name), |i| captures.get(i));
                    (group.map_or(template.slice(0, 0), |group| group.text()), 1 + len)
                }
                None => (template.slice(0, 1), 1),
            },
            text => {
                let len = text.iter().take_while(|&&byte| byte != b'$').count();
                (template.slice(0, len), len)
            }
        };
        template = template.tail(used);
        Some(piece)
    })
}

/// The name or number that follows a `$`, and how many bytes spell it.
fn reference(text: &[u8]) -> Option<(&str, usize)> {
    let (name, len) = if let [b'{', inside @ ..] = text {
        let len = inside.iter().position(|&byte| byte == b'}')?;
        (inside.get(..len)?, len + 2)
    } else {
        let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        let len = text.iter().take_while(is_word).count();
        (text.get(..len).filter(|name| !name.is_empty())?, len)
    };
    Some((core::str::from_utf8(name).ok()?, len))
}
