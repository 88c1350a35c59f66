//! A whole small product: a home screen, menus, an alarm, and a backlight whose colour shows the
//! state. Up and down set the target, and enter opens the menu.

mod home;
mod room;
mod setup;

use embassy_executor::Spawner;
use embassy_futures::select::{Either, select};
use embassy_time::Duration;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::{Backlight, Color, Lamp};
use lcdkit::panel::Panel;
use lcdkit_ui::input::{Idle, Input};
use lcdkit_ui::menu::{Event, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::widgets::{Dialog, Notice};
use lcdkit_ui::{Decimal, Key, Scene, Ui, View};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::{MOMENT, bad_news};
use home::Home;
use room::{READING, Reading, TARGET};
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

    async fn handle(&mut self, input: Input, store: &mut Store<impl NorFlash>) {
        match input {
            Input::Key(key) if self.alarm.is_open() => _ = self.alarm.handle(key),
            Input::Key(Key::Up | Key::Next) if !self.menu.is_open() => self.nudge(5),
            Input::Key(Key::Down | Key::Previous) if !self.menu.is_open() => self.nudge(-5),
            _ => match self.menu.handle(input) {
                Some(Event::Action(Action::TestAlarm)) => self.alarm.alert("Alarm test", "OK"),
                Some(Event::Action(Action::Defaults)) => match store.reset(&mut self.menu).await {
                    Ok(()) => self.notice.show("Done", MOMENT),
                    Err(_) => self.notice.show("Not saved", MOMENT),
                },
                _ => {}
            },
        }
    }

    fn nudge(&mut self, tenths: i16) {
        let target = &mut self.menu.state_mut().target;
        *target = i64::from(*target + tenths).clamp(*TARGETS.start(), *TARGETS.end()) as i16;
    }

    /// Takes a reading, and says whether it has raised the alarm.
    fn measure(&mut self, reading: Reading) -> bool {
        self.reading = reading;
        self.home.record(reading.tenths);
        let was_too_hot = core::mem::replace(
            &mut self.is_too_hot,
            reading.tenths > self.menu.state().alarm_above,
        );
        let is_new = self.is_too_hot && !was_too_hot;
        if is_new {
            self.alarm.alert(
                format_args!("Hot: {}°C", Decimal::new(reading.tenths.into(), 1)),
                "OK",
            );
        }
        is_new
    }

    fn color(&self) -> Color {
        match (self.alarm.is_open(), self.reading.is_heating) {
            (true, _) => Color::RED,
            (_, true) => Color::AMBER,
            _ => Color::WHITE,
        }
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    mut store: Store<impl NorFlash>,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Thermostat> = StaticCell::new();
    let thermostat = SCREEN.init_with(Thermostat::new);
    if let Some(news) = bad_news(store.load(&mut thermostat.menu).await) {
        thermostat.notice.show(news, MOMENT);
    }
    spawner.spawn(room::simulate().expect("a demo is started once"));
    let (mut ui, mut light) = (Ui::new(panel), Backlight::new(lamp));
    let mut idle = Idle::new()
        .with_timeout(Duration::from_secs(15))
        .with_sleep(Duration::from_secs(30));
    loop {
        let settings = thermostat.menu.state();
        let target = settings.target_at(thermostat.reading.time);
        // The boiler gets only what has been committed.
        if !thermostat.menu.is_editing() {
            TARGET.signal(target);
        }
        let level = if idle.is_asleep() {
            NIGHT_LIGHT.min(settings.light)
        } else {
            settings.light
        };
        let _ = light
            .set_color(thermostat.color())
            .and_then(|()| light.set_level(level));
        let is_covered = thermostat.alarm.is_open();
        thermostat
            .home
            .set(&settings.room, target, thermostat.reading, is_covered);

        let event = select(store.watch(idle.next(&KEYS)), READING.wait());
        match ui.show_until(thermostat, event).await {
            Ok(Either::First(input)) => {
                if let Some(input) = input {
                    thermostat.handle(input, &mut store).await;
                }
                if store.update(&mut thermostat.menu).await.is_err() {
                    thermostat.notice.show("Not saved", MOMENT);
                }
            }
            Ok(Either::Second(reading)) => {
                if thermostat.measure(reading) {
                    idle.wake();
                }
            }
            Err(error) => report(&error),
        }
    }
}
