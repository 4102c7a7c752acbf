//! From a mark to the starts that it may belong to.

use crate::format::cells::{bit, byte};
use crate::format::{Candidate, FastPath};
use crate::reads;
use crate::simd::VECTORS;
use crate::text::utf8::is_continuation;

impl Candidate {
    /// Only a target with vectors has such a stage.
    #[inline(always)]
    pub(super) fn may_be_empty(&self) -> bool {
        VECTORS && matches!(self, Self::MaybeEmpty)
    }

    /// The least mark of a match that starts at `start`.
    #[inline(always)]
    pub(super) fn first_mark(&self, start: usize) -> usize {
        match *self {
            Self::Inner { lead, .. } => start + lead,
            Self::Behind { most, .. } if VECTORS => start.saturating_sub(most),
            _ => start,
        }
    }

    /// Whether the byte before `mark` shows that no match has its mark there.
    #[inline(always)]
    pub(super) fn rules_out(&self, text: &[u8], mark: usize) -> bool {
        let Self::Inner { gaps: [nearest, ..], .. } = self else { return false };
        FastPath::RequiredGap.is_on()
            && nearest.is_required
            && !bit(&nearest.bytes, byte(text, mark.wrapping_sub(1)).into())
    }

    /// The least start from `floor` on of a match that has its mark at `mark` or later. The caller then
    /// passes the mark, so no other walk back reads the same bytes.
    ///
    /// What lies between is a prefix of something in `S1* S2* …`, with a set for each gap. Such a
    /// language holds the factors of its words, so taking each gap as far as it goes is safe.
    #[inline(always)]
    pub(super) fn earliest_start(&self, text: &[u8], floor: usize, mark: usize) -> usize {
        let gaps = match self {
            Self::Inner { gaps, .. } => gaps,
            Self::Behind { least, .. } if VECTORS => return floor.max(mark + least),
            _ => return mark,
        };
        let mut at = mark.min(text.len());
        for gap in *gaps {
            let floor = gap.most.map_or(floor, |most| floor.max(at.saturating_sub(most)));
            let mut chars = gap.most_chars.unwrap_or(usize::MAX);
            while at > floor && bit(&gap.bytes, usize::from(byte(text, at - 1))) {
                let Some(left) = chars.checked_sub((!is_continuation(byte(text, at - 1))).into()) else {
                    break;
                };
                reads::count(1);
                (at, chars) = (at - 1, left);
            }
        }
        at
    }
}
