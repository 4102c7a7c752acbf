use static_regex::{captures, regex_match};

fn main() {
    let text = "";
    captures!("a");
    captures!("(", text);
    captures!("a" & "b", text);
    regex_match!(text);
    regex_match!(text, { "a" => 1 });
    regex_match!(text, { _ => 1 });
    regex_match!(text, { "a" => 1, _ => 2, "b" => 3 });
    regex_match!(text, { "[a-z]+" => 1, "pink" => 2, _ => 3 });
    regex_match!(text, { "a^" => 1, _ => 2 });
    regex_match!(text, { "a" if true => 1, _ => 2 });
    regex_match!(text, { "a" => 1 "b" => 2, _ => 3 });
    regex_match!(text, { "a" => , _ => 3 });
    regex_match!(text, { "a" });
    regex_match!(text, { "(?<a.b>.)" => 1, _ => 2 });
}
