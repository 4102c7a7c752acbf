//! The plan of a pattern whose look-arounds need oracles. Its strategies are the ordinary ones, with automata that
//! have conditions.

use std::rc::Rc;

use super::prefilter::Prefilters;
use super::style::Style;
use super::{Plan, explain, facts, implied, match_stream};
use crate::automata::Automata;
use crate::automata::determinize::Start;
use crate::build::around::{self, Built, Finds, Request, Spent};
use crate::format::{
    Alphabet, AnchoredEngine, AnyDfa, Anywhere, AtEnd, AtStart, Attempt, Capture, Code, ConstIsMatch, Dfa,
    Earliest, Ends, Facts, FastPath, Find, FindMethod, ForwardReverse, FullMatch, IsMatch, Linked,
    LookAutomaton, LookGroups, LookScanner, MAX_SCRATCH_CELLS, Overrun, Prefiltered, Program, Pruner,
    Resumable, Scanner, Shared, Shortcut, Streaming, Verifier,
};
use crate::syntax::{Atom, Parsed};
use crate::tree::expr::Expr;
use crate::tree::look::Look;
use crate::{Engine, Error, Options, Subject, Target, Text, build, cost, format, limits};

/// The automata of some patterns with oracles.
pub struct LookDraft {
    pub alphabet: Shared<Alphabet>,
    pub scanner: Linked<LookScanner>,
    pub built: Built,
}

/// The strategies of a leftmost-first search.
pub struct Finding {
    pub find: Shared<Find>,
    pub overrun: Option<Shared<Overrun>>,
    /// A compiled backtracker, even one that is slower than a DFA.
    code: Option<Linked<Code>>,
    /// Whether its prefilters are done with most lines at once.
    rules_out_lines: bool,
}

