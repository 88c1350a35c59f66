//! The control task, with a made-up room and boiler in which a minute takes two seconds.

use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::{Duration, Ticker};
use lcdkit_ui::app::Committed;
use lcdkit_ui::menu::Time;

use super::setup::Settings;

/// Tenths of a degree on each side of the target within which the boiler does not switch.
const HYSTERESIS: i16 = 3;
const COLDEST: i16 = 120;

#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) tenths: i16,
    pub(super) is_heating: bool,
    pub(super) time: Time,
}

impl Reading {
    pub(super) const FIRST: Self = Self {
        tenths: 205,
        is_heating: true,
        time: Time::new(7, 30),
    };
}

/// From the display task. The boiler never sees the preview of an edit.
pub(super) static SETTINGS: Committed<Settings> = Committed::new();
/// To the display task.
pub(super) static READING: Signal<CriticalSectionRawMutex, Reading> = Signal::new();

#[embassy_executor::task]
pub(super) async fn control() {
    let mut room = Reading::FIRST;
    let mut ticker = Ticker::every(Duration::from_secs(2));
    loop {
        ticker.next().await;
        let target = SETTINGS.get().await.target_at(room.time);
        let margin = if room.is_heating {
            HYSTERESIS
        } else {
            -HYSTERESIS
        };
        room.is_heating = target.is_some_and(|target| room.tenths < target + margin);
        room.tenths = COLDEST.max(room.tenths + if room.is_heating { 1 } else { -1 });
        let minute = room.time.minute() + 1;
        room.time = Time::new(room.time.hour() + minute / 60, minute);
        READING.signal(room);
    }
}
