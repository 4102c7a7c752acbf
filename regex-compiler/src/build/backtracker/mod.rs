//! From a tree to a backtracker's blocks. A choice is remembered only where look-ahead cannot settle it.

mod around;
mod fixed;
mod lookahead;

use lookahead::Lookahead;

use crate::alphabet::Alphabet;
use crate::alphabet::narrow::narrow;
use crate::format::Form;
use crate::format::backtracker::{Backtracker, Block, BlockId, ByteRanges, Exit, Step};
use crate::tree::bitset::{ByteSet, ClassSet};
use crate::tree::expr::{Count, Expr};
use crate::tree::look::Look;
use crate::{Text, limits};

type Tree = Expr<ClassSet>;

struct Builder<'a> {
    alphabet: &'a Alphabet,
    text: Text,
    blocks: Vec<Block>,
    /// By label, the block that it was placed at.
    labels: Vec<BlockId>,
    steps: Vec<Step>,
    /// The bytes at fixed distances that are still to be tested, and the steps that wait for them.
    fixed: Vec<ByteSet>,
    saves: Vec<Step>,
    /// How many alternatives and repeats are open.
    optional: usize,
    loose_runs: usize,
    size: usize,
}

/// None if the pattern does not suit.
pub fn build(tree: &Tree, alphabet: &Alphabet, text: Text) -> Option<Backtracker> {
    if alphabet.form == Form::Mixed || tree.leaves() > 16 * limits::BACKTRACKER_STEPS {
        return None;
    }
    build_within(&narrow(tree, &alphabet.contexts), alphabet, text, &mut 0)
}

/// `size` counts the steps, with those of the backtrackers that this one stands in.
fn build_within(tree: &Tree, alphabet: &Alphabet, text: Text, size: &mut usize) -> Option<Backtracker> {
    let (blocks, labels, steps, fixed, saves) = Default::default();
    let mut builder = Builder {
        alphabet,
        text,
        blocks,
        labels,
        steps,
        fixed,
        saves,
        optional: 0,
        loose_runs: 0,
        size: *size,
    };
    let accept = Lookahead { classes: alphabet.all(), at_end: true, certain: true };
    builder.tree(tree, accept)?;
    builder.end_block(Exit::Accept, None)?;
    *size = builder.size;
    let Builder { mut blocks, labels, loose_runs, .. } = builder;
    let resolve = |label: &mut BlockId| *label = labels[label.0 as usize];
    let chooses = blocks.iter().flat_map(|block| &block.steps).any(|step| matches!(step, Step::Choose(_)));
    for Block { steps, exit } in &mut blocks {
        steps.retain(|step| chooses || !matches!(step, Step::Keep(_)));
        for step in steps {
            if let Step::Choose(label) = step {
                resolve(label);
            }
        }
        match exit {
            Exit::Goto(label) => resolve(label),
            Exit::Peek { yes, no, .. } => [yes, no].into_iter().for_each(resolve),
            Exit::Accept => {}
        }
    }
    Some(Backtracker { blocks, loose_runs })
}

