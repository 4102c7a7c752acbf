//! Links with the example firmware's memory map.

fn main() {
    let firmware = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../examples/firmware");
    println!("cargo::rerun-if-changed={firmware}/memory.x");
    println!("cargo::rustc-link-search={firmware}");
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
