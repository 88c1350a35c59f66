//! lcdkit's GPIO buses, wired to every line that a simulated module has.

use lcdkit::bus::{DataPort, Parallel, ReadableParallel, TwoWayPins};

use crate::{Controller, Delay, Line, Pin, PinError, Selects, Sim};

/// What [`Sim::bus`] returns, with `N` data lines.
pub type WriteOnlyBus<const N: usize = 8> = Parallel<Pin, [Pin; N], Delay>;

/// What [`Sim::readable_bus`] returns, with `N` data lines.
pub type ReadableBus<const N: usize = 8> = ReadableParallel<Pin, TwoWayPins<Pin, N>, Delay>;

impl Sim {
    /// A write-only bus with `N` data lines (8 or 4), and the module's selects, reset and E2.
    pub fn bus<const N: usize>(&self) -> WriteOnlyBus<N> {
        self.join(self.data_pins())
    }

    /// The same as [`Self::bus`], but readable.
    pub fn readable_bus<const N: usize>(&self) -> ReadableBus<N> {
        let data = TwoWayPins::new(self.data_pins(), Pin::set_as_input, Pin::set_as_output);
        let read_line = if self.module().is_8080() {
            Line::Rd
        } else {
            Line::Rw
        };
        self.join(data).readable(self.pin(read_line))
    }

    fn join<D: DataPort<Error = PinError>>(&self, data: D) -> Parallel<Pin, D, Delay> {
        let module = self.module();
        let rs = self.pin(Line::Rs);
        let bus = if module.is_8080() {
            Parallel::new_8080(data, rs, self.pin(Line::Wr), Delay)
        } else {
            Parallel::new(data, rs, self.pin(Line::E), Delay)
        };
        let lines = match (module.controller(), module.selects) {
            (Controller::St7066u, _) if module.chips() == 1 => return bus,
            (Controller::St7066u, _) => return bus.with_second_enable(self.pin(Line::E2)),
            (Controller::Ra8835, _) => 1,
            (_, Selects::Coded(codes)) => {
                8 - codes.iter().fold(0, |all, code| all | code).leading_zeros()
            }
            _ => module.chips() as u32,
        };
        let select = |line: u8| self.pin(Line::Select(line));
        match lines {
            0 => bus,
            1 => bus.with_selects([0].map(select)),
            2 => bus.with_selects([0, 1].map(select)),
            3 => bus.with_selects([0, 1, 2].map(select)),
            _ => bus.with_selects([0, 1, 2, 3].map(select)),
        }
        .with_reset(self.pin(Line::Reset))
    }
}
