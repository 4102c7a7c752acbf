//! Copies standard input to standard output with secrets blanked out.
//!
//! It knows values of keys like `password` and `SECRET_KEY`, authorization headers, passwords in
//! URLs and AWS key IDs. Add the forms that your own logs have.
//!
//! It works on bytes, so a log that is not quite UTF-8 is otherwise left as it was.
//!
//! ```text
//! echo 'login password=hunter2' | cargo run --example redact
//! ```

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use static_regex::bytes::{Regex, regex};

/// Each alternative puts the text to keep in a group. A group that takes no part expands to nothing.
static SECRET: Regex = regex!(
    r#"(?x-u)
      (?<key> (?i: password | passwd | secret | token | api[_-]?key ) [\w-]* ["']? [\ \t]* (?: => | [=:] ) [\ \t]* )
          (?: "(?: [^"\\] | \\. )*" | '[^']*' | [^\s&]+ )
    | (?<scheme> (?i: authorization ["']? : [\ \t]* ["']? (?: basic | bearer ) ) \ + ) [^\s"']+
    | (?<user> :// [^\s:/@]* : ) [^\s/]+ (?<at> @ )
    | \b AKIA [0-9A-Z]{16} \b
    "#
);

const BLANKED: &[u8] = b"${key}${scheme}${user}[redacted]${at}";

fn redact(mut input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let mut line = Vec::new();
    while input.read_until(b'\n', &mut line)? > 0 {
        // No secret in UTF-16 would match, and passing it on would look like success.
        if line.starts_with(b"\xFF\xFE") || line.starts_with(b"\xFE\xFF") {
            return Err(io::Error::other("the input is UTF-16; convert it to UTF-8 first"));
        }
        SECRET.replace_all_into(&line, BLANKED, |piece| output.write_all(piece))?;
        line.clear();
    }
    output.flush()
}

fn main() -> ExitCode {
    match redact(io::stdin().lock(), io::stdout().lock()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("redact: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[test]
fn secrets_go_and_the_rest_stays() {
    let cases: [(&[u8], &[u8]); 9] = [
        (b"AWS_SECRET_ACCESS_KEY=abcd", b"AWS_SECRET_ACCESS_KEY=[redacted]"),
        (br#"{"Authorization": "Bearer abc"}"#, br#"{"Authorization": "Bearer [redacted]"}"#),
        (b"redis://:pw@host", b"redis://:[redacted]@host"),
        (br#"password => "x""#, b"password => [redacted]"),
        (b"\xFF Password=hunter2 ok\r\n", b"\xFF Password=[redacted] ok\r\n"),
        (br#"{"api_key": "a \" b", "n": 1}"#, br#"{"api_key": [redacted], "n": 1}"#),
        (b"Authorization: Bearer a.b.c\n", b"Authorization: Bearer [redacted]\n"),
        (b"db://ada:p@ss@host/x", b"db://ada:[redacted]@host/x"),
        (b"the password is safe\n", b"the password is safe\n"),
    ];
    for (input, expected) in cases {
        let mut output = Vec::new();
        redact(input, &mut output).unwrap();
        assert_eq!(output.escape_ascii().to_string(), expected.escape_ascii().to_string());
    }
}
