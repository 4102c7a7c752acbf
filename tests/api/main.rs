//! The interface as users meet it, through the real macros.

mod actions;
mod advice;
mod algebra;
mod allocation;
mod bytes_derives;
mod capacity;
mod compile_errors;
mod composing;
mod conversions;
mod derive_options;
mod hygiene;
mod inline_groups;
mod lexers;
#[cfg(debug_assertions)]
mod linear;
mod lists;
mod look_around;
mod macro_input;
mod match_stream;
mod mistakes;
mod other_engines;
mod rebuild;
mod replace_into;
mod same_program;
mod stack;
mod typed_parsing;
mod types;
mod warnings;
