//! A made-up room with a boiler, in which a minute takes two seconds.

use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::{Duration, Ticker};
use lcdkit_ui::menu::Time;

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

/// The temperature to keep, in tenths of a degree, or `None` for off.
pub(super) static TARGET: Signal<CriticalSectionRawMutex, Option<i16>> = Signal::new();
pub(super) static READING: Signal<CriticalSectionRawMutex, Reading> = Signal::new();

#[embassy_executor::task]
pub(super) async fn simulate() {
    let (mut room, mut target) = (Reading::FIRST, None);
    let mut ticker = Ticker::every(Duration::from_secs(2));
    loop {
        ticker.next().await;
        target = TARGET.try_take().unwrap_or(target);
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
