//! The macro builds its tables on the host. This runs them on the target, next to an oracle that is
//! built there, so a table that depends on the host's byte order or word size gives a wrong answer.

mod oracle;

use oracle::{Groups, Oracle};
use static_regex::{Regex, regex, regex_set};

/// Each pattern with each way of compiling it.
macro_rules! variants {
    ($($pattern:literal),* $(,)?) => {
        [$([
            regex!($pattern),
            regex!($pattern, optimize = size),
            regex!($pattern, engine = dfa),
            regex!($pattern, engine = glushkov),
            regex!($pattern, engine = reachable),
            regex!($pattern, engine = thompson),
        ]),*]
    };
}

static PATTERNS: &[[Regex; 6]] = &variants![
    "(AT|GA)((AG|AAA)*)",
    "GATTACA",
    "A[ACGT]{7}G",
    "^([ACGT]{70,75})",
    "GATT|TACA|info|warn|error|Привет",
    r"(\w+)@(\w+)\.(\w+)",
    r"(?i)\bпривет\b|straße",
    r"\p{Han}+|[\u{1F600}-\u{1F64F}]",
    r"(?m)^([0-9]{4})-([0-9]{2})(?:-([0-9]{2}))?$",
    r"^([0-9a-f]{8})-([0-9a-f]{4})$",
    r"(.*?)=(.*);",
    r"(A|AT)(T*)|",
];

/// More states than a byte can number, and a DFA past any budget.
static LARGE: &[Regex] = &[
    regex!("A[ACGT]{9}G", engine = dfa),
    regex!("([ACGT]*)A([ACGT]{40})G"),
    regex!("A[ACGT]{70}G", engine = glushkov),
    regex!("A[ACGT]{70}G", engine = thompson),
];

const TEXTS: [&str; 7] = [
    "",
    "AAAGATAAGATAGAAAAGATTACAGGCTATCGGATCCATGAAGAGAAATTGACCGTAGCTAGGATTACAGTCAGTTAGGCATGGAGCGTGGTAGG",
    "warn: ПРИВЕТ, приветик и Привет! зоя@почта.рф, bob@example.org; STRAẞE",
    "谢谢 😀 再见𠀀 info",
    "2026-12\n2026-12-21\n26-1\n",
    "0123abcd-ef45",
    "key=значение;x=;",
];

fn main() {
    let mut checks = 0;
    let rows = PATTERNS.iter().map(|row| &row[..]).chain(LARGE.chunks(1));
    for variants in rows {
        let oracle = Oracle::new(variants[0].as_str());
        assert!(TEXTS.iter().any(|text| !oracle.ends(text).is_empty()), "{} matches no text", variants[0]);
        for text in TEXTS {
            let (matches, ends) = (oracle.matches(text), oracle.ends(text));
            for (number, re) in variants.iter().enumerate() {
                let case = format!("variant {number} of {re} on {text:?}");
                check_searches(re, text, &matches, &case);
                check_ends(re, text, &ends, &case);
                checks += 1;
            }
        }
    }
    check_set();
    let order = if cfg!(target_endian = "big") { "big" } else { "little" };
    println!("{checks} cases agree on a {}-bit {order}-endian target", usize::BITS);
}

fn check_searches(re: &Regex, text: &str, matches: &[Groups], case: &str) {
    assert_eq!(re.is_match(text), !matches.is_empty(), "{case}");
    assert_eq!(re.const_is_match(text), !matches.is_empty(), "{case}");
    let spans: Vec<_> = re.find_iter(text).map(|found| Some(found.range())).collect();
    assert_eq!(spans, Vec::from_iter(matches.iter().map(|groups| groups[0].clone())), "{case}");
    let captures: Vec<Groups> = re
        .captures_iter(text)
        .map(|groups| groups.iter().map(|group| Some(group?.range())).collect())
        .collect();
    assert_eq!(captures, matches, "{case}");
}

fn check_ends(re: &Regex, text: &str, ends: &[usize], case: &str) {
    assert_eq!(Vec::from_iter(re.match_ends(text)), ends, "{case}");
    for chunk_len in [1, 5, 80] {
        let mut stream = re.stream();
        let mut streamed = Vec::new();
        for chunk in text.as_bytes().chunks(chunk_len) {
            streamed.extend(stream.feed(chunk).map(|end| end as usize));
        }
        streamed.extend(stream.finish().map(|end| end as usize));
        assert_eq!(streamed, ends, "{case}, in chunks of {chunk_len}");
    }
}

fn check_set() {
    let set = regex_set!["GATTACA", r"\w+@\w+", r"\p{Han}", "^[0-9]{4}", "A[ACGT]{70}G"];
    let oracles: Vec<_> = set.patterns().iter().map(|pattern| Oracle::new(pattern)).collect();
    for text in TEXTS {
        let expected = (0..oracles.len()).filter(|&i| !oracles[i].matches(text).is_empty());
        assert_eq!(Vec::from_iter(set.matches(text).iter()), Vec::from_iter(expected), "set on {text:?}");
    }
}
