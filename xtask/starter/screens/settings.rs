//! What the user can set.

use lcdkit_ui::menu::{Item, Menu};
use lcdkit_ui::{choices, field, saved};

pub struct Settings {
    /// In tenths of a degree.
    pub target: i16,
    pub heating: bool,
    pub fan: Fan,
}

// A field that is named here outlasts power cuts and firmware updates.
saved!(Settings {
    target,
    heating,
    fan
});

impl Default for Settings {
    fn default() -> Self {
        Self {
            target: 210,
            heating: true,
            fan: Fan::Auto,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fan {
    Auto,
    Low,
    High,
}

choices!(Fan { Auto => "Auto", Low => "Low", High => "High" });

#[derive(Clone, Copy)]
pub enum Action {
    Reset,
}

pub static ROOT: Menu<Settings, Action> = Menu::new(
    "Setup",
    &[
        Item::number("Target", 50..=300, field!(Settings, target))
            .with_step(5)
            .with_decimals(1)
            .with_unit("°C"),
        Item::toggle("Heating", field!(Settings, heating)),
        Item::choice("Fan", field!(Settings, fan)),
        Item::action("Defaults", Action::Reset).with_confirmation("Reset all?"),
    ],
);
