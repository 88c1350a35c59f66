//! The controller's commands as typed calls. Each also sends whatever else is pending,
//! but for what is in the drawing buffer.
//!
//! SYSTEM SET and CGRAM ADR follow from the [`Module`](super::Module). Calls that name places in
//! RAM turn automatic scrolling off for good, since it moves rows about.

use super::head::Run;
use super::registers::{CSRR, Command, Split};
use super::{CursorMode, CursorShape, Direction, Layer, LayerMode, Layers, Mix, Module, Ra8835};
use crate::bus::{Bus, Readable};
use crate::error::{ConfigError, Error, require};

impl<B: Bus> Ra8835<'_, B> {
    /// Shows or hides all layers, which are kept. This is the safe way to blank the glass.
    pub async fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.modes.off = !on;
        self.send_modes().await
    }

    /// Shows, hides or flashes one layer.
    pub async fn set_layer_mode(
        &mut self,
        layer: Layer,
        mode: LayerMode,
    ) -> Result<(), Error<B::Error>> {
        self.check_layer(layer)?;
        self.modes.layers[layer as usize] = mode;
        self.send_modes().await
    }

    /// Sets how two or three layers are combined.
    pub async fn set_mix(&mut self, mix: Mix) -> Result<(), Error<B::Error>> {
        self.check_layer(Layer::Second)?;
        self.modes.mix = mix;
        self.send_modes().await
    }

    /// Shows `layer` from its dot (`x`, `y`), which must leave the glass filled: see
    /// `Module::with_picture_size`. On a text layer `y` is a multiple of 8. The controller has one
    /// fine shift, so `x % 8` moves every layer.
    pub async fn pan(&mut self, layer: Layer, x: u16, y: u16) -> Result<(), Error<B::Error>> {
        self.check_layer(layer)?;
        self.modes.windows[layer as usize] = self.window(layer, x, y, self.module.glass.height)?;
        self.modes.fine_pan = (x % 8) as u8;
        self.send_modes().await
    }

    /// Splits the first layer: from `line` of the glass down, it shows from its dot (`x`, `y`).
    /// `x` is a multiple of 8, and on a text layer so are `line` and `y`. Not with three layers.
    pub async fn split(&mut self, line: u8, x: u16, y: u16) -> Result<(), Error<B::Error>> {
        require(
            self.module.layers != Layers::ThreeGraphics,
            ConfigError::NotInTheseLayers,
        )?;
        let on_cells = x.is_multiple_of(8) && (line.is_multiple_of(8) || !self.module.has_text());
        require(
            on_cells && (1..self.module.glass.height).contains(&line.into()),
            ConfigError::OutOfRange,
        )?;
        let address = self.window(
            Layer::First,
            x,
            y,
            self.module.glass.height - u16::from(line),
        )?;
        self.stop_scrolling();
        self.modes.split = Some(Split { line, address });
        self.send_modes().await
    }

    /// Undoes [`Self::split`].
    pub async fn unsplit(&mut self) -> Result<(), Error<B::Error>> {
        self.modes.split = None;
        self.send_modes().await
    }

    /// How far into `layer` a window of `lines` at this dot starts.
    fn window(&self, layer: Layer, x: u16, y: u16, lines: u16) -> Result<u16, ConfigError> {
        let Module { glass, picture, .. } = self.module;
        let row_height = if self.is_text(layer) { 8 } else { 1 };
        let fits = x <= picture.width - glass.width && y <= picture.height - lines;
        require(
            fits && y.is_multiple_of(row_height),
            ConfigError::OutOfRange,
        )?;
        Ok(y / row_height * self.module.stride() as u16 + x / 8)
    }

    fn stop_scrolling(&mut self) {
        self.screen.scrolls = false;
        self.screen.picture.unroll(&mut self.screen.shadow);
    }

    /// Sets the cursor's form: 1 to 8 dots wide and 2 to 8 high. The default is a 5x7 block.
    pub async fn set_cursor_shape(
        &mut self,
        shape: CursorShape,
        width: u8,
        height: u8,
    ) -> Result<(), Error<B::Error>> {
        require(
            shape == CursorShape::Block || self.module.has_text(),
            ConfigError::NotInTheseLayers,
        )?;
        require(
            matches!((width, height), (1..=8, 2..=8)),
            ConfigError::OutOfRange,
        )?;
        let block = if shape == CursorShape::Block { 0x80 } else { 0 };
        self.modes.cursor_form = [width - 1, block | (height - 1)];
        self.send_modes().await
    }

    /// Sets how the cursor shows, and where: `column` counts bytes, and `row` text rows, or dot
    /// rows if there is no text layer. Each flush leaves it there.
    pub async fn set_cursor(
        &mut self,
        mode: CursorMode,
        column: u16,
        row: u16,
    ) -> Result<(), Error<B::Error>> {
        let module = self.module;
        let rows = if module.has_text() {
            module.picture.height / 8
        } else {
            module.picture.height
        };
        require(
            usize::from(column) < module.stride() && row < rows,
            ConfigError::OutOfRange,
        )?;
        let layer = if module.layers == Layers::ThreeGraphics {
            Layer::Third
        } else {
            Layer::First
        };
        self.stop_scrolling();
        self.modes.cursor_mode = mode;
        self.modes.cursor_address =
            Some(module.origin(layer) as u16 + row * module.stride() as u16 + column);
        self.send_modes().await
    }

    /// Stops the controller's clock. This may leave DC on the glass, which harms it, unless the
    /// module cuts its panel supply; if in doubt use [`Self::set_display_on`].
    pub async fn sleep(&mut self) -> Result<(), Error<B::Error>> {
        self.modes.asleep = true;
        self.send_modes().await
    }

    /// Ends [`Self::sleep`], and sends what was flushed meanwhile.
    pub async fn wake(&mut self) -> Result<(), Error<B::Error>> {
        self.modes.asleep = false;
        self.send_modes().await
    }

    /// The address of `layer`'s top left byte, for the raw calls. Rows follow at intervals of the
    /// picture's width in bytes.
    pub fn layer_address(&self, layer: Layer) -> Result<u16, ConfigError> {
        self.check_layer(layer)
            .map(|()| self.module.origin(layer) as u16)
    }

    /// Writes raw bytes from `address` on, bit 7 leftmost. They must lie within the layers and the
    /// user characters that follow them.
    pub async fn write_memory(
        &mut self,
        address: u16,
        direction: Direction,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let run = self.raw_run(address, direction, bytes.len())?;
        let step = direction.step(self.module.stride() as u16);
        self.screen.bypass_canvas();
        let mut index = address;
        for &byte in bytes {
            self.screen.shadow.put(index.into(), byte);
            index = index.wrapping_add(step);
        }
        if self.is_listening() && run.len > 0 {
            self.link.begin_guarded(self.module.start_up_ms).await?;
            self.write_run(run).await?;
        }
        self.send().await
    }

    fn raw_run(
        &mut self,
        start: u16,
        direction: Direction,
        len: usize,
    ) -> Result<Run, ConfigError> {
        let step = i64::from(direction.step(self.module.stride() as u16) as i16);
        let len = u16::try_from(len).map_err(|_| ConfigError::OutOfRange)?;
        let last = i64::from(start) + step * i64::from(len.saturating_sub(1));
        let copy = 0..self.screen.shadow.len() as i64;
        require(
            copy.contains(&start.into()) && copy.contains(&last),
            ConfigError::OutOfRange,
        )?;
        self.stop_scrolling();
        Ok(Run {
            start,
            len,
            direction,
        })
    }

    /// Reads raw bytes from the panel itself, addressed as in [`Self::write_memory`].
    pub async fn read_memory(
        &mut self,
        address: u16,
        direction: Direction,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        B: Readable,
    {
        if self.modes.asleep {
            return Err(Error::Asleep);
        }
        let run = self.raw_run(address, direction, bytes.len())?;
        // With the cursor shown, the data would come from further on.
        self.send_with(CursorMode::Off).await?;
        self.read_run(run.start, run.direction, bytes).await?;
        self.send().await
    }

    /// Reads the cursor's address from the panel, once it is where [`Self::set_cursor`] put it.
    pub async fn read_cursor(&mut self) -> Result<u16, Error<B::Error>>
    where
        B: Readable,
    {
        if self.modes.asleep {
            return Err(Error::Asleep);
        }
        self.send().await?;
        self.expect_life().await?;
        if let Some(address) = self.modes.cursor_address {
            self.seek(address).await?;
        }
        self.command(&Command::new(CSRR, &[])).await?;
        let low = self.link.read(self.access(true)).await?;
        Ok(u16::from_le_bytes([
            low,
            self.link.read(self.access(true)).await?,
        ]))
    }
}
