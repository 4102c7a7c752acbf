//! Glushkov's `T` for only the sets that can occur, in a hash table.

use super::Purpose;
use crate::automata::determinize::Start;
use crate::automata::glushkov::{Glushkov, Label, Position};
use crate::automata::intern::ListMap;
use crate::format::{BitParallel, ClassId, FollowTable, Kind, bitmap, home_bucket, rows};
use crate::limits;

/// Ascending.
type Positions = Vec<u32>;

fn as_set(mut positions: Vec<u32>) -> Positions {
    positions.sort();
    positions.dedup();
    positions
}

/// Each set that the runtime's step looks up, with its `T`. None if they are too many.
fn explore(automaton: &Glushkov, purpose: Purpose<'_>) -> Option<Vec<(Positions, Positions)>> {
    let contexts = purpose.contexts;
    let (mut table, mut work) = (ListMap::new(), 0);
    let mut follow = |set: &Positions| -> Option<Positions> {
        let each = set.iter().flat_map(|&position| &automaton.follow[position as usize]);
        let next = table.entry(set, || (set.clone(), as_set(each.map(|next| next.0).collect()))).1.clone();
        work += (set.len() + next.len()) * contexts.sides.len();
        (table.values.len() <= limits::REACHABLE_SETS && work <= limits::REACHABLE_WORK).then_some(next)
    };
    let (start, label) = (Position::START.0, |position: u32| automaton.labels[position as usize]);
    let mut agenda: Vec<_> = (0..contexts.behinds as u8).map(|behind| (vec![start], Kind(behind))).collect();
    let mut seen = ListMap::new();
    while let Some((set, behind)) = agenda.pop() {
        for ahead in (0..contexts.aheads as u8).map(Kind) {
            let (mut next, mut passed) = (follow(&set)?, Positions::new());
            loop {
                let mut fresh = next.clone();
                fresh.retain(|position| {
                    matches!(label(*position), Label::Look(look) if look.holds(behind, ahead))
                        && passed.binary_search(position).is_err()
                });
                if fresh.is_empty() {
                    break;
                }
                next = as_set([next, follow(&fresh)?].concat());
                passed = as_set([passed, fresh].concat());
            }
            for (class, sides) in
                (0..).map(ClassId).zip(&contexts.sides).filter(|(_, sides)| sides.ahead == ahead)
            {
                let takes =
                    |position: &u32| matches!(label(*position), Label::Class(set) if set.contains(class));
                let mut set = Vec::from_iter((purpose.start == Start::Unanchored).then_some(start));
                set.extend(next.iter().copied().filter(takes));
                if !set.is_empty() {
                    let key = [&set[..], &[sides.behind.0.into()]].concat();
                    seen.place(&key, || agenda.push((set, sides.behind)));
                }
            }
        }
    }
    Some(table.values)
}

/// None if too many sets can occur.
pub fn build(automaton: &Glushkov, purpose: Purpose<'_>) -> Option<BitParallel> {
    let sets = explore(automaton, purpose)?;
    let positions = automaton.labels.len();
    let row = |set: &Positions| bitmap(positions, set.iter().map(|&position| position as usize));
    // Half full, a search takes one and a half probes.
    let mut buckets =
        vec![Vec::new(); if purpose.small { sets.len() + sets.len() / 8 } else { 2 * sets.len() }];
    for (set, next) in &sets {
        let mut words = vec![0; positions.div_ceil(64)];
        set.iter().for_each(|&position| words[position as usize / 64] |= 1 << (position % 64));
        let mut bucket = home_bucket(&words, buckets.len());
        while !buckets[bucket].is_empty() {
            bucket = (bucket + 1) % buckets.len();
        }
        buckets[bucket] = [row(set), row(next)].concat();
    }
    buckets.iter_mut().for_each(|bucket| bucket.resize(2 * positions.div_ceil(8), 0));
    let follow = FollowTable::Reachable { table: rows(&buckets.concat()), buckets: buckets.len() };
    Some(super::build(automaton, &[], follow, purpose))
}
