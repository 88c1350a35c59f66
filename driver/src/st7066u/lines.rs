//! The ST7066U's part of the test of the data lines.

use super::Module;
use super::plan::{COUNT_UP, ENTRY_MODE, SET_CGRAM, SET_DDRAM, function_set};
use super::transfer::FIRST_SYNC_NS;
use crate::bus::{Access, Bus};
use crate::error::Error;
use crate::link::Link;
use crate::panel::LineTest;
use crate::probe::{self, Probe, Wires};

pub(super) async fn test<B: Bus>(
    link: &mut Link<B>,
    module: &Module,
) -> Result<LineTest, Error<B::Error>> {
    let mut wires = Wires::new(
        link,
        Access::new(&module.timing, false),
        FIRST_SYNC_NS.max(module.clear_ns),
    );
    probe::test(module, &mut wires, module.start_up_ms).await
}

impl Probe for Module {
    const COUNTER_BITS: u8 = 7;

    async fn prepare<B: Bus>(&self, wires: &mut Wires<'_, B>) -> Result<(), Error<B::Error>> {
        let four_lines = wires.link.bus.wiring().four_lines;
        wires.access.high_half_only = true;
        wires
            .write(
                false,
                if four_lines {
                    &[0x30, 0x30, 0x30, 0x20]
                } else {
                    &[0x30; 3]
                },
            )
            .await?;
        wires.access.high_half_only = false;
        wires
            .write(
                false,
                &[function_set(self, four_lines), ENTRY_MODE | COUNT_UP],
            )
            .await
    }

    async fn echo<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        pattern: u8,
    ) -> Result<u8, Error<B::Error>> {
        wires.write(false, &[SET_DDRAM]).await?;
        wires.write(true, &[pattern]).await?;
        wires.write(false, &[SET_DDRAM]).await?;
        wires.read(true).await
    }

    async fn carries_into<B: Bus>(
        &self,
        wires: &mut Wires<'_, B>,
        bit: u8,
    ) -> Result<bool, Error<B::Error>> {
        if bit < 6 {
            wires.write(false, &[SET_CGRAM | ((1 << bit) - 1)]).await?;
            wires.write(true, &[0]).await?;
            // The data sheet does not say what bit 6 of a CGRAM address reads as.
            return Ok(wires.read(false).await? & !0x40 == 1 << bit);
        }
        // With DB6 and DB7 crossed, this address reads as the busy flag.
        wires.write(false, &[SET_DDRAM | 1 << bit]).await?;
        Ok(wires.read(false).await? == 1 << bit)
    }
}
