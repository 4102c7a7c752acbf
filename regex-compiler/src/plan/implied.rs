//! The prefilters of a pattern with oracles. They are those of an over-approximation: a pattern without oracles that
//! each match implies.

use std::rc::Rc;

use super::draft::{Constructions, Draft};
use super::pattern::PatternDraft;
use super::prefilter::{self, Prefilters};
use super::screen;
use super::style::Style;
use crate::analysis::implied::Implied;
use crate::analysis::outline::leading_run;
use crate::analysis::properties::Properties;
use crate::automata::Automata;
use crate::format::{Candidate, Cascade, MatchBounds, Screen, Shared, Stage};
use crate::syntax::{Atom, Parsed};
use crate::tree::expr::{Expr, Lengths};
use crate::tree::look::Look;
use crate::{Options, limits};

/// The prefilters, and the screen.
pub fn choose(expr: &Expr<Atom>, options: &Options) -> (Prefilters, Option<Shared<Screen>>) {
    // Looks at one character are ordinary assertions only while they are few.
    let chosen = [true, false]
        .into_iter()
        .find_map(|keeps_short| for_implied(expr, Implied::by(expr, keeps_short), options));
    chosen.unwrap_or_default()
}

/// None if the over-approximation needs oracles too.
fn for_implied(
    expr: &Expr<Atom>,
    Implied { lead, rest }: Implied,
    options: &Options,
) -> Option<(Prefilters, Option<Shared<Screen>>)> {
    let lengths = lead.lengths(&Atom::lengths);
    let (alone, screen) = planned(rest.clone(), options)?;
    let alone = for_starts(alone, expr, Lengths::exactly(0));
    // The lead is what look-behinds require before a match. If its length varies, a mark does not give the match's start.
    // It is used even so if it is long, or if the rest has no prefilter.
    let lead_pays = lengths.min >= limits::SHORTEST_KEY
        || lengths.min > 0 && (lengths.fixed().is_some() || alone.cascade.is_none());
    let with_lead =
        (lead_pays && options.target.vectors).then(|| planned(Expr::concat([lead, rest]), options)).flatten();
    let with_lead = with_lead.map(|(prefilters, _)| for_starts(prefilters, expr, lengths));
    // What a look-ahead needs may lie past the end of a match, so only the least length and the literal carry over.
    // The greatest length is the pattern's own.
    let is_whole = expr.is_anchored(Look::START) && expr.is_anchored(Look::END);
    let max_len = expr.lengths(&Atom::lengths).max.filter(|_| is_whole);
    let screen = screen
        .map(|screen| Rc::new(Screen { max_len, max_chars: None, last: None, ..Screen::clone(&screen) }));
    Some((with_lead.filter(|prefilters| prefilters.cascade.is_some()).unwrap_or(alone), screen))
}

fn planned(expr: Expr<Atom>, options: &Options) -> Option<(Prefilters, Option<Shared<Screen>>)> {
    let parsed = Parsed::new(expr, 0);
    if parsed.expr.is_nullable(false) {
        return Some(Default::default());
    }
    let automata =
        Automata::new(&[&parsed.expr], options.text).ok().filter(|automata| !automata.needs_oracles())?;
    let (properties, constructions) = (Properties::of(&parsed), Constructions::new(&automata, None, false));
    let draft = Draft::new(&constructions, options, Style::Fast, 0);
    let pattern = PatternDraft::new(&draft, &parsed, &properties).ok()?;
    let prefilters = prefilter::for_empty_matches(&pattern).unwrap_or_else(|| prefilter::choose(&pattern));
    let screen = screen::choose(&pattern, &prefilters);
    Some((prefilters, screen))
}

/// The over-approximation's prefilters as those of `expr`, whose matches start `lead` bytes after its own. All that
/// tells of its matches and not only of their starts is dropped.
fn for_starts(prefilters: Prefilters, expr: &Expr<Atom>, lead: Lengths) -> Prefilters {
    let cascade = prefilters.cascade.as_deref().and_then(|cascade| {
        let stage = |stage: &Stage| {
            // A head start would show the scanner only a part of what look-aheads read.
            Some(Stage {
                candidate: candidate(&stage.candidate, lead)?,
                starts_slowly: false,
                ..stage.clone()
            })
        };
        let stages = Vec::from_iter(cascade.stages.iter().filter_map(stage));
        let has_same_run = lead.max == Some(0) && !leading_run(expr).is_empty();
        (!stages.is_empty()).then(|| Cascade {
            alphabet: cascade.alphabet.clone(),
            stages,
            leading: if has_same_run { cascade.leading } else { [0; _] },
            bounds: MatchBounds { max_len: None, barriers: [0; _] },
            overlapping: None,
        })
    });
    Prefilters { cascade: cascade.map(Rc::new), ..prefilters }
}

/// None if the mark may lie on either side of the start.
fn candidate(own: &Candidate, lead: Lengths) -> Option<Candidate> {
    let longest = lead.max?;
    let (nearest, furthest) = match own {
        Candidate::Inner { lead: distance, gaps } if *distance >= longest => {
            return Some(Candidate::Inner { lead: distance - longest, gaps: gaps.clone() });
        }
        Candidate::Inner { lead: distance, gaps } => {
            (*distance, gaps.iter().map(|gap| gap.most).sum::<Option<usize>>()?)
        }
        Candidate::MaybeEmpty if longest == 0 => return Some(Candidate::MaybeEmpty),
        _ if longest == 0 => return Some(Candidate::Start),
        _ => (0, 0),
    };
    Some(Candidate::Behind { least: lead.min.checked_sub(furthest)?, most: longest - nearest })
}
