//! The loop of a whole product.
//!
//! An [`App`] owns the display, the keys, the idle timers, the backlight and the store. Your display
//! task asks it what has [`Happened`], again and again.
//!
//! ```
//! use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex, signal::Signal};
//! use lcdkit::panel::Panel;
//! use lcdkit_ui::app::{App, Committed, Happened};
//! use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
//! use lcdkit_ui::{Keys, field};
//!
//! #[derive(Clone)]
//! struct Oven { target: u16, measured: u16 }
//! #[derive(Clone, Copy)]
//! enum Action { Cool }
//!
//! static ROOT: Menu<Oven, Action> = Menu::new("Oven", &[
//!     Item::number("Target", 0..=250, field!(Oven, target)),
//!     Item::live("Now", |oven, out| write!(out, "{}", oven.measured)),
//!     Item::action("Cool down", Action::Cool),
//! ]);
//! static KEYS: Keys = Keys::new();
//! /// For the control task to read.
//! static TARGET: Committed<u16> = Committed::new();
//! /// For the control task to write.
//! static MEASURED: Signal<CriticalSectionRawMutex, u16> = Signal::new();
//!
//! async fn display(lcd: impl Panel) {
//!     let mut menu = MenuView::new(&ROOT, Oven { target: 180, measured: 0 });
//!     let mut app = App::new(lcd, &KEYS)
//!         .with_committed(&TARGET, |menu: &MenuView<Oven, Action>| menu.committed().target);
//!     loop {
//!         match app.next_or(&mut menu, MEASURED.wait()).await {
//!             Happened::Menu(Event::Action(Action::Cool)) => menu.state_mut().target = 0,
//!             Happened::Yours(degrees) => menu.state_mut().measured = degrees,
//!             _ => {}
//!         }
//!     }
//! }
//! ```

mod committed;
mod happened;
mod light;
mod storage;
#[cfg(feature = "store")]
mod stored;
mod turn;

use core::fmt;

use lcdkit::backlight::{Color, Lamp};
use lcdkit::panel::Panel;

pub use committed::Committed;
pub use happened::{Happened, Trouble};
pub use storage::Storage;
#[cfg(feature = "store")]
pub use stored::Stored;

use crate::input::{Events, Idle, Key, Keys};
use crate::language::Translations;
use crate::ui::Ui;
use committed::Publisher;
use light::Light;

/// Runs a product's display task: it shows a scene, gives the keys to its menus and controls, times
/// out, dims the backlight and saves the settings. See the [module](self) for an example.
///
/// The compiler finds the type parameters by itself. `A` is the type of the scene's tags, and `S`
/// the scene. The others are the panel, the lamp, the storage and the committed value.
pub struct App<'a, A, S = (), P = (), L = (), M = (), C = ()> {
    core: Core<'a, A, S, P>,
    light: Light<L>,
    storage: M,
    publisher: Option<Publisher<'a, S, C>>,
}

/// The parts whose types no option changes.
struct Core<'a, A, S, P> {
    ui: Ui<P>,
    keys: &'a Keys,
    idle: Idle,
    is_hot_key: fn(&S, Key) -> bool,
    /// Gives the column of the translations to show.
    language: Option<fn(&S) -> usize>,
    /// What the last key has caused, and the program has yet to be told.
    events: Events<A>,
}

impl<'a, A> App<'a, A> {
    /// Takes a panel, such as any lcdkit driver, and the queue that the buttons put their keys in.
    ///
    /// The type of the tags follows from the events that you match. A program that names none
    /// writes `App::<()>::new`.
    pub fn new<S, P: Panel>(panel: P, keys: &'a Keys) -> App<'a, A, S, P> {
        App {
            core: Core {
                ui: Ui::new(panel),
                keys,
                idle: Idle::new(),
                is_hot_key: |_, _| false,
                language: None,
                events: Events::new(),
            },
            light: Light::new(()),
            storage: (),
            publisher: None,
        }
    }
}

impl<'a, A, S, P: Panel, M, C> App<'a, A, S, P, (), M, C> {
    /// Drives a backlight. It is white and at full level until you [set](Self::set_light_level)
    /// otherwise, and off while the product [sleeps](Idle::with_sleep).
    #[must_use]
    pub fn with_backlight<L: Lamp>(self, lamp: L) -> App<'a, A, S, P, L, M, C> {
        App {
            core: self.core,
            light: self.light.with_lamp(lamp),
            storage: self.storage,
            publisher: self.publisher,
        }
    }
}

