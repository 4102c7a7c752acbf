//! The suite of sets: each kind of member at each size, on lines of which some match.

use crate::{Error, Group, Random, Source, Workload, long_words};

const SIZES: [usize; 4] = [10, 100, 1000, 10_000];
/// The sets that are also timed as `set-scan`. Their members have no anchors, so they match in a whole text.
const SCANNED: [(&str, usize); 3] = [("infixes", 10), ("infixes", 1000), ("secrets", 100)];
/// A text is drawn from this many different lines.
const LINES: usize = 10_000;
/// One line in so many is written for a member. The others have the same form and other names.
const LINES_PER_MATCH: usize = 8;
/// Enough for the largest set, with as many left that no member has.
const NAMES: usize = 20_000;

const ALPHANUMERIC: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const SECTIONS: &str = "api|admin|users|orders|files|search|teams|billing|static|reports";

/// A member of a set, and a line that it matches.
struct Member {
    pattern: String,
    line: String,
}

/// Writes a member around a name. What it draws from `form` decides the pattern, and `filler` the rest of
/// the line.
type Kind = fn(name: &str, form: &mut Random, filler: &mut Filler<'_>) -> Member;

const KINDS: [(&str, Kind); 5] =
    [("domains", domain), ("infixes", infix), ("routes", route), ("agents", agent), ("secrets", secret)];

/// The parts of a line that no member asks for.
struct Filler<'a> {
    random: Random,
    words: &'a [String],
}

impl Filler<'_> {
    fn words(&mut self, least: usize, most: usize, after_each: &str) -> String {
        let count = self.random.between(least, most);
        (0..count).flat_map(|_| [self.random.choose(self.words), after_each]).collect()
    }
}

pub fn workloads() -> Result<Vec<Workload>, Error> {
    // Of about one length, so that few names are part of another.
    let names = long_words(5 * NAMES)
        .into_iter()
        .filter(|word| (7..=10).contains(&word.len()) && !word.contains('\''));
    let mut names = Vec::from_iter(names);
    Random::fixed().shuffle(&mut names);
    names.truncate(NAMES);
    let mut workloads = Vec::new();
    for (label, kind) in KINDS {
        for size in SIZES {
            let set = workload(label, kind, size, &names)?;
            if SCANNED.contains(&(label, size)) {
                workloads.push(Workload {
                    name: format!("{}/scan", set.name),
                    group: Group::SetScan,
                    ..set.clone()
                });
            }
            workloads.push(set);
        }
    }
    Ok(workloads)
}

/// The members take the first names, so a set holds each smaller one of its kind.
fn workload(label: &str, kind: Kind, size: usize, names: &[String]) -> Result<Workload, Error> {
    let unused = SIZES[SIZES.len() - 1];
    let mut filler = Filler { random: Random::fixed(), words: &names[unused..] };
    let mut member = |index: usize| kind(&names[index], &mut Random::seeded(index as u64), &mut filler);
    let patterns = (0..size).map(|index| member(index).pattern).collect();
    let mut random = Random::seeded(size as u64);
    let lines = (0..LINES).map(|_| {
        let matches = random.one_in(LINES_PER_MATCH);
        member(if matches { random.below(size) } else { random.between(unused, names.len() - 1) }).line + "\n"
    });
    Ok(Workload {
        // The suffix keeps a word that names one size from naming the larger ones too.
        name: format!("{label}/{size}-members"),
        group: Group::Set,
        patterns,
        source: Source::pieces(lines.collect(), String::new())?,
        shuffle: false,
        without: Vec::new(),
    })
}

/// An entry of a block list.
fn domain(name: &str, form: &mut Random, filler: &mut Filler<'_>) -> Member {
    let ending = form.pick("com|com|com|net|org|io");
    Member {
        pattern: format!(r"(^|\.){name}\.{ending}$"),
        line: format!("{}{name}.{ending}", filler.words(0, 2, ".")),
    }
}

fn infix(name: &str, _: &mut Random, filler: &mut Filler<'_>) -> Member {
    Member {
        pattern: name.into(),
        line: format!("{}{name} {}", filler.words(0, 6, " "), filler.words(1, 6, " ")),
    }
}

fn route(name: &str, form: &mut Random, filler: &mut Filler<'_>) -> Member {
    let section = form.pick(SECTIONS);
    let (word, id) = (filler.words(1, 1, ""), filler.random.below(1_000_000));
    let (pattern, line) = match form.below(4) {
        0 => (format!("^/{section}/{name}$"), format!("/{section}/{name}")),
        1 => (format!("^/{section}/[^/]+/{name}$"), format!("/{section}/{word}/{name}")),
        2 => (format!("^/{name}/[0-9]+/{section}$"), format!("/{name}/{id}/{section}")),
        _ => (format!("^/{section}/{name}/[^/]+/[^/]+$"), format!("/{section}/{name}/{id}/{word}")),
    };
    Member { pattern, line }
}

/// A rule that recognises a user agent.
fn agent(name: &str, form: &mut Random, filler: &mut Filler<'_>) -> Member {
    let product = name[..1].to_uppercase() + &name[1..];
    let [major, minor] = [120, 30].map(|bound| filler.random.below(bound));
    let (pattern, token) = match form.below(4) {
        0 => (format!(r"({product})/(\d+)\.(\d+)(?:\.(\d+)|)"), format!("{product}/{major}.{minor}")),
        1 => (format!(r"{product}.{{0,40}}Version/(\d+)"), format!("{product} (like Gecko) Version/{major}")),
        2 => (format!("(?i){name}[ _-]?(?:bot|spider)"), format!("{product}Bot/{major}")),
        _ => (format!("; {product} [^;)]{{1,30}} Build/"), format!("(U; {product} A{major} Build/R{minor})")),
    };
    let system =
        filler.random.pick("X11; Linux x86_64|Windows NT 10.0; Win64; x64|Linux; Android 14|Macintosh");
    Member { pattern, line: format!("Mozilla/5.0 ({system}) {}{token}", filler.words(0, 2, "/1.0 ")) }
}

/// A rule of a scanner for secrets: a key with a known prefix, or a value near a known name.
fn secret(name: &str, form: &mut Random, filler: &mut Filler<'_>) -> Member {
    let len = *form.choose(&[20, 24, 32, 40]);
    let (pattern, token) = if form.one_in(3) {
        (
            format!("{name}[a-z_ ]{{0,16}}[:=] ?[0-9a-f]{{{len}}}"),
            format!("{name}_{} = {}", filler.random.pick("key|token|api_secret"), filler.random.hex(len)),
        )
    } else {
        (
            format!("{name}_[0-9A-Za-z]{{{len}}}"),
            format!("{name}_{}", filler.random.string(ALPHANUMERIC, len)),
        )
    };
    Member { pattern, line: format!("{}{token} {}", filler.words(1, 4, " "), filler.words(0, 3, " ")) }
}
