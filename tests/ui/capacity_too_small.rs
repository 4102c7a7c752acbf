use static_regex::{Regex, regex};

static SEVENTEEN: Regex<16> = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");

fn main() {}
