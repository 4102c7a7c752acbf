use static_regex::FromRegex;

struct Colour;

#[derive(FromRegex)]
#[regex("(.+)")]
struct Paint(Colour);

fn main() {}
