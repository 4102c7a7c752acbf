use static_regex::FromRegex;

#[derive(FromRegex)]
#[regex("(a)")]
struct BadRadix(#[regex(radix = 37)] u8);

#[derive(FromRegex)]
#[regex("(a)")]
struct Both(#[regex(radix = 16, with = str::parse)] u8);

#[derive(FromRegex)]
#[regex("(a)")]
struct Closure(#[regex(with = |text| text.parse())] u8);

#[derive(FromRegex)]
#[regex("(a)")]
struct Borrowed<'h>(#[regex(radix = 16)] &'h str);

#[derive(FromRegex)]
#[regex("(a)", radix = 16)]
struct OnType(u8);

#[derive(FromRegex)]
#[regex("(a)")]
struct NoInteger(#[regex(radix = 16)] bool);

#[derive(FromRegex)]
#[regex("(a)")]
struct NoResult(#[regex(with = str::len)] usize);

fn main() {}
