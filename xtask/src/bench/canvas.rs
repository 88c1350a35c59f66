//! Pictures drawn with no help from lcdkit, and their bytes in each controller's order.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit_sim::{Controller, Module, Picture};

use super::programs::steps::Step;

/// A picture that embedded-graphics can draw on.
pub struct Canvas(pub Picture);

impl Canvas {
    pub fn blank(panel: Module) -> Self {
        Self(picture(panel, |_, _| false))
    }

    pub fn print(&mut self, text: &str, x: i32, y: i32, font: &MonoFont<'_>) {
        let style = MonoTextStyle::new(font, BinaryColor::On);
        let Ok(_) = Text::with_baseline(text, Point::new(x, y), style, Baseline::Top).draw(self);
    }
}

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        let (width, height) = self.0.size();
        Size::new(width as u32, height as u32)
    }
}

impl DrawTarget for Canvas {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let bounds = self.bounding_box();
        for Pixel(at, color) in pixels.into_iter().filter(|dot| bounds.contains(dot.0)) {
            self.0.set(at.x as usize, at.y as usize, color.is_on());
        }
        Ok(())
    }
}

/// A picture as large as `panel`.
pub fn picture(panel: Module, dot: impl FnMut(usize, usize) -> bool) -> Picture {
    let (width, height) = panel.size();
    Picture::from_fn(width, height, dot)
}

/// The frame of noise that `step` shows.
pub fn noise(panel: Module, step: Step) -> Picture {
    let paged = panel.controller() == Controller::Nt7108;
    picture(panel, |x, y| step.dot(paged, x, y))
}

/// A 6x10 digit at (60,20), where it lies across two pages and both chips of an NT7108 module.
pub fn digit(panel: Module, digit: &str) -> Picture {
    let mut canvas = Canvas::blank(panel);
    canvas.print(digit, 60, 20, &FONT_6X10);
    canvas.0
}

/// `picture` page by page for an NT7108, and else row by row.
pub fn bytes(panel: Module, picture: &Picture) -> Vec<u8> {
    let (width, height) = picture.size();
    let dot = |index: usize, bit: usize| match panel.controller() {
        Controller::Nt7108 => picture.get(index % width, index / width * 8 + bit),
        _ => picture.get(index * 8 % width + 7 - bit, index * 8 / width),
    };
    let byte = |index| (0..8).map(|bit| u8::from(dot(index, bit)) << bit).sum();
    (0..width * height / 8).map(byte).collect()
}

/// The bytes that differ. One write serves both NT7108s where they take the same byte at one place.
pub fn changed_bytes(panel: Module, before: &Picture, after: &Picture) -> u64 {
    let old = bytes(panel, before);
    let new = bytes(panel, after);
    let differs = |index: usize| old[index] != new[index];
    let is_shared = |index: usize| {
        let on_right_chip = panel.controller() == Controller::Nt7108 && index % 128 >= 64;
        on_right_chip && differs(index - 64) && new[index - 64] == new[index]
    };
    (0..new.len())
        .filter(|&index| differs(index) && !is_shared(index))
        .count() as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twin_bytes_count_once_only_on_the_nt7108() {
        let counts = [Module::WG12864A, Module::RG320240A1].map(|panel| {
            let [before, after] =
                [false, true].map(|on| picture(panel, |x, y| on && x < 128 && y < 8));
            changed_bytes(panel, &before, &after)
        });
        assert_eq!(counts, [64, 128]);
    }
}
