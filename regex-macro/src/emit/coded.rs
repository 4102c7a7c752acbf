//! A directly coded DFA as Rust.
//!
//! Each state is a `loop` around a `match` on the next byte. A jump forwards is a `break` out of a labelled block
//! that ends where its target begins. A jump backwards goes round an outer loop, which begins with one `match`. A state
//! with only one way in needs neither, and stands in the arm that leads to it.

use std::collections::BTreeSet;
use std::fmt::Write;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_compiler::CODED_RANGES;
use static_regex_compiler::format::backtracker::BlockId;
use static_regex_compiler::format::coded::{ByteSet, CodedDfa, Place, Then, Way};

use super::backtracker::bytes;

/// How many states may stand inside each other. rustc recurses on them.
const NESTING: usize = 16;

/// A state with more arms than this lists every byte, so that rustc makes it one jump through a table.
const COMPARED_ARMS: usize = 8;

/// In a tokenizer, a run of a class this large begins with a vector, as a test of its first byte would often be
/// mispredicted. A run of white space mostly has only one byte.
const UNFORESEEN_RUN: usize = 10;

/// A reference to the engine. `alphabet` is the expression of its alphabet.
pub fn emit(dfa: &CodedDfa, alphabet: &TokenStream) -> TokenStream {
    let (body, slots) = (body(dfa, alphabet, false), Literal::usize_unsuffixed(dfa.slots));
    quote!(&coded::<#slots, _>(#[inline(always)] |__text, mut __at, __slots| { #body }))
}

/// The method `plain_token` of a type that has the same DFA as its `TOKENIZER`, an item of the trait `rules`.
pub fn emit_tokenizer(dfa: &CodedDfa, rules: &TokenStream, private: &TokenStream) -> TokenStream {
    let body = body(dfa, &quote!(<Self as #rules>::TOKENIZER.alphabet), true);
    quote! {
        #[inline(always)]
        fn plain_token(
            __text: &[::core::primitive::u8],
            mut __at: ::core::primitive::usize,
            __slots: &mut [::core::primitive::usize; 1],
        ) -> #private::format::Outcome {
            use #private::format::*;
            #body
        }
    }
}

/// The statements that run `dfa` on `__text` from `__at`, and write to `__slots`.
///
/// A variable would clash with a constant of the same name, which hygiene does not prevent. The leading underscores also
/// keep rustc from warning of those that a small automaton does not use.
fn body(dfa: &CodedDfa, alphabet: &TokenStream, is_tokenizer: bool) -> TokenStream {
    let mut writer = Writer {
        dfa,
        is_tokenizer,
        entries: dfa.entries(),
        nested: BTreeSet::new(),
        dispatched: BTreeSet::new(),
        jumped_to: BTreeSet::new(),
    };
    // A tokenizer leaves some ways to its table, and rustc would warn of the states that only those lead to.
    let reachable = dfa.reachable();
    let state = |id| {
        if writer.nested.contains(&id) || !reachable.contains(&id) {
            String::new()
        } else {
            writer.state(id, 0)
        }
    };
    let states = Vec::from_iter((0..).take(dfa.states.len()).map(BlockId).map(state));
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
    let code = super::tokens(&code);
    let alphabet = dfa.reads_classes().then(|| quote!(let __alphabet = #alphabet;));
    quote!(#alphabet #code)
}

struct Writer<'a> {
    dfa: &'a CodedDfa,
    /// Whether its runs are many and short, and its speed counts for more than its bytes.
    is_tokenizer: bool,
    /// By state, its ways in.
    entries: Vec<usize>,
    /// The states that have been written inside others.
    nested: BTreeSet<BlockId>,
    /// The targets of jumps backwards.
    dispatched: BTreeSet<BlockId>,
    /// The targets of jumps forwards.
    jumped_to: BTreeSet<BlockId>,
}

impl Writer<'_> {
    /// `depth` is how many states it stands in.
    fn state(&mut self, id: BlockId, depth: usize) -> String {
        let (state, mut arms) = (&self.dfa.states[id.0 as usize], String::new());
        let begins_with_vector =
            self.is_tokenizer && state.run.is_some() && state.bytes[0].0.len() >= UNFORESEEN_RUN;
        for (index, (set, way)) in state.bytes.iter().enumerate() {
            let next = match &state.run {
                Some(_) if index == 0 && begins_with_vector => "__at += 1".to_owned(),
                Some(run) if index == 0 && self.is_tokenizer => {
                    format!("__at = pass_run(__text, __at + 1, {})", bytes(&run.set))
                }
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
            let test = if state.bytes.len() > COMPARED_ARMS {
                listed(*set)
            } else {
                pattern(*set, self.is_tokenizer)
            };
            _ = write!(arms, "{test} => {{ {} }}", self.way(id, depth, way, &next));
        }
        let otherwise = self.way(id, depth, &state.otherwise, "__at += 1");
        if let Some(((_, last), others)) = state.classes.split_last() {
            arms += "Some(128..) => match character(__alphabet, __text, __at) {";
            for (classes, way) in others {
                let classes = Vec::from_iter(classes.iter().map(|class| class.0.to_string())).join("|");
                _ = write!(
                    arms,
                    "({classes}, __after) => {{ {} }}",
                    self.way(id, depth, way, "__at = __after")
                );
            }
            _ = write!(arms, "(_, __after) => {{ {} }} }}", self.way(id, depth, last, "__at = __after"));
        }
        let covered = state.bytes.iter().fold(ByteSet::EMPTY, |all, (set, _)| all | *set);
        if state.at_end != state.otherwise && covered != !ByteSet::EMPTY {
            _ = write!(arms, "None => {{ {} }}", self.way(id, depth, &state.at_end, ""));
        }
        let code = format!("match __text.get(__at) {{ {arms} _ => {{ {otherwise} }} }}");
        let code = match &state.run {
            Some(run) if begins_with_vector => {
                format!("__at = pass_run(__text, __at, {}); {code}", bytes(&run.set))
            }
            _ => code,
        };
        if state.ways().any(|way| way.then == Then::Goto(id)) { format!("loop {{ {code} }}") } else { code }
    }

    /// `next` is the statement that moves past the unit.
    fn way(&mut self, from: BlockId, depth: usize, way: &Way, next: &str) -> String {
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
            Then::Goto(to) => write!(code, "{next}; {}", self.jump(from, depth, to)),
            Then::Defer(to) => write!(code, "{}", self.jump(from, depth, to)),
        };
        code
    }

    fn jump(&mut self, from: BlockId, depth: usize, to: BlockId) -> String {
        if to < from {
            self.dispatched.insert(to);
            format!("__next = {}; continue 'top", to.0)
        } else if self.entries[to.0 as usize] == 1 && depth < NESTING {
            self.nested.insert(to);
            self.state(to, depth + 1)
        } else {
            self.jumped_to.insert(to);
            format!("break 'to{}", to.0)
        }
    }
}

fn place(place: Place) -> String {
    match place {
        Place::Now | Place::End => "__at".to_owned(),
        Place::Rule(rule) => rule.to_string(),
        Place::Slot(slot) => format!("__slots[{slot}]"),
        Place::Local(local) => format!("__r{local}"),
    }
}

/// The pattern of an `Option<&u8>` in `set`, with every member written out.
fn listed(set: ByteSet) -> String {
    format!("Some({})", Vec::from_iter(set.iter().map(|byte| byte.to_string())).join("|"))
}

/// The pattern of an `Option<&u8>` in `set`. Each range is a branch, so a set of many is looked up: in a
/// bitmap, or with `by_byte` sooner in a table of eight times its size.
fn pattern(set: ByteSet, by_byte: bool) -> String {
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
        _ if by_byte => {
            let table = Vec::from_iter((0..=u8::MAX).map(|byte| b'0' + u8::from(set.contains(byte))));
            format!("Some(&__byte) if {}[__byte as usize] == b'1'", Literal::byte_string(&table))
        }
        _ => format!("Some(&__byte) if in_bitmap({}, __byte)", Literal::byte_string(&set.bitmap()[..32])),
    }
}
