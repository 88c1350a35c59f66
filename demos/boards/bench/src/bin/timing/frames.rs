//! Whole frames through the driver alone.

use embassy_time::Timer;
use lcdkit::Error;
use lcdkit::bus::Bus;
use lcdkit::panel::Panel;
use lcdkit_bench::Driver;
use lcdkit_bench::probes::mark;
use lcdkit_bench::steps::{STEP_GPIO, Step};

/// Draws the frame of `step`, which is not measured, and sends it, which is.
pub async fn send<B: Bus>(lcd: &mut Driver<'_, B>, step: Step) -> Result<(), Error<B::Error>> {
    if let Step::Scattered(_) = step {
        draw(lcd, Step::Flush);
        lcd.flush().await?;
    }
    draw(lcd, step);
    // The periodic task catches up on the ticks that drawing held back.
    Timer::after_millis(10).await;
    mark(STEP_GPIO, true);
    match step {
        Step::Present => lcd.present().await?,
        _ => lcd.flush().await?,
    }
    mark(STEP_GPIO, false);
    Ok(())
}

#[cfg(st7066u)]
fn draw(lcd: &mut Driver<'_, impl Bus>, step: Step) {
    for (row, text) in (0..).zip(step.rows()) {
        lcd.set_position(0, row);
        lcd.print(text);
    }
}

#[cfg(not(st7066u))]
fn draw(lcd: &mut Driver<'_, impl Bus>, step: Step) {
    use embedded_graphics::prelude::*;
    use lcdkit::panel::Tile;

    if step != Step::Present {
        let dot = |at: Point| {
            Pixel(
                at,
                step.dot(cfg!(nt7108), at.x as usize, at.y as usize).into(),
            )
        };
        let Ok(()) = lcd.draw_iter(lcd.bounding_box().points().map(dot));
        return;
    }
    // Tiles are compared as they are put, which leaves `present` only the planning and the bus.
    let blocks = lcd.extent() / 8;
    for row in 0..blocks.height as usize {
        for column in 0..blocks.width as usize {
            let block = core::array::from_fn(|x| {
                let bit = |y| u8::from(step.dot(cfg!(nt7108), 8 * column + x, 8 * row + y)) << y;
                (0..8).map(bit).sum()
            });
            lcd.put_tile(Tile::new(column, row, &[block]));
        }
    }
}
