//! Makes a plan runnable in this process, so that tests reach the real engines without rustc.
//!
//! The tables are leaked. Code is interpreted, as calls of the same steps that the macro would write.

use std::any::Any;
use std::collections::HashMap;
use std::rc::Rc;

use super::backtracker::{Block, ByteRanges, Exit, Placement, Step, Width};
use super::coded::{CodedDfa, Place, Then};
use super::{Anchored, Bytes, Code, Cursor, DfaCode, Flow, Format, Outcome, Ranges, Stack, rt};

/// Loads each table and shared part once.
pub struct Loader<'a> {
    loaded: HashMap<usize, &'static dyn Any>,
    edit: &'a mut dyn FnMut(&mut Vec<u8>),
}

impl<'a> Loader<'a> {
    /// `edit` may change each table as it is loaded.
    #[inline]
    pub fn new(edit: &'a mut dyn FnMut(&mut Vec<u8>)) -> Self {
        Self { loaded: HashMap::new(), edit }
    }

    fn once<T: 'static>(&mut self, address: usize, load: impl FnOnce(&mut Self) -> T) -> &'static T {
        if let Some(known) = self.loaded.get(&address).and_then(|&known| known.downcast_ref()) {
            return known;
        }
        let part = Box::leak(Box::new(load(self)));
        self.loaded.insert(address, part);
        part
    }

    #[inline]
    pub(super) fn bytes(&mut self, bytes: &Bytes) -> rt::Bytes {
        self.once(bytes.as_ptr().addr(), |loader| {
            let mut table = bytes.to_vec();
            (loader.edit)(&mut table);
            table
        })
    }

    pub(super) fn shared<T: Format>(&mut self, part: &Rc<T>) -> &'static T::Loaded {
        self.once(Rc::as_ptr(part).addr(), |loader| T::load(part, loader))
    }

    #[inline]
    pub(super) fn interpreter(&mut self, code: &Code) -> rt::Linked<rt::Code> {
        let (blocks, alphabet) = (code.backtracker.blocks.clone(), self.shared(&code.alphabet));
        Box::leak(Box::new(rt::backtracker(move |cursor, stack, slots, block| {
            follow(&blocks[block as usize], alphabet, cursor, stack, slots)
        })))
    }

    /// Interprets a directly coded DFA.
    #[inline]
    pub fn coded(&mut self, code: &DfaCode) -> rt::Linked<rt::DfaCode> {
        Box::leak(Box::new(Interpreted {
            dfa: CodedDfa::clone(&code.dfa),
            alphabet: self.shared(&code.alphabet),
        }))
    }
}

struct Interpreted {
    dfa: CodedDfa,
    alphabet: &'static rt::Alphabet,
}

impl Anchored for Interpreted {
    #[inline]
    fn run(&self, search: &mut rt::Search<'_>, start: usize, slots: &mut [usize]) -> Outcome {
        let text = search.visible();
        let Self { dfa, alphabet } = self;
        let behind = if dfa.starts.len() > 1 { rt::kind_behind(alphabet, text, start) } else { 0 };
        let mut block = *dfa.starts.get(usize::from(behind)).unwrap_or(&dfa.starts[0]);
        let (mut at, mut end, mut locals) = (start, None, vec![usize::MAX; dfa.locals]);
        loop {
            let (state, mut next) = (&dfa.states[block.0 as usize], at + 1);
            let way = match text.get(at) {
                None => &state.at_end,
                Some(&byte) => match state.bytes.iter().position(|(set, _)| set.contains(byte)) {
                    Some(arm) => {
                        if let (0, Some(run)) = (arm, &state.run) {
                            let pair = run
                                .pair
                                .as_ref()
                                .map(|pair| [ranges_of(&pair.first), ranges_of(&pair.second)]);
                            next = rt::accelerate(text, next, ranges_of(&run.set), pair);
                        }
                        &state.bytes[arm].1
                    }
                    None if byte.is_ascii() || state.classes.is_empty() => &state.otherwise,
                    None => {
                        let class;
                        (class, next) = rt::character(alphabet, text, at);
                        let arm =
                            state.classes.iter().find(|(classes, _)| classes.iter().any(|id| id.0 == class));
                        arm.map_or(&state.otherwise, |(_, way)| way)
                    }
                },
            };
            for &(target, source) in &way.copies {
                let value = match source {
                    Place::Slot(slot) => slots[slot],
                    Place::Local(local) => locals[local],
                    Place::Now | Place::End => at,
                    Place::Rule(rule) => rule,
                };
                match target {
                    Place::Slot(slot) => slots[slot] = value,
                    Place::Local(local) => locals[local] = value,
                    Place::Now | Place::End | Place::Rule(_) => end = Some(value),
                }
            }
            match way.then {
                Then::Goto(to) => (block, at) = (to, next),
                Then::Defer(to) => block = to,
                Then::Accept => return rt::stop(Some(at), start, at),
                Then::Stop => return rt::stop(end, start, at),
            }
        }
    }
}

