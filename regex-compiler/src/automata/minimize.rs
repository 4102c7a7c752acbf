//! Hopcroft's minimisation.

use super::dfa::Dfa;
use super::intern::Interner;

/// A partition of the states. The members of a block are neighbours in `states`.
struct Blocks {
    states: Vec<usize>,
    place: Vec<usize>,
    block_of: Vec<usize>,
    start: Vec<usize>,
    end: Vec<usize>,
    /// By block, how many of its first members are marked.
    marked: Vec<usize>,
    touched: Vec<usize>,
    count: usize,
}

impl Blocks {
    fn new(states: usize) -> Self {
        let mut end = vec![0; states];
        end[0] = states;
        Self {
            states: (0..states).collect(),
            place: (0..states).collect(),
            block_of: vec![0; states],
            start: vec![0; states],
            end,
            marked: vec![0; states],
            touched: Vec::new(),
            count: 1,
        }
    }

    /// Splits each block into those of its members that are in `members` and the rest. The
    /// smaller part becomes a new block, with the next number.
    fn split(&mut self, members: &[usize]) {
        let (states, place, block_of) = (&mut self.states[..], &mut self.place[..], &mut self.block_of[..]);
        let (start, end, marked) = (&mut self.start[..], &mut self.end[..], &mut self.marked[..]);
        let mut index = 0;
        while index < members.len() {
            let state = members[index];
            let block = block_of[state];
            let (from, to) = (place[state], start[block] + marked[block]);
            (states[from], states[to]) = (states[to], state);
            (place[states[from]], place[state]) = (from, to);
            if marked[block] == 0 {
                self.touched.push(block);
            }
            marked[block] += 1;
            index += 1;
        }
        while let Some(block) = self.touched.pop() {
            let (middle, new) = (start[block] + marked[block], self.count);
            marked[block] = 0;
            if middle == end[block] {
                continue;
            }
            if middle - start[block] <= end[block] - middle {
                (start[new], end[new], start[block]) = (start[block], middle, middle);
            } else {
                (start[new], end[new], end[block]) = (middle, end[block], middle);
            }
            for &state in &states[start[new]..end[new]] {
                block_of[state] = new;
            }
            self.count += 1;
        }
    }
}

/// The edges into each state, as linked lists of their places in [`Dfa::next`].
struct Incoming {
    first: Vec<usize>,
    then: Vec<usize>,
}

const NONE: usize = usize::MAX;

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut incoming = Self { first: vec![NONE; dfa.states()], then: vec![NONE; dfa.next.len()] };
        let (first, then, next) = (&mut incoming.first[..], &mut incoming.then[..], &dfa.next[..]);
        let mut edge = 0;
        while edge < next.len() {
            (then[edge], first[next[edge] as usize]) = (first[next[edge] as usize], edge);
            edge += 1;
        }
        incoming
    }
}

pub fn minimize(dfa: &Dfa) -> Dfa {
    let mut blocks = Blocks::new(dfa.states());
    let (mut rows, mut by_row) = (Interner::new(), Vec::new());
    for state in 0..dfa.states() {
        let row = rows.intern(dfa.accept_row(state)) as usize;
        by_row.resize(by_row.len().max(row + 1), Vec::new());
        by_row[row].push(state);
    }
    by_row.iter().for_each(|members| blocks.split(members));

    let incoming = Incoming::new(dfa);
    let mut sources = vec![Vec::new(); dfa.classes];
    let (sources, then) = (&mut sources[..], &incoming.then[..]);
    let mut classes = Vec::new();
    // Every block but the first is used once to split the others.
    let mut splitter = 1;
    while splitter < blocks.count {
        for &state in &blocks.states[blocks.start[splitter]..blocks.end[splitter]] {
            let mut edge = incoming.first[state];
            while edge != NONE {
                let sources = &mut sources[edge % dfa.classes];
                if sources.is_empty() {
                    classes.push(edge % dfa.classes);
                }
                sources.push(edge / dfa.classes);
                edge = then[edge];
            }
        }
        while let Some(class) = classes.pop() {
            blocks.split(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
    merge(dfa, &blocks)
}

/// Numbers the blocks by their first states, which keeps the dead state at 0.
fn merge(dfa: &Dfa, blocks: &Blocks) -> Dfa {
    let (mut numbers, mut kept) = (vec![None; blocks.count], Vec::new());
    let mut number = |state: usize| {
        *numbers[blocks.block_of[state]].get_or_insert_with(|| {
            kept.push(state);
            kept.len() as u32 - 1
        })
    };
    let new: Vec<_> = (0..dfa.states()).map(&mut number).collect();
    let (mut next, mut accepts) = (Vec::new(), Vec::new());
    for &state in &kept {
        next.extend(dfa.row(state).iter().map(|&next| new[next as usize]));
        accepts.extend_from_slice(dfa.accept_row(state));
    }
    let starts = dfa.starts.iter().map(|&start| new[start as usize]).collect();
    Dfa { starts, next, accepts, matches: dfa.matches.clone(), ..*dfa }
}
