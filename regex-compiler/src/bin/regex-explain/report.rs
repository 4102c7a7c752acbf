//! The sections of the report.

use std::collections::BTreeSet;
use std::io::{self, Write};

use static_regex_compiler::Plan;
use static_regex_compiler::automata::glushkov::{Label, Position};
use static_regex_compiler::format::{Form, Format, Value};
use static_regex_compiler::tree::bitset::ClassSet;

use crate::spelling::{columns, list};
use crate::textbook::{Search, Textbook};

#[derive(Clone, Copy)]
pub enum Section {
    Classes,
    Positions,
    Tables,
    Plan,
}

impl Section {
    pub const ALL: [Self; 4] = [Self::Classes, Self::Positions, Self::Tables, Self::Plan];

    pub fn name(self) -> &'static str {
        match self {
            Self::Classes => "classes",
            Self::Positions => "positions",
            Self::Tables => "tables",
            Self::Plan => "plan",
        }
    }
}

pub fn write(
    section: Section,
    textbook: &Textbook,
    plan: &Plan,
    limit: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let of_search = match section {
        Section::Classes => return classes(textbook, limit, out),
        Section::Plan => return decisions(plan, out),
        Section::Positions => positions,
        Section::Tables => tables,
    };
    match textbook.search() {
        Ok(search) => of_search(&search, limit, out),
        Err(why) => writeln!(out, "No {} to show: {why}", section.name()),
    }
}

fn omitted(rows: usize, limit: usize, out: &mut dyn Write) -> io::Result<()> {
    if rows > limit {
        writeln!(out, "  … {} more; raise --limit to see them", rows - limit)
    } else {
        Ok(())
    }
}

fn classes(textbook: &Textbook, limit: usize, out: &mut dyn Write) -> io::Result<()> {
    let alphabet = &textbook.alphabet;
    let units = match alphabet.form {
        Form::Bytes => "bytes",
        Form::Chars => "characters",
        Form::Mixed => "bytes within characters",
    };
    let rows = alphabet
        .all()
        .iter()
        .take(limit)
        .map(|class| [class.0.to_string(), textbook.classes(ClassSet::of(class))]);
    write!(out, "Classes of {units}: {}\n{}", alphabet.classes(), columns(&Vec::from_iter(rows)))?;
    omitted(alphabet.classes(), limit, out)
}

fn positions(search: &Search<'_>, limit: usize, out: &mut dyn Write) -> io::Result<()> {
    let (labels, follow) = (&search.automaton.labels, &search.automaton.follow);
    let row = |position: Position| {
        let (number, follow) = (position.0, list(follow[position.index()].iter(), limit));
        [
            number.to_string(),
            search.textbook.label(labels[position.index()]),
            format!("Follow({number}) = {follow}"),
        ]
    };
    let rows = Vec::from_iter(search.positions().skip(1).take(limit).map(row));
    write!(out, "Positions: {}\n{}", labels.len() - 1, columns(&rows))?;
    omitted(labels.len() - 1, limit, out)?;
    let mut last = search.last.clone();
    let empty = last.remove(&Position::START);
    writeln!(out, "  First = {}", list(follow[0].iter(), limit))?;
    writeln!(out, "  Last = {}", list(last.iter(), limit))?;
    writeln!(out, "  Empty = {empty}")
}

fn tables(search: &Search<'_>, limit: usize, out: &mut dyn Write) -> io::Result<()> {
    let (textbook, spell) = (search.textbook, |set: &_| search.spell(set, limit));
    let start = if search.fits_a_word() { "the start is the rightmost bit" } else { "the start is 0" };
    writeln!(out, "Tables for D = T[D] & B[c], where {start}")?;
    writeln!(out, "  final = {}", spell(&search.last))?;
    let asserts = |position: &Position| matches!(search.automaton.labels[position.index()], Label::Look(_));
    let assertions = search.positions().filter(asserts).collect();
    if search.positions().any(|position| asserts(&position)) {
        writeln!(out, "  assertions = {}, which join D without a step where they hold", spell(&assertions))?;
    }
    for class in textbook.alphabet.all().iter().take(limit) {
        let row = search.taking(search.positions(), class);
        writeln!(out, "  B[{}] = {}", textbook.classes(ClassSet::of(class)), spell(&row))?;
    }
    omitted(textbook.alphabet.classes(), limit, out)?;

    let mut sets = search.reachable(limit);
    if sets.len() > limit {
        writeln!(out, "Reachable sets: more than {limit}; raise --limit to see more")?;
    } else {
        writeln!(out, "Reachable sets: {}", sets.len())?;
    }
    sets.truncate(limit);
    sets.iter().try_for_each(|set| writeln!(out, "  T[{}] = {}", spell(set), spell(&search.follow(set))))
}

fn decisions(plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "Plan for a Regex<{}>", plan.capacity)?;
    plan.reasons.iter().try_for_each(|reason| writeln!(out, "  - {reason}"))?;
    // A table that several strategies share counts for the first.
    let (mut rows, mut counted) = (Vec::new(), BTreeSet::new());
    let Value::Struct(_, mut fields) = plan.program.value() else { return Ok(()) };
    // The tables that only `match_stream` links are no part of the total.
    fields.retain(|(name, _)| *name != "match_stream");
    for (name, field) in [("alphabet", plan.program.find.alphabet.value())].into_iter().chain(fields) {
        let bytes = field.new_table_bytes(&mut counted);
        rows.extend((bytes > 0).then(|| [name.to_owned(), bytes.to_string()]));
    }
    write!(out, "Table bytes: {}\n{}", plan.table_bytes(), columns(&rows))
}
