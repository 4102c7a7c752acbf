//! The `main.rs` of the programs that the `costs` report builds. It prints how many milliseconds the first use of all
//! patterns takes, and then a sum of their answers.

mod rules;

use std::hint::black_box;

/// The report changes this number, as an edit in a file that has no pattern.
const EDIT: usize = 0;

fn main() {
    // There is no clock on wasm32, and the optimiser would drop all that follows the panic.
    #[cfg(not(target_family = "wasm"))]
    let start = std::time::Instant::now();
    let sum = black_box(rules::all(black_box("2031-04-05 06:07:08 warn user=amara path=/api/orders")));
    #[cfg(not(target_family = "wasm"))]
    println!("{}", start.elapsed().as_secs_f64() * 1e3);
    println!("{}", sum + EDIT);
}
