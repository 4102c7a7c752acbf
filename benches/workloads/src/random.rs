//! The generators' source of chance.

/// A 64-bit xorshift generator.
pub struct Random(u64);

impl Random {
    /// The generator behind the built-in suites.
    pub fn fixed() -> Self {
        Self(0x5EED_0F7E_87ED_1CE5)
    }

    /// Neighbouring seeds give unrelated sequences, as the seed goes through SplitMix64's finaliser.
    pub fn seeded(seed: u64) -> Self {
        let mut state = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        state = (state ^ (state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        state = (state ^ (state >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        // Xorshift never leaves zero.
        Self((state ^ (state >> 31)).max(1))
    }

    /// A number from 0 up to, but not including, `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        ((u128::from(self.0) * bound as u128) >> 64) as usize
    }

    /// Both bounds are included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// True once in so many `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// One of the `|`-separated `choices`.
    pub fn pick<'c>(&mut self, choices: &'c str) -> &'c str {
        let index = self.below(choices.split('|').count());
        choices.split('|').nth(index).unwrap_or_default()
    }

    /// One of `items`, which must not be empty.
    pub fn choose<'i, T>(&mut self, items: &'i [T]) -> &'i T {
        &items[self.below(items.len())]
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// `len` characters of an ASCII `alphabet`.
    pub fn string(&mut self, alphabet: &str, len: usize) -> String {
        (0..len).map(|_| char::from(*self.choose(alphabet.as_bytes()))).collect()
    }

    /// Lower-case hexadecimal digits.
    pub fn hex(&mut self, digits: usize) -> String {
        self.string("0123456789abcdef", digits)
    }
}

/// Items with their relative frequencies.
pub struct Weighted<T> {
    items: Vec<T>,
    /// The running totals of the weights.
    totals: Vec<usize>,
}

impl<T> Weighted<T> {
    pub fn new(weights: impl IntoIterator<Item = (T, usize)>) -> Self {
        let mut total = 0;
        let running = weights.into_iter().map(|(item, weight)| {
            total += weight;
            (item, total)
        });
        let (items, totals) = running.unzip();
        Self { items, totals }
    }

    /// Zipf's law, which words obey: the frequency falls with the rank.
    pub fn by_rank(items: impl IntoIterator<Item = T>) -> Self {
        Self::new(items.into_iter().zip((2..).map(|rank| 1_000_000 / rank)))
    }

    pub fn draw(&self, random: &mut Random) -> &T {
        let point = random.below(self.totals[self.totals.len() - 1]);
        &self.items[self.totals.partition_point(|&total| total <= point)]
    }
}
