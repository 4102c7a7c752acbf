//! From a tree to bytecode. The next byte must decide each loop, and may leave only a few ways through the other choices.

use crate::format::{AnchoredMember, Bytecode, Op};
use crate::syntax::Atom;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Count, Expr};
use crate::tree::look::Look;
use crate::{Text, limits};

type Tree = Expr<ByteSet>;

pub struct Built {
    pub table: Bytecode,
    /// Whether trying each offset of a text in turn reads a byte only a few times.
    pub can_search: bool,
}

/// None if the pattern does not suit.
pub fn build(expr: &Expr<Atom>, text: Text) -> Option<Built> {
    // A failed choice unsets the groups from some number on.
    if expr.size() > limits::BYTECODE_STATES || !expr.has_groups_in_order() {
        return None;
    }
    let tree = in_bytes(expr, text)?;
    let mut writer = Writer::default();
    let ways = writer.tree(&tree, Next::ANYTHING)?;
    writer.code.push(Op::ACCEPT);
    let starts = Next::ANYTHING.after(&tree);
    let attempts = starts_within(&tree, starts.bytes).filter(|_| !tree.is_nullable(true));
    let can_search = attempts.is_some_and(|attempts| attempts * ways <= limits::BYTECODE_READS);
    (ways <= limits::BYTECODE_READS)
        .then(|| Built { table: Bytecode { code: writer.code.into() }, can_search })
}

/// For patterns that are tried in turn at the start of a text. None unless they are few, and each suits.
pub fn members(exprs: impl ExactSizeIterator<Item = Expr<Atom>>, text: Text) -> Option<Vec<AnchoredMember>> {
    let member = |expr: Expr<Atom>| {
        let items = expr.items();
        let items = items.strip_prefix(&[Expr::Look(Look::START)]).unwrap_or(items);
        let only = |item: &Expr<Atom>| match item {
            Expr::Leaf(Atom::Byte(bytes)) if bytes.len() == 1 => bytes.iter().next(),
            _ => None,
        };
        let literal = Vec::from_iter(items.iter().map_while(only).take(4));
        let code = build(&Expr::concat(items[literal.len()..].to_vec()), text)?.table;
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte));
        Some(AnchoredMember {
            head: word(&literal),
            mask: word(&vec![u8::MAX; literal.len()]),
            head_len: literal.len(),
            code,
        })
    };
    if exprs.len() <= limits::BYTECODE_MEMBERS { exprs.map(member).collect() } else { None }
}

/// None if a class of characters is too large to spell out, or an assertion is not of the text's edges.
fn in_bytes(expr: &Expr<Atom>, text: Text) -> Option<Tree> {
    // In a `str`, a class with every character beyond ASCII can pass their bytes unread.
    let ascii_part = |expr: &Expr<Atom>| match expr {
        Expr::Leaf(Atom::Chars(ascii, chars)) if text == Text::Str && chars.is_everything() => Some(*ascii),
        _ => None,
    };
    let mut suits = true;
    let tree = expr.rebuild(&mut |node| match node {
        Expr::Repeat(sub, count @ Count { min: ..=1, max: None, greedy: true }) => {
            Some(Expr::Leaf(ascii_part(sub)? | !ByteSet::ASCII).repeat(*count))
        }
        Expr::Leaf(atom) => Some(match ascii_part(node) {
            Some(ascii) => Expr::concat([
                Expr::Leaf(ascii | ByteSet::LEADS),
                Expr::Leaf(ByteSet::CONTINUATIONS).repeat(Count::new(0, Some(3))),
            ]),
            None if atom.is_large() => {
                suits = false;
                Expr::EMPTY
            }
            None => atom.spelled(),
        }),
        _ => None,
    });
    suits.then_some(tree)
}

/// How many bytes of one attempt can be among `starts`, and so begin another. None if there is no bound.
fn starts_within(tree: &Tree, starts: ByteSet) -> Option<usize> {
    let mut each = tree.children().iter().map(|child| starts_within(child, starts));
    match tree {
        Expr::Leaf(bytes) => Some(bytes.meets(starts).into()),
        Expr::Alt(_) => each.try_fold(0, |most, own| Some(own?.max(most))),
        Expr::Repeat(_, count) => match each.next()?? {
            0 => Some(0),
            own => own.checked_mul(count.max?),
        },
        _ => each.sum(),
    }
}

