//! The interpreter of bytecode, which takes the least flash: a few bytes for each literal, run and group.
//!
//! It takes patterns in which the next byte decides every loop, and nearly every other choice, as in
//! `\+CSQ: ([0-9]+),([0-9]+)` but not `(.*),(.*)`. The compiler bounds the ways through the choices that are left. So an
//! attempt reads a byte a bounded number of times, and needs no budget and no other engine behind it.

use core::cmp::Reverse;

use super::Anchored;
use crate::context::{Outcome, Search};
use crate::format::{AnchoredMember, Bytecode, Op};
use crate::reads;
use crate::span::UNSET;

#[inline(always)]
fn contains(mut set: &[u8], byte: u8) -> bool {
    while let [first, distance, others @ ..] = set {
        if byte.wrapping_sub(*first) <= *distance {
            return true;
        }
        set = others;
    }
    false
}

/// The first offset from `at` on whose byte is not among `first` and the `distance` after it.
#[inline(always)]
fn end_of_range(text: &[u8], mut at: usize, first: u8, distance: u8) -> usize {
    while at < text.len() && text[at].wrapping_sub(first) <= distance {
        at += 1;
    }
    at
}

impl Bytecode {
    /// The end of the match that starts at `at`. `slots` must arrive unset, and a failure may leave anything in them.
    #[inline(never)]
    pub(crate) fn attempt(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Option<usize> {
        let mut attempt = Attempt {
            whole: self.code,
            text_len: text.len(),
            slots,
            last_loop: (at, Reverse(usize::MAX)),
            end: at,
        };
        if attempt.resume(self.code, text.get(at..)?) { Some(attempt.end) } else { None }
    }
}

impl AnchoredMember {
    /// The place of the first of `members` that matches at the start of `text`. Its groups go to `slots`.
    #[inline(never)]
    pub(crate) fn first_match(members: &[Self], text: &[u8], slots: &mut [usize]) -> Option<usize> {
        for (place, member) in Self::candidates(members, text) {
            if member.code.attempt(text, member.head_len, slots).is_some() {
                return Some(place);
            }
            slots.fill(UNSET);
        }
        None
    }

    /// The `members` whose first bytes `text` begins with, and their places.
    #[inline(always)]
    pub(crate) fn candidates<'a>(
        members: &'a [Self],
        text: &[u8],
    ) -> impl Iterator<Item = (usize, &'a Self)> + use<'a> {
        let head = text.iter().take(4).rev().fold(0, |head, &byte| head << 8 | u32::from(byte));
        members.iter().enumerate().filter(move |(_, member)| head & member.mask == member.head)
    }
}

/// The methods are small and apart, so that each keeps its variables in the eight registers of a Cortex-M0.
struct Attempt<'a> {
    whole: &'a [u8],
    text_len: usize,
    slots: &'a mut [usize],
    /// The offset in the text at the last jump back, and where in the code that led.
    last_loop: (usize, Reverse<usize>),
    end: usize,
}

impl<'a> Attempt<'a> {
    /// Whether `code` matches at the start of `rest`. They are ends of the whole code and of the text.
    #[inline(never)]
    fn resume(&mut self, mut code: &'a [u8], mut rest: &[u8]) -> bool {
        while let [op, operands @ ..] = code {
            let op = *op;
            if op < Op::SAVE {
                reads::count(1);
                let [byte, later @ ..] = rest else { break };
                if *byte != op {
                    break;
                }
                (code, rest) = (operands, later);
            } else if op < Op::RUN {
                let slot = (op - Op::SAVE) as usize;
                if slot < self.slots.len() {
                    self.slots[slot] = self.text_len - rest.len();
                }
                code = operands;
            } else if op == Op::FIELD {
                let Some((own, later)) = operands.split_first_chunk() else { break };
                let Some(after) = self.field(own, rest) else { break };
                (code, rest) = (later, after);
            } else if op < Op::UNLESS_NEXT {
                let Some((own, later)) = operands.split_at_checked(2 + set_len(op)) else { break };
                let Some(after) = run(own, rest) else { break };
                (code, rest) = (later, after);
            } else if op == Op::ACCEPT {
                // A choice whose first way has matched comes here too, from where it stood.
                self.end = self.end.max(self.text_len - rest.len());
                return true;
            } else {
                let Some(next) = self.branch(code, rest) else { break };
                code = next;
            }
        }
        false
    }

