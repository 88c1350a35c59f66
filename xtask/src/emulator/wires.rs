//! Everything outside the chip: the panel, the switches, and whatever watches the spare pins.

use anyhow::{Context, Result};
use embedded_hal::pwm::SetDutyCycle;
use lcdkit_sim::{BacklightPin, Channel, Drive, Line, Sim, advance_to};

use crate::firmware::{End, Firmware, PICO, SWITCHES};

/// The chip's side of its pins, a bit for each GPIO.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Pads {
    pub high: u32,
    pub driven: u32,
    pub pulled_up: u32,
}

/// A change of an output that has no wire, with which firmware marks a moment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Marker {
    pub gpio: u32,
    pub high: bool,
    pub cycle: u64,
}

#[derive(Debug)]
pub struct Wires {
    sim: Sim,
    bus: Vec<(u32, Line)>,
    lamps: Vec<Lamp>,
    /// The GPIOs that have no role.
    spare: u32,
    pads: Pads,
    /// GPIOs that have been outputs. Until then a line rests, as if a resistor held it.
    in_use: u32,
    /// GPIOs that a switch holds low.
    grounded: u32,
    /// The panel is being read, or was and has not been sampled.
    sample_is_due: bool,
    panel_drives: bool,
    pub markers: Vec<Marker>,
}

fn number(pin: &str) -> Option<u32> {
    pin.strip_prefix("GP")?.parse().ok()
}

/// An input of the backlight, and the GPIO that drives it.
#[derive(Debug)]
struct Lamp {
    gpio: u32,
    channel: Channel,
    pin: BacklightPin,
}

impl Wires {
    pub fn new(firmware: &Firmware<'_>, sim: &Sim) -> Self {
        let mut bus = Vec::new();
        let mut lamps = Vec::new();
        for wire in firmware.wires() {
            let gpio = firmware.pin_of(&wire).and_then(|pin| number(&pin));
            match (gpio, wire.end) {
                (Some(gpio), End::Bus(line)) => bus.push((gpio, line)),
                (Some(gpio), End::Backlight(channel)) => {
                    let pin = sim.backlight_pin(channel);
                    lamps.push(Lamp { gpio, channel, pin });
                }
                (None, _) => {}
            }
        }
        let with_roles = PICO.pins().filter_map(|(_, pin)| number(&pin));
        Self {
            sim: sim.clone(),
            bus,
            lamps,
            spare: with_roles.fold(!0, |spare, gpio| spare & !(1 << gpio)),
            pads: Pads::default(),
            in_use: 0,
            grounded: 0,
            sample_is_due: false,
            panel_drives: false,
            markers: Vec::new(),
        }
    }

    pub fn set_switch(&mut self, role: &str, closed: bool) -> Result<()> {
        let is_switch = SWITCHES.iter().any(|(name, _)| *name == role);
        let gpio = PICO.pin(role).filter(|_| is_switch);
        let gpio = gpio.and_then(|pin| number(&pin));
        let gpio = gpio.with_context(|| format!("the Pico has no switch `{role}`"))?;
        self.grounded = self.grounded & !(1 << gpio) | u32::from(closed) << gpio;
        Ok(())
    }

    pub fn output(&self, role: &str) -> Option<bool> {
        let bit = 1 << number(&PICO.pin(role)?)?;
        (self.pads.driven & bit != 0).then_some(self.pads.high & bit != 0)
    }

    /// Shows the panel what the chip now does with its pins.
    pub fn drive(&mut self, pads: Pads, cycle: u64) {
        let before = std::mem::replace(&mut self.pads, pads);
        let mut marked = (before.high & before.driven ^ pads.high & pads.driven) & self.spare;
        while marked != 0 {
            let gpio = marked.trailing_zeros();
            let high = (pads.high & pads.driven) >> gpio & 1 != 0;
            self.markers.push(Marker { gpio, high, cycle });
            marked &= marked - 1;
        }

        if pads == before {
            return;
        }
        self.in_use |= pads.driven;
        let has = |mask: u32, gpio: u32| mask >> gpio & 1 != 0;
        let moved = ((before.high ^ pads.high) | (before.driven ^ pads.driven)) & pads.driven;
        for lamp in self.lamps.iter_mut().filter(|lamp| has(moved, lamp.gpio)) {
            let Ok(()) = lamp
                .pin
                .set_duty_cycle_fraction(has(pads.high, lamp.gpio).into(), 1);
        }
        let lines = self.bus.iter().filter(|(gpio, _)| has(self.in_use, *gpio));
        self.sim.drive(lines.map(|&(gpio, line)| {
            let drive = match (has(pads.driven, gpio), has(pads.pulled_up, gpio)) {
                (true, _) => has(pads.high, gpio).into(),
                (false, true) => Drive::PullUp,
                (false, false) => Drive::Float,
            };
            (line, drive)
        }));
        let panel_drives = self.sim.panel_output().driven != 0;
        self.sample_is_due |= panel_drives && !self.panel_drives;
        self.panel_drives = panel_drives;
    }

