//! Times the instruction that takes longest.

use embassy_time::Instant;

use super::St7066u;
use super::plan::HOME;
use super::transfer::{BUSY, BUSY_FLAG_DELAY_NS};
use crate::bus::Bus;
use crate::error::Error;
use crate::panel::Oscillator;
use crate::probe::Wires;

const HOME_CLOCKS: u64 = 410;
const ROUNDS: u64 = 16;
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
        let start = Instant::now();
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
        }
        let khz = ROUNDS * HOME_CLOCKS * 1000 / start.elapsed().as_micros().max(1);
        Ok(Some(Oscillator::drifting(khz as u32, [20, 350])))
    }
}
