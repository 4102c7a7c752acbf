//! The generated program, but for its cases. It uses no crate besides `static-regex`, so that it builds quickly.
//!
//! Its arguments are the index of a case, a file with an [`Input`], and the methods to run. For each method it prints a
//! line: the name, a tab, the count and the hash of the answer's digest, and the steps taken.

pub mod digest;
#[path = "../../differential/harness/events.rs"]
mod events;
pub mod grammars;
pub mod methods;
#[cfg(all(feature = "std", debug_assertions))]
#[path = "../../differential/harness/read_bound.rs"]
mod read_bound;
mod steps;

use std::io::Write;

use digest::Digest;

/// The default capacity, which with `alloc` holds any pattern. Without it, room for the largest that is drawn.
pub const CAPACITY: usize = if cfg!(feature = "alloc") { 15 } else { 100 };

/// The name, in place of a method's, that asks for the check of the bytes read.
pub const READS: &str = "the bound on reads";

pub struct Input {
    pub text: Vec<u8>,
    /// Where the `_at` methods start.
    pub starts: Vec<usize>,
    /// For each run of a stream, the sizes of its chunks, which are taken in turn until the text ends.
    pub cuts: Vec<Vec<usize>>,
}

impl Input {
    /// A line of the starts and the cuts, and then the text.
    pub fn to_bytes(&self) -> Vec<u8> {
        let list = |numbers: &Vec<usize>| Vec::from_iter(numbers.iter().map(usize::to_string)).join(" ");
        let lists = Vec::from_iter([&self.starts].into_iter().chain(&self.cuts).map(list));
        [lists.join(";").as_bytes(), b"\n", &self.text].concat()
    }

    fn from_bytes(bytes: &[u8]) -> Self {
        let (line, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap());
        let list = |list: &str| list.split_whitespace().map(|number| number.parse().unwrap()).collect();
        let mut lists = str::from_utf8(line).unwrap().split(';').map(list);
        Self { text: rest[1..].to_vec(), starts: lists.next().unwrap(), cuts: lists.collect() }
    }
}

pub struct Job {
    input: Input,
    methods: Vec<String>,
}

impl Job {
    pub fn bytes(&self) -> &[u8] {
        &self.input.text
    }

    pub fn str(&self) -> &str {
        str::from_utf8(self.bytes()).unwrap()
    }

    /// Runs a method and prints its line, if it was asked for.
    fn method(&self, name: &str, answer: &dyn Fn() -> Digest) {
        if self.methods.iter().any(|method| method == name) {
            // The name comes first, so that a crash can be put down to its method.
            print!("{name}\t");
            std::io::stdout().flush().unwrap();
            let (digest, steps) = steps::count(self.bytes().len(), answer);
            println!("{} {} {steps}", digest.count, digest.hash);
        }
    }

    /// Runs `check`, which panics if a search reads too much, if it was asked for.
    fn reads(&self, check: &dyn Fn()) {
        self.method(READS, &|| {
            check();
            Digest::default()
        });
    }
}

pub fn main(cases: &[fn(&Job)]) {
    let mut arguments = std::env::args().skip(1);
    let case = cases[arguments.next().unwrap().parse::<usize>().unwrap()];
    let input = Input::from_bytes(&std::fs::read(arguments.next().unwrap()).unwrap());
    case(&Job { input, methods: arguments.collect() });
}
