//! A picture that embedded-graphics and the toolkit can both draw on.

use core::ops::Range;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use super::{Canvas, Layout, Picture};
use crate::error::ConfigError;
use crate::panel::Tile;
use crate::shadow::Shadow;

#[derive(Debug)]
pub(crate) struct Screen<'a, L> {
    pub(crate) shadow: Shadow<'a>,
    pub(crate) picture: Picture<L>,
    /// Whether the picture may be moved in hardware.
    pub(crate) scrolls: bool,
    /// What was lent beyond the copy. It is a canvas if it is long enough.
    pub(super) spare: &'a mut [u8],
    /// Set while the canvas may hold drawing that the copy lacks, and takes that in. As a pointer
    /// it costs no flash in a program that never draws.
    pub(super) take_drawing: Option<fn(&mut Screen<'_, L>)>,
    /// The copy has been changed behind the canvas.
    pub(super) canvas_is_stale: bool,
}

/// Where drawing goes.
enum Target<'t, 'a, L> {
    Canvas(Canvas<'t, L>),
    Copy(Picture<L>, &'t mut Shadow<'a>),
}

impl<'a, L: Layout> Screen<'a, L> {
    pub(crate) fn new(
        memory: &'a mut [u8],
        copy_len: usize,
        picture: Picture<L>,
        scrolls: bool,
    ) -> Result<Self, ConfigError> {
        let (shadow, spare) = Shadow::carve(memory, copy_len, Shadow::memory_size(copy_len))?;
        Ok(Self {
            shadow,
            picture,
            scrolls,
            spare,
            take_drawing: None,
            canvas_is_stale: false,
        })
    }

    pub(crate) fn size(&self) -> Size {
        self.picture.size()
    }

    /// The canvas, if there is one and it is for this layer, and else the layer's picture in the
    /// copy. `origin` is `None` for the driver's own layer.
    // Saves a call for each glyph or shape that is drawn.
    #[inline]
    fn target(&mut self, origin: Option<usize>) -> Target<'_, 'a, L> {
        if let Some(origin) = origin {
            return Target::Copy(self.picture.sibling(origin), &mut self.shadow);
        }
        if self.take_drawing.is_none() {
            self.begin_drawing();
        }
        match Canvas::new(self.spare, self.picture.size()) {
            Some(canvas) => Target::Canvas(canvas),
            None => Target::Copy(self.picture.clone(), &mut self.shadow),
        }
    }

    /// Draws a rectangle, clipped, on the layer at `origin`.
    pub(crate) fn fill(&mut self, origin: Option<usize>, area: &Rectangle, on: bool) {
        if let Some(Clipped { xs, ys }) = clip(area, self.size()) {
            match self.target(origin) {
                Target::Canvas(mut canvas) => canvas.fill(xs, ys, on),
                Target::Copy(picture, shadow) => picture.fill(shadow, xs, ys, on),
            }
        }
    }

    /// Draws dots, clipped, on the layer at `origin`.
    pub(crate) fn plot(
        &mut self,
        origin: Option<usize>,
        dots: impl Iterator<Item = Pixel<BinaryColor>>,
    ) {
        // Negative places wrap to beyond the picture.
        let dots = dots.map(|Pixel(at, color)| (at.x as usize, at.y as usize, color.is_on()));
        match self.target(origin) {
            Target::Canvas(mut canvas) => dots.for_each(|(x, y, on)| canvas.set_dot(x, y, on)),
            Target::Copy(picture, shadow) => {
                dots.for_each(|(x, y, on)| picture.set_dot(shadow, x, y, on))
            }
        }
    }

    /// Comes before any change to the copy that is not drawing, so that the two keep their order.
    pub(crate) fn bypass_canvas(&mut self) {
        if let Some(take_drawing) = self.take_drawing.take() {
            take_drawing(self);
        }
        self.canvas_is_stale = true;
    }

    pub(crate) fn put_tile(&mut self, tile: Tile<'_>) {
        self.bypass_canvas();
        self.picture.put(&mut self.shadow, tile);
    }

    fn top_after(&self, dots: i32) -> Option<usize> {
        self.picture.top_after(dots).filter(|_| self.scrolls)
    }

    pub(crate) fn can_scroll(&self, dots: i32) -> bool {
        self.top_after(dots).is_some()
    }

    pub(crate) fn scroll_gain(&self, tile: Tile<'_>, dots: i32) -> i32 {
        self.top_after(dots)
            .map_or(0, |top| self.picture.gain(&self.shadow, tile, top))
    }

    pub(crate) fn scroll(&mut self, dots: i32) {
        if let Some(top) = self.top_after(dots) {
            self.bypass_canvas();
            self.picture.set_top(top);
        }
    }
}

/// A rectangle of dots that is not empty.
pub(crate) struct Clipped {
    pub(crate) xs: Range<usize>,
    pub(crate) ys: Range<usize>,
}

/// The dots of `area` inside `size`, if any. `Rectangle`'s own methods overflow on huge areas.
pub(crate) fn clip(area: &Rectangle, size: Size) -> Option<Clipped> {
    let axis = |start: i32, len: u32, limit: u32| {
        let end = start.saturating_add_unsigned(len).min(limit as i32);
        (start.max(0) < end).then_some(start.max(0) as usize..end as usize)
    };
    let Point { x, y } = area.top_left;
    Some(Clipped {
        xs: axis(x, area.size.width, size.width)?,
        ys: axis(y, area.size.height, size.height)?,
    })
}

/// Implements `DrawTarget` for a type with a `screen` and a `layer_origin()`.
macro_rules! draw_target {
    (impl[$($generics:tt)*] $target:ty) => {
        const _: () = {
            use core::convert::Infallible;
            use embedded_graphics_core::pixelcolor::BinaryColor;
            use embedded_graphics_core::prelude::*;
            use embedded_graphics_core::primitives::Rectangle;

            impl<$($generics)*> OriginDimensions for $target {
                fn size(&self) -> Size {
                    self.screen.size()
                }
            }

            /// Drawing touches only RAM, and clips at every edge.
            impl<$($generics)*> DrawTarget for $target {
                type Color = BinaryColor;
                type Error = Infallible;

                fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = Pixel<BinaryColor>>,
                {
                    self.screen.plot(self.layer_origin(), pixels.into_iter());
                    Ok(())
                }

                fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                    self.screen.fill(self.layer_origin(), area, color.is_on());
                    Ok(())
                }
            }
        };
    };
}

/// Implements the methods of `Panel` that touch only RAM, for a type with a `screen`.
macro_rules! paint_on_screen {
    () => {
        fn extent(&self) -> embedded_graphics_core::geometry::Size {
            self.screen.size()
        }

        fn put_tile(&mut self, tile: $crate::panel::Tile<'_>) {
            self.screen.put_tile(tile);
        }

        fn can_scroll(&self, dots: i32) -> bool {
            self.screen.can_scroll(dots)
        }

        fn scroll_gain(&self, tile: $crate::panel::Tile<'_>, dots: i32) -> i32 {
            self.screen.scroll_gain(tile, dots)
        }

        fn scroll(&mut self, dots: i32) {
            self.screen.scroll(dots);
        }
    };
}

pub(crate) use {draw_target, paint_on_screen};
