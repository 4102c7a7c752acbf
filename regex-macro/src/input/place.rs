//! Where the parts of the input stand in the user's source.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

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

    /// An error that underlines this place.
    pub fn error(self, message: impl Display) -> syn::Error {
        let ends = [self.first, self.last].map(|span| TokenTree::from(Ident::new("_", span)));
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
}

impl Places {
    /// Where the option `name` was given, if it was.
    pub fn option(&self, name: &str) -> Option<Place> {
        self.options.iter().find(|option| option.0 == name).map(|option| option.1)
    }
}
