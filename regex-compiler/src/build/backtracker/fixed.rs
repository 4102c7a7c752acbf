//! Tests for a stretch of bytes at fixed distances, a vector at a time.

use crate::format::backtracker::{ByteRanges, Step, Width};
use crate::tree::bitset::ByteSet;

pub fn test(sets: &[ByteSet]) -> Option<Vec<Step>> {
    if sets.iter().all(|set| set.len() == 1) {
        let bytes: Vec<_> = sets.iter().flat_map(|set| set.iter()).collect();
        return Some(Vec::from_iter((!bytes.is_empty()).then_some(Step::Literal { distance: 0, bytes })));
    }
    let ranges: Vec<_> = sets.iter().map(|set| set.ranges()).collect();
    if sets.len() < Width::Four as usize
        || ranges.iter().any(|ranges| !(1..=crate::limits::LAYOUT_RANGES).contains(&ranges.len()))
    {
        return sets
            .iter()
            .enumerate()
            .map(|(distance, &set)| Some(Step::Byte { distance, set: ByteRanges::of(set)? }))
            .collect();
    }
    // A load may not pass the stretch, so the last one overlaps the one before.
    let (mut steps, mut done) = (Vec::new(), 0);
    while done < sets.len() {
        let mut fitting = [Width::Four, Width::Eight, Width::Sixteen]
            .into_iter()
            .filter(|&width| width as usize <= sets.len());
        let width =
            fitting.clone().find(|&width| done + width as usize >= sets.len()).or(fitting.next_back())?;
        let distance = done.min(sets.len() - width as usize);
        let lanes = &ranges[distance..][..width as usize];
        let mut table = Vec::new();
        for row in 0..lanes.iter().map(Vec::len).max()? {
            let each = lanes.iter().map(|ranges| ranges[row.min(ranges.len() - 1)]);
            table.extend(each.clone().map(|[first, _]| first));
            table.extend(each.map(|[first, last]| last - first));
        }
        steps.push(Step::Layout { distance, width, ranges: table });
        done = distance + width as usize;
    }
    Some(steps)
}
