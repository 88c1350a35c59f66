//! Pairs of a driver's module and a simulated one, and the wiring between them.

use lcdkit::bus::{Backpack, BackpackPins, Bus};
use lcdkit::{nt7108, ra8835, st7066u};
use lcdkit_sim::{BackpackKind, BusMode, Line, Module, Oscillator, Selects, Sim};

use super::intended::{Cells, Dots};
use super::port::Port;
use super::{Dice, Driver, Queued, Rig};

/// Memory that is not zeroed, as the drivers must not rely on that.
pub fn lend(len: usize) -> &'static mut [u8] {
    vec![0xA5; len].leak()
}

pub fn st<B: Bus>(bus: B, module: st7066u::Module) -> st7066u::St7066u<'static, B> {
    let memory = lend(module.memory_size());
    st7066u::St7066u::new(bus, Box::leak(module.into()), memory).unwrap()
}

pub fn nt<B: Bus>(bus: B, module: nt7108::Module) -> nt7108::Nt7108<'static, B> {
    let memory = lend(module.drawing_memory_size());
    nt7108::Nt7108::new(bus, Box::leak(module.into()), memory).unwrap()
}

pub fn ra<B: Bus>(bus: B, module: ra8835::Module) -> ra8835::Ra8835<'static, B> {
    let memory = lend(module.drawing_memory_size());
    ra8835::Ra8835::new(bus, Box::leak(module.into()), memory).unwrap()
}

#[derive(Clone, Copy)]
enum Kind {
    St(st7066u::Module),
    Nt(nt7108::Module),
    Ra(ra8835::Module),
}

#[derive(Clone, Copy)]
pub struct Setup {
    kind: Kind,
    pub panel: Module,
    pub readable: bool,
    pub four_lines: bool,
    /// The data lines of a lone NT7108 are one register, not eight pins.
    pub whole_port: bool,
    pub queues: bool,
    pub backpack: Option<(BackpackPins, BackpackKind)>,
}

impl Setup {
    fn new(kind: Kind, panel: Module) -> Self {
        Self {
            kind,
            panel,
            readable: false,
            four_lines: false,
            whole_port: false,
            queues: false,
            backpack: None,
        }
    }

    /// Write-only and readable, on eight lines and on four.
    pub fn st(module: st7066u::Module, panel: Module) -> Vec<Self> {
        let eight = Self::new(Kind::St(module), panel.with_strictest_timing());
        let four = Self {
            four_lines: true,
            ..eight
        };
        [eight, four].iter().flat_map(Self::both_ways).collect()
    }

    pub fn backpack(pins: BackpackPins, wiring: BackpackKind) -> Self {
        Self {
            four_lines: true,
            backpack: Some((pins, wiring)),
            ..Self::st(st7066u::RC1202A, Module::RC1202A)[0]
        }
    }

    /// Write-only and readable.
    pub fn nt(module: nt7108::Module, panel: Module) -> Vec<Self> {
        Self::new(Kind::Nt(module), panel).both_ways().into()
    }

    /// Write-only and readable, as 8080 and as 6800.
    pub fn ra(module: ra8835::Module, panel: Module) -> Vec<Self> {
        [BusMode::I8080, BusMode::M6800]
            .map(|mode| Self::new(Kind::Ra(module), panel.with_bus_mode(mode)))
            .iter()
            .flat_map(Self::both_ways)
            .collect()
    }

    /// The five presets on every GPIO wiring.
    pub fn presets() -> Vec<Self> {
        [
            Self::st(st7066u::RC1202A, Module::RC1202A),
            Self::nt(nt7108::RG12864A_GHC, Module::RG12864A_GHC),
            Self::nt(nt7108::RG12864A_FHC, Module::RG12864A_FHC),
            Self::nt(nt7108::WG12864A, Module::WG12864A),
            Self::ra(ra8835::RG320240A1, Module::RG320240A1),
        ]
        .concat()
    }

    fn both_ways(&self) -> [Self; 2] {
        [false, true].map(|readable| Self { readable, ..*self })
    }

    pub fn at(self, oscillator: Oscillator) -> Self {
        Self {
            panel: self.panel.with_oscillator(oscillator),
            ..self
        }
    }

