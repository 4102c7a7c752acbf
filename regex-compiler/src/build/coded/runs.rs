//! The loops of a directly coded DFA that a vector can pass.

use crate::analysis::frequency::Model;
use crate::format::backtracker::{BlockId, ByteRanges};
use crate::format::coded::{Pair, Place, Run, State, Then, Way};
use crate::limits;
use crate::tree::bitset::ByteSet;

/// With `fills_vector`, every text that matches is as long as a vector.
pub fn find(states: &[State], block: BlockId, fills_vector: bool) -> Option<Run> {
    let state = &states[block.0 as usize];
    let &(set, _) = state.bytes.first().filter(|(_, way)| way.stays_in(block))?;
    // Runs of a narrow class tend to be short. A vector gains on them only if the test of the text's length is foreseeable.
    (fills_vector || set.len() >= limits::WIDE_RUN).then_some(())?;
    let pairs = state.bytes[1..].iter().filter_map(|(first, out)| {
        let Then::Goto(other) = out.then else { return None };
        let returns = states[other.0 as usize]
            .bytes
            .iter()
            .filter(|(_, back)| leaves_no_trace(states, block, out, back));
        let second = returns.fold(ByteSet::EMPTY, |all, (second, _)| all | *second) & set;
        // The other state's last way may be untested.
        let rest =
            states[other.0 as usize].bytes.iter().fold(ByteSet::ASCII, |rest, (tested, _)| rest & !*tested);
        let second = if leaves_no_trace(states, block, out, &states[other.0 as usize].otherwise) {
            second | (rest & set)
        } else {
            second
        };
        let pair = Pair { first: ByteRanges::of(*first)?, second: ByteRanges::of(second)? };
        (second.len() >= limits::WIDE_RUN && !first.meets(!ByteSet::ASCII))
            .then_some((Model::Prose.chance(*first), pair))
    });
    let pair = pairs.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pair)| pair);
    Some(Run { set: ByteRanges::of(set)?, pair })
}

/// Whether going `out` of `block` and straight `back` changes nothing that is read later.
fn leaves_no_trace(states: &[State], block: BlockId, out: &Way, back: &Way) -> bool {
    let copies = || out.copies.iter().chain(&back.copies);
    let origin = |place| {
        copies().rev().fold(place, |place, &(target, source)| if target == place { source } else { place })
    };
    back.then == Then::Goto(block)
        && copies().all(|&(target, _)| origin(target) == target || !is_live(states, block, target))
}

/// Whether some path from `block` reads `place` before it writes it.
fn is_live(states: &[State], block: BlockId, place: Place) -> bool {
    let (mut seen, mut pending) = (vec![false; states.len()], vec![block]);
    while let Some(BlockId(next)) = pending.pop() {
        if std::mem::replace(&mut seen[next as usize], true) {
            continue;
        }
        for way in states[next as usize].ways() {
            match (way.copies.iter().find(|&&(target, source)| target == place || source == place), way.then)
            {
                (Some(&(_, source)), _) if source == place => return true,
                (Some(_), _) => {}
                (None, Then::Goto(to) | Then::Defer(to)) => pending.push(to),
                (None, Then::Accept) if matches!(place, Place::Slot(_)) => return true,
                (None, Then::Stop) if place == Place::End => return true,
                (None, _) => {}
            }
        }
    }
    false
}
