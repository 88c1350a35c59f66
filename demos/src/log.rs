//! A log that another task writes to. The graphic panels scroll it in hardware.

use embassy_executor::Spawner;
use embassy_futures::select::{Either, select};
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Duration, Ticker};
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::widgets::Log;
use lcdkit_ui::{Key, Ui};
use static_cell::ConstStaticCell;

use crate::KEYS;
use crate::support::lit;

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

fn write(log: &mut Log<LINES, 28>, event: usize, is_narrow: bool) {
    // A stride that shares no factor with the count visits every message.
    let message = MESSAGES[event * 4 % MESSAGES.len()];
    if is_narrow {
        log.push(message);
    } else {
        let second = 8 * 3600 + event;
        log.push(format_args!(
            "{:02}:{:02}:{:02} {message}",
            second / 3600 % 24,
            second / 60 % 60,
            second % 60
        ));
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: ConstStaticCell<Log<LINES, 28>> = ConstStaticCell::new(Log::new());
    let (log, is_narrow) = (SCREEN.take(), panel.extent().width < 21);
    (0..LINES).for_each(|event| write(log, event, is_narrow));
    spawner.spawn(plant().expect("a demo is started once"));
    let (mut ui, _light, mut paused) = (Ui::new(panel), lit(lamp), false);
    loop {
        match ui
            .show_until(log, select(KEYS.next(), EVENTS.receive()))
            .await
        {
            Ok(Either::First(Key::Enter)) => {
                paused = !paused;
                log.push(if paused {
                    "-- paused --"
                } else {
                    "-- going --"
                });
            }
            Ok(Either::Second(event)) if !paused => write(log, event, is_narrow),
            Ok(_) => {}
            Err(error) => report(&error),
        }
    }
}
