//! A graphic panel that is mounted on its side.

use embassy_time::Instant;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::{Block, LineTest, Oscillator, Panel, Tile};
use crate::dots::{Clipped, clip, rows_of};

/// How far a picture is turned on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rotation {
    /// Not at all.
    #[default]
    None,
    /// A quarter turn: the picture's top lies along the panel's right edge.
    Clockwise,
    /// Upside down.
    Half,
    /// A quarter turn: the picture's top lies along the panel's left edge.
    Anticlockwise,
}

/// The place of a dot or of a block.
#[derive(Clone, Copy)]
struct Place {
    x: u32,
    y: u32,
}

impl Place {
    fn new(x: u32, y: u32) -> Self {
        Self { x, y }
    }

    fn point(self) -> Point {
        Point::new(self.x as i32, self.y as i32)
    }
}

/// A turned block, and its place on the panel.
struct TurnedBlock {
    place: Place,
    block: Block,
}

impl TurnedBlock {
    fn tile(&self) -> Tile<'_> {
        let blocks = core::slice::from_ref(&self.block);
        Tile::new(self.place.x as usize, self.place.y as usize, blocks)
    }
}

impl Rotation {
    fn is_quarter(self) -> bool {
        matches!(self, Self::Clockwise | Self::Anticlockwise)
    }

    /// Where a dot or a block of the picture lies on glass whose bottom right one is `last`.
    fn place(self, Place { x, y }: Place, last: Place) -> Option<Place> {
        let place = match self {
            Self::None => Place::new(x, y),
            Self::Clockwise => Place::new(last.x.checked_sub(y)?, x),
            Self::Half => Place::new(last.x.checked_sub(x)?, last.y.checked_sub(y)?),
            Self::Anticlockwise => Place::new(y, last.y.checked_sub(x)?),
        };
        (place.x <= last.x && place.y <= last.y).then_some(place)
    }

    fn turn(self, mut block: Block) -> Block {
        if matches!(self, Self::Clockwise | Self::Half) {
            block.reverse();
        }
        match self {
            Self::None => block,
            Self::Half => block.map(u8::reverse_bits),
            Self::Anticlockwise => rows_of(&block),
            Self::Clockwise => {
                let mut turned = rows_of(&block);
                turned.reverse();
                turned
            }
        }
    }
}

/// A graphic panel whose picture is turned: `Ui::new(Turned::new(lcd, Rotation::Clockwise))` makes a
/// 128x64 a 64x128. The driver still sends only what differs. embedded-graphics can draw on it too.
///
/// After a quarter turn nothing scrolls in hardware. A side that is no multiple of 8 is cut down to
/// one. A character panel cannot be turned:
///
/// ```compile_fail,E0080
/// # use lcdkit::{panel::{Rotation, Turned}, st7066u::{RC1202A, St7066u}};
/// # let (sim, mut memory) = (lcdkit_sim::Sim::new(lcdkit_sim::Module::RC1202A), [0; 243]);
/// let lcd = St7066u::new(sim.bus::<8>(), &RC1202A, &mut memory).unwrap();
/// Turned::new(lcd, Rotation::Half);
/// ```
#[derive(Debug)]
pub struct Turned<P> {
    panel: P,
    rotation: Rotation,
}

impl<P: Panel> Turned<P> {
    /// Turns all that is put on `panel` from now on.
    pub fn new(panel: P, rotation: Rotation) -> Self {
        const { assert!(!P::CELLS, "a character panel cannot be turned") };
        Self { panel, rotation }
    }

    /// The panel, for its own calls such as `flush`.
    pub fn panel_mut(&mut self) -> &mut P {
        &mut self.panel
    }

    /// Gives the panel back.
    pub fn release(self) -> P {
        self.panel
    }

    /// The panel's bottom right square of `unit` dots, if it has any.
    fn last(&self, unit: u32) -> Option<Place> {
        let Size { width, height } = self.panel.extent();
        let last = |side: u32| ((side & !7) / unit).checked_sub(1);
        Some(Place::new(last(width)?, last(height)?))
    }

