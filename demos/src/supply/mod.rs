//! A three-channel bench power supply, made only of the toolkit's own parts. F1 to F4, or the tabs,
//! change the page. Digits type into a set-point. The button beside the plot goes on to the next
//! channel. The service page's PIN is 1234.
//!
//! It has two tasks. The display task, below, owns the screen and the settings. The control task in
//! `regulator.rs` reads the outputs as they were last committed, and posts its readings.

mod channel;
mod clock;
mod output;
mod pages;
mod regulator;
mod screen;
mod statistics;
mod utility;

use embassy_executor::Spawner;
use embassy_time::Duration;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::controls::Event;
use lcdkit_ui::input::Idle;
use lcdkit_ui::store::Store;
use lcdkit_ui::{Key, field};
use static_cell::StaticCell;

use crate::KEYS;
use output::FACTORY_OUTPUTS;
use regulator::{OUTPUTS, READINGS};
use screen::Screen;

const CHANNELS: usize = 3;

/// After so long without a key, an edit is cancelled and the service page is locked.
const TIMEOUT: Duration = Duration::from_secs(30);

/// Says which control or row an event is from.
#[derive(Clone, Copy)]
enum Tag {
    Tabs,
    PlottedChannel,
    Date,
    Time,
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    store: Store<impl NorFlash>,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Screen> = StaticCell::new();
    let character_rows = P::CELLS.then_some(panel.extent().height);
    let screen = SCREEN.init_with(|| Screen::new(character_rows));
    for readings in regulator::made_up_past(FACTORY_OUTPUTS) {
        screen.pages.record(readings);
    }
    spawner.spawn(regulator::regulate().expect("a demo is started once"));

    let mut app = App::new(panel, &KEYS)
        .with_idle(Idle::new().with_timeout(TIMEOUT))
        .with_backlight(lamp)
        .with_store(store, field!(Screen, pages))
        .with_committed(&OUTPUTS, |screen| screen.pages.committed_outputs());
    loop {
        screen.refresh();
        match app.next_or(screen, READINGS.wait()).await {
            Happened::Yours(readings) => screen.pages.record(readings),
            Happened::Key(Key::Back) | Happened::Menu(Event::Closed) => screen.show_main_page(),
            Happened::Menu(Event::Picked(Tag::Tabs, _)) => screen.pages.lock_service_page(),
            Happened::Menu(Event::Action(Tag::PlottedChannel)) => screen.pages.plot_next_channel(),
            Happened::Menu(Event::Committed(Some(Tag::Date))) => screen.pages.set_date(),
            Happened::Menu(Event::Committed(Some(Tag::Time))) => screen.pages.set_time(),
            Happened::Loaded(_) => screen.pages.start_from_settings(),
            // A display that has failed cannot say so itself.
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => screen.notify(trouble),
            _ => {}
        }
    }
}
