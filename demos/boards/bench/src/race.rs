//! What the `race` program shows. xtask compiles this file too, to know what the glass must show.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use lcdkit::{bus::Bus, st7066u::St7066u};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Key, field};

/// A page of made-up words.
#[derive(Clone, Copy, Debug)]
pub struct Page {
    seed: u32,
    /// The one digit among the letters.
    digit: u8,
}

/// The first starts the panel, and is not compared. The last differs from the second in one digit.
pub const PAGES: [Page; 3] = [
    Page {
        seed: 1,
        digit: b'3',
    },
    Page {
        seed: 2,
        digit: b'3',
    },
    Page {
        seed: 2,
        digit: b'4',
    },
];

/// The key before each frame of the menu: it appears, the selection moves, a submenu opens.
pub const KEYS: [Option<Key>; 3] = [None, Some(Key::Down), Some(Key::Enter)];

/// A switch and a number, which all the rows share.
#[derive(Debug, Default)]
pub struct State {
    switch: bool,
    number: u8,
}

static SETUP: Menu<State> = Menu::new(
    "Setup",
    &[
        Item::toggle("Backlight", field!(State, switch)),
        Item::submenu("Network", &NETWORK),
        Item::number("Contrast", 0..=100, field!(State, number)),
        Item::number("Mode", 0..=100, field!(State, number)),
        Item::action("Save", ()),
    ],
);

static NETWORK: Menu<State> = Menu::new(
    "Network",
    &[
        Item::toggle("DHCP", field!(State, switch)),
        Item::number("Port", 0..=100, field!(State, number)),
        Item::number("Retries", 0..=100, field!(State, number)),
        Item::number("Timeout", 0..=100, field!(State, number)),
        Item::back("Back"),
    ],
);

/// The menu at its first row.
pub fn menu() -> MenuView<State> {
    MenuView::new(&SETUP, State::default())
}

/// Fills `letters` with a row of a page: the same made-up words that u8g2 was timed with.
fn row(letters: &mut [u8], page: Page, row: u32) -> &str {
    let mut random = page.seed * 977 + row * 131;
    for (column, letter) in letters.iter_mut().enumerate() {
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        *letter = match (row, column, random >> 24 & 7) {
            (2, 10, _) => page.digit,
            (_, _, 0) => b' ',
            _ => b'a' + (random >> 27) as u8 % 26,
        };
    }
    core::str::from_utf8(letters).unwrap_or_default()
}

/// Clears `target`, and fills it with a page in 6x10 type.
pub fn draw_page<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    page: Page,
) -> Result<(), D::Error> {
    let size = target.bounding_box().size;
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let letters = &mut [0; 53][..size.width as usize / 6];
    target.clear(BinaryColor::Off)?;
    for number in 0..size.height / 10 {
        let baseline = Point::new(0, 10 * number as i32 + 7);
        Text::new(row(letters, page, number), baseline, style).draw(target)?;
    }
    Ok(())
}

/// The same for the 12x2.
pub fn print_page(lcd: &mut St7066u<'_, impl Bus>, page: Page) {
    for number in 0..2 {
        lcd.set_position(0, number);
        lcd.print(row(&mut [0; 12], page, u32::from(number) + 1));
    }
}