impl LookDraft {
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
            finds: Finds::Nothing,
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
        Ok(Request {
            automata,
            alphabet: style.alphabet(&automata.alphabet, options),
            spent,
            slots: 2 * groups,
            start: if expr.is_anchored(Look::START) { Start::Anchored } else { Start::Unanchored },
            joins: true,
            deterministic: style != Style::Least && options.engine.is_none_or(|engine| engine == Engine::Dfa),
            frugal: style.is_small(),
            finds: Finds::Matches,
        })
    }

    /// For the rules of a derive, which are tried at known starts, and have at most `groups` groups each.
    pub fn for_rules(automata: &Automata, groups: usize, target: Target) -> Result<Self, Error> {
        Self::anchored_at_an_end(
            automata,
            groups,
            &Options { target, ..Options::default() },
            Style::Fast,
            Finds::Nothing,
        )
    }

    /// For a pattern whose matches start at a known offset, or with [`Finds::Starts`] end at one.
    pub fn anchored_at_an_end(
        automata: &Automata,
        groups: usize,
        options: &Options,
        style: Style,
        finds: Finds,
    ) -> Result<Self, Error> {
        Self::build(Request {
            automata,
            alphabet: style.alphabet(&automata.alphabet, options),
            spent: &Spent::default(),
            slots: 2 * groups,
            start: Start::Anchored,
            joins: false,
            deterministic: style != Style::Least,
            frugal: style.is_small(),
            finds,
        })
    }

    fn build(request: Request<'_>) -> Result<Self, Error> {
        let built = around::build(&request);
        if built.for_constants.iter().any(|each| each.nfa.room.cells(1) > MAX_SCRATCH_CELLS) {
            return Err(super::pattern::too_much_memory());
        }
        let scanner = Linked(LookScanner { tables: Rc::new(built.tables.clone()) });
        Ok(Self { alphabet: request.alphabet, scanner, built })
    }

    fn pike_vm(&self) -> Linked<AnchoredEngine> {
        Linked(AnchoredEngine::LookNfa(self.built.tables.nfa.clone()))
    }

    /// The automaton that finds the end of the preferred match from one offset.
    fn anchored(&self) -> Linked<AnchoredEngine> {
        self.built.anchored.clone().map_or_else(|| self.pike_vm(), |dfa| Linked(AnchoredEngine::LookDfa(dfa)))
    }

    pub fn finding(
        &self,
        expr: &Expr<Atom>,
        automata: &Automata,
        options: &Options,
        style: Style,
    ) -> Finding {
        let (at_start, at_end) = (expr.is_anchored(Look::START), expr.is_anchored(Look::END));
        let takes_shortcuts = style.takes_shortcuts(options) && options.target.vectors;
        let (prefilters, screen) =
            if takes_shortcuts { implied::choose(expr, options) } else { Default::default() };
        let any_code = (takes_shortcuts && options.target.takes_code() && FastPath::Backtracker.is_on())
            .then(|| code(automata, &self.alphabet))
            .flatten();
        let code = any_code.clone().filter(is_quick);
        let attempt = Attempt { backtracker: code.clone(), automaton: self.anchored() };
        let look = |dfa: &Shared<format::LookDfa>| Linked(AnyDfa::Look(dfa.clone()));
        let (method, skips) = match (&self.built.unanchored, &self.built.reverse) {
            _ if at_start => (FindMethod::AtStart(Rc::new(AtStart { attempt })), false),
            _ if expr.is_nullable(false) => (FindMethod::Anywhere(Rc::new(Anywhere { attempt })), false),
            (_, Some(reverse)) if at_end => {
                (FindMethod::AtEnd(Rc::new(AtEnd { reverse: look(reverse), at_start: None })), false)
            }
            (Some(forward), Some(reverse)) => (
                FindMethod::ForwardReverse(Rc::new(ForwardReverse {
                    forward: look(forward),
                    reverse: look(reverse),
                })),
                true,
            ),
            _ => (FindMethod::LookNfa(self.built.tables.nfa.clone()), true),
        };
        let prefilter = skips.then(|| self.prefiltered(&prefilters, code, options.target)).flatten();
        let can_overrun = !at_start && !at_end && expr.steps().max.is_none();
        let pruner = Linked(Pruner::LookNfa(self.built.tables.nfa.clone()));
        Finding {
            rules_out_lines: prefilter.is_some() && prefilters.rules_out_lines,
            find: Rc::new(Find {
                alphabet: self.alphabet.clone(),
                screen,
                prefilter,
                method: Linked(method),
                is_stateless: false,
            }),
            overrun: can_overrun.then(|| Rc::new(Overrun { rereads: limits::REREADS_BEFORE_NFA, pruner })),
            code: any_code,
        }
    }

    fn prefiltered(
        &self,
        prefilters: &Prefilters,
        code: Option<Linked<Code>>,
        target: Target,
    ) -> Option<Prefiltered> {
        let cascade =
            format::Cascade { alphabet: self.alphabet.clone(), ..prefilters.cascade.as_deref()?.clone() };
        let verifier = code.map_or_else(|| Verifier::Automaton(self.anchored()), Verifier::Backtracker);
        let least_text = if self.built.unanchored.is_some() { prefilters.least_text(target) } else { 0 };
        Some(Prefiltered { cascade: Rc::new(cascade), verifier, horizon: None, least_text })
    }

    /// Also gives the ordinary DFA of whether there is a match, if there is one.
    fn is_match(
        &self,
        finding: &Finding,
        automata: &Automata,
        options: &Options,
        style: Style,
    ) -> (IsMatch, Option<Shared<Dfa>>) {
        let any_match = (style.takes_shortcuts(options) && FastPath::Guessing.is_on())
            .then(|| self.built.any_match(&automata.alphabet.contexts))
            .flatten();
        // On a longer text, skipping to the candidates beats any DFA.
        let longest = finding.find.prefilter.as_ref().map(|_| cost::WINDOW_LEAST_TEXT);
        let byte_dfa = any_match
            .as_ref()
            .filter(|_| options.target.runs_kernels() && !finding.rules_out_lines)
            .and_then(|(dfa, contexts)| build::byte_dfa::build(dfa, &automata.alphabet, contexts));
        let dfa = any_match.map(|(dfa, contexts)| {
            let cells = build::dfa::rows(&dfa, &contexts, false).cells;
            Rc::new(Dfa {
                alphabet: self.alphabet.clone(),
                cells,
                classes: dfa.classes,
                loops: Default::default(),
            })
        });
        let direct = |engine| Shortcut::Direct { engine, longest: None };
        let shortcut = match (&finding.find.prefilter, &dfa, &finding.find.method.0) {
            (Some(prefiltered), ..) => Shortcut::Prefilter(prefiltered.clone()),
            (_, Some(dfa), _) if options.target.vectors => {
                direct(Verifier::Automaton(Linked(AnchoredEngine::Dfa(dfa.clone()))))
            }
            (.., FindMethod::AtStart(_)) => finding
                .code
                .clone()
                .filter(is_quick)
                .map_or(Shortcut::None, |code| direct(Verifier::Backtracker(code))),
            (.., FindMethod::AtEnd(method)) => Shortcut::Reverse(method.clone()),
            _ => Shortcut::None,
        };
        let strategy = IsMatch {
            alphabet: self.alphabet.clone(),
            screen: finding.find.screen.clone(),
            byte_dfa: byte_dfa.map(|table| Rc::new(format::ByteDfa { longest, ..table })),
            shortcut,
            scanner: Linked(Earliest { scanner: Scanner::Look(self.scanner.clone()) }),
        };
        (strategy, dfa)
    }
}

