//! The toolkit on displays that lcdkit has no driver for.

use core::fmt;
use core::mem::take;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdkit::panel::{Panel, Tile};

/// Makes a panel of any monochrome embedded-graphics `DrawTarget`. Damaged strips are drawn on it
/// whole, so nothing flickers.
///
/// If the target has a buffer and a flush of its own, add [`Self::with_flush`].
///
/// A bare target is not a panel:
///
/// ```compile_fail,E0277
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor};
///
/// let ui = lcdkit_ui::Ui::new(MockDisplay::<BinaryColor>::new());
/// ```
#[derive(Debug)]
pub struct TargetPanel<D: DrawTarget> {
    target: D,
    error: Option<D::Error>,
}

impl<D: DrawTarget<Color = BinaryColor>> TargetPanel<D> {
    /// Takes the target.
    pub fn new(target: D) -> Self {
        Self {
            target,
            error: None,
        }
    }

    /// Has `flush` called at the end of each frame in which something was drawn:
    /// `TargetPanel::new(oled).with_flush(async |oled| oled.flush().await)`.
    pub fn with_flush<E, F>(self, flush: F) -> BufferedPanel<D, F>
    where
        F: AsyncFnMut(&mut D) -> Result<(), E>,
    {
        BufferedPanel {
            panel: self,
            flush,
            is_drawn_on: false,
            is_flushing: false,
        }
    }

    /// The target.
    pub fn target_mut(&mut self) -> &mut D {
        &mut self.target
    }

    /// Gives the target back.
    pub fn release(self) -> D {
        self.target
    }
}

impl<D: DrawTarget<Color = BinaryColor, Error: fmt::Debug>> Panel for TargetPanel<D> {
    type Error = D::Error;
    const CELLS: bool = false;

    fn extent(&self) -> Size {
        self.target.bounding_box().size
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        let bounds = self.target.bounding_box();
        let columns = tile.blocks().as_flattened();
        let x = tile.column().saturating_mul(8);
        let y = tile.row().saturating_mul(8);
        let width = columns
            .len()
            .min((bounds.size.width as usize).saturating_sub(x));
        let height = 8.min((bounds.size.height as usize).saturating_sub(y));
        if width == 0 || height == 0 || self.error.is_some() {
            return;
        }
        let area = Rectangle::new(
            bounds.top_left + Point::new(x as i32, y as i32),
            Size::new(width as u32, height as u32),
        );
        let dots = (0..height).flat_map(|row| {
            columns[..width]
                .iter()
                .map(move |column| (column >> row & 1 != 0).into())
        });
        self.error = self.target.fill_contiguous(&area, dots).err();
    }

    async fn present(&mut self) -> Result<(), D::Error> {
        self.error.take().map_or(Ok(()), Err)
    }
}

/// A [`TargetPanel`] with a flush, from [`TargetPanel::with_flush`].
///
/// After a flush that has failed or was dropped, the next frame draws everything again, as many drivers
/// forget at its start what they had to send.
pub struct BufferedPanel<D: DrawTarget, F> {
    panel: TargetPanel<D>,
    flush: F,
    is_drawn_on: bool,
    /// Stays set if the flush does not succeed.
    is_flushing: bool,
}

/// Why a frame did not reach a [`BufferedPanel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BufferedError<D, F> {
    /// What drawing on the target gave.
    Draw(D),
    /// What the flush gave.
    Flush(F),
}

impl<D: DrawTarget<Color = BinaryColor>, F> BufferedPanel<D, F> {
    /// The target, for its own calls, such as to start it again after an error.
    pub fn target_mut(&mut self) -> &mut D {
        self.panel.target_mut()
    }

    /// Gives the target back.
    pub fn release(self) -> D {
        self.panel.release()
    }
}

impl<D, E, F> Panel for BufferedPanel<D, F>
where
    D: DrawTarget<Color = BinaryColor, Error: fmt::Debug>,
    E: fmt::Debug,
    F: AsyncFnMut(&mut D) -> Result<(), E>,
{
    type Error = BufferedError<D::Error, E>;
    const CELLS: bool = false;

    fn extent(&self) -> Size {
        self.panel.extent()
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        self.is_drawn_on = true;
        self.panel.put_tile(tile);
    }

    fn take_loss(&mut self) -> bool {
        take(&mut self.is_flushing)
    }

    async fn present(&mut self) -> Result<(), Self::Error> {
        self.panel.present().await.map_err(BufferedError::Draw)?;
        if self.is_drawn_on {
            self.is_flushing = true;
            let result = (self.flush)(self.panel.target_mut()).await;
            result.map_err(BufferedError::Flush)?;
            self.is_drawn_on = false;
            self.is_flushing = false;
        }
        Ok(())
    }
}

impl<D: DrawTarget, F> fmt::Debug for BufferedPanel<D, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BufferedPanel").finish_non_exhaustive()
    }
}

impl<D: fmt::Debug, F: fmt::Debug> fmt::Display for BufferedError<D, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Draw(cause) => write!(f, "drawing on the display failed with {cause:?}"),
            Self::Flush(cause) => write!(
                f,
                "the display's flush failed with {cause:?}; check its wires and address"
            ),
        }
    }
}

impl<D: fmt::Debug, F: fmt::Debug> core::error::Error for BufferedError<D, F> {}
