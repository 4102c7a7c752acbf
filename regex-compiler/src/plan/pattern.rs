//! The draft of a single pattern, with the choices that several of its strategies rest on.

use std::cell::OnceCell;
use std::rc::Rc;

use super::draft::Draft;
use super::scanner::Scanners;
use super::style::Style;
use crate::analysis::properties::Properties;
use crate::automata::determinize::Start;
use crate::format::{Bytecode, Code, FastPath, MAX_SCRATCH_CELLS, MatchBounds, Nfa, Scanner, Shared};
use crate::syntax::Parsed;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::factor::factor;
use crate::{Error, Subject, build, cost, limits};

pub struct PatternDraft<'a> {
    pub draft: &'a Draft<'a>,
    pub parsed: &'a Parsed,
    pub properties: &'a Properties,
    /// How a scan of the whole text starts.
    pub start: Start,
    pub bounds: MatchBounds,
    pub scanners: Scanners,
    /// The pattern as bytecode, if that is to try its offsets.
    pub bytecode: Option<Shared<Bytecode>>,
    /// Whether the bytecode is also to search, by trying each offset.
    pub searches_by_bytecode: bool,
    backtracker: OnceCell<Option<Code>>,
}

impl<'a> PatternDraft<'a> {
    pub fn new(draft: &'a Draft<'a>, parsed: &'a Parsed, properties: &'a Properties) -> Result<Self, Error> {
        let start = if properties.at_start { Start::Anchored } else { Start::Unanchored };
        let scanners = Scanners::choose(draft, start, properties.lengths.max)?;
        // A combination of patterns has no tree, and what stands in for it matches more.
        let takes_bytecode = draft.style.takes_bytecode(draft.options) && draft.automata.trees.is_some();
        let built =
            takes_bytecode.then(|| build::bytecode::build(&parsed.expr, draft.options.text)).flatten();
        Ok(Self {
            // Without groups, a DFA searches faster and takes no more flash.
            searches_by_bytecode: built
                .as_ref()
                .is_some_and(|built| built.can_search && properties.groups > 0),
            bytecode: built.map(|built| Rc::new(built.table)),
            draft,
            parsed,
            properties,
            start,
            bounds: properties.bounds(),
            scanners,

            backtracker: OnceCell::new(),
        })
    }

    /// The table for the Pike VM, unless running it could take too much memory.
    pub fn pike_vm(&self) -> Result<Shared<Nfa>, Error> {
        if self.draft.nfa().room.cells(1) <= MAX_SCRATCH_CELLS {
            return Ok(self.draft.nfa().clone());
        }
        Err(too_much_memory())
    }

    /// Whether to take deterministic tables of `bytes` over the Pike VM: always for speed, and for size
    /// if they are no larger.
    pub fn beats_pike_vm(&self, bytes: usize) -> bool {
        let simulation = || self.draft.bytes(self.draft.nfa());
        match self.draft.style {
            Style::Fast | Style::Plain => true,
            Style::Small => bytes <= simulation() + cost::SIMULATION_CODE,
            // Otherwise the Thompson table is there in any case, for `const_is_match` or the groups.
            Style::Least => {
                matches!(self.scanners.earliest, Scanner::Dfa(_))
                    && self.properties.groups == 0
                    && bytes <= simulation()
            }
        }
    }

    /// Whether the plan may have compiled backtrackers.
    pub fn takes_backtrackers(&self) -> bool {
        FastPath::Backtracker.is_on()
            && self.draft.takes_host_shortcuts()
            && self.draft.options.target.takes_code()
    }

    /// A backtracker for `tree`, if it suits one.
    pub fn backtracker_of(&self, tree: &Expr<ClassSet>) -> Option<Code> {
        let backtracker =
            build::backtracker::build(tree, &self.draft.automata.alphabet, self.draft.options.text)?;
        Some(Code { backtracker: Rc::new(backtracker), alphabet: self.draft.alphabet.clone() })
    }

    /// The backtracker without groups, where it beats the automaton that would try an offset otherwise.
    pub fn quick_backtracker(&self) -> Option<&Code> {
        let choose = || {
            let tree = self
                .draft
                .automata
                .tree()
                .filter(|tree| self.takes_backtrackers() && tree.leaves() <= limits::LIST_LEAVES)?;
            let code = self.backtracker_of(&factor(tree.without_groups()))?;
            (code.backtracker.is_quick() || !self.has_dfa()).then_some(code)
        };
        self.backtracker.get_or_init(choose).as_ref()
    }

    /// The same, where it is also worth the time that it takes to compile.
    pub fn backtracker(&self) -> Option<&Code> {
        let loops = if self.parsed.expr.looks_around() {
            limits::LOOKING_BACKTRACKER_LOOPS
        } else {
            limits::BACKTRACKER_LOOPS
        };
        self.quick_backtracker().filter(|code| code.backtracker.loops() <= loops || !self.has_dfa())
    }

    fn has_dfa(&self) -> bool {
        self.scanners.anchored.is_dfa() || self.scanners.earliest.is_dfa()
    }
}

pub fn too_much_memory() -> Error {
    let cause =
        format!("searching for the pattern is past the limit of {} KiB of memory", MAX_SCRATCH_CELLS / 256);
    Error::new(Subject::Whole, cause).advise("use `*` or `+` for a large count, and check the length in code")
}
