//! The toolkit on displays that lcdkit has no driver for.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdkit::panel::{Panel, Tile};

/// Makes a panel of any monochrome embedded-graphics `DrawTarget`. Damaged strips are drawn on it
/// whole, so nothing flickers.
///
/// If the target has a flush of its own, call that after [`Ui::show`](crate::Ui::show), or wrap this
/// in a [`Panel`] whose `present` does.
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

    /// The target.
    pub fn target_mut(&mut self) -> &mut D {
        &mut self.target
    }

    /// Gives the target back.
    pub fn release(self) -> D {
        self.target
    }
}

impl<D: DrawTarget<Color = BinaryColor, Error: core::fmt::Debug>> Panel for TargetPanel<D> {
    type Error = D::Error;
    const CELLS: bool = false;

    fn extent(&self) -> Size {
        self.target.bounding_box().size
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        let (bounds, columns) = (self.target.bounding_box(), tile.blocks().as_flattened());
        let (x, y) = (
            tile.column().saturating_mul(8),
            tile.row().saturating_mul(8),
        );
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
