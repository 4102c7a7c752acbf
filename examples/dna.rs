//! Searches DNA for `(AT|GA)((AG|AAA)*)`.
//!
//! ```text
//! cargo run --release -p demo               # a worked example, then a generated megabase
//! cargo run --release -p demo -- genome.fa  # a FASTA file or a plain sequence
//! ```

use std::borrow::Cow;
use std::ffi::OsString;
use std::hint::black_box;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use static_regex::bytes::{Regex, regex};

static MOTIF: Regex = regex!("(AT|GA)((AG|AAA)*)");

const USAGE: &str = "usage: dna [FILE]\n\
    Searches a FASTA file or a plain sequence, or without FILE a generated megabase.";

/// The bases of one record, in upper case. No match reaches from one record into the next.
type Sequence = Vec<u8>;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let out = &mut io::stdout().lock();
    let written = match &arguments[..] {
        [] => show_worked_example(out).and_then(|()| report(out, &[generate(1_000_000)])),
        [flag] if flag == "-h" || flag == "--help" => writeln!(out, "{USAGE}"),
        [path] => match read(path.as_ref()) {
            Ok(sequences) => report(out, &sequences),
            Err(cause) => {
                eprintln!("dna: cannot read {}: {cause}", path.display());
                return ExitCode::FAILURE;
            }
        },
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("dna: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn show_worked_example(out: &mut impl Write) -> io::Result<()> {
    let text = "AAAGATAAGATAGAAAA";
    let ends: Vec<_> = MOTIF.match_ends(text.as_bytes()).collect();
    let matches: Vec<_> = MOTIF.find_iter(text.as_bytes()).map(|m| m.range()).collect();
    writeln!(out, "pattern     {MOTIF}")?;
    writeln!(out, "text        {text}")?;
    writeln!(out, "match_ends  {ends:?}")?;
    writeln!(out, "find_iter   {matches:?}\n")
}

fn report(out: &mut impl Write, sequences: &[Sequence]) -> io::Result<()> {
    let bases: usize = sequences.iter().map(Vec::len).sum();
    writeln!(out, "searching   {bases} bases in {} sequence(s)", sequences.len())?;

    let (ends, time) = measure(sequences, |sequence| MOTIF.match_ends(sequence).count());
    let speed = |time: Duration| bases as f64 / 1e6 / time.as_secs_f64().max(1e-9);
    writeln!(out, "match_ends  {ends} ends, {:.0} MB/s", speed(time))?;

    let (matches, time) = measure(sequences, |sequence| MOTIF.find_iter(sequence).count());
    writeln!(out, "find_iter   {matches} matches, {:.0} MB/s", speed(time))
}

/// The total that `count` gives, and the best time of a few runs, since the first fills the caches.
fn measure(sequences: &[Sequence], count: impl Fn(&[u8]) -> usize) -> (usize, Duration) {
    let run = || {
        let start = Instant::now();
        let total = black_box(black_box(sequences).iter().map(|bases| count(bases)).sum());
        (total, start.elapsed())
    };
    run().min(run()).min(run())
}

/// The same pseudo-random bases on every run, from a xorshift generator.
fn generate(len: usize) -> Sequence {
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let next = || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        b"ACGT"[(state >> 62) as usize]
    };
    std::iter::repeat_with(next).take(len).collect()
}

fn read(path: &Path) -> Result<Vec<Sequence>, String> {
    let file = std::fs::read(path).map_err(|error| error.to_string())?;
    parse(&decode(&file)?)
}

/// The file as UTF-8 where it can be. Only a header may hold anything else, so nothing is lost.
fn decode(file: &[u8]) -> Result<Cow<'_, str>, String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, []) = bytes.as_chunks() else {
            return Err("it ends in the middle of a UTF-16 character".to_owned());
        };
        let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
        Ok(String::from_utf16_lossy(&units).into())
    };
    match file {
        [0x1F, 0x8B, ..] => Err("it is compressed; unpack it with gunzip first".to_owned()),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("it is UTF-32; save it as UTF-8".to_owned()),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(file, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(file, u16::from_be_bytes),
        _ => Ok(String::from_utf8_lossy(file)),
    }
}

/// Reads FASTA. A plain sequence is a single record without a header.
fn parse(text: &str) -> Result<Vec<Sequence>, String> {
    // Files that were joined with `cat` have byte-order marks in the middle too.
    let is_blank = |c: char| c.is_whitespace() || c == '\u{FEFF}';
    let mut sequences = Vec::new();
    let mut current = Sequence::new();
    for (index, line) in static_regex::regex!("\r\n?|\n").split(text).enumerate() {
        let line = line.trim_start_matches(is_blank);
        if line.starts_with('>') {
            sequences.push(std::mem::take(&mut current));
        } else if !line.starts_with(';') {
            for c in line.chars().filter(|&c| !is_blank(c)) {
                let not_a_base = || format!("line {} has {c:?}, which is no nucleotide code", index + 1);
                current.push(base(c).ok_or_else(not_a_base)?);
            }
        }
    }
    sequences.push(current);
    sequences.retain(|sequence| !sequence.is_empty());
    if sequences.is_empty() {
        return Err("it holds no sequence".to_owned());
    }
    Ok(sequences)
}

/// An IUPAC nucleotide code, a masked base or a gap, in upper case.
fn base(c: char) -> Option<u8> {
    let code = u8::try_from(c).ok()?.to_ascii_uppercase();
    b"ACGTNURYSWKMBDHVX-.*".contains(&code).then_some(code)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn load(file: &[u8]) -> Result<Vec<Sequence>, String> {
        parse(&decode(file)?)
    }

    #[test]
    fn the_form_of_a_file_does_not_change_its_sequence() {
        let utf16: Vec<u8> = "\u{FEFF}>é\r\nGAT\r\nTACA".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let files: [&[u8]; 6] = [
            b"GATTACA",
            b">one\nGAT\nTACA\n",
            b"\xEF\xBB\xBF>one\r\ngat\r\n\r\nTaca \r\n",
            b"; note\r>caf\xE9\rGA TT\rACA",
            b"\xEF\xBB\xBFgattaca\n",
            &utf16,
        ];
        for file in files {
            assert_eq!(load(file).unwrap(), [b"GATTACA"], "{}", file.escape_ascii());
        }
    }

    #[test]
    fn records_stay_apart() {
        assert_eq!(load(b">one\nCA\n>two\nTC\n").unwrap(), [b"CA", b"TC"]);
    }

    #[test]
    fn other_files_are_refused_with_the_cause() {
        assert!(load(b">one\r\nAC\r\nA?").unwrap_err().contains("line 3 has '?'"));
        assert!(load(b">one\n").unwrap_err().contains("no sequence"));
        assert!(load(b"\x1F\x8B\x08").unwrap_err().contains("gunzip"));
    }

    #[test]
    fn the_worked_example_shows_its_published_values() {
        let mut out = Vec::new();
        show_worked_example(&mut out).unwrap();
        let out = String::from_utf8(out).unwrap();
        assert!(out.contains("[5, 6, 10, 11, 13, 14, 16, 17]"), "{out}");
        assert!(out.contains("[3..5, 8..10, 12..17]"), "{out}");
    }
}
