//! Chooses the literal by which each rule of a set is looked for.
//!
//! It should be rare in any text, and few other rules should have it. That also tells of the texts that the set is
//! meant for: if forty rules contain `Mozilla/`, so will most lines.

use std::collections::HashMap;

use super::rules::Rule;
use crate::analysis::frequency::Model;
use crate::analysis::keys::{keys, len};
use crate::format::Key;
use crate::tree::bitset::ByteSet;
use crate::{cost, limits};

/// A place in a rule, and the keys one of which stands there in every match.
pub struct KeyCut {
    /// The items before it.
    pub index: usize,
    pub keys: Vec<Key>,
}

/// The best cut of each rule, if it has a good one.
pub fn choose(rules: &[&Rule]) -> Vec<Option<KeyCut>> {
    let chances: [f32; 256] = std::array::from_fn(|byte| {
        let cases = ByteSet::of(byte as u8) | ByteSet::of(byte as u8 ^ Key::FOLD);
        Model::Prose.chance(cases).min(cost::COMMONEST_BYTE)
    });
    let chance = |key: Key| -> f32 {
        key.0.to_le_bytes()[..len(key)].iter().map(|&byte| chances[usize::from(byte)]).product()
    };
    let offers = Vec::from_iter(rules.iter().map(|rule| offers(rule)));
    let mut popularity = HashMap::<u64, f32>::new();
    for key in offers.iter().flatten().flat_map(|cut| &cut.keys) {
        *popularity.entry(key.0).or_default() += 1.0;
    }
    let cost_of = |cut: &KeyCut| {
        // A short key weakens the filter for all, and an inner one takes a second attempt.
        let each =
            |&key: &Key| chance(key).max(cost::RAREST_KEY) * popularity[&key.0] * (16 - len(key)) as f32;
        cut.keys.iter().map(each).sum::<f32>() * if cut.index == 0 { 1.0 } else { cost::INNER_KEY }
    };
    let best = |cuts: Vec<KeyCut>| {
        let rare = cuts
            .into_iter()
            .filter(|cut| cut.keys.iter().copied().map(chance).sum::<f32>() < cost::COMMONEST_KEY);
        rare.map(|cut| (cost_of(&cut), cut)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cut)| cut)
    };
    offers.into_iter().map(best).collect()
}

/// The cuts whose keys are long enough, but for those that only lack the first bytes of the one before.
fn offers(rule: &Rule) -> Vec<KeyCut> {
    let (outlines, mut cuts) = (rule.outlines(), Vec::<KeyCut>::new());
    let mut index = 0;
    while index < outlines.len() && cuts.len() < limits::KEY_CUTS {
        let keys = keys(&outlines[index..]);
        let shortest = keys.iter().map(|&key| len(key)).min().unwrap_or(0);
        let step = if shortest == 8 || keys.len() > 1 {
            1
        } else {
            outlines[index..]
                .iter()
                .scan(0, |bytes, item| {
                    *bytes += item.steps().min;
                    (*bytes < shortest).then_some(())
                })
                .count()
                .max(1)
        };
        if shortest >= limits::SHORTEST_KEY {
            cuts.push(KeyCut { index, keys });
        }
        index += step;
    }
    cuts
}
