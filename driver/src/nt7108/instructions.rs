//! The controller's instructions as typed calls. Each also sends whatever else is pending,
//! but for what is in the drawing buffer.

use super::Nt7108;
use super::module::{COLUMNS, PAGES};
use super::transfer::{BUSY, DISPLAY_OFF, IN_RESET, MOST_POLLS, is_ready};
use super::write::Write;
use crate::bus::{Bus, Readable};
use crate::error::{ConfigError, Error, require};

/// The status byte of one chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The chip is still working on the last access.
    pub busy: bool,
    /// The display is on.
    pub on: bool,
    /// The chip is being reset.
    pub in_reset: bool,
}

impl<B: Bus> Nt7108<'_, B> {
    /// Shows or hides the picture, which is kept.
    pub async fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.on = on;
        self.send().await
    }

    /// Rolls the glass up by `line` dots, 0 to 63. Drawing goes on in the rolled picture, whose
    /// row `line` is now on top.
    pub async fn set_start_line(&mut self, line: u8) -> Result<(), Error<B::Error>> {
        require(line < 64, ConfigError::OutOfRange)?;
        self.start_line = line;
        self.send().await
    }

    /// Sets the page (0 to 7) and column, and writes raw bytes there, bit 0 on top. They may cross
    /// from chip to chip, but must end within the module's width.
    pub async fn write_memory(
        &mut self,
        page: u8,
        column: u16,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let page = self.stored_page(page, column, bytes.len())?;
        let start = usize::from(page) * usize::from(self.module.width) + usize::from(column);
        self.screen.bypass_canvas();
        for (index, &byte) in (start..).zip(bytes) {
            self.screen.shadow.put(index, byte);
        }
        self.screen.shadow.mark(start..start + bytes.len());
        self.send().await
    }

    /// Checks a raw access, and finds its page wherever automatic scrolling has moved it.
    fn stored_page(&self, page: u8, column: u16, len: usize) -> Result<u8, ConfigError> {
        let fits = usize::from(column) + len <= self.module.width.into();
        require(fits && usize::from(page) < PAGES, ConfigError::OutOfRange)?;
        Ok(((usize::from(page) + self.screen.picture.top()) % PAGES) as u8)
    }

    /// Reads raw bytes from the panel itself, addressed as in [`Self::write_memory`].
    pub async fn read_memory(
        &mut self,
        page: u8,
        column: u16,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        B: Readable,
    {
        let page = self.stored_page(page, column, bytes.len())?;
        self.send().await?;
        for (x, byte) in (usize::from(column)..).zip(bytes) {
            let chip = x / COLUMNS;
            if x == usize::from(column) || x % COLUMNS == 0 {
                self.instruct(chip, Write::page(page)).await?;
                self.instruct(chip, Write::column(x as u8)).await?;
                // The first read only loads the output register.
                self.read_data(chip).await?;
            }
            *byte = self.read_data(chip).await?;
        }
        Ok(())
    }

    async fn instruct(&mut self, chip: usize, write: Write) -> Result<(), Error<B::Error>> {
        self.ready(chip).await?;
        self.link
            .write(self.access(1 << chip, false), &[write.byte()])
            .await?;
        self.registers[chip].follow(write);
        Ok(())
    }

    async fn read_data(&mut self, chip: usize) -> Result<u8, Error<B::Error>> {
        self.ready(chip).await?;
        self.registers[chip].forget_column();
        self.link.read(self.access(1 << chip, true)).await
    }

    pub(super) async fn ready(&mut self, chip: usize) -> Result<(), Error<B::Error>> {
        for _ in 0..MOST_POLLS {
            self.link.clock.share().await;
            if is_ready(self.link.read(self.access(1 << chip, false)).await?) {
                return Ok(());
            }
        }
        Err(self.link.timed_out())
    }

    /// Reads the status of a chip, counted from 0 on the left.
    pub async fn read_status(&mut self, chip: u8) -> Result<Status, Error<B::Error>>
    where
        B: Readable,
    {
        require(
            usize::from(chip) < self.module.chips(),
            ConfigError::OutOfRange,
        )?;
        self.send().await?;
        let byte = self.link.read(self.access(1 << chip, false)).await?;
        Ok(Status {
            busy: byte & BUSY != 0,
            on: byte & DISPLAY_OFF == 0,
            in_reset: byte & IN_RESET != 0,
        })
    }
}
