//! Has re2c and the C compiler build a library with several variants of each row's search.

mod rule;
mod source;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use bench_workloads::{Error, Group, Suite, Workload, positions};

use rule::Rule;

/// re2c builds a whole DFA, which can grow exponentially with the pattern.
const MAX_POSITIONS: usize = 300;
/// For one variant, since a small pattern can have a huge DFA too.
const MAX_TIME: Duration = Duration::from_secs(5);
/// More C than this takes the compiler many seconds.
const MAX_C_BYTES: u64 = 300_000;
/// The default code, and that which tests classes with bitmaps.
const STYLES: [&[&str]; 2] = [&[], &["-b"]];

/// The functions compiled so far.
struct Library {
    folder: PathBuf,
    objects: Vec<PathBuf>,
}

/// Writes each row as its variants, or as the reason that it has none.
pub fn write_jobs() -> Result<(), Error> {
    let mut library = Library { folder: env::var("OUT_DIR")?.into(), objects: Vec::new() };
    let mut rows = String::new();
    for workload in Suite::main(Suite::choice_to_build().as_deref()).load_to_build()? {
        if !matches!(workload.group, Group::Validate | Group::Extract) {
            continue;
        }
        let variants = match rule_of(&workload) {
            Ok(rule) => library.add_variants(&rule, workload.group)?,
            Err(reason) => Err(reason),
        };
        rows += &match variants {
            Ok(passes) => format!("({:?}, Ok(&[{passes}])),\n", workload.name),
            Err(reason) => format!("({:?}, Err({reason:?})),\n", workload.name),
        };
    }
    library.link()?;
    Ok(fs::write(library.folder.join("re2c.rs"), format!("&[{rows}]"))?)
}

fn rule_of(workload: &Workload) -> Result<Rule, &'static str> {
    let pattern = workload.pattern();
    if !workload.allows("re2c") {
        return Err("named in `without`");
    }
    if positions(&pattern).is_some_and(|count| count > MAX_POSITIONS) {
        return Err("too many positions");
    }
    Rule::new(&pattern)
}

impl Library {
    /// A list of `pass!` calls, or the reason that re2c gave no variant.
    fn add_variants(&mut self, rule: &Rule, group: Group) -> Result<Result<String, &'static str>, Error> {
        let mut passes = String::new();
        for body in source::forms(rule, group) {
            for style in STYLES {
                let name = format!("re2c_search_{}", self.objects.len());
                let [input, c, object] =
                    ["re", "c", "o"].map(|end| self.folder.join(&name).with_extension(end));
                fs::write(&input, source::function(&name, &body))?;
                if !generate(&input, style, &c)? {
                    // The other style has the same DFA.
                    break;
                }
                run(Command::new("cc").args(["-O2", "-fPIC", "-c", "-o"]).args([&object, &c]))?;
                self.objects.push(object);
                passes += &format!("pass!({}, {name}, {}), ", group.name(), rule.groups);
            }
        }
        Ok(if passes.is_empty() { Err("too large a DFA") } else { Ok(passes) })
    }

    fn link(&self) -> Result<(), Error> {
        if self.objects.is_empty() {
            return Ok(());
        }
        let archive = self.folder.join("libre2c_searches.a");
        // `ar` would keep the members of an earlier build.
        if archive.exists() {
            fs::remove_file(&archive)?;
        }
        run(Command::new("ar").arg("crs").arg(archive).args(&self.objects))?;
        println!("cargo::rustc-link-search=native={}", self.folder.display());
        println!("cargo::rustc-link-lib=static=re2c_searches");
        Ok(())
    }
}

/// Runs re2c. Returns whether it stayed within its own limits and ours.
fn generate(input: &Path, style: &[&str], output: &Path) -> Result<bool, Error> {
    let mut command = Command::new("re2c");
    command.args(["--tags", "--no-debug-info"]).args(style).arg("-o").args([output, input]);
    let child = command.stderr(Stdio::piped()).spawn();
    let mut child = child.map_err(|error| format!("cannot run re2c, which this peer needs: {error}"))?;
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed() > MAX_TIME {
            child.kill()?;
            child.wait()?;
            return Ok(false);
        }
        thread::sleep(Duration::from_millis(5));
    }
    let result = child.wait_with_output()?;
    let message = String::from_utf8_lossy(&result.stderr);
    if result.status.success() {
        Ok(fs::metadata(output)?.len() <= MAX_C_BYTES)
    } else if ["too many", "too large"].iter().any(|limit| message.contains(limit)) {
        Ok(false)
    } else {
        Err(format!("{command:?} failed: {message}").into())
    }
}

fn run(command: &mut Command) -> Result<(), Error> {
    let status = command.status().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}
