use static_regex::regex;

fn main() {
    regex!("(a|b)*a(a|b){30}", engine = dfa);
    regex!(r"\w+@\w+", max_table_bytes = 16);
    regex!("[ab]*a[ab]{30}" & !"[ab]*b[ab]{29}");
}
