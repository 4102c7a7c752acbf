use static_regex::FromRegex;

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[regex = "a"]
struct NotAList;

#[derive(FromRegex)]
#[regex("a")]
#[regex("b")]
struct TwoPatterns;

#[derive(FromRegex)]
#[regex("a" & "b")]
struct Operators;

#[derive(FromRegex)]
#[regex("a", engine = dfa)]
struct WithOption;

#[derive(FromRegex)]
#[regex("a", crate = 1)]
struct BadPath;

#[derive(FromRegex)]
#[regex("(a)")]
struct OnField(#[regex("a")] char);

#[derive(FromRegex)]
#[regex("a")]
enum OnEnum {
    A,
}

#[derive(FromRegex)]
enum BareVariant {
    #[regex("a")]
    A,
    B,
}

#[derive(FromRegex)]
enum BadVariant {
    #[regex("a")]
    A,
    #[regex("b)")]
    B,
}

#[derive(FromRegex)]
enum NoVariants {}

#[derive(FromRegex)]
#[regex("(a)")]
union Union {
    a: char,
}

fn main() {}
