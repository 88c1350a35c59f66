//! One demo on one panel that heals itself.

use std::time::Duration;

use anyhow::{Context, Result};
use lcdkit::nt7108::Nt7108;
use lcdkit::panel::Healing;
use lcdkit::ra8835::Ra8835;
use lcdkit::st7066u::St7066u;
use lcdkit_demos::{Demo, KEY_NAMES};
use lcdkit_host::Host;
use lcdkit_sim::{
    Controller, Fault, Flush, Memory, Module, Register, Selects, Sim, WriteOnlyBus, now_ns,
};
use serde_json::{Value, json};

use crate::album::{Album, FLUSHES_KEPT};
use crate::outline;

const HEALING_PERIOD: embassy_time::Duration = embassy_time::Duration::from_millis(250);

/// Long enough for a store to save the user's last change.
const TIME_TO_SAVE: Duration = Duration::from_secs(3);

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
    memory: Memory,
    /// Where the page's clock stands. The host runs past it to end a flush.
    page_ns: u64,
    pub album: Album,
}

impl Playground {
    pub fn start(demo: usize, panel: usize, flash: Vec<u8>) -> Result<(Self, Value)> {
        let demo = *Demo::ALL.get(demo).context("there is no such demo")?;
        let module = *panels()?.get(panel).context("there is no such panel")?;
        let full_redraw = module.full_redraw_writes()?;
        let sim = Sim::new(module);
        let memory = Memory::from_bytes(flash);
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
        let facts = json!({ "width": width, "height": height, "fullRedraw": full_redraw, "healSteps": heal_steps, "flushesKept": FLUSHES_KEPT });
        Ok((
            Self {
                host,
                album: Album::new(&sim),
                sim,
                memory,
                page_ns: now_ns(),
            },
            facts,
        ))
    }

    pub fn run(&mut self, span: Duration) -> Result<Value> {
        self.page_ns += span.as_nanos() as u64;
        let left = Duration::from_nanos(self.page_ns.saturating_sub(now_ns()));
        let mut flushes = Vec::new();
        // One step can hold several flushes, and each is to be seen as it left the glass.
        self.host.run_watched(left, || {
            for flush in self.sim.take_flushes() {
                let mut described = describe(&flush, &self.sim.module());
                if !flush.is_healing() {
                    described["glass"] =
                        json!({ "look": self.album.keep_look(), "rows": self.sim.rows() });
                }
                flushes.push(described);
            }
        })?;
        Ok(json!({
            "glass": { "look": self.album.look(), "rows": self.sim.rows() },
            "flushes": flushes,
            "violations": self.sim.violation_count(),
        }))
    }

    pub fn corrupt(&self) {
        self.sim.inject(Fault::ScrambleRam);
        self.sim.inject(Fault::ScrambleCgram);
    }

    /// Lets the demo save what is due, and gives the contents of its flash.
    pub fn settled_flash(&mut self) -> Result<Vec<u8>> {
        self.host.run(TIME_TO_SAVE)?;
        Ok(self.memory.bytes())
    }
}

fn describe(flush: &Flush, module: &Module) -> Value {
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
        "rectangles": outline::rectangles(module, flush.covered()),
    })
}
