//! The plan of a set.
//!
//! One scanner of all members serves a small set, and any set that may not use the cache. Otherwise [`parts`]
//! sorts the members by how they are best looked for. `find` is that of the members joined by `|`.

mod cuts;
mod parts;
mod rules;

use std::rc::Rc;

use super::draft::{Constructions, DfaKind, Draft};
use super::pattern::PatternDraft;
use super::style::{Style, first_fit};
use super::{LookDraft, find, is_match, overrun, prefilter, screen};
use crate::analysis::properties::Properties;
use crate::automata::determinize::{MatchKind, Start};
use crate::automata::thompson::Nfa;
use crate::automata::union::{Depth, union};
use crate::automata::{Automata, PatternId};
use crate::build::around::Spent;
use crate::build::nfa::Numbering;
use crate::format::{
    Collect, Earliest, Find, Format, IsMatch, LazyDfa, Linked, LookScanner, MemberApart, Overrun, Owners,
    ResumableCollect, SET_HEAD_BYTES, Scanner, SetEnds, SetProgram, Shared,
};
use crate::syntax::{Atom, Parsed};
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::look::Look;
use crate::tree::uncount::uncount;
use crate::{Engine, Error, Options, Subject, build, limits};

/// All that the macro writes out for a set.
pub struct SetPlan {
    pub program: SetProgram,
}

impl SetPlan {
    /// The bytes of the tables that `is_match` and `matches` link.
    pub fn table_bytes(&self) -> usize {
        let SetProgram { anchored, joined, parts, matches, apart, .. } = &self.program;
        if !anchored.is_empty() {
            return anchored.value().table_bytes();
        }
        let mut counted = Default::default();
        let strategy = parts.as_ref().map_or_else(|| matches.value(), |parts| parts.value());
        [strategy, joined.value(), apart.value()].iter().map(|part| part.new_table_bytes(&mut counted)).sum()
    }

    /// The plan as the runtime's own types, leaked.
    #[cfg(feature = "load")]
    #[inline]
    pub fn load(&self) -> &'static <SetProgram as Format>::Loaded {
        Box::leak(Box::new(self.program.load(&mut crate::format::Loader::new(&mut |_| {}))))
    }
}

pub(crate) fn choose_for_set(
    patterns: &[&str],
    members: &[&Expr<Atom>],
    options: &Options,
) -> Result<SetPlan, Error> {
    let everything = members;
    let (nothing, mut members, mut apart) = (Expr::Alt(Vec::new()), members.to_vec(), Vec::new());
    // Which looks at one character are ordinary assertions depends on the other members.
    let automata = loop {
        let automata = Automata::new(&members, options.text)?;
        if !automata.needs_oracles() {
            break automata;
        }
        for (member, _) in automata.trees.iter().flatten().enumerate().filter(|(_, tree)| tree.looks_around())
        {
            let expr = std::mem::replace(&mut members[member], &nothing).without_groups();
            apart.push((member, Automata::new(&[&expr], options.text)?, expr));
        }
    };
    apart.sort_by_key(|apart| apart.0);
    let members = &members[..];
    let constructions = Constructions::new(&automata, options.engine, true);
    let at_start = members.iter().all(|member| member.is_anchored(Look::START));
    let start = if at_start { Start::Anchored } else { Start::Unanchored };
    let joined = Joined::new(everything, !apart.is_empty(), options)?;
    let [trie, distinct] =
        [Depth::Whole, Depth::Distinct].map(|depth| trie_of(&automata, depth, &|tree| tree));
    let for_head = |tree| uncount(&tree, SET_HEAD_BYTES).map_or(tree, |uncounted| uncounted.expr);
    first_fit(options, SetPlan::table_bytes, |style, options| {
        let draft = Draft::new(&constructions, options, style, 0);
        let whole = Rc::new(lazy_dfa(&draft, &trie, start));
        let scanner = scanner(&draft, start)?.unwrap_or_else(|| Scanner::Lazy(whole.clone()));
        // Without a cache, parts beat only a scanner that steps its live states too.
        let parts_pay = options.target.cache || matches!(scanner, Scanner::Lazy(_));
        let parts = if style == Style::Fast && options.engine.is_none() && may_cache(&draft) && parts_pay {
            let head = || lazy_dfa(&draft, &trie_of(&automata, Depth::Whole, &for_head), start);
            parts::choose(members, options, &whole, &head, matches!(scanner, Scanner::Dfa(_)))?.map(Rc::new)
        } else {
            None
        };
        let Strategies { find, overrun, is_match, looks } = joined.strategies(options, style)?;
        let spent = Spent::default();
        let member_apart = |(member, automata, expr): &(usize, Automata, Expr<Atom>)| {
            Ok(MemberApart {
                member: *member,
                engine: LookDraft::for_member(expr, automata, options, style, &spent)?.scanner,
            })
        };
        let anchored = (style.takes_bytecode(options) && at_start && apart.is_empty())
            .then(|| build::bytecode::members(members.iter().map(|&member| member.clone()), options.text));
        let program = SetProgram {
            anchored: anchored.flatten().unwrap_or_default(),
            apart: apart.iter().map(member_apart).collect::<Result<_, Error>>()?,
            patterns: patterns.iter().map(|&pattern| pattern.into()).collect(),
            screens: options.filter.is_some(),
            joined: is_match,
            parts,
            // The joined pattern may need oracles where no member does, and then does not tell the members apart.
            owners: match looks.filter(|_| !apart.is_empty()) {
                Some(scanner) => Owners::Look(scanner),
                None => Owners::Dfa(Rc::new(lazy_dfa(&draft, &distinct, Start::Anchored))),
            },
            ends: Rc::new(SetEnds {
                alphabet: draft.alphabet.clone(),
                scanner: Linked(ResumableCollect { scanner: scanner.clone() }),
                aheads: whole.nfa.aheads,
            }),
            alphabet: draft.alphabet,
            is_match: Linked(Earliest { scanner: scanner.clone() }),
            matches: Linked(Collect { scanner }),
            find,
            overrun,
        };
        let mut plan = SetPlan { program };
        // As for a pattern, the budget for tables outranks a prefilter.
        if options.max_table_bytes.is_some_and(|budget| plan.table_bytes() > budget) {
            (plan.program.joined, plan.program.screens) = (None, false);
        }
        Ok(plan)
    })
}

