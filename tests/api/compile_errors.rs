//! Each bad input gives one error. `TRYBUILD=overwrite cargo test` records changed messages.

#[test]
fn messages_are_as_recorded() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
