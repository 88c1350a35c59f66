//! The utility menu, and the settings that it edits.

use heapless::String;
use lcdkit_ui::editors::{Date, DateEditor, Ipv4Editor, KeyboardEditor, PinEditor, Time};
use lcdkit_ui::menu::{Item, Menu};
use lcdkit_ui::{field, saved};

use super::Tag;
use super::clock::{FIRST_YEAR, LAST_YEAR};

pub(super) struct Utility {
    pub(super) name: String<16>,
    /// These two follow the clock. They are not saved, as a save a minute would wear the flash out.
    pub(super) time: Time,
    pub(super) date: Date,
    /// What the clock was last set to. It starts from there, as it has no battery.
    pub(super) start_time: Time,
    pub(super) start_date: Date,
    address: [u8; 4],
    pin: u32,
}

saved!(Utility {
    name,
    start_time as "time",
    start_date as "date",
    address,
    pin
});

impl Default for Utility {
    fn default() -> Self {
        let time = Time::new(9, 41);
        let date = Date::new(2026, 3, 14).unwrap_or_default();
        Self {
            name: String::try_from("Bench 3").unwrap_or_default(),
            time,
            date,
            start_time: time,
            start_date: date,
            address: [10, 0, 0, 42],
            pin: 1234,
        }
    }
}

pub(super) static ROOT: Menu<Utility, Tag> = Menu::new(
    "Utility",
    &[
        Item::new("IP", &Ipv4Editor::new(field!(Utility, address))),
        Item::new(
            "Date",
            &DateEditor::new(field!(Utility, date)).with_years(FIRST_YEAR..=LAST_YEAR),
        )
        .with_tag(Tag::Date),
        Item::time("Time", field!(Utility, time)).with_tag(Tag::Time),
        Item::new("Name", &KeyboardEditor::new(field!(Utility, name))),
        Item::submenu("Service", &SERVICE).with_pin(4, |utility| utility.pin),
    ],
);

static SERVICE: Menu<Utility, Tag> = Menu::new(
    "Service",
    &[Item::new(
        "New PIN",
        &PinEditor::new(4, field!(Utility, pin)).with_confirmation(),
    )],
);
