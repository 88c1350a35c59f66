//! One demo on one panel that heals itself.

use std::time::Duration;

use anyhow::{Context, Result};
use lcdkit::nt7108::Nt7108;
use lcdkit::panel::Healing;
use lcdkit::ra8835::Ra8835;
use lcdkit::st7066u::St7066u;
use lcdkit_demos::{Demo, KEY_NAMES};
use lcdkit_host::{Host, STORE_BYTES};
use lcdkit_sim::{
    Colors, Controller, Fault, Flush, Memory, Module, Picture, Register, Selects, Sim,
    WriteOnlyBus, now_ns,
};
use serde_json::{Value, json};

use crate::outline;

const HEALING_PERIOD: embassy_time::Duration = embassy_time::Duration::from_millis(250);

/// The five modules, and some other sizes.
fn panels() -> Result<Vec<Module>> {
    let others = [
        Module::character(16, 2)?,
        Module::character(20, 4)?,
        Module::nt7108(3, Selects::ActiveHigh)?,
        Module::ra8835(240, 128)?,
    ];
    Ok([Module::PRESETS, &others].concat())
}

pub fn catalogue() -> Result<Value> {
    let panel = |module: Module| {
        let (width, height) = module.cells().unwrap_or(module.size());
        let size = format!("{width}x{height}");
        let chip = format!("{:?}", module.controller()).to_uppercase();
        match Module::NAMES.contains(&module.name()) {
            true => {
                json!({ "name": module.name(), "title": format!("{size}, {}", module.name().to_uppercase()) })
            }
            false => json!({ "name": size, "title": format!("{size}, any {chip}") }),
        }
    };
    let demo = |demo: Demo| json!({ "name": demo.name(), "summary": demo.summary(), "hasKeypad": demo.has_keypad() });
    Ok(json!({
        "demos": Demo::ALL.map(demo),
        "panels": Vec::from_iter(panels()?.into_iter().map(panel)),
        "keys": KEY_NAMES.map(|(name, _)| name),
    }))
}

pub struct Playground {
    host: Host,
    sim: Sim,
    /// Where the page's clock stands. The host runs past it to end a flush.
    page_ns: u64,
    shown: Option<Glass>,
}

#[derive(PartialEq)]
struct Glass {
    picture: Picture,
    colors: Colors,
}

impl Playground {
    pub fn start(demo: usize, panel: usize) -> Result<(Self, Value)> {
        let demo = *Demo::ALL.get(demo).context("there is no such demo")?;
        let module = *panels()?.get(panel).context("there is no such panel")?;
        let full_redraw = module.full_redraw_writes()?;
        let sim = Sim::new(module);
        let memory = Memory::blank(STORE_BYTES);
        sim.start_flushes();
        let host = match module.cells() {
            Some(_) => Host::start_on(
                Healing::new(sim.character_panel()?, HEALING_PERIOD),
                demo,
                &sim,
                &memory,
            ),
            None => Host::start_on(
                Healing::new(sim.graphic_panel()?, HEALING_PERIOD),
                demo,
                &sim,
                &memory,
            ),
        }?;
        let heal_steps = match module.controller() {
            Controller::St7066u => St7066u::<WriteOnlyBus>::HEAL_STEPS,
            Controller::Nt7108 => Nt7108::<WriteOnlyBus>::HEAL_STEPS,
            _ => Ra8835::<WriteOnlyBus>::HEAL_STEPS,
        };
        let (width, height) = sim.photo().size();
        let facts = json!({ "width": width, "height": height, "fullRedraw": full_redraw, "healSteps": heal_steps });
        Ok((
            Self {
                host,
                sim,
                page_ns: now_ns(),
                shown: None,
            },
            facts,
        ))
    }

    pub fn run(&mut self, span: Duration) -> Result<Value> {
        self.page_ns += span.as_nanos() as u64;
        self.host
            .run(Duration::from_nanos(self.page_ns.saturating_sub(now_ns())))?;
        let glass = Some(Glass {
            picture: self.sim.picture(),
            colors: self.sim.colors(),
        });
        let has_changed = glass != self.shown;
        self.shown = glass;
        let flushes = self.sim.take_flushes();
        Ok(json!({
            "hasChanged": has_changed,
            "rows": self.sim.rows(),
            "flushes": Vec::from_iter(flushes.iter().map(|flush| self.describe(flush))),
            "violations": self.sim.violation_count(),
        }))
    }

    fn describe(&self, flush: &Flush) -> Value {
        let runs = flush
            .writes()
            .chunk_by(|(register, _), (next, _)| register == next)
            .map(|run| {
                let (register, _) = run[0];
                let bytes: String = run.iter().map(|(_, byte)| format!("{byte:02X} ")).collect();
                json!({ "isCommand": register == Register::Command, "bytes": bytes })
            });
        json!({
            "isHealing": flush.is_healing(),
            "writes": flush.writes().len(),
            "runs": Vec::from_iter(runs),
            "rectangles": outline::rectangles(&self.sim.module(), flush.covered()),
        })
    }

    pub fn corrupt(&self) {
        self.sim.inject(Fault::ScrambleRam);
        self.sim.inject(Fault::ScrambleCgram);
    }

    pub fn photo(&self) -> Vec<u8> {
        let photo = self.sim.photo();
        photo
            .pixels()
            .iter()
            .flat_map(|&[red, green, blue]| [red, green, blue, 0xFF])
            .collect()
    }
}
