//! Where the parts of the input stand in the user's source.

use std::collections::BTreeMap;
use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::file::Files;
use super::sourced::Sourced;

/// A run of tokens. Stable Rust cannot join spans, but an error can reach from one to another.
#[derive(Clone, Copy)]
pub struct Place {
    first: Span,
    last: Span,
}

impl Place {
    /// From the start of this place to the end of `end`.
    pub fn to(self, end: Place) -> Place {
        Place { first: self.first, last: end.last }
    }

    /// The spans of its first and its last token.
    pub fn ends(self) -> [Span; 2] {
        [self.first, self.last]
    }

    /// An error that underlines this place.
    pub fn error(self, message: impl Display) -> syn::Error {
        let ends = self.ends().map(|span| TokenTree::from(Ident::new("_", span)));
        syn::Error::new_spanned(TokenStream::from_iter(ends), message)
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Place { first: span, last: span }
    }
}

/// The places that an error of the compiler can refer to.
#[derive(Default)]
pub struct Places {
    /// Each pattern, from left to right.
    pub literals: Vec<Place>,
    /// Each `name = value`.
    pub options: Vec<(String, Place)>,
    /// The files that the patterns were read from.
    pub files: Files,
    /// The patterns that have text from a file, by their index in `literals`.
    included: BTreeMap<usize, Sourced>,
}

impl Places {
    /// Notes that the next pattern stands at `place`, and gives its text.
    pub fn add(&mut self, pattern: Sourced, place: Place) -> String {
        if pattern.is_from_a_file() {
            self.included.insert(self.literals.len(), pattern.clone());
        }
        self.literals.push(place);
        pattern.text
    }

    /// Lets `read` note its patterns in places of their own, and gives those too. Their files are noted here.
    pub fn apart<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> (T, Self) {
        let mut own = Self { files: std::mem::take(&mut self.files), ..Self::default() };
        let result = read(&mut own);
        self.files = std::mem::take(&mut own.files);
        (result, own)
    }

    /// `file:line` of an offset in the pattern with this index, if the text there is from a file.
    pub fn in_file(&self, index: usize, offset: Option<usize>) -> Option<String> {
        self.included.get(&index)?.position(offset)
    }

    /// Where the option `name` was given, if it was.
    pub fn option(&self, name: &str) -> Option<Place> {
        self.options.iter().find(|option| option.0 == name).map(|option| option.1)
    }
}
