//! A bus with what all three drivers add to it: waiting, taking turns, and knowing when the
//! panel's state can no longer be trusted.

use crate::bus::{Access, Bus};
use crate::clock::{Clock, SHORTEST_SLEEP_NS, Stamp, TURN_NS};
use crate::error::Error;

/// Short enough for the tick to cut a wait short when the bus's delay runs long.
const SPIN_STEP_NS: u32 = 2_000;

/// Twice what the slowest controller asks for.
const RESET_PULSE_NS: u32 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    /// Nothing is known about the panel.
    Cold,
    /// The pins are idle, and the supply is given time to rise.
    Powering,
    Running,
}

#[derive(Debug)]
pub(crate) struct Link<B> {
    pub(crate) bus: B,
    pub(crate) clock: Clock,
    stage: Stage,
    /// The panel takes nothing until `hold_ns` after this.
    held_since: Stamp,
    hold_ns: u32,
}

impl<B: Bus> Link<B> {
    pub(crate) fn new(bus: B) -> Self {
        Self {
            bus,
            clock: Clock::default(),
            stage: Stage::Cold,
            held_since: Stamp::default(),
            hold_ns: 0,
        }
    }

    /// Whether the driver has to forget what it knew of the panel.
    pub(crate) fn is_cold(&self) -> bool {
        self.stage == Stage::Cold
    }

    pub(crate) fn restart(&mut self) {
        self.stage = Stage::Cold;
    }

    pub(crate) fn timed_out(&mut self) -> Error<B::Error> {
        self.restart();
        Error::Timeout
    }

    /// Opens a spell of bus work. A cold panel gets `start_up_ms` before its reset and again after.
    pub(crate) async fn begin(&mut self, start_up_ms: u8) -> Result<(), Error<B::Error>> {
        let start_up_ns = u32::from(start_up_ms) * 1_000_000;
        self.clock.open();
        if self.stage == Stage::Cold {
            self.bus.idle().await.map_err(Error::Bus)?;
            self.stage = Stage::Powering;
            self.hold(start_up_ns);
        }
        loop {
            self.wait(self.held_since, self.hold_ns).await;
            if self.stage == Stage::Running {
                return Ok(());
            }
            self.stage = Stage::Cold;
            if self.bus.reset(RESET_PULSE_NS).await.map_err(Error::Bus)? {
                self.hold(start_up_ns);
            }
            self.stage = Stage::Running;
        }
    }

    /// Notes that the panel takes nothing for `ns` from now.
    pub(crate) fn hold(&mut self, ns: u32) {
        (self.held_since, self.hold_ns) = (self.clock.now(), ns);
    }

    /// Makes the last [`Self::hold`] last at least `ns`.
    pub(crate) fn hold_longer(&mut self, ns: u32) {
        self.hold_ns = self.hold_ns.max(ns);
    }

    /// Waits for what remains of the last [`Self::hold`].
    pub(crate) fn held(&mut self) -> impl Future<Output = ()> {
        self.wait(self.held_since, self.hold_ns)
    }

    /// Waits until `ns` after `since`, and lets other tasks run when it is their turn.
    pub(crate) async fn wait(&mut self, since: Stamp, ns: u32) {
        loop {
            let now = self.clock.now();
            let left = ns.saturating_sub(now.since(since));
            // So near the end a yield would make it late, and may wait a little.
            let is_ending = (1..=2 * SPIN_STEP_NS).contains(&left);
            let grace_ns = if is_ending { TURN_NS / 2 } else { 0 };
            if self.clock.turn_length(now) >= TURN_NS + grace_ns {
                self.clock.end_turn().await;
            } else if left == 0 || is_ending && self.spin(left) {
                return;
            } else if left < SHORTEST_SLEEP_NS && self.spin(SPIN_STEP_NS) {
                continue;
            } else {
                Clock::timer(left).await;
            }
            self.clock.begin_turn();
        }
    }

    /// Blocks for `ns`, if the bus can.
    pub(crate) fn spin(&mut self, ns: u32) -> bool {
        let spun = self.bus.spin(ns);
        if spun {
            self.clock.spend(ns);
        }
        spun
    }

    /// Begins a write, whose result goes to [`Self::finish`]. The link is cold in between, so that
    /// an error or a drop, after which anything may have been latched, restarts the panel.
    #[inline]
    pub(crate) fn start_write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), B::Error>> {
        self.stage = Stage::Cold;
        self.clock
            .spend(access.timing().cycle_ns() * bytes.len() as u32);
        self.bus.write(access, bytes)
    }

    /// As [`Self::start_write`].
    #[inline]
    pub(crate) fn start_read(
        &mut self,
        access: Access<'_>,
    ) -> impl Future<Output = Result<u8, B::Error>> {
        self.stage = Stage::Cold;
        self.clock.spend(access.timing().cycle_ns());
        self.bus.read(access)
    }

    #[inline]
    pub(crate) fn finish<T>(&mut self, result: Result<T, B::Error>) -> Result<T, Error<B::Error>> {
        let value = result.map_err(Error::Bus)?;
        self.stage = Stage::Running;
        Ok(value)
    }

    pub(crate) async fn write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let result = self.start_write(access, bytes).await;
        self.finish(result)
    }

    pub(crate) async fn read(&mut self, access: Access<'_>) -> Result<u8, Error<B::Error>> {
        let result = self.start_read(access).await;
        self.finish(result)
    }
}
