//! The control task. A real one would write DACs and read ADCs; this one has made-up loads.

use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::{Duration, Ticker};
use lcdkit_ui::app::Committed;

use super::CHANNELS;
use super::output::Output;
use crate::support::wave;

/// The time between two readings.
pub(super) const PERIOD: Duration = Duration::from_secs(1);

/// The demo starts as if it had taken so many readings, so that its plots have something to show.
const PAST_READINGS: u32 = 61;

const LOAD_OHMS: [i32; CHANNELS] = [15, 2, 22];

/// From the display task. A load never gets the half-typed voltage of an edit.
pub(super) static OUTPUTS: Committed<[Output; CHANNELS]> = Committed::new();

/// To the display task. A signal keeps only the latest, so a slow display never holds this task up.
pub(super) static READINGS: Signal<CriticalSectionRawMutex, [Reading; CHANNELS]> = Signal::new();

/// What an output is holding steady.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Off,
    ConstantVoltage,
    ConstantCurrent,
}

#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) mode: Mode,
    pub(super) centivolts: i32,
    pub(super) centiamps: i32,
}

impl Reading {
    pub(super) fn centiwatts(&self) -> i32 {
        self.centivolts * self.centiamps / 100
    }
}

#[embassy_executor::task]
pub(super) async fn regulate() {
    let mut ticker = Ticker::every(PERIOD);
    for step in PAST_READINGS + 1.. {
        ticker.next().await;
        let outputs = OUTPUTS.get().await;
        READINGS.signal(measure_all(&outputs, step));
    }
}

/// The readings from before the start, the oldest first.
pub(super) fn made_up_past(
    outputs: [Output; CHANNELS],
) -> impl DoubleEndedIterator<Item = [Reading; CHANNELS]> {
    (1..=PAST_READINGS).map(move |step| measure_all(&outputs, step))
}

fn measure_all(outputs: &[Output; CHANNELS], step: u32) -> [Reading; CHANNELS] {
    let load_percent = 100 + wave(step, 44, 32) + wave(step, 13, 9);
    core::array::from_fn(|channel| measure(&outputs[channel], LOAD_OHMS[channel] * load_percent))
}

fn measure(output: &Output, load_centiohms: i32) -> Reading {
    let centivolts_at_limit = output.limit_centiamps * load_centiohms / 100;
    let mode = if !output.is_on {
        Mode::Off
    } else if centivolts_at_limit < output.centivolts {
        Mode::ConstantCurrent
    } else {
        Mode::ConstantVoltage
    };
    let centivolts = match mode {
        Mode::Off => 0,
        Mode::ConstantVoltage => output.centivolts,
        Mode::ConstantCurrent => centivolts_at_limit,
    };
    Reading {
        mode,
        centivolts,
        // Rounded up, so that an output at its limit reads just that limit.
        centiamps: (centivolts * 100 + load_centiohms - 1) / load_centiohms,
    }
}
