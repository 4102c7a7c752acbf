//! The prefilters of a pattern with oracles, which are those of a *loose* pattern that each of its matches implies.

use std::rc::Rc;

use super::draft::{Constructions, Draft};
use super::pattern::PatternDraft;
use super::prefilter::Prefilters;
use super::style::Style;
use super::{is_match, prefilter, screen};
use crate::analysis::implied::Implied;
use crate::analysis::outline::leading_run;
use crate::analysis::properties::Properties;
use crate::automata::Automata;
use crate::format::{
    AroundAttempts, Bytes, Candidate, Cascade, Loose, MatchBounds, PrefilterTable, Shortcut,
};
use crate::syntax::{Atom, Parsed};
use crate::tree::expr::Expr;
use crate::{Options, cost, limits};

#[derive(Default)]
pub struct Chosen {
    pub loose: Option<Loose>,
    /// As yet without a DFA.
    pub attempts: Option<AroundAttempts>,
}

pub fn choose(expr: &Expr<Atom>, options: &Options) -> Chosen {
    [true, false]
        .into_iter()
        .find_map(|keeps_short| for_implied(expr, Implied::by(expr, keeps_short), options))
        .unwrap_or_default()
}

/// None if the loose pattern needs oracles too.
fn for_implied(expr: &Expr<Atom>, Implied { lead, rest }: Implied, options: &Options) -> Option<Chosen> {
    let leads_with_run = !leading_run(expr).is_empty();
    let (whole, lead) = (Expr::concat([lead.clone(), rest.clone()]), Properties::of(&parsed(lead)));
    let shift = lead.lengths.fixed();
    let with_lead = with_prefilters(whole, options, &|pattern, prefilters| Chosen {
        loose: skipper(pattern, prefilters, lead.bounds()),
        attempts: shift.and_then(|shift| attempts(prefilters, shift, leads_with_run)),
    })?;
    // A lead of several lengths does not tell where a match starts. A long one is the better filter even so.
    if shift.is_some() || with_lead.loose.is_some() && lead.lengths.min >= limits::SHORTEST_KEY {
        return Some(with_lead);
    }
    let no_lead = MatchBounds { max_len: Some(0), barriers: Bytes::default() };
    with_prefilters(rest, options, &|pattern, prefilters| Chosen {
        loose: with_lead.loose.clone().or_else(|| skipper(pattern, prefilters, no_lead.clone())),
        attempts: attempts(prefilters, 0, leads_with_run),
    })
}

fn parsed(expr: Expr<Atom>) -> Parsed {
    Parsed { expr, groups: 0, names: Vec::new(), static_groups: Some(0) }
}

fn with_prefilters(
    expr: Expr<Atom>,
    options: &Options,
    choose: &dyn Fn(&PatternDraft<'_>, &Prefilters) -> Chosen,
) -> Option<Chosen> {
    let parsed = parsed(expr);
    let properties = Properties::of(&parsed);
    if parsed.expr.is_nullable(false) || properties.at_start {
        return Some(Chosen::default());
    }
    let automata =
        Automata::new(&[&parsed.expr], options.text).ok().filter(|automata| !automata.needs_oracles())?;
    let constructions = Constructions::new(&automata, None, false);
    let draft = Draft::new(&constructions, options, Style::Fast, 0);
    let pattern = PatternDraft::new(&draft, &parsed, &properties).ok()?;
    Some(choose(
        &pattern,
        &prefilter::for_empty_matches(&pattern).unwrap_or_else(|| prefilter::choose(&pattern)),
    ))
}

/// The `is_match` of the loose pattern, if that skips text by rare bytes.
fn skipper(pattern: &PatternDraft<'_>, prefilters: &Prefilters, lead: MatchBounds) -> Option<Loose> {
    prefilters.set_up.filter(|&cycles| cycles <= cost::SHORT_SCAN)?;
    let mut strategy = is_match::choose(pattern, &screen::choose(pattern, prefilters), prefilters);
    let Shortcut::Prefilter { prefiltered, .. } = &mut strategy.shortcut else { return None };
    *prefiltered = is_match::with_short_attempts(pattern, prefilters)?;
    let first = &prefiltered.cascade.stages.first()?.prefilter.0;
    matches!(first, PrefilterTable::Packed(_) | PrefilterTable::Dictionary(_))
        .then(|| Loose { is_match: Rc::new(strategy), lead })
}

/// The loose pattern's cascade, without all that tells of its matches and not only of their starts.
fn attempts(prefilters: &Prefilters, shift: usize, leads_with_run: bool) -> Option<AroundAttempts> {
    let mut cascade = Cascade {
        bounds: MatchBounds { max_len: None, barriers: Bytes::default() },
        overlapping: None,
        ..prefilters.cascade()?.clone()
    };
    if !leads_with_run {
        cascade.leading = Bytes::default();
    }
    for stage in &mut cascade.stages {
        if !matches!(stage.candidate, Candidate::Inner { .. } | Candidate::MaybeEmpty) {
            stage.candidate = Candidate::Start;
        }
    }
    Some(AroundAttempts { cascade: Rc::new(cascade), shift, dfa: None })
}
