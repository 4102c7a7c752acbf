//! Overwrites each form that `regex-syntax` refuses with one of the same length, until the pattern parses.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind};

use super::{Form, children};
use crate::syntax::diagnose::diagnose;
use crate::syntax::foreign::is_in_class;
use crate::{Error, Subject, limits};

const OPENERS: [&str; 5] = ["(?=", "(?!", "(?<=", "(?<!", "(?>"];

/// What has been overwritten.
#[derive(Default)]
pub struct Disguised {
    text: String,
    /// By the offset at which each begins.
    pub forms: BTreeMap<usize, Form>,
    pub references: Vec<(Range<usize>, Named)>,
    /// How often a group has got a new name, as an earlier one had its own.
    pub renamed: usize,
}

/// How a backreference names its group.
pub enum Named {
    /// With the error that it caused.
    Number(usize, Box<regex_syntax::Error>),
    Name(String),
}

/// Each refusal takes a parse, so whatever looks like the opener of a group is first overwritten at once. The tree then
/// tells whether any was escaped, in a class or in a comment.
pub fn parse(pattern: &str) -> Result<(Ast, Disguised), Error> {
    let opener = |(start, _)| {
        Some(start..start + OPENERS.iter().find(|text| pattern[start..].starts_with(*text))?.len())
    };
    let mut openers = Vec::from_iter(pattern.match_indices("(?").filter_map(opener));
    if openers.is_empty() {
        return attempt(pattern, &[]);
    }
    let mut starts = BTreeSet::new();
    if let Ok((mut ast, disguised)) = attempt(pattern, &openers) {
        group_starts(&mut ast, &mut starts);
        if openers.iter().all(|opener| starts.contains(&opener.start)) {
            return disguised.within_limits().map(|()| (ast, disguised));
        }
    }
    openers.retain(|opener| starts.contains(&opener.start));
    let (ast, disguised) = attempt(pattern, &openers)?;
    disguised.within_limits().map(|()| (ast, disguised))
}

/// Overwrites `openers`, and then each form that the parser stops at.
fn attempt(pattern: &str, openers: &[Range<usize>]) -> Result<(Ast, Disguised), Error> {
    let mut disguised = Disguised { text: pattern.to_owned(), ..Disguised::default() };
    openers.iter().for_each(|opener| disguised.group(opener.clone()));
    let mut parsed = 0;
    loop {
        let error = match ParserBuilder::new().nest_limit(limits::NESTING).build().parse(&disguised.text) {
            Ok(ast) => return Ok((ast, disguised)),
            Err(error) => error,
        };
        if disguised.overwrite(&error).is_none() {
            return Err(diagnose(pattern, &error.into()));
        }
        disguised.within_limits()?;
        parsed += error.span().start.offset;
        if parsed > limits::REPARSED_BYTES {
            return Err(past_the_limit(
                limits::REPARSED_BYTES,
                "bytes that are parsed again, once for each form of another engine",
            ));
        }
    }
}

fn group_starts(ast: &mut Ast, starts: &mut BTreeSet<usize>) {
    if let Ast::Group(group) = ast {
        starts.insert(group.span.start.offset);
    }
    children(ast).iter_mut().for_each(|child| group_starts(child, starts));
}

fn past_the_limit(limit: usize, what: &str) -> Error {
    Error::new(Subject::Literal(0), format!("the pattern is past the limit of {limit} {what}"))
        .advise("split it into several patterns")
}

impl Disguised {
    pub fn is_empty(&self) -> bool {
        self.forms.is_empty() && self.renamed == 0
    }

    fn within_limits(&self) -> Result<(), Error> {
        if self.forms.values().filter(|form| matches!(form, Form::Around { .. })).count()
            > limits::LOOK_AROUNDS
        {
            return Err(past_the_limit(limits::LOOK_AROUNDS, "look-arounds"));
        }
        Ok(())
    }

    /// None if `error` is at none of the forms.
    fn overwrite(&mut self, error: &ast::Error) -> Option<()> {
        let bytes = error.span().start.offset..error.span().end.offset;
        let (before, rest) = self.text.split_at_checked(bytes.start)?;
        let name_before = |skipped: usize, closer: char| {
            let name = rest.get(skipped..)?.split_once(closer)?.0;
            Some((bytes.start + skipped + name.len() + 1, Named::Name(name.to_owned())))
                .filter(|_| !name.is_empty())
        };
        match error.kind() {
            ErrorKind::UnsupportedLookAround => self.group(bytes),
            ErrorKind::FlagUnrecognized if before.ends_with("(?") && rest.starts_with('>') => {
                self.group(bytes.start - 2..bytes.end)
            }
            ErrorKind::FlagUnrecognized if before.ends_with("(?") && rest.starts_with("P=") => {
                let (end, name) = name_before(2, ')')?;
                self.reference(bytes.start - 2..end, name);
            }
            ErrorKind::EscapeUnrecognized if rest.starts_with(r"\k") && !is_in_class(before) => {
                let brackets = [('<', '>'), ('\'', '\''), ('{', '}')]
                    .into_iter()
                    .find(|pair| rest[2..].starts_with(pair.0));
                let (end, name) = name_before(3, brackets?.1)?;
                self.reference(bytes.start..end, name);
            }
            ErrorKind::UnsupportedBackreference if !rest.starts_with(r"\0") && !is_in_class(before) => {
                let end = 1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count();
                let number = Named::Number(rest[1..end].parse().ok()?, Box::new(error.clone().into()));
                self.reference(bytes.start..bytes.start + end, number);
            }
            ErrorKind::GroupNameDuplicate { .. } => self.rename(bytes)?,
            _ => return None,
        }
        Some(())
    }

    /// Makes `opener` that of a plain group.
    fn group(&mut self, opener: Range<usize>) {
        let text = &self.text[opener.clone()];
        let (behind, negated) = (text[..text.len() - 1].ends_with('<'), text.ends_with('!'));
        self.forms.insert(
            opener.start,
            if text.ends_with('>') { Form::Atomic } else { Form::Around { behind, negated } },
        );
        let plain = if behind { "u:" } else { ":" };
        self.text.replace_range(opener.end - plain.len()..opener.end, plain);
    }

    /// Puts one item in the place of a backreference.
    fn reference(&mut self, bytes: Range<usize>, named: Named) {
        let item = match bytes.len() {
            ..=2 => r"\.".to_owned(),
            len => format!("[{}]", "0".repeat(len - 2)),
        };
        self.text.replace_range(bytes.clone(), &item);
        self.forms.insert(bytes.start, Form::Reference(self.references.len()));
        self.references.push((bytes, named));
    }

    /// Gives a group a name of the same length that no other has. None if there is none.
    fn rename(&mut self, bytes: Range<usize>) -> Option<()> {
        const LETTERS: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
        let spelled = |number: usize| {
            let digits = std::iter::successors(Some(number), |number| Some(number / LETTERS.len()));
            String::from_iter(
                digits.take(bytes.len()).map(|digit| char::from(LETTERS[digit % LETTERS.len()])),
            )
        };
        let mut names = (self.renamed..).take(LETTERS.len().pow(2)).map(spelled);
        let name = names.find(|name| !self.text.contains(&format!("<{name}>")))?;
        self.text.replace_range(bytes, &name);
        self.renamed += 1;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn openers_are_told_from_text_like_them() {
        let (_, disguised) = parse("(?=a)\\(?=[(?!](?<!b)(?>c)(?x)#(?<=\n").ok().unwrap();
        assert!(disguised.forms.keys().eq(&[0, 14, 20]));
    }
}
