//! The ranges of the Unicode blocks, which Java and .NET name in `\p{…}`.

/// On each line, a block's first and last code point and then its name. These are the blocks of Unicode 14.0 below
/// U+10000 and from U+1F000, without the surrogates, and at the end the older names that both engines still take.
const BLOCKS: &str = include_str!("blocks.txt");

/// The first and the last code point, in hexadecimal. Case, spaces, `-` and `_` in the name do not count.
pub fn range(name: &str) -> Option<(&'static str, &'static str)> {
    let letters = |name: &str| name.replace([' ', '-', '_'], "").to_ascii_lowercase();
    let wanted = letters(name);
    BLOCKS.lines().find_map(|line| {
        let (first, rest) = line.split_once(' ')?;
        let (last, name) = rest.split_once(' ')?;
        (letters(name) == wanted).then_some((first, last))
    })
}
