//! The patterns, and the texts that they search.

use bench_workloads::{Error, Group, Random, Source};
use static_regex::{Regex, piece, regex};

pub struct Row {
    pub name: &'static str,
    pub regex: Regex,
    pub group: Group,
    /// Whether PCRE2 needs its Unicode mode for the same answers.
    pub unicode: bool,
    pub text: String,
}

const TEXT_BYTES: usize = 300_000;

piece!(OCTET = "(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]{1,2})");
piece!(V4 = concat!("(?<![0-9.])", OCTET!(), r"\.", OCTET!(), r"\.", OCTET!(), r"\.", OCTET!(), "(?![0-9])"));
piece!(HEX = "[0-9A-Fa-f]{1,4}");
piece!(TAIL = concat!("(?:", V4!(), "|", HEX!(), "(?::", HEX!(), ")?)"));
piece!(
    ADDRESS = concat!(
        "(?:",
        V4!(),
        "|(?:",
        HEX!(),
        ":){6}",
        TAIL!(),
        "|::(?:",
        HEX!(),
        ":){0,5}",
        TAIL!(),
        "|",
        HEX!(),
        "::(?:",
        HEX!(),
        ":){0,4}",
        TAIL!(),
        "|(?:",
        HEX!(),
        ":){2}:(?:",
        HEX!(),
        ":){0,3}",
        TAIL!(),
        "|(?:",
        HEX!(),
        ":){3}:(?:",
        HEX!(),
        ":){0,2}",
        TAIL!(),
        "|(?:",
        HEX!(),
        ":){4}:",
        TAIL!(),
        ")"
    )
);

pub fn rows() -> Result<Vec<Row>, Error> {
    let prose = Source::generator("english")?.text(TEXT_BYTES)?;
    let words =
        Vec::from_iter(prose.split(|char: char| !char.is_ascii_alphabetic()).filter(|word| !word.is_empty()));
    let lines = |line: &dyn Fn(&mut Random) -> String| {
        let (mut random, mut text) = (Random::fixed(), String::new());
        while text.len() < TEXT_BYTES {
            text += &(line(&mut random) + "\n");
        }
        text
    };
    let phrase = |random: &mut Random, most| {
        let count = random.between(1, most);
        Vec::from_iter((0..count).map(|_| words[random.between(0, words.len() - 1)])).join(" ")
    };
    let address = |random: &mut Random| [0; 4].map(|_| random.between(0, 260).to_string()).join(".");
    let passwords = lines(&|random| {
        let len = random.between(6, 18);
        (0..len)
            .map(|_| char::from(b"abcdefghijklmnopqrstuvwxyzABCDEFG0123!#"[random.between(0, 38)]))
            .collect()
    });
    let log = lines(&|random| {
        let [client, proxy, server] = [0; 3].map(|_| address(random));
        format!(
            "{} from {client} via {proxy} to {server} took {}ms",
            phrase(random, 4),
            random.between(1, 900)
        )
    });
    let html = lines(&|random| {
        format!("<p>{} <b>{}</b> {}</p>", phrase(random, 8), phrase(random, 6), phrase(random, 8))
    });
    let headers = lines(&|random| {
        format!("{}: {}", ["Title", "Author", "Note", "Date"][random.between(0, 3)], phrase(random, 9))
    });
    let csv = lines(&|random| {
        let field = |_| match random.between(0, 3) {
            0 => format!("\"{}, {}\"", phrase(random, 2), phrase(random, 2)),
            _ => phrase(random, 2),
        };
        [0; 10].map(field).join(",")
    });
    let row =
        |name, regex, group, unicode, text: &String| Row { name, regex, group, unicode, text: text.clone() };
    let tokens = regex!(
        r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+"
    );
    Ok(vec![
        row("tokenizer", tokens, Group::Scan, true, &prose),
        row("tokenizer-russian", tokens, Group::Scan, true, &Source::generator("russian")?.text(TEXT_BYTES)?),
        row(
            "password",
            regex!("^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[^A-Za-z0-9]).{8,}$"),
            Group::Validate,
            false,
            &passwords,
        ),
        row("address", regex!(V4!()), Group::Scan, false, &log),
        row(
            "long-log",
            regex!(concat!("from ", ADDRESS!(), " via ", ADDRESS!(), " to ", ADDRESS!(), " took [0-9]+ms")),
            Group::Validate,
            false,
            &log,
        ),
        row("tempered-dot", regex!("<b>(?:(?!</b>).)*"), Group::Scan, false, &html),
        row("tempered-dot-alone", regex!("(?:(?!</b>).)*"), Group::Scan, false, &html),
        row("after-title", regex!(r"(?<=Title:\s+)\w+"), Group::Scan, false, &headers),
        row("comma", regex!(r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#), Group::ScanEach, false, &csv),
        row("inside-tags", regex!("(?<=<b>).*?(?=</b>)"), Group::Scan, false, &html),
        row("between-tags", regex!("(?<=>)[^<]*(?=<)"), Group::Scan, false, &html),
        row("outside-tags", regex!("[a-z]+(?![^<]*>)"), Group::Scan, false, &html),
        row("no-stop-words", regex!(r"\b(?!the\b|and\b)[a-z]+\b"), Group::Scan, false, &prose),
        row("word-with-both", regex!(r"\b(?=\w*e)(?=\w*a)\w{6,}\b"), Group::Scan, false, &prose),
        row("line-with-both", regex!("(?m)^(?=.*the)(?=.*and).*$"), Group::Scan, false, &headers),
        row("line-without", regex!("^(?!.*Title).*$"), Group::Validate, false, &headers),
        row("fields", regex!("(?<=,|^)[^,]*"), Group::ScanEach, false, &csv),
        row(
            "cl100k",
            regex!(
                r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++\z|\s*[\r\n]|\s+(?!\S)|\s",
                possessive = true
            ),
            Group::Scan,
            true,
            &prose,
        ),
        row(
            "cl100k-plain",
            regex!(
                r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s+\z|\s*[\r\n]|\s+(?!\S)|\s"
            ),
            Group::Scan,
            true,
            &prose,
        ),
        row(
            "atomic-number",
            regex!(r"(?<![0-9.+-])(?>[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+))ms"),
            Group::Scan,
            false,
            &log,
        ),
        row("atomic-string", regex!(r#"(?>"(?>\\.|[^\\"]+)+"|"")"#), Group::ScanEach, false, &csv),
        row("overlapping", regex!("(?=([a-z]{2}e))"), Group::ExtractAll, false, &prose),
        row("group-behind", regex!("(?<=<(b|p)>)([a-z]+)"), Group::ExtractAll, false, &html),
        row(
            "shared-name",
            regex!(r"from (?<host>[0-9.]+)|to (?<host>[0-9.]+)"),
            Group::ExtractAll,
            false,
            &log,
        ),
        row("closing-tag", regex!(r"<(b|i|em|p)>[^<]*</\1>"), Group::Scan, false, &html),
        row("closing-quote", regex!(r#"(['"])(.*?)\1"#), Group::ExtractAll, false, &csv),
        row("doubled-letter", regex!(r"([a-z])\1"), Group::Scan, false, &prose),
    ])
}
