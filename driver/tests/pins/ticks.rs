//! What depends on timing. These also pass with `--features embassy-time/tick-hz-32_768` and
//! `tick-hz-1_000`.

use std::time::Duration;

use embassy_futures::select::{Either, select};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::ra8835::{Direction, RG320240A1};
use lcdkit::st7066u::{self, RC1202A};
use lcdkit_sim::{Module, Oscillator, Rule, Sim, Stepper, block_on, now_ns};

use crate::rig::{Setup, ra, run, small_setups, st};

const ENDS: [Oscillator; 2] = [Oscillator::Slowest, Oscillator::Fastest];

#[test]
fn the_five_modules_break_no_rule_at_either_end_of_the_oscillator_range() {
    for setup in Setup::presets() {
        for end in ENDS {
            let mut rig = setup.at(end).rig();
            rig.exercise(3);
            run(rig.lcd.heal());
            run(rig.lcd.recover());
            rig.exercise(1);
        }
    }
}

#[test]
fn a_backpack_breaks_no_rule_on_the_slowest_chip() {
    for setup in small_setups()
        .iter()
        .filter(|setup| setup.backpack.is_some())
    {
        setup.at(Oscillator::Slowest).rig().exercise(3);
    }
}

#[test]
fn a_tightened_oscillator_is_quicker_and_still_legal() {
    let time = |khz: u16| {
        let module = lcdkit::nt7108::WG12864A.with_oscillator_khz(khz);
        let panel = Module::WG12864A.with_oscillator(Oscillator::Hz(u32::from(khz) * 1000));
        let mut rig = Setup::nt(module, panel)[0].running();
        let began = now_ns();
        rig.exercise(3);
        now_ns() - began
    };
    assert!(time(400) * 6 < time(50));
}

fn print_after_clear(clear_us: u64, module: st7066u::Module) -> Sim {
    let sim = Sim::new(Module::RC1202A.with_clear_time(Duration::from_micros(clear_us)));
    let mut lcd = st(sim.bus::<4>(), module);
    run(lcd.clear_display());
    lcd.print("ABC");
    run(lcd.flush());
    sim
}

#[test]
fn a_slow_clear_loses_no_character() {
    for (clear_us, module) in [(2_600, RC1202A), (9_000, RC1202A.with_clear_us(9_000))] {
        let sim = print_after_clear(clear_us, module);
        sim.assert_rows(&["ABC", ""]);
        sim.assert_clean();
    }
    assert_eq!(
        print_after_clear(9_000, RC1202A).violations()[0].rule,
        Rule::Busy
    );
}

#[test]
fn the_busy_flag_waits_out_a_clear_of_any_length() {
    let sim = Sim::new(Module::RC1202A.with_clear_time(Duration::from_millis(20)));
    let mut lcd = st(sim.readable_bus::<8>(), RC1202A);
    lcd.print("ABC");
    run(lcd.flush());
    sim.assert_rows(&["ABC", ""]);
    sim.assert_clean();
}

#[test]
fn a_restart_with_no_start_up_wait_still_lets_the_last_instruction_end() {
    let modules = [
        Setup::st(RC1202A.with_start_up_ms(0), Module::RC1202A),
        Setup::nt(
            lcdkit::nt7108::WG12864A.with_start_up_ms(0),
            Module::WG12864A,
        ),
        Setup::ra(RG320240A1.with_start_up_ms(0), Module::RG320240A1),
    ];
    for setup in modules.concat() {
        let mut rig = setup.at(Oscillator::Slowest).rig();
        lcdkit_sim::advance(Duration::from_millis(50));
        rig.exercise(1);
        run(rig.lcd.recover());
        rig.exercise(1);
    }
    let sim = Sim::new(Module::RC1202A);
    lcdkit_sim::advance(Duration::from_millis(50));
    let mut lcd = st(sim.bus::<4>(), RC1202A.with_start_up_ms(0));
    run(lcd.flush());
    run(lcd.home());
    run(lcd.recover());
    sim.assert_clean();
}

#[test]
fn a_whole_frame_takes_no_tick_for_each_strobe() {
    let sim = Sim::new(Module::RG320240A1);
    let mut lcd = ra(sim.bus::<8>(), RG320240A1.with_crystal_khz(8_000));
    run(lcd.flush());
    let Ok(()) = lcd.clear(BinaryColor::On);
    let began = now_ns();
    run(lcd.flush());
    let floor_ns = 9_600 * 650;
    assert!((floor_ns..floor_ns * 102 / 100).contains(&(now_ns() - began)));
    sim.assert_clean();
}

#[test]
fn no_poll_holds_the_executor_for_250_microseconds() {
    for setup in Setup::presets() {
        for end in ENDS {
            let mut rig = setup.at(end).rig();
            rig.change(100);
            let mut flush = Stepper::new(rig.lcd.flush());
            while flush.step() {}
            assert_eq!(flush.take_output(), Some(Ok(())));
            assert!(flush.longest_poll() < Duration::from_micros(250));
        }
    }
}

#[test]
fn a_millisecond_task_misses_no_period_beside_a_flush() {
    for setup in Setup::presets() {
        let mut rig = setup.rig();
        rig.change(100);
        let mut periods = 0;
        let mut latest_ns = 0;
        let task = async {
            loop {
                let due = embassy_time::Instant::now() + embassy_time::Duration::from_millis(1);
                embassy_time::Timer::at(due).await;
                latest_ns = latest_ns.max(now_ns() - due.as_micros() * 1000);
                periods += 1;
            }
        };
        let Either::Second(result) = block_on(select(task, rig.lcd.flush()));
        assert_eq!(result, Ok(()));
        assert!(
            periods > 40 && latest_ns < 250_000,
            "{periods}, {latest_ns}"
        );
    }
}

#[test]
fn a_snow_free_flush_touches_ram_only_in_the_line_pause() {
    for (khz, burst, flag_high) in [(8_000, 17, false), (10_000, 1, false), (8_000, 8, true)] {
        let panel = Module::RG320240A1.with_oscillator(Oscillator::Hz(u32::from(khz) * 1000));
        let sim = Sim::new(if flag_high {
            panel.with_d6_high_in_pause()
        } else {
            panel
        });
        let module = RG320240A1
            .with_crystal_khz(khz)
            .with_pause_flag_high(flag_high);
        let mut lcd = ra(sim.readable_bus::<8>(), module.with_snow_free(burst));
        run(lcd.flush());
        for area in [
            crate::rig::area(0, 0, 320, 30),
            crate::rig::area(99, 40, 3, 200),
        ] {
            let Ok(()) = lcd.fill_solid(&area, BinaryColor::On);
            run(lcd.flush());
        }
        run(lcd.heal());
        let mut bytes = [0; 40];
        run(lcd.read_memory(0, Direction::Right, &mut bytes));
        assert_eq!(
            (bytes, sim.picture().count_set()),
            ([0xFF; 40], 320 * 30 + 600)
        );
        assert_eq!(
            (sim.counts().during_scan, sim.counts().outside_clean_window),
            (0, 0)
        );
        sim.assert_clean();
    }
}

#[test]
fn an_ordinary_flush_does_make_snow() {
    let mut rig = Setup::ra(RG320240A1, Module::RG320240A1)[1].running();
    rig.exercise(1);
    assert!(rig.sim.counts().during_scan > 0);
}
