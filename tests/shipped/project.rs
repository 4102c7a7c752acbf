//! The generated Cargo project: writing it, building it and running it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use static_regex_compiler::Text;

use crate::case::{Case, Kind, Origin};
use crate::profile::Profile;
use crate::program::Input;
use crate::program::digest::Digest;
use crate::program::grammars::ARM_GROUP;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Whether this host's rustc is known to take `COUNTING_FLAGS`.
pub const COUNTS_STEPS: bool =
    cfg!(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")));

/// These make every basic block call the counter in `program::steps`.
const COUNTING_FLAGS: &str =
    "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-trace-pc";

pub struct Project {
    folder: PathBuf,
    program: PathBuf,
}

fn manifest(profile: &Profile) -> String {
    let Profile { base, settings, .. } = profile;
    let default = if profile.default_features { "'std', 'alloc'" } else { "" };
    format!(
        "[package]\nname = 'shipped'\nedition = '2024'\n[workspace]\n\
         [features]\ndefault = [{default}]\nalloc = []\n\
         std = ['static-regex/std', 'static-regex-runtime/count-reads']\n\
         [dependencies]\nstatic-regex = {{ path = '{ROOT}', default-features = false }}\n\
         static-regex-runtime = {{ path = '{ROOT}/regex-runtime', default-features = false }}\n\
         [profile.{base}]\ndebug = false\nincremental = false\n{settings}\n"
    )
}

/// The pattern with none of its groups capturing. The generators write no literal parenthesis.
fn without_groups(pattern: &str) -> String {
    pattern.replace('(', "(?:").replace("(?:?", "(?")
}

/// The body of a function that runs the case's methods for `job`.
fn body(case: &Case) -> String {
    let (module, suffix) =
        if case.text == Text::Str { ("static_regex", "str") } else { ("static_regex::bytes", "bytes") };
    let patterns = &case.patterns;
    match case.kind {
        Kind::Regex => format!(
            "static REGEX: {module}::Regex<CAPACITY> = {module}::regex!({:?}{}); \
             methods::{suffix}_regex(job, &REGEX, |text| REGEX.find(text));",
            patterns[0],
            if case.has_forms() { ", possessive = true" } else { "" }
        ),
        Kind::Set => format!(
            "static SET: {module}::RegexSet = {module}::regex_set!{patterns:?}; methods::set(job, &SET, job.{suffix}());"
        ),
        Kind::Lexer { .. } => {
            let (rules, skip) = patterns.split_at(case.variants());
            let skip = String::from_iter(
                skip.iter().map(|skip| format!("#[lexer(skip = {:?})]", without_groups(skip))),
            );
            let (mut variants, mut arms, mut acting, mut actions) =
                <(String, String, String, String)>::default();
            for (index, rule) in rules.iter().enumerate() {
                variants +=
                    &format!("#[regex({:?})] V{index}(&'h str), ", format!("({})", without_groups(rule)));
                arms += &format!("Token::V{index}(text) => ({index}, text), ");
                acting += &format!("#[regex({:?}, action = act_{index})] V{index}, ", without_groups(rule));
                actions += &format!(
                    "fn act_{index}(scan: &mut static_regex::Scan<'_, usize>) -> Option<Acting> {{ \
                     grammars::act(scan, Acting::V{index}) }} "
                );
            }
            format!(
                "#[derive(static_regex::Lexer, static_regex::FromRegex)] {skip} enum Token<'h> {{ {variants} }} \
                 methods::lexer(job, |token| match token {{ {arms} }}); \
                 #[derive(static_regex::Lexer)] #[lexer(state = usize)] {skip} enum Acting {{ {acting} }} {actions} \
                 #[derive(static_regex::Lexer)] enum First {{ #[regex({:?})] Only }} \
                 grammars::modes::<Acting, First>(job, |token| token as usize);",
                rules[0]
            )
        }
        Kind::Arms => {
            let arm = |(index, pattern): (usize, &String)| {
                let group = if pattern.contains(ARM_GROUP) {
                    format!("{ARM_GROUP}.into()")
                } else {
                    "None".to_owned()
                };
                format!("{pattern:?} => ({index}, {group}), ")
            };
            let arms = String::from_iter(patterns.iter().enumerate().map(arm));
            format!(
                "grammars::arms(job, |text| static_regex::regex_match!(text, {{ {arms} _ => (methods::NO_RULE, None) }}));"
            )
        }
    }
}

fn source(cases: &[Case]) -> String {
    let mut source = format!(
        "#![deny(warnings)]\n#[allow(dead_code)] #[path = {:?}] mod program;\n\
         #[allow(unused_imports)] use program::{{CAPACITY, Job, grammars, methods}};\n",
        Path::new(ROOT).join("tests/shipped/program/mod.rs")
    );
    for (index, case) in cases.iter().enumerate() {
        source += &format!("/* {} */ fn case_{index}(job: &Job) {{ {} }}\n", case.origin, body(case));
    }
    let functions = String::from_iter((0..cases.len()).map(|index| format!("case_{index}, ")));
    source + &format!("fn main() {{ program::main(&[{functions}]); }}\n")
}

fn host() -> String {
    let version = String::from_utf8(Command::new(env!("CARGO")).arg("-vV").output().unwrap().stdout).unwrap();
    version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap().to_owned()
}

/// Leaves a file as it is if it has that content, so that Cargo does not build it again.
fn update(path: &Path, content: &str) {
    if fs::read_to_string(path).ok().as_deref() != Some(content) {
        fs::write(path, content).unwrap();
    }
}

impl Project {
    pub fn build(profile: &Profile, cases: &[Case]) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("shipped").join(profile.name);
        fs::create_dir_all(folder.join("src")).unwrap();
        update(&folder.join("Cargo.toml"), &manifest(profile));
        update(&folder.join("src/main.rs"), &source(cases));
        // Our own versions are already downloaded.
        fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

        // With a target named, the flags spare the macro and the build scripts, which have no counter to call.
        let host = host();
        let output = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--quiet", "--target-dir", "target"])
            .args(["--profile", profile.base, "--target", &host])
            .env_remove("CARGO_ENCODED_RUSTFLAGS")
            .env("RUSTFLAGS", if COUNTS_STEPS { COUNTING_FLAGS } else { "" })
            .current_dir(&folder)
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{} does not build:\n{errors}", folder.display());
        let built = if profile.base == "dev" { "debug" } else { profile.base };
        Self { program: folder.join("target").join(host).join(built).join("shipped"), folder }
    }

    pub fn runner(&self, case: usize) -> Runner<'_> {
        Runner { project: self, case }
    }
}

