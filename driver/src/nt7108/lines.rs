//! The NT7108's part of the test of the data lines.

use super::Module;
use super::module::COLUMNS;
use super::write::Write;
use crate::bus::{Access, Bus};
use crate::error::Error;
use crate::link::Link;
use crate::panel::LineTest;
use crate::probe::{self, Probe, Wires};

pub(super) async fn test<B: Bus>(
    link: &mut Link<B>,
    module: &Module,
) -> Result<LineTest, Error<B::Error>> {
    for chip in 0..module.chips() {
        let access = Access {
            selects: module.levels(1 << chip),
            ..Access::new(&module.timing, false)
        };
        let mut wires = Wires::new(link, access, module.timing.busy_ns);
        match probe::test(module, &mut wires, module.start_up_ms).await? {
            LineTest::Passed => {}
            fault => return Ok(fault),
        }
    }
    Ok(LineTest::Passed)
}

impl Probe for Module {
    const COUNTER_BITS: u8 = 6;

    async fn prepare<B: Bus>(&self, wires: &mut Wires<'_, B>) -> Result<(), Error<B::Error>> {
        wires
            .write(false, &[Write::page(0).byte(), Write::column(0).byte()])
            .await
    }

    /// Fills the whole page, so that no instruction has to get through.
    async fn echo<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        pattern: u8,
    ) -> Result<u8, Error<B::Error>> {
        wires.write(true, &[pattern; COLUMNS]).await?;
        wires.read(true).await?;
        wires.read(true).await
    }

    async fn carries_into<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        bit: u8,
    ) -> Result<bool, Error<B::Error>> {
        wires
            .write(false, &[Write::column((1 << bit) - 1).byte()])
            .await?;
        wires.write(true, &[0, bit + 1]).await?;
        wires
            .write(false, &[Write::column(1 << bit).byte()])
            .await?;
        wires.read(true).await?;
        Ok(wires.read(true).await? == bit + 1)
    }
}
