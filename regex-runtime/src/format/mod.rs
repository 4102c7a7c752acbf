//! The plan and its tables: all that the compiler hands to the runtime, each part declared once.
//!
//! A declaration becomes a struct or an enum here, and the compiler makes an owned mirror of it from
//! the same tokens. The macro prints that mirror as an expression of the types here. So a scalar is a
//! field, and only bulk data is a byte string. The fields are made of:
//!
//! | Type | Here | What it is for |
//! |---|---|---|
//! | [`Bytes`], [`Cells`], [`List`] | A static slice | Bulk data |
//! | [`Shared`] | A static reference | A part that the linker can drop, or that several others use |
//! | [`Linked`] | What its `link` method returns | Picks code while the program compiles, so that no other is linked |

/// Defines formats, and a macro `$group!(other)` that passes their declarations to `other!`.
macro_rules! declare {
    ($group:ident: $($declarations:tt)*) => {
        define! { $($declarations)* }

        #[doc(hidden)]
        #[macro_export]
        macro_rules! $group {
            ($other:ident) => { $other! { $($declarations)* } };
        }
    };
}

macro_rules! define {
    () => {};
    ($(#[$doc:meta])* struct $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* } $($rest:tt)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name { $($(#[$field_doc])* pub $field: $type,)* }
        define! { $($rest)* }
    };
    ($(#[$doc:meta])* enum $name:ident $variants:tt $($rest:tt)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub enum $name $variants
        define! { $($rest)* }
    };
}

mod alphabet;
mod automata;
mod bytecode;
pub(crate) mod cells;
pub(crate) mod hashes;
mod limits;
mod look;
mod match_stream;
mod overrun;
mod parabix;
mod plan;
mod prefilter;
mod room;
mod set;
mod switches;
mod tokenizer;

pub use alphabet::*;
pub use automata::*;
pub use bytecode::*;
pub use cells::Cells;
pub use hashes::{home_bucket, literal_bucket};
pub use limits::*;
pub use look::*;
pub use match_stream::*;
pub use overrun::*;
pub use parabix::*;
pub use plan::*;
pub use prefilter::*;
pub use room::Room;
pub use set::*;
pub use switches::FastPath;
pub use tokenizer::*;

pub type Bytes = &'static [u8];
/// A bit for each ASCII byte.
pub type AsciiSet = [u8; 16];
/// The empty table. rustc takes a third as long over this name as over a literal.
pub const NIL: Bytes = &[];
pub type Str = &'static str;
pub type List<T> = &'static [T];
pub type Shared<T> = &'static T;
#[cfg(feature = "engines")]
pub type Linked<T> = <T as Link>::Linked;
#[cfg(not(feature = "engines"))]
pub type Linked<T> = &'static T;

/// A format that names code. The module that has the code implements this, and gives the format a
/// `const fn link(self) -> Self::Linked`, which cannot be a trait's method.
pub trait Link {
    type Linked: Copy;
}
