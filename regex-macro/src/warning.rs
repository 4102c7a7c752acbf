//! Turns the compiler's warnings into tokens that make rustc warn.
//!
//! Stable Rust gives a macro no way to warn. So each pattern with warnings gets a deprecated field, whose note is
//! their text, and one use of that field on the pattern's own tokens.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use static_regex_compiler::{Subject, Warning};

use crate::diagnostic::describe;
use crate::input::{Place, Places};

/// An item for each pattern that has warnings, and no tokens at all if none has.
pub fn items(warnings: &[Warning], places: &Places) -> TokenStream {
    let mut notes: BTreeMap<usize, (Place, Vec<String>)> = BTreeMap::new();
    for Warning { report, .. } in warnings {
        if let Subject::Literal(index) = report.subject() {
            let (place, message) = describe(report, places);
            notes.entry(index).or_insert((place, Vec::new())).1.push(message);
        }
    }
    notes.into_values().map(|(place, messages)| item(place, &messages.join("\n"))).collect()
}

/// The warning for a field reaches from its name to its value, and so can underline a run of tokens.
pub fn item(place: Place, note: &str) -> TokenStream {
    let [first, last] = place.ends();
    // The underscore spares the field the lint for dead code.
    let (field, value) = (Ident::new("_warning", first), quote_spanned!(last=> ()));
    // rustc's own words come first, so the note starts a line.
    let note = format!("\n{note}");
    quote! {
        const _: () = {
            struct Pattern {
                #[deprecated(note = #note)]
                #field: (),
            }
            let _ = Pattern { #field: #value };
        };
    }
}
