use static_regex::regex;

fn main() {
    regex!("a", colour = blue);
    regex!("a", case_insensitive = true);
    regex!("a", "b");
    regex!("a", engine);
    regex!("a", engine = pcre);
    regex!("a", optimize = "size");
    regex!("a", engine = dfa, engine = glushkov);
    regex!("a", engine = dfa optimize = size);
    regex!("a", max_table_bytes = -1);
    regex!("a", max_table_bytes = 99999999999999999999999);
}