    /// The levels of the pins, leaving the panel out.
    pub fn levels(&self) -> u32 {
        let pads = self.pads;
        (pads.high & pads.driven | pads.pulled_up & !pads.driven) & !self.grounded
    }

    /// What the firmware gets when it reads all pins.
    ///
    /// It does that for a button too. A read counts as a sample of the data lines, which the model
    /// checks, if it falls in a read strobe or is the first after a strobe in which there was none.
    pub fn read(&mut self) -> u32 {
        if std::mem::take(&mut self.sample_is_due) || self.panel_drives {
            return self.with_data(self.sim.sample(0xFF));
        }
        self.levels()
    }

    /// The levels of the pins at `now_ns`, as a PIO sees them on each cycle. That is no sample.
    pub fn peek(&self, now_ns: u64) -> u32 {
        if !self.panel_drives {
            return self.levels();
        }
        advance_to(now_ns);
        self.with_data(self.sim.panel_output().levels)
    }

    fn with_data(&self, byte: u8) -> u32 {
        let mut levels = self.levels();
        for &(gpio, line) in &self.bus {
            if let Line::Data(bit) = line {
                levels = levels & !(1 << gpio) | u32::from(byte >> bit & 1) << gpio;
            }
        }
        levels
    }

    /// The panel's writes so far.
    pub fn writes(&self) -> u64 {
        self.sim.counts().writes
    }

    /// The panel's violations so far.
    pub fn violations(&self) -> u64 {
        self.sim.violation_count()
    }

    /// Sets each backlight input that is no plain output from `duty`, which gives a GPIO's high and total counts.
    pub fn shine(&mut self, mut duty: impl FnMut(u32) -> (u32, u32)) {
        let plain = self.pads.driven;
        for lamp in self
            .lamps
            .iter_mut()
            .filter(|lamp| plain >> lamp.gpio & 1 == 0)
        {
            let (high, period) = duty(lamp.gpio);
            let scaled = high.min(period) * u32::from(lamp.pin.max_duty_cycle());
            // Rounded towards more light, as the driver rounds, so that photos equal the host's.
            let share = match lamp.channel {
                Channel::Main => scaled.div_ceil(period),
                _ => scaled / period,
            };
            let Ok(()) = lamp.pin.set_duty_cycle(share as u16);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use lcdkit_sim::{Module, Rule, advance};

    use super::*;

    const READ: u32 = 1 << 9;
    const STROBE: u32 = 1 << 10;
    const CS1: u32 = 1 << 11;

    /// Reads an NT7108's status with a strobe of 1 µs, and reads the pins at each of `moments`.
    fn rules_broken_by_reading_at(moments: &[i32]) -> Vec<Rule> {
        let sim = Sim::new(Module::WG12864A);
        let firmware = Firmware {
            readable: true,
            ..Firmware::new(&PICO, "settings", Module::WG12864A)
        };
        let mut wires = Wires::new(&firmware, &sim);
        advance(Duration::from_millis(100));
        for ns in (-500..2000).step_by(100) {
            let pads = Pads {
                high: READ | CS1 | if (0..1000).contains(&ns) { STROBE } else { 0 },
                driven: READ | STROBE | CS1,
                pulled_up: 0xFF,
            };
            wires.drive(pads, 0);
            if moments.contains(&ns) {
                wires.read();
            }
            advance(Duration::from_nanos(100));
        }
        sim.violations().iter().map(|found| found.rule).collect()
    }

    #[test]
    fn the_model_judges_when_the_firmware_samples() {
        assert_eq!(rules_broken_by_reading_at(&[100]), [Rule::EarlySample]);
        assert_eq!(rules_broken_by_reading_at(&[900]), []);
        assert_eq!(rules_broken_by_reading_at(&[1100]), [Rule::LateSample]);
    }

    #[test]
    fn reading_a_button_after_a_sample_breaks_no_rule() {
        assert_eq!(rules_broken_by_reading_at(&[900, 1500]), []);
    }

    #[test]
    fn only_spare_pins_leave_markers() {
        let firmware = Firmware::new(&PICO, "settings", Module::RC1202A);
        let mut wires = Wires::new(&firmware, &Sim::new(Module::RC1202A));
        for (cycle, high) in [(10, 1 << 27 | 1), (20, 1 << 27), (30, 0)] {
            let pads = Pads {
                high,
                driven: 1 << 27 | 1,
                pulled_up: 0,
            };
            wires.drive(pads, cycle);
        }
        let marker = |high, cycle| Marker {
            gpio: 27,
            high,
            cycle,
        };
        assert_eq!(wires.markers, [marker(true, 10), marker(false, 30)]);
    }
}
