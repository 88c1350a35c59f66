//! Finds a stuck or crossed data line.
//!
//! A stuck line shows in what is read back. Crossed lines do not, since the read undoes the swap,
//! but the controller's address counter counts in its own bit order. So each possible swap is
//! undone in turn, until the counter counts right.

use crate::bus::{Access, Bus};
use crate::error::Error;
use crate::link::Link;
use crate::panel::LineTest;

/// Slow, blind access to a controller, as if two lines were swapped.
pub(crate) struct Wires<'l, B: Bus> {
    pub(crate) link: &'l mut Link<B>,
    pub(crate) access: Access<'l>,
    /// Long enough for any instruction, as a broken line may turn one into any other.
    pause_ns: u32,
    swap: Swap,
}

/// Two data lines that are taken to be swapped.
#[derive(Clone, Copy, PartialEq)]
struct Swap {
    first: u8,
    second: u8,
}

impl Swap {
    const NONE: Self = Self {
        first: 0,
        second: 0,
    };
}

impl<'l, B: Bus> Wires<'l, B> {
    pub(crate) fn new(link: &'l mut Link<B>, access: Access<'l>, pause_ns: u32) -> Self {
        Self {
            link,
            access,
            pause_ns,
            swap: Swap::NONE,
        }
    }

    fn swapped(&self, byte: u8) -> u8 {
        let Swap { first, second } = self.swap;
        let swap = |byte: u8, first: u8, second: u8| {
            let differ = (byte >> first ^ byte >> second) & 1;
            byte ^ (differ << first | differ << second)
        };
        let byte = swap(byte, first, second);
        if self.link.bus.wiring().four_lines {
            swap(byte, first % 4, second % 4)
        } else {
            byte
        }
    }

    pub(crate) async fn write(&mut self, rs: bool, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        for &byte in bytes {
            self.link.held().await;
            self.link
                .write(Access { rs, ..self.access }, &[self.swapped(byte)])
                .await?;
            self.link.hold(self.pause_ns);
        }
        Ok(())
    }

    pub(crate) async fn read(&mut self, rs: bool) -> Result<u8, Error<B::Error>> {
        self.link.held().await;
        let byte = self.link.read(Access { rs, ..self.access }).await?;
        self.link.hold(self.pause_ns);
        Ok(self.swapped(byte))
    }
}

/// Wherever the test ends, the panel no longer holds the copy.
impl<B: Bus> Drop for Wires<'_, B> {
    fn drop(&mut self) {
        if B::READABLE {
            self.link.restart();
        }
    }
}

/// The part of the test that depends on the controller.
pub(crate) trait Probe {
    /// How many bits of the address counter [`Self::carries_into`] can try.
    const COUNTER_BITS: u8;

    /// Brings the controller into a known mode.
    async fn prepare<B: Bus>(&self, wires: &mut Wires<'_, B>) -> Result<(), Error<B::Error>>;

    /// Writes `pattern` to RAM and reads it back.
    async fn echo<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        pattern: u8,
    ) -> Result<u8, Error<B::Error>>;

    /// Whether the address after `2^bit - 1` is `2^bit`.
    async fn carries_into<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        bit: u8,
    ) -> Result<bool, Error<B::Error>>;
}

const PATTERNS: [u8; 4] = [0x00, 0xFF, 0x55, 0xAA];

pub(crate) async fn test<B: Bus>(
    probe: &impl Probe,
    wires: &mut Wires<'_, B>,
    start_up_ms: u8,
) -> Result<LineTest, Error<B::Error>> {
    if !B::READABLE {
        return Ok(LineTest::NotReadable);
    }
    wires.link.restart();
    wires.link.begin_guarded(start_up_ms).await?;
    let lowest = if wires.link.bus.wiring().four_lines {
        4
    } else {
        0
    };
    let pairs =
        (lowest..8).flat_map(|first| (first + 1..8).map(move |second| Swap { first, second }));
    let mut always_high = u8::MAX << lowest;
    let mut always_low = u8::MAX << lowest;
    for swap in [Swap::NONE].into_iter().chain(pairs) {
        wires.swap = swap;
        probe.prepare(wires).await?;
        let mut sound = true;
        for pattern in PATTERNS {
            let echo = probe.echo(wires, pattern).await?;
            sound &= echo == pattern;
            let lines = wires.swapped(echo);
            always_high &= lines;
            always_low &= !lines;
        }
        if sound && counts(probe, wires).await? {
            return Ok(if swap == Swap::NONE {
                LineTest::Passed
            } else {
                LineTest::Crossed(swap.first, swap.second)
            });
        }
    }
    Ok(match (always_high.count_ones(), always_low.count_ones()) {
        (1, 1) => LineTest::NoAnswer,
        (1, _) => LineTest::StuckHigh(always_high.trailing_zeros() as u8),
        (_, 1) => LineTest::StuckLow(always_low.trailing_zeros() as u8),
        _ => LineTest::NoAnswer,
    })
}

async fn counts<B: Bus, P: Probe>(
    probe: &P,
    wires: &mut Wires<'_, B>,
) -> Result<bool, Error<B::Error>> {
    for bit in 0..P::COUNTER_BITS {
        if !probe.carries_into(wires, bit).await? {
            return Ok(false);
        }
    }
    Ok(true)
}
