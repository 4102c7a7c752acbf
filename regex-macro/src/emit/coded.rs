//! A directly coded DFA as Rust.
//!
//! Each state is a `loop` around a `match` on the next byte. A jump forwards is a `break` out of a labelled block
//! that ends where its target begins. A jump backwards goes round an outer loop, which begins with one `match`.

use std::collections::BTreeSet;
use std::fmt::Write;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_compiler::CODED_RANGES;
use static_regex_compiler::format::backtracker::BlockId;
use static_regex_compiler::format::coded::{ByteSet, CodedDfa, Place, State, Then, Way};

use super::backtracker::bytes;

/// A reference to the engine. `alphabet` is the expression of its alphabet.
pub fn emit(dfa: &CodedDfa, alphabet: &TokenStream) -> TokenStream {
    let mut writer = Writer { dfa, dispatched: BTreeSet::new(), jumped_to: BTreeSet::new() };
    let states =
        Vec::from_iter((0..).map(BlockId).zip(&dfa.states).map(|(id, state)| writer.state(id, state)));
    let Writer { mut dispatched, mut jumped_to, .. } = writer;
    let (loops, mut code) = (!dispatched.is_empty(), String::from("let __start = __at;"));
    dispatched.extend(&dfa.starts);
    dispatched.remove(&BlockId(0));
    jumped_to.extend(&dispatched);
    for local in 0..dfa.locals {
        _ = write!(code, "let mut __r{local} = usize::MAX;");
    }
    if dfa.falls_back {
        code += "let mut __end = None;";
    }
    let starts = Vec::from_iter(dfa.starts.iter().map(|start| start.0));
    _ = match starts[..] {
        [only] => write!(code, "let mut __next = {only};"),
        _ => write!(
            code,
            "let mut __next = *{starts:?}.get(kind_behind(__alphabet, __text, __at) as usize).unwrap_or(&0);"
        ),
    };
    code += if loops { "'top: loop {" } else { "{" };
    for block in jumped_to.iter().rev() {
        _ = write!(code, "'to{}: {{", block.0);
    }
    code += "match __next {";
    for BlockId(block) in dispatched {
        _ = write!(code, "{block} => break 'to{block},");
    }
    code += "_ => {} }";
    for (id, state) in (0..).map(BlockId).zip(states) {
        code += if jumped_to.contains(&id) { "}" } else { "" };
        code += &state;
    }
    code += "}";
    let (body, slots) = (super::tokens(&code), Literal::usize_unsuffixed(dfa.slots));
    let alphabet = dfa.reads_classes().then(|| quote!(let __alphabet = #alphabet;));
    // A variable would clash with a constant of the same name, which hygiene does not prevent. The leading
    // underscores also keep rustc from warning of those that a small automaton does not use.
    quote!(&coded::<#slots, _>(#[inline(always)] |__text, mut __at, __slots| { #alphabet #body }))
}

struct Writer<'a> {
    dfa: &'a CodedDfa,
    /// The targets of jumps backwards.
    dispatched: BTreeSet<BlockId>,
    /// The targets of jumps forwards.
    jumped_to: BTreeSet<BlockId>,
}

impl Writer<'_> {
    fn state(&mut self, id: BlockId, state: &State) -> String {
        let mut arms = String::new();
        for (index, (set, way)) in state.bytes.iter().enumerate() {
            let next = match &state.run {
                Some(run) if index == 0 => {
                    let pair = run
                        .pair
                        .as_ref()
                        .map(|pair| format!("Some([{}, {}])", bytes(&pair.first), bytes(&pair.second)));
                    format!(
                        "__at = accelerate(__text, __at + 1, {}, {})",
                        bytes(&run.set),
                        pair.as_deref().unwrap_or("None")
                    )
                }
                _ => "__at += 1".to_owned(),
            };
            _ = write!(arms, "{} => {{ {} }}", pattern(*set), self.way(id, way, &next));
        }
        let otherwise = self.way(id, &state.otherwise, "__at += 1");
        if let Some(((_, last), others)) = state.classes.split_last() {
            arms += "Some(128..) => match character(__alphabet, __text, __at) {";
            for (classes, way) in others {
                let classes = Vec::from_iter(classes.iter().map(|class| class.0.to_string())).join("|");
                _ = write!(arms, "({classes}, __after) => {{ {} }}", self.way(id, way, "__at = __after"));
            }
            _ = write!(arms, "(_, __after) => {{ {} }} }}", self.way(id, last, "__at = __after"));
        }
        let covered = state.bytes.iter().fold(ByteSet::EMPTY, |all, (set, _)| all | *set);
        if state.at_end != state.otherwise && covered != !ByteSet::EMPTY {
            _ = write!(arms, "None => {{ {} }}", self.way(id, &state.at_end, ""));
        }
        let code = format!("match __text.get(__at) {{ {arms} _ => {{ {otherwise} }} }}");
        if state.ways().any(|way| way.then == Then::Goto(id)) { format!("loop {{ {code} }}") } else { code }
    }

    /// `next` is the statement that moves past the unit.
    fn way(&mut self, from: BlockId, way: &Way, next: &str) -> String {
        let mut code = String::new();
        for &(target, source) in &way.copies {
            _ = match target {
                Place::End => write!(code, "__end = Some(__at);"),
                _ => write!(code, "{} = {};", place(target), place(source)),
            };
        }
        _ = match way.then {
            Then::Accept => write!(code, "return stop(Some(__at), __start, __at)"),
            Then::Stop if self.dfa.falls_back => write!(code, "return stop(__end, __start, __at)"),
            Then::Stop => write!(code, "return stop(None, __start, __at)"),
            Then::Goto(to) if to == from => write!(code, "{next}"),
            Then::Goto(to) if to > from => {
                self.jumped_to.insert(to);
                write!(code, "{next}; break 'to{}", to.0)
            }
            Then::Goto(to) => {
                self.dispatched.insert(to);
                write!(code, "{next}; __next = {}; continue 'top", to.0)
            }
        };
        code
    }
}

fn place(place: Place) -> String {
    match place {
        Place::Now | Place::End => "__at".to_owned(),
        Place::Slot(slot) => format!("__slots[{slot}]"),
        Place::Local(local) => format!("__r{local}"),
    }
}

/// The pattern of an `Option<&u8>` in `set`. Each range is a branch, so a set of many is looked up.
fn pattern(set: ByteSet) -> String {
    let ranges = |set: ByteSet| {
        let range = |[first, last]: [u8; 2]| {
            if first == last { first.to_string() } else { format!("{first}..={last}") }
        };
        Vec::from_iter(set.ranges().into_iter().map(range))
    };
    match (ranges(set), ranges(!set)) {
        (inside, outside)
            if inside.len() <= CODED_RANGES && inside.len() <= outside.len() || outside.is_empty() =>
        {
            format!("Some({})", inside.join("|"))
        }
        (_, outside) if outside.len() <= CODED_RANGES => {
            format!("Some(&__byte) if match __byte {{ {} => false, _ => true }}", outside.join("|"))
        }
        _ => format!("Some(&__byte) if in_bitmap({}, __byte)", Literal::byte_string(&set.bitmap()[..32])),
    }
}
