// A program that knows its regex crate only as `library`, `set!` and `bytes_set!`.

use std::borrow::Cow;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use library::{CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches};
use library::{NoExpand, Regex, RegexSet, Replacer, ReplacerRef, SetMatches, Split, SplitN};
use library::{SetMatchesIntoIter, SetMatchesIter, SubCaptureMatches, bytes, regex};

const TEXTS: [&str; 6] = ["", "a", "ab=12, é=3,,b=", ",x,", "αβ \"γ\"\n", "aab"];

const TEMPLATES: [&str; 16] = [
    "",
    "-",
    "$0$0",
    "$2:$1",
    "$key",
    "${key}s",
    "$keys",
    "$1a",
    "${1}a",
    "$$1",
    "é$",
    "$é",
    "${",
    "${}${+1}${key",
    "$99999999999999999999999",
    "$01$_",
];

/// Prints each expression with its value.
macro_rules! show {
    ($out:ident: $($value:expr),+ $(,)?) => {{
        $($out.push(format!("{} = {:?}", stringify!($value), $value));)+
    }};
}

pub fn run() -> Vec<String> {
    let mut out = Vec::new();
    let patterns = [
        regex!(r"(?<key>\w+)=([0-9]+)?"),
        regex!(""),
        regex!(",|(a)|(?<key>b)"),
        regex!(r"\b(a*)"),
        regex!("(?m)^(.)(.*?)$"),
    ];
    for re in &patterns {
        describe(&mut out, re);
        for text in TEXTS {
            out.push(format!("{re} on {text:?}"));
            search(&mut out, re, text);
            capture(&mut out, re, text);
            split(&mut out, re, text);
            replace(&mut out, re, text);
        }
    }
    sets(&mut out, &set!["a+", "^$", r"\bb", "[0-9]"]);
    sets(&mut out, &RegexSet::empty());
    sets(&mut out, &RegexSet::default());
    in_bytes(&mut out);
    panics(&mut out);
    out
}

fn all<I: Iterator>(items: I) -> Vec<I::Item> {
    items.collect()
}

fn describe(out: &mut Vec<String>, re: &Regex) {
    let names: CaptureNames<'_> = re.capture_names();
    show!(out: re, re.as_str(), re.captures_len(), re.static_captures_len(), names.len(), all(names));
    out.push(format!("{re:#?} {re:>40}"));
}

fn search<'r, 'h>(out: &mut Vec<String>, re: &'r Regex, text: &'h str) {
    let matches: Matches<'r, 'h> = re.find_iter(text);
    show!(out: re.is_match(text), re.find(text), re.find_iter(text).count());
    for m in matches {
        let m: Match<'h> = m;
        show!(out: m.start(), m.end(), m.len(), m.is_empty(), m.range(), m.as_str());
        show!(out: <&str>::from(m), Range::from(m), Some(m) == re.find(text));
    }
    for start in (0..=text.len()).filter(|&at| text.is_char_boundary(at)).chain([text.len() + 1]) {
        show!(out: re.is_match_at(text, start), re.find_at(text, start), re.captures_at(text, start));
        show!(out: re.shortest_match_at(text, start).is_some());
    }
}

fn capture(out: &mut Vec<String>, re: &Regex, text: &str) {
    let matches: CaptureMatches<'_, '_> = re.captures_iter(text);
    out.push(format!("{:#?}", re.captures(text)));
    for caps in matches {
        let groups: SubCaptureMatches<'_, '_> = caps.iter();
        show!(out: caps, caps.len(), caps.get_match(), &caps[0], groups.len(), all(groups));
        show!(out: caps.name("key"), caps.name("none"), caps.get(3), caps.get(usize::MAX));
        let mut expanded = String::from(">");
        caps.expand("$1|$key", &mut expanded);
        show!(out: expanded);
    }
    let mut locations: CaptureLocations = re.capture_locations();
    show!(out: locations.len(), locations.get(0));
    for start in [0, text.len(), text.len() + 1] {
        show!(out: re.captures_read_at(&mut locations, text, start), all((0..5).map(|i| locations.get(i))));
    }
    show!(out: re.captures_read(&mut locations, text), locations.clone().get(1));
}

fn split(out: &mut Vec<String>, re: &Regex, text: &str) {
    let pieces: Split<'_, '_> = re.split(text);
    show!(out: all(pieces));
    for limit in [0, 1, 2, 3, 50] {
        let pieces: SplitN<'_, '_> = re.splitn(text, limit);
        show!(out: pieces.size_hint(), all(pieces));
    }
}

struct Numbering(usize);

impl Replacer for Numbering {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
        self.0 += 1;
        dst.push_str(&format!("{}:{}", self.0, &caps[0]));
    }
}

