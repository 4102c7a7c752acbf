//! Parabix programs: forwards to mark the ends of matches, and backwards to mark their starts.

mod encode;
mod translate;

use crate::alphabet::Alphabet;
use crate::alphabet::narrow::narrow;
use crate::cost::{self, Cycles};
use crate::format::{self, Form, Kind, PARABIX_OVERLAP, Parabix, Shared};
use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Count, Expr, Lengths};
use crate::tree::factor::factor;

type Tree = Expr<ClassSet>;

pub struct Program {
    pub table: Parabix,
    pub cycles: Cycles,
    /// Whether it marks exactly the offsets that it should, and not a superset.
    pub exact: bool,
    /// Where it also marks the stops of a run that ends each match: how far from the start of the
    /// match that stop can be.
    pub run: Option<Lengths>,
}

type Classes = Shared<format::Alphabet>;

pub fn ends(tree: &Tree, alphabet: &Alphabet, table: &Classes) -> Option<Program> {
    build(
        &trim_front(narrow(&factor(tree.without_groups()), &alphabet.contexts)),
        alphabet,
        table,
        true,
        None,
    )
}

/// A pattern that is too long is cut to a prefix, which marks a superset.
pub fn starts(tree: &Tree, alphabet: &Alphabet, table: &Classes) -> Option<Program> {
    let tree = narrow(&factor(tree.without_groups()), &alphabet.contexts);
    if let Some((open, classes, lengths)) = final_run(&tree, alphabet)
        && let backwards = trim_front(open.reversed())
        && backwards.steps().max.is_some_and(|max| max < PARABIX_OVERLAP)
        && let Some(program) = build(&backwards, alphabet, table, false, Some(alphabet.all() & !classes))
    {
        return Some(Program { run: Some(lengths), ..program });
    }
    limits::PARABIX_PREFIXES.into_iter().find_map(|depth| {
        let (prefix, whole) = prefix(&tree, depth);
        let backwards = trim_front(prefix.reversed());
        let program = build(&backwards, alphabet, table, false, None)
            .filter(|program| program.cycles < cost::AUTOMATON / 2.0)?;
        Some(Program {
            exact: whole && backwards.steps().max.is_some_and(|max| max < PARABIX_OVERLAP),
            ..program
        })
    })
}

/// For a pattern that ends in a greedy run at a known distance from its start, as `\b\w+\b` and
/// `#[0-9]{2,6}` do: the pattern up to that run, the run's classes, and the lengths in units from
/// which and up to which to look for its end.
fn final_run(tree: &Tree, alphabet: &Alphabet) -> Option<(Tree, ClassSet, Lengths)> {
    let (items, look) = match tree.items() {
        [items @ .., Expr::Look(look)] => (items, Some(look)),
        items => (items, None),
    };
    let (Expr::Repeat(sub, Count { min, max, greedy: true }), before) = items.split_last()? else {
        return None;
    };
    let Expr::Leaf(classes) = **sub else { return None };
    let one_byte = |classes: &ClassSet| Lengths { min: 1, max: (!classes.meets(alphabet.wide)).then_some(1) };
    let distance = Expr::Concat(before.to_vec()).lengths(&one_byte).fixed()?;
    // An assertion after the run must hold wherever the run stops by itself.
    let contexts = &alphabet.contexts;
    let behinds = contexts.kinds(|sides| sides.behind, classes);
    let aheads = contexts.kinds(|sides| sides.ahead, alphabet.all() & !classes) | 1;
    let harmless = look.is_none_or(|look| {
        *min > 0
            && max.is_none()
            && (0..8).all(|kind| behinds >> kind & 1 == 0 || look.row(Kind(kind)) & aheads == aheads)
    });
    let countable = max.is_none_or(|max| max > *min);
    let lengths = Lengths { min: distance + min, max: max.map(|max| distance + max) };
    (harmless && countable && lengths.min > 0).then(|| (Expr::Concat(items.to_vec()), classes, lengths))
}

fn build(
    tree: &Tree,
    alphabet: &Alphabet,
    table: &Classes,
    forward: bool,
    stops: Option<ClassSet>,
) -> Option<Program> {
    // A transcoded unit has seven bits for its class.
    let fits = alphabet.wide.iter().chain(alphabet.invalid).all(|class| class.0 < 0x80);
    if alphabet.form == Form::Mixed || alphabet.form == Form::Chars && !fits {
        return None;
    }
    let code = translate::translate(tree, &alphabet.contexts, forward, stops)?;
    Some(Program {
        table: encode::encode(&code, alphabet, table.clone(), forward)?,
        cycles: code.cycles,
        exact: true,
        run: None,
    })
}

/// A match may start anywhere, so what it may optionally begin with moves no end.
fn trim_front(tree: Tree) -> Tree {
    match tree {
        _ if tree.is_nullable(false) => Expr::EMPTY,
        Expr::Concat(items) => {
            let mut items = items.into_iter().skip_while(|item| item.is_nullable(false));
            Expr::concat(items.next().map(trim_front).into_iter().chain(items))
        }
        Expr::Alt(branches) => Expr::Alt(branches.into_iter().map(trim_front).collect()),
        Expr::Repeat(sub, Count { min: 1, .. }) => trim_front(*sub),
        Expr::Repeat(sub, Count { min, .. }) => sub.repeat(Count::new(min, Some(min))),
        _ => tree,
    }
}

/// A pattern that matches a prefix of each match, about `depth` units long, and whether it is whole.
fn prefix(tree: &Tree, depth: usize) -> (Tree, bool) {
    match tree {
        _ if depth == usize::MAX => (tree.clone(), true),
        Expr::Concat(items) => {
            let (mut kept, mut left) = (Vec::new(), depth);
            for item in items {
                let (part, whole) = if left == 0 { (Expr::EMPTY, false) } else { prefix(item, left) };
                kept.push(part);
                if !whole {
                    return (Expr::concat(kept), false);
                }
                left = left.saturating_sub(item.steps().min);
            }
            (Expr::concat(kept), true)
        }
        Expr::Alt(branches) => {
            let (parts, whole): (_, Vec<_>) = branches.iter().map(|branch| prefix(branch, depth)).unzip();
            (Expr::Alt(parts), !whole.contains(&false))
        }
        Expr::Repeat(sub, count) => {
            let (part, whole) = prefix(sub, depth);
            let copies = count.min.min(depth.div_ceil(sub.steps().min.max(1)));
            match (whole, count.min) {
                (true, _) if count.max.unwrap_or(count.min) <= depth => (tree.clone(), true),
                (true, _) => (part.repeat(Count::new(copies, Some(copies))), false),
                (false, 0) => (Expr::EMPTY, false),
                (false, _) => (part, false),
            }
        }
        _ => (tree.clone(), true),
    }
}
