//! A clock that steps back, as an STM32's can once it has missed an interrupt.

use std::convert::Infallible;
use std::time::Duration;

use embassy_time::Duration as Ticks;
use lcdkit::backlight::{Backlight, Lamp};
use lcdkit::panel::Panel;
use lcdkit::{nt7108, ra8835, st7066u};
use lcdkit_sim::{Module, Oscillator, Sim, Stepper, advance, now_ns, set_clock_lag};

use crate::rig::{Setup, nt, queued, ra, run, small_setups, st};

/// The time driver of an STM32 steps back by this much, with a tick of 1 MHz.
const STEP: Duration = Duration::from_micros(65_536);

struct FaultyClock {
    lag: Duration,
}

impl FaultyClock {
    /// Lets an hour pass, so that the clock has room to step back.
    fn new() -> Self {
        set_clock_lag(Duration::ZERO);
        advance(Duration::from_secs(3600));
        Self {
            lag: Duration::ZERO,
        }
    }

    fn step_back(&mut self, span: Duration) {
        self.lag += span;
        set_clock_lag(self.lag);
    }

    /// Runs `call`, and steps back after each of the polls that `chosen` picks.
    fn disturb<T>(&mut self, call: impl Future<Output = T>, chosen: impl Fn(u64) -> bool) -> T {
        let mut call = Stepper::new(call);
        while call.step() {
            if chosen(call.polls()) {
                self.step_back(STEP);
            }
        }
        call.take_output().unwrap()
    }
}

fn setups() -> Vec<Setup> {
    let presets = [Setup::presets(), queued(Setup::presets())].concat();
    let slowest = presets.iter().map(|setup| setup.at(Oscillator::Slowest));
    Vec::from_iter(slowest.chain(small_setups()))
}

#[test]
fn a_step_back_during_a_flush_cuts_no_wait_short() {
    for setup in setups() {
        let mut clock = FaultyClock::new();
        let mut rig = setup.rig();
        for frame in 0..2 {
            rig.change(12);
            let flushed = clock.disturb(rig.lcd.flush(), |poll| poll < 400 && poll % 3 == frame);
            assert_eq!(flushed, Ok(()));
            rig.assert_clean(frame);
            rig.assert_right(frame);
        }
    }
}

#[test]
fn a_flush_does_not_wait_for_the_clock_to_catch_up() {
    for setup in setups() {
        let mut clock = FaultyClock::new();
        let mut rig = setup.running();
        rig.exercise(1);
        clock.step_back(Duration::from_secs(600));
        let began = now_ns();
        rig.exercise(1);
        assert!(now_ns() - began < 1_000_000_000);
    }
}

#[test]
fn a_reading_from_the_past_does_not_end_a_long_wait() {
    let _clock = FaultyClock::new();
    let sim = Sim::new(Module::RC1202A.with_oscillator(Oscillator::Slowest));
    let mut lcd = st(sim.bus::<4>(), st7066u::RC1202A);
    run(lcd.flush());
    run(lcd.clear_display());
    lcd.print("ABC");
    let mut flush = Stepper::new(lcd.flush());
    set_clock_lag(STEP);
    flush.step();
    set_clock_lag(Duration::ZERO);
    while flush.step() {}
    sim.assert_rows(&["ABC", ""]);
    sim.assert_clean();
}

/// After 2³¹ ticks, the driver's count of them looks as if it had stepped back.
#[test]
fn a_flush_after_a_long_rest_is_neither_slow_nor_greedy() {
    for setup in Setup::presets() {
        let mut rig = setup.running();
        advance(Duration::from_micros(
            Ticks::from_ticks(3 << 30).as_micros(),
        ));
        rig.change(12);
        let began = now_ns();
        let mut flush = Stepper::new(rig.lcd.flush());
        while flush.step() {}
        assert_eq!(flush.take_output(), Some(Ok(())));
        assert!(flush.longest_poll() < Duration::from_micros(250));
        assert!(now_ns() - began < 1_000_000_000);
    }
}

#[test]
fn a_step_back_does_not_spoil_a_measured_oscillator() {
    fn check(sim: &Sim, mut lcd: impl Panel) {
        let mut clock = FaultyClock::new();
        run(lcd.present());
        let right = run(lcd.measure_clock()).unwrap().measured_khz();
        // A measurement makes few polls, or many.
        for moment in (1..10).chain((10..2_000).step_by(37)) {
            let found = clock.disturb(lcd.measure_clock(), |poll| poll == moment);
            let found = found.ok().flatten().unwrap().measured_khz();
            assert!(found.abs_diff(right) <= right / 20, "{found} for {right}");
        }
        assert!(clock.lag >= STEP);
        assert_eq!(sim.violations(), []);
    }
    let sim = Sim::new(Module::RC1202A);
    check(&sim, st(sim.readable_bus::<4>(), st7066u::RC1202A));
    let sim = Sim::new(Module::WG12864A);
    check(&sim, nt(sim.readable_bus::<8>(), nt7108::WG12864A));
    let sim = Sim::new(Module::RG320240A1);
    check(&sim, ra(sim.readable_bus::<8>(), ra8835::RG320240A1));
}

#[test]
fn a_clock_that_keeps_stepping_back_measures_no_oscillator() {
    let mut clock = FaultyClock::new();
    let sim = Sim::new(Module::RC1202A);
    let mut lcd = st(sim.readable_bus::<4>(), st7066u::RC1202A);
    run(lcd.present());
    assert_eq!(clock.disturb(lcd.measure_clock(), |_| true), Ok(None));
}

/// Steps the clock back at every tenth change, just before the fade sets its timer.
struct UnsettlingLamp {
    clock: FaultyClock,
    levels: Vec<u16>,
}

impl Lamp for UnsettlingLamp {
    type Error = Infallible;

    fn shine(&mut self, [level, ..]: [u16; 3]) -> Result<(), Infallible> {
        if self.levels.len().is_multiple_of(10) {
            self.clock.step_back(STEP);
        }
        self.levels.push(level);
        Ok(())
    }
}

#[test]
fn a_fade_goes_on_rising_when_the_clock_steps_back() {
    let mut light = Backlight::new(UnsettlingLamp {
        clock: FaultyClock::new(),
        levels: Vec::new(),
    });
    let began = now_ns();
    run(light.fade_to(100, Ticks::from_millis(300)));
    assert!((300..=350).contains(&((now_ns() - began) / 1_000_000)));
    let levels = light.release().levels;
    assert!(levels.is_sorted(), "{levels:?}");
    assert_eq!(levels.last(), Some(&u16::MAX));
}
