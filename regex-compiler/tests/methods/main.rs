//! The published methods, checked on the compiler's own automata and tables.

mod reduction;
mod worked_values;
