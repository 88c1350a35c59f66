//! Finds the shortest wait after which no chip is ever busy.

use super::Nt7108;
use super::module::KHZ;
use super::transfer::is_ready;
use super::write::Write;
use crate::bus::{Access, Bus};
use crate::clock::Stopwatch;
use crate::error::Error;
use crate::panel::Oscillator;

/// Twice the longest busy time of the data sheet.
const LONGEST_NS: u32 = 120_000;
const RESOLUTION_NS: u32 = 125;
/// A chip's busy time depends on where in its clock's period a write falls.
const TRIALS: usize = 32;
const STOPWATCH_US: u64 = 1_000;

impl<B: Bus> Nt7108<'_, B> {
    pub(super) async fn measure_oscillator(
        &mut self,
    ) -> Result<Option<Oscillator>, Error<B::Error>> {
        if !B::READABLE || !self.link.spin(0) {
            return Ok(None);
        }
        self.send().await?;
        let mut too_short = 0;
        let mut enough = LONGEST_NS;
        while enough - too_short > RESOLUTION_NS {
            let wait_ns = too_short.midpoint(enough);
            match self.always_suffices(wait_ns).await? {
                true => enough = wait_ns,
                false => too_short = wait_ns,
            }
        }
        let busy_ns = self.real_length(enough).await?;
        Ok(Some(Oscillator::drifting(3_000_000 / busy_ns.max(1), KHZ)))
    }

    async fn always_suffices(&mut self, wait_ns: u32) -> Result<bool, Error<B::Error>> {
        for chip in (0..self.module.chips()).cycle().take(TRIALS) {
            self.ready(chip).await?;
            if !self.is_ready_after(chip, wait_ns).await? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Sends an instruction that changes nothing, waits, and looks at the flag once.
    async fn is_ready_after(&mut self, chip: usize, wait_ns: u32) -> Result<bool, Error<B::Error>> {
        let access = self.access(1 << chip, false);
        self.link
            .write(access, &[Write::display_on(self.on).byte()])
            .await?;
        let gap_ns = if B::QUEUES { wait_ns } else { 0 };
        self.link.spin(wait_ns - gap_ns);
        let status = self.link.start_read(Access { gap_ns, ..access }).await;
        Ok(is_ready(self.link.finish(status)?))
    }

    /// From the write's strobe to the look. A queue keeps the wait exactly, but a delay runs long, and
    /// pins take time: about half of what they take in a round.
    async fn real_length(&mut self, wait_ns: u32) -> Result<u32, Error<B::Error>> {
        if B::QUEUES {
            return Ok(wait_ns + self.module.timing.pulse_ns());
        }
        self.ready(0).await?;
        let mut stopwatch = Stopwatch::start();
        let round_ns = loop {
            if !self.is_ready_after(0, wait_ns).await? {
                self.ready(0).await?;
            }
            if let Some(ns) = stopwatch.lap(STOPWATCH_US) {
                break ns;
            }
        };
        let mut stopwatch = Stopwatch::start();
        let delay_ns = loop {
            self.link.spin(wait_ns);
            if let Some(ns) = stopwatch.lap(STOPWATCH_US) {
                break ns;
            }
        };
        Ok(round_ns.midpoint(delay_ns))
    }
}
