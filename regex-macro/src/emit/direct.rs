//! Straight-line code as Rust.
//!
//! Rust has no `goto`. A jump forwards is a `break` out of a labelled block that ends where its
//! target begins. A jump backwards, or to a remembered choice, goes round a loop to one `match`.

use std::collections::BTreeSet;

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use static_regex_compiler::accel::direct::{Block, BlockId, Direct, Exit, Ranges, Step};
use syn::Lifetime;

/// An `Option<&'static dyn Anchored>`, for use inside `link!`, which defines `ALPHABET`.
pub fn emit(code: &Direct) -> TokenStream {
    let mut jumps = Jumps::default();
    let blocks: Vec<_> =
        (0..).map(BlockId).zip(&code.blocks).map(|(id, block)| jumps.block(id, block)).collect();
    if !jumps.fails {
        return quote!(::core::option::Option::None);
    }
    let arms = jumps.dispatched.iter().filter(|id| id.0 != 0).map(|&id| {
        let (number, label) = (Literal::u32_unsuffixed(id.0), label(id));
        quote!(#number => break #label,)
    });
    let mut body = if jumps.dispatched.iter().any(|id| id.0 != 0) {
        quote!(match __next { #(#arms)* _ => {} })
    } else {
        quote!()
    };
    for (id, block) in (0..).map(BlockId).zip(blocks) {
        if id.0 != 0 && (jumps.forward.contains(&id) || jumps.dispatched.contains(&id)) {
            let label = label(id);
            body = quote!(#label: { #body });
        }
        body.extend(block);
    }
    quote!(rt::if_direct! {
        struct Direct;
        impl rt::Anchored for Direct {
            fn run(
                &self,
                __text: &[::core::primitive::u8],
                __at: ::core::primitive::usize,
                __slots: &mut [::core::primitive::usize],
            ) -> rt::Outcome {
                let mut __spare = [0; 16];
                let mut __cursor = rt::Cursor::new(__text, __at, &mut __spare);
                let mut __trail = rt::Trail::new(__at);
                let mut __next = 0;
                'attempt: loop {
                    'fail: { #body }
                    match __trail.retry(&mut __cursor, __slots) {
                        ::core::result::Result::Ok(__block) => __next = __block,
                        ::core::result::Result::Err(__outcome) => return __outcome,
                    }
                }
            }
        }
        ::core::option::Option::Some(&Direct)
    })
}

fn label(id: BlockId) -> Lifetime {
    Lifetime::new(&format!("'block{}", id.0), Span::call_site())
}

/// The jumps written so far. Code that none leads to is left out, or rustc would warn of it.
#[derive(Default)]
struct Jumps {
    /// Whether the last block can run on into the next.
    falls: bool,
    fails: bool,
    forward: BTreeSet<BlockId>,
    dispatched: BTreeSet<BlockId>,
}

impl Jumps {
    fn block(&mut self, id: BlockId, block: &Block) -> TokenStream {
        let jumped_to = self.forward.contains(&id) || self.dispatched.contains(&id);
        if !std::mem::take(&mut self.falls) && !jumped_to && id.0 != 0 {
            return quote!();
        }
        self.fails |= !block.steps.is_empty();
        let steps: Vec<_> = block.steps.iter().map(|step| self.step(step)).collect();
        let mut code = if steps.is_empty() { quote!() } else { quote!(if !(#(#steps)&&*) { break 'fail; }) };
        code.extend(match &block.exit {
            Exit::Goto(to) => self.jump(id, *to),
            Exit::Peek { set, at_end, yes, no } => {
                let (set, yes, no) = (bytes(set), self.jump(id, *yes), self.jump(id, *no));
                quote!(if !__cursor.peek(#set, #at_end) { #no } #yes)
            }
            Exit::Accept => quote!(return __cursor.accept();),
        });
        code
    }

    fn jump(&mut self, from: BlockId, to: BlockId) -> TokenStream {
        if to.0 == from.0 + 1 {
            self.falls = true;
            return quote!();
        }
        if to > from {
            self.forward.insert(to);
            let label = label(to);
            return quote!(break #label;);
        }
        self.dispatched.insert(to);
        let number = Literal::u32_unsuffixed(to.0);
        quote!(__next = #number; continue 'attempt;)
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        let number = |value: &usize| Literal::usize_unsuffixed(*value);
        let count = |min, max: &Option<usize>| {
            let (min, max) = (number(min), max.as_ref().map(number));
            max.map_or(
                quote!(#min, ::core::option::Option::None),
                |max| quote!(#min, ::core::option::Option::Some(#max)),
            )
        };
        match step {
            Step::Literal { distance, bytes } => {
                let (distance, bytes) = (number(distance), Literal::byte_string(bytes));
                quote!(__cursor.literal(#distance, #bytes))
            }
            Step::Byte { distance, set } => {
                let (distance, set) = (number(distance), bytes(set));
                quote!(__cursor.byte(#distance, #set))
            }
            Step::Layout { distance, width, ranges } => {
                let (distance, width, ranges) =
                    (number(distance), number(&(*width as usize)), Literal::byte_string(ranges));
                quote!(__cursor.layout::<#width>(#distance, #ranges))
            }
            Step::Skip(len) => {
                let len = number(len);
                quote!(__cursor.skip(#len))
            }
            Step::Run { set, min, max } => {
                let (set, count) = (bytes(set), count(min, max));
                quote!(__cursor.run(#set, #count))
            }
            Step::CharRun { ascii, classes, min, max } => {
                let (ascii, classes, count) = (bytes(ascii), Literal::byte_string(classes), count(min, max));
                quote!(__cursor.char_run(&rt::Chars { ascii: #ascii, classes: #classes, alphabet: ALPHABET }, #count))
            }
            Step::Retreat(set) => {
                let set = bytes(set);
                quote!(__cursor.retreat(#set))
            }
            Step::AtStart => quote!(__cursor.at_start()),
            Step::AtEnd => quote!(__cursor.at_end()),
            Step::Look(contexts) => quote!(__cursor.look(ALPHABET, #contexts)),
            Step::Save { slot, distance } => {
                let (slot, distance) = (number(slot), number(distance));
                quote!(__cursor.save(__slots, #slot, #distance))
            }
            Step::Keep(slot) => {
                let slot = number(slot);
                quote!(__trail.keep(__slots, #slot))
            }
            Step::Choose(block) => {
                self.dispatched.insert(*block);
                let block = Literal::u32_unsuffixed(block.0);
                quote!(__trail.choose(&__cursor, #block))
            }
            Step::Commit => quote!(__trail.commit()),
        }
    }
}

fn bytes(set: &Ranges) -> TokenStream {
    let pairs = Literal::byte_string(&set.pairs);
    if set.negated { quote!(rt::Bytes::Not(#pairs)) } else { quote!(rt::Bytes::In(#pairs)) }
}
