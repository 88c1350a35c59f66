//! Names the linker scripts, and turns `LCDKIT_READABLE` into a `cfg`.

fn main() {
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=memory.x");
    println!("cargo::rustc-link-arg-bins=--nmagic");
    for script in ["link.x", "link-rp.x", "defmt.x"] {
        println!("cargo::rustc-link-arg-bins=-T{script}");
    }

    println!("cargo::rerun-if-env-changed=LCDKIT_READABLE");
    println!("cargo::rustc-check-cfg=cfg(readable)");
    if std::env::var("LCDKIT_READABLE").is_ok_and(|choice| choice == "1") {
        println!("cargo::rustc-cfg=readable");
    }
}
