//! The thermostat's settings and their menus.

use core::ops::RangeInclusive;

use heapless::String;
use lcdkit_ui::menu::{Item, Menu, Time};
use lcdkit_ui::{choices, field, saved};

/// Temperatures count tenths of a degree.
pub(super) const TARGETS: RangeInclusive<i64> = 50..=300;

#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    pub(super) target: i16,
    pub(super) alarm_above: i16,
    pub(super) light: u8,
    pub(super) room: String<12>,
    mode: Mode,
    day: Time,
    night: Time,
    setback: i16,
}

saved!(Settings {
    target,
    alarm_above,
    light,
    room,
    mode,
    day,
    night,
    setback
});

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Timed,
    Always,
    Off,
}

choices!(Mode { Timed => "Timed", Always => "Always", Off => "Off" });

#[derive(Clone, Copy)]
pub(super) enum Action {
    TestAlarm,
    Defaults,
}

pub(super) static ROOT: Menu<Settings, Action> = Menu::new(
    "Thermostat",
    &[
        Item::number("Target", TARGETS, field!(Settings, target))
            .with_step(5)
            .with_decimals(1)
            .with_unit("°C"),
        Item::choice("Mode", field!(Settings, mode)),
        Item::submenu("Schedule", &SCHEDULE).with_visible_if(|s| s.mode == Mode::Timed),
        Item::submenu("Alarm", &ALARM),
        Item::slider("Light", 10..=100, field!(Settings, light))
            .with_step(5)
            .with_unit("%"),
        Item::text("Room", field!(Settings, room)),
        Item::action("Defaults", Action::Defaults).with_confirmation("Reset all?"),
        Item::back("Home"),
    ],
);

static SCHEDULE: Menu<Settings, Action> = Menu::new(
    "Schedule",
    &[
        Item::time("Day from", field!(Settings, day)),
        Item::time("Night from", field!(Settings, night)),
        Item::number("At night", -80..=0, field!(Settings, setback))
            .with_step(5)
            .with_decimals(1)
            .with_unit("°C"),
        Item::back("Back"),
    ],
);

static ALARM: Menu<Settings, Action> = Menu::new(
    "Alarm",
    &[
        Item::number("Above", 100..=400, field!(Settings, alarm_above))
            .with_step(5)
            .with_decimals(1)
            .with_unit("°C"),
        Item::action("Test", Action::TestAlarm),
        Item::back("Back"),
    ],
);

impl Settings {
    pub(super) fn is_off(&self) -> bool {
        self.mode == Mode::Off
    }

    /// The temperature to keep at `time`, if any.
    pub(super) fn target_at(&self, time: Time) -> Option<i16> {
        let is_day = if self.day <= self.night {
            (self.day..self.night).contains(&time)
        } else {
            !(self.night..self.day).contains(&time)
        };
        match self.mode {
            Mode::Off => None,
            Mode::Timed if !is_day => Some(self.target + self.setback),
            _ => Some(self.target),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            target: 215,
            alarm_above: 240,
            light: 100,
            room: String::try_from("Lounge").unwrap_or_default(),
            mode: Mode::Timed,
            day: Time::new(6, 30),
            night: Time::new(22, 0),
            setback: -30,
        }
    }
}
