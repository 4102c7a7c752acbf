//! One pattern, compiled in every way, against the oracle.

use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

use static_regex::__private::{self as rt, format::Program};
use static_regex_compiler::format::Shortcut;
use static_regex_compiler::{
    Engine, Optimize, Options, Plan, Prefilter, Profile, Subject, Target, Text, compile,
};

use super::answers::{Answers, Oracle};

/// The planner's choice for each kind of build, the smallest plan, each engine and each prefilter.
pub fn every_option(text: Text) -> Vec<Options> {
    let base = Options { text, ..Options::default() };
    let engines = Engine::ALL.map(|engine| Options { engine: Some(engine), ..base.clone() });
    let filters = [
        Prefilter::Bndm,
        Prefilter::RabinKarp,
        Prefilter::Packed,
        Prefilter::Parabix,
        Prefilter::Dictionary,
        Prefilter::Everywhere,
    ];
    let filters = filters.map(|filter| Options { filter: Some(filter), ..base.clone() });
    let small = [None, Some(Engine::Glushkov)].map(|engine| Options {
        optimize: Optimize::Size,
        engine,
        ..base.clone()
    });
    let builds = builds().map(|target| Options { target, ..base.clone() });
    [&builds[..], &small, &engines, &filters, &lazy_options(text)].concat()
}

/// A host in each profile, from a release build on, and firmware.
pub fn builds() -> [Target; 6] {
    let host = |profile| Target { profile, ..Target::HOST };
    [
        Target::HOST,
        host(Profile::Unoptimized),
        host(Profile::Development),
        host(Profile::Size),
        Target::FIRMWARE,
        Target { profile: Profile::Size, ..Target::FIRMWARE },
    ]
}

/// The lazy DFA with each way of keeping a stream's state, and without its cache.
pub fn lazy_options(text: Text) -> [Options; 3] {
    let lazy = |engine, optimize| Options { text, engine: Some(engine), optimize, ..Options::default() };
    [
        lazy(Engine::Lazy, Optimize::Speed),
        lazy(Engine::History, Optimize::Speed),
        lazy(Engine::Lazy, Optimize::Size),
    ]
}

/// Runs `job` on each back end that this CPU has.
pub fn on_each_backend(mut job: impl FnMut(&dyn std::fmt::Debug)) {
    // The choice holds for the whole process.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    for backend in rt::backends() {
        rt::force_backend(Some(backend));
        job(&backend);
    }
    rt::force_backend(None);
}

/// The capacity for patterns that the default does not hold.
const LARGE: usize = 400;

struct Compiled {
    options: Options,
    program: &'static Program,
    capacity: usize,
    vectorised: bool,
}

impl Compiled {
    fn new(options: Options, plan: &Plan) -> Self {
        let program = &plan.program;
        let prefiltered = matches!(program.is_match.shortcut, Shortcut::Prefilter(_));
        Self {
            options,
            program: plan.load(),
            capacity: plan.capacity,
            vectorised: prefiltered
                || program.find.prefilter.is_some()
                || program.match_ends.parabix.is_some(),
        }
    }

    fn answers<const N: usize>(&self, text: &[u8]) -> Answers {
        match self.options.text {
            Text::Str => Answers::of_str(&rt::regex::<N>(self.program), str::from_utf8(text).unwrap()),
            Text::Bytes => Answers::of_bytes(&rt::bytes_regex::<N>(self.program), text),
        }
    }
}

/// The plan whose iterators remember failures from the start, if it has a way to.
fn always_pruning(plan: &Plan) -> Option<Plan> {
    let mut program = plan.program.clone();
    Rc::make_mut(program.overrun.as_mut()?).rereads = 0;
    Some(Plan { program, capacity: plan.capacity, reasons: Vec::new() })
}

pub struct Comparison {
    pattern: String,
    oracle: Oracle,
    compiled: Vec<Compiled>,
}

impl Comparison {
    /// None if the oracle refuses the pattern.
    pub fn new(pattern: &str, text: Text) -> Option<Self> {
        Self::with(pattern, every_option(text))
    }

    pub fn with(pattern: &str, options: Vec<Options>) -> Option<Self> {
        let oracle = Oracle::new(pattern, options[0].text == Text::Str)?;
        let mut compiled = Vec::new();
        for options in options {
            match compile(pattern, &options) {
                Ok(plan) => {
                    compiled.push(Compiled::new(options.clone(), &plan));
                    let is_first = compiled.len() == 1;
                    // Without a DFA, the pruner is the Pike VM.
                    if is_first || options.engine == Some(Engine::Thompson) {
                        compiled
                            .extend(always_pruning(&plan).map(|plan| Compiled::new(options.clone(), &plan)));
                    }
                }
                Err(error) if error.subject() == Subject::Option("engine") => {}
                Err(error) => panic!("{pattern:?} with {options:?} was refused: {error}"),
            }
        }
        Some(Self { pattern: pattern.to_owned(), oracle, compiled })
    }

    #[track_caller]
    pub fn check(&self, text: impl AsRef<[u8]>) {
        let text = text.as_ref();
        let expected = self.oracle.answers(text);
        for compiled in &self.compiled {
            let check = |backend: &dyn std::fmt::Debug| {
                let answers = if compiled.capacity <= 15 {
                    compiled.answers::<15>(text)
                } else {
                    compiled.answers::<LARGE>(text)
                };
                answers.check(&expected, &|| {
                    let (pattern, options, shown) =
                        (&self.pattern, &compiled.options, text.escape_ascii().to_string());
                    format!(
                        "{pattern:?} with {options:?} on {backend:?}, in {} bytes: \"{shown:.600}\"",
                        text.len()
                    )
                });
            };
            if compiled.vectorised && text.len() >= 8 {
                on_each_backend(check)
            } else {
                check(&"any back end")
            }
        }
    }
}

/// Reads are counted only in builds with debug assertions.
#[cfg(debug_assertions)]
impl Comparison {
    /// Holds each search and iteration of `text` to its bound on reads, and gives the most that one search read.
    #[track_caller]
    pub fn check_reads(&self, text: &[u8]) -> usize {
        use super::read_bound::check_reads;
        let reads = |Compiled { options, program, .. }: &Compiled| {
            let shown = || text.escape_ascii().to_string();
            let context = || format!("{:?} with {options:?} in \"{:.40}…\"", self.pattern, shown());
            match options.text {
                Text::Str => {
                    check_reads(&rt::regex::<LARGE>(program), str::from_utf8(text).unwrap(), &context)
                }
                Text::Bytes => check_reads(&rt::bytes_regex::<LARGE>(program), text, &context),
            }
        };
        self.compiled.iter().map(reads).max().unwrap_or(0)
    }
}
