//! A plan as a constant expression. Each table is one byte-string literal.

mod backtracker;
mod checking;
mod coded;

use std::collections::BTreeMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use static_regex_compiler::format::{Format, Program, Value};

/// A static reference to `program`. `private` is the path of the root crate's `__private` module.
pub fn program(program: &impl Format, private: &TokenStream) -> TokenStream {
    constant(&program.value(), private)
}

/// The same for a pattern's program. Checking the strategies' types takes rustc far longer than planning them, so
/// where it only checks, this leaves out all that no constant can read.
pub fn pattern(program: &Program, private: &TokenStream) -> TokenStream {
    if checking::is_only_checking() {
        constant(
            &Value::Call("unplanned", vec![program.facts.value(), Value::Plain("()".to_owned())]),
            private,
        )
    } else {
        self::program(program, private)
    }
}

fn constant(value: &Value<'_>, private: &TokenStream) -> TokenStream {
    let mut printer = Printer::default();
    value.walk(&mut |address, _| {
        let uses = printer.uses.entry(address).or_default();
        *uses += 1;
        *uses == 1
    });
    let (kind, expression) = (type_of(value), printer.print(value));
    let constants = printer.constants;
    quote!({
        use #private::format::*;
        #constants
        const PROGRAM: &#kind = &#expression;
        PROGRAM
    })
}

/// A part that several others use becomes a constant, and any other stands in its place.
#[derive(Default)]
struct Printer {
    /// By address.
    uses: BTreeMap<usize, usize>,
    names: BTreeMap<usize, Ident>,
    constants: TokenStream,
}

/// A table that is no longer than the name of a constant is written out each time.
const SHORT_TABLE: usize = 4;

impl Printer {
    fn print(&mut self, value: &Value<'_>) -> TokenStream {
        match value {
            Value::Plain(text) => text.parse().unwrap_or_default(),
            Value::Str(text) => Literal::string(text).into_token_stream(),
            Value::Bytes(bytes) if bytes.len() <= SHORT_TABLE => {
                Literal::byte_string(bytes).into_token_stream()
            }
            Value::Bytes(bytes) => self.share(bytes.as_ptr().addr(), |_| {
                (quote!(Bytes), Literal::byte_string(bytes).into_token_stream())
            }),
            Value::Struct(name, fields) => {
                let (name, names) =
                    (path(name), fields.iter().map(|field| Ident::new(field.0, Span::call_site())));
                let values = fields.iter().map(|field| self.print(&field.1));
                quote!(#name { #(#names: #values),* })
            }
            Value::Call(name, arguments) if arguments.is_empty() => path(name),
            Value::Call(name, arguments) => {
                let (name, arguments) = (path(name), arguments.iter().map(|argument| self.print(argument)));
                quote!(#name(#(#arguments),*))
            }
            Value::List(items) => {
                let items = items.iter().map(|item| self.print(item));
                quote!(&[#(#items),*])
            }
            Value::Shared(address, part) => self.share(*address, |printer| {
                let part = part();
                let (kind, expression) = (type_of(&part), printer.print(&part));
                (quote!(&#kind), quote!(&#expression))
            }),
            Value::Linked(part) => {
                let part = self.print(part);
                quote!(#part.link())
            }
            Value::DfaCode(code) => self.name(code.address(), |printer| {
                let alphabet = code.dfa.reads_classes().then(|| printer.print(&code.alphabet.value()));
                (quote!(Linked<DfaCode>), coded::emit(&code.dfa, &alphabet.unwrap_or_default()))
            }),
            Value::Code(code) => self.name(code.address(), |printer| {
                let alphabet =
                    code.backtracker.reads_classes().then(|| printer.print(&code.alphabet.value()));
                (quote!(Linked<Code>), backtracker::emit(&code.backtracker, &alphabet.unwrap_or_default()))
            }),
        }
    }

    /// `define` gives the type and the expression of the part at `address`.
    fn share(
        &mut self,
        address: usize,
        define: impl FnOnce(&mut Self) -> (TokenStream, TokenStream),
    ) -> TokenStream {
        if self.uses.get(&address).is_some_and(|&uses| uses > 1) {
            self.name(address, define)
        } else {
            define(self).1
        }
    }

    fn name(
        &mut self,
        address: usize,
        define: impl FnOnce(&mut Self) -> (TokenStream, TokenStream),
    ) -> TokenStream {
        if let Some(name) = self.names.get(&address) {
            return name.to_token_stream();
        }
        let (kind, expression) = define(self);
        let name = format_ident!("T{}", self.names.len());
        self.constants.extend(quote!(const #name: #kind = #expression;));
        self.names.insert(address, name.clone());
        name.into_token_stream()
    }
}

fn path(name: &str) -> TokenStream {
    let segments = name.split("::").map(|segment| Ident::new(segment, Span::call_site()));
    quote!(#(#segments)::*)
}

/// The type of a struct, or of what it links.
fn type_of(value: &Value<'_>) -> TokenStream {
    match value {
        Value::Struct(name, _) => path(name),
        Value::Linked(part) => {
            let part = type_of(part);
            quote!(Linked<#part>)
        }
        Value::Call("unplanned", _) => quote!(Program),
        _ => quote!(_),
    }
}
