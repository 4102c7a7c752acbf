//! The plans that find the groups inside look-arounds, once a search has noted where it last passed each.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::LookDraft;
use super::style::Style;
use crate::automata::Automata;
use crate::build::around::Finds;
use crate::format::{
    AnchoredEngine, Attempt, BranchBehind, Capture, CapturingLook, GroupsBehind, Linked, LookGroups,
};
use crate::syntax::{Atom, Parsed, with_markers};
use crate::tree::expr::{Around, Expr, GroupId};
use crate::{Error, Optimize, Options};

/// None if no positive look-around of `expr` has a group.
pub fn choose(
    expr: &Expr<Atom>,
    options: &Options,
    style: Style,
) -> Result<Option<Linked<LookGroups>>, Error> {
    if !expr.has_groups_in_look_arounds() {
        return Ok(None);
    }
    // A rewrite may have copied a look-around.
    let mut arounds = BTreeMap::new();
    with_markers(expr, &mut |around| {
        arounds.extend(around.body.group_numbers().map(|numbers| (numbers.into_inner(), around)))
    });
    let look = |((first, last), around): ((usize, usize), &Around<Atom>)| {
        let (body, groups) = (around.body.renumbered(&|number| number + 1 - first), last + 1 - first);
        let back = if around.behind { body.lengths(&Atom::lengths).fixed() } else { Some(0) };
        let body = match back {
            Some(_) => forwards(Parsed::new(body, groups), options, style)?,
            None => backwards(&body, groups, options, style)?,
        };
        Ok(CapturingLook {
            first_slot: GroupId::new(first).slots()[0],
            slots: 2 * groups,
            back: back.unwrap_or(0),
            body,
        })
    };
    let list = arounds.into_iter().map(look).collect::<Result<Vec<_>, Error>>()?;
    Ok((!list.is_empty()).then_some(Linked(LookGroups { list })))
}

fn forwards(body: Parsed, options: &Options, style: Style) -> Result<Capture, Error> {
    // The budget for tables is that of the whole pattern, which counts these.
    let max_table_bytes = options.max_table_bytes.map(|_| usize::MAX);
    let optimize = if style.is_small() { Optimize::Size } else { options.optimize };
    let plan = super::choose("", body, &Options { max_table_bytes, optimize, ..options.clone() })?;
    Ok(Capture { find: None, screen: None, ..Capture::clone(&plan.program.captures) })
}

fn backwards(body: &Expr<Atom>, groups: usize, options: &Options, style: Style) -> Result<Capture, Error> {
    let branch = |branch: &Expr<Atom>| {
        let automata = Automata::new(&[&with_markers(branch, &mut |_| {})], options.text)?;
        let built = LookDraft::anchored_at_an_end(&automata, groups, options, style, Finds::Starts)?.built;
        Ok(BranchBehind { starts: built.starts.expect("they were asked for"), nfa: built.tables.nfa })
    };
    let branches = body.branches();
    let behind = GroupsBehind { branches: branches.iter().map(branch).collect::<Result<_, Error>>()? };
    let attempt =
        Attempt { backtracker: None, automaton: Linked(AnchoredEngine::GroupsBehind(Rc::new(behind))) };
    Ok(Capture {
        find: None,
        screen: None,
        groups: Some(attempt),
        look_groups: choose(body, options, style)?,
    })
}