    /// Powers the panel on. Nothing is flushed yet.
    pub fn rig(&self) -> Rig {
        let sim = Sim::new(self.panel);
        let lcd: Box<dyn Driver> = match (self.kind, self.readable) {
            (_, false) if self.queues => self.driver_on(Queued::new(sim.bus::<8>()), &sim),
            (_, true) if self.queues => self.driver_on(Queued::new(sim.readable_bus::<8>()), &sim),
            (Kind::St(module), _) => self.character_driver(&sim, module),
            (Kind::Nt(module), false) if self.whole_port => {
                Box::new((nt(Port::bus(&sim), module), Dots::like(&sim)))
            }
            (Kind::Nt(module), true) if self.whole_port => {
                let bus = Port::bus(&sim).readable(sim.pin(Line::Rw));
                Box::new((nt(bus, module), Dots::like(&sim)))
            }
            (Kind::Nt(module), false) => Box::new((nt(sim.bus::<8>(), module), Dots::like(&sim))),
            (Kind::Ra(module), false) => Box::new((ra(sim.bus::<8>(), module), Dots::like(&sim))),
            (Kind::Nt(module), true) => {
                Box::new((nt(sim.readable_bus::<8>(), module), Dots::like(&sim)))
            }
            (Kind::Ra(module), true) => {
                Box::new((ra(sim.readable_bus::<8>(), module), Dots::like(&sim)))
            }
        };
        let Self {
            panel,
            readable,
            four_lines,
            ..
        } = self;
        let name = format!(
            "{:?} {:?} at {} Hz (readable: {readable}, four lines: {four_lines}, backpack: {:?})",
            panel.controller(),
            panel.size(),
            panel.oscillator_hz(),
            self.backpack.map(|(_, wiring)| wiring),
        );
        Rig {
            sim,
            lcd,
            name,
            dice: Dice(7),
        }
    }

    fn driver_on(&self, bus: impl Bus + 'static, sim: &Sim) -> Box<dyn Driver> {
        match self.kind {
            Kind::St(module) => Box::new((st(bus, module), Cells::like(sim))),
            Kind::Nt(module) => Box::new((nt(bus, module), Dots::like(sim))),
            Kind::Ra(module) => Box::new((ra(bus, module), Dots::like(sim))),
        }
    }

    /// A rig that already shows something.
    pub fn running(&self) -> Rig {
        let mut rig = self.rig();
        rig.exercise(1);
        rig
    }

    fn character_driver(&self, sim: &Sim, module: st7066u::Module) -> Box<dyn Driver> {
        let cells = Cells::like(sim);
        match (self.backpack, self.readable, self.four_lines) {
            (Some((pins, wiring)), ..) => {
                let i2c = sim
                    .backpack(wiring)
                    .with_address(0x27)
                    .with_clock_hz(400_000);
                Box::new((st(Backpack::new(i2c, 0x27, pins), module), cells))
            }
            (_, false, false) => Box::new((st(sim.bus::<8>(), module), cells)),
            (_, false, true) => Box::new((st(sim.bus::<4>(), module), cells)),
            (_, true, false) => Box::new((st(sim.readable_bus::<8>(), module), cells)),
            (_, true, true) => Box::new((st(sim.readable_bus::<4>(), module), cells)),
        }
    }
}

/// Every controller and kind of bus, on panels that are quick to start.
pub fn small_setups() -> Vec<Setup> {
    let ra = ra8835::Module::new(32, 16)
        .with_crystal_khz(8_000)
        .with_line_length(11);
    [
        Setup::st(st7066u::RC1202A, Module::RC1202A),
        vec![
            Setup::backpack(BackpackPins::COMMON, BackpackKind::Common),
            Setup::backpack(BackpackPins::ADAFRUIT, BackpackKind::Adafruit),
        ],
        quick_nt7108(2),
        Setup::ra(ra, Module::ra8835(32, 16).unwrap().with_ram_kib(1)),
    ]
    .concat()
}

/// Those of `setups` on eight GPIO lines, behind a queue.
pub fn queued(mut setups: Vec<Setup>) -> Vec<Setup> {
    setups.retain(|setup| !setup.four_lines);
    setups.iter_mut().for_each(|setup| setup.queues = true);
    setups
}

pub fn quick_nt7108(chips: u16) -> Vec<Setup> {
    // A strobe that outlasts the busy time leaves one poll for each write.
    let module = nt7108::Module::new(64 * chips)
        .with_oscillator_khz(400)
        .with_strobe_margin_ns(4_000);
    let panel = Module::nt7108(chips.into(), Selects::ActiveHigh).unwrap();
    Setup::nt(module, panel.with_oscillator(Oscillator::Fastest))
}
