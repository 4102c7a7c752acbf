//! Texts on which a search once took quadratic time, through the real macro.

#[path = "../differential/harness/read_bound.rs"]
mod read_bound;

macro_rules! cases {
    ($($name:ident: $pattern:literal on $unit:literal,)*) => {$(
        #[test]
        fn $name() {
            let (ours, theirs) = (static_regex::regex!($pattern), regex::Regex::new($pattern).unwrap());
            for len in [2_000, 100_000] {
                let text = $unit.repeat(len);
                let read = read_bound::check_reads(&ours, &text, &|| $pattern.to_owned());
                assert!(read >= len, "the count must see the search");
                assert_eq!(ours.find(&text).map(|m| m.range()), theirs.find(&text).map(|m| m.range()));
            }
        }
    )*};
}

cases! {
    an_address: r"^\S+@\S+\.\S+$" on "@",
    a_path: r"^(.+)/(.+)\.txt$" on "/",
    a_setting: r"^(.*) (.*)=(.*)$" on " ",
    two_runs: r"^(\w+)([^=]+)x" on "a",
    a_run_in_a_loop: r"[^=]{2,}(?:\S*=)+" on "x",
    a_lazy_run: r"^(.*?)[^!]{2,}(\w{2,})" on "=",
}
