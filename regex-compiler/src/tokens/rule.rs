//! One variant's pattern, and how to find its groups in a token that it has matched.

use std::rc::Rc;

use crate::analysis::edges::{Edge, fixed_edges};
use crate::build::rule_set::any_unit;
use crate::format::{Capture, Linked, LookGroups, Shared, TokenGroups};
use crate::plan::{self, LookDraft};
use crate::syntax::{self, Atom, Parsed, with_markers};
use crate::tree::expr::{Expr, GroupId};
use crate::tree::look::Look;
use crate::{Automata, Error, Group, Options, Plan, Text, Variant};

pub struct Rule {
    pub(crate) parsed: Parsed,
    /// Its groups, numbered from 1.
    pub variant: Variant,
}

pub enum GroupPlan {
    /// The start and the end of each group that is wanted, in that order. No text is read.
    Fixed(Vec<[Edge; 2]>),
    /// A capture pass finds all of the rule's groups, which are so many.
    Captured(usize, TokenGroups),
    /// The lexer's own engine does, as its oracles already know the text.
    Conditional(usize),
    /// Either of those two, and then the groups inside look-arounds.
    WithLookGroups(Box<Self>, Linked<LookGroups>),
}

pub fn parse_rules(patterns: &[&str], options: &Options) -> Result<Vec<Rule>, Error> {
    let rule = |parsed| Rule { variant: Variant::new(&parsed, None, 0), parsed };
    Ok(syntax::parse_all(patterns, options)?.into_iter().map(rule).collect())
}

impl Rule {
    /// Gives a rule without groups one of that `name` for its whole match.
    pub fn capture_whole(&mut self, name: String) {
        let expr = std::mem::replace(&mut self.parsed.expr, Expr::EMPTY);
        let expr = Expr::Group(GroupId::new(1), Box::new(expr));
        self.parsed = Parsed { names: vec![(name, 1)], ..Parsed::new(expr, 1) };
        self.variant = Variant::new(&self.parsed, None, 0);
    }

    /// The plan of this rule alone, as `regex!` would have it.
    pub fn compile(self, source: &str, options: &Options) -> Result<Plan, Error> {
        plan::choose(source, self.parsed, options)
    }

    pub(super) fn is_nullable(&self) -> bool {
        self.parsed.expr.is_nullable(true)
    }

    /// The cheapest way to the `wanted` groups, whose numbers it changes to those that they then have.
    pub fn plan_groups(&self, wanted: &mut [Group], options: &Options) -> Result<GroupPlan, Error> {
        let expr = &self.parsed.expr;
        let fixed = wanted.iter().map(|group| {
            fixed_edges(expr, GroupId::new(group.number)).filter(|_| group.namesakes.is_empty())
        });
        if let Some(edges) = fixed.collect() {
            wanted.iter_mut().zip(1..).for_each(|(wanted, number)| wanted.number = number);
            return Ok(GroupPlan::Fixed(edges));
        }
        let pass = self.plan_pass(options)?;
        Ok(match plan::look_groups_of_rule(expr, options)? {
            Some(groups) => GroupPlan::WithLookGroups(Box::new(pass), groups),
            None => pass,
        })
    }

    fn plan_pass(&self, options: &Options) -> Result<GroupPlan, Error> {
        let expr = &self.parsed.expr;
        let (mut asserts, mut needs_words) = (false, false);
        expr.walk(&mut |node| {
            if let Expr::Look(look) = node {
                asserts = true;
                needs_words |= look.needs_words();
            }
        });
        // A capture pass sees one unit past its token. Among bytes that is too little for a Unicode word boundary.
        if expr.looks_around() || needs_words && options.text == Text::Bytes {
            let automata = Automata::new(&[&with_markers(expr, &mut |_| {})], options.text)?;
            if automata.needs_oracles() {
                return Ok(GroupPlan::Conditional(self.parsed.groups));
            }
            let looks = Some(LookDraft::for_rules(&automata, self.parsed.groups, options.target)?.scanner);
            return Ok(GroupPlan::Captured(
                self.parsed.groups,
                TokenGroups { to_end: None, to_last_char: None, looks },
            ));
        }
        Ok(GroupPlan::Captured(
            self.parsed.groups,
            TokenGroups {
                looks: None,
                to_end: Some(self.capture(Expr::EMPTY, options)?),
                to_last_char: asserts.then(|| self.capture(any_unit(options.text), options)).transpose()?,
            },
        ))
    }

    /// Captures the rule from a given start, where only `rest` follows it in the text.
    fn capture(&self, rest: Expr<Atom>, options: &Options) -> Result<Shared<Capture>, Error> {
        let expr = Expr::concat([self.parsed.expr.clone(), rest, Expr::Look(Look::END)]);
        let parsed = Parsed::new(expr, self.parsed.groups);
        let plan = plan::choose("", parsed, options)?;
        let mut capture = Capture::clone(&plan.program.captures);
        (capture.find, capture.screen) = (None, None);
        Ok(Rc::new(capture))
    }
}
