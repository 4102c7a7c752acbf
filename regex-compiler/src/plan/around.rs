//! The plan of a pattern whose look-arounds need oracles: one engine runs every operation, but for an `is_match` that
//! one ordinary DFA can do.

use std::rc::Rc;

use super::style::Style;
use super::{Plan, facts, loose, match_stream};
use crate::automata::Automata;
use crate::automata::determinize::Start;
use crate::build::around::{self, Built, Request, Spent};
use crate::format::{
    Alphabet, AroundEngine, Attempt, Capture, Code, ConstIsMatch, Dfa, Earliest, Ends, Facts, Find,
    FindMethod, FullMatch, IsMatch, Linked, LookAround, MAX_SCRATCH_CELLS, Program, Resumable, Scanner,
    Shared, Shortcut, Streaming, Verifier, Walker,
};
use crate::syntax::{Atom, Parsed};
use crate::tree::expr::Expr;
use crate::tree::look::Look;
use crate::{Engine, Error, Options, Subject, Target, Text, build, format, limits};

/// The engine of some patterns, and its alphabet.
pub struct Oracular {
    pub alphabet: Shared<Alphabet>,
    pub engine: Linked<AroundEngine>,
    built: Built,
}

impl Oracular {
    /// `expr` is all of `automata`'s patterns, as alternatives.
    pub fn new(
        expr: &Expr<Atom>,
        groups: usize,
        automata: &Automata,
        options: &Options,
        style: Style,
    ) -> Result<Self, Error> {
        Self::build(Self::request(expr, groups, automata, options, style, &Spent::default())?)
    }

    /// For a member of a set, which is only asked whether it matches.
    pub fn for_member(
        expr: &Expr<Atom>,
        automata: &Automata,
        options: &Options,
        style: Style,
        spent: &Spent,
    ) -> Result<Self, Error> {
        Self::build(Request {
            attempts: None,
            code: None,
            ..Self::request(expr, 0, automata, options, style, spent)?
        })
    }

    fn request<'a>(
        expr: &Expr<Atom>,
        groups: usize,
        automata: &'a Automata,
        options: &Options,
        style: Style,
        spent: &'a Spent,
    ) -> Result<Request<'a>, Error> {
        if let Some(engine @ (Engine::Glushkov | Engine::Reachable)) = options.engine {
            let cause =
                format!("`engine = {}` cannot take a look-around of more than one character", engine.name());
            return Err(Error::new(Subject::Option("engine"), cause)
                .advise("leave `engine` out, and the compiler chooses one that fits"));
        }
        let alphabet = style.alphabet(&automata.alphabet, options.target);
        let takes_shortcuts = style.takes_shortcuts(options) && options.target.vectors;
        let loose::Chosen { loose, attempts } =
            if takes_shortcuts { loose::choose(expr, options) } else { Default::default() };
        let code =
            (takes_shortcuts && options.target.takes_code()).then(|| code(automata, &alphabet)).flatten();
        Ok(Request {
            automata,
            alphabet,
            spent,
            slots: 2 * groups,
            start: if expr.is_anchored(Look::START) { Start::Anchored } else { Start::Unanchored },
            joins: true,
            deterministic: style != Style::Least && options.engine.is_none_or(|engine| engine == Engine::Dfa),
            frugal: style.is_small(),
            loose,
            attempts,
            code,
        })
    }

    /// For the rules of a derive, which are tried at known starts, and have at most `groups` groups each.
    pub fn for_rules(automata: &Automata, groups: usize, target: Target) -> Result<Self, Error> {
        Self::build(Request {
            automata,
            alphabet: Style::Fast.alphabet(&automata.alphabet, target),
            spent: &Spent::default(),
            slots: 2 * groups,
            start: Start::Anchored,
            joins: false,
            deterministic: true,
            frugal: false,
            loose: None,
            attempts: None,
            code: None,
        })
    }

    fn build(request: Request<'_>) -> Result<Self, Error> {
        let built = around::build(&request);
        if built.for_constants.iter().any(|each| each.nfa.nfa.room.cells(1) > MAX_SCRATCH_CELLS) {
            return Err(super::pattern::too_much_memory());
        }
        let engine = Linked(AroundEngine { tables: Rc::new(built.tables.clone()) });
        Ok(Self { alphabet: request.alphabet, engine, built })
    }

    /// Also gives the ordinary DFA of whether there is a match, if there is one.
    fn is_match(
        &self,
        automata: &Automata,
        options: &Options,
        style: Style,
    ) -> (IsMatch, Option<Shared<Dfa>>) {
        let takes_shortcuts = style.takes_shortcuts(options);
        let any_match = takes_shortcuts.then(|| self.built.any_match(&automata.alphabet.contexts)).flatten();
        // On a longer text, skipping to the candidates beats any DFA.
        let longest = self.built.tables.loose.as_ref().map(|_| crate::cost::WINDOW_LEAST_TEXT);
        let byte_dfa = any_match
            .as_ref()
            .filter(|_| options.target.runs_kernels())
            .and_then(|(dfa, contexts)| build::byte_dfa::build(dfa, &automata.alphabet, contexts));
        let dfa = any_match.map(|(dfa, contexts)| {
            let cells = build::dfa::rows(&dfa, &contexts, false).cells;
            Rc::new(Dfa { alphabet: self.alphabet.clone(), cells, classes: dfa.classes })
        });
        let shortcut = match &dfa {
            Some(dfa) if options.target.vectors => {
                Shortcut::Direct { engine: Linked(Verifier::Dfa(dfa.clone())), longest }
            }
            _ => Shortcut::None,
        };
        let strategy = IsMatch {
            alphabet: self.alphabet.clone(),
            screen: None,
            byte_dfa: byte_dfa.map(|table| Rc::new(format::ByteDfa { longest, ..table })),
            shortcut,
            scanner: Linked(Earliest { scanner: Scanner::Around(self.engine.clone()) }),
        };
        (strategy, dfa)
    }

    pub fn find(&self) -> Find {
        Find {
            alphabet: self.alphabet.clone(),
            screen: None,
            prefilter: None,
            method: Linked(FindMethod::Around(self.engine.clone())),
        }
    }
}