impl<'a, A, S, P: Panel, L, M> App<'a, A, S, P, L, M> {
    /// Keeps `committed` up to date with what `value` takes from the scene, for other tasks to read.
    /// The first value comes once the settings have been loaded.
    ///
    /// Take settings with [`MenuView::committed`](crate::menu::MenuView::committed), which leaves out
    /// the preview of an edit: `|screen| screen.menu.committed()`.
    #[must_use]
    pub fn with_committed<C: Clone + PartialEq>(
        self,
        committed: &'a Committed<C>,
        value: fn(&S) -> C,
    ) -> App<'a, A, S, P, L, M, C> {
        App {
            core: self.core,
            light: self.light,
            storage: self.storage,
            publisher: Some(Publisher { committed, value }),
        }
    }
}

impl<A, S, P: Panel, L: Lamp, M, C> App<'_, A, S, P, L, M, C> {
    /// Changes the [`Ui`], as in `app.with_ui(|ui| ui.with_script(Cyrillic))`.
    #[must_use]
    pub fn with_ui(mut self, change: impl FnOnce(Ui<P>) -> Ui<P>) -> Self {
        self.core.ui = change(self.core.ui);
        self
    }

    /// Shows all texts in the column of `translations` that `language` takes from the scene. So the
    /// language can be a setting like any other: `|screen| screen.menu.state().language as usize`.
    #[must_use]
    pub fn with_translations<const N: usize>(
        mut self,
        translations: &'static Translations<N>,
        language: fn(&S) -> usize,
    ) -> Self {
        self.core.ui = self.core.ui.with_translations(translations);
        self.core.language = Some(language);
        self
    }

    /// Sets what happens when nobody presses a key. By default nothing does.
    #[must_use]
    pub fn with_idle(mut self, idle: Idle) -> Self {
        self.core.idle = idle;
        self
    }

    /// Has each key for which `is_hot_key` holds come to you as [`Happened::Key`], whatever has the
    /// focus. This suits a stop button.
    #[must_use]
    pub fn with_hot_keys(mut self, is_hot_key: fn(&S, Key) -> bool) -> Self {
        self.core.is_hot_key = is_hot_key;
        self
    }

    /// Dims the backlight to at most `percent` during sleep, in place of turning it off. Negative
    /// glass cannot be read with no light at all.
    #[must_use]
    pub fn with_sleep_level(mut self, percent: u8) -> Self {
        self.light.sleep_level = percent;
        self
    }

    /// Sets the backlight's level in percent, from the next turn of the loop on.
    pub fn set_light_level(&mut self, percent: u8) {
        self.light.wanted.level = percent;
    }

    /// Sets the backlight's colour, from the next turn of the loop on.
    pub fn set_light_color(&mut self, color: Color) {
        self.light.wanted.color = color;
    }

    /// Ends any sleep and starts the idle timers afresh, as an alarm should.
    pub fn wake(&mut self) {
        self.core.idle.wake();
    }

    /// Whether the product [sleeps](Idle::with_sleep).
    pub fn is_asleep(&self) -> bool {
        self.core.idle.is_asleep()
    }

    /// The [`Ui`], and through it the panel, for their own calls.
    pub fn ui_mut(&mut self) -> &mut Ui<P> {
        &mut self.core.ui
    }
}

impl<A, S, P, L, M, C> fmt::Debug for App<'_, A, S, P, L, M, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("App")
            .field("idle", &self.core.idle)
            .finish_non_exhaustive()
    }
}
