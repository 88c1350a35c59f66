//! A demo's embassy tasks on the virtual clock. The tasks are statics, so a process runs one demo.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use anyhow::{Result, ensure};
use embassy_executor::raw::{Executor, TaskStorage};
use lcdkit::panel::Panel;
use lcdkit_demos::Demo;
use lcdkit_sim::{Memory, Sim, advance_to, next_alarm_ns, now_ns};
use lcdkit_ui::store::Store;

/// The settings take the last two pages of a Pico's flash. The host's are alike, so one file serves both.
pub const PAGE_BYTES: usize = 4096;
/// The size of the memory for the settings.
pub const STORE_BYTES: usize = 2 * PAGE_BYTES;

static HAS_WORK: AtomicBool = AtomicBool::new(false);

#[unsafe(export_name = "__pender")]
fn pender(_context: *mut ()) {
    HAS_WORK.store(true, Ordering::Relaxed);
}

/// The executor of a running demo.
pub struct Host {
    executor: &'static Executor,
    sim: Sim,
}

impl Host {
    /// Starts `demo` on the driver of `sim`, with its settings in `memory`.
    pub fn start(demo: Demo, sim: &Sim, memory: &Memory) -> Result<Self> {
        match sim.module().cells() {
            Some(_) => Self::start_on(sim.character_panel()?, demo, sim, memory),
            None => Self::start_on(sim.graphic_panel()?, demo, sim, memory),
        }
    }

    /// The same on a `panel` that the caller has joined to `sim`.
    pub fn start_on(
        panel: impl Panel + 'static,
        demo: Demo,
        sim: &Sim,
        memory: &Memory,
    ) -> Result<Self> {
        let executor = &*Box::leak(Box::new(Executor::new(std::ptr::null_mut())));
        let spawner = executor.spawner();
        let lamp = sim.lamp();
        let store = Store::new(memory.flash::<1, PAGE_BYTES>(), 0..STORE_BYTES as u32);
        let task = || {
            demo.run(spawner, panel, lamp, store, |error| {
                panic!("the simulated pins never fail, yet: {error:?}")
            })
        };
        spawner.spawn(Box::leak(Box::new(TaskStorage::new())).spawn(task)?);
        Ok(Self {
            executor,
            sim: sim.clone(),
        })
    }

    /// Runs for `span`, and on to the end of a flush that is then under way.
    pub fn run(&mut self, span: Duration) -> Result<()> {
        self.run_watched(span, || ())
    }

    /// The same, with a call of `watch` each time that the tasks have yielded.
    pub fn run_watched(&mut self, span: Duration, mut watch: impl FnMut()) -> Result<()> {
        /// Polls in which no time passes. Painting the largest panel takes a few hundred.
        const MOST_TIMELESS_POLLS: u32 = 1_000_000;
        let end = now_ns() + span.as_nanos() as u64;
        let mut timeless = 0;
        loop {
            if HAS_WORK.swap(false, Ordering::Relaxed) {
                let before = now_ns();
                // SAFETY: only this thread polls, and never from inside a poll.
                unsafe { self.executor.poll() };
                watch();
                timeless = if now_ns() == before { timeless + 1 } else { 0 };
                ensure!(
                    timeless < MOST_TIMELESS_POLLS,
                    "a task of the demo never sleeps"
                );
            } else if let Some(alarm) =
                next_alarm_ns().filter(|&alarm| alarm <= end || self.sim.is_flushing())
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

impl fmt::Debug for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Host")
            .field("sim", &self.sim)
            .finish_non_exhaustive()
    }
}
