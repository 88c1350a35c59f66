//! What the `race` program shows. xtask compiles this file too, to know what the glass must show.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use lcdkit::{bus::Bus, st7066u::St7066u};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Key, field};

/// Each page of text as its seed and its one digit. The first starts the panel, and is not compared.
pub const PAGES: [(u32, u8); 3] = [(1, b'3'), (2, b'3'), (2, b'4')];

/// The key before each frame of the menu: it appears, the selection moves, a submenu opens.
pub const KEYS: [Option<Key>; 3] = [None, Some(Key::Down), Some(Key::Enter)];

/// A switch and a number, which all the rows share.
pub type State = (bool, u8);

static SETUP: Menu<State> = Menu::new(
    "Setup",
    &[
        Item::toggle("Backlight", field!(State, 0)),
        Item::submenu("Network", &NETWORK),
        Item::number("Contrast", 0..=100, field!(State, 1)),
        Item::number("Mode", 0..=100, field!(State, 1)),
        Item::action("Save", ()),
    ],
);

static NETWORK: Menu<State> = Menu::new(
    "Network",
    &[
        Item::toggle("DHCP", field!(State, 0)),
        Item::number("Port", 0..=100, field!(State, 1)),
        Item::number("Retries", 0..=100, field!(State, 1)),
        Item::number("Timeout", 0..=100, field!(State, 1)),
        Item::back("Back"),
    ],
);

/// The menu at its first row.
pub fn menu() -> MenuView<State> {
    MenuView::new(&SETUP, (false, 0))
}

/// Fills `letters` with a row of a page: the same made-up words that u8g2 was timed with.
fn row(letters: &mut [u8], (seed, digit): (u32, u8), row: u32) -> &str {
    let mut random = seed * 977 + row * 131;
    for (column, letter) in letters.iter_mut().enumerate() {
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        *letter = match (row, column, random >> 24 & 7) {
            (2, 10, _) => digit,
            (_, _, 0) => b' ',
            _ => b'a' + (random >> 27) as u8 % 26,
        };
    }
    core::str::from_utf8(letters).unwrap_or_default()
}

/// Clears `target`, and fills it with a page in 6x10 type.
pub fn draw_page<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    page: (u32, u8),
) -> Result<(), D::Error> {
    let (size, style) = (
        target.bounding_box().size,
        MonoTextStyle::new(&FONT_6X10, BinaryColor::On),
    );
    let letters = &mut [0; 53][..size.width as usize / 6];
    target.clear(BinaryColor::Off)?;
    for number in 0..size.height / 10 {
        let baseline = Point::new(0, 10 * number as i32 + 7);
        Text::new(row(letters, page, number), baseline, style).draw(target)?;
    }
    Ok(())
}

/// The same for the 12x2.
pub fn print_page(lcd: &mut St7066u<'_, impl Bus>, page: (u32, u8)) {
    for number in 0..2 {
        lcd.set_position(0, number);
        lcd.print(row(&mut [0; 12], page, u32::from(number) + 1));
    }
}
