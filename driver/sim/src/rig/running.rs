//! Testing a product's own display task.

use std::fmt;
use std::ops::Deref;
use std::time::Duration;

use lcdkit_ui::{Key, Keys};

use super::tester::KEY_PAUSE;
use crate::{Sim, Stepper};

/// Longer than any panel takes to start and to show its first frame.
const POWER_UP: Duration = Duration::from_secs(1);

/// A display task that runs on a simulated panel in virtual time, from [`Tester::run`](crate::Tester::run).
/// It derefs to the [`Sim`], for looking at the glass. Dropping it is like cutting the power.
///
/// Its methods panic on a breach of the data sheet, or if the task has ended.
pub struct Running<'a> {
    sim: Sim,
    keys: &'a Keys,
    task: Stepper<'a>,
}

impl<'a> Running<'a> {
    #[track_caller]
    pub(super) fn start(sim: Sim, keys: &'a Keys, task: impl Future + 'a) -> Self {
        let task = Stepper::new(async { _ = task.await });
        let mut running = Self { sim, keys, task };
        running.wait(POWER_UP);
        running
    }

    /// Presses `keys`, and lets a quarter of a second pass after each.
    #[track_caller]
    pub fn press(&mut self, keys: impl IntoIterator<Item = Key>) {
        for key in keys {
            assert!(
                self.keys.push(key),
                "the display task takes no keys; give it the same `Keys` as `Tester::run`"
            );
            self.wait(KEY_PAUSE);
        }
    }

    /// Lets `time` pass, so that timeouts come and settings are saved.
    #[track_caller]
    pub fn wait(&mut self, time: Duration) {
        self.task.run_for(time);
        assert!(!self.task.is_finished(), "the display task has ended");
        self.sim.assert_clean();
    }

    /// [`Self::wait`] in milliseconds, so that a test need not name std's `Duration` beside embassy's.
    #[track_caller]
    pub fn wait_ms(&mut self, ms: u64) {
        self.wait(Duration::from_millis(ms));
    }
}

impl Deref for Running<'_> {
    type Target = Sim;

    fn deref(&self) -> &Sim {
        &self.sim
    }
}

impl fmt::Debug for Running<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Running")
            .field("sim", &self.sim)
            .finish_non_exhaustive()
    }
}