    /// [`Rotation::place`] on the panel, counted in squares of `unit` dots.
    fn place(&self, at: Place, unit: u32) -> Option<Place> {
        self.rotation.place(at, self.last(unit)?)
    }

    /// One block of `tile`, if it lies on the panel.
    fn block(&self, tile: Tile<'_>, index: usize) -> Option<TurnedBlock> {
        let column = u32::try_from(tile.column.checked_add(index)?).ok()?;
        let row = u32::try_from(tile.row).ok()?;
        Some(TurnedBlock {
            place: self.place(Place::new(column, row), 8)?,
            block: self.rotation.turn(*tile.blocks.get(index)?),
        })
    }

    /// How far the glass must scroll for the picture to move up by `dots`.
    fn on_glass(&self, dots: i32) -> Option<i32> {
        match self.rotation {
            Rotation::None => Some(dots),
            Rotation::Half => dots.checked_neg(),
            _ => None,
        }
    }
}

impl<P: Panel> Panel for Turned<P> {
    type Error = P::Error;
    const CELLS: bool = false;

    fn extent(&self) -> Size {
        let Size { width, height } = self.panel.extent();
        if self.rotation.is_quarter() {
            Size::new(height & !7, width & !7)
        } else {
            Size::new(width & !7, height & !7)
        }
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        for index in 0..tile.blocks.len() {
            if let Some(block) = self.block(tile, index) {
                self.panel.put_tile(block.tile());
            }
        }
    }

    fn can_scroll(&self, dots: i32) -> bool {
        self.on_glass(dots)
            .is_some_and(|dots| self.panel.can_scroll(dots))
    }

    fn scroll_gain(&self, tile: Tile<'_>, dots: i32) -> i32 {
        let gain = |index| {
            let block = self.block(tile, index)?;
            Some(self.panel.scroll_gain(block.tile(), self.on_glass(dots)?))
        };
        (0..tile.blocks.len()).filter_map(gain).sum()
    }

    fn scroll(&mut self, dots: i32) {
        if let Some(dots) = self.on_glass(dots) {
            self.panel.scroll(dots);
        }
    }

    fn present(&mut self) -> impl Future<Output = Result<(), P::Error>> {
        self.panel.present()
    }

    fn take_loss(&mut self) -> bool {
        self.panel.take_loss()
    }

    fn next_upkeep(&self) -> Option<Instant> {
        self.panel.next_upkeep()
    }

    fn heal(&mut self) -> impl Future<Output = Result<(), P::Error>> {
        self.panel.heal()
    }

    fn test_lines(&mut self) -> impl Future<Output = Result<LineTest, P::Error>> {
        self.panel.test_lines()
    }

    fn measure_clock(&mut self) -> impl Future<Output = Result<Option<Oscillator>, P::Error>> {
        self.panel.measure_clock()
    }
}

impl<P: Panel> OriginDimensions for Turned<P> {
    fn size(&self) -> Size {
        self.extent()
    }
}

/// Drawing clips at every edge. Flush it through [`Turned::panel_mut`].
impl<P: Panel + DrawTarget> DrawTarget for Turned<P> {
    type Color = P::Color;
    type Error = <P as DrawTarget>::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Pixel<P::Color>>,
    {
        let rotation = self.rotation;
        let last = self.last(1);
        let turned = pixels.into_iter().filter_map(|Pixel(point, color)| {
            let (x, y) = point.try_into().ok()?;
            let place = rotation.place(Place::new(x, y), last?)?;
            Some(Pixel(place.point(), color))
        });
        self.panel.draw_iter(turned)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P::Color) -> Result<(), Self::Error> {
        let corners = clip(area, self.extent()).and_then(|Clipped { xs, ys }| {
            let corner = |x: usize, y: usize| {
                self.place(Place::new(x as u32, y as u32), 1)
                    .map(Place::point)
            };
            corner(xs.start, ys.start).zip(corner(xs.end - 1, ys.end - 1))
        });
        match corners {
            Some((first, last)) => self
                .panel
                .fill_solid(&Rectangle::with_corners(first, last), color),
            None => Ok(()),
        }
    }
}
