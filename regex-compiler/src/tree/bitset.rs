//! Sets of bytes and sets of classes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use crate::format::ClassId;

macro_rules! set_of_256 {
    ($(#[$doc:meta])* $name:ident of $member:ty, |$value:ident| $unwrap:expr, $wrap:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u128, u128);

        impl $name {
            pub const EMPTY: Self = Self(0, 0);

            pub fn of(member: $member) -> Self {
                let mut set = Self::EMPTY;
                set.insert(member);
                set
            }

            pub fn insert(&mut self, $value: $member) {
                let index: u8 = $unwrap;
                *(if index < 128 { &mut self.0 } else { &mut self.1 }) |= 1 << (index % 128);
            }

            pub fn contains(self, $value: $member) -> bool {
                let index: u8 = $unwrap;
                (if index < 128 { self.0 } else { self.1 }) >> (index % 128) & 1 != 0
            }

            /// As a key for an `Interner`.
            #[allow(dead_code, reason = "only classes are interned")]
            pub(crate) fn words(self) -> [u32; 8] {
                let word = |index: usize| (if index < 4 { self.0 } else { self.1 } >> (index % 4 * 32)) as u32;
                [word(0), word(1), word(2), word(3), word(4), word(5), word(6), word(7)]
            }

            pub fn is_empty(self) -> bool {
                self.0 | self.1 == 0
            }

            pub fn meets(self, other: Self) -> bool {
                self.0 & other.0 | self.1 & other.1 != 0
            }

            pub fn len(self) -> usize {
                (self.0.count_ones() + self.1.count_ones()) as usize
            }

            /// The members, ascending.
            pub fn iter(mut self) -> impl Iterator<Item = $member> {
                std::iter::from_fn(move || {
                    let (half, base) = if self.0 != 0 { (&mut self.0, 0) } else { (&mut self.1, 128) };
                    let lowest = half.trailing_zeros() as u8;
                    *half &= half.checked_sub(1)?;
                    let $value = base + lowest;
                    Some($wrap)
                })
            }

            pub fn bitmap(self) -> Vec<u8> {
                [self.0.to_le_bytes(), self.1.to_le_bytes()].concat()
            }
        }

        impl FromIterator<$member> for $name {
            fn from_iter<I: IntoIterator<Item = $member>>(members: I) -> Self {
                let mut set = Self::EMPTY;
                members.into_iter().for_each(|member| set.insert(member));
                set
            }
        }

        impl BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0, self.1 | other.1)
            }
        }

        impl BitOrAssign for $name {
            fn bitor_assign(&mut self, other: Self) {
                *self = *self | other;
            }
        }

        impl BitAnd for $name {
            type Output = Self;

            fn bitand(self, other: Self) -> Self {
                Self(self.0 & other.0, self.1 & other.1)
            }
        }

        impl Not for $name {
            type Output = Self;

            fn not(self) -> Self {
                Self(!self.0, !self.1)
            }
        }
    };
}

set_of_256!(
    /// A set of bytes.
    ByteSet of u8, |byte| byte, byte
);
set_of_256!(
    /// A set of an alphabet's classes.
    ClassSet of ClassId, |class| class.0, ClassId(class)
);

impl ByteSet {
    pub const ASCII: Self = Self(u128::MAX, 0);
    pub const CONTINUATIONS: Self = Self::range(0x80, 0xBF);
    pub const LEADS: Self = Self::range(0xC2, 0xF4);

    pub const fn range(first: u8, last: u8) -> Self {
        const fn below(count: u32) -> u128 {
            !u128::MAX.unbounded_shl(count)
        }
        let (first, end) = (first as u32, last as u32 + 1);
        Self(below(end) & !below(first), below(end.saturating_sub(128)) & !below(first.saturating_sub(128)))
    }

    /// The first and last byte of each run of members.
    pub fn ranges(self) -> Vec<[u8; 2]> {
        let below = Self(self.0 << 1, self.1 << 1 | self.0 >> 127);
        let above = Self(self.0 >> 1 | self.1 << 127, self.1 >> 1);
        (self & !below).iter().zip((self & !above).iter()).map(<[u8; 2]>::from).collect()
    }

    /// The bytes whose high nibble is among the bits of `highs`, and low one among those of `lows`.
    pub fn from_rows(highs: u16, lows: u16) -> Self {
        let (mut set, mut highs) = (Self::EMPTY, highs);
        while highs != 0 {
            let high = highs.trailing_zeros();
            *(if high < 8 { &mut set.0 } else { &mut set.1 }) |= u128::from(lows) << (high % 8 * 16);
            highs &= highs - 1;
        }
        set
    }

    /// The low nibbles of the members that have this high nibble, as bits.
    pub fn row(self, high: u8) -> u16 {
        ((if high < 8 { self.0 } else { self.1 }) >> (high % 8 * 16)) as u16
    }
}
