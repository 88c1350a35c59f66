//! A demo's embassy tasks on the virtual clock. The tasks are statics, so a process runs one demo.

use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use anyhow::{Result, ensure};
use embassy_executor::raw::{Executor, TaskStorage};
use lcdkit::backlight::{Dimmer, Lamp, Rgb};
use lcdkit::panel::Panel;
use lcdkit_demos::{Demo, KEYS};
use lcdkit_sim::{Channel, Memory, Sim, advance_to, next_alarm_ns, now_ns};
use lcdkit_ui::Key;
use lcdkit_ui::store::Store;

use super::meter::{Metered, Readings};
use super::script::Machine;
use crate::driver::{Driver, full_redraw_writes};
use crate::store::{PAGE_BYTES, STORE_BYTES};

static HAS_WORK: AtomicBool = AtomicBool::new(false);

#[unsafe(export_name = "__pender")]
fn pender(_context: *mut ()) {
    HAS_WORK.store(true, Ordering::Relaxed);
}

pub struct Host {
    executor: &'static Executor,
    readings: Rc<Readings>,
    full_redraw: u64,
    memory: Memory,
}

impl Host {
    pub fn start(demo: Demo, sim: &Sim, memory: Memory) -> Result<Self> {
        let executor = Box::leak(Box::new(Executor::new(std::ptr::null_mut())));
        let host = Self {
            executor,
            readings: Rc::default(),
            full_redraw: full_redraw_writes(sim.module())?,
            memory,
        };
        let white = || Dimmer::active_high(sim.backlight_pin(Channel::Main));
        let rgb = || {
            Rgb::active_low(
                [Channel::Red, Channel::Green, Channel::Blue].map(|color| sim.backlight_pin(color)),
            )
        };
        match Driver::new(sim)? {
            Driver::St7066u(lcd) => host.spawn(demo, sim, lcd, white()),
            Driver::Nt7108(lcd) if sim.module().name().starts_with("rg") => {
                host.spawn(demo, sim, lcd, rgb())
            }
            Driver::Nt7108(lcd) => host.spawn(demo, sim, lcd, white()),
            Driver::Ra8835(lcd) => host.spawn(demo, sim, lcd, white()),
        }?;
        Ok(host)
    }

    fn spawn(
        &self,
        demo: Demo,
        sim: &Sim,
        panel: impl Panel + 'static,
        lamp: impl Lamp + 'static,
    ) -> Result<()> {
        let (spawner, panel) = (
            self.executor.spawner(),
            Metered {
                panel,
                sim: sim.clone(),
                readings: self.readings.clone(),
            },
        );
        let store = Store::new(self.memory.flash::<1, PAGE_BYTES>(), 0..STORE_BYTES as u32);
        let task = || {
            demo.run(spawner, panel, lamp, store, |error| {
                panic!("the simulated panel has no faults, yet: {error:?}")
            })
        };
        spawner.spawn(Box::leak(Box::new(TaskStorage::new())).spawn(task)?);
        Ok(())
    }

    /// The last flush beside a full redraw.
    pub fn costs(&self) -> String {
        format!(
            "last flush: {} writes; a full redraw: {}",
            self.readings.last_flush.get(),
            self.full_redraw
        )
    }
}

impl Machine for Host {
    fn press(&mut self, key: Key) -> Result<()> {
        // A demo that takes no keys lets the queue fill up, which does no harm.
        KEYS.push(key);
        Ok(())
    }

    fn run(&mut self, span: Duration) -> Result<()> {
        /// Polls in which no time passes. Painting the largest panel takes a few hundred.
        const MOST_TIMELESS_POLLS: u32 = 1_000_000;
        let end = now_ns() + span.as_nanos() as u64;
        let mut timeless = 0;
        loop {
            if HAS_WORK.swap(false, Ordering::Relaxed) {
                let before = now_ns();
                // SAFETY: only this thread polls, and never from inside a poll.
                unsafe { self.executor.poll() };
                timeless = if now_ns() == before { timeless + 1 } else { 0 };
                ensure!(
                    timeless < MOST_TIMELESS_POLLS,
                    "a task of the demo never sleeps"
                );
            } else if let Some(alarm) =
                next_alarm_ns().filter(|&alarm| alarm <= end || self.readings.is_flushing.get())
            {
                advance_to(alarm);
                timeless = 0;
            } else {
                advance_to(end);
                return Ok(());
            }
        }
    }
}
