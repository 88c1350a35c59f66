//! Sets `cfg(emulator)` on the hosts for which `Cargo.toml` takes `rp2040-emu`.

use std::env;

fn main() {
    let is = |variable: &str, value: &str| env::var(variable).is_ok_and(|found| found == value);
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(emulator)");
    if is("CARGO_CFG_TARGET_ARCH", "x86_64") || is("CARGO_CFG_TARGET_OS", "macos") {
        println!("cargo::rustc-cfg=emulator");
    }
}
