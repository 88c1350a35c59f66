//! The RA8835's part of the test of the data lines.

use super::Module;
use super::registers::{CSRDIR, CSRR, CSRW, MREAD, MWRITE, system_set};
use crate::bus::{Access, Bus};
use crate::error::Error;
use crate::link::Link;
use crate::panel::LineTest;
use crate::probe::{self, Probe, Wires};

pub(super) async fn test<B: Bus>(
    link: &mut Link<B>,
    module: &Module,
) -> Result<LineTest, Error<B::Error>> {
    let mut wires = Wires::new(link, Access::new(&module.timing, false), 0);
    probe::test(module, &mut wires, module.start_up_ms).await
}

async fn command<B: Bus>(
    wires: &mut Wires<'_, B>,
    code: u8,
    parameters: &[u8],
) -> Result<(), Error<B::Error>> {
    wires.write(true, &[code]).await?;
    wires.write(false, parameters).await
}

impl Probe for Module {
    const COUNTER_BITS: u8 = 8;

    async fn prepare<B: Bus>(&self, wires: &mut Wires<'_, B>) -> Result<(), Error<B::Error>> {
        let system = system_set(self);
        command(wires, system.code, system.parameters()).await?;
        // A garbled command may have put it to sleep.
        wires.link.hold(u32::from(self.start_up_ms) * 1_000_000);
        command(wires, CSRDIR, &[]).await
    }

    async fn echo<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        pattern: u8,
    ) -> Result<u8, Error<B::Error>> {
        command(wires, CSRW, &[0, 0]).await?;
        command(wires, MWRITE, &[pattern]).await?;
        command(wires, CSRW, &[0, 0]).await?;
        command(wires, MREAD, &[]).await?;
        wires.read(true).await
    }

    async fn carries_into<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        bit: u8,
    ) -> Result<bool, Error<B::Error>> {
        command(wires, CSRW, &[(1 << bit) - 1, 0]).await?;
        command(wires, MWRITE, &[0]).await?;
        command(wires, CSRR, &[]).await?;
        Ok(wires.read(true).await? == 1 << bit)
    }
}
