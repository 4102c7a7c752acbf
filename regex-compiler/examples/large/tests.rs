//! What becomes of the shapes that are costly unless their work is shared or refused.

use crate::shapes::SHAPES;

fn outcome(name: &str, count: usize) -> Result<(), String> {
    let (.., make) = SHAPES.iter().find(|shape| shape.0 == name).unwrap();
    make(count).compile().map_err(|error| error.to_string())
}

#[test]
fn these_build() {
    let shapes = [
        ("negated-classes", 20_000),
        ("word-classes", 50_000),
        ("folded-classes", 20_000),
        ("choice-of-classes", 20_000),
        ("look-aheads", 1000),
        ("boundaries", 70_000),
        ("union", 500),
    ];
    for (name, count) in shapes {
        assert_eq!(outcome(name, count), Ok(()), "{name}");
    }
}

#[test]
fn a_named_limit_refuses_these() {
    let shapes = [
        ("word-classes", 2 << 20, "limit of 1500000 classes"),
        ("distinct-large-classes", 20_000, "limit of 8388608 ranges"),
        ("too-many-to-spell", 4000, "limit of 4194304 positions"),
        ("set-of-too-many", 360_000, "limit of 2500000 characters and classes"),
    ];
    for (name, count, limit) in shapes {
        let error = outcome(name, count).unwrap_err();
        assert!(error.contains(limit), "{name}: {error}");
    }
}
