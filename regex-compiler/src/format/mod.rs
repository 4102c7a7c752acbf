//! Owned mirrors of the runtime's formats, made from the same declarations.
//!
//! The planner builds these. [`Format::value`] gives the expression that the macro prints, and
//! `Format::load` makes the runtime's own types of them in this process, for tests.

pub mod backtracker;
mod bulk;
pub mod coded;
#[cfg(feature = "load")]
mod load;
mod value;

use std::rc::Rc;

pub use bulk::{Cells, bitmap, cell_width, rows};
#[cfg(feature = "load")]
pub use load::Loader;
#[cfg(feature = "load")]
use static_regex_runtime::__private::format as rt;
pub use static_regex_runtime::__private::format::*;
pub use value::Value;

use backtracker::Backtracker;
use coded::CodedDfa;

pub type Bytes = Rc<[u8]>;
pub type Str = Rc<str>;
pub type List<T> = Vec<T>;
pub type Shared<T> = Rc<T>;

/// A format whose `link` method the runtime calls.
#[derive(Clone)]
pub struct Linked<T>(pub T);

/// A compiled backtracker, and the alphabet whose classes it tests.
#[derive(Clone)]
pub struct Code {
    pub backtracker: Rc<Backtracker>,
    pub alphabet: Shared<Alphabet>,
}

impl Code {
    /// Equal addresses mean one backtracker.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.backtracker).addr()
    }
}

/// A directly coded DFA, and the alphabet whose classes it tests.
#[derive(Clone)]
pub struct DfaCode {
    pub dfa: Rc<CodedDfa>,
    pub alphabet: Shared<Alphabet>,
}

impl DfaCode {
    /// Equal addresses mean one DFA.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.dfa).addr()
    }
}

/// A part of a plan.
pub trait Format {
    #[cfg(feature = "load")]
    type Loaded: Copy + 'static;

    fn value(&self) -> Value<'_>;

    #[cfg(feature = "load")]
    fn load(&self, loader: &mut Loader<'_>) -> Self::Loaded;
}

/// Implements [`Format`] from the expressions of its two methods. All loading is `#[inline]`, so that only
/// a program that loads compiles the engines that it links.
macro_rules! impl_format {
    ($(<$parameter:ident>)? for $type:ty as $loaded:ty, |$this:ident, $loader:pat_param| $value:expr, $load:expr) => {
        impl$(<$parameter: Format>)? Format for $type {
            #[cfg(feature = "load")]
            type Loaded = $loaded;

            fn value(&self) -> Value<'_> {
                let $this = self;
                $value
            }

            #[cfg(feature = "load")]
            #[inline]
            fn load(&self, $loader: &mut Loader<'_>) -> Self::Loaded {
                let $this = self;
                $load
            }
        }
    };
}

/// Names the one field of a tuple variant, which a repetition can only do by mentioning its type.
macro_rules! bind {
    ($name:ident: $type:ty) => {
        $name
    };
}

