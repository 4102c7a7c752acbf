//! The textbook's values for `(AT|GA)((AG|AAA)*)` and `ababaca`. `B` and `T` are read back from the
//! bytes that the table writers produce. Bit 0, the start, is rightmost.

use std::collections::BTreeMap;

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use static_regex_compiler::automata::glushkov::{Glushkov, Position};
use static_regex_compiler::automata::minimize::minimize;
use static_regex_compiler::build::bit_parallel::{Purpose, glushkov, reachable};
use static_regex_compiler::format::{BitParallel, FollowTable, SliceRecord};
use static_regex_compiler::{Automata, Text, build, syntax};

/// Before any factoring or reduction.
fn dna() -> (Alphabet, Glushkov) {
    let parsed = syntax::parse("(AT|GA)((AG|AAA)*)", Text::Str).unwrap();
    let (alphabet, trees) = Alphabet::for_search(&[&parsed.expr], Text::Str).unwrap();
    (alphabet, Glushkov::new(&trees).unwrap())
}

/// Ten positions take two bytes.
fn rows(bytes: &[u8]) -> Vec<u16> {
    bytes.as_chunks().0.iter().map(|&row| u16::from_le_bytes(row)).collect()
}

/// A bit-parallel table of the DNA pattern. The textbook's loop on the start is not in the rows:
/// the engine sets bit 0 after each step. The methods put it back.
struct Written {
    alphabet: Alphabet,
    classes: Vec<u16>,
    last: u16,
    own: Vec<u16>,
    buckets: usize,
    slices: Vec<SliceRecord>,
    entries: Vec<u16>,
}

impl Written {
    fn by(write: fn(&Glushkov, Purpose<'_>) -> BitParallel, small: bool) -> Self {
        let (alphabet, automaton) = dna();
        let (classes, contexts) = (
            build::alphabet::build(
                &alphabet,
                build::alphabet::Layout { small, with_trie: false, shares: false },
            )
            .into(),
            &alphabet.contexts,
        );
        let purpose = Purpose { alphabet: &classes, contexts, start: Start::Unanchored, set: false, small };
        let table = write(&automaton, purpose);
        assert_eq!((table.positions, table.seed), (10, 1));
        let (classes, last) = (rows(&table.classes), rows(&table.marks)[0]);
        let (own, buckets, slices, entries) = match &table.follow {
            FollowTable::Glushkov { shifted, slices } => {
                let records = slices.records.as_chunks().0.iter().map(SliceRecord::from_bytes);
                (rows(shifted), 0, records.collect(), rows(&slices.entries))
            }
            FollowTable::Reachable { table, buckets } => (rows(table), *buckets, Vec::new(), Vec::new()),
            FollowTable::Thompson { .. } => panic!("the textbook has no such table"),
        };
        Self { alphabet, classes, last, own, buckets, slices, entries }
    }

    fn b(&self, byte: u8) -> u16 {
        self.classes[usize::from(self.alphabet.bytes[usize::from(byte)].0)] | 1
    }

    /// From the shift and the split tables.
    fn t(&self, set: u16) -> u16 {
        let entry = |record: &SliceRecord| {
            let slice = usize::from(set >> record.lowest_bit) % (1 << record.bits);
            self.entries[record.offset as usize / 2 + slice]
        };
        self.slices.iter().map(entry).fold((set & self.own[0]) << 1 | set & 1, |all, part| all | part)
    }
}

#[test]
fn first_last_and_follow() {
    let automaton = dna().1;
    assert_eq!(automaton.labels.len(), 10);
    assert_eq!(automaton.follow[0], [1, 3].map(Position));
    assert_eq!(automaton.follow[6], [5, 7].map(Position));
    assert!(automaton.last.iter().map(|last| last.0).eq([2, 4, 6, 9].map(Position)));
}

#[test]
fn b_and_t() {
    for small in [false, true] {
        let table = Written::by(glushkov::build, small);
        assert_eq!(table.last, 0b1001010100);
        assert_eq!(
            b"AGTC".map(|byte| table.b(byte)),
            [0b1110110011, 0b0001001001, 0b0000000101, 0b0000000001]
        );
        assert_eq!(table.t(0b0000000001), 0b0000001011);
        assert_eq!(table.t(0b0000010011), 0b0010101111);
        assert_eq!(table.t(0b0110100011), 0b1101001111);
    }
}

#[test]
fn thirteen_sets_are_reachable() {
    let hashed = Written::by(|automaton, purpose| reachable::build(automaton, purpose).unwrap(), false);
    let buckets = hashed.own.chunks(2).take(hashed.buckets);
    let sets: BTreeMap<_, _> =
        buckets.filter(|pair| pair[0] != 0).map(|pair| (pair[0], pair[1] | 1)).collect();
    assert_eq!(sets.len(), 13);
    let split = Written::by(glushkov::build, false);
    assert!(sets.iter().all(|(&set, &next)| split.t(set) == next));
}

#[test]
fn the_trace_of_d() {
    let table = Written::by(glushkov::build, false);
    let step = |set: &mut u16, byte| {
        *set = table.t(*set) & table.b(byte);
        Some(format!("{set:010b}"))
    };
    assert_eq!(
        Vec::from_iter("AAAGATAAGATAGAAAA".bytes().scan(1, step)).join(" "),
        "0000000011 0000000011 0000000011 0000001001 0000010011 0000000101 0010100011 0100000011 0000001001 \
         0000010011 0000000101 0010100011 0001001001 0010110011 0110100011 1100000011 1010100011"
    );
}

#[test]
fn the_minimal_search_dfa_of_a_literal_is_its_string_matching_automaton() {
    const LITERAL: &str = "ababaca";
    let automata = Automata::new(&[&syntax::parse(LITERAL, Text::Str).unwrap().expr], Text::Str).unwrap();
    let Automata { alphabet, nfa, .. } = &automata;
    let budget = DfaBudget::generous(nfa.states.len());
    let dfa =
        minimize(&determinize(nfa, &alphabet.contexts, MatchKind::All, Start::Unanchored, budget).unwrap());
    assert_eq!(dfa.states(), 1 + LITERAL.len() + 1, "the dead state, and one for each prefix");

    // The textbook's number of a state is the length of the prefix that leads to it.
    let step = |state, byte: u8| dfa.row(state)[usize::from(alphabet.bytes[usize::from(byte)].0)] as usize;
    let run = |text: &str| text.bytes().fold(dfa.starts[0] as usize, step);
    let number = |text: &str| (0..=LITERAL.len()).find(|&len| run(&LITERAL[..len]) == run(text)).unwrap();
    let text = "abababacaba";
    assert!((1..=text.len()).map(|end| number(&text[..end])).eq([1, 2, 3, 4, 5, 4, 5, 6, 7, 2, 3]));
    assert!((0..=text.len()).filter(|&end| dfa.accepts_at_end(run(&text[..end]))).eq([9]));

    for len in 0..=LITERAL.len() {
        for letter in ["a", "b", "c", "d"] {
            let text = LITERAL[..len].to_owned() + letter;
            assert_eq!(
                Some(number(&text)),
                (0..=LITERAL.len()).rfind(|&len| text.ends_with(&LITERAL[..len]))
            );
        }
    }
}
