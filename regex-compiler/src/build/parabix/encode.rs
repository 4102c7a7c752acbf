//! Gives a program's streams their registers and carries, and writes its table.

use super::translate::{ALL, Code, Units};
use crate::alphabet::Alphabet;
use crate::format::{
    self, CARRY_BITS, Form, Instruction, MAX_PARABIX_REGISTERS, Membership, Parabix, ParabixOp, SetTest,
    Shared, UnitSet,
};
use crate::tree::bitset::{ByteSet, ClassSet};

/// None if the program needs too many registers or carries.
pub fn encode(
    code: &Code,
    alphabet: &Alphabet,
    table: Shared<format::Alphabet>,
    forward: bool,
) -> Option<Parabix> {
    let (registers, count) = allocate(code)?;
    let (mut ops, mut carries) = (Vec::new(), 0usize);
    for instruction in &code.instructions {
        let carrying = forward && matches!(instruction.op, ParabixOp::Shift | ParabixOp::MatchStar);
        let bits = if carrying { instruction.k } else { 0 };
        if carries % 64 + bits > 64 {
            carries = carries.next_multiple_of(64);
        }
        let encoded = Instruction {
            op: instruction.op,
            target: registers[instruction.target.0],
            sources: instruction.sources.map(|source| registers[source.0]),
            k: u8::try_from(instruction.k).ok()?,
            carry: carries as u16,
        };
        ops.extend(encoded.to_bytes());
        carries += bits;
    }
    (carries <= CARRY_BITS).then(|| Parabix {
        alphabet: table,
        registers: count,
        result: registers[code.result.0].into(),
        stops: code.stops.map(|stops| registers[stops.0].into()),
        sets: code.sets.iter().flat_map(|&units| set(units, alphabet).to_bytes()).collect(),
        instructions: ops.into(),
    })
}

/// The register of each value, and how many there are.
fn allocate(code: &Code) -> Option<(Vec<u8>, usize)> {
    // Whatever a loop touches lives until the loop around all others has ended.
    let mut until: Vec<_> = (0..code.instructions.len()).collect();
    for (index, instruction) in code.instructions.iter().enumerate() {
        if instruction.op == ParabixOp::Grow {
            until[index + 1 - instruction.k..=index].fill(index);
        }
    }
    let mut last_use = vec![0; code.values];
    for (instruction, &until) in code.instructions.iter().zip(&until) {
        instruction.sources.iter().chain([&instruction.target]).for_each(|value| last_use[value.0] = until);
    }
    [code.result].iter().chain(&code.stops).for_each(|kept| last_use[kept.0] = usize::MAX);

    let mut registers: Vec<_> = (0..code.values).map(|value| (value <= ALL.0).then_some(value)).collect();
    let mut busy_until = vec![usize::MAX; 2];
    for (index, instruction) in code.instructions.iter().enumerate() {
        let value = instruction.target.0;
        if registers[value].is_none() {
            // Outside a loop an instruction may overwrite a source that it is the last to read.
            let free = busy_until.iter().position(|&busy| busy <= index).unwrap_or(busy_until.len());
            busy_until.resize(busy_until.len().max(free + 1), 0);
            (registers[value], busy_until[free]) = (Some(free), last_use[value]);
        }
    }
    let registers = registers.into_iter().map(|register| register.unwrap_or(0) as u8).collect();
    (busy_until.len() <= MAX_PARABIX_REGISTERS).then_some((registers, busy_until.len()))
}

/// The record of a set of units.
fn set(Units { classes, edge }: Units, alphabet: &Alphabet) -> UnitSet {
    let transcoded = |classes: ClassSet| {
        classes.iter().filter(|class| class.0 < 0x80).map(|class| 0x80 | class.0 as u8).collect::<ByteSet>()
    };
    let (mut members, mut possible) = (alphabet.bytes_of(classes), !ByteSet::EMPTY);
    if alphabet.form == Form::Chars {
        let beyond = alphabet.wide | alphabet.invalid.into_iter().collect();
        members |= transcoded(classes & beyond);
        possible = ByteSet::ASCII | transcoded(beyond);
    }
    // Bytes that cannot occur go with the others beyond ASCII, which may spare a table.
    if (possible & !members & !ByteSet::ASCII).is_empty() {
        members |= !ByteSet::ASCII;
    }
    let any_text = test(members, !ByteSet::EMPTY);
    // Tests that have an operand share its place in the record.
    let ascii_text = if any_text.1.is_some() { any_text } else { test(members, ByteSet::ASCII) };
    let operand = ascii_text.1.unwrap_or_default();
    let [first, last] = operand.ranges().first().copied().unwrap_or_default();
    let mut sparse = [0xFF; 16];
    operand.iter().for_each(|byte| sparse[usize::from(byte & 15)] = byte);
    let mut tables = [[0; 16]; 2];
    members
        .iter()
        .for_each(|byte| tables[usize::from(byte >> 7)][usize::from(byte & 15)] |= 1 << (byte >> 4 & 7));
    let [low, high] = tables;
    UnitSet {
        in_ascii_text: ascii_text.0,
        in_any_text: any_text.0,
        least: first,
        span: last - first,
        edge,
        low,
        high,
        sparse,
    }
}

/// The cheapest test that finds `members` among `possible`, and the bytes that it compares with.
fn test(members: ByteSet, possible: ByteSet) -> (Membership, Option<ByteSet>) {
    let cheapest = |(set, inverted): (ByteSet, bool)| {
        let low = !set.meets(!ByteSet::ASCII);
        let nibbles = (0..8).fold(0, |nibbles, high| nibbles | set.row(high)).count_ones() as usize;
        let test = match set.ranges().len() {
            _ if set.len() == 1 => SetTest::Equal,
            1 => SetTest::Range,
            _ if low && nibbles == set.len() => SetTest::Sparse,
            _ if low => return (Membership { test: SetTest::Low, inverted }, None),
            _ => return (Membership { test: SetTest::Full, inverted: false }, None),
        };
        (Membership { test, inverted }, Some(set))
    };
    let (direct, inverse) = (cheapest((members & possible, false)), cheapest((!members & possible, true)));
    if (inverse.0.test as u8) < direct.0.test as u8 { inverse } else { direct }
}
