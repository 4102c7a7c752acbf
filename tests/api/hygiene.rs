//! The expansions compile in a strict crate that has renamed the dependency.

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const EDITIONS: [&str; 2] = ["2021", "2024"];

#[test]
fn a_strict_no_std_crate_passes_clippy_in_each_edition() -> std::io::Result<()> {
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hygiene");
    for edition in EDITIONS {
        let manifest = format!(
            "[package]\nname = 'strict-{edition}'\nedition = '{edition}'\n\
             [lib]\npath = '{ROOT}/tests/api/programs/strict.rs'\n\
             [dependencies]\nrenamed.workspace = true\n"
        );
        fs::create_dir_all(workspace.join(edition))?;
        fs::write(workspace.join(edition).join("Cargo.toml"), manifest)?;
    }
    let manifest = format!(
        "[workspace]\nmembers = {EDITIONS:?}\nresolver = '3'\n\
         [workspace.dependencies]\n\
         renamed = {{ package = 'static-regex', path = '{ROOT}', default-features = false }}\n"
    );
    fs::write(workspace.join("Cargo.toml"), manifest)?;
    // Our own versions are already downloaded.
    fs::copy(Path::new(ROOT).join("Cargo.lock"), workspace.join("Cargo.lock"))?;

    let output = Command::new(env!("CARGO"))
        .args(["clippy", "--offline", "--quiet", "--target-dir", "target"])
        .current_dir(&workspace)
        .output()?;
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}