fn twice<R: Replacer>(re: &Regex, text: &str, mut rep: R) -> String {
    let lent: ReplacerRef<'_, R> = rep.by_ref();
    let once = re.replace(text, lent);
    re.replace_all(&once, rep).into_owned()
}

fn replace(out: &mut Vec<String>, re: &Regex, text: &str) {
    for template in TEMPLATES {
        show!(out: template, re.replace(text, template), re.replace_all(text, template));
        show!(out: re.replacen(text, 2, template), re.replacen(text, 0, NoExpand(template)));
    }
    let (owned, cow) = (String::from("<$1>"), Cow::from("[$0]"));
    show!(out: re.replace(text, &owned), re.replace(text, owned), re.replace(text, &cow), re.replace(text, cow));
    show!(out: re.replace_all(text, |caps: &Captures| caps[0].to_uppercase()));
    show!(out: twice(re, text, Numbering(0)), twice(re, text, NoExpand("$")), NoExpand("$"));
    show!(out: matches!(re.replace_all(text, "$1"), Cow::Borrowed(_)));
    show!(out: matches!(re.replace_all(text, ""), Cow::Borrowed(_)));
}

fn sets(out: &mut Vec<String>, set: &RegexSet) {
    show!(out: set, set.len(), set.is_empty(), set.patterns());
    for text in TEXTS {
        let found: SetMatches = set.matches(text);
        let borrowed: SetMatchesIter<'_> = found.iter();
        let owned: SetMatchesIntoIter = found.clone().into_iter();
        show!(out: set.is_match(text), found.matched_any(), found.matched_all(), found.len());
        show!(out: all(borrowed.clone()), all(borrowed.rev()), all(owned.rev()), all((&found).into_iter()));
        show!(out: all((0..set.len()).map(|i| found.matched(i))));
        show!(out: set.is_match_at(text, text.len()), all(set.matches_at(text, text.len()).iter()));
    }
}

fn in_bytes(out: &mut Vec<String>) {
    use bytes::Replacer;

    let every_byte: Vec<u8> = (0..=255).chain("é'\u{301}💩".bytes()).chain([0xF0, 0x9F]).collect();
    show!(out: bytes::regex!("(?s-u)(?<all>.*)").captures(&every_byte));

    let patterns = [bytes::regex!(r"(?-u)(?<key>\xFF+)(\w)?"), bytes::regex!("")];
    for re in &patterns {
        for text in [&b""[..], b"a\xFF\xFFb\xFF", "é".as_bytes()] {
            let found: Option<bytes::Match<'_>> = re.find(text);
            show!(out: re, found, found.map(|m| m.as_bytes()), found.map(<&[u8]>::from));
            show!(out: all(re.captures_iter(text)), all(re.split(text)), all(re.splitn(text, 2)));
            show!(out: re.replace(text, b"$2\xFE$key"), re.replace_all(text, &b"${\xFF}$"[..]));
            show!(out: re.replacen(text, 2, *b"-"), re.replace(text, b"$0$0".to_vec().by_ref()));
            show!(out: re.replace_all(text, bytes::NoExpand(b"$0")), bytes::NoExpand(b"$"));
            show!(out: re.replace_all(text, |caps: &bytes::Captures| [caps[0].len() as u8]));
        }
    }
    let set: bytes::RegexSet = bytes_set![r"(?-u)\xFF", "é"];
    show!(out: set, all(set.matches(b"\xFF").iter()), set.is_match(b"\xC3"));
}

fn panics(out: &mut Vec<String>) {
    fn outcome<T>(call: impl FnOnce() -> T) -> Option<T> {
        catch_unwind(AssertUnwindSafe(call)).ok()
    }
    let either = regex!("(?<a>a)|(?<b>b)");
    let caps = either.captures("b").unwrap();
    show!(out: outcome(|| &caps[1]), outcome(|| &caps[2]), outcome(|| &caps[3]));
    show!(out: outcome(|| &caps["a"]), outcome(|| &caps["b"]), outcome(|| &caps["c"]));
    show!(out: outcome(|| caps.extract::<0>()), outcome(|| caps.extract::<1>()), outcome(|| caps.extract::<2>()));
    show!(out: outcome(|| regex!("(a)?").captures("a").unwrap().extract::<1>()));
    for start in [2, 3, usize::MAX] {
        show!(out: outcome(|| either.find_at("b", start)), outcome(|| either.is_match_at("b", start)));
        show!(out: outcome(|| either.captures_at("b", start)), outcome(|| either.shortest_match_at("b", start)));
        show!(out: outcome(|| set!["b"].is_match_at("b", start)));
    }
}
