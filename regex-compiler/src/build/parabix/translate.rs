//! From a tree to instructions on as many streams as it takes.

use crate::alphabet::{Contexts, Sides};
use crate::automata::intern::ListMap;
use crate::cost::{self, Cycles};
use crate::format::{Kind, ParabixOp};
use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Count, Expr};
use crate::tree::look::Look;

/// A stream. Each is written by one instruction, but for a loop's sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Value(pub usize);

pub const NONE: Value = Value(0);
pub const ALL: Value = Value(1);

/// Some classes, and perhaps the edge of the text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Units {
    pub classes: ClassSet,
    pub edge: bool,
}

#[derive(Clone, Copy)]
pub struct Operation {
    pub op: ParabixOp,
    pub target: Value,
    pub sources: [Value; 3],
    /// A shift, a place in [`Code::sets`], or a distance back.
    pub k: usize,
}

pub struct Code {
    pub instructions: Vec<Operation>,
    pub sets: Vec<Units>,
    pub values: usize,
    pub result: Value,
    pub stops: Option<Value>,
    pub cycles: Cycles,
}

/// The longest shift of one instruction.
const LONGEST_SHIFT: usize = 63;

struct Translator<'a> {
    contexts: &'a Contexts,
    forward: bool,
    code: Code,
    /// The instructions of the outermost open loop. Those that no loop affects go before it.
    looped: Vec<Operation>,
    depth: usize,
    /// By value, whether it changes inside a loop.
    varies: Vec<bool>,
    known: ListMap<Option<Value>>,
    visits: usize,
}

/// `tree` must already be reversed for a backward program. None if it is too long. With `stops`, it also
/// marks the offsets before those classes and the end of the text.
pub fn translate(
    tree: &Expr<ClassSet>,
    contexts: &Contexts,
    forward: bool,
    stops: Option<ClassSet>,
) -> Option<Code> {
    let code = Code {
        instructions: Vec::new(),
        sets: Vec::new(),
        values: 2,
        result: NONE,
        stops: None,
        cycles: cost::WINDOW,
    };
    let (looped, varies, known) = (Vec::new(), vec![false; 2], ListMap::new());
    let mut translator = Translator { contexts, forward, code, looped, depth: 0, varies, known, visits: 0 };
    let marks = translator.walk(tree, ALL, NONE)?;
    // The runtime changes the result in place, so it cannot be a constant.
    translator.code.result =
        if marks <= ALL { translator.emit(ParabixOp::Shift, [marks, ALL, NONE], 0) } else { marks };
    translator.code.stops =
        stops.map(|classes| translator.source(ParabixOp::Ahead, Units { classes, edge: true }));
    Some(translator.code)
}

