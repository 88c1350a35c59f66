//! What a first power-up can bring: a slow reset, the wrong strap, and chips that read their sheets otherwise.

use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::delay::DelayNs;
use embedded_hal_async::i2c::{ErrorKind, ErrorType, I2c, Operation};
use lcdkit::bus::{Backpack, BackpackPins, Parallel, TwoWayPins};
use lcdkit::panel::LineTest;
use lcdkit::ra8835::{Direction, Layers, RG320240A1};
use lcdkit::{ConfigError, Error, st7066u};
use lcdkit_sim::{
    BackpackKind, BusMode, Delay, Fault, Line, Module, Pin, Rule, Sim, advance_to, block_on,
    next_alarm_ns, now_ns,
};

use crate::rig::{Setup, area, ra, run, st};

/// When /RES fell and rose.
fn reset_edges(sim: &Sim) -> Vec<u64> {
    let mut edges = sim.edges();
    edges.dedup_by_key(|edge| edge.1.is_high(Line::Reset));
    edges[1..].iter().map(|edge| edge.0).collect()
}

fn graphic_presets() -> impl Iterator<Item = Setup> {
    (Setup::presets().into_iter()).filter(|setup| setup.panel.cells().is_none())
}

/// Polls `future` until /RES has moved so many `times`, and returns its longest poll.
fn poll_until_reset_moves(sim: &Sim, future: impl Future, times: usize) -> u64 {
    let mut future = pin!(future);
    let mut longest = 0;
    loop {
        let began = now_ns();
        assert!(
            future
                .as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_pending()
        );
        longest = longest.max(now_ns() - began);
        if reset_edges(sim).len() >= times {
            return longest;
        }
        advance_to(next_alarm_ns().unwrap_or(0));
    }
}

#[test]
fn the_reset_pulse_lasts_over_a_millisecond_and_is_slept_through() {
    for setup in graphic_presets() {
        let mut rig = setup.rig();
        rig.sim.start_edges();
        assert!(poll_until_reset_moves(&rig.sim, rig.lcd.flush(), 2) < 100_000);
        let edges = reset_edges(&rig.sim);
        assert!((1_000_000..5_000_000).contains(&(edges[1] - edges[0])));
    }
}

#[test]
fn a_flush_that_is_dropped_within_the_pulse_leaves_no_ra8835_in_reset() {
    for setup in graphic_presets() {
        let mut rig = setup.rig();
        rig.sim.start_edges();
        poll_until_reset_moves(&rig.sim, rig.lcd.flush(), 1);
        let edges = reset_edges(&rig.sim);
        if rig.sim.ra8835().is_some() {
            assert!(edges.len() == 2 && edges[1] - edges[0] >= 1_000_000);
        }
        rig.exercise(1);
    }
}

#[test]
fn either_wrong_strap_makes_the_module_drive_the_data_lines_of_write_only_wiring() {
    for wired_for in [BusMode::I8080, BusMode::M6800] {
        let sim = Sim::new(Module::RG320240A1.with_bus_mode(wired_for));
        sim.inject(Fault::WrongStrap);
        assert_eq!(sim.panel_output().driven, 0xFF, "with no MCU");
        let mut lcd = ra(sim.bus::<8>(), RG320240A1);
        let Ok(()) = lcd.clear(BinaryColor::On);
        run(lcd.flush());
        assert_eq!(
            (sim.panel_output().driven, sim.picture().count_set()),
            (0xFF, 0)
        );
        assert!(
            sim.take_violations()
                .iter()
                .any(|found| found.rule == Rule::Contention)
        );

        sim.repair();
        run(lcd.recover());
        assert_eq!(
            (sim.panel_output().driven, sim.picture().count_set()),
            (0, 320 * 240)
        );
        sim.assert_clean();
    }
}

#[test]
fn an_unsplit_screen_has_the_block_lines_of_the_sheets_examples() {
    for (module, panel, lines) in [
        (RG320240A1, Module::RG320240A1, 0xF0),
        (
            RG320240A1.with_layers(Layers::ThreeGraphics),
            Module::RG320240A1,
            0xF0,
        ),
        (
            RG320240A1.with_extra_block_line(false),
            Module::RG320240A1,
            0xEF,
        ),
        (
            lcdkit::ra8835::Module::new(8, 256),
            Module::ra8835(8, 256).unwrap(),
            0xFF,
        ),
    ] {
        let sim = Sim::new(panel);
        run(ra(sim.bus::<8>(), module).flush());
        assert_eq!(sim.ra8835().unwrap().block_lines, [lines; 2]);
    }
}

