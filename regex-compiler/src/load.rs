//! Makes a plan runnable in this process, so that tests reach the real engines without rustc.
//!
//! The tables are leaked. Straight-line code is interpreted, as calls of the same steps that the
//! macro would write.

use static_regex_runtime::__private::{self as rt, Alphabet, Anchored, Program, Scanner, SetProgram};

use crate::accel::direct::Direct;
use crate::{Plan, SetPlan};

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn leak_str(text: &str) -> &'static str {
    text.to_owned().leak()
}

macro_rules! leaked {
    ($name:ident: $type:ty = $value:expr) => {
        let $name: &'static $type = leak($value);
    };
}

impl Plan {
    #[allow(non_snake_case, reason = "`link!` names constants")]
    pub fn load(&self) -> &'static Program {
        let tables = leak(self.tables.map(|_, table| &*table.clone().leak()));
        let names =
            &*self.names.iter().map(|(name, group)| (leak_str(name), *group)).collect::<Vec<_>>().leak();
        let alphabet = leak(Alphabet::read(tables.alphabet, tables.trie));
        let [direct, direct_captures] =
            [&self.direct, &self.direct_captures].map(|code| interpret(code.clone()?, alphabet));
        rt::link!(leaked, leak_str(&self.pattern), names, tables, direct, direct_captures)
    }
}

impl SetPlan {
    pub fn load(&self) -> &'static SetProgram {
        let alphabet = leak(Alphabet::read(self.alphabet.clone().leak(), self.trie.clone().leak()));
        let scanner = leak(Scanner::read(self.scanner.clone().leak(), alphabet, false));
        leak(SetProgram::new(
            Vec::from_iter(self.patterns.iter().map(|pattern| leak_str(pattern))).leak(),
            scanner,
        ))
    }
}

/// None on a target without vectors, where `if_direct!` drops its code.
#[allow(unused, reason = "there, the arguments are too")]
fn interpret(code: Direct, alphabet: &'static Alphabet) -> Option<&'static dyn Anchored> {
    rt::if_direct! {
        use crate::accel::direct::{Exit, Ranges, Step, Width};
        use rt::{Bytes, Chars, Cursor, Outcome, Trail};

        struct Interpreter(Direct, &'static Alphabet);

        fn bytes(set: &Ranges) -> Bytes<'_> {
            if set.negated { Bytes::Not(&set.pairs) } else { Bytes::In(&set.pairs) }
        }

        fn take(step: &Step, alphabet: &Alphabet, cursor: &mut Cursor<'_>, trail: &mut Trail, slots: &mut [usize]) -> bool {
            match step {
                Step::Literal { distance, bytes } => cursor.literal(*distance, bytes),
                Step::Byte { distance, set } => cursor.byte(*distance, bytes(set)),
                Step::Layout { distance, width: Width::Four, ranges } => cursor.layout::<4>(*distance, ranges),
                Step::Layout { distance, width: Width::Eight, ranges } => cursor.layout::<8>(*distance, ranges),
                Step::Layout { distance, width: Width::Sixteen, ranges } => cursor.layout::<16>(*distance, ranges),
                Step::Skip(len) => cursor.skip(*len),
                Step::Run { set, min, max } => cursor.run(bytes(set), *min, *max),
                Step::CharRun { ascii, classes, min, max } => {
                    cursor.char_run(&Chars { ascii: bytes(ascii), classes, alphabet }, *min, *max)
                }
                Step::Retreat(set) => cursor.retreat(bytes(set)),
                Step::AtStart => cursor.at_start(),
                Step::AtEnd => cursor.at_end(),
                Step::Look(contexts) => cursor.look(alphabet, *contexts),
                Step::Save { slot, distance } => cursor.save(slots, *slot, *distance),
                Step::Keep(slot) => trail.keep(slots, *slot),
                Step::Choose(block) => trail.choose(cursor, block.0),
                Step::Commit => trail.commit(),
            }
        }

        impl Anchored for Interpreter {
            fn run(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome {
                let mut spare = [0; 16];
                let (mut cursor, mut trail) = (Cursor::new(text, at, &mut spare), Trail::new(at));
                let mut next = 0;
                loop {
                    let block = &self.0.blocks[next as usize];
                    let passed = block.steps.iter().all(|step| take(step, self.1, &mut cursor, &mut trail, slots));
                    next = match &block.exit {
                        _ if !passed => match trail.retry(&mut cursor, slots) {
                            Ok(block) => block,
                            Err(outcome) => return outcome,
                        },
                        Exit::Goto(block) => block.0,
                        Exit::Peek { set, at_end, yes, no } => if cursor.peek(bytes(set), *at_end) { yes.0 } else { no.0 },
                        Exit::Accept => return cursor.accept(),
                    };
                }
            }
        }

        Some(leak(Interpreter(code, alphabet)))
    }
}