/// The scanner of all members whose tables are built in full, unless a lazy DFA is to stand in for it.
fn scanner(draft: &Draft<'_>, start: Start) -> Result<Option<Scanner>, Error> {
    let built = || draft.scanner(start).map(|chosen| chosen.scanner);
    Ok(match draft.constructions.forced {
        Some(Engine::Lazy | Engine::History) => None,
        Some(_) => Some(built()?),
        None if !may_cache(draft)
            || draft.constructions.numbering.targets <= limits::BIT_PARALLEL_POSITIONS =>
        {
            built().ok()
        }
        None if draft.automata.nfa.states.len() > limits::SET_DFA_STATES => None,
        None => draft.dfa(DfaKind::Forward(MatchKind::All, start)).map(Scanner::Dfa),
    })
}

fn may_cache(draft: &Draft<'_>) -> bool {
    !draft.style.is_small() && draft.options.max_table_bytes.is_none()
}

fn trie_of(automata: &Automata, depth: Depth, rewrite: &dyn Fn(Expr<ClassSet>) -> Expr<ClassSet>) -> Nfa {
    let trees = Vec::from_iter(automata.trees.iter().flatten().map(Expr::without_groups).map(rewrite));
    let mut nfa = Nfa::empty();
    nfa.start = union(&mut nfa, trees.iter().zip((0..).map(PatternId)), depth);
    nfa
}

fn lazy_dfa(draft: &Draft<'_>, trie: &Nfa, start: Start) -> LazyDfa {
    let nfa = draft.table_of(trie, &Numbering::of(trie), &draft.automata.alphabet.contexts, 0);
    let is_named = draft.constructions.forced.is_some_and(|engine| Engine::ALL.contains(&engine));
    LazyDfa {
        start: nfa.start,
        nfa,
        anchored: start == Start::Anchored,
        leftmost_first: false,
        until_idle: false,
        reports: true,
        cached: draft.options.target.cache && may_cache(draft) && !is_named,
        fingerprint: 0,
    }
    .with_fingerprint()
}

/// The members joined by `|`.
struct Joined {
    parsed: Parsed,
    automata: Automata,
}

/// The strategies of the joined pattern.
struct Strategies {
    find: Shared<Find>,
    overrun: Option<Shared<Overrun>>,
    /// If it is small, or the user named a prefilter.
    is_match: Option<Shared<IsMatch>>,
    /// If it needs oracles.
    looks: Option<Linked<LookScanner>>,
}

impl Joined {
    /// With `has_conditions`, some member needs oracles.
    fn new(members: &[&Expr<Atom>], has_conditions: bool, options: &Options) -> Result<Self, Error> {
        let branches = members.iter().flat_map(|member| match member.without_groups() {
            Expr::Alt(branches) => branches,
            other => vec![other],
        });
        let expr = Expr::alt(branches.collect());
        // An engine with oracles also names the member of a match, so it must tell them apart.
        let each =
            Vec::from_iter(members.iter().filter(|_| has_conditions).map(|member| member.without_groups()));
        let exprs = if has_conditions { each.iter().collect() } else { vec![&expr] };
        let automata = Automata::new(&exprs, options.text)?;
        Ok(Self { parsed: Parsed::new(expr, 0), automata })
    }

    fn strategies(&self, options: &Options, style: Style) -> Result<Strategies, Error> {
        if self.automata.needs_oracles() {
            let draft = LookDraft::new(&self.parsed.expr, 0, &self.automata, options, style)?;
            let finding = draft.finding(&self.parsed.expr, &self.automata, options, style);
            return Ok(Strategies {
                find: finding.find,
                overrun: finding.overrun,
                is_match: None,
                looks: Some(draft.scanner),
            });
        }
        let properties = Properties::of(&self.parsed);
        let with = |engine| {
            let constructions = Constructions::new(&self.automata, engine, false);
            let draft = Draft::new(&constructions, options, style, 0);
            let pattern = PatternDraft::new(&draft, &self.parsed, &properties)?;
            let prefilters = prefilter::choose(&pattern);
            let screen = screen::choose(&pattern, &prefilters);
            let is_small = draft.takes_host_shortcuts() && self.parsed.expr.size() <= limits::JOINED_STATES;
            let find = Rc::new(find::choose(&pattern, &screen, &prefilters)?);
            let is_match = (is_small || options.filter.is_some()).then(|| {
                let byte_dfa = is_match::for_short_texts(&pattern, &prefilters).map(Rc::new);
                Rc::new(is_match::choose(&pattern, &screen, &prefilters, byte_dfa, &find))
            });
            Ok(Strategies { overrun: overrun::choose(&pattern, &find).overrun, find, is_match, looks: None })
        };
        // An engine that takes the set need not take the joined pattern, and that must not refuse the set.
        match with(options.engine) {
            Err::<_, Error>(error) if error.subject() == Subject::Option("engine") => with(None),
            result => result,
        }
    }
}
