//! A plan as a tree of Rust expressions, whatever its types.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use super::{Bytes, Code, DfaCode, Format};
use crate::build::common::Tables;

/// The expression of a part of a plan. Its names are those of the runtime's `format` module.
pub enum Value<'a> {
    /// A number, a flag or a unit variant, as it is written.
    Plain(String),
    Str(&'a str),
    /// A few bytes, by value.
    Array(&'a [u8]),
    /// Equal addresses mean one table.
    Bytes(&'a Bytes),
    /// A table that all patterns share, by the name of its `static`.
    Common(&'static str),
    Struct(&'static str, Vec<(&'static str, Value<'a>)>),
    /// A tuple variant or a `const fn`.
    Call(&'static str, Vec<Value<'a>>),
    List(Vec<Value<'a>>),
    /// A reference to the part at this address, which others may refer to as well.
    Shared(usize, Box<dyn Fn() -> Value<'a> + 'a>),
    /// The result of the part's `link` method.
    Linked(Box<Value<'a>>),
    Code(&'a Code),
    DfaCode(&'a DfaCode),
}

impl<'a> Value<'a> {
    pub(super) fn table(bytes: &'a Bytes) -> Self {
        // Only a long table can be a shared one, so most patterns never make those.
        let tables = (bytes.len() > 256).then(Tables::get);
        let common =
            tables.and_then(|tables| Some(tables.named().iter().find(|named| Rc::ptr_eq(named.1, bytes))?.0));
        common.map_or(Self::Bytes(bytes), Self::Common)
    }

    pub(super) fn variant(name: &'static str) -> Self {
        Self::Call(name, Vec::new())
    }

    pub(super) fn with(self, field: Self) -> Self {
        if let Self::Call(name, _) = self { Self::Call(name, vec![field]) } else { self }
    }

    pub(super) fn with_fields(self, fields: Vec<(&'static str, Self)>) -> Self {
        if let Self::Call(name, _) = self { Self::Struct(name, fields) } else { self }
    }

    /// Calls `visit` on each table and shared part with its address. It enters a part if `visit` says so.
    pub fn walk(&self, visit: &mut dyn FnMut(usize, &Self) -> bool) {
        match self {
            Self::Plain(_) | Self::Str(_) | Self::Array(_) | Self::Common(_) => {}
            Self::Bytes(bytes) => _ = visit(bytes.as_ptr().addr(), self),
            Self::Struct(_, fields) => fields.iter().for_each(|(_, field)| field.walk(visit)),
            Self::Call(_, items) | Self::List(items) => items.iter().for_each(|item| item.walk(visit)),
            Self::Shared(address, part) => {
                if visit(*address, self) {
                    part().walk(visit);
                }
            }
            Self::Linked(part) => part.walk(visit),
            Self::DfaCode(code) => {
                if code.dfa.reads_classes() {
                    code.alphabet.value().walk(visit);
                }
            }
            Self::Code(code) => {
                if code.backtracker.reads_classes() {
                    code.alphabet.value().walk(visit);
                }
            }
        }
    }

    /// A hash of all that it stands for, but for code.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.feed(&mut hasher);
        hasher.finish()
    }

    fn feed(&self, hasher: &mut DefaultHasher) {
        match self {
            Self::Plain(text) => text.hash(hasher),
            Self::Str(text) => text.hash(hasher),
            Self::Array(bytes) => bytes.hash(hasher),
            Self::Common(name) => name.hash(hasher),
            Self::Bytes(bytes) => bytes.hash(hasher),
            Self::Struct(name, fields) => {
                name.hash(hasher);
                fields.iter().for_each(|(_, field)| field.feed(hasher));
            }
            Self::Call(name, items) => {
                name.hash(hasher);
                items.iter().for_each(|item| item.feed(hasher));
            }
            Self::List(items) => items.iter().for_each(|item| item.feed(hasher)),
            Self::Shared(_, part) => part().feed(hasher),
            Self::Linked(part) => part.feed(hasher),
            Self::Code(_) | Self::DfaCode(_) => {}
        }
    }

    /// The bytes of its tables, but for those at the addresses in `counted`, which it adds to.
    pub fn new_table_bytes(&self, counted: &mut BTreeSet<usize>) -> usize {
        let mut total = 0;
        self.walk(&mut |address, part| {
            let new = counted.insert(address);
            if let (true, Self::Bytes(bytes)) = (new, part) {
                total += bytes.len();
            }
            new
        });
        total
    }

    /// The bytes of its tables, each counted once.
    pub fn table_bytes(&self) -> usize {
        self.new_table_bytes(&mut BTreeSet::new())
    }
}
