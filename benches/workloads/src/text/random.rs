//! The generators' source of chance.

/// A 64-bit xorshift generator with a fixed seed.
pub struct Random(u64);

impl Random {
    pub fn new() -> Self {
        Self(0x5EED_0F7E_87ED_1CE5)
    }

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

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// One of the `|`-separated `choices`.
    pub fn pick<'c>(&mut self, choices: &'c str) -> &'c str {
        let index = self.below(choices.split('|').count());
        choices.split('|').nth(index).unwrap_or_default()
    }

    pub fn hex(&mut self, digits: usize) -> String {
        (0..digits).map(|_| char::from(b"0123456789abcdef"[self.below(16)])).collect()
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
