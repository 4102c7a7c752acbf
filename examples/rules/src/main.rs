//! Names the rules of `rules.toml` that each argument matches: `cargo run -p rules -- "password = 'x'"`.

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

fn matching_rules(text: &str) -> Vec<&'static str> {
    RULES.matches(text).iter().map(|rule| NAMES[rule]).collect()
}

fn main() {
    for argument in std::env::args_os().skip(1) {
        let text = argument.to_string_lossy();
        println!("{text}: {:?}", matching_rules(&text));
    }
}

#[test]
fn each_rule_keeps_its_name() {
    assert_eq!(matching_rules("-----BEGIN EC PRIVATE KEY-----"), ["private-key"]);
    assert_eq!(matching_rules("Password: 'AKIA0000000000000000'"), ["access-key", "quoted-password"]);
    assert!(matching_rules("password = 'open\"").is_empty());
}
