//! From a tagged DFA over classes to states that test bytes.

mod runs;

use crate::alphabet::Alphabet;
use crate::analysis::properties::Properties;
use crate::automata::tagged::{Register, Row, Tagged};
use crate::format::backtracker::{BlockId, Width};
use crate::format::coded::{CodedDfa, Place, State, Then, Way};
use crate::format::{ClassId, Form, Kind, NOW_REGISTER};
use crate::tree::bitset::ByteSet;
use crate::{Text, limits};

struct Builder<'a> {
    tagged: &'a Tagged,
    alphabet: &'a Alphabet,
    text: Text,
    /// By the tagged DFA's state.
    blocks: Vec<BlockId>,
    /// By register.
    places: Vec<Place>,
}

/// None if the automaton does not suit.
pub fn build(tagged: &Tagged, alphabet: &Alphabet, text: Text, properties: &Properties) -> Option<CodedDfa> {
    (alphabet.form != Form::Mixed && tagged.rows.len() <= limits::CODED_STATES).then_some(())?;
    let is_uniform = properties.at_start || tagged.starts.iter().all(|&start| start == tagged.starts[0]);
    let starts = if is_uniform { &tagged.starts[..1] } else { &tagged.starts };
    let order = reverse_postorder(tagged, starts);
    let mut blocks = vec![BlockId(0); tagged.rows.len() + 1];
    (0..).zip(&order).for_each(|(block, &state)| blocks[state] = BlockId(block));
    let mut builder = Builder { tagged, alphabet, text, blocks, places: Vec::new() };
    let classes = || (0..).take(alphabet.classes()).map(ClassId);
    let rows = || order.iter().map(|&state| &tagged.rows[state - 1]);
    let falls_back = rows().any(|row| classes().any(|class| builder.records(row, class)));

    // Unless a recorded match has to be kept there, the slots themselves serve as registers.
    let mut locals = 0;
    builder.places = (0..tagged.registers)
        .map(|register| match tagged.homes.iter().position(|&home| home == Some(Register(register))) {
            _ if register == NOW_REGISTER => Place::Now,
            Some(slot) if !falls_back => Place::Slot(slot),
            _ => {
                locals += 1;
                Place::Local(locals - 1)
            }
        })
        .collect();
    let mut states = Vec::from_iter(rows().map(|row| builder.state(row)));
    if alphabet.form == Form::Chars && text == Text::Str {
        pass_continuations(&mut states);
    }
    let fills_vector = properties.lengths.min >= Width::Sixteen as usize;
    (0..).map(BlockId).zip(&mut states).for_each(|(block, state)| arrange(state, block));
    for block in 0..states.len() {
        states[block].run = runs::find(&states, BlockId(block as u32), fills_vector);
    }
    let starts = starts.iter().map(|&start| builder.blocks[start]).collect();
    Some(CodedDfa { starts, states, slots: tagged.homes.len(), locals, falls_back })
}

fn reverse_postorder(tagged: &Tagged, starts: &[usize]) -> Vec<usize> {
    fn visit(tagged: &Tagged, state: usize, seen: &mut [bool], order: &mut Vec<usize>) {
        if state != 0 && !std::mem::replace(&mut seen[state], true) {
            for &edge in &tagged.rows[state - 1].edges {
                visit(tagged, tagged.edges[edge].state, seen, order);
            }
            order.push(state);
        }
    }
    let (mut seen, mut order) = (vec![false; tagged.rows.len() + 1], Vec::new());
    starts.iter().for_each(|&start| visit(tagged, start, &mut seen, &mut order));
    order.reverse();
    order
}