fn is_quick(code: &Linked<Code>) -> bool {
    code.0.backtracker.is_quick()
}

/// A compiled backtracker of the patterns as alternatives.
fn code(automata: &Automata, alphabet: &Shared<Alphabet>) -> Option<Linked<Code>> {
    // A stream's text may be invalid, so the code takes nothing for granted.
    let backtracker =
        build::backtracker::build(&Expr::alt(automata.trees.clone()?), &automata.alphabet, Text::Bytes)?;
    Some(Linked(Code { backtracker: Rc::new(backtracker), alphabet: alphabet.clone() }))
}

pub fn plan(
    source: &str,
    parsed: &Parsed,
    automata: &Automata,
    look_groups: Option<Linked<LookGroups>>,
    options: &Options,
    style: Style,
) -> Result<Plan, Error> {
    let draft = LookDraft::new(&parsed.expr, parsed.groups, automata, options, style)?;
    let (LookDraft { alphabet, built, .. }, scanner) = (&draft, Scanner::Look(draft.scanner.clone()));
    // Whether a pattern can stream must not depend on the options, which may have ruled out the DFAs that it takes.
    let looks_behind_only = || built.for_constants.iter().rev().skip(1).all(|each| each.backwards);
    let product = match built.ends(alphabet) {
        None if !matches!(built.tables.anchored, LookAutomaton::Dfa(_)) && looks_behind_only() => {
            let plain = Options { text: options.text, ..Options::default() };
            LookDraft::new(&parsed.expr, 0, automata, &plain, Style::Plain)?.built.ends(alphabet)
        }
        product => product,
    };
    let product = product.map(Rc::new);
    let ends = Linked(Resumable { scanner: product.clone().map_or(scanner.clone(), Scanner::Dfa) });
    let match_ends = Rc::new(Ends { alphabet: alphabet.clone(), scanner: ends, words: 0, parabix: None });
    let finding = draft.finding(&parsed.expr, automata, options, style);
    let (is_match, any_match) = draft.is_match(&finding, automata, options, style);
    let const_is_match = product
        .clone()
        .or(any_match)
        .map_or(ConstIsMatch::Nfas(built.for_constants.clone()), ConstIsMatch::Dfa);
    let is_dfa = built.unanchored.is_some() || built.reverse.is_none() && built.anchored.is_some();
    let engine = if is_dfa { format::Engine::Dfa } else { format::Engine::Thompson };
    let Finding { find, overrun, code, .. } = finding;
    let groups = (parsed.groups > 0).then(|| Attempt { backtracker: code, automaton: draft.pike_vm() });
    let captures = Rc::new(Capture { find: Some(find.clone()), screen: None, groups, look_groups });
    let program = Program {
        facts: Facts { can_stream: product.is_some(), ..facts(source, parsed, engine, const_is_match) },
        is_match: Rc::new(is_match),
        shortest_match: None,
        match_stream: match_stream::with_look_around(
            automata,
            options.text,
            alphabet,
            &find,
            &captures,
            &overrun,
        ),
        captures,
        find,
        overrun,
        recapture: None,
        stream: Rc::new(Linked(Streaming { ends: match_ends.clone(), stepwise: None })),
        match_ends,
        is_full_match: Linked(FullMatch { scanner }),
    };
    let (count, automata) =
        (built.for_constants.len() - 1, if is_dfa { "DFAs" } else { "Thompson automata" });
    let oracles =
        format!("searches run {automata} that consult oracles, {count} in all, for the look-arounds");
    let reasons = [vec![oracles], explain::strategies(&program)].concat();
    Ok(Plan::new(program, limits::DEFAULT_CAPACITY.max(parsed.groups), reasons))
}
