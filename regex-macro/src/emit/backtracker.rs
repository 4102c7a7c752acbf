//! A compiled backtracker as Rust.
//!
//! Rust has no `goto`. A jump forwards is a `break` out of a labelled block that ends where its
//! target begins. A jump backwards, or to a remembered choice, returns to the runtime's loop,
//! which comes back to one `match`.

use std::collections::BTreeSet;

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use static_regex_compiler::format::backtracker::{
    Backtracker, Block, BlockId, ByteRanges, Exit, Placement, Step,
};
use syn::Lifetime;

/// A reference to the engine. `alphabet` is the expression of its alphabet.
pub fn emit(code: &Backtracker, alphabet: &TokenStream) -> TokenStream {
    let closure = closure(code, alphabet);
    quote!(&backtracker(#closure))
}

fn closure(code: &Backtracker, alphabet: &TokenStream) -> TokenStream {
    let mut jumps = Jumps { alphabet: alphabet.clone(), ..Jumps::default() };
    let blocks: Vec<_> =
        (0..).map(BlockId).zip(&code.blocks).map(|(id, block)| jumps.block(id, block)).collect();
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
    // A parameter would clash with a constant of the same name, which hygiene does not prevent.
    quote!(#[inline(always)] |__cursor, __stack, __slots, __next| { #body })
}

fn label(id: BlockId) -> Lifetime {
    Lifetime::new(&format!("'block{}", id.0), Span::call_site())
}

/// The jumps written so far. Code that none leads to is left out, or rustc would warn of it.
#[derive(Default)]
struct Jumps {
    alphabet: TokenStream,
    /// Whether the last block can run on into the next.
    falls: bool,
    forward: BTreeSet<BlockId>,
    dispatched: BTreeSet<BlockId>,
}

impl Jumps {
    fn block(&mut self, id: BlockId, block: &Block) -> TokenStream {
        let jumped_to = self.forward.contains(&id) || self.dispatched.contains(&id);
        if !std::mem::take(&mut self.falls) && !jumped_to && id.0 != 0 {
            return quote!();
        }
        let steps: Vec<_> = block.steps.iter().map(|step| self.step(step)).collect();
        let mut code = if steps.is_empty() { quote!() } else { quote!(if !(#(#steps)&&*) { return Fail; }) };
        code.extend(match &block.exit {
            Exit::Goto(to) => self.jump(id, *to),
            Exit::Peek { set, at_end, yes, no } => {
                let (set, yes, no) = (bytes(set), self.jump(id, *yes), self.jump(id, *no));
                quote!(if !__cursor.peek(#set, #at_end) { #no } #yes)
            }
            Exit::Accept => quote!(return Accept;),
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
        quote!(return Goto(#number);)
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        let alphabet = &self.alphabet;
        let number = |value: &usize| Literal::usize_unsuffixed(*value);
        let count = |min, max: &Option<usize>| {
            let (min, max) = (number(min), max.as_ref().map(number));
            max.map_or(quote!(#min, None), |max| quote!(#min, Some(#max)))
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
                quote!(__cursor.char_run(#ascii, #classes, #alphabet, #count))
            }
            Step::Retreat(set) => {
                let set = bytes(set);
                quote!(__cursor.retreat(#set))
            }
            Step::AtStart => quote!(__cursor.at_start()),
            Step::AtEnd => quote!(__cursor.at_end()),
            Step::Look(contexts) => quote!(__cursor.look(#alphabet, #contexts)),
            Step::Save { slot, distance } => {
                let (slot, distance) = (number(slot), number(distance));
                quote!(__cursor.save(__slots, #slot, #distance))
            }
            Step::Keep(slot) => {
                let slot = number(slot);
                quote!(__stack.keep(__slots, #slot))
            }
            Step::Choose(block) => {
                self.dispatched.insert(*block);
                let block = Literal::u32_unsuffixed(block.0);
                quote!(__stack.choose(__cursor, #block))
            }
            Step::Commit => quote!(__stack.commit()),
            Step::Around { placement, negated, body } => {
                let placement = match placement {
                    Placement::Near => quote!(Near),
                    Placement::Far => quote!(Far),
                    Placement::Bytes(len) => quote!(Bytes(#len)),
                    Placement::Chars(count) => quote!(Chars(#count)),
                };
                let body = closure(body, alphabet);
                quote!(__cursor.around(__stack, Placement::#placement, #negated, #body))
            }
        }
    }
}

pub(super) fn bytes(set: &ByteRanges) -> TokenStream {
    let pairs = Literal::byte_string(&set.pairs);
    if set.negated { quote!(Not(#pairs)) } else { quote!(In(#pairs)) }
}
