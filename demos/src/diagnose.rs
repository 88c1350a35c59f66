//! Help at first power-up. `docs/troubleshooting.md` says how to read it.
//!
//! A graphic panel shows a border, a slope across the whole glass and the words LEFT and RIGHT,
//! which swapped selects break apart, and small diagonals, which swapped data lines scramble. A
//! character panel shows ``@ABDHP` `` (each letter one data line away from `@`) and the ROM codes
//! `80 B2 FF`. Below are the result of the RAM test and the setting for the controller's clock,
//! which need readable wiring.

use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::{Duration, Timer};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use lcdkit::backlight::Lamp;
use lcdkit::panel::{Healing, LineTest, Oscillator, Panel};
use lcdkit_ui::widgets::{Label, Overflow};
use lcdkit_ui::{Align, Node, Scene, Surface, Ui, View, Widget};

use crate::support::lit;

const ROM_CODES: [u8; 3] = [0x80, 0xB2, 0xFF];

/// The result of the RAM test, for the board's log: a miswired panel cannot show it.
pub static RESULT: Signal<CriticalSectionRawMutex, LineTest> = Signal::new();

/// The controller's clock, if it could be measured, for the same log.
pub static CLOCK: Signal<CriticalSectionRawMutex, Oscillator> = Signal::new();

/// A widget of the application's own, drawn with embedded-graphics.
#[derive(Default)]
struct TestPicture(Node);

impl Widget for TestPicture {
    fn node(&mut self) -> &mut Node {
        &mut self.0
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        if surface.theme().is_cells() {
            surface.text(Point::zero(), "@ABDHP`");
            return;
        }
        let (whole, pen) = (
            surface.bounding_box(),
            PrimitiveStyle::with_stroke(BinaryColor::On, 1),
        );
        let (right, bottom) = (whole.size.width as i32 - 1, whole.size.height as i32 - 1);
        let Ok(()) = whole.into_styled(pen).draw(surface);
        let Ok(()) = Line::new(Point::new(0, bottom), Point::new(right, 0))
            .into_styled(pen)
            .draw(surface);
        // Each lies in one block of 8x8, so its dots are DB0 to DB7 in turn on either controller.
        for corner in [Point::new(8, 24), Point::new(right - 15, bottom - 31)] {
            let Ok(()) = Line::new(corner, corner + Size::new(7, 7))
                .into_styled(pen)
                .draw(surface);
        }
        let word = surface.theme().text_size("RIGHT");
        surface.text(Point::new(8, 6), "LEFT");
        surface.text(Point::new(right - 5, bottom - 4) - word, "RIGHT");
    }
}

struct Screen {
    picture: TestPicture,
    result: Label<56>,
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        view.fill(&mut self.picture);
        view.add(&mut self.result);
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    _spawner: Spawner,
    mut panel: P,
    lamp: L,
    report: fn(&P::Error),
) -> ! {
    let _light = lit(lamp);
    let result = panel
        .test_lines()
        .await
        .inspect_err(report)
        .unwrap_or(LineTest::NoAnswer);
    RESULT.signal(result);
    let clock = match result {
        LineTest::Passed => panel
            .measure_clock()
            .await
            .inspect_err(report)
            .unwrap_or(None),
        _ => None,
    };
    clock.inspect(|&clock| CLOCK.signal(clock));
    let result = clock
        .map_or_else(
            || Label::new(result),
            |clock| Label::new(format_args!("{result}, {clock}")),
        )
        .with_align(Align::Center)
        .with_overflow(Overflow::Marquee);
    let mut screen = Screen {
        picture: TestPicture::default(),
        result,
    };
    let first_code = (panel.extent().width as usize).saturating_sub(ROM_CODES.len());
    // Healing lets a wire be mended while the demo runs.
    let mut ui = Ui::new(Healing::new(panel, Duration::from_millis(250)));
    loop {
        let _ = ui.show(&mut screen).await.inspect_err(report);
        // No widget can show a raw code, as text always stays text.
        (first_code..)
            .zip(ROM_CODES)
            .for_each(|(column, code)| ui.panel_mut().put_code(column, 0, code));
        let _ = ui
            .show_until(&mut screen, Timer::after_secs(1))
            .await
            .inspect_err(report);
    }
}
