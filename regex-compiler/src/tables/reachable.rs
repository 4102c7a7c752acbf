//! Glushkov's `T` for only the sets that can occur, in a hash table.

use std::collections::{BTreeMap, BTreeSet};

use super::bit_parallel::{self, Own, Purpose};
use super::writer::bitmap;
use crate::automata::determinize::Start;
use crate::automata::glushkov::{Glushkov, Label, Position};
use crate::format::{ClassId, Kind, home_bucket};
use crate::{Engine, limits};

type Positions = BTreeSet<Position>;

/// `T` for each set that the runtime's step looks up. None if they are too many.
fn explore(automaton: &Glushkov, purpose: Purpose<'_>) -> Option<BTreeMap<Positions, Positions>> {
    let contexts = purpose.contexts;
    let (mut table, mut work) = (BTreeMap::new(), 0);
    let mut follow = |set: &Positions| -> Option<Positions> {
        let union = |set: &Positions| {
            set.iter().flat_map(|position| &automaton.follow[position.index()]).copied().collect()
        };
        let next = Positions::clone(table.entry(set.clone()).or_insert_with_key(union));
        work += (set.len() + next.len()) * contexts.sides.len();
        (table.len() <= limits::REACHABLE_SETS && work <= limits::REACHABLE_WORK).then_some(next)
    };
    let start = Positions::from([Position::START]);
    let mut agenda: Vec<_> =
        (0..contexts.behinds as u8).map(|behind| (start.clone(), Kind(behind))).collect();
    let mut seen = BTreeSet::from_iter(agenda.clone());
    while let Some((set, behind)) = agenda.pop() {
        for ahead in (0..contexts.aheads as u8).map(Kind) {
            let (mut next, mut passed) = (follow(&set)?, Positions::new());
            loop {
                let holds = |position: &&Position| matches!(automaton.labels[position.index()], Label::Look(look) if look.holds(behind, ahead));
                let fresh: Positions = next.difference(&passed).filter(holds).copied().collect();
                if fresh.is_empty() {
                    break;
                }
                next.extend(follow(&fresh)?);
                passed.extend(fresh);
            }
            for (class, sides) in
                (0..=u8::MAX).map(ClassId).zip(&contexts.sides).filter(|(_, sides)| sides.ahead == ahead)
            {
                let takes = |position: &&Position| matches!(automaton.labels[position.index()], Label::Class(set) if set.contains(class));
                let seed = (purpose.start == Start::Anywhere).then_some(Position::START);
                let state =
                    (next.iter().filter(takes).copied().chain(seed).collect::<Positions>(), sides.behind);
                if !state.0.is_empty() && seen.insert(state.clone()) {
                    agenda.push(state);
                }
            }
        }
    }
    Some(table)
}

/// The table, and how many sets it holds. None if too many can occur.
pub fn write(automaton: &Glushkov, purpose: Purpose<'_>) -> Option<(Vec<u8>, usize)> {
    let sets = explore(automaton, purpose)?;
    let positions = automaton.labels.len();
    let row = |set: &Positions| bitmap(positions, set.iter().map(|position| position.index()));
    // Half full, a search takes one and a half probes.
    let mut buckets =
        vec![Vec::new(); if purpose.packed { sets.len() + sets.len() / 8 } else { 2 * sets.len() }];
    for (set, next) in &sets {
        let mut words = vec![0; positions.div_ceil(64)];
        set.iter().for_each(|position| words[position.index() / 64] |= 1 << (position.index() % 64));
        let mut bucket = home_bucket(&words, buckets.len());
        while !buckets[bucket].is_empty() {
            bucket = (bucket + 1) % buckets.len();
        }
        buckets[bucket] = [row(set), row(next)].concat();
    }
    buckets.iter_mut().for_each(|bucket| bucket.resize(2 * positions.div_ceil(8), 0));
    let own = Own { table: buckets.concat(), parameter: buckets.len(), ..Own::default() };
    Some((bit_parallel::write(Engine::Reachable, automaton, &[], &own, purpose), sets.len()))
}
