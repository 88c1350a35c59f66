//! Names the linker scripts, and turns the choices in the environment into `cfg`s.

use std::env;

fn main() {
    println!(
        "cargo::rustc-link-search={}/../pico",
        env!("CARGO_MANIFEST_DIR")
    );
    println!("cargo::rustc-link-arg-bins=--nmagic");
    for script in ["link.x", "link-rp.x", "defmt.x"] {
        println!("cargo::rustc-link-arg-bins=-T{script}");
    }

    println!("cargo::rerun-if-env-changed=LCDKIT_PANEL");
    println!("cargo::rustc-check-cfg=cfg(st7066u, nt7108, ra8835)");
    match env::var("LCDKIT_PANEL").as_deref().unwrap_or("wg12864a") {
        // Only `polls` takes its size from this.
        "rc1202a" | "20x4" | "40x4" => println!("cargo::rustc-cfg=st7066u"),
        "wg12864a" => println!("cargo::rustc-cfg=nt7108"),
        "rg320240a1" => println!("cargo::rustc-cfg=ra8835"),
        other => {
            println!("cargo::error=LCDKIT_PANEL is `{other}`; use rc1202a, wg12864a or rg320240a1")
        }
    }

    for (variable, value, cfg) in [
        ("LCDKIT_READABLE", "1", "readable"),
        ("LCDKIT_DEMO", "supply", "supply"),
    ] {
        println!("cargo::rerun-if-env-changed={variable}");
        println!("cargo::rustc-check-cfg=cfg({cfg})");
        if env::var(variable).is_ok_and(|choice| choice == value) {
            println!("cargo::rustc-cfg={cfg}");
        }
    }
}
