//! Times the instruction that takes longest.

use super::St7066u;
use super::plan::HOME;
use super::transfer::{BUSY, BUSY_FLAG_DELAY_NS};
use crate::bus::Bus;
use crate::clock::Stopwatch;
use crate::error::Error;
use crate::panel::Oscillator;
use crate::probe::Wires;

const HOME_CLOCKS: u32 = 410;
const ROUNDS: u32 = 16;
const POLL_PERIOD_NS: u32 = 10_000;
/// At least 50 ms, over twenty times the slowest.
const MOST_POLLS: u16 = 5_000;

impl<B: Bus> St7066u<'_, B> {
    pub(super) async fn measure_oscillator(
        &mut self,
    ) -> Result<Option<Oscillator>, Error<B::Error>> {
        if !B::READABLE {
            return Ok(None);
        }
        self.send().await?;
        self.chip = 0;
        self.await_flag().await?;
        let access = self.access(0, false);
        let mut wires = Wires::new(&mut self.link, access, POLL_PERIOD_NS);
        let mut stopwatch = Stopwatch::start();
        for _ in 0..ROUNDS {
            wires.write(false, &[HOME]).await?;
            wires.link.hold(BUSY_FLAG_DELAY_NS);
            let mut polls = 0;
            while wires.read(false).await? & BUSY != 0 {
                polls += 1;
                if polls == MOST_POLLS {
                    return Err(Error::Timeout);
                }
            }
            stopwatch.count_round();
        }
        let khz = (HOME_CLOCKS * 1_000_000).checked_div(stopwatch.mean_ns());
        Ok(khz.map(|khz| Oscillator::drifting(khz, [20, 350])))
    }
}