impl Builder<'_> {
    fn ahead(&self, class: ClassId) -> Kind {
        self.alphabet.contexts.sides[usize::from(class.0)].ahead
    }

    /// Whether `class` leads on from a match to a state that may fail.
    fn records(&self, row: &Row, class: ClassId) -> bool {
        let next = self.tagged.edges[row.edges[usize::from(class.0)]].state;
        row.results[usize::from(self.ahead(class).0)].is_some()
            && next != 0
            && self.tagged.rows[next - 1].results.iter().any(Option::is_none)
    }

    /// The way out of the automaton before a unit of the kind `ahead`.
    fn exit(&self, row: &Row, ahead: Kind) -> Way {
        let Some(result) = &row.results[usize::from(ahead.0)] else {
            return Way { copies: Vec::new(), then: Then::Stop };
        };
        let each = result.iter().enumerate().map(|(slot, source)| (Place::Slot(slot), self.places[source.0]));
        Way { copies: each.filter(|(target, source)| target != source).collect(), then: Then::Accept }
    }

    fn way(&self, row: &Row, class: ClassId) -> Way {
        let edge = &self.tagged.edges[row.edges[usize::from(class.0)]];
        if edge.state == 0 {
            return self.exit(row, self.ahead(class));
        }
        let mut copies = Vec::new();
        if self.records(row, class) {
            copies = self.exit(row, self.ahead(class)).copies;
            copies.push((Place::End, Place::Now));
        }
        copies.extend(
            edge.copies.iter().map(|(target, source)| (self.places[target.0], self.places[source.0])),
        );
        Way { copies, then: Then::Goto(self.blocks[edge.state]) }
    }

    fn state(&self, row: &Row) -> State {
        let alphabet = self.alphabet;
        let (mut ways, mut numbers) = (Vec::<(Vec<ClassId>, Way)>::new(), Vec::new());
        for class in (0..).take(alphabet.classes()).map(ClassId) {
            let way = self.way(row, class);
            let number = ways.iter().position(|known| known.1 == way).unwrap_or(ways.len());
            ways.extend((number == ways.len()).then_some((Vec::new(), way)));
            let is_invalid = self.text == Text::Bytes && alphabet.invalid.contains(&class);
            if alphabet.form == Form::Chars && (alphabet.wide.contains(class) || is_invalid) {
                ways[number].0.push(class);
            }
            numbers.push(number);
        }
        let mut bytes = Vec::from_iter(ways.iter().map(|(_, way)| (ByteSet::EMPTY, way.clone())));
        for (byte, class) in (0..=u8::MAX).zip(&alphabet.bytes) {
            bytes[numbers[usize::from(class.0)]].0.insert(byte);
        }
        // Where all characters beyond ASCII are alike, their first byte decides. Only in a `str` is it also
        // known what follows that byte.
        let mut wide = ways.iter().enumerate().filter(|(_, (classes, _))| !classes.is_empty());
        if let (Some((only, (_, way))), None) = (wide.next(), wide.next())
            && (self.text == Text::Str || !matches!(way.then, Then::Goto(_)))
        {
            bytes[only].0 |= !ByteSet::ASCII;
            ways.clear();
        }
        ways.retain(|(classes, _)| !classes.is_empty());
        let at_end = self.exit(row, Kind::EDGE);
        State { bytes, classes: ways, otherwise: at_end.clone(), at_end, run: None }
    }
}

/// Has each state that the first byte of a character leads to pass the character's other bytes.
fn pass_continuations(states: &mut [State]) {
    let arms = states.iter().flat_map(|state| &state.bytes).filter(|(set, _)| set.meets(ByteSet::LEADS));
    for then in Vec::from_iter(arms.map(|(_, way)| way.then)) {
        let Then::Goto(block) = then else { continue };
        let (arms, stay) = (&mut states[block.0 as usize].bytes, Way { copies: Vec::new(), then });
        if !arms.iter().any(|(_, way)| *way == stay) {
            arms.push((ByteSet::EMPTY, stay.clone()));
        }
        for (set, way) in arms {
            *set = if *way == stay { *set | ByteSet::CONTINUATIONS } else { *set & !ByteSet::CONTINUATIONS };
        }
    }
}

/// Puts a loop first, and leaves the way out, or else the largest set, untested.
fn arrange(state: &mut State, block: BlockId) {
    let stays = |way: &Way| way.stays_in(block);
    state.bytes.retain(|(set, _)| !set.is_empty());
    state.bytes.sort_by_key(|(set, way)| (!stays(way), !matches!(way.then, Then::Goto(_)), set.len()));
    let last = state.bytes.last().filter(|(_, way)| !stays(way));
    if let Some((_, way)) = last.filter(|(set, _)| state.classes.is_empty() || !set.meets(!ByteSet::ASCII)) {
        state.otherwise = way.clone();
        state.bytes.pop();
    }
}
