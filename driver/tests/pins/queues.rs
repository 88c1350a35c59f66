//! The drivers on a bus that queues.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::bus::Bus;
use lcdkit::{Error, nt7108, st7066u};
use lcdkit_sim::{Fault, Module, Oscillator, Selects, Sim, block_on, now_ns};

use crate::rig::{Dice, Dots, Queued, Setup, nt, queued, run};

#[test]
fn every_preset_keeps_its_data_sheet_at_any_oscillator() {
    let large = Setup::st(
        st7066u::Module::new(40, 4),
        Module::character(40, 4).unwrap(),
    );
    for setup in queued([Setup::presets(), large].concat()) {
        for oscillator in [Oscillator::Slowest, Oscillator::Fastest] {
            setup.at(oscillator).rig().exercise(8);
        }
    }
}

/// Draws and flushes `frames`, in each of which about one dot in `sparseness` is random.
fn show_noise(sim: &Sim, lcd: &mut nt7108::Nt7108<'_, impl Bus>, frames: &[usize]) {
    let mut dots = Dots::like(sim);
    let mut dice = Dice(3);
    for &sparseness in frames {
        for point in lcd.bounding_box().points() {
            if dice.below(sparseness) == 0 {
                let dot = Pixel(point, BinaryColor::from(dice.below(2) == 0));
                let Ok(()) = dot.draw(lcd);
                let Ok(()) = dot.draw(&mut dots);
            }
        }
        run(lcd.flush());
        assert_eq!(sim.picture().difference(&dots.0), None);
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn one_to_four_nt7108s_take_dense_and_sparse_changes_in_turns() {
    for chips in 1..=4 {
        let panel = Module::nt7108(chips, Selects::ActiveHigh).unwrap();
        let module = nt7108::Module::new(64 * chips as u16);
        let sim = Sim::new(panel);
        let frames = [1, 2, 3, 9, 1, 40];
        show_noise(
            &sim,
            &mut nt(Queued::new(sim.bus::<8>()), module.with_oscillator_khz(250)),
            &frames,
        );
        let sim = Sim::new(panel);
        show_noise(
            &sim,
            &mut nt(Queued::new(sim.readable_bus::<8>()), module),
            &frames,
        );
    }
}

#[test]
fn a_whole_nt7108_frame_keeps_both_chips_busy_and_a_blank_one_is_shared() {
    let sim = Sim::new(Module::WG12864A);
    let mut lcd = nt(
        Queued::new(sim.bus::<8>()),
        nt7108::WG12864A.with_oscillator_khz(250),
    );
    run(lcd.flush());
    assert!(sim.take_counts().writes <= 530);
    let Ok(()) = lcd.draw_iter(
        lcd.bounding_box()
            .points()
            .map(|at| Pixel(at, (at.y % 8 == at.x / 64).into())),
    );
    let start = now_ns();
    run(lcd.flush());
    let floor_ns = 518 * (12_000 + 450);
    assert!((floor_ns..floor_ns * 103 / 100).contains(&(now_ns() - start)));
    assert_eq!(sim.counts().writes, 1_031);
}

#[test]
fn a_dead_panel_is_reported_and_restarted() {
    let sim = Sim::new(Module::WG12864A);
    let mut lcd = nt(Queued::new(sim.readable_bus::<8>()), nt7108::WG12864A);
    run(lcd.flush());
    sim.inject(Fault::Unplugged);
    let Ok(()) = lcd.clear(BinaryColor::On);
    assert!(matches!(block_on(lcd.flush()), Err(Error::Timeout)));
    sim.repair();
    run(lcd.flush());
    assert_eq!(sim.picture().count_set(), 128 * 64);
}
