//! Parses a web server's access log into typed records, and sums it up by status.
//!
//! ```text
//! cargo run --example access_log                # a built-in sample
//! cargo run --example access_log -- access.log  # Common or Combined Log Format
//! ```

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::net::IpAddr;
use std::process::ExitCode;

use static_regex::FromRegex;

/// One line of the log. The compiler checks every field against the groups of the pattern.
#[derive(FromRegex, Debug, PartialEq)]
#[regex(concat!(
    r"(?<client>[^ ]+) [^ ]+ [^ ]+ \[(?<time>[^\]]+)\] ",
    r#""(?<method>[A-Z]+) (?<path>[^ ]+) HTTP/[0-9.]+" "#,
    r"(?<status>[0-9]{3}) (?:-|(?<size>[0-9]+))(?: .*)?",
))]
struct Request<'h> {
    client: IpAddr,
    time: &'h str,
    method: &'h str,
    path: &'h str,
    status: u16,
    /// The log has `-` for a response without a body.
    size: Option<u64>,
}

const SAMPLE: &str = r#"192.0.2.7 - - [05/Mar/2026:08:24:16 +0000] "GET / HTTP/1.1" 200 5120 "-" "curl/8.5"
2001:db8::1 - ada [05/Mar/2026:08:24:19 +0000] "GET /logo.png HTTP/2.0" 304 -
192.0.2.9 - - [05/Mar/2026:08:25:02 +0000] "POST /orders HTTP/1.1" 500 87
192.0.2.999 - - [05/Mar/2026:08:25:40 +0000] "GET / HTTP/1.1" 200 5120
192.0.2.7 - - [05/Mar/2026:08:26:11 +0000] "GET /about HTTP/1.1" 200 2048
"#;

#[derive(Default, Debug, PartialEq)]
struct Total {
    requests: u64,
    bytes: u64,
}

#[derive(Default)]
struct Summary {
    by_status: BTreeMap<u16, Total>,
    last_failure: Option<String>,
}

impl Summary {
    fn add(&mut self, request: &Request<'_>) {
        let Request { client, time, method, path, status, size } = request;
        let total = self.by_status.entry(*status).or_default();
        total.requests += 1;
        total.bytes = total.bytes.saturating_add(size.unwrap_or(0));
        if *status >= 500 {
            self.last_failure = Some(format!("{method} {path} from {client} at {time}"));
        }
    }
}

fn summarize(log: impl BufRead) -> io::Result<Summary> {
    let mut summary = Summary::default();
    for (index, line) in log.split(b'\n').enumerate() {
        let line = line?;
        let line = String::from_utf8_lossy(&line);
        let line = line.trim_start_matches('\u{FEFF}').trim();
        match Request::parse(line) {
            Ok(request) => summary.add(&request),
            Err(_) if line.is_empty() => {}
            Err(error) => eprintln!("skipped line {}: {error}", index + 1),
        }
    }
    if summary.by_status.is_empty() {
        return Err(io::Error::other("no line is in the Common Log Format"));
    }
    Ok(summary)
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let summary = match &path {
        Some(path) => File::open(path).map(BufReader::new).and_then(summarize),
        None => summarize(SAMPLE.as_bytes()),
    };
    let summary = match summary {
        Ok(summary) => summary,
        Err(error) => {
            eprintln!("access_log: cannot read {}: {error}", path.unwrap_or_default().display());
            return ExitCode::FAILURE;
        }
    };
    println!("status  requests         bytes");
    for (status, Total { requests, bytes }) in &summary.by_status {
        println!("{status:>6}  {requests:>8}  {bytes:>12}");
    }
    if let Some(failure) = summary.last_failure {
        println!("last server error: {failure}");
    }
    ExitCode::SUCCESS
}

#[test]
fn the_sample_adds_up_without_its_bad_address() {
    let summary = summarize(SAMPLE.as_bytes()).unwrap();
    assert_eq!(summary.by_status[&200], Total { requests: 2, bytes: 7168 });
    assert_eq!(summary.by_status[&304], Total { requests: 1, bytes: 0 });
    assert!(summary.last_failure.unwrap().starts_with("POST /orders from 192.0.2.9"));
}