impl Builder<'_> {
    /// Until the end, a `BlockId` is a label.
    fn label(&mut self) -> BlockId {
        self.labels.push(BlockId(0));
        BlockId(self.labels.len() as u32 - 1)
    }

    fn flush(&mut self) -> Option<()> {
        let before = self.steps.len();
        self.steps.extend(fixed::test(&self.fixed)?);
        self.steps.append(&mut self.saves);
        self.size += self.steps.len() - before + 1;
        if !self.fixed.is_empty() {
            self.steps.push(Step::Skip(self.fixed.len()));
            self.fixed.clear();
        }
        (self.size <= limits::BACKTRACKER_STEPS).then_some(())
    }

    fn step(&mut self, step: Step) -> Option<()> {
        self.flush().map(|()| self.steps.push(step))
    }

    /// Ends the block, and gives the next one the label `next`.
    fn end_block(&mut self, exit: Exit, next: Option<BlockId>) -> Option<()> {
        self.flush()?;
        self.blocks.push(Block { steps: std::mem::take(&mut self.steps), exit });
        if let Some(label) = next {
            self.labels[label.0 as usize] = BlockId(self.blocks.len() as u32);
        }
        Some(())
    }

    fn place(&mut self, label: BlockId) -> Option<()> {
        self.end_block(Exit::Goto(label), Some(label))
    }

    /// The bytes that a unit of `classes` can begin with.
    fn first_bytes(&self, classes: ClassSet) -> ByteSet {
        let leads =
            if classes.meets(self.alphabet.wide) { ByteSet::range(0xC0, 0xFF) } else { ByteSet::EMPTY };
        self.alphabet.bytes_of(classes) | leads
    }

    /// Goes on only if `way` may match, and otherwise to `other`, which is remembered if it may too.
    fn prefer(&mut self, way: Lookahead, other: BlockId, others: Lookahead) -> Option<()> {
        if way.certain {
            return Some(());
        }
        let (bytes, yes) = (self.first_bytes(way.classes), self.label());
        // A class of invalid bytes can be ahead too, where the rest may match without consuming.
        let invalid = self.alphabet.form == Form::Chars && self.text == Text::Bytes;
        let strays = |follow: Lookahead| {
            let any = invalid && self.alphabet.invalid.iter().any(|&class| follow.classes.contains(class));
            if any { !ByteSet::ASCII } else { ByteSet::EMPTY }
        };
        let (bytes, other_bytes) = (bytes | strays(way), self.first_bytes(others.classes) | strays(others));
        self.end_block(
            Exit::Peek { set: ByteRanges::of(bytes)?, at_end: way.at_end, yes, no: other },
            Some(yes),
        )?;
        if bytes.meets(other_bytes) || way.at_end && others.at_end {
            if others.certain {
                self.step(Step::Commit)?;
            }
            self.step(Step::Choose(other))?;
        }
        Some(())
    }

    fn first(&self, tree: &Tree, follow: Lookahead) -> Lookahead {
        follow.after(tree, &self.alphabet.contexts)
    }

    fn tree(&mut self, tree: &Tree, follow: Lookahead) -> Option<()> {
        match tree {
            Expr::Leaf(classes) => self.run(*classes, 1, Some(1)),
            Expr::Around(around) => self.around(around, follow),
            Expr::Look(look) => self.step(self.look(*look)),
            Expr::Concat(items) => {
                let mut follows = vec![follow];
                for item in items.iter().skip(1).rev() {
                    follows.push(self.first(item, follows[follows.len() - 1]));
                }
                items
                    .iter()
                    .zip(follows.into_iter().rev())
                    .try_for_each(|(item, follow)| self.tree(item, follow))
            }
            Expr::Group(group, sub) => {
                let [open, close] = group.slots();
                self.save(open);
                self.tree(sub, follow).map(|()| self.save(close))
            }
            Expr::Alt(branches) => self.either(&Vec::from_iter(branches), follow),
            Expr::Repeat(sub, count) => {
                self.optional += 1;
                match **sub {
                    Expr::Leaf(classes) if count.max != Some(1) => {
                        self.repeat_class(classes, *count, follow)?
                    }
                    _ => match around::unrolled(sub, *count) {
                        Some(unrolled) => self.tree(&unrolled, follow)?,
                        None => self.repeat(sub, *count, follow)?,
                    },
                }
                self.optional -= 1;
                Some(())
            }
        }
    }

    /// The edges of the text have tests of their own, where no unit shares their kind.
    fn look(&self, look: Look) -> Step {
        let contexts = &self.alphabet.contexts;
        match look {
            Look::START if contexts.classes(|sides| sides.behind, 1).is_empty() => Step::AtStart,
            Look::END if contexts.classes(|sides| sides.ahead, 1).is_empty() => Step::AtEnd,
            _ => Step::Look(look.0),
        }
    }

    /// A slot on every path is written again after any choice, so its old value is not needed.
    fn save(&mut self, slot: usize) {
        self.saves.extend((self.optional > 0).then_some(Step::Keep(slot)));
        self.saves.push(Step::Save { slot, distance: self.fixed.len() });
    }

    fn either(&mut self, branches: &[&Tree], follow: Lookahead) -> Option<()> {
        let (last, others) = branches.split_last()?;
        let firsts: Vec<_> = branches.iter().map(|branch| self.first(branch, follow)).collect();
        let end = self.label();
        self.optional += 1;
        for (index, branch) in others.iter().enumerate() {
            let next = self.label();
            self.prefer(
                firsts[index],
                next,
                firsts[index + 1..].iter().copied().fold(Lookahead::NOTHING, Lookahead::or),
            )?;
            self.tree(branch, follow)?;
            self.end_block(Exit::Goto(end), Some(next))?;
        }
        self.tree(last, follow)?;
        self.optional -= 1;
        self.place(end)
    }

    /// As many of `classes` as there are, from `min` to `max`.
    fn run(&mut self, classes: ClassSet, min: usize, max: Option<usize>) -> Option<()> {
        let (alphabet, bytes) = (self.alphabet, self.alphabet.bytes_of(classes));
        let layout = max == Some(min) && min <= limits::LAYOUT_BYTES;
        if layout && let Some(sets) = self.spelling(classes) {
            self.fixed.extend(sets.repeat(min));
            return Some(());
        }
        if !classes.meets(alphabet.wide) {
            return self.step(Step::Run { set: ByteRanges::of(bytes)?, min, max });
        }
        // In a `str`, a class with every character beyond ASCII can pass their bytes unread.
        if self.text == Text::Str && classes & alphabet.wide == alphabet.wide && min <= 1 && max.is_none() {
            return self.step(Step::Run { set: ByteRanges::of(bytes | !ByteSet::ASCII)?, min, max });
        }
        let classes = classes.bitmap()[..alphabet.classes().div_ceil(8)].to_vec();
        self.step(Step::CharRun { ascii: ByteRanges::of(bytes)?, classes, min, max })
    }

    /// The bytes of a unit of `classes`, if it is one byte or one particular character.
    fn spelling(&self, classes: ClassSet) -> Option<Vec<ByteSet>> {
        let bytes = self.alphabet.bytes_of(classes);
        if !classes.meets(self.alphabet.wide) {
            return Some(vec![bytes]);
        }
        let mut chars = classes
            .iter()
            .filter(|_| bytes.is_empty())
            .flat_map(|class| self.alphabet.chars_of(class))
            .flatten();
        let only = chars.next().filter(|_| chars.next().is_none()).and_then(char::from_u32)?;
        Some(only.to_string().bytes().map(ByteSet::of).collect())
    }

    fn repeat_class(&mut self, classes: ClassSet, count: Count, follow: Lookahead) -> Option<()> {
        let Count { min, max, greedy } = count;
        let shared = classes & follow.classes;
        if max == Some(min) || !greedy && follow.certain {
            return self.run(classes, min, Some(min));
        }
        // Giving a unit back helps only if the rest can begin with it.
        if follow.certain || shared.is_empty() {
            return self.run(classes, min, max);
        }
        let (again, rest) = (self.label(), self.label());
        self.loose_runs += 1;
        if greedy {
            self.run(classes, min, max)?;
            self.step(Step::Choose(again))?;
            self.end_block(Exit::Goto(rest), Some(again))?;
            self.step(Step::Retreat(ByteRanges::of(self.first_bytes(shared))?))?;
            self.step(Step::Choose(again))?;
            return self.place(rest);
        }
        if max.is_some() {
            return self.repeat(&Expr::Leaf(classes), count, follow);
        }
        let top = self.label();
        self.run(classes, min, Some(min))?;
        self.place(top)?;
        self.run(classes & !shared, 0, None)?;
        self.step(Step::Choose(again))?;
        self.end_block(Exit::Goto(rest), Some(again))?;
        self.run(classes, 1, Some(1))?;
        self.end_block(Exit::Goto(top), Some(rest))
    }

    fn repeat(&mut self, sub: &Tree, Count { min, max, greedy }: Count, follow: Lookahead) -> Option<()> {
        if max == Some(1) && min == 0 {
            let empty = Expr::EMPTY;
            return self.either(&if greedy { [sub, &empty] } else { [&empty, sub] }, follow);
        }
        if sub.is_nullable(true) {
            return None;
        }
        let first = self.first(sub, Lookahead::NOTHING);
        let after = |copy: usize| match copy {
            _ if Some(copy) == max => follow,
            _ if copy < min => first,
            _ => first.or(follow),
        };
        let end = self.label();
        let mut top = None;
        for copy in 1..=max.unwrap_or(min.max(1)) {
            if copy > min {
                self.offer(first, follow, greedy, end)?;
            }
            if max.is_none() && copy >= min {
                let label = *top.insert(self.label());
                self.place(label)?;
            }
            self.tree(sub, after(copy))?;
        }
        let Some(top) = top else { return if max == Some(min) { Some(()) } else { self.place(end) } };
        self.offer(first, follow, greedy, end)?;
        self.end_block(Exit::Goto(top), Some(end))
    }

    /// Goes on to one more copy, or leaves for `end`.
    fn offer(&mut self, first: Lookahead, follow: Lookahead, greedy: bool, end: BlockId) -> Option<()> {
        if greedy {
            return self.prefer(first, end, follow);
        }
        let more = self.label();
        self.prefer(follow, more, first)?;
        self.end_block(Exit::Goto(end), Some(more))
    }
}
