//! How often a text is expected to hold some bytes.

use crate::tree::bitset::ByteSet;

/// What the text is taken to look like.
#[derive(Clone, Copy)]
pub enum Model {
    /// Prose, code and logs, in the script of the pattern.
    Prose,
    /// Only these bytes, evenly: DNA for a pattern of bases.
    Own(ByteSet),
}

impl Model {
    /// The chance that a byte of text is in `set`.
    pub fn chance(self, set: ByteSet) -> f32 {
        match self {
            // The few lead bytes of a script fill a third or a half of its text.
            Self::Own(_) if set.iter().next().is_some_and(|least| least >= 0xC0) => Self::Prose.chance(set),
            Self::Own(bytes) => (set & bytes).len() as f32 / bytes.len().max(1) as f32,
            // The bytes beyond ASCII of a class like `\d` are for scripts that the text is not in.
            Self::Prose if set.meets(ByteSet::ASCII) => {
                (set & ByteSet::ASCII).iter().map(in_prose).sum::<f32>().min(1.0)
            }
            // Nor need it be in any script that the bytes are for.
            Self::Prose => set.iter().map(in_prose).sum::<f32>().min(0.6),
        }
    }
}

fn in_prose(byte: u8) -> f32 {
    /// In ten thousand bytes of English.
    const LETTERS: [u16; 26] = [
        610, 110, 200, 320, 930, 160, 150, 460, 510, 12, 60, 300, 190, 510, 590, 130, 8, 450, 470, 680, 230,
        75, 180, 14, 170, 6,
    ];
    let share = match byte {
        b'a'..=b'z' => LETTERS[usize::from(byte - b'a')],
        b'A'..=b'Z' => 5 + LETTERS[usize::from(byte - b'A')] / 20,
        b' ' => 1600,
        b'\n' | b'.' | b',' => 180,
        b'0'..=b'2' => 150,
        b'3'..=b'9' | b'\r' | b'"' | b'/' | b'-' | b':' => 80,
        b'\'' | b'_' | b'(' | b')' | b'=' | b';' | b'\t' => 40,
        b'!'..=b'~' => 15,
        // Binary data is full of zeros.
        0 => 300,
        1..=0x7F => 1,
        // Alphabets of two bytes keep their small letters at the ends of the range.
        0x80..=0x8F | 0xB0..=0xBF => 150,
        0x90..=0xAF => 60,
        0xC0..=0xDF => 2500,
        0xE0..=0xFF => 500,
    };
    f32::from(share) / 10_000.0
}
