use static_regex::FromRegex;

#[derive(FromRegex)]
#[regex("[0-9]+")]
struct Inner(u8);

#[derive(FromRegex)]
#[regex("<(.*)>")]
struct Nested(Inner);

#[derive(FromRegex)]
#[regex("(.*);(.*)")]
struct Bare(Vec<u8>, [u8; 2]);

#[derive(FromRegex)]
#[regex(".*")]
struct Both(#[regex(split = ",", each)] Vec<Inner>);

#[derive(FromRegex)]
#[regex(".*")]
struct EachWithRadix(#[regex(each, radix = 16)] Vec<u8>);

#[derive(FromRegex)]
#[regex(".*")]
struct BadSeparator(#[regex(split = "(")] Vec<u8>);

#[derive(FromRegex)]
#[regex(".*")]
struct NoList<'h>(#[regex(split = ",")] &'h str);

#[derive(FromRegex)]
#[regex(".*")]
struct NotDerived(#[regex(each)] Vec<u8>);

#[derive(FromRegex)]
#[regex(".*", split = ",")]
struct OnStruct(Vec<u8>);

fn main() {}
