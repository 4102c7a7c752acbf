use static_regex::FromRegex;

#[derive(FromRegex)]
#[regex("(?<year>[0-9]+)-(?<mnth>[0-9]+)")]
struct NoSuchGroup {
    year: u16,
    month: u8,
}

#[derive(FromRegex)]
#[regex("([0-9]+)")]
struct TooFewGroups(u8, u8);

#[derive(FromRegex)]
#[regex("[0-9]+(?:-(?<day>[0-9]+))?")]
struct OptionalGroup {
    /// The error leaves this comment out.
    day: u8,
}

#[derive(FromRegex)]
enum OneAlternative<'h> {
    #[regex("(x)")]
    Fine(&'h str),
    #[regex("(a)|b")]
    Partial(&'h str),
}

fn main() {}