/// What the next byte tells about the rest of a pattern.
#[derive(Clone, Copy)]
struct Next {
    /// The bytes before which it may match.
    bytes: ByteSet,
    /// Whether it may match at the end of the text.
    at_end: bool,
    /// Whether it matches whatever comes.
    certain: bool,
}

impl Next {
    const NOTHING: Self = Self { bytes: ByteSet::EMPTY, at_end: false, certain: false };
    const ANYTHING: Self = Self { bytes: ByteSet::range(0, u8::MAX), at_end: true, certain: true };

    fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            at_end: self.at_end || other.at_end,
            certain: self.certain || other.certain,
        }
    }

    fn meets(self, other: Self) -> bool {
        self.bytes.meets(other.bytes) || self.at_end && other.at_end
    }

    /// The same for `tree` followed by this rest.
    fn after(self, tree: &Tree) -> Self {
        match tree {
            Expr::Leaf(bytes) => Self { bytes: *bytes, ..Self::NOTHING },
            Expr::Look(Look::END) => Self { at_end: self.at_end, ..Self::NOTHING },
            Expr::Look(_) | Expr::Around(_) => Self { certain: false, ..self },
            Expr::Alt(branches) => {
                branches.iter().fold(Self::NOTHING, |any, branch| any.or(self.after(branch)))
            }
            Expr::Repeat(sub, Count { min: 0, .. }) => self.or(self.after(sub)),
            _ => tree.children().iter().rev().fold(self, |rest, item| rest.after(item)),
        }
    }
}

/// A jump whose target has yet to be written.
struct Jump {
    operand: usize,
    /// The end of its instruction.
    origin: usize,
}

/// Each method gives the most ways in which the code that it writes can be tried, or none if that code cannot be written.
#[derive(Default)]
struct Writer {
    code: Vec<u8>,
    /// The slots of the groups that have been opened so far.
    slots: usize,
}

impl Writer {
    fn tree(&mut self, tree: &Tree, rest: Next) -> Option<usize> {
        match tree {
            Expr::Leaf(bytes) => match bytes.ranges()[..] {
                [[first, last]] if first == last && first.is_ascii() => self.code.push(first),
                _ => self.run(*bytes, 1, Some(1))?,
            },
            Expr::Look(Look::START) => self.code.push(Op::AT_START),
            Expr::Look(Look::END) => self.code.push(Op::AT_END),
            Expr::Look(_) | Expr::Around(_) => return None,
            Expr::Concat(items) => return self.sequence(items, rest),
            Expr::Alt(branches) => return self.either(branches, rest),
            Expr::Repeat(sub, count) => return self.repeat(sub, *count, rest),
            Expr::Group(group, sub) => {
                let [open, close] = group.slots();
                if close >= Op::SLOTS {
                    return None;
                }
                self.slots = self.slots.max(close + 1);
                let start = self.code.len();
                self.code.push(Op::SAVE + open as u8);
                let ways = self.tree(sub, rest)?;
                match self.code[start + 1..] {
                    [op, least, Op::UNBOUNDED, first, distance] if op == Op::RUN + 1 => {
                        self.code.splice(start.., [Op::FIELD, open as u8, least, first, distance]);
                    }
                    _ => self.code.push(Op::SAVE + close as u8),
                }
                return Some(ways);
            }
        }
        Some(1)
    }

    fn sequence(&mut self, items: &[Tree], rest: Next) -> Option<usize> {
        let mut rests = vec![rest];
        for item in items.iter().skip(1).rev() {
            rests.push(rests[rests.len() - 1].after(item));
        }
        let mut each = items.iter().zip(rests.into_iter().rev());
        each.try_fold(1usize, |ways, (item, rest)| ways.checked_mul(self.tree(item, rest)?))
    }

    fn either(&mut self, branches: &[Tree], rest: Next) -> Option<usize> {
        let (first, others) = branches.split_first()?;
        let own = rest.after(first);
        if others.is_empty() || own.certain {
            return self.tree(first, rest);
        }
        let later = others.iter().fold(Next::NOTHING, |any, branch| any.or(rest.after(branch)));
        let to_others = self.fork(own, later)?;
        let ways = self.tree(first, rest)?;
        let to_end = (*others != [Expr::EMPTY]).then(|| self.jump(Op::JUMP, &[]));
        self.land(to_others)?;
        let other_ways = self.either(others, rest)?;
        to_end.map_or(Some(()), |jump| self.land(jump))?;
        if own.meets(later) { ways.checked_add(other_ways) } else { Some(ways.max(other_ways)) }
    }

