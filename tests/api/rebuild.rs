//! What only a crate of its own shows: Cargo notices an edited file and shows a warning, and the errors without `alloc`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn package(name: &str, source: &str) -> io::Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(folder.join("src"))?;
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nstatic-regex = {{ path = '{ROOT}', default-features = false }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    // Our own versions are already downloaded.
    fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock"))?;
    fs::write(folder.join("src/lib.rs"), source)?;
    Ok(folder)
}

/// What `cargo check` has to say.
fn check(folder: &Path) -> io::Result<String> {
    cargo("check", folder)
}

fn cargo(command: &str, folder: &Path) -> io::Result<String> {
    let output = Command::new(env!("CARGO"))
        .args([command, "--offline", "--quiet", "--target-dir", "../hygiene/target"])
        .current_dir(folder)
        .output()?;
    Ok(String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn editing_a_file_rebuilds_the_crate() -> io::Result<()> {
    let source = r#"
        use static_regex::*;
        pub static SET: RegexSet = regex_set![include_lines!("set")];
        pub static ONE: Regex = regex!(include_str!("one"));
        assert_subset!(include_str!("assertion"), "a");
        piece!(PIECE = include_str!("piece"));
        #[derive(FromRegex)] #[regex(concat!(PIECE!(), include_str!("derive")))] pub struct Derived;
    "#;
    let folder = package("edited", source)?;
    let files = ["set", "one", "assertion", "piece", "derive"];
    let write = |file, text| fs::write(folder.join("src").join(file), text);
    for file in files {
        files.into_iter().try_for_each(|file| write(file, "a"))?;
        assert_eq!(check(&folder)?, "");
        write(file, "a\n)")?;
        let errors = check(&folder)?;
        assert!(errors.contains(&format!("{file}:2: ")), "{errors}");
    }
    Ok(())
}

#[test]
fn a_crate_with_warnings_builds_and_shows_each_once() -> io::Result<()> {
    let source = r#"
        use static_regex::*;
        pub static ONE: Regex = regex!("a++");
        pub static SET: bytes::RegexSet = bytes::regex_set!["a", "b(?R)"];
        assert_subset!("a", "a?+");
        #[derive(FromRegex)] #[regex("a*+")] pub struct Derived;
        #[derive(Lexer)] pub enum Token { #[regex("<.*?>")] Tag }
        #[allow(deprecated)] pub static ALLOWED: Regex = regex!("a++");
    "#;
    let folder = package("warned", source)?;
    for command in ["check", "build"] {
        let said = cargo(command, &folder)?;
        let count = |start| said.lines().filter(|line| line.starts_with(start)).count();
        assert_eq!((count("warning: "), count("error")), (5, 0), "{said}");
        assert!((3..=7).all(|line| said.contains(&format!("lib.rs:{line}:"))), "{said}");
    }
    Ok(())
}

#[test]
fn a_capacity_that_is_too_small_says_why() -> io::Result<()> {
    let source = format!(
        "use static_regex::*;
        pub static GROUPS: Regex = regex!({:?});
        pub static LONG: Regex = regex!(\"a[ab]{{1500}}\");
        pub static SET: RegexSet = regex_set!({:?});",
        "(a)".repeat(16),
        ["a"; 257]
    );
    let errors = check(&package("too-small", &source)?)?;
    for why in ["16, because it has 16 groups", "because it is so long", "5, because it has 257 patterns"] {
        assert!(errors.contains(why) && !errors.contains("Takes<"), "{errors}");
    }
    Ok(())
}
