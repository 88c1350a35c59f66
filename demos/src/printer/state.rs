//! All that the menus and the status screen show and change.

use lcdkit_ui::saved;

use super::card::Browser;
use super::link::{Orders, Position, Report, Temperatures};
use super::settings::Settings;
use super::words::WORDS;

/// In percent.
pub(super) const SLOWEST: u16 = 10;
pub(super) const FASTEST: u16 = 300;
pub(super) const SPEED_STEP: u8 = 5;

#[derive(Clone)]
pub(super) struct Printer {
    pub(super) settings: Settings,
    pub(super) targets: Temperatures,
    /// Of 255.
    pub(super) fan_duty: u8,
    pub(super) speed_percent: u16,
    /// The user moves the head while there is no job, and the machine while there is one.
    pub(super) position: Position,
    pub(super) card: Browser,
    /// The latest from the control task.
    pub(super) report: Report,
}

// The rest starts afresh: a printer must not heat up just because the power has come back.
saved!(Printer { settings });

impl Printer {
    pub(super) fn new() -> Self {
        Self {
            settings: Settings::default(),
            targets: Temperatures::OFF,
            fan_duty: 0,
            speed_percent: 100,
            position: Position::default(),
            card: Browser::default(),
            report: Report::AT_POWER_UP,
        }
    }

    /// A widget translates a whole text by itself. This is for the parts of one that is put together.
    pub(super) fn translate(&self, text: &'static str) -> &'static str {
        WORDS.get(self.settings.language.column(), text)
    }

    pub(super) fn orders(&self) -> Orders {
        Orders {
            targets: self.targets,
            speed_percent: self.speed_percent,
            heaters_off_after: self.settings.heaters_off_after,
        }
    }

    pub(super) fn is_idle(&self) -> bool {
        self.report.job.is_none()
    }

    pub(super) fn is_printing(&self) -> bool {
        self.report.job.is_some_and(|job| !job.is_paused)
    }

    pub(super) fn is_paused(&self) -> bool {
        self.report.job.is_some_and(|job| job.is_paused)
    }

    pub(super) fn is_heating(&self) -> bool {
        self.report.temperatures.are_short_of(self.targets)
    }

    pub(super) fn fan_percent(&self) -> u16 {
        (u16::from(self.fan_duty) * 100 + 127) / 255
    }

    pub(super) fn set_fan_percent(&mut self, percent: u16) {
        self.fan_duty = ((percent * 255 + 50) / 100) as u8;
    }

    pub(super) fn nudge_speed(&mut self, steps: i8) {
        let change = i16::from(steps) * i16::from(SPEED_STEP);
        let speed = self.speed_percent.saturating_add_signed(change);
        self.speed_percent = speed.clamp(SLOWEST, FASTEST);
    }

    pub(super) fn preheat(&mut self) {
        let material = self.settings.material();
        self.targets = Temperatures {
            nozzle: material.nozzle,
            bed: material.bed,
        };
    }

    pub(super) fn cool_down(&mut self) {
        self.targets = Temperatures::OFF;
        self.fan_duty = 0;
    }
}
