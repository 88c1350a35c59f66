//! The utility menu, and the settings that it edits.

use heapless::String;
use lcdkit_ui::editors::{Date, DateEditor, Ipv4Editor, KeyboardEditor, PinEditor, Time};
use lcdkit_ui::menu::{Item, Menu};
use lcdkit_ui::{field, saved};

pub(super) struct Utility {
    pub(super) name: String<16>,
    pub(super) time: Time,
    date: Date,
    address: [u8; 4],
    pin: u32,
}

saved!(Utility {
    name,
    time,
    date,
    address,
    pin
});

impl Default for Utility {
    fn default() -> Self {
        Self {
            name: String::try_from("Bench 3").unwrap_or_default(),
            time: Time::new(9, 41),
            date: Date::new(2026, 3, 14).unwrap_or_default(),
            address: [10, 0, 0, 42],
            pin: 1234,
        }
    }
}

pub(super) static ROOT: Menu<Utility> = Menu::new(
    "Utility",
    &[
        Item::new("IP", &Ipv4Editor::new(field!(Utility, address))),
        Item::new(
            "Date",
            &DateEditor::new(field!(Utility, date)).with_years(2000..=2099),
        ),
        Item::time("Time", field!(Utility, time)),
        Item::new("Name", &KeyboardEditor::new(field!(Utility, name))),
        Item::submenu("Service", &SERVICE).with_pin(4, |utility| utility.pin),
    ],
);

static SERVICE: Menu<Utility> = Menu::new(
    "Service",
    &[Item::new(
        "New PIN",
        &PinEditor::new(4, field!(Utility, pin)),
    )],
);
