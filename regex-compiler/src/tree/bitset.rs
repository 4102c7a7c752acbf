//! Sets of bytes and sets of classes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use crate::format::ClassId;

/// The type of a part, for a repetition over the parts' numbers.
macro_rules! part {
    ($index:tt) => {
        u128
    };
}

/// The parts are fields and not an array, as unoptimised loops over them would cost several times as much.
macro_rules! bit_set {
    ($(#[$doc:meta])* $name:ident of $member:ty, [$($part:tt)*], |$value:ident| $unwrap:expr, $wrap:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name($(part!($part)),*);

        impl $name {
            pub const EMPTY: Self = Self { $($part: 0),* };

            pub fn of(member: $member) -> Self {
                let mut set = Self::EMPTY;
                set.insert(member);
                set
            }

            pub fn insert(&mut self, $value: $member) {
                let index = $unwrap as usize;
                match index / 128 {
                    $($part => self.$part |= 1 << (index % 128),)*
                    _ => {}
                }
            }

            pub fn contains(self, $value: $member) -> bool {
                let index = $unwrap as usize;
                match index / 128 {
                    $($part => self.$part >> (index % 128) & 1 != 0,)*
                    _ => false,
                }
            }

            pub fn is_empty(self) -> bool {
                0 $(| self.$part)* == 0
            }

            pub fn meets(self, other: Self) -> bool {
                0 $(| self.$part & other.$part)* != 0
            }

            pub fn len(self) -> usize {
                (0 $(+ self.$part.count_ones())*) as usize
            }

            /// The members, ascending.
            pub fn iter(mut self) -> impl Iterator<Item = $member> {
                std::iter::from_fn(move || {
                    $(if self.$part != 0 {
                        let $value = const { 128 * $part } + self.$part.trailing_zeros();
                        self.$part &= self.$part - 1;
                        return Some($wrap);
                    })*
                    None
                })
            }

            pub fn bitmap(self) -> Vec<u8> {
                [$(self.$part.to_le_bytes()),*].concat()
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
                Self($(self.$part | other.$part),*)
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
                Self($(self.$part & other.$part),*)
            }
        }

        impl Not for $name {
            type Output = Self;

            fn not(self) -> Self {
                Self($(!self.$part),*)
            }
        }
    };
}

bit_set!(
    /// A set of bytes.
    ByteSet of u8, [0 1], |byte| byte, byte as u8
);
bit_set!(
    /// A set of an alphabet's classes.
    ClassSet of ClassId, [0 1 2 3 4], |class| class.0, ClassId(class as u16)
);

impl ClassSet {
    /// The one member, if there is exactly one.
    pub(crate) fn only(self) -> Option<ClassId> {
        let Self(low, a, b, c, d) = self;
        if a | b | c | d == 0 {
            return low.is_power_of_two().then_some(ClassId(low.trailing_zeros() as u16));
        }
        self.iter().next().filter(|_| self.len() == 1)
    }

    /// As a key for an `Interner`.
    pub(crate) fn words(self) -> Vec<u32> {
        let Self(a, b, c, d, e) = self;
        let parts = &[a, b, c, d, e][..if c | d | e == 0 { 2 } else { 5 }];
        parts
            .iter()
            .flat_map(|&part| [part as u32, (part >> 32) as u32, (part >> 64) as u32, (part >> 96) as u32])
            .collect()
    }
}

impl ByteSet {
    /// The first `N` bytes of its bitmap.
    pub fn first_bits<const N: usize>(self) -> [u8; N] {
        let mut bits = [0; N];
        bits.copy_from_slice(&self.bitmap()[..N]);
        bits
    }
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

    /// The members, each with the bit that folds ASCII case set.
    pub fn folded(self) -> Self {
        const WITH_BIT: u128 = 0xFFFF_FFFF_0000_0000_FFFF_FFFF_0000_0000;
        Self((self.0 | self.0 << 32) & WITH_BIT, (self.1 | self.1 << 32) & WITH_BIT)
    }

    /// Tells single bytes, and the two cases of a letter, apart.
    pub fn rough_hash(self) -> usize {
        (self.0.trailing_zeros() + self.1.trailing_zeros() * 3 + self.0.count_ones() * 128) as usize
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