/// A compiled backtracker of the patterns as alternatives, if it beats a DFA.
fn code(automata: &Automata, alphabet: &Shared<Alphabet>) -> Option<Linked<Verifier>> {
    // A stream's text may be invalid, so the code takes nothing for granted.
    let backtracker =
        build::backtracker::build(&Expr::alt(automata.trees.clone()?), &automata.alphabet, Text::Bytes)?;
    (backtracker.branches() <= limits::BACKTRACKER_BRANCHES && !backtracker.fails_slowly())
        .then(|| Code { backtracker: Rc::new(backtracker), alphabet: alphabet.clone() }.verifier())
}

pub fn plan(
    source: &str,
    parsed: &Parsed,
    automata: &Automata,
    options: &Options,
    style: Style,
) -> Result<Plan, Error> {
    let oracular = Oracular::new(&parsed.expr, parsed.groups, automata, options, style)?;
    let Oracular { alphabet, engine, built } = &oracular;
    let (scanner, find) = (Scanner::Around(engine.clone()), Rc::new(oracular.find()));
    let ends_by = |scanner| {
        let scanner = Linked(Resumable { scanner });
        Rc::new(Ends { alphabet: alphabet.clone(), scanner, words: 0, parabix: None })
    };
    // Whether a pattern can stream must not depend on the options, which may have ruled out the DFAs that it takes.
    let looks_behind_only = || !built.for_constants.iter().rev().skip(1).any(|each| !each.behind);
    let product = match built.ends(alphabet) {
        None if !matches!(built.tables.anchored, Walker::Dfa(_)) && looks_behind_only() => {
            let plain = Options { text: options.text, ..Options::default() };
            Oracular::new(&parsed.expr, 0, automata, &plain, Style::Plain)?.built.ends(alphabet)
        }
        product => product,
    };
    let product = product.map(Rc::new);
    let match_ends = ends_by(product.clone().map_or(scanner.clone(), Scanner::Dfa));
    let automaton = Linked(Verifier::Around(engine.clone()));
    let is_dfa = matches!(built.tables.forward, Walker::Dfa(_));
    let (is_match, any_match) = oracular.is_match(automata, options, style);
    let const_is_match = match product.clone().or(any_match) {
        Some(dfa) => ConstIsMatch::Dfa(dfa),
        None => ConstIsMatch::Around(built.for_constants.clone()),
    };
    let guesses = match is_match.shortcut {
        Shortcut::Direct { longest, .. } => {
            Some(longest.map_or(String::new(), |longest| format!(" on texts of up to {longest} bytes")))
        }
        _ => None,
    };
    let program = Program {
        facts: Facts {
            can_stream: product.is_some(),
            ..facts(
                source,
                parsed,
                if is_dfa { format::Engine::Dfa } else { format::Engine::Thompson },
                const_is_match,
            )
        },
        is_match: Rc::new(is_match),
        captures: Rc::new(Capture {
            find: Some(find.clone()),
            screen: None,
            groups: (parsed.groups > 0).then_some(Attempt { backtracker: None, automaton }),
        }),
        match_stream: Rc::new(match_stream::with_look_around(automata, alphabet)),
        find,
        overrun: None,
        recapture: None,
        stream: Rc::new(Linked(Streaming { ends: match_ends.clone(), stepwise: None })),
        match_ends,
        is_full_match: Linked(FullMatch { scanner }),
    };
    let (count, automata) =
        (built.tables.oracles.len() - 1, if is_dfa { "DFAs" } else { "Thompson automata" });
    let mut reasons = vec![format!(
        "every search runs {automata} that consult oracles, {count} in all, for the look-arounds"
    )];
    let LookAround { loose, attempts, code, .. } = &built.tables;
    if loose.is_some() || attempts.is_some() {
        reasons.push("the prefilter of what a match implies skips text".to_owned());
    }
    if code.is_some() {
        reasons.push(
            "a compiled backtracker tries known starts and finds the groups, until it has read too much"
                .to_owned(),
        );
    }
    reasons.extend(
        guesses.map(|texts| {
            format!("but is_match runs one DFA{texts}, which follows the look-aheads as it goes")
        }),
    );
    Ok(Plan::new(program, limits::DEFAULT_CAPACITY.max(parsed.groups), reasons))
}
