//! Puts the plan on the bus.

use super::Nt7108;
use super::module::MAX_CHIPS;
use super::plan::{Cursor, Planner, Write};
use crate::bus::{Access, Bus};
use crate::clock::Stamp;
use crate::error::Error;

pub(super) const BUSY: u8 = 0x80;
pub(super) const DISPLAY_OFF: u8 = 0x20;
pub(super) const IN_RESET: u8 = 0x10;

/// At a microsecond or more each, over a hundred times the longest busy time.
const MOST_POLLS: u16 = 8_000;

/// What the chips are known to hold besides their RAM.
#[derive(Debug, Default)]
pub(super) struct Known {
    pub(super) cursors: [Cursor; MAX_CHIPS],
    start_lines: [Option<u8>; MAX_CHIPS],
    on: [Option<bool>; MAX_CHIPS],
    pub(super) written: [Stamp; MAX_CHIPS],
}

impl Known {
    pub(super) fn forget(&mut self) {
        *self = Self {
            written: self.written,
            ..Self::default()
        };
    }
}

/// The set of the first `chips` chips that do not hold `wanted`.
fn lacking<T: PartialEq>(held: &[Option<T>], wanted: T, chips: usize) -> u8 {
    let wanted = Some(wanted);
    held.iter()
        .take(chips)
        .rev()
        .fold(0, |set, held| set << 1 | u8::from(*held != wanted))
}

impl<'a, B: Bus> Nt7108<'a, B> {
    /// Brings the panel up to date with the copy and the modes.
    pub(super) async fn send(&mut self) -> Result<(), Error<B::Error>> {
        if self.link.is_cold() {
            self.known.forget();
            self.screen.shadow.mark_all();
        }
        self.link.begin(self.module.start_up_ms).await?;
        let mut planner = Planner::default();
        let count = self.module.chips();
        planner.start(
            &self.screen.shadow,
            &self.known.cursors[..count],
            self.module.shares_writes(),
        );
        while let Some((chips, write)) = self.next_write(&mut planner) {
            self.write(chips, write).await?;
            if !matches!(write, Write::StartLine(_) | Write::DisplayOn(_)) {
                planner.advance(
                    &self.screen.shadow,
                    &self.known.cursors[..self.module.chips()],
                    chips,
                    write,
                );
            }
        }
        self.screen.shadow.settle();
        Ok(())
    }

    /// The picture comes first, so that random RAM is never shown.
    fn next_write(&self, planner: &mut Planner) -> Option<(u8, Write)> {
        planner.next().or_else(|| {
            let count = self.module.chips();
            let line = (self.screen.picture.top() as u8 * 8 + self.start_line) % 64;
            let (chips, write) = match lacking(&self.known.start_lines, line, count) {
                0 => (
                    lacking(&self.known.on, self.on, count),
                    Write::DisplayOn(self.on),
                ),
                chips => (chips, Write::StartLine(line)),
            };
            let lowest = chips & chips.wrapping_neg();
            (chips != 0).then_some((
                if self.module.shares_writes() {
                    chips
                } else {
                    lowest
                },
                write,
            ))
        })
    }

    pub(super) fn access(&self, chips: u8, data: bool) -> Access<'a> {
        Access {
            selects: self.module.selects.levels(chips),
            ..Access::new(&self.module.timing, data)
        }
    }

    /// Waits until `chip` takes an instruction or data.
    pub(super) async fn ready(&mut self, chip: usize) -> Result<(), Error<B::Error>> {
        if !B::READABLE {
            self.link
                .wait(self.known.written[chip], self.module.timing.busy_ns)
                .await;
            return Ok(());
        }
        let status = self.access(1 << chip, false);
        for poll in 0..MOST_POLLS {
            if poll % 16 == 0 {
                self.link.clock.share().await;
            }
            if self.link.read(status).await? & (BUSY | IN_RESET) == 0 {
                return Ok(());
            }
        }
        Err(self.link.timed_out())
    }

    pub(super) async fn write(&mut self, chips: u8, write: Write) -> Result<(), Error<B::Error>> {
        for chip in 0..MAX_CHIPS {
            if chips >> chip & 1 != 0 {
                self.ready(chip).await?;
            }
        }
        self.link
            .write(
                self.access(chips, matches!(write, Write::Data(_))),
                &[write.byte()],
            )
            .await?;
        self.record(chips, write);
        Ok(())
    }

    fn record(&mut self, chips: u8, write: Write) {
        for chip in (0..MAX_CHIPS).filter(|chip| chips >> chip & 1 != 0) {
            if !B::READABLE {
                self.known.written[chip] = self.link.clock.now();
            }
            match write {
                Write::StartLine(line) => self.known.start_lines[chip] = Some(line),
                Write::DisplayOn(on) => self.known.on[chip] = Some(on),
                _ => self.known.cursors[chip].follow(write, chip, &mut self.screen.shadow),
            }
        }
    }
}
