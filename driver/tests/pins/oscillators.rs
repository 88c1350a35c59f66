//! Measuring a controller's clock, and using the setting that comes of it.

use std::time::Duration;

use lcdkit::panel::{Oscillator, Panel};
use lcdkit::{nt7108, ra8835, st7066u};
use lcdkit_sim::{Module, Oscillator as Clock, Sim};

use crate::rig::{Queued, Setup, nt, ra, run, st};

/// Pins that take no time, and pins as slow as a small MCU's.
fn sims(panel: Module) -> [Sim; 2] {
    [0, 150].map(|ns| {
        let sim = Sim::new(panel);
        sim.set_pin_time(Duration::from_nanos(ns));
        sim
    })
}

#[track_caller]
fn measure(sim: &Sim, mut lcd: impl Panel, percent: u32) -> Oscillator {
    let found = run(lcd.measure_clock()).unwrap();
    let khz = sim.module().oscillator_hz() / 1000;
    assert!(
        found.measured_khz().abs_diff(khz) <= khz * percent / 100,
        "{found} at {khz} kHz"
    );
    run(lcd.present());
    assert_eq!(sim.violations(), []);
    found
}

fn assert_works(setups: Vec<Setup>) {
    setups.iter().for_each(|setup| setup.rig().exercise(2));
}

#[test]
fn an_nt7108s_clock_is_found_and_its_setting_is_safe() {
    for clock in [Clock::Slowest, Clock::Nominal, Clock::Fastest] {
        let panel = Module::WG12864A.with_oscillator(clock);
        for sim in sims(panel) {
            let found = measure(&sim, nt(sim.readable_bus::<8>(), nt7108::WG12864A), 12);
            assert_works(Setup::nt(
                nt7108::WG12864A.with_oscillator_khz(found.setting_khz()),
                panel,
            ));
        }
        let sim = Sim::new(panel);
        measure(
            &sim,
            nt(Queued::new(sim.readable_bus::<8>()), nt7108::WG12864A),
            12,
        );
    }
}

#[test]
fn an_st7066us_clock_is_found_and_its_setting_is_safe() {
    for clock in [Clock::Slowest, Clock::Nominal, Clock::Fastest] {
        let panel = Module::RC1202A.with_oscillator(clock);
        for sim in sims(panel) {
            let found = measure(&sim, st(sim.readable_bus::<4>(), st7066u::RC1202A), 4);
            assert_works(Setup::st(
                st7066u::RC1202A.with_oscillator_khz(found.setting_khz()),
                panel,
            ));
        }
    }
}

#[test]
fn an_ra8835s_crystal_is_found_to_the_megahertz() {
    for clock in [Clock::Slowest, Clock::Nominal, Clock::Fastest] {
        let panel = Module::RG320240A1.with_oscillator(clock);
        for sim in sims(panel) {
            let found = measure(&sim, ra(sim.readable_bus::<8>(), ra8835::RG320240A1), 1);
            let khz = panel.oscillator_hz() / 1000;
            assert!(
                found
                    .to_string()
                    .ends_with(&format!(" kHz: use with_crystal_khz({khz})"))
            );
        }
    }
}

#[test]
fn write_only_wiring_measures_nothing_and_moves_no_pin() {
    let sim = Sim::new(Module::WG12864A);
    assert_eq!(
        run(nt(sim.bus::<8>(), nt7108::WG12864A).measure_clock()),
        None
    );
    assert_eq!(sim.counts().writes, 0);
}