impl Translator<'_> {
    fn value(&mut self, varies: bool) -> Value {
        self.varies.push(varies);
        self.code.values += 1;
        Value(self.code.values - 1)
    }

    fn push(&mut self, instruction: Operation, looped: bool) {
        let cycles = match instruction.op {
            ParabixOp::Shift | ParabixOp::Grow => cost::SHIFT,
            ParabixOp::MatchStar => cost::MATCH_STAR,
            _ => cost::CLASS,
        };
        self.code.cycles += if looped { cycles * cost::REPEATS } else { cycles };
        if looped { &mut self.looped } else { &mut self.code.instructions }.push(instruction);
    }

    fn emit(&mut self, op: ParabixOp, sources: [Value; 3], k: usize) -> Value {
        let [a, b, c] = sources;
        let place = self.known.place(&[op as u32, a.0 as u32, b.0 as u32, c.0 as u32, k as u32], || None);
        if let Some(value) = self.known.values[place] {
            return value;
        }
        let varies = self.depth > 0 && sources.iter().any(|source| self.varies[source.0]);
        let target = self.value(varies);
        self.push(Operation { op, target, sources, k }, varies);
        if !varies {
            self.known.values[place] = Some(target);
        }
        target
    }

    fn source(&mut self, op: ParabixOp, units: Units) -> Value {
        let sets = &mut self.code.sets;
        let set = sets.iter().position(|&other| other == units).unwrap_or_else(|| {
            sets.push(units);
            sets.len() - 1
        });
        self.emit(op, [NONE; 3], set)
    }

    fn consumed(&mut self, classes: ClassSet) -> Value {
        self.source(ParabixOp::Consumed, Units { classes, edge: false })
    }

    /// `(a << k) & b | c`. Where `k` is not 0, `b` has no bit that fewer than `k` units lead to.
    fn shift(&mut self, a: Value, k: usize, b: Value, c: Value) -> Value {
        match (a, k, b, c) {
            (ALL, _, only, NONE) | (only, 0, ALL, NONE) => only,
            (ALL, 1.., ..) => self.shift(b, 0, ALL, c),
            _ => self.emit(ParabixOp::Shift, [a, b, c], k),
        }
    }

    /// The offsets that `len` units of `class` lead to.
    fn run(&mut self, class: Value, len: usize) -> Value {
        if len == 1 {
            return class;
        }
        let half = len.next_power_of_two() / 2;
        let run = self.run(class, half);
        self.shift(run, len - half, run, NONE)
    }

    /// Where `tree` can end if it starts at `marks`, together with `also`.
    fn walk(&mut self, tree: &Expr<ClassSet>, marks: Value, also: Value) -> Option<Value> {
        self.visits += 1;
        if self.code.values > limits::PARABIX_OPS || self.visits > 16 * limits::PARABIX_OPS {
            return None;
        }
        Some(match tree {
            Expr::Leaf(classes) => {
                let class = self.consumed(*classes);
                self.shift(marks, 1, class, also)
            }
            Expr::Around(_) => return None,
            Expr::Look(look) => {
                let holds = self.look(if self.forward { *look } else { look.reversed() });
                self.shift(marks, 0, holds, also)
            }
            Expr::Concat(items) => match items.split_last() {
                None => self.shift(marks, 0, ALL, also),
                Some((last, others)) => {
                    let marks = others.iter().try_fold(marks, |marks, item| self.walk(item, marks, NONE))?;
                    self.walk(last, marks, also)?
                }
            },
            Expr::Alt(branches) => {
                branches.iter().try_fold(also, |also, branch| self.walk(branch, marks, also))?
            }
            Expr::Group(_, sub) => self.walk(sub, marks, also)?,
            Expr::Repeat(sub, count) => {
                let marks = match **sub {
                    Expr::Leaf(classes) => self.repeat_class(classes, *count, marks)?,
                    _ => self.repeat(sub, *count, marks)?,
                };
                self.shift(marks, 0, ALL, also)
            }
        })
    }

    /// Each distinct row of the truth table is a pair of sets, one behind and one ahead.
    fn look(&mut self, look: Look) -> Value {
        let (behinds, aheads) = (self.contexts.behinds, self.contexts.aheads);
        let every = |count: usize| ((1u16 << count) - 1) as u8;
        let mut terms = ListMap::new();
        for behind in 0..behinds as u8 {
            let ahead = look.row(Kind(behind)) & every(aheads);
            if ahead != 0 {
                terms.entry(&[ahead.into()], || (ahead, 0)).1 |= 1 << behind;
            }
        }
        terms.values.into_iter().fold(NONE, |sum, (ahead, behind)| {
            let mut side = |op, side: fn(&Sides) -> Kind, kinds: u8, count| {
                let units = Units { classes: self.contexts.classes(side, kinds), edge: kinds & 1 != 0 };
                if kinds == every(count) { ALL } else { self.source(op, units) }
            };
            let behind = side(ParabixOp::Behind, |sides| sides.behind, behind, behinds);
            let ahead = side(ParabixOp::Ahead, |sides| sides.ahead, ahead, aheads);
            self.shift(behind, 0, ahead, sum)
        })
    }

    /// A count takes a few doubling shifts, and a star one addition.
    fn repeat_class(
        &mut self,
        classes: ClassSet,
        Count { min, max, .. }: Count,
        mut marks: Value,
    ) -> Option<Value> {
        if max.unwrap_or(min) > LONGEST_SHIFT * 16 {
            return None;
        }
        let class = self.consumed(classes);
        let mut left = min;
        while left > 0 {
            let len = left.min(LONGEST_SHIFT);
            let run = self.run(class, len);
            marks = self.shift(marks, len, run, NONE);
            left -= len;
        }
        let Some(max) = max else {
            let (seeds, also) =
                if min == 0 { (self.shift(marks, 1, class, NONE), marks) } else { (marks, NONE) };
            return Some(self.emit(ParabixOp::MatchStar, [seeds, class, also], 1));
        };
        let mut covered = 0;
        while covered < max - min {
            let len = (covered + 1).min(max - min - covered).min(LONGEST_SHIFT);
            let run = self.run(class, len);
            marks = self.shift(marks, len, run, marks);
            covered += len;
        }
        Some(marks)
    }

    fn repeat(&mut self, sub: &Expr<ClassSet>, Count { min, max, .. }: Count, marks: Value) -> Option<Value> {
        let written_out = if max.is_some() { min } else { min.saturating_sub(1) };
        let marks = (0..written_out).try_fold(marks, |marks, _| self.walk(sub, marks, NONE))?;
        if let Some(max) = max {
            return (min..max).try_fold(marks, |marks, _| self.walk(sub, marks, marks));
        }
        // An inner loop keeps its sum while the outer one repeats, so nesting multiplies no work.
        let sum = self.value(true);
        let add =
            |from, also| Operation { op: ParabixOp::Shift, target: sum, sources: [from, ALL, also], k: 0 };
        if self.depth == 0 {
            self.push(add(marks, NONE), false);
        } else {
            self.push(add(NONE, NONE), false);
            self.push(add(marks, sum), true);
        }
        let top = self.looped.len();
        self.depth += 1;
        let more = self.walk(sub, sum, NONE)?;
        self.depth -= 1;
        let k = self.looped.len() + 1 - top;
        self.push(Operation { op: ParabixOp::Grow, target: sum, sources: [more, sum, NONE], k }, true);
        if self.depth == 0 {
            self.code.instructions.append(&mut self.looped);
            self.varies.fill(false);
        }
        Some(if min == 0 { sum } else { more })
    }
}
