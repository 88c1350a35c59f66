//! All that passes between the display task and the control task.
//!
//! What holds until it is changed, such as a temperature to keep, goes as [`Orders`]. What happens
//! once, such as the start of a print, goes as a [`Command`]. A [`Report`] comes back.

use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_sync::signal::Signal;
use lcdkit_ui::app::Committed;

use super::card::Entry;

/// To the control task. A heater never follows the preview of an edit.
pub(super) static ORDERS: Committed<Orders> = Committed::new();

/// To the control task. A channel, as each command counts, and so does their order.
pub(super) static COMMANDS: Channel<CriticalSectionRawMutex, Command, 4> = Channel::new();

/// To the display task. A signal keeps only the latest, so a slow display never holds the machine up.
pub(super) static REPORT: Signal<CriticalSectionRawMutex, Report> = Signal::new();

pub(super) const ROOM_CELSIUS: u16 = 22;

/// Below this the filament does not melt.
const COLDEST_PRINT_CELSIUS: u16 = 150;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Orders {
    pub(super) targets: Temperatures,
    pub(super) speed_percent: u16,
    /// In seconds, while nothing is being printed.
    pub(super) heaters_off_after: u32,
}

/// In degrees Celsius.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Temperatures {
    pub(super) nozzle: u16,
    pub(super) bed: u16,
}

impl Temperatures {
    /// As targets, these turn the heaters off.
    pub(super) const OFF: Self = Self { nozzle: 0, bed: 0 };

    pub(super) fn are_short_of(self, targets: Self) -> bool {
        self.nozzle < targets.nozzle || self.bed < targets.bed
    }

    pub(super) fn can_melt_filament(self) -> bool {
        self.nozzle >= COLDEST_PRINT_CELSIUS
    }
}

/// Where the head is, in tenths of a millimetre.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub(super) x: u16,
    pub(super) y: u16,
    pub(super) z: u16,
}

pub(super) enum Command {
    Print(&'static Entry),
    Pause,
    Resume,
    Stop,
    /// The display task has seen this halt and turned its targets off, so orders count again.
    Acknowledge(Halt),
    /// Has a sensor fail a little later, over whatever the user is doing by then.
    BreakSensor,
}

/// The state of the machine rather than its news, so that a later report can stand in for an earlier.
#[derive(Clone, Copy)]
pub(super) struct Report {
    pub(super) uptime_seconds: u32,
    pub(super) temperatures: Temperatures,
    pub(super) job: Option<Job>,
    /// Where the last step has moved the head, if it has.
    pub(super) moved_to: Option<Position>,
    pub(super) halt: Option<Halt>,
}

impl Report {
    pub(super) const AT_POWER_UP: Self = Self {
        uptime_seconds: 0,
        temperatures: Temperatures {
            nozzle: ROOM_CELSIUS,
            bed: ROOM_CELSIUS,
        },
        job: None,
        moved_to: None,
        halt: None,
    };
}

#[derive(Clone, Copy)]
pub(super) struct Job {
    pub(super) file: &'static Entry,
    pub(super) is_paused: bool,
    pub(super) minutes: u32,
    pub(super) percent: u32,
}

/// Why the machine has turned its heaters off by itself. They stay off, whatever the orders say,
/// until [`Command::Acknowledge`]. So a display task that has hung cannot keep them on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Halt {
    Finished,
    IdleTooLong,
    SensorFault,
}
