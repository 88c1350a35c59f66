//! A menu with every kind of item.

use heapless::String;
use lcdkit_ui::menu::{Item, Menu, MenuView, Time};
use lcdkit_ui::{Key, choices, field};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub light: bool,
    pub level: u8,
    pub mode: Mode,
    pub gain: i16,
    pub name: String<6>,
    pub alarm: Time,
    pub reading: i32,
    pub locked: bool,
    pub simple: bool,
    pub files: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Mode {
    #[default]
    Eco,
    Normal,
    Fast,
}

choices!(Mode { Eco => "Eco", Normal => "Normal", Fast => "Fast" });

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Level,
    Save,
    Reset,
    Open,
}

/// The rows of [`ROOT`].
#[derive(Clone, Copy)]
pub enum Row {
    Light,
    Level,
    Mode,
    Gain,
    Name,
    Alarm,
    Reading,
    More,
    Save,
    Reset,
}

pub static ROOT: Menu<Settings, Action> = Menu::new(
    "Setup",
    &[
        Item::toggle("Light", field!(Settings, light)),
        Item::number("Level", 0..=100, field!(Settings, level))
            .with_tag(Action::Level)
            .with_enabled_if(|s| !s.locked),
        Item::choice("Mode", field!(Settings, mode)),
        Item::slider("Gain", -50..=50, field!(Settings, gain))
            .with_step(5)
            .with_decimals(1)
            .with_unit("dB")
            .with_visible_if(|s| !s.simple),
        Item::text("Name", field!(Settings, name)),
        Item::time("Alarm", field!(Settings, alarm)),
        Item::live("Reading", |s, out| write!(out, "{}", s.reading)),
        Item::submenu("More", &MORE).with_visible_if(|s| !s.simple),
        Item::action("Save", Action::Save),
        Item::action("Reset", Action::Reset).with_confirmation("Sure?"),
    ],
);

static MORE: Menu<Settings, Action> = Menu::new(
    "More",
    &[
        Item::toggle("Lock", field!(Settings, locked)).with_words(&["open", "shut"]),
        Item::number(
            "A label that is far too long",
            0..=9999,
            field!(Settings, reading),
        )
        .with_acceleration(),
        Item::submenu("Monitor", &MONITOR),
        Item::submenu("Files", &FILES),
        Item::back("Back"),
    ],
);

static MONITOR: Menu<Settings, Action> = Menu::new(
    "Monitor",
    &[Item::live("Now", |s: &Settings, out| {
        write!(out, "{}", s.reading)
    })],
)
.without_timeout();

pub static FILES: Menu<Settings, Action> = Menu::list(
    "Files",
    Action::Open,
    |s| s.files,
    |_, row, out| write!(out, "File {row}"),
);

pub type SettingsMenu = MenuView<Settings, Action>;

pub fn settings() -> Settings {
    Settings {
        level: 20,
        files: 5,
        ..Settings::default()
    }
}

/// The menu with `row` selected.
pub fn menu_at(row: Row) -> SettingsMenu {
    let mut menu = MenuView::new(&ROOT, settings());
    for _ in 0..row as usize {
        menu.handle(Key::Down);
    }
    menu
}
