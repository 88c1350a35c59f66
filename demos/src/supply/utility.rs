//! The utility menu.

use lcdkit_ui::editors::{Date, DateEditor, Ipv4Editor, KeyboardEditor, PinEditor, Time};
use lcdkit_ui::{field, menu::Item, menu::Menu, saved};

#[derive(Default)]
pub(super) struct Utility {
    pub(super) name: heapless::String<16>,
    pub(super) time: Time,
    date: Date,
    address: [u8; 4],
    pin: u32,
}

saved! { Utility { name, time, date, address, pin } }

pub(super) fn factory_settings() -> Utility {
    Utility {
        name: "Bench 3".try_into().unwrap_or_default(),
        time: Time::new(9, 41),
        date: Date::new(2026, 3, 14).unwrap_or_default(),
        address: [10, 0, 0, 42],
        pin: 1234,
    }
}

#[rustfmt::skip]
pub(super) static ROOT: Menu<Utility> = Menu::new("Utility", &[
    Item::new("IP", &Ipv4Editor::new(field!(Utility, address))),
    Item::new("Date", &DateEditor::new(field!(Utility, date)).with_years(2000..=2099)),
    Item::time("Time", field!(Utility, time)),
    Item::new("Name", &KeyboardEditor::new(field!(Utility, name))),
    Item::submenu("Service", &Menu::new("Service", &[
        Item::new("New PIN", &PinEditor::new(4, field!(Utility, pin))),
    ])).with_pin(4, |utility| utility.pin),
]);
