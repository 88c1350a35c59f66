//! One string through the driver alone. Graphic panels take it from embedded-graphics.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_time::Timer;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut lcd = {
        let pins = lcdkit_bench::start();
        core::mem::forget(pins.buttons);
        lcdkit_bench::driver(pins.bus)
    };
    #[cfg(st7066u)]
    lcd.print("Hello");
    #[cfg(not(st7066u))]
    {
        use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
        use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
        let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        let Ok(_) = Text::new("Hello", Point::new(0, 10), style).draw(&mut lcd);
    }
    loop {
        // A flush that fails is made good by the next.
        let _ = lcd.flush().await;
        Timer::after_secs(1).await;
    }
}
