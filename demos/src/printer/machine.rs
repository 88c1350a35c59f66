//! A made-up printer, which heats and prints in a hurry.

use super::card::Entry;
use super::settings::Material;
use crate::support::wave;

const ROOM_CELSIUS: u16 = 22;

/// A second of the demo stands for a minute of printing.
const MINUTES_A_PRINT: u32 = 90;

/// In percent.
pub(super) const SLOWEST: u16 = 10;
pub(super) const FASTEST: u16 = 300;

pub(super) struct Heater {
    pub(super) celsius: u16,
    /// 0 is off.
    pub(super) target: u16,
    degrees_a_second: u16,
}

pub(super) struct Job {
    pub(super) file: &'static Entry,
    pub(super) minutes: u32,
    /// Minutes at full speed, in hundredths.
    work: u32,
}

pub(super) struct Machine {
    pub(super) nozzle: Heater,
    pub(super) bed: Heater,
    /// Of 255.
    pub(super) fan_duty: u8,
    /// X, Y and Z, in tenths of a millimetre.
    pub(super) position: [u16; 3],
    /// In percent.
    pub(super) speed: u16,
    pub(super) job: Option<Job>,
    pub(super) is_paused: bool,
    pub(super) seconds: u32,
    idle_heating_seconds: u32,
    sensor_fails_at: Option<u32>,
}

pub(super) enum News {
    Finished,
    SensorFault,
}

impl Heater {
    const fn new(degrees_a_second: u16) -> Self {
        Self {
            celsius: ROOM_CELSIUS,
            target: 0,
            degrees_a_second,
        }
    }

    fn run_for_a_second(&mut self) {
        let (coolest, hottest) = (
            self.celsius.saturating_sub(3),
            self.celsius + self.degrees_a_second,
        );
        self.celsius = self.target.max(ROOM_CELSIUS).clamp(coolest, hottest);
    }
}

impl Job {
    pub(super) fn percent(&self) -> u32 {
        self.work / MINUTES_A_PRINT
    }
}

impl Machine {
    pub(super) const fn new() -> Self {
        Self {
            nozzle: Heater::new(40),
            bed: Heater::new(15),
            fan_duty: 0,
            position: [0; 3],
            speed: 100,
            job: None,
            is_paused: false,
            seconds: 0,
            idle_heating_seconds: 0,
            sensor_fails_at: None,
        }
    }

    pub(super) fn is_heating(&self) -> bool {
        self.nozzle.celsius < self.nozzle.target || self.bed.celsius < self.bed.target
    }

    pub(super) fn nudge_speed(&mut self, step: i8) {
        self.speed = self
            .speed
            .saturating_add_signed(5 * i16::from(step))
            .clamp(SLOWEST, FASTEST);
    }

    pub(super) fn preheat(&mut self, material: &Material) {
        (self.nozzle.target, self.bed.target) = (material.nozzle, material.bed);
    }

    pub(super) fn print(&mut self, file: &'static Entry, material: &Material) {
        self.preheat(material);
        self.fan_duty = u8::MAX;
        self.job = Some(Job {
            file,
            minutes: 0,
            work: 0,
        });
    }

    pub(super) fn stop(&mut self) {
        (self.nozzle.target, self.bed.target, self.fan_duty) = (0, 0, 0);
        (self.job, self.is_paused) = (None, false);
    }

    /// The fault comes a little later, over whatever the user is doing by then.
    pub(super) fn break_sensor(&mut self) {
        self.sensor_fails_at = Some(self.seconds + 3);
    }

    pub(super) fn run_for_a_second(&mut self, heaters_off_after: u32) -> Option<News> {
        self.seconds += 1;
        self.nozzle.run_for_a_second();
        self.bed.run_for_a_second();
        let heats_idly = self.job.is_none() && self.nozzle.target + self.bed.target > 0;
        self.idle_heating_seconds = if heats_idly {
            self.idle_heating_seconds + 1
        } else {
            0
        };
        if self.idle_heating_seconds > heaters_off_after {
            self.stop();
        }
        if self.sensor_fails_at == Some(self.seconds) {
            self.stop();
            return Some(News::SensorFault);
        }
        let is_waiting = self.is_paused || self.is_heating();
        let job = self.job.as_mut().filter(|_| !is_waiting)?;
        (job.minutes, job.work) = (job.minutes + 1, job.work + u32::from(self.speed));
        let across = |period| (1100 + wave(job.minutes, period, 400)) as u16;
        self.position = [across(7), across(11), 4 * job.percent() as u16];
        (job.percent() >= 100).then(|| {
            self.stop();
            News::Finished
        })
    }
}