#[test]
fn the_line_test_allows_for_either_bit_6_of_a_cgram_address() {
    let panel = Module::RC1202A.with_cgram_address_bit_6();
    for setup in Setup::st(st7066u::RC1202A, panel)
        .iter()
        .filter(|setup| setup.readable)
    {
        assert_eq!(run(setup.rig().lcd.test_lines()), LineTest::Passed);
        for other in [4, 5] {
            let mut rig = setup.rig();
            rig.sim.inject(Fault::DataCrossed(other, 6));
            assert_eq!(run(rig.lcd.test_lines()), LineTest::Crossed(other, 6));
        }
    }
}

/// A delay that takes so many tenths of what is asked.
struct Slow(u32);

impl DelayNs for Slow {
    fn delay_ns(&mut self, ns: u32) {
        Delay.delay_ns(ns / 10 * self.0 + ns % 10 * self.0 / 10);
    }
}

#[test]
fn snow_free_fits_its_bursts_to_a_slow_bus_or_refuses_it() {
    for (tenths, pin_ns, fits) in [
        (10, 0, true),
        (15, 0, true),
        (15, 60, true),
        (20, 20, true),
        (40, 0, false),
        (10, 900, false),
    ] {
        let sim = Sim::new(Module::RG320240A1);
        sim.set_pin_time(Duration::from_nanos(pin_ns));
        let data = TwoWayPins::new(sim.data_pins::<8>(), Pin::set_as_input, Pin::set_as_output);
        let bus = Parallel::new_8080(data, sim.pin(Line::Rs), sim.pin(Line::Wr), Slow(tenths));
        let module = RG320240A1.with_crystal_khz(8_000).with_snow_free(17);
        let mut lcd = ra(bus.readable(sim.pin(Line::Rd)), module);
        run(lcd.flush());
        let Ok(()) = lcd.fill_solid(&area(0, 0, 320, 20), BinaryColor::On);
        if fits {
            run(lcd.flush());
            run(lcd.read_memory(0, Direction::Right, &mut [0; 80]));
            assert_eq!(sim.picture().count_set(), 320 * 20);
        } else {
            let refusal = Error::Config(ConfigError::BusTooSlowForPause);
            assert_eq!(block_on(lcd.flush()), Err(refusal));
        }
        assert_eq!(sim.counts().outside_clean_window, 0, "{tenths} {pin_ns}");
        sim.assert_clean();
    }
}

/// An I²C bus that the test uses beside the driver.
#[derive(Clone, Copy)]
struct Shared<'a>(&'a RefCell<lcdkit_sim::Backpack>);

impl ErrorType for Shared<'_> {
    type Error = ErrorKind;
}

impl I2c for Shared<'_> {
    #[expect(clippy::await_holding_refcell_ref, reason = "its users take turns")]
    async fn transaction(&mut self, at: u8, work: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        self.0.borrow_mut().transaction(at, work).await
    }
}

impl Shared<'_> {
    fn set(mut self, register: u8, value: u8) {
        run(self.write(0x20, &[register, value]));
    }

    fn get(mut self, register: u8) -> u8 {
        let mut value = [0];
        run(self.write_read(0x20, &[register], &mut value));
        value[0]
    }
}

const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const OLAT: u8 = 0x0A;

#[test]
fn a_backpack_leaves_a_spare_input_and_the_expanders_settings_alone() {
    let holding_rw = BackpackPins::mcp23008(1, 2, 3, 7);
    for (pins, inputs) in [(BackpackPins::ADAFRUIT, 0x01), (holding_rw, 0x00)] {
        let sim = Sim::new(Module::RC1202A);
        let expander = RefCell::new(sim.backpack(BackpackKind::Adafruit));
        let i2c = Shared(&expander);
        i2c.set(IOCON, 0x04);
        let mut lcd = st(Backpack::new(i2c, 0x20, pins), st7066u::RC1202A);
        lcd.print("Hi");
        run(lcd.flush());
        run(lcd.recover());
        assert_eq!(
            (i2c.get(IODIR), i2c.get(IOCON), i2c.get(OLAT) & 1),
            (inputs, 0x24, 0)
        );
        sim.assert_rows(&["Hi", ""]);
        sim.assert_clean();
    }
}

#[test]
fn a_backpack_keeps_the_level_of_a_spare_output() {
    let sim = Sim::new(Module::RC1202A);
    let expander = RefCell::new(sim.backpack(BackpackKind::Adafruit));
    let i2c = Shared(&expander);
    i2c.set(IODIR, 0xFE);
    let mut lcd = st(
        Backpack::new(i2c, 0x20, BackpackPins::ADAFRUIT),
        st7066u::RC1202A,
    );
    for level in [1, 0, 1] {
        i2c.set(OLAT, i2c.get(OLAT) & !1 | level);
        lcd.print("a");
        run(lcd.flush());
        assert_eq!((i2c.get(IODIR), i2c.get(OLAT) & 1), (0, level));
    }
    sim.assert_rows(&["aaa", ""]);
    sim.assert_clean();
}
