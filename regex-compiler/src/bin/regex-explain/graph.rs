//! The three automata, as labelled graphs.

use std::collections::BTreeMap;

use static_regex_compiler::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use static_regex_compiler::automata::dfa::Dfa;
use static_regex_compiler::automata::glushkov::Label;
use static_regex_compiler::automata::minimize::minimize;
use static_regex_compiler::automata::thompson::{Nfa, State};
use static_regex_compiler::format::ClassId;
use static_regex_compiler::tree::bitset::ClassSet;
use static_regex_compiler::tree::look::Look;

use crate::textbook::Textbook;

/// The most edges of a graph. No layout of more is readable.
const EDGES: usize = 5000;

#[derive(Clone, Copy)]
pub enum Automaton {
    Thompson,
    Glushkov,
    /// The minimal one that finds every end of a match.
    Dfa,
}

impl Automaton {
    pub const ALL: [Self; 3] = [Self::Thompson, Self::Glushkov, Self::Dfa];

    pub fn name(self) -> &'static str {
        match self {
            Self::Thompson => "thompson",
            Self::Glushkov => "glushkov",
            Self::Dfa => "dfa",
        }
    }
}

#[derive(Default)]
pub struct Node {
    pub accepting: bool,
    /// What must come next for it to accept, where an assertion makes that matter.
    pub condition: Option<String>,
    /// Each with the number of its target.
    pub edges: Vec<(String, usize)>,
}

/// Node 0 is the start.
pub struct Graph(pub Vec<Node>);

fn too_large() -> String {
    format!("the automaton is too large to draw: the limit is {EDGES} edges")
}

impl Graph {
    pub fn of(automaton: Automaton, textbook: &Textbook) -> Result<Self, String> {
        match automaton {
            Automaton::Glushkov => Self::glushkov(textbook),
            Automaton::Thompson => {
                let nfa = Nfa::new(textbook.trees()?);
                Self::explore(nfa.start.0 as usize, |state| thompson_node(textbook, &nfa, state))
            }
            Automaton::Dfa => {
                let trees = textbook.trees()?;
                let start =
                    if trees[0].is_anchored(Look::START) { Start::Anchored } else { Start::Unanchored };
                let (nfa, budget) = (Nfa::new(trees), DfaBudget::generous(EDGES));
                let dfa = determinize(&nfa, &textbook.alphabet.contexts, MatchKind::All, start, budget);
                let dfa = minimize(&dfa.ok_or_else(too_large)?);
                Self::explore(dfa.starts[0] as usize, |state| dfa_node(textbook, &dfa, state))
            }
        }
    }

    /// Its nodes keep the numbers of the positions.
    fn glushkov(textbook: &Textbook) -> Result<Self, String> {
        let search = textbook.search()?;
        let automaton = &search.automaton;
        if automaton.edges().max(automaton.labels.len() - 1) > EDGES {
            return Err(too_large());
        }
        let labels = Vec::from_iter(automaton.labels.iter().map(|&label| textbook.label(label)));
        let nodes = search.positions().zip(&automaton.follow).map(|(position, follow)| Node {
            accepting: search.last.contains(&position),
            condition: None,
            edges: follow.iter().map(|to| (labels[to.index()].clone(), to.index())).collect(),
        });
        Ok(Self(nodes.collect()))
    }

    /// Numbers the states breadth first. The edges that `node` gives lead to states.
    fn explore(start: usize, node: impl Fn(usize) -> Node) -> Result<Self, String> {
        let (mut states, mut numbers) = (vec![start], BTreeMap::from([(start, 0)]));
        let (mut nodes, mut edges) = (Vec::new(), 0);
        while let Some(&state) = states.get(nodes.len()) {
            let mut node = node(state);
            for (_, target) in &mut node.edges {
                *target = *numbers.entry(*target).or_insert_with(|| {
                    states.push(*target);
                    states.len() - 1
                });
            }
            edges += node.edges.len();
            if edges > EDGES {
                return Err(too_large());
            }
            nodes.push(node);
        }
        Ok(Self(nodes))
    }
}

fn thompson_node(textbook: &Textbook, nfa: &Nfa, state: usize) -> Node {
    let edges = match nfa.states[state] {
        State::Match(_) => return Node { accepting: true, ..Node::default() },
        State::Class(set, next) => vec![(textbook.classes(nfa.sets[set.0 as usize]), next)],
        State::Look(look, next) => vec![(textbook.label(Label::Look(look)), next)],
        State::Split(first, second) => vec![("ε first".to_owned(), first), ("ε second".to_owned(), second)],
        State::Save(slot, next) => {
            vec![(format!("ε {} {}", ["open", "close"][slot % 2], slot / 2 + 1), next)]
        }
    };
    Node {
        edges: edges.into_iter().map(|(label, next)| (label, next.0 as usize)).collect(),
        ..Node::default()
    }
}

/// The dead state is left out, unless it is the start.
fn dfa_node(textbook: &Textbook, dfa: &Dfa, state: usize) -> Node {
    let mut targets = BTreeMap::<_, ClassSet>::new();
    for (class, &target) in (0..).zip(dfa.row(state)).filter(|(_, target)| **target != 0) {
        targets.entry(target as usize).or_default().insert(ClassId(class));
    }
    let accepts = dfa.accept_row(state);
    let kinds = accepts.iter().rev().fold(0, |kinds, &accept| kinds << 1 | u8::from(accept != 0));
    let condition = (kinds != 0 && accepts.contains(&0)).then(|| {
        let classes = textbook.alphabet.contexts.classes(|sides| sides.ahead, kinds);
        let mut nexts = Vec::from_iter((!classes.is_empty()).then(|| textbook.classes(classes)));
        nexts.extend(dfa.accepts_at_end(state).then(|| "the end".to_owned()));
        format!("before {}", nexts.join(" or "))
    });
    let edges = targets.into_iter().map(|(target, classes)| (textbook.classes(classes), target)).collect();
    Node { accepting: kinds != 0, condition, edges }
}
