//! The values of `D` over a text.

use std::io::{self, Write};

use static_regex_compiler::build;
use static_regex_compiler::format::{Form, Format, Kind, Loader};

use crate::spelling;
use crate::textbook::Search;

fn spell(unit: &[u8], form: Form) -> String {
    match str::from_utf8(unit) {
        Ok(text) => text.chars().map(|char| spelling::unit(char.into(), form)).collect(),
        Err(_) => unit.iter().map(|&byte| spelling::unit(byte.into(), Form::Bytes)).collect(),
    }
}

/// A row for each offset, with the unit that ends there.
pub fn write(search: &Search<'_>, text: &[u8], limit: usize, out: &mut dyn Write) -> io::Result<()> {
    let alphabet = &search.textbook.alphabet;
    // The runtime cuts the text into units, so invalid UTF-8 is read as a search reads it.
    let reader = build::alphabet::build(
        alphabet,
        build::alphabet::Layout { small: false, with_trie: false, shares: false },
    )
    .load(&mut Loader::new(&mut |_| {}));
    let (mut rows, mut ends) = (vec![["offset", "unit", "D", ""].map(str::to_owned)], Vec::new());
    let (mut set, mut behind, mut read) = (Search::start(), Kind::EDGE, 0..0);
    loop {
        let next = reader
            .unit_at(text, read.end)
            .map(|(class, len)| (class, len, alphabet.contexts.sides[usize::from(class.0)]));
        set = search.passing(&set, behind, next.map_or(Kind::EDGE, |(.., sides)| sides.ahead));
        let matched = !set.is_disjoint(&search.last);
        ends.extend(matched.then(|| read.end.to_string()));
        let (unit, mark) = (spell(&text[read.clone()], alphabet.form), if matched { "match" } else { "" });
        rows.push([read.end.to_string(), unit, search.spell(&set, limit), mark.to_owned()]);
        let Some((class, len, sides)) = next else { break };
        set = search.taking(search.follow(&set).into_iter(), class);
        (behind, read) = (sides.behind, read.end..read.end + len);
    }
    write!(out, "Trace\n{}", spelling::columns(&rows))?;
    writeln!(out, "Match ends: {}", if ends.is_empty() { "none".to_owned() } else { ends.join(", ") })
}
