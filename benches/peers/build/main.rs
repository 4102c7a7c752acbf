//! Generates code for the peers that need their patterns at build time.

#[cfg(feature = "ere")]
mod ere;
#[cfg(feature = "re2c")]
mod re2c;

fn main() -> Result<(), bench_workloads::Error> {
    println!("cargo::rerun-if-changed=build");
    #[cfg(feature = "ere")]
    ere::write_jobs()?;
    #[cfg(feature = "re2c")]
    re2c::write_jobs()?;
    Ok(())
}
