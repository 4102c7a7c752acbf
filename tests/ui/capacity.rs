use static_regex::regex;

fn main() {
    let _ = [regex!("a"), regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)")];
}
