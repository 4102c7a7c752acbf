//! A plan as a constant expression. Each table is one byte-string literal.
//!
//! It is printed as text and parsed once, since each token that a macro makes by itself is a call into rustc.

mod backtracker;
mod coded;

use std::collections::BTreeMap;
use std::fmt::Write;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use static_regex_compiler::build::common::Tables;
use static_regex_compiler::format::{Alphabet, Format, Shared, Value};
use static_regex_compiler::{Group, Text};

pub use coded::emit_tokenizer as coded_tokenizer;

/// A static reference to `program`. `private` is the path of the root crate's `__private` module.
pub fn program(program: &impl Format, private: &TokenStream) -> TokenStream {
    let (value, mut printer) = (program.value(), Printer::default());
    value.walk(&mut |address, _| {
        let uses = printer.uses.entry(address).or_default();
        *uses += 1;
        *uses == 1
    });
    let mut expression = String::new();
    printer.print(&value, &mut expression);
    // A list is printed as a reference already.
    let (kind, reference) = match &value {
        Value::List(items) => (format!("[{}]", items.first().map(type_of).unwrap_or_default()), ""),
        _ => (type_of(&value), "&"),
    };
    let body =
        tokens(&format!("{} const PROGRAM: &{kind} = {reference}{expression}; PROGRAM", printer.constants));
    quote!({ use #private::format::*; #body })
}

/// The type `str` or `[u8]`.
pub fn text_type(text: Text) -> TokenStream {
    match text {
        Text::Str => quote!(::core::primitive::str),
        Text::Bytes => quote!([::core::primitive::u8]),
    }
}

/// The number by which the `MatchedGroups` in `groups` know `group`, or the namesake that has taken part in its place.
pub fn group_number(groups: &TokenStream, group: &Group) -> TokenStream {
    let (number, namesakes) = (Literal::usize_unsuffixed(group.number), &group.namesakes);
    if namesakes.is_empty() { quote!(#number) } else { quote!(#groups.first_of([#number #(, #namesakes)*])) }
}

/// The function of `__private` that makes a `Regex` for that text.
pub fn regex_constructor(text: Text) -> TokenStream {
    match text {
        Text::Str => quote!(regex),
        Text::Bytes => quote!(bytes_regex),
    }
}

/// The `static`s of the tables that all patterns share.
pub fn common_tables() -> TokenStream {
    let item = |(name, bytes): (&str, &[u8])| {
        let (name, len, bytes) =
            (Ident::new(name, Span::call_site()), bytes.len(), Literal::byte_string(bytes));
        // rustc promotes a reference to a constant, and not one to a `static`.
        quote!(pub const #name: &[u8] = { static TABLE: [u8; #len] = *#bytes; &TABLE };)
    };
    Tables::get().named().into_iter().map(|(name, bytes)| item((name, bytes))).collect()
}

fn tokens(text: &str) -> TokenStream {
    // `proc_macro2` would first parse it all by itself, unoptimised.
    let parsed = if proc_macro::is_available() {
        text.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from)
    } else {
        text.parse().ok()
    };
    parsed.expect("the printer writes balanced Rust")
}

/// A part that several others use becomes a constant, and any other stands in its place.
#[derive(Default)]
struct Printer {
    /// By address.
    uses: BTreeMap<usize, usize>,
    numbers: BTreeMap<usize, usize>,
    constants: String,
    position: Position,
}

/// Where in a constant an expression stands, which decides how a reference to it comes to be `'static`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    /// Under constructors only, where any temporary lives on.
    #[default]
    Outer,
    /// In the receiver of a call.
    Receiver,
    /// Behind a reference there. rustc must promote it, which it does not do for a dereference.
    Promoted,
}

/// A constant costs rustc as much as a table of about this many bytes, so a shorter one is written out each time.
const SHORT_TABLE: usize = 256;

impl Printer {
    fn print(&mut self, value: &Value<'_>, out: &mut String) {
        match value {
            Value::Plain(text) => out.push_str(text),
            Value::Str(text) => _ = write!(out, "{}", Literal::string(text)),
            Value::Array(bytes) if self.position == Position::Promoted => {
                _ = write!(out, "const{{*b\"{}\"}}", bytes.escape_ascii())
            }
            Value::Array(bytes) => _ = write!(out, "*b\"{}\"", bytes.escape_ascii()),
            Value::Common(name) => out.push_str(name),
            Value::Bytes(bytes) if bytes.is_empty() => out.push_str("NIL"),
            Value::Bytes(bytes) if bytes.len() <= SHORT_TABLE => {
                _ = write!(out, "b\"{}\"", bytes.escape_ascii())
            }
            Value::Bytes(bytes) => self.share(bytes.as_ptr().addr(), out, |_, out| {
                _ = write!(out, "b\"{}\"", bytes.escape_ascii());
                "Bytes".to_owned()
            }),
            Value::Struct(name, fields) => {
                out.extend([name, "{"]);
                for (name, field) in fields {
                    out.push_str(name);
                    out.push(':');
                    self.print(field, out);
                    out.push(',');
                }
                out.push('}');
            }
            Value::Call(name, arguments) if arguments.is_empty() => out.push_str(name),
            Value::Call(name, arguments) => self.list([name, "(", ")"], arguments, out),
            Value::List(items) => self.behind_reference(|printer| printer.list(["&", "[", "]"], items, out)),
            Value::Shared(address, part) => self.share(*address, out, |printer, out| {
                let part = part();
                out.push('&');
                printer.behind_reference(|printer| printer.print(&part, out));
                format!("&{}", type_of(&part))
            }),
            Value::Linked(part) => {
                self.at(self.position.max(Position::Receiver), |printer| printer.print(part, out));
                out.push_str(".link()");
            }
            Value::DfaCode(code) => self.name(code.address(), out, |printer, out| {
                let alphabet = printer.alphabet(&code.alphabet, code.dfa.reads_classes());
                _ = write!(out, "{}", coded::emit(&code.dfa, &alphabet));
                "Linked<DfaCode>".to_owned()
            }),
            Value::Code(code) => self.name(code.address(), out, |printer, out| {
                let alphabet = printer.alphabet(&code.alphabet, code.backtracker.reads_classes());
                _ = write!(out, "{}", backtracker::emit(&code.backtracker, &alphabet));
                "Linked<Code>".to_owned()
            }),
        }
    }

    fn at<T>(&mut self, position: Position, print: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.position, position);
        let printed = print(self);
        self.position = outer;
        printed
    }

    fn behind_reference(&mut self, print: impl FnOnce(&mut Self)) {
        self.at(if self.position == Position::Outer { Position::Outer } else { Position::Promoted }, print);
    }

    fn list(&mut self, [head, open, close]: [&str; 3], items: &[Value<'_>], out: &mut String) {
        out.extend([head, open]);
        for (index, item) in items.iter().enumerate() {
            out.push_str(if index == 0 { "" } else { "," });
            self.print(item, out);
        }
        out.push_str(close);
    }

    fn alphabet(&mut self, alphabet: &Shared<Alphabet>, is_read: bool) -> TokenStream {
        let mut expression = String::new();
        if is_read {
            let value = alphabet.value();
            // Code would make it at run time, so it is a constant even if nothing else uses it.
            if let Value::Shared(address, _) = value {
                self.uses.insert(address, usize::MAX);
            }
            self.print(&value, &mut expression);
        }
        tokens(&expression)
    }

    /// `define` prints the part at `address`, and gives its type.
    fn share(
        &mut self,
        address: usize,
        out: &mut String,
        define: impl FnOnce(&mut Self, &mut String) -> String,
    ) {
        if self.uses.get(&address).is_some_and(|&uses| uses > 1) {
            self.name(address, out, define);
        } else {
            define(self, out);
        }
    }

    fn name(
        &mut self,
        address: usize,
        out: &mut String,
        define: impl FnOnce(&mut Self, &mut String) -> String,
    ) {
        if !self.numbers.contains_key(&address) {
            let mut expression = String::new();
            let kind = self.at(Position::Outer, |printer| define(printer, &mut expression));
            _ = write!(self.constants, "const T{}: {kind} = {expression};", self.numbers.len());
            self.numbers.insert(address, self.numbers.len());
        }
        _ = write!(out, "T{}", self.numbers[&address]);
    }
}

/// The type of a struct, or of what it links.
fn type_of(value: &Value<'_>) -> String {
    match value {
        Value::Struct(name, _) => (*name).to_owned(),
        Value::Linked(part) => format!("Linked<{}>", type_of(part)),
        _ => "_".to_owned(),
    }
}
