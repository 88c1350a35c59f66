//! The product's screens, for any panel and any board.
#![no_std]

mod home;
mod settings;

use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::Duration;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Committed, Happened};
use lcdkit_ui::input::Idle;
use lcdkit_ui::menu::{Event, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::widgets::Notice;
use lcdkit_ui::{Key, Keys, Scene, View, field};

use home::Home;
use settings::{Action, ROOT};
pub use settings::{Fan, Settings};

const NOTICE_TIME: Duration = Duration::from_secs(2);

/// What passes between the display task and the others.
#[derive(Default)]
pub struct Shared {
    /// From the buttons and the knob.
    pub keys: Keys,
    /// From the sensor, in tenths of a degree.
    pub temperature: Signal<CriticalSectionRawMutex, i16>,
    /// For the control task. A value that is still being edited never shows here.
    pub settings: Committed<Settings>,
}

impl Shared {
    pub const fn new() -> Self {
        Self {
            keys: Keys::new(),
            temperature: Signal::new(),
            settings: Committed::new(),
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

/// The display task. It loads the settings, and saves them after each change.
pub async fn run(
    lcd: impl Panel,
    backlight: impl Lamp,
    store: Store<impl NorFlash>,
    shared: &Shared,
) -> ! {
    let mut screen = Screen {
        home: Home::new(),
        menu: MenuView::new(&ROOT, Settings::default()).with_home_screen(),
        notice: Notice::new(),
    };
    // To turn the backlight off when nobody is there, add `with_sleep`.
    let idle = Idle::new().with_timeout(Duration::from_secs(30));
    let mut app = App::new(lcd, &shared.keys)
        .with_idle(idle)
        .with_backlight(backlight)
        .with_store(store, field!(Screen, menu))
        .with_committed(&shared.settings, |screen| screen.menu.committed());
    loop {
        match app.next_or(&mut screen, shared.temperature.wait()).await {
            Happened::Key(Key::Enter) => screen.menu.open(),
            Happened::Timeout => _ = screen.menu.close(),
            Happened::Menu(Event::Action(Action::Reset)) => app.request_reset(),
            Happened::Yours(tenths) => screen.home.set_measured(tenths),
            Happened::Trouble(trouble) => screen.notice.show(trouble, NOTICE_TIME),
            _ => {}
        }
        screen.home.set_settings(screen.menu.state());
    }
}
