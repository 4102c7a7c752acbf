//! Turns `rules.toml` into a set of patterns and a list of their names.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=rules.toml");
    let text = fs::read_to_string("rules.toml").map_err(|error| format!("rules.toml: {error}"))?;
    let rules: BTreeMap<String, String> =
        toml::from_str(&text).map_err(|error| format!("rules.toml: {error}"))?;
    let (names, patterns): (Vec<_>, Vec<_>) = rules.into_iter().unzip();
    // `Debug` writes a string as a Rust literal. With `#`, each has a line of its own, which an error then shows.
    let code = format!(
        "const NAMES: &[&str] = &{names:#?};\n\
         static RULES: static_regex::RegexSet = static_regex::regex_set!{patterns:#?};\n"
    );
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("rules.rs"), code)?)
}
