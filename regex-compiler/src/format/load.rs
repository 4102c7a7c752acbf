//! Makes a plan runnable in this process, so that tests reach the real engines without rustc.
//!
//! The tables are leaked. A backtracker is interpreted, as calls of the same steps that the macro
//! would write.

use std::any::Any;
use std::collections::HashMap;
use std::rc::Rc;

use super::backtracker::{ByteRanges, Exit, Step, Width};
use super::{Bytes, Code, Cursor, Flow, Format, Ranges, Stack, rt};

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
            let block = &blocks[block as usize];
            match &block.exit {
                _ if !block.steps.iter().all(|step| take(step, alphabet, cursor, stack, slots)) => Flow::Fail,
                Exit::Goto(block) => Flow::Goto(block.0),
                Exit::Peek { set, at_end, yes, no } => {
                    Flow::Goto(if cursor.peek(ranges_of(set), *at_end) { yes.0 } else { no.0 })
                }
                Exit::Accept => Flow::Accept,
            }
        })))
    }
}

#[inline]
fn ranges_of(set: &ByteRanges) -> Ranges<'_> {
    if set.negated { Ranges::Not(&set.pairs) } else { Ranges::In(&set.pairs) }
}

#[inline]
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
    }
}
