//! Type-checks the workspace, tests included, for computers that CI does not run on.

use anyhow::Result;

use crate::firmware::Toolchain;
use crate::shell::{root, succeed};

/// The first has no emulator.
const HOSTS: [&str; 3] = [
    "aarch64-unknown-linux-gnu",
    "aarch64-apple-darwin",
    "x86_64-pc-windows-msvc",
];

pub fn run() -> Result<()> {
    for host in HOSTS {
        let mut check = Toolchain::find(host)?.cargo_with("check", "std,test")?;
        check
            .args(["--quiet", "--locked", "--workspace", "--all-targets"])
            .args(["--target", host, "--target-dir", "target/hosts"])
            .current_dir(root());
        succeed(&mut check, format!("`cargo check` for {host}"))?;
        println!("{host}: checked, but neither linked nor run");
    }
    Ok(())
}
