//! A 3D printer's controller in English, German and Russian, made only of the toolkit's own parts.
//!
//! On the status screen Enter opens the menu, Back is a hot key for the temperatures, and the
//! other keys set the speed. The service page's PIN is 1234.
//!
//! It has two tasks. The display task, below, owns the screen and all that the user sets. The
//! control task in `machine.rs` owns the heaters and the job. `link.rs` has all that passes between
//! the two.

mod backup;
mod card;
mod link;
mod machine;
mod menus;
mod screen;
mod settings;
mod state;
mod status;
mod thermometer;
mod words;

use embassy_executor::Spawner;
use embassy_time::Duration;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::field;
use lcdkit_ui::fonts::Cyrillic;
use lcdkit_ui::input::Idle;
use lcdkit_ui::menu::Event;
use lcdkit_ui::store::Store;
use static_cell::StaticCell;

use crate::KEYS;
use link::{ORDERS, REPORT};
use menus::Action;
use screen::Screen;
use words::WORDS;

/// The most bytes in a record of the settings.
const RECORD_BYTES: usize = 512;

/// After so long without a key, the status screen comes back.
const TIMEOUT: Duration = Duration::from_secs(30);

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    store: Store<impl NorFlash>,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Screen> = StaticCell::new();
    let screen = SCREEN.init_with(|| Screen::new(P::CELLS));
    spawner.spawn(machine::control().expect("a demo is started once"));

    let mut app = App::new(panel, &KEYS)
        .with_ui(|ui| ui.with_script(Cyrillic))
        .with_translations(&WORDS, |screen: &Screen| screen.language().column())
        .with_idle(Idle::new().with_timeout(TIMEOUT))
        .with_backlight(lamp)
        .with_store(store.with_room::<RECORD_BYTES>(), field!(Screen, self))
        .with_committed(&ORDERS, Screen::committed_orders);
    loop {
        screen.refresh();
        app.set_light_color(screen.light_color());
        // Any change is stored a little later by itself, but the user may be waiting to hear of it.
        if screen.awaits_save() {
            app.request_save();
        }
        match app.next_or(screen, REPORT.wait()).await {
            Happened::Key(key) => screen.press_on_status(key),
            Happened::Menu(Event::Action(action)) => screen.act(action).await,
            Happened::Menu(Event::Picked(Action::Print, row)) => screen.offer_file(row),
            Happened::Menu(Event::Answered(is_yes)) => screen.take_answer(is_yes).await,
            Happened::Yours(latest) => screen.take_report(latest).await,
            Happened::Saved => screen.confirm_save(),
            Happened::Timeout => screen.time_out(),
            // A display that has failed cannot say so itself.
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble @ Trouble::Save(_)) => screen.deny_save(trouble),
            Happened::Trouble(trouble) => screen.notify(trouble),
            _ => {}
        }
    }
}
