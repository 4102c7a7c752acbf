use static_regex::{piece, regex, regex_set};

piece!(BAD = concat!("^", include_str!("../files/bad.regex")));

fn main() {
    regex!(include_str!("../files/missing.txt"));
    regex!(include_str!("../files"));
    regex!(include_str!());
    regex!(include_str!(env!("STATIC_REGEX_NOT_SET")));
    regex!(include_str!("../files/bad.regex"));
    regex!(concat!("a\n", BAD!()));
    regex!(include_lines!("../files/words.txt"));
    regex_set!["a", include_lines!("../files/bad-line.txt")];
    regex_set![include_lines!("../files/utf-16.txt")];
    regex_set![include_lines!("../files/utf-16-unmarked.txt")];
    regex!(any_of![include_lines!("../files/latin-1.txt")]);
}