    /// What is left of `rest` after the field that has these `operands`.
    #[inline(never)]
    fn field<'t>(&mut self, operands: &[u8; 4], rest: &'t [u8]) -> Option<&'t [u8]> {
        let [slot, least, first, distance] = *operands;
        let len = end_of_range(rest, 0, first, distance);
        reads::count(len);
        if let Some([start, end, ..]) = self.slots.get_mut(slot as usize..) {
            *start = self.text_len - rest.len();
            *end = *start + len;
        }
        if len < least as usize { None } else { rest.get(len..) }
    }

    /// The code to go on with after the jump or the assertion that `code` begins with. None if the attempt fails.
    #[inline(never)]
    fn branch(&mut self, code: &'a [u8], rest: &[u8]) -> Option<&'a [u8]> {
        let (op, jump, mut next) = match *code {
            [Op::AT_START, ref next @ ..] if rest.len() == self.text_len => return Some(next),
            [Op::AT_END, ref next @ ..] if rest.is_empty() => return Some(next),
            [op @ ..Op::AT_START, low, high, ref next @ ..] => {
                (op, low as usize | (high as usize) << 8, next)
            }
            _ => return None,
        };
        if op < Op::JUMP {
            let set;
            (set, next) = next.split_at_checked(set_len(op))?;
            if matches!(rest, [byte, ..] if contains(set, *byte)) != (op >= Op::IF_NEXT) {
                return Some(next);
            }
        } else if op == Op::LOOP {
            // Unless the code is damaged, it has moved on since the last loop, or this one encloses that.
            let now = (self.text_len - rest.len(), Reverse(jump));
            if core::mem::replace(&mut self.last_loop, now) >= now {
                return None;
            }
            next = self.whole;
        } else if op == Op::CHOICE {
            let (first_slot, last_loop);
            ((first_slot, next), last_loop) = (next.split_first()?, self.last_loop);
            if self.resume(next, rest) {
                return Some(&[Op::ACCEPT]);
            }
            self.last_loop = last_loop;
            self.slots.iter_mut().skip(*first_slot as usize).for_each(|slot| *slot = UNSET);
        }
        next.get(jump..)
    }
}

/// The bytes of the set that follows `op`.
#[inline(always)]
fn set_len(op: u8) -> usize {
    2 * (op & 15) as usize
}

/// What is left of `rest` after the run that has these `operands`.
#[inline(never)]
fn run<'t>(operands: &[u8], rest: &'t [u8]) -> Option<&'t [u8]> {
    let [least, most, first, distance, ref others @ ..] = *operands else { return None };
    let allowed =
        if most != Op::UNBOUNDED && (most as usize) < rest.len() { &rest[..most as usize] } else { rest };
    let mut len = 0;
    loop {
        len = end_of_range(allowed, len, first, distance);
        if others.is_empty() || len >= allowed.len() || !contains(others, allowed[len]) {
            break;
        }
        len += 1;
    }
    reads::count(len);
    if len < least as usize { None } else { rest.get(len..) }
}

impl Anchored for Bytecode {
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Outcome {
        self.attempt(search.visible(), at, slots).map_or(Outcome::Fail(at), Outcome::Match)
    }

    /// Compares the literal that the code begins with.
    #[inline(never)]
    fn may_start(&self, text: &[u8], mut at: usize) -> bool {
        let mut code = if let [Op::AT_START, rest @ ..] = self.code { rest } else { self.code };
        while let [literal @ ..Op::SAVE, rest @ ..] = code {
            if at >= text.len() || text[at] != *literal {
                return false;
            }
            (code, at) = (rest, at + 1);
        }
        true
    }
}
