//! `regex`'s rule for successive matches, for engines that are asked for one match at a time.

/// How far an iteration over the matches of one text has come.
pub struct Progress<'t> {
    text: &'t str,
    at: usize,
    last_end: Option<usize>,
}

impl<'t> Progress<'t> {
    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0, last_end: None }
    }

    /// Where to search from, unless the text is used up.
    #[inline]
    pub fn next_start(&self) -> Option<usize> {
        (self.at <= self.text.len()).then_some(self.at)
    }

    /// Moves past a match, and says whether it counts: an empty one at the end of the last does not.
    #[inline]
    pub fn accept(&mut self, start: usize, end: usize) -> bool {
        self.at = end;
        if start == end {
            let next = self.text.get(end..).and_then(|rest| rest.chars().next());
            self.at += next.map_or(1, char::len_utf8);
        }
        self.last_end.replace(end) != Some(end)
    }
}
