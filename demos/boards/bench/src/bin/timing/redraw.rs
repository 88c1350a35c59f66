//! The screen of labels, repainted whole with embedded-graphics in the same glyphs.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::image::ImageRaw;
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, ascii::FONT_5X8, mapping::ASCII};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use lcdkit::Error;
use lcdkit::bus::Bus;
use lcdkit_bench::Driver;
use lcdkit_bench::probes::mark;
use lcdkit_bench::scenes::{CHANGED_LINE, CHANGED_ROW, LINES};
use lcdkit_bench::steps::STEP_GPIO;

const WIDTH: usize = if cfg!(nt7108) { 128 } else { 320 };
const HEIGHT: usize = if cfg!(nt7108) { 64 } else { 240 };
const BYTES: usize = WIDTH * HEIGHT / 8;

/// lcdkit's ASCII glyphs one below another, a byte for each row.
type Atlas = [u8; 96 * 8];

fn atlas() -> Atlas {
    core::array::from_fn(|index| {
        let glyph = lcdkit::font::glyph(char::from(b' ' + (index / 8) as u8));
        let columns = glyph.map_or([0; 5], |glyph| glyph.columns());
        let bits = (0..).zip(columns);
        bits.map(|(x, column)| (column >> (index % 8) & 1) << (7 - x))
            .sum()
    })
}

fn draw(
    target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>,
    atlas: &Atlas,
    changed: bool,
) {
    let font = MonoFont {
        image: ImageRaw::new(atlas, 5),
        character_spacing: 1,
        glyph_mapping: &ASCII,
        ..FONT_5X8
    };
    let style = MonoTextStyle::new(&font, BinaryColor::On);
    for (row, line) in LINES.into_iter().enumerate() {
        let line = if changed && row == CHANGED_ROW {
            CHANGED_LINE
        } else {
            line
        };
        let corner = Point::new(0, 8 * row as i32);
        let Ok(_) = Text::with_baseline(line, corner, style, Baseline::Top).draw(target);
    }
}

pub async fn on_driver<B: Bus>(lcd: &mut Driver<'_, B>) -> Result<(), Error<B::Error>> {
    let atlas = atlas();
    for changed in [false, true] {
        mark(STEP_GPIO, changed);
        let Ok(()) = lcd.clear(BinaryColor::Off);
        draw(lcd, &atlas, changed);
        lcd.flush().await?;
    }
    mark(STEP_GPIO, false);
    Ok(())
}

pub fn on_framebuffer() {
    let atlas = atlas();
    let mut frame = Framebuffer::<BinaryColor, RawU1, LittleEndian, WIDTH, HEIGHT, BYTES>::new();
    draw(&mut frame, &atlas, false);
    let last = black_box(*frame.data());
    mark(STEP_GPIO, true);
    // Its own `clear` goes dot by dot, which would flatter the toolkit.
    frame.data_mut().fill(0);
    draw(&mut frame, &atlas, true);
    let changes = black_box(
        last.iter()
            .zip(frame.data())
            .filter(|(old, new)| old != new)
            .count(),
    );
    mark(STEP_GPIO, false);
    assert!(changes > 0);
}
