//! Times the scan lines.

use super::Ra8835;
use super::module::SLOT_CLOCKS;
use crate::bus::Bus;
use crate::clock::Stopwatch;
use crate::error::Error;
use crate::panel::Oscillator;

const STOPWATCH_US: u64 = 2_500;

impl<B: Bus> Ra8835<'_, B> {
    pub(super) async fn measure_oscillator(
        &mut self,
    ) -> Result<Option<Oscillator>, Error<B::Error>> {
        if !B::READABLE {
            return Ok(None);
        }
        self.send().await?;
        if !self.known.scanning || self.modes.asleep {
            return Ok(None);
        }
        self.await_line().await?;
        let mut stopwatch = Stopwatch::start();
        let line_ns = loop {
            self.await_line().await?;
            if let Some(ns) = stopwatch.lap(STOPWATCH_US) {
                break ns;
            }
        };
        let clocks = SLOT_CLOCKS * (u32::from(self.module.line_length()) + 1);
        Ok(Some(Oscillator::crystal(
            clocks * 1_000_000 / line_ns.max(1),
            [1_000, 18_000],
        )))
    }
}
