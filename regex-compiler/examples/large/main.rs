//! Times the compiler on generated patterns that are large in one way each.
//!
//! `cargo run -p static-regex-compiler --example large [SHAPE[=COUNT]]…`
//!
//! Leave out `--release`, since Cargo builds a macro unoptimised. Each shape runs in a process of its own, so that
//! the peak of memory is its own. The figures come from `/proc`, and are missing on other systems than Linux.

mod shapes;
#[cfg(test)]
mod tests;

use std::process::Command;
use std::{env, fs, io};

use shapes::SHAPES;

fn cpu_seconds() -> Option<f64> {
    let nanoseconds: f64 =
        fs::read_to_string("/proc/self/schedstat").ok()?.split(' ').next()?.parse().ok()?;
    Some(nanoseconds / 1e9)
}

fn peak_mebibytes() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: usize = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes >> 10)
}

/// Prints a row of a Markdown table.
fn measure(argument: &str) -> io::Result<()> {
    let (name, count) = argument.split_once('=').unwrap_or((argument, ""));
    let shape = SHAPES.iter().find(|shape| shape.0 == name);
    let &(_, usual, make) = shape.ok_or_else(|| io::Error::other(format!("no shape is named {name}")))?;
    let count = if count.is_empty() { usual } else { count.parse().map_err(io::Error::other)? };
    let outcome = make(count).compile().map_or_else(|error| error.to_string(), |()| "builds".to_owned());
    let seconds = cpu_seconds().map_or(String::new(), |seconds| format!("{seconds:.1} s"));
    let memory = peak_mebibytes().map_or(String::new(), |peak| format!("{peak} MiB"));
    println!("| {name} | {count} | {seconds} | {memory} | {} |", outcome.lines().next().unwrap_or_default());
    Ok(())
}

fn main() -> io::Result<()> {
    let mut arguments = Vec::from_iter(env::args().skip(1));
    if let [only] = &arguments[..] {
        return measure(only);
    }
    if arguments.is_empty() {
        arguments.extend(SHAPES.iter().map(|shape| shape.0.to_owned()));
    }
    for argument in arguments {
        let status = Command::new(env::current_exe()?).arg(&argument).status()?;
        if !status.success() {
            println!("| {argument} | | | | {status} |");
        }
    }
    Ok(())
}
