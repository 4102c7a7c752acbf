//! Text that remembers which files it came from, so that an error in it can name the file and the line.

use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Literal, TokenTree};
use syn::Lit;

/// The text of a pattern, or of a part of one.
#[derive(Clone, Default)]
pub struct Sourced {
    pub text: String,
    origins: Vec<Origin>,
}

/// A run of the text that is a copy of a file's, from the start of `line`.
#[derive(Clone)]
struct Origin {
    bytes: Range<usize>,
    file: Rc<str>,
    line: usize,
}

impl From<String> for Sourced {
    fn from(text: String) -> Self {
        Sourced { text, origins: Vec::new() }
    }
}

impl Sourced {
    /// `text`, which begins at `line` of `file`.
    pub fn from_file(text: &str, file: &Rc<str>, line: usize) -> Self {
        let origin = Origin { bytes: 0..text.len(), file: file.clone(), line };
        Sourced { text: text.to_owned(), origins: vec![origin] }
    }

    pub fn is_from_a_file(&self) -> bool {
        !self.origins.is_empty()
    }

    pub fn append(&mut self, more: Sourced) {
        let shift = self.text.len();
        let shifted = |old: Origin| Origin { bytes: old.bytes.start + shift..old.bytes.end + shift, ..old };
        self.origins.extend(more.origins.into_iter().map(shifted));
        self.text += &more.text;
    }

    /// `file:line` of the byte at `offset`. Without an offset, that of the first text from a file.
    pub fn position(&self, offset: Option<usize>) -> Option<String> {
        let offset = offset.unwrap_or(self.origins.first()?.bytes.start);
        // A pattern that stops too soon has its error just past the last byte.
        let byte = offset.min(self.text.len().saturating_sub(1));
        let origin = self.origins.iter().find(|origin| origin.bytes.contains(&byte))?;
        let before = self.text.as_bytes().get(origin.bytes.start..byte)?;
        let line = origin.line.saturating_add(before.iter().filter(|&&byte| byte == b'\n').count());
        Some(format!("{}:{line}", origin.file))
    }

    /// `{ "text" "file" start end line … }`, the form in which a piece holds its text.
    pub fn to_group(&self) -> Group {
        let origins = self.origins.iter().flat_map(|Origin { bytes, file, line }| {
            let numbers = [bytes.start, bytes.end, *line].map(Literal::usize_unsuffixed);
            [Literal::string(file)].into_iter().chain(numbers)
        });
        let literals = [Literal::string(&self.text)].into_iter().chain(origins);
        Group::new(Delimiter::Brace, literals.map(TokenTree::from).collect())
    }

    /// The reverse of [`Self::to_group`].
    pub fn from_group(group: &Group) -> Option<Self> {
        let value = |token| match token {
            TokenTree::Literal(literal) => match Lit::new(literal) {
                Lit::Str(text) => Some(text.value()),
                Lit::Int(number) => Some(number.base10_digits().to_owned()),
                _ => None,
            },
            _ => None,
        };
        let mut values = group.stream().into_iter().map_while(value);
        let mut sourced = Sourced::from(values.next()?);
        while let Some(file) = values.next() {
            let mut number = || values.next()?.parse().ok();
            sourced.origins.push(Origin { bytes: number()?..number()?, file: file.into(), line: number()? });
        }
        Some(sourced)
    }
}