    /// Goes on where the text may match as `own` says, and jumps where it may as `later` does.
    fn fork(&mut self, own: Next, later: Next) -> Option<Jump> {
        if own.meets(later) {
            return Some(self.jump(Op::CHOICE, &[self.slots as u8]));
        }
        let (instruction, bytes) =
            if own.at_end { (Op::IF_NEXT, later.bytes) } else { (Op::UNLESS_NEXT, own.bytes) };
        let set = set(bytes)?;
        Some(self.jump(instruction + (set.len() / 2) as u8, &set))
    }

    fn repeat(&mut self, sub: &Tree, count: Count, rest: Next) -> Option<usize> {
        let Count { min, max, greedy } = count;
        if let Expr::Leaf(bytes) = *sub {
            if !greedy && rest.certain {
                return self.run(bytes, min, Some(min)).map(|()| 1);
            }
            // Giving a byte back helps only if the rest can begin with it.
            if max == Some(min) || rest.certain || !bytes.meets(rest.bytes) {
                return self.run(bytes, min, max).map(|()| 1);
            }
        }
        if max != Some(1) && sub.is_nullable(true) {
            return None;
        }
        let ways = match max {
            Some(max) => {
                let optional = (min..max).fold(Expr::EMPTY, |later, _| {
                    let more = Expr::concat([sub.clone(), later]);
                    Expr::Alt(if greedy { vec![more, Expr::EMPTY] } else { vec![Expr::EMPTY, more] })
                });
                self.tree(&Expr::concat(std::iter::repeat_n(sub.clone(), min).chain([optional])), rest)?
            }
            None => self.unbounded(sub, min, rest)?,
        };
        // A failed way unsets the groups that it has passed, and could not give back those of an earlier round.
        (ways == 1 || max == Some(1) || *sub == sub.without_groups()).then_some(ways)
    }

    fn unbounded(&mut self, sub: &Tree, min: usize, rest: Next) -> Option<usize> {
        let again = Next::NOTHING.after(sub);
        if again.meets(rest) {
            return None;
        }
        let ways = self.sequence(&vec![sub.clone(); min], again.or(rest))?;
        let top = u16::try_from(self.code.len()).ok()?;
        let to_end = self.fork(again, rest)?;
        if self.tree(sub, again.or(rest))? > 1 {
            return None;
        }
        self.code.push(Op::LOOP);
        self.code.extend(top.to_le_bytes());
        self.land(to_end).map(|()| ways)
    }

    fn run(&mut self, bytes: ByteSet, min: usize, max: Option<usize>) -> Option<()> {
        let count = |count: usize| u8::try_from(count).ok().filter(|&count| count != Op::UNBOUNDED);
        let (set, max) = (set(bytes)?, max.map_or(Some(Op::UNBOUNDED), count)?);
        self.code.extend([Op::RUN + (set.len() / 2) as u8, count(min)?, max]);
        self.code.extend(set);
        Some(())
    }

    fn jump(&mut self, instruction: u8, operands: &[u8]) -> Jump {
        let operand = self.code.len() + 1;
        self.code.extend([instruction, 0, 0].iter().chain(operands));
        Jump { operand, origin: self.code.len() }
    }

    /// Makes `jump` lead here.
    fn land(&mut self, jump: Jump) -> Option<()> {
        let distance = u16::try_from(self.code.len() - jump.origin).ok()?;
        self.code[jump.operand..][..2].copy_from_slice(&distance.to_le_bytes());
        Some(())
    }
}

/// The operands for `bytes`, with the widest range first. None if there are none or too many.
fn set(bytes: ByteSet) -> Option<Vec<u8>> {
    let mut ranges = bytes.ranges();
    if let [[0, last], .., [_, end @ u8::MAX]] = &mut ranges[..] {
        *end = *last;
        ranges.remove(0);
    }
    let mut pairs = Vec::from_iter(ranges.iter().map(|&[first, last]| [first, last.wrapping_sub(first)]));
    pairs.sort_by_key(|&[_, distance]| std::cmp::Reverse(distance));
    (1..=Op::RANGES).contains(&pairs.len()).then(|| pairs.into_flattened())
}
