//! lcdkit's drivers, set up for whichever module is simulated.

use lcdkit::nt7108::{self, Nt7108};
use lcdkit::ra8835::{self, Ra8835};
use lcdkit::st7066u::{self, St7066u};

use super::WriteOnlyBus;
use crate::{Controller, Error, Rom, Selects, Sim};

/// A simulated driver lives as long as its process.
pub(super) fn memory(size: usize) -> &'static mut [u8] {
    vec![0; size].leak()
}

fn refused(cause: lcdkit::ConfigError) -> Error {
    Error::new(format!("the driver refuses this module: {cause}"))
}

/// Each of these has default timing, [write-only wiring](Sim::bus), and for dots a drawing buffer. It
/// fails if the module has another controller. Its memory, at most some tens of kilobytes, is never freed.
impl Sim {
    /// The driver for a character module, with its size and ROM.
    pub fn st7066u_driver(&self) -> Result<St7066u<'static, WriteOnlyBus>, Error> {
        self.require(Controller::St7066u)?;
        let simulated = self.module();
        let rom = match simulated.rom {
            Rom::European0B => &st7066u::Rom::ST7066_0B,
            Rom::A00 => &st7066u::Rom::A00,
            Rom::A02 => &st7066u::Rom::A02,
        };
        let first = simulated.first_own_code;
        let characters = simulated.own_characters;
        let rom = match characters {
            "" => rom,
            _ => Box::leak(Box::new(rom.with_codes(first, characters))),
        };
        let module = st7066u::Module::new(simulated.columns as u8, simulated.rows as u8)
            .with_rom(rom)
            .with_split_row(simulated.split_row);
        let module = Box::leak(Box::new(module));
        St7066u::new(self.bus(), module, memory(module.memory_size())).map_err(refused)
    }

    /// The driver for an NT7108 module, with its width and selects.
    pub fn nt7108_driver(&self) -> Result<Nt7108<'static, WriteOnlyBus>, Error> {
        self.require(Controller::Nt7108)?;
        let simulated = self.module();
        let module = match simulated.name() {
            "rg12864a-ghc" => nt7108::RG12864A_GHC,
            "rg12864a-fhc" => nt7108::RG12864A_FHC,
            _ => nt7108::Module::new(simulated.columns as u16),
        };
        let selects = match simulated.selects {
            Selects::ActiveLow => nt7108::Selects::ACTIVE_LOW,
            Selects::Coded(&[a]) => nt7108::Selects::coded([a]),
            Selects::Coded(&[a, b]) => nt7108::Selects::coded([a, b]),
            Selects::Coded(&[a, b, c]) => nt7108::Selects::coded([a, b, c]),
            Selects::Coded(&[a, b, c, d]) => nt7108::Selects::coded([a, b, c, d]),
            _ => nt7108::Selects::ACTIVE_HIGH,
        };
        let module = Box::leak(Box::new(module.with_selects(selects)));
        Nt7108::new(self.bus(), module, memory(module.drawing_memory_size())).map_err(refused)
    }

    /// The driver for an RA8835 module, with its size.
    pub fn ra8835_driver(&self) -> Result<Ra8835<'static, WriteOnlyBus>, Error> {
        self.require(Controller::Ra8835)?;
        let (width, height) = self.module().size();
        let module = Box::leak(Box::new(match self.module().name() {
            "rg320240a1" => ra8835::RG320240A1,
            _ => ra8835::Module::new(width as u16, height as u16),
        }));
        Ra8835::new(self.bus(), module, memory(module.drawing_memory_size())).map_err(refused)
    }

    fn require(&self, wanted: Controller) -> Result<(), Error> {
        let found = self.module().controller();
        let name = format!("{found:?}").to_lowercase();
        match found == wanted {
            true => Ok(()),
            false => Err(Error::new(format!(
                "the simulated module has another controller; call `{name}_driver`"
            ))),
        }
    }
}
