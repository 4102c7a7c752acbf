//! What `docs/how-it-works.md` shows is what the command prints.

use crate::explain;

/// A block is the output of the command in the `sh` block before it. No argument there has a space.
#[test]
fn every_output_in_the_manual_is_current() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/how-it-works.md")).unwrap();
    let blocks =
        Vec::from_iter(manual.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')));
    let mut checked = Vec::new();
    for pair in blocks.windows(2) {
        if let [("sh", command), (language @ ("text" | "mermaid"), shown)] = *pair {
            let words = command.strip_prefix("regex-explain ").unwrap().split_whitespace();
            assert_eq!(
                explain(&Vec::from_iter(words.map(|word| word.trim_matches('\'')))),
                shown,
                "{command}"
            );
            checked.push(language);
        }
    }
    assert!(checked.contains(&"text") && checked.contains(&"mermaid"));
}
