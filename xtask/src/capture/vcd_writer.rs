//! A simulated run as a value change dump.

use anyhow::Result;
use lcdkit_sim::{Levels, Sim, now_ns};
use vcd::{TimescaleUnit, Writer};

use crate::panel;

/// The comment by which `replay` knows such a file.
pub const SIMULATED: &str = "lcdkit: simulated from power-on, with exact times";

/// Every edge since `sim` was powered on and [began to record](Sim::start_edges).
pub fn encode(sim: &Sim) -> Result<Vec<u8>> {
    let module = sim.module();
    let edges = sim.edges();
    let mut bytes = Vec::new();
    let mut writer = Writer::new(&mut bytes);
    writer.comment(SIMULATED)?;
    writer.timescale(1, TimescaleUnit::NS)?;
    writer.add_module("lcd")?;
    let mut wires = Vec::new();
    for line in module.lines() {
        let name = panel::line_name(&module, line).replace('/', "");
        wires.push((line, writer.add_wire(1, &name)?));
    }
    writer.upscope()?;
    writer.enddefinitions()?;

    let origin = edges.first().map_or(0, |edge| edge.0);
    let mut before = None::<(u64, Levels)>;
    for &(ns, levels) in &edges {
        if before.is_none_or(|before| before.0 != ns) {
            writer.timestamp(ns - origin)?;
        }
        for &(line, code) in &wires {
            if before.is_none_or(|before| before.1.is_high(line) != levels.is_high(line)) {
                writer.change_scalar(code, levels.is_high(line))?;
            }
        }
        before = Some((ns, levels));
    }
    // A cursor's blink depends on it.
    if before.is_some_and(|before| before.0 < now_ns()) {
        writer.timestamp(now_ns() - origin)?;
    }
    Ok(bytes)
}
