//! Names the linker scripts.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for script in ["defmt.x", "linkall.x"] {
        println!("cargo::rustc-link-arg-bins=-T{script}");
    }
}