pub enum Task<'a> {
    /// Runs those of these methods that the case has.
    Methods(&'a [&'a str]),
    /// Holds the searches to the bound on bytes read, in a build that counts them.
    Reads,
}

pub struct Outcome {
    pub digest: Digest,
    pub steps: u64,
}

/// Runs one case, in a process for each text, so that a crash is a failure like any other.
pub struct Runner<'a> {
    project: &'a Project,
    case: usize,
}

impl Runner<'_> {
    pub fn run(&self, task: Task<'_>, input: &Input) -> Result<BTreeMap<String, Outcome>, String> {
        let file = self.project.folder.join("input");
        fs::write(&file, input.to_bytes()).unwrap();
        let methods = match task {
            Task::Methods(methods) => methods,
            Task::Reads => &[crate::program::READS],
        };
        let mut command = Command::new(&self.project.program);
        let output = command.arg(self.case.to_string()).arg(file).args(methods).output().unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        if !output.status.success() {
            let method = printed.lines().last().unwrap_or_default().trim_end();
            let errors = String::from_utf8_lossy(&output.stderr);
            return Err(format!(
                "`{method}` on {} bytes ended with {}: {errors}",
                input.text.len(),
                output.status
            ));
        }
        let outcome = |line: &str| {
            let (method, numbers) = line.split_once('\t').unwrap();
            let numbers = Vec::from_iter(numbers.split(' ').map(|number| number.parse().unwrap()));
            (
                method.to_owned(),
                Outcome { digest: Digest { count: numbers[0], hash: numbers[1] }, steps: numbers[2] },
            )
        };
        Ok(printed.lines().map(outcome).collect())
    }

    /// Saves an input on which a case failed, and describes it.
    pub fn keep(&self, input: &Input, origin: &Origin) -> String {
        let file = self.project.folder.join(origin.to_string().replace([' ', '/'], "-"));
        fs::write(&file, input.to_bytes()).unwrap();
        let (len, text) = (input.text.len(), String::from_utf8_lossy(&input.text));
        let head = String::from_iter(text.chars().take(60));
        format!(
            "The text has {len} bytes and begins {head:?}. With its starts and cuts, it is in {}",
            file.display()
        )
    }
}
