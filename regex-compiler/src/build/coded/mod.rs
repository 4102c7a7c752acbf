//! From a tagged DFA over classes to code. `tokenizer` does the same for a lexer's DFA.

mod runs;
mod states;
pub mod tokenizer;

use crate::alphabet::Alphabet;
use crate::analysis::properties::Properties;
use crate::automata::tagged::{Register, Row, Tagged};
use crate::format::backtracker::{BlockId, Width};
use crate::format::coded::{CodedDfa, Place, Then, Way};
use crate::format::{ClassId, Form, Kind, NOW_REGISTER};

use crate::{Text, limits};

struct Builder<'a> {
    tagged: &'a Tagged,
    alphabet: &'a Alphabet,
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
    let order = states::reverse_postorder(tagged.rows.len() + 1, starts, |state| {
        tagged.rows[state - 1].edges.iter().map(|&edge| tagged.edges[edge].state)
    });
    let mut blocks = vec![BlockId(0); tagged.rows.len() + 1];
    (0..).zip(&order).for_each(|(block, &state)| blocks[state] = BlockId(block));
    let mut builder = Builder { tagged, alphabet, blocks, places: Vec::new() };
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
    let state = |row| {
        states::by_bytes(alphabet, text, |class| builder.way(row, class), builder.exit(row, Kind::EDGE))
    };
    let mut states = Vec::from_iter(rows().map(state));
    states::finish(&mut states, alphabet, text, properties.lengths.min >= Width::Sixteen as usize);
    let starts = starts.iter().map(|&start| builder.blocks[start]).collect();
    Some(CodedDfa { starts, states, slots: tagged.homes.len(), locals, falls_back })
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
}
