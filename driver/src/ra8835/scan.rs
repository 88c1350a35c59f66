//! Follows the scan of the glass by the status flag, on readable wiring.

use super::Ra8835;
use crate::bus::Bus;
use crate::error::{ConfigError, Error};

/// Status bit 6, which tells the two phases of a scan line apart.
const SCAN_FLAG: u8 = 0x40;

/// Several scan lines even at the fastest polling and the longest line.
const MOST_POLLS: u16 = 4_000;

/// An interrupt can spoil the timing of a pause, but hardly of so many in a row.
const PAUSES_TIMED: u8 = 4;

/// The byte slots at the end of a pause in which an access shows again.
const CLOSING_SLOTS: u16 = 2;

impl<B: Bus> Ra8835<'_, B> {
    /// With no busy flag, the only sign of life is that the scan flag changes.
    pub(super) async fn expect_life(&mut self) -> Result<(), Error<B::Error>> {
        if !B::READABLE || self.known.answered || !self.known.scanning {
            return Ok(());
        }
        let first = self.link.read(self.access(false)).await?;
        for _ in 0..MOST_POLLS {
            if (self.link.read(self.access(false)).await? ^ first) & SCAN_FLAG != 0 {
                self.known.answered = true;
                return Ok(());
            }
            self.link.clock.share().await;
        }
        Err(self.link.timed_out())
    }

    /// Returns as the flag rises, once in each line. It never yields, lest it miss one.
    pub(super) async fn await_line(&mut self) -> Result<(), Error<B::Error>> {
        let mut before = SCAN_FLAG;
        for _ in 0..MOST_POLLS {
            let status = self.link.start_read(self.access(false)).await;
            let flag = self.link.finish(status)? & SCAN_FLAG;
            if flag > core::mem::replace(&mut before, flag) {
                return Ok(());
            }
        }
        Err(self.link.timed_out())
    }

    /// Returns as a burst may begin. Its length, at most `wanted`, is then in `known.fitting_burst`.
    pub(super) async fn await_burst(&mut self, wanted: u8) -> Result<(), Error<B::Error>> {
        self.fit_burst(wanted).await?;
        self.await_pause().await
    }

    /// Finds how many bytes to touch in each pause, at most `wanted`. No figure for the pins or the delay can be
    /// trusted, so this counts the reads that fit where a burst would go.
    async fn fit_burst(&mut self, wanted: u8) -> Result<(), Error<B::Error>> {
        for tried in 1..=PAUSES_TIMED {
            if self.known.fitting_burst > 0 {
                break;
            }
            let mut reads = 0;
            self.await_pause().await?;
            while reads < u8::MAX && self.is_pausing().await? {
                reads += 1;
            }
            let clean = self.module.clean_slots();
            // The next pause may be seen a read later, and the data lines have to turn round.
            let fits = (u16::from(reads) * clean / (clean + CLOSING_SLOTS)).saturating_sub(2);
            self.known.fitting_burst = wanted.min(fits as u8);
            if fits == 0 && tried == PAUSES_TIMED {
                return Err(ConfigError::BusTooSlowForPause.into());
            }
        }
        Ok(())
    }

    async fn is_pausing(&mut self) -> Result<bool, Error<B::Error>> {
        let status = self.link.read(self.access(false)).await?;
        Ok((status & SCAN_FLAG != 0) == self.module.pause_is_high)
    }

    /// Returns as the clean part of a line pause begins. One sample cannot tell how much of a pause
    /// is left, so this waits for the edge, and yields only while the flag shows a pause.
    pub(super) async fn await_pause(&mut self) -> Result<(), Error<B::Error>> {
        let mut seen_fetching = false;
        for poll in 1..=MOST_POLLS {
            let pausing = self.is_pausing().await?;
            if pausing && seen_fetching {
                self.link.spin(self.module.pause_lead_ns());
                return Ok(());
            }
            seen_fetching = !pausing;
            // Fetching lasts at most 80 bytes of 9 clocks, and a poll takes over 4 clocks.
            if pausing || poll % 256 == 0 {
                seen_fetching = false;
                self.link.clock.share().await;
            }
        }
        Err(self.link.timed_out())
    }
}
