//! The product's screens, for any panel and any board.
#![no_std]

mod home;
mod settings;

use embassy_futures::select::{Either, select};
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::Duration;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::panel::Panel;
use lcdkit_ui::input::Idle;
use lcdkit_ui::menu::{Event, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::widgets::Notice;
use lcdkit_ui::{Keys, Scene, Ui, View};

use home::Home;
use settings::{Action, ROOT};
pub use settings::{Fan, Settings};

const NOTICE_TIME: Duration = Duration::from_secs(2);

/// How other tasks reach the display task.
#[derive(Default)]
pub struct Inputs {
    pub keys: Keys,
    /// In tenths of a degree.
    pub temperature: Signal<CriticalSectionRawMutex, i16>,
}

impl Inputs {
    pub const fn new() -> Self {
        Self {
            keys: Keys::new(),
            temperature: Signal::new(),
        }
    }
}

struct Screen {
    home: Home,
    menu: MenuView<Settings, Action>,
    notice: Notice<12>,
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        if self.menu.is_open() {
            view.fill(&mut self.menu);
        } else {
            self.home.view(view);
        }
        view.overlay(&mut self.notice);
    }
}

/// The display task. It calls `apply` with the settings after each event, but never during an edit.
pub async fn run(
    lcd: impl Panel,
    inputs: &Inputs,
    mut store: Store<impl NorFlash>,
    mut apply: impl FnMut(&Settings),
) -> ! {
    let mut ui = Ui::new(lcd);
    let mut idle = Idle::new().with_timeout(Duration::from_secs(30));
    let mut screen = Screen {
        home: Home::new(),
        menu: MenuView::new(&ROOT, Settings::default()).with_home_screen(),
        notice: Notice::new(),
    };
    if store.load(&mut screen.menu).await.is_err() {
        screen.notice.show("No memory", NOTICE_TIME);
    }
    loop {
        screen.home.set_settings(screen.menu.state());
        if !screen.menu.is_editing() {
            apply(screen.menu.state());
        }
        // `watch` ends the wait when a save is due.
        let input = store.watch(idle.next(&inputs.keys));
        let event = select(input, inputs.temperature.wait());
        let mut chosen = None;
        match ui.show_until(&mut screen, event).await {
            Ok(Either::First(Some(input))) => chosen = screen.menu.handle(input),
            Ok(Either::Second(tenths)) => screen.home.set_measured(tenths),
            // After an error, the next call starts the panel again.
            Ok(Either::First(None)) | Err(_) => {}
        }
        let has_failed = match chosen {
            Some(Event::Action(Action::Reset)) => store.reset(&mut screen.menu).await.is_err(),
            _ => store.update(&mut screen.menu).await.is_err(),
        };
        if has_failed {
            screen.notice.show("Not saved", NOTICE_TIME);
        }
    }
}
