//! A scripted minute of two demos. A process can run only one, so each is a `cargo xtask demo`.

use std::fs;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::Module;

use super::programs::{PANELS, chip};
use super::table::{Table, count, ratio, row};
use crate::driver::full_redraw_writes;
use crate::shell::root;

/// Each lasts 60 s after start-up, as a key takes 300 ms.
const SCRIPTS: [(&str, &str); 2] = [
    (
        "thermostat",
        "wait:10000 up up up wait:10000 enter down down enter down back back wait:15000 \
         down down wait:21400",
    ),
    ("dashboard", "wait:60000"),
];

pub fn run() -> Result<()> {
    let mut table = Table::new(
        "A scripted minute",
        &[
            "Demo",
            "Controller",
            "Flushes",
            "Writes",
            "Largest flush",
            "As whole frames",
            "Saving",
        ],
    );
    for (demo, keys) in SCRIPTS {
        for panel in PANELS {
            let flushes = flushes(&trace(demo, keys, panel)?);
            let largest = *flushes
                .iter()
                .max()
                .context("the demo never changed the picture")?;
            let writes = flushes.iter().sum();
            let frames = flushes.len() as u64;
            let whole = frames * full_redraw_writes(panel)?;
            let [frames, sum, largest] = [frames, writes, largest].map(count);
            row!(
                table,
                demo,
                chip(panel),
                frames,
                sum,
                largest,
                count(whole),
                ratio(whole, writes)
            );
        }
    }
    println!("{table}");
    println!(
        "Start-up, the first frame and flushes that sent nothing are left out. *As whole frames* is \
         the flushes times lcdkit's own full redraw.\n"
    );
    Ok(())
}

fn trace(demo: &str, keys: &str, panel: Module) -> Result<String> {
    let folder = root().join("target/lcdkit");
    fs::create_dir_all(&folder)?;
    let file = folder.join(format!("minute-{demo}-{}.tsv", panel.name()));
    let output = crate::shell::xtask()?
        .args([
            "demo",
            demo,
            "--panel",
            panel.name(),
            "--keys",
            keys,
            "--trace",
        ])
        .arg(&file)
        .arg("--out")
        .arg(file.with_extension("png"))
        .output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "{demo} on {} failed:\n{complaint}",
        panel.name()
    );
    Ok(fs::read_to_string(file)?)
}

/// The writes of each flush after the first, if it had any.
fn flushes(trace: &str) -> Vec<u64> {
    let flushes = trace.split("# flush\n").skip(2);
    let writes = flushes.map(|flush| flush.lines().count() as u64);
    writes.filter(|&writes| writes > 0).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn start_up_and_empty_flushes_are_not_counted() {
        let trace = "header\n# flush\na\nb\nc\n# flush\nd\ne\n# flush\n# flush\nf\n";
        assert_eq!(super::flushes(trace), [2, 1]);
    }
}
