//! On Linux, links the unwinder into the binary. Loading it as a shared library takes about a
//! tenth of a whole `check`.

use std::env;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    let target = variable("TARGET");
    let is_static = variable("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    let has_own_linker = env::var_os("RUSTC_LINKER").is_some();
    let is_usual = target == variable("HOST") && !is_static && !has_own_linker;
    if target.ends_with("-linux-gnu") && is_usual && has_static_unwinder() {
        println!("cargo::rustc-link-lib=static:-bundle,+whole-archive=gcc_eh");
    }
}

/// `cc` prints the bare name of a library that it does not have.
fn has_static_unwinder() -> bool {
    let output = Command::new("cc").arg("-print-file-name=libgcc_eh.a").output();
    output
        .is_ok_and(|output| Path::new(String::from_utf8_lossy(&output.stdout).trim()).is_absolute())
}
