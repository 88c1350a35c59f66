//! A whole small product: a home screen, menus, an alarm, and a backlight whose colour shows the
//! state. Up and down set the target, and enter opens the menu.

mod home;
mod room;
mod setup;

use core::fmt::Display;

use embassy_executor::Spawner;
use embassy_time::Duration;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::{Color, Lamp};
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::input::Idle;
use lcdkit_ui::menu::{Event, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::widgets::{Dialog, Notice};
use lcdkit_ui::{Decimal, Key, Scene, View, field};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::MOMENT;
use home::Home;
use room::{READING, Reading, SETTINGS};
use setup::{Action, ROOT, Settings, TARGETS};

/// The level while asleep. Negative glass cannot be read with no light at all.
const NIGHT_LIGHT: u8 = 30;

struct Thermostat {
    home: Home,
    menu: MenuView<Settings, Action>,
    alarm: Dialog<24>,
    notice: Notice<12>,
    reading: Reading,
    is_too_hot: bool,
}

impl Scene for Thermostat {
    fn view(&mut self, view: &mut View<'_>) {
        if self.menu.is_open() {
            view.fill(&mut self.menu);
        } else {
            self.home.view(view);
        }
        view.overlay(&mut self.notice);
        view.overlay(&mut self.alarm);
    }
}

impl Thermostat {
    fn new() -> Self {
        Self {
            home: Home::new(),
            menu: MenuView::new(&ROOT, Settings::default())
                .with_home_screen()
                .with_marquee(),
            alarm: Dialog::new(),
            notice: Notice::new(),
            reading: Reading::FIRST,
            is_too_hot: false,
        }
    }

    fn press_at_home(&mut self, key: Key) {
        match key {
            Key::Up | Key::Next => self.nudge(5),
            Key::Down | Key::Previous => self.nudge(-5),
            Key::Enter => self.menu.open(),
            _ => {}
        }
    }

    fn nudge(&mut self, tenths: i16) {
        // The home screen then shows no target, and none may change unseen.
        if self.menu.state().is_off() {
            return;
        }
        let target = &mut self.menu.state_mut().target;
        *target = i64::from(*target + tenths).clamp(*TARGETS.start(), *TARGETS.end()) as i16;
    }

    /// Takes a reading, and says whether it has raised the alarm.
    fn measure(&mut self, reading: Reading) -> bool {
        self.reading = reading;
        self.home.record(reading.tenths);
        let was_too_hot = self.is_too_hot;
        // The limit that the user is still turning is not yet the limit.
        self.is_too_hot = reading.tenths > self.menu.committed().alarm_above;
        let is_new = self.is_too_hot && !was_too_hot;
        if is_new {
            self.alarm.alert(
                format_args!("Hot: {}°C", Decimal::new(reading.tenths.into(), 1)),
                "OK",
            );
        }
        is_new
    }

    fn refresh_home(&mut self) {
        let settings = self.menu.state();
        let target = settings.target_at(self.reading.time);
        let is_covered = self.alarm.is_open();
        // The alarm can be dismissed while its cause lasts.
        let status: &dyn Display = if self.is_too_hot {
            &"Hot!"
        } else {
            &self.reading.time
        };
        self.home.set_status(status);
        self.home
            .set(&settings.room, target, self.reading, is_covered);
    }

    fn color(&self) -> Color {
        if self.alarm.is_open() || self.is_too_hot {
            Color::RED
        } else if self.reading.is_heating {
            Color::AMBER
        } else {
            Color::WHITE
        }
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    store: Store<impl NorFlash>,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Thermostat> = StaticCell::new();
    let thermostat = SCREEN.init_with(Thermostat::new);
    spawner.spawn(room::control().expect("a demo is started once"));
    let idle = Idle::new()
        .with_timeout(Duration::from_secs(15))
        .with_sleep(Duration::from_secs(30));
    let mut app = App::new(panel, &KEYS)
        .with_idle(idle)
        .with_backlight(lamp)
        .with_sleep_level(NIGHT_LIGHT)
        .with_store(store, field!(Thermostat, menu))
        .with_committed(&SETTINGS, |thermostat| thermostat.menu.committed());
    loop {
        thermostat.refresh_home();
        app.set_light_level(thermostat.menu.state().light);
        app.set_light_color(thermostat.color());
        match app.next_or(thermostat, READING.wait()).await {
            Happened::Key(key) => thermostat.press_at_home(key),
            Happened::Menu(Event::Action(Action::TestAlarm)) => {
                thermostat.alarm.alert("Alarm test", "OK")
            }
            Happened::Menu(Event::Action(Action::Defaults)) => app.request_reset(),
            Happened::Reset => thermostat.notice.show("Done", MOMENT),
            Happened::Yours(reading) => {
                let has_raised_alarm = thermostat.measure(reading);
                if has_raised_alarm {
                    app.wake();
                }
            }
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => thermostat.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
