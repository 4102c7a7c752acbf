//! Tells the crate what no built-in `cfg` does, and names the conditions that several modules and the macros share.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_set = |name: &str| var(name).is_ok();
    let has = |name: &str, wanted: &[&str]| {
        var(format!("CARGO_CFG_TARGET_{name}"))
            .is_ok_and(|all| all.split(',').any(|one| wanted.contains(&one)))
    };
    let is_wide = has("POINTER_WIDTH", &["64"]);
    let has_vectors = has("ARCH", &["x86_64"]) && has("FEATURE", &["sse2"])
        || has("ARCH", &["aarch64"]) && has("FEATURE", &["neon"]) && has("ENDIAN", &["little"]);
    // Miri does not emulate every vector instruction.
    if is_set("CARGO_FEATURE_VECTOR") && has_vectors && is_wide && !is_set("CARGO_CFG_MIRI") {
        println!("cargo::rustc-cfg=vectors");
    }
    // Elsewhere static RAM is scarce.
    let is_host = is_wide || has("OS", &["linux", "android"]) || has("FAMILY", &["wasm", "windows"]);
    if is_set("CARGO_FEATURE_STD") && is_host {
        println!("cargo::rustc-cfg=cache");
    }
    // A profile that does not inherit from `release` may optimise dependencies alone, and nothing tells whether it does.
    let is_release = var("PROFILE").is_ok_and(|profile| profile == "release");
    let profile = match var("OPT_LEVEL").as_deref() {
        Ok("0") => "unoptimized",
        Ok("s" | "z") => "size",
        _ if is_release => "release",
        _ => "development",
    };
    println!("cargo::rustc-cfg=profile=\"{profile}\"");
    // Forced inlining goes by these two. Unoptimised, every local of an inlined function adds to its caller's frame.
    if profile != "unoptimized" {
        println!("cargo::rustc-cfg=optimized");
        if is_release {
            println!("cargo::rustc-cfg=optimized_caller");
            // Firmware inlines whole searches, so that the plan folds away and only the code that runs is linked.
            if !is_host {
                println!("cargo::rustc-cfg=folded");
            }
        }
    }
}
