//! Scans files, or standard input, for credentials, and prints the file, line and rule of each.
//!
//! It searches bytes, so a file need not be UTF-8, and counts lines by their line feeds. The secret itself is
//! not printed. The exit code is 0 if all is clean, 1 if something was found, and 2 if a file is unreadable.
//!
//! ```text
//! cargo run --release --example secrets -- .env deploy/*.yml
//! git diff | cargo run --release --example secrets
//! ```

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use static_regex::bytes::{RegexSet, regex_set};

/// Keeps each name beside its pattern.
macro_rules! rules {
    ($($name:literal => $pattern:literal,)*) => {
        static NAMES: &[&str] = &[$($name),*];
        static RULES: RegexSet = regex_set![$($pattern),*];
    };
}

// Where two rules match at one place, the first is reported.
rules! {
    "aws-access-key" => r"(?-u)\b(?:AKIA|ASIA)[0-9A-Z]{16}\b",
    "github-token" => r"(?-u)\bgh[opsur]_[0-9A-Za-z]{36}\b",
    "slack-token" => r"(?-u)\bxox[abprs]-[0-9A-Za-z-]{10,}",
    "stripe-key" => r"(?-u)\b[rs]k_live_[0-9A-Za-z]{24,}",
    "json-web-token" => r"(?-u)\beyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]{8,}",
    "private-key" => r"-----BEGIN [A-Z ]{0,20}PRIVATE KEY",
    "password-in-url" => r"(?-u)://[^\s:/@]*:[^\s/@]{3,}@",
    "assigned-secret" => r#"(?i-u)(?:password|secret|api[_-]?key)["']?[ \t]*[=:][ \t]*["'][^\s"']{8,}["']"#,
}

/// Calls `report` with the line number and the rule of each finding.
fn scan(mut input: impl BufRead, mut report: impl FnMut(u64, &str)) -> io::Result<()> {
    let (mut line, mut number) = (Vec::new(), 0);
    while input.read_until(b'\n', &mut line)? > 0 {
        number += 1;
        // No secret in UTF-16 would match, and that would look like a clean file.
        if number == 1 && (line.starts_with(b"\xFF\xFE") || line.starts_with(b"\xFE\xFF")) {
            return Err(io::Error::other("the text is UTF-16; convert it to UTF-8 first"));
        }
        for (rule, _) in RULES.find_iter(&line) {
            report(number, NAMES[rule]);
        }
        line.clear();
    }
    Ok(())
}

/// Scans each of `paths`, where `-` is standard input, and gives the exit code.
fn scan_all(paths: &[PathBuf], mut out: impl Write, mut errors: impl Write) -> u8 {
    let mut code = 0;
    for path in paths {
        let name = path.display();
        let report = |line, rule: &str| {
            code = code.max(1);
            // If the reader has gone, the exit code still tells.
            _ = writeln!(out, "{name}:{line}: {rule}");
        };
        let scanned = if path.as_os_str() == "-" {
            scan(io::stdin().lock(), report)
        } else {
            File::open(path).and_then(|file| scan(BufReader::new(file), report))
        };
        if let Err(error) = scanned {
            _ = writeln!(errors, "secrets: {name}: {error}");
            code = 2;
        }
    }
    code
}

fn main() -> ExitCode {
    let mut paths = Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from));
    if paths.is_empty() {
        paths.push("-".into());
    }
    scan_all(&paths, io::stdout().lock(), io::stderr()).into()
}

#[test]
fn findings_have_their_line_and_rule() {
    let key = format!("AKIA{}", "X".repeat(16));
    let text = [
        b"\xEF\xBB\xBFclean\r\n\xFF\xFE ",
        key.as_bytes(),
        b" db://me:hunter2@host\r\n\nSecret = 'abcdefgh'",
    ];
    let mut found = Vec::new();
    scan(&text.concat()[..], |line, rule| found.push(format!("{line} {rule}"))).unwrap();
    assert_eq!(found, ["2 aws-access-key", "2 password-in-url", "4 assigned-secret"]);
    assert!(scan(&b"\xFF\xFEa\0"[..], |_, _| {}).is_err());
}

#[test]
fn an_unreadable_file_does_not_stop_the_run() {
    let (mut out, mut errors) = (Vec::new(), Vec::new());
    let code = scan_all(&["no/such/file".into(), "examples/secrets.rs".into()], &mut out, &mut errors);
    assert_eq!(code, 2);
    assert!(errors.starts_with(b"secrets: no/such/file: "));
    assert!(out.starts_with(b"examples/secrets.rs:"));
}
