//! `cargo xtask web`: the playground, as one page.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::Result;
use base64::Engine;

use crate::files::Files;
use crate::firmware::Toolchain;
use crate::shell::{root, succeed};
use crate::{input, output};

const TARGET: &str = "wasm32-unknown-unknown";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder for index.html
    #[arg(long, value_name = "DIR", default_value = "target/playground")]
    out: PathBuf,
}

pub fn run(args: &Args) -> Result<()> {
    build(&args.out).map(drop)
}

/// Returns the page's path.
pub fn build(folder: &Path) -> Result<PathBuf> {
    // A bad name is refused before a build is spent on it.
    let template = |name: &str| root().join("demos/web/page").join(name);
    let file = folder.join("index.html");
    let mut files = Files::default();
    files.read(["index.html", "style.css", "playground.js"].map(template))?;
    files.write("--out", Some(&file))?;
    input::in_file(folder, fs::create_dir_all(folder).map_err(Into::into))?;
    let part = |name: &str| fs::read_to_string(template(name));
    // A page that is opened as a file may fetch nothing, so all is in it.
    let page = part("index.html")?
        .replace("@STYLE@", &part("style.css")?)
        .replace("@SCRIPT@", &part("playground.js")?)
        .replace(
            "@PROGRAM@",
            &base64::prelude::BASE64_STANDARD.encode(program()?),
        );
    input::in_file(&file, output::write(&file, page.as_bytes()))?;
    println!(
        "saved {} ({} kB); open it in a browser, or put it on any web host",
        file.display(),
        page.len() / 1000
    );
    Ok(file)
}

fn program() -> Result<Vec<u8>> {
    let target_folder = root().join("target/wasm");
    let mut cargo = Toolchain::find(TARGET)?.cargo_with("rustc", "std,panic_abort")?;
    cargo
        .args([
            "--quiet",
            "--package",
            "lcdkit-web",
            "--profile",
            "web",
            "--crate-type",
            "cdylib",
        ])
        .args(["--target", TARGET, "--target-dir"])
        .arg(&target_folder)
        .env("CARGO_ENCODED_RUSTFLAGS", path_hiding_flags())
        .current_dir(root());
    succeed(&mut cargo, "building the playground")?;
    Ok(fs::read(
        target_folder.join(TARGET).join("web/lcdkit_web.wasm"),
    )?)
}

/// The messages of panics name their source files, and the page is for publishing. The last match counts.
fn path_hiding_flags() -> String {
    let mut private = Vec::from_iter(env::home_dir().map(|home| (home, "home")));
    private.push((root().into(), "lcdkit"));
    // A registry's folder is named after its host.
    let cargo_home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries = cargo_home.and_then(|home| fs::read_dir(home.join("registry/src")).ok());
    private.extend(
        registries
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| (entry.path(), "crates")),
    );
    let flags = private
        .iter()
        .map(|(folder, name)| format!("--remap-path-prefix={}={name}", folder.display()));
    Vec::from_iter(flags).join("\x1F")
}
