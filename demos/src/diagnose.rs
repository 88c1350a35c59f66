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
use embassy_time::{Duration, Instant, Timer};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use lcdkit::backlight::Lamp;
use lcdkit::panel::{Healing, LineTest, Oscillator, Panel};
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::widgets::{Label, Notice, Overflow};
use lcdkit_ui::{Align, Node, Scene, Surface, View, Widget};

use crate::KEYS;
use crate::support::MOMENT;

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
        let whole = surface.bounding_box();
        let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
        let right = whole.size.width as i32 - 1;
        let bottom = whole.size.height as i32 - 1;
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
    notice: Notice<12>,
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        view.fill(&mut self.picture);
        view.add(&mut self.result);
        view.overlay(&mut self.notice);
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    _spawner: Spawner,
    mut panel: P,
    lamp: L,
    report: fn(&P::Error),
) -> ! {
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
    if let Some(clock) = clock {
        CLOCK.signal(clock);
    }
    let label = match clock {
        Some(clock) => Label::new(format_args!("{result}, {clock}")),
        None => Label::new(result),
    };
    let mut screen = Screen {
        picture: TestPicture::default(),
        result: label
            .with_align(Align::Center)
            .with_overflow(Overflow::Marquee),
        notice: Notice::new(),
    };
    let first_code = (panel.extent().width as usize).saturating_sub(ROM_CODES.len());
    // Healing lets a wire be mended while the demo runs.
    let panel = Healing::new(panel, Duration::from_millis(250));
    let mut app = App::<()>::new(panel, &KEYS).with_backlight(lamp);
    let mut codes_due = Instant::now();
    loop {
        match app.next_or(&mut screen, Timer::at(codes_due)).await {
            // No widget can show a raw code, as text always stays text. So the codes are put over
            // the first frame, and again now and then in case a later one has covered them.
            Happened::Yours(()) => {
                for (column, code) in (first_code..).zip(ROM_CODES) {
                    app.ui_mut().panel_mut().put_code(column, 0, code);
                }
                codes_due = Instant::now() + Duration::from_secs(1);
            }
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => screen.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
