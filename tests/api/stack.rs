//! The stack figures of `docs/limits.md`.

/// The tests are optimised, and trybuild's programs are not.
#[test]
fn debug_builds_take_little_stack() {
    trybuild::TestCases::new().pass("tests/stack/frames.rs");
}
