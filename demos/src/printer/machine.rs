//! The control task, with a made-up printer that heats and prints in a hurry.

use embassy_time::{Duration, Instant, with_deadline};

use super::link::{
    COMMANDS, Command, Halt, Job, ORDERS, Orders, Position, REPORT, ROOM_CELSIUS, Report,
    Temperatures,
};
use crate::support::wave;

const STEP: Duration = Duration::from_secs(1);

/// At full speed. A step of the demo stands for a minute of printing.
const MINUTES_A_PRINT: u32 = 90;

const NOZZLE_DEGREES_A_STEP: u16 = 40;
const BED_DEGREES_A_STEP: u16 = 15;
const COOLING_DEGREES_A_STEP: u16 = 3;

const SECONDS_TO_SENSOR_FAULT: u32 = 3;

#[embassy_executor::task]
pub(super) async fn control() {
    let mut machine = Machine::new();
    let mut next_step = Instant::now() + STEP;
    loop {
        // A command is answered at once, so that the screen does not lag a step behind the key.
        if let Ok(command) = with_deadline(next_step, COMMANDS.receive()).await {
            machine.obey(command);
        } else {
            machine.step(ORDERS.get().await);
            next_step += STEP;
        }
        REPORT.signal(machine.state);
    }
}

struct Machine {
    state: Report,
    /// How much of the job is done, in hundredths of a minute at full speed.
    work: u32,
    idle_heating_seconds: u32,
    sensor_fails_at: Option<u32>,
}

impl Machine {
    fn new() -> Self {
        Self {
            state: Report::AT_POWER_UP,
            work: 0,
            idle_heating_seconds: 0,
            sensor_fails_at: None,
        }
    }

    fn obey(&mut self, command: Command) {
        match command {
            Command::Print(file) => {
                self.work = 0;
                self.state.job = Some(Job {
                    file,
                    is_paused: false,
                    minutes: 0,
                    percent: 0,
                });
            }
            Command::Pause => self.set_paused(true),
            Command::Resume => self.set_paused(false),
            Command::Stop => self.state.job = None,
            // A later halt stands until it has been seen too.
            Command::Acknowledge(seen) => {
                self.state.halt = self.state.halt.filter(|&halt| halt != seen)
            }
            Command::BreakSensor => {
                self.sensor_fails_at = Some(self.state.uptime_seconds + SECONDS_TO_SENSOR_FAULT);
            }
        }
    }

    fn set_paused(&mut self, is_paused: bool) {
        if let Some(job) = &mut self.state.job {
            job.is_paused = is_paused;
        }
    }

    fn step(&mut self, orders: Orders) {
        self.state.uptime_seconds += 1;
        self.state.moved_to = None;
        let targets = match self.state.halt {
            Some(_) => Temperatures::OFF,
            None => orders.targets,
        };
        self.heat(targets);
        let now = self.state.temperatures;

        if self.sensor_fails_at == Some(self.state.uptime_seconds) {
            self.halt(Halt::SensorFault);
        } else if self.idle_heating_seconds > orders.heaters_off_after {
            self.halt(Halt::IdleTooLong);
        } else if !now.are_short_of(targets) && now.can_melt_filament() {
            self.print(orders.speed_percent);
        }
    }

    fn heat(&mut self, targets: Temperatures) {
        let now = &mut self.state.temperatures;
        now.nozzle = approach(now.nozzle, targets.nozzle, NOZZLE_DEGREES_A_STEP);
        now.bed = approach(now.bed, targets.bed, BED_DEGREES_A_STEP);

        if self.state.job.is_none() && targets != Temperatures::OFF {
            self.idle_heating_seconds += 1;
        } else {
            self.idle_heating_seconds = 0;
        }
    }

    fn print(&mut self, speed_percent: u16) {
        let Some(job) = self.state.job.as_mut().filter(|job| !job.is_paused) else {
            return;
        };
        self.work += u32::from(speed_percent);
        job.minutes += 1;
        job.percent = self.work / MINUTES_A_PRINT;
        self.state.moved_to = Some(head_position(job));
        if job.percent >= 100 {
            self.halt(Halt::Finished);
        }
    }

    fn halt(&mut self, why: Halt) {
        self.state.job = None;
        self.state.halt = Some(why);
    }
}

/// The temperature of a heater one step later.
fn approach(celsius: u16, target: u16, degrees_a_step: u16) -> u16 {
    let coolest = celsius.saturating_sub(COOLING_DEGREES_A_STEP);
    let hottest = celsius + degrees_a_step;
    target.max(ROOM_CELSIUS).clamp(coolest, hottest)
}

/// The head swings about the middle of the bed, and rises as the part grows.
fn head_position(job: &Job) -> Position {
    let swing = |period| (1100 + wave(job.minutes, period, 400)) as u16;
    Position {
        x: swing(7),
        y: swing(11),
        z: 4 * job.percent as u16,
    }
}
