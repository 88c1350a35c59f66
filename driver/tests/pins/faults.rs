//! Dropped futures, failing pins and dead panels.

use std::time::Duration;

use lcdkit_sim::{Controller, Fault, Stepper, block_on, now_ns};

use crate::rig::{Driver, Failure, Rig, Setup, Work, queued, quick_nt7108, small_setups};

type Call = fn(&mut dyn Driver) -> Work<'_>;

fn starting(setup: &Setup) -> Rig {
    let mut rig = setup.rig();
    rig.change(3);
    rig
}

fn changing(setup: &Setup) -> Rig {
    let mut rig = setup.running();
    rig.change(3);
    rig
}

/// Drops `call` at each of its await points in turn, on a fresh panel each time.
fn drop_everywhere(prepare: fn(&Setup) -> Rig, call: Call) {
    for setup in [small_setups(), queued(small_setups())].concat() {
        for point in 1.. {
            let mut rig = prepare(&setup);
            let mut stepper = Stepper::new(call(&mut *rig.lcd));
            (0..point).for_each(|_| assert!(stepper.step()));
            if stepper.is_finished() {
                break;
            }
            drop(stepper);
            // A transfer on I²C can stop with E high.
            assert!(setup.backpack.is_some() || rig.sim.strobes_idle());
            rig.change(point % 2);
            rig.flush();
            rig.assert_right(("dropped at", point));
            rig.assert_clean(("dropped at", point));
        }
    }
}

#[test]
fn a_start_up_dropped_at_any_point_is_finished_by_the_next_flush() {
    drop_everywhere(starting, |lcd| lcd.flush());
}

#[test]
fn a_flush_dropped_at_any_point_is_finished_by_the_next() {
    drop_everywhere(changing, |lcd| lcd.flush());
}

#[test]
fn healing_dropped_at_any_point_does_no_harm() {
    drop_everywhere(changing, |lcd| lcd.heal());
}

#[test]
fn a_recovery_dropped_at_any_point_is_finished_by_the_next_flush() {
    drop_everywhere(changing, |lcd| lcd.recover());
}

#[test]
fn a_line_test_dropped_at_any_point_is_undone_by_the_next_flush() {
    drop_everywhere(changing, |lcd| {
        Box::pin(async { lcd.test_lines().await.map(drop) })
    });
}

/// Fails each pin call or I²C byte of a flush in turn, on a fresh panel each time.
fn fail_everywhere(setups: &[Setup], prepare: fn(&Setup) -> Rig) {
    for setup in setups {
        for access in 0.. {
            let mut rig = prepare(setup);
            let was_idle = rig.sim.strobes_idle();
            rig.sim.take_counts();
            rig.sim.inject(Fault::FailAccess(access));
            let result = block_on(rig.lcd.flush());
            if rig.sim.counts().accesses <= access {
                assert!(access > 10 && result.is_ok());
                break;
            }
            assert_eq!(result, Err(Failure::Bus), "access {access}");
            // A PCF8574 powers up with E high, and its first five bytes bring it down.
            let never_idle = !was_idle && access < 5;
            assert!(rig.sim.strobes_idle() || never_idle, "access {access}");
            rig.flush();
            rig.assert_right(("failed at", access));
            rig.assert_clean(("failed at", access));
        }
    }
}

#[test]
fn st7066u_and_ra8835_survive_an_error_at_any_access() {
    let mut setups = small_setups();
    setups.retain(|setup| setup.panel.controller() != Controller::Nt7108);
    fail_everywhere(&setups, starting);
    fail_everywhere(&setups, changing);
}

#[test]
fn nt7108_survives_an_error_at_any_access_of_start_up() {
    let mut setups = quick_nt7108(1);
    setups.iter_mut().for_each(|setup| setup.whole_port = true);
    fail_everywhere(&setups, starting);
}

#[test]
fn nt7108_survives_an_error_at_any_access_of_a_flush() {
    fail_everywhere(&quick_nt7108(2), changing);
}

#[test]
fn a_stuck_or_unplugged_panel_times_out_while_other_tasks_run() {
    for setup in Setup::presets().iter().filter(|setup| setup.readable) {
        for fault in [Fault::BusyStuck, Fault::Unplugged] {
            let mut rig = changing(setup);
            rig.sim.inject(fault);
            // The second try begins with a restart.
            for limit_ms in [70, 130] {
                let began = now_ns();
                let mut flush = Stepper::new(rig.lcd.flush());
                while flush.step() {}
                assert_eq!(flush.take_output(), Some(Err(Failure::Timeout)));
                assert!(now_ns() - began < limit_ms * 1_000_000);
                assert!(flush.longest_poll() < Duration::from_micros(250));
            }
            rig.sim.repair();
            rig.flush();
            rig.assert_right(fault);
        }
    }
}

#[test]
fn an_unplugged_backpack_is_an_error_and_works_once_it_is_back() {
    for setup in small_setups()
        .iter()
        .filter(|setup| setup.backpack.is_some())
    {
        let mut rig = changing(setup);
        rig.sim.inject(Fault::Unplugged);
        assert_eq!(block_on(rig.lcd.flush()), Err(Failure::Bus));
        rig.sim.repair();
        rig.flush();
        rig.assert_right("plugged in");
    }
}