#[inline]
fn ranges_of(set: &ByteRanges) -> Ranges<'_> {
    if set.negated { Ranges::Not(&set.pairs) } else { Ranges::In(&set.pairs) }
}

#[inline(always)]
fn follow(
    block: &Block,
    alphabet: &rt::Alphabet,
    cursor: &mut Cursor<'_>,
    stack: &mut Stack,
    slots: &mut [usize],
) -> Flow {
    match &block.exit {
        _ if !block.steps.iter().all(|step| take(step, alphabet, cursor, stack, slots)) => Flow::Fail,
        Exit::Goto(block) => Flow::Goto(block.0),
        Exit::Peek { set, at_end, yes, no } => {
            Flow::Goto(if cursor.peek(ranges_of(set), *at_end) { yes.0 } else { no.0 })
        }
        Exit::Accept => Flow::Accept,
    }
}

#[inline(always)]
fn take(
    step: &Step,
    alphabet: &rt::Alphabet,
    cursor: &mut Cursor<'_>,
    stack: &mut Stack,
    slots: &mut [usize],
) -> bool {
    match step {
        Step::Literal { distance, bytes } => cursor.literal(*distance, bytes),
        Step::Byte { distance, set } => cursor.byte(*distance, ranges_of(set)),
        Step::Layout { distance, width: Width::Four, ranges } => cursor.layout::<4>(*distance, ranges),
        Step::Layout { distance, width: Width::Eight, ranges } => cursor.layout::<8>(*distance, ranges),
        Step::Layout { distance, width: Width::Sixteen, ranges } => cursor.layout::<16>(*distance, ranges),
        Step::Skip(len) => cursor.skip(*len),
        Step::Run { set, min, max } => cursor.run(ranges_of(set), *min, *max),
        Step::CharRun { ascii, classes, min, max } => {
            cursor.char_run(ranges_of(ascii), classes, alphabet, *min, *max)
        }
        Step::Retreat(set) => cursor.retreat(ranges_of(set)),
        Step::AtStart => cursor.at_start(),
        Step::AtEnd => cursor.at_end(),
        Step::Look(contexts) => cursor.look(alphabet, *contexts),
        Step::Save { slot, distance } => cursor.save(slots, *slot, *distance),
        Step::Keep(slot) => stack.keep(slots, *slot),
        Step::Choose(block) => stack.choose(cursor, block.0),
        Step::Commit => stack.commit(),
        Step::Around { placement, negated, body } => {
            look_around(*placement, *negated, &body.blocks, alphabet, cursor, stack)
        }
    }
}

/// Out of line, as it has a stack of its own.
#[inline(never)]
fn look_around(
    placement: Placement,
    negated: bool,
    body: &[Block],
    alphabet: &rt::Alphabet,
    cursor: &mut Cursor<'_>,
    stack: &mut Stack,
) -> bool {
    let placement = match placement {
        Placement::Near => rt::Placement::Near,
        Placement::Far => rt::Placement::Far,
        Placement::Bytes(len) => rt::Placement::Bytes(len),
        Placement::Chars(count) => rt::Placement::Chars(count),
    };
    cursor.around(stack, placement, negated, |cursor, stack, slots, block| {
        follow(&body[block as usize], alphabet, cursor, stack, slots)
    })
}
