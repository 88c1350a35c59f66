//! Drawing on further layers and printing on the text layer. All of it touches only RAM.

use super::Ra8835;
use super::module::USER_CHARACTERS;
use crate::bus::Bus;
use crate::charset::Rom;
use crate::dots::{Rows, Screen, draw_target};
use crate::error::{ConfigError, require};
use crate::font::{ALL_SIGNS, half_width, is_zero_width};

/// What the controller lays over each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Layers {
    /// One graphics layer.
    Graphics,
    /// A first layer of 8x8 text cells, and a second of graphics.
    TextOverGraphics,
    /// Two graphics layers.
    TwoGraphics,
    /// Three graphics layers.
    ThreeGraphics,
}

impl Layers {
    pub(super) const fn count(self) -> usize {
        match self {
            Self::Graphics => 1,
            Self::TextOverGraphics | Self::TwoGraphics => 2,
            Self::ThreeGraphics => 3,
        }
    }
}

/// One of the [`Layers`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Layer {
    /// The text layer, if there is one.
    First,
    /// The second layer.
    Second,
    /// The third layer.
    Third,
}

/// A graphics layer to draw on, from [`Ra8835::layer`].
#[derive(Debug)]
pub struct GraphicsLayer<'l, 'a> {
    screen: &'l mut Screen<'a, Rows>,
    /// `None` for the layer that the driver itself draws on.
    origin: Option<usize>,
}

impl GraphicsLayer<'_, '_> {
    fn layer_origin(&self) -> Option<usize> {
        self.origin
    }
}

draw_target!(impl[] GraphicsLayer<'_, '_>);

impl<'a, B: Bus> Ra8835<'a, B> {
    pub(super) fn check_layer(&self, layer: Layer) -> Result<(), ConfigError> {
        require(
            (layer as usize) < self.module.layers.count(),
            ConfigError::NotInTheseLayers,
        )
    }

    pub(super) fn is_text(&self, layer: Layer) -> bool {
        self.module.has_text() && layer == Layer::First
    }

    /// A graphics layer to draw on. Only the first has the drawing buffer: on the others, a byte
    /// that is cleared and drawn again is sent again.
    pub fn layer(&mut self, layer: Layer) -> Result<GraphicsLayer<'_, 'a>, ConfigError> {
        self.check_layer(layer)?;
        require(!self.is_text(layer), ConfigError::NotInTheseLayers)?;
        let is_further = layer != Layer::First && !self.module.has_text();
        Ok(GraphicsLayer {
            origin: is_further.then(|| self.module.origin(layer)),
            screen: &mut self.screen,
        })
    }

    /// Blanks the text layer.
    pub fn clear_text(&mut self) -> Result<(), ConfigError> {
        require(self.module.has_text(), ConfigError::NotInTheseLayers)?;
        (0..self.module.origin(Layer::Second))
            .for_each(|index| self.screen.shadow.put(index, b' '));
        Ok(())
    }

    /// Prints on the text layer from a cell rightwards, clipped at the edges.
    ///
    /// The controller's font has ASCII without `\` and `~`, and `¥ → ←` and katakana, in which all kana show.
    /// Anything else shows as a similar character or `?`; draw such text on a graphics layer.
    pub fn print_at(&mut self, column: u16, row: u16, text: &str) -> Result<(), ConfigError> {
        let kana = |letter| {
            half_width(letter).map_or([Some(letter), None], |(half, sign)| [Some(half), sign])
        };
        let letters = text.chars().filter(|&character| !is_zero_width(character));
        let codes = letters.flat_map(kana).flatten().map(|character| {
            let character = (Rom::A00.adapt)(&Rom::A00, character, |_| None);
            // The font is ROM A00 without its last 32 codes, which here are user characters.
            match Rom::A00.nearest(character, false).code {
                0xE0.. => u8::try_from(ALL_SIGNS.stand_in(character)).unwrap_or(b'?'),
                code => code,
            }
        });
        self.put_codes(column, row, codes)
    }

    /// Defines user character `index`, 0 to 63, by its rows: top first, bit 7 leftmost.
    pub fn define_character(&mut self, index: u8, rows: [u8; 8]) -> Result<(), ConfigError> {
        require(self.module.has_text(), ConfigError::NotInTheseLayers)?;
        require(
            usize::from(index) < USER_CHARACTERS,
            ConfigError::OutOfRange,
        )?;
        let start = self.module.characters_origin() + usize::from(index) * 8;
        (start..)
            .zip(rows)
            .for_each(|(index, row)| self.screen.shadow.put(index, row));
        Ok(())
    }

    /// Shows user character `index`, 0 to 63, in a cell of the text layer.
    pub fn put_character(&mut self, column: u16, row: u16, index: u8) -> Result<(), ConfigError> {
        require(
            usize::from(index) < USER_CHARACTERS,
            ConfigError::OutOfRange,
        )?;
        let code = if index < 32 {
            0x80 + index
        } else {
            0xC0 + index
        };
        self.put_codes(column, row, [code].into_iter())
    }

    fn put_codes(
        &mut self,
        column: u16,
        row: u16,
        codes: impl Iterator<Item = u8>,
    ) -> Result<(), ConfigError> {
        require(self.module.has_text(), ConfigError::NotInTheseLayers)?;
        let stride = self.module.stride();
        if row < self.module.picture.height / 8 {
            for (column, code) in (usize::from(column)..stride).zip(codes) {
                self.screen
                    .shadow
                    .put(usize::from(row) * stride + column, code);
            }
        }
        Ok(())
    }
}
