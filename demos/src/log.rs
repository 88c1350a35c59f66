//! A log that another task writes to. The graphic panels scroll it in hardware.

use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Duration, Ticker};
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::widgets::{Log, Notice};
use lcdkit_ui::{Key, Scene, View};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::MOMENT;

/// Enough to fill the largest panel.
const LINES: usize = 15;

const MESSAGES: [&str; 11] = [
    "Pump 1 on",
    "Flow 42 l/m",
    "Valve A open",
    "Tank 61%",
    "Inlet 18°C",
    "Dose 15 ml",
    "pH 7.2 ✓",
    "Valve A shut",
    "Filter clean",
    "Pump 1 off",
    "Link OK",
];

static EVENTS: Channel<CriticalSectionRawMutex, usize, 4> = Channel::new();

#[embassy_executor::task]
async fn plant() {
    let mut ticker = Ticker::every(Duration::from_secs(1));
    for event in LINES.. {
        ticker.next().await;
        EVENTS.send(event).await;
    }
}

struct Screen {
    log: Log<LINES, 28>,
    notice: Notice<12>,
    /// The panel has no room for the time of an event.
    is_narrow: bool,
    is_paused: bool,
}

impl Screen {
    fn new(is_narrow: bool) -> Self {
        let mut screen = Self {
            log: Log::new(),
            notice: Notice::new(),
            is_narrow,
            is_paused: false,
        };
        for event in 0..LINES {
            screen.write(event);
        }
        screen
    }

    fn write(&mut self, event: usize) {
        // A stride that shares no factor with the count visits every message.
        let message = MESSAGES[event * 4 % MESSAGES.len()];
        if self.is_narrow {
            self.log.push(message);
        } else {
            let second = 8 * 3600 + event;
            self.log.push(format_args!(
                "{:02}:{:02}:{:02} {message}",
                second / 3600 % 24,
                second / 60 % 60,
                second % 60
            ));
        }
    }

    fn toggle_pause(&mut self) {
        self.is_paused = !self.is_paused;
        self.log.push(if self.is_paused {
            "-- paused --"
        } else {
            "-- going --"
        });
    }
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        view.fill(&mut self.log);
        view.overlay(&mut self.notice);
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Screen> = StaticCell::new();
    let screen = SCREEN.init_with(|| Screen::new(panel.extent().width < 21));
    spawner.spawn(plant().expect("a demo is started once"));
    let mut app = App::<()>::new(panel, &KEYS).with_backlight(lamp);
    loop {
        match app.next_or(screen, EVENTS.receive()).await {
            Happened::Key(Key::Enter) => screen.toggle_pause(),
            Happened::Yours(event) if !screen.is_paused => screen.write(event),
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => screen.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
