//! Upsets that the driver cannot see, and how `recover` and `heal` undo them.

use std::time::Duration;

use lcdkit::{nt7108, ra8835, st7066u};
use lcdkit_sim::{Controller, Fault, Interface, Module, Register, Stepper, advance, block_on};

use crate::rig::{Dice, Rig, Setup, run, small_setups};

/// Longer than any panel takes to come back from a loss of power.
const HEAL_PERIOD: Duration = Duration::from_millis(50);

fn upsets() -> Vec<Fault> {
    let mut faults = vec![
        Fault::StrayStrobe,
        Fault::ScrambleRam,
        Fault::ScrambleCgram,
        Fault::PowerLoss,
        Fault::StrayWrite(Register::Data, 0x5A),
    ];
    faults.extend((0..24).map(Fault::LoseStrobe));
    faults.extend((0..=255).map(|byte| Fault::StrayWrite(Register::Command, byte)));
    faults
}

/// The driver goes on updating in ignorance. It may or may not notice.
fn suffer(rig: &mut Rig, fault: Fault) {
    rig.sim.inject(fault);
    rig.change(3);
    let _ = block_on(rig.lcd.flush());
    rig.sim.repair();
}

fn heal_one_round(rig: &mut Rig) {
    for _ in 0..rig.lcd.heal_steps() {
        advance(HEAL_PERIOD);
        run(rig.lcd.heal());
    }
}

/// Whether an RA8835 heals from this only with a blind restart.
fn needs_system_set(setup: &Setup, fault: Fault) -> bool {
    setup.panel.controller() == Controller::Ra8835
        && match fault {
            Fault::StrayWrite(Register::Command, 0x40) => true,
            Fault::StrayWrite(Register::Command, 0x53) | Fault::PowerLoss => !setup.readable,
            _ => false,
        }
}

#[test]
fn one_recover_undoes_any_upset_without_a_redraw() {
    for setup in small_setups() {
        let mut rig = setup.running();
        for fault in upsets() {
            suffer(&mut rig, fault);
            rig.sim.take_violations();
            run(rig.lcd.recover());
            rig.assert_right(fault);
        }
    }
}

#[test]
fn any_upset_heals_within_the_stated_steps() {
    for setup in small_setups() {
        let mut rig = setup.running();
        for fault in upsets()
            .into_iter()
            .filter(|&fault| !needs_system_set(&setup, fault))
        {
            suffer(&mut rig, fault);
            heal_one_round(&mut rig);
            rig.assert_right(fault);
        }
    }
}

#[test]
fn with_a_blind_restart_the_ra8835_heals_from_everything() {
    let module = ra8835::Module::new(32, 16).with_blind_restart(true);
    for setup in Setup::ra(module, Module::ra8835(32, 16).unwrap()) {
        let mut rig = setup.running();
        for fault in upsets() {
            // Faults meet every step of the round.
            run(rig.lcd.heal());
            suffer(&mut rig, fault);
            heal_one_round(&mut rig);
            if needs_system_set(&setup, fault) {
                heal_one_round(&mut rig);
            }
            rig.assert_right(fault);
        }
    }
}

#[test]
fn every_character_geometry_heals() {
    let layouts = [
        (st7066u::Module::new(8, 1), Module::character(8, 1).unwrap()),
        (
            st7066u::Module::new(16, 1),
            Module::character(16, 1).unwrap(),
        ),
        (
            st7066u::Module::new(20, 4),
            Module::character(20, 4).unwrap(),
        ),
        (
            st7066u::Module::new(40, 4),
            Module::character(40, 4).unwrap(),
        ),
    ];
    for setup in layouts
        .into_iter()
        .flat_map(|(module, panel)| Setup::st(module, panel))
    {
        let mut rig = setup.running();
        for fault in upsets().into_iter().take(12) {
            suffer(&mut rig, fault);
            heal_one_round(&mut rig);
            rig.assert_right(fault);
        }
    }
}

#[test]
fn healing_a_healthy_panel_never_disturbs_the_glass() {
    for setup in small_setups() {
        let mut rig = setup.running();
        let sim = rig.sim.clone();
        let picture = rig.sim.picture();
        sim.take_counts();
        for _ in 0..rig.lcd.heal_steps() {
            let mut heal = Stepper::new(rig.lcd.heal());
            while heal.step() {
                assert_eq!(sim.picture(), picture);
            }
            assert_eq!(heal.take_output(), Some(Ok(())));
        }
        assert!(sim.counts().writes > 0);
        assert_eq!(sim.counts().blanks, 0);
        rig.assert_clean("healed");
    }
}

#[test]
fn start_up_gives_the_same_screen_whatever_the_mcu_left_behind() {
    let states = [Interface::EightBit, Interface::FourBit];
    for setup in small_setups()
        .iter()
        .filter(|setup| setup.panel.cells().is_some())
    {
        let from_cold = setup.running().sim.st7066u(0);
        for state in states.into_iter().chain((0..16).map(Interface::HalfByte)) {
            let mut rig = setup.rig();
            rig.sim.inject(Fault::Interface(state));
            rig.exercise(1);
            assert_eq!(rig.sim.st7066u(0), from_cold, "{state:?}");
        }
    }
}

/// Random updates and faults. `LCDKIT_SOAK` sets how many updates the wirings share.
fn soak(setups: &[Setup]) {
    let updates = std::env::var("LCDKIT_SOAK").map_or(600, |text| {
        text.parse()
            .expect("LCDKIT_SOAK is a number of updates, such as 100000")
    });
    let mut dice = Dice(1);
    let upsets = upsets();
    for setup in setups {
        let mut rig = setup.running();
        for update in 0..usize::div_ceil(updates, setups.len()) {
            rig.change(1 + dice.below(4));
            match dice.below(40) {
                0 => {
                    rig.sim.inject(Fault::FailAccess(dice.below(300) as u64));
                    let _ = block_on(rig.lcd.flush());
                    rig.sim.repair();
                    rig.flush();
                }
                1 => {
                    let mut flush = Stepper::new(rig.lcd.flush());
                    (0..dice.below(8)).for_each(|_| _ = flush.step());
                    drop(flush);
                    rig.flush();
                }
                2 => {
                    suffer(&mut rig, dice.pick(&[Fault::BusyStuck, Fault::Unplugged]));
                    suffer(&mut rig, dice.pick(&upsets));
                    run(rig.lcd.recover());
                }
                3 => {
                    let choices = dice.pick(&[5, 29, upsets.len()]);
                    let fault = dice.pick(&upsets[..choices]);
                    suffer(&mut rig, fault);
                    if needs_system_set(setup, fault) {
                        run(rig.lcd.recover());
                    } else {
                        heal_one_round(&mut rig);
                    }
                }
                _ => {
                    rig.sim.take_violations();
                    rig.flush();
                    rig.assert_clean(update);
                }
            }
            rig.assert_right(update);
        }
    }
}

#[test]
fn st7066u_soak_ends_every_fault_with_the_right_text() {
    let mut setups = small_setups();
    setups.retain(|setup| setup.panel.cells().is_some());
    soak(&setups);
}

#[test]
fn nt7108_soak_ends_every_fault_with_no_wrong_dot() {
    soak(&Setup::nt(
        nt7108::WG12864A.with_oscillator_khz(250),
        Module::WG12864A,
    ));
}

#[test]
fn ra8835_soak_ends_every_fault_with_no_wrong_dot() {
    soak(&Setup::ra(
        ra8835::RG320240A1.with_crystal_khz(8_000),
        Module::RG320240A1,
    ));
}
