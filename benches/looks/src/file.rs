//! Writes and runs the program that times a file's patterns with look-around against PCRE2.

use bench_harness::benches_folder;
use bench_programs::{Build, Profile, Project};
use bench_workloads::{Error, Everyday};

const MAIN: &str = include_str!("../templates/file.rs");

/// Prints the report on the `look_around` list of `source`.
pub fn report(source: &Everyday) -> Result<(), Error> {
    let folder = benches_folder();
    let path = |name| format!("bench-{name}.path = {:?}\n", folder.join(name));
    let dependencies = format!(
        "{}bench-peers = {{ path = {:?}, features = [\"pcre2\"] }}\nstatic-regex.path = {:?}\n",
        String::from_iter(["harness", "workloads"].map(path)),
        folder.join("peers"),
        folder.join("..")
    );
    let project = Project::with("looks", &dependencies)?;
    let rows = source.look_around()?.into_iter().map(|pattern| format!("row!({pattern:?}),\n"));
    project.write("main.rs", MAIN)?;
    project.write("rows.rs", &format!("&[\n{}]\n", String::from_iter(rows)))?;
    // In ASCII, no match ends inside a character. With no line break at the end, `$` means the same to both engines.
    let text = source.text(Everyday::TEXT_BYTES)?.replace(|character: char| !character.is_ascii(), "?");
    project.write("input.txt", text.trim_end())?;
    project.build(Build::Host(Profile::RELEASE))?;
    print!("{}", project.run(Profile::RELEASE)?);
    Ok(())
}
