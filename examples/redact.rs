//! Copies standard input to standard output with secrets blanked out, in bounded memory however long the
//! input or its lines.
//!
//! It knows private keys of several lines, values of keys like `password` and `SECRET_KEY`, authorization
//! headers, passwords in URLs and AWS key IDs. Add the forms that your own logs have.
//!
//! It works on bytes, so a log that is not quite UTF-8 is otherwise left as it was.
//!
//! ```text
//! echo 'login password=hunter2' | cargo run --example redact
//! ```

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use static_regex::bytes::{Event, Regex, Stream, regex};
use static_regex::piece;

piece!(BEGIN = r"-----BEGIN[A-Z0-9\ ]{0,32}PRIVATE\ KEY(?:\ BLOCK)?-----");
piece!(END = r"-----END[A-Z0-9\ ]{0,32}PRIVATE\ KEY(?:\ BLOCK)?-----");
// A key that is cut short is still a secret.
piece!(PRIVATE_KEY = concat!(BEGIN!(), "(?s:.*?)(?:", END!(), r"|\z)"));

/// Each alternative puts the text to keep in a group. A group that takes no part expands to nothing.
/// Only a private key goes past the end of a line.
static SECRET: Regex = regex!(concat!(
    "(?x-u)",
    PRIVATE_KEY!(),
    r#"
    | (?<key> (?i: password | passwd | secret | token | api[_-]?key ) [\w-]* ["']? [\ \t]* (?: => | [=:] ) [\ \t]* )
          (?: ["']? "#,
    PRIVATE_KEY!(),
    r#" ["']? | "(?: [^"\\\n] | \\. )*" | '[^'\n]*' | [^\s&]+ )
    | (?<scheme> (?i: authorization ["']? : [\ \t]* ["']? (?: basic | bearer ) ) \ + ) [^\s"']+
    | (?<user> :// [^\s:/@]* : ) [^\s/]+ (?<at> @ )
    | \b AKIA [0-9A-Z]{16} \b
    | (?m:^) (?<utf16> \xFF\xFE | \xFE\xFF )
    "#
));

const BLANKED: &[u8] = b"${key}${scheme}${user}[redacted]${at}";

/// Holds the longest ordinary secret. A longer one is blanked out with the rest of its last line.
const BUFFER_BYTES: usize = 16 << 10;

/// After an overflow the search starts afresh, and would take the rest of a secret for a gap. So all is
/// dropped up to the end of a line that lies outside any private key.
struct Blackout {
    /// The searches for the first and the last line of a key, each with the end of its latest match.
    markers: [(Stream, u64); 2],
}

impl Blackout {
    fn new() -> Self {
        Self { markers: [(regex!(BEGIN!()).stream(), 0), (regex!(END!()).stream(), 0)] }
    }

    /// Drops `bytes`, and tells whether they end outside a key.
    fn swallow(&mut self, bytes: &[u8]) -> bool {
        for (stream, latest) in &mut self.markers {
            *latest = stream.feed(bytes).last().unwrap_or(*latest);
        }
        self.markers[0].1 <= self.markers[1].1
    }

    /// What is left of a gap if the blackout ends in it.
    fn rest_of<'a>(&mut self, gap: &'a [u8]) -> Option<&'a [u8]> {
        let mut end = 0;
        for line in gap.split_inclusive(|&byte| byte == b'\n') {
            end += line.len();
            if self.swallow(line) && line.ends_with(b"\n") {
                return Some(&gap[end - 1..]);
            }
        }
        None
    }
}

#[derive(Default)]
struct Redactor {
    /// What the current chunk has come to.
    output: Vec<u8>,
    blackout: Option<Blackout>,
    saw_utf16: bool,
}

impl Redactor {
    fn take(&mut self, event: Event<'_>) {
        match (event, &mut self.blackout) {
            (Event::Gap(gap), None) => self.output.extend(gap),
            (Event::Gap(gap), Some(blackout)) => {
                if let Some(rest) = blackout.rest_of(gap) {
                    self.output.extend(rest);
                    self.blackout = None;
                }
            }
            (Event::Match(found), None) => {
                let captures = found.captures();
                self.saw_utf16 |= captures.name("utf16").is_some();
                captures.expand(BLANKED, &mut self.output);
            }
            (Event::Match(found), Some(blackout)) => _ = blackout.swallow(found.as_bytes()),
            (Event::Overflow(bytes), Some(blackout)) => _ = blackout.swallow(bytes),
            (Event::Overflow(bytes), None) => {
                self.output.extend(b"[redacted]");
                self.blackout.insert(Blackout::new()).swallow(bytes);
            }
            _ => {}
        }
    }
}

fn redact(mut input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let (mut buffer, mut redactor) = ([0; BUFFER_BYTES], Redactor::default());
    let mut secrets = SECRET.match_stream(&mut buffer);
    loop {
        let chunk = input.fill_buf()?;
        let len = chunk.len();
        match chunk {
            [] => secrets.finish(|event| redactor.take(event)),
            _ => secrets.feed(chunk, |event| redactor.take(event)),
        }
        // No secret in UTF-16 would match, and passing it on would look like success.
        if redactor.saw_utf16 {
            return Err(io::Error::other("the input is UTF-16; convert it to UTF-8 first"));
        }
        output.write_all(&redactor.output)?;
        output.flush()?;
        if len == 0 {
            return Ok(());
        }
        redactor.output.clear();
        input.consume(len);
    }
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

#[test]
fn a_secret_goes_whole_however_long_and_however_cut() {
    let key = |lines| {
        let body = "c2VjcmV0c2VjcmV0c2VjcmV0\n".repeat(lines);
        format!("-----BEGIN RSA PRIVATE KEY-----\n{body}-----END RSA PRIVATE KEY-----")
    };
    let cases = [
        (format!("a\n{}\nb\n", key(3)), "a\n[redacted]\nb\n"),
        (format!("SECRET=\"{}\"\nb\n", key(3)), "SECRET=[redacted]\nb\n"),
        (format!("a\n{}\nb token=c\n", key(3000)), "a\n[redacted]\nb token=[redacted]\n"),
        (format!("a token={} c\nb\n", "x".repeat(70_000)), "a [redacted]\nb\n"),
        (format!("a\n{}", &key(3)[..60]), "a\n[redacted]"),
    ];
    for (input, expected) in cases {
        for chunk in [1, 7, 8192] {
            let mut output = Vec::new();
            redact(io::BufReader::with_capacity(chunk, input.as_bytes()), &mut output).unwrap();
            assert_eq!(String::from_utf8_lossy(&output), expected);
        }
    }
}