macro_rules! mirror {
    () => {};
    ($(#[$doc:meta])* struct $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* } $($rest:tt)*) => {
        #[derive(Clone)]
        pub struct $name { $(pub $field: $type,)* }
        impl_format!(for $name as rt::$name, |this, loader|
            Value::Struct(stringify!($name), vec![$((stringify!($field), this.$field.value())),*]),
            rt::$name { $($field: this.$field.load(loader)),* }
        );
        mirror! { $($rest)* }
    };
    ($(#[$doc:meta])* enum $name:ident { $(
        $(#[$variant_doc:meta])* $variant:ident
        $(($only:ty))? $({ $($(#[$field_doc:meta])* $field:ident: $type:ty),* $(,)? })?,
    )* } $($rest:tt)*) => {
        #[derive(Clone)]
        pub enum $name { $($variant $(($only))? $({ $($field: $type),* })?,)* }
        impl_format!(for $name as rt::$name, |this, _loader|
            match this {$(
                $name::$variant $((bind!(only: $only)))? $({ $($field),* })? => {
                    Value::variant(concat!(stringify!($name), "::", stringify!($variant)))
                        $(.with(<$only>::value(only)))?
                        $(.with_fields(vec![$((stringify!($field), $field.value())),*]))?
                }
            )*},
            match this {$(
                $name::$variant $((bind!(only: $only)))? $({ $($field),* })? => {
                    rt::$name::$variant $((<$only>::load(only, _loader)))? $({ $($field: $field.load(_loader)),* })?
                }
            )*}
        );
        mirror! { $($rest)* }
    };
}

static_regex_runtime::alphabet_formats!(mirror);
static_regex_runtime::look_formats!(mirror);
static_regex_runtime::automata_formats!(mirror);
static_regex_runtime::bytecode_formats!(mirror);
static_regex_runtime::parabix_formats!(mirror);
static_regex_runtime::prefilter_formats!(mirror);
static_regex_runtime::overrun_formats!(mirror);
static_regex_runtime::match_stream_formats!(mirror);
static_regex_runtime::plan_formats!(mirror);
static_regex_runtime::set_formats!(mirror);
static_regex_runtime::tokenizer_formats!(mirror);

/// For types that both sides have, and whose `Debug` is their expression but for a prefix.
macro_rules! plain {
    ($($type:ty: $prefix:literal,)*) => {$(
        impl_format!(for $type as $type, |this, _| Value::Plain(format!("{}{this:?}", $prefix)), *this);
    )*};
}

plain! {
    bool: "", u8: "", u32: "", u64: "", usize: "", PackedForm: "PackedForm::", Room: "",
    Engine: "Engine::", Form: "Form::", PackedTest: "PackedTest::",
}

macro_rules! linked {
    ($($name:ident),*) => {$(
        impl_format!(for Linked<$name> as rt::Linked<rt::$name>, |this, loader|
            Value::Linked(Box::new(this.0.value())),
            this.0.load(loader).link()
        );
    )*};
}

linked!(Decoder, Registers, LookBehind, PackedKernel, ParabixEnds, Recapture);
linked!(Earliest, Resumable, FullMatch, Collect, ResumableCollect, LookScanner, Streaming);
linked!(StreamDfaCode, TrackingCode, LookGroups);

/// For the enums whose `link` only turns a variant's reference into a trait object. rustc does that by itself, in
/// less time than it takes over a call.
macro_rules! coerced {
    ($($name:ident),*) => {$(
        impl_format!(for Linked<$name> as rt::Linked<rt::$name>, |this, loader|
            match this.0.value() {
                Value::Call(_, mut only) if only.len() == 1 => only.remove(0),
                unit => Value::Linked(Box::new(unit)),
            },
            this.0.load(loader).link()
        );
    )*};
}
coerced!(AnchoredEngine, AnyDfa, FindMethod, PrefilterTable, Pruner);

/// Small tables that stand in their struct, and so need no pointer to relocate.
macro_rules! inline_tables {
    ($($len:expr),*) => {$(
        impl_format!(for [u8; $len] as [u8; $len], |this, _| Value::Array(this), *this);
    )*};
}
inline_tables!(3, 8, PACKED_TESTS, 16, 32);

impl_format!(for Bytes as rt::Bytes, |this, loader| Value::table(this), loader.bytes(this));
impl_format!(for Str as rt::Str, |this, _| Value::Str(this), this.to_string().leak());
impl_format!(for Linked<Code> as rt::Linked<rt::Code>, |this, loader| Value::Code(&this.0), loader.interpreter(&this.0));
impl_format!(for Linked<DfaCode> as rt::Linked<rt::DfaCode>, |this, loader| Value::DfaCode(&this.0), loader.coded(&this.0));
impl_format!(for Cells as rt::Cells, |this, loader|
    Value::Call("Cells::new", vec![this.width.value(), this.bytes.value()]),
    rt::Cells::new(this.width, loader.bytes(&this.bytes))
);
impl_format!(<T> for Option<T> as Option<T::Loaded>, |this, loader|
    this.as_ref().map_or(Value::variant("None"), |some| Value::variant("Some").with(some.value())),
    this.as_ref().map(|some| some.load(loader))
);
impl_format!(<T> for List<T> as rt::List<T::Loaded>, |this, loader|
    Value::List(this.iter().map(T::value).collect()),
    Vec::from_iter(this.iter().map(|item| item.load(loader))).leak()
);
impl_format!(<T> for Shared<T> as rt::Shared<T::Loaded>, |this, loader|
    Value::Shared(Rc::as_ptr(this).addr(), Box::new(|| T::value(this))),
    loader.shared(this)
);
