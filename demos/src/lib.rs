//! The demos. Each is written once, and runs on every panel, on the host and on every board.
#![no_std]
#![forbid(unsafe_code)]

pub mod dashboard;
pub mod diagnose;
pub mod gallery;
pub mod log;
pub mod printer;
pub mod settings;
pub mod supply;
pub mod thermostat;

mod keys;
mod support;
mod window;

use embassy_executor::Spawner;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::Keys;
use lcdkit_ui::store::Store;

pub use keys::KEY_NAMES;

/// Where the board's buttons, or the host's keyboard, put their keys.
pub static KEYS: Keys = Keys::new();

/// One of the demos.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demo {
    /// See [`settings`].
    Settings,
    /// See [`dashboard`].
    Dashboard,
    /// See [`gallery`].
    Gallery,
    /// See [`log`].
    Log,
    /// See [`thermostat`].
    Thermostat,
    /// See [`diagnose`].
    Diagnose,
    /// See [`printer`].
    Printer,
    /// See [`supply`].
    Supply,
}

impl Demo {
    /// All of them, the default first.
    pub const ALL: [Self; 8] = [
        Self::Settings,
        Self::Dashboard,
        Self::Gallery,
        Self::Log,
        Self::Thermostat,
        Self::Diagnose,
        Self::Printer,
        Self::Supply,
    ];

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Settings => "settings",
            Self::Dashboard => "dashboard",
            Self::Gallery => "gallery",
            Self::Log => "log",
            Self::Thermostat => "thermostat",
            Self::Diagnose => "diagnose",
            Self::Printer => "printer",
            Self::Supply => "supply",
        }
    }

    /// What it shows, in a line.
    pub const fn summary(self) -> &'static str {
        match self {
            Self::Settings => "a settings menu with a bar and a live value",
            Self::Dashboard => {
                "bars and a chart, fed by other tasks; up and down show what does not fit"
            }
            Self::Gallery => "every widget; up and down turn the pages, and enter works one",
            Self::Log => "a scrolling log; enter pauses it",
            Self::Thermostat => "a small product: home screen, menus, an alarm, backlight colours",
            Self::Diagnose => "a test picture and a wiring check for first power-up",
            Self::Printer => "a 3D printer's controller: files, presets, three languages; PIN 1234",
            Self::Supply => "a bench power supply: set-points, soft keys, a table, plots; PIN 1234",
        }
    }

    /// Whether it has controls side by side, which want Left, Right and a keypad.
    pub const fn has_keypad(self) -> bool {
        matches!(self, Self::Supply)
    }

    /// Runs it, passing each driver error to `report`. This links every demo, so firmware calls the
    /// one module's `run` instead. Those with settings keep them in `store`.
    pub async fn run<P: Panel, L: Lamp>(
        self,
        spawner: Spawner,
        panel: P,
        lamp: L,
        store: Store<impl NorFlash>,
        report: fn(&P::Error),
    ) -> ! {
        match self {
            Self::Settings => settings::run(spawner, panel, lamp, store, report).await,
            Self::Dashboard => dashboard::run(spawner, panel, lamp, report).await,
            Self::Gallery => gallery::run(spawner, panel, lamp, report).await,
            Self::Log => log::run(spawner, panel, lamp, report).await,
            Self::Thermostat => thermostat::run(spawner, panel, lamp, store, report).await,
            Self::Diagnose => diagnose::run(spawner, panel, lamp, report).await,
            Self::Printer => printer::run(spawner, panel, lamp, store, report).await,
            Self::Supply => supply::run(spawner, panel, lamp, store, report).await,
        }
    }
}
