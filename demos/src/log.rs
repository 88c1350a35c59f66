//! A log that another task writes to. The graphic panels scroll it in hardware.
//!
//! Enter pauses it. Events then wait in their queue, and those that find it full are counted.

use core::future::pending;

use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Duration, Instant, Ticker, Timer};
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

/// So many events can wait for the end of a pause.
const BACKLOG: usize = 30;

/// Events that have waited come no faster than this, so that two rows show each of them.
const LINE_TIME: Duration = Duration::from_millis(400);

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

enum Entry {
    Event(usize),
    /// So many events in a row have found the queue full.
    Lost(usize),
}

static ENTRIES: Channel<CriticalSectionRawMutex, Entry, BACKLOG> = Channel::new();

/// It never waits for room in the queue, as a plant cannot stop for its display.
#[embassy_executor::task]
async fn plant() {
    let mut ticker = Ticker::every(Duration::from_secs(1));
    let mut lost = 0;
    for event in LINES.. {
        ticker.next().await;
        if lost > 0 && ENTRIES.try_send(Entry::Lost(lost)).is_ok() {
            lost = 0;
        }
        if lost > 0 || ENTRIES.try_send(Entry::Event(event)).is_err() {
            lost += 1;
        }
    }
}

/// The next entry, but not before it is `due`. Dropping this future loses none.
async fn next_entry(is_paused: bool, due: Instant) -> Entry {
    if is_paused {
        pending::<()>().await;
    }
    if Instant::now() < due {
        Timer::at(due).await;
    }
    ENTRIES.receive().await
}

struct Screen {
    log: Log<LINES, 28>,
    notice: Notice<12>,
    /// The panel has no room for the time of an event.
    is_narrow: bool,
    is_paused: bool,
    next_line_due: Instant,
}

impl Screen {
    fn new(is_narrow: bool) -> Self {
        let mut screen = Self {
            log: Log::new(),
            notice: Notice::new(),
            is_narrow,
            is_paused: false,
            next_line_due: Instant::MIN,
        };
        for event in 0..LINES {
            screen.write(event);
        }
        screen
    }

    fn take(&mut self, entry: Entry) {
        match entry {
            Entry::Event(event) => self.write(event),
            Entry::Lost(count) => self.log.push(format_args!("! {count} lost")),
        }
        self.next_line_due = Instant::now() + LINE_TIME;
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
        self.next_line_due = Instant::now() + LINE_TIME;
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
        let entry = next_entry(screen.is_paused, screen.next_line_due);
        match app.next_or(screen, entry).await {
            Happened::Key(Key::Enter) => screen.toggle_pause(),
            Happened::Yours(entry) => screen.take(entry),
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => screen.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
