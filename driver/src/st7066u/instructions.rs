//! The controller's instructions as typed calls. Each also sends whatever else is pending.
//!
//! Function set follows from the [`Module`](super::Module), as the HD44780 takes it only once.

use embedded_hal_async::i2c::I2c;

use super::St7066u;
use super::frame::Cell;
use super::geometry::{CGRAM_LEN, Location};
use super::moves::{MOVES, shifted};
use super::plan::{
    self, CLEAR_STEP, COUNT_UP, CURSOR_BITS, DISPLAY_ON, ENTRY_MODE, HOME_STEP, Write,
};
use super::transfer::{BUSY, BUSY_FLAG_DELAY_NS};
use crate::bus::{Backpack, BackpackError, Bus, Readable};
use crate::error::{ConfigError, Error, require};

/// A way along a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards column 0.
    Left,
    /// Away from column 0.
    Right,
}

/// How the controller marks the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Cursor {
    /// Not at all.
    Hidden = 0,
    /// The whole cell blinks.
    Blink = 1,
    /// A line under the character.
    Underline = 2,
    /// Both.
    UnderlineAndBlink = 3,
}

/// The status byte of a controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The controller is still working on the last access.
    pub busy: bool,
    /// The address counter.
    pub address: u8,
}

impl<B: Bus> St7066u<'_, B> {
    /// Sends the clear instruction, which is slow and blinks; [`Self::clear`] is usually better.
    /// It also goes [home](Self::home), and makes text run to the right.
    pub async fn clear_display(&mut self) -> Result<(), Error<B::Error>> {
        self.frame.clear();
        self.modes.entry |= COUNT_UP;
        self.go_home(CLEAR_STEP).await
    }

    /// Moves to the top left, and undoes any shift.
    pub async fn home(&mut self) -> Result<(), Error<B::Error>> {
        self.go_home(HOME_STEP).await
    }

    async fn go_home(&mut self, step: u16) -> Result<(), Error<B::Error>> {
        self.set_position(0, 0);
        self.modes.shift = 0;
        self.known.iter_mut().for_each(|known| known.script |= step);
        self.send().await
    }

    /// Sets which way the position moves after each character, and whether the display shifts so
    /// that the position seems to stand still. Shifting needs `Module::with_all_ddram`.
    pub async fn set_entry_mode(
        &mut self,
        direction: Direction,
        shift: bool,
    ) -> Result<(), Error<B::Error>> {
        require(
            !shift || self.module.all_ddram,
            ConfigError::ShiftNeedsAllDdram,
        )?;
        let count = if direction == Direction::Right {
            COUNT_UP
        } else {
            0
        };
        self.moves = Some(&MOVES);
        self.modes.entry = ENTRY_MODE | count | u8::from(shift);
        self.send().await
    }

    /// Shows or hides the text, which is kept.
    pub async fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.modes.control = self.modes.control & !DISPLAY_ON | if on { DISPLAY_ON } else { 0 };
        self.send().await
    }

    /// Sets how the position is marked. Each flush leaves the cursor there.
    pub async fn set_cursor(&mut self, cursor: Cursor) -> Result<(), Error<B::Error>> {
        self.moves = Some(&MOVES);
        self.modes.control = self.modes.control & !CURSOR_BITS | cursor as u8;
        self.send().await
    }

    /// Moves the position and the cursor by one column.
    pub async fn shift_cursor(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        let step = if direction == Direction::Right { 1 } else { -1 };
        self.position.column = self.position.column.saturating_add(step);
        self.moves = Some(&MOVES);
        self.position.is_wanted = true;
        self.send().await
    }

    /// Moves all text by one column, each line as a ring. Columns keep their numbers and move with
    /// it. Needs `Module::with_all_ddram`.
    pub async fn shift_display(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        require(self.module.all_ddram, ConfigError::ShiftNeedsAllDdram)?;
        self.moves = Some(&MOVES);
        self.modes.shift = shifted(self.module, self.modes.shift, direction == Direction::Left);
        self.send().await
    }

    /// Shows raw `codes` from a place rightwards. They must end within the row. Codes below 16
    /// show the slots of [`Self::write_cgram`].
    pub async fn write_ddram(
        &mut self,
        column: u8,
        row: u8,
        codes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        self.check_span(column, row, codes.len())?;
        for (column, &code) in (usize::from(column)..).zip(codes) {
            self.frame
                .put(self.module, column, row.into(), Cell::code(code));
        }
        self.send().await
    }

    /// Fills a glyph `slot` with up to 8 `rows`, bit 4 leftmost, and withholds it from automatic
    /// use. Code `slot` shows it. With the tall font there are 4 slots of 11 rows, shown by code
    /// 2 x `slot`.
    pub async fn write_cgram(&mut self, slot: u8, rows: &[u8]) -> Result<(), Error<B::Error>> {
        self.check_slot(slot, rows.len())?;
        for chip in 0..self.module.geometry.chips() {
            let bank = chip * self.module.geometry.bank_len();
            self.slots[chip].reserve(self.module, bank, &mut self.shadow, slot.into(), rows);
        }
        self.send().await
    }

    /// Returns a slot of [`Self::write_cgram`] to automatic use.
    pub fn free_cgram(&mut self, slot: u8) -> Result<(), ConfigError> {
        self.check_slot(slot, 0)?;
        self.slots
            .iter_mut()
            .for_each(|slots| slots.free(slot.into()));
        Ok(())
    }

    fn check_span(&self, column: u8, row: u8, len: usize) -> Result<(), ConfigError> {
        let last = usize::from(column) + len.saturating_sub(1);
        require(
            self.module.geometry.locate(last, row.into()).is_some(),
            ConfigError::OutOfRange,
        )
    }

    fn check_slot(&self, slot: u8, rows: usize) -> Result<(), ConfigError> {
        require(
            usize::from(slot) < self.module.slots() && rows <= self.module.slot_height(),
            ConfigError::OutOfRange,
        )
    }

    /// Reads raw codes from the panel itself, addressed as in [`Self::write_ddram`].
    pub async fn read_ddram(
        &mut self,
        column: u8,
        row: u8,
        codes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        B: Readable,
    {
        self.check_span(column, row, codes.len())?;
        self.send().await?;
        for (column, code) in (usize::from(column)..).zip(codes) {
            let Location { chip, cell } = self
                .module
                .geometry
                .locate(column, row.into())
                .ok_or(ConfigError::OutOfRange)?;
            *code = self.read_byte(chip as u8, CGRAM_LEN + cell).await?;
        }
        self.send().await
    }

    /// Reads the rows of a glyph slot from the (first) controller itself.
    pub async fn read_cgram(&mut self, slot: u8, rows: &mut [u8]) -> Result<(), Error<B::Error>>
    where
        B: Readable,
    {
        self.check_slot(slot, rows.len())?;
        self.send().await?;
        for (offset, row) in (usize::from(slot) * self.module.slot_stride()..).zip(rows) {
            *row = self.read_byte(0, offset).await? & 0x1F;
        }
        self.send().await
    }

    /// Sets the address each time, which is right in either entry mode and after a write.
    async fn read_byte(&mut self, chip: u8, offset: usize) -> Result<u8, Error<B::Error>> {
        self.chip = chip;
        self.write(Write::Instruction(plan::address_of(self.module, offset)))
            .await?;
        self.await_flag().await?;
        self.known[usize::from(chip)].address = 0;
        let byte = self.link.read(self.access(chip, true)).await?;
        self.started(self.module.timing.busy_ns);
        Ok(byte)
    }

    /// Reads the busy flag and the address counter, once the counter is at the position.
    pub async fn read_status(&mut self) -> Result<Status, Error<B::Error>>
    where
        B: Readable,
    {
        self.moves = Some(&MOVES);
        self.position.is_wanted = true;
        self.send().await?;
        self.link.hold_longer(BUSY_FLAG_DELAY_NS);
        self.link.held().await;
        let location = self.position.locate(self.module);
        let chip = location.map_or(0, |location| location.chip as u8);
        let byte = self.link.read(self.access(chip, false)).await?;
        Ok(Status {
            busy: byte & BUSY != 0,
            address: byte & !BUSY,
        })
    }
}

impl<I: I2c> St7066u<'_, Backpack<I>> {
    /// Switches the backpack's backlight.
    pub async fn set_backlight(&mut self, on: bool) -> Result<(), Error<BackpackError<I::Error>>> {
        self.link.bus.set_lit(on);
        self.send().await?;
        self.link.write(self.access(0, false), &[]).await
    }
}
