//! The NT7108's instructions, each followed by drawing.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::nt7108::{Nt7108, WG12864A};
use lcdkit::panel::Panel;
use lcdkit::{ConfigError, Error};
use lcdkit_sim::{Fault, Module, ReadableBus, Sim, block_on};

use crate::rig::{Dots, area, nt, run, writes};

struct Bench {
    sim: Sim,
    lcd: Nt7108<'static, ReadableBus>,
    dots: Dots,
}

impl Bench {
    fn new() -> Self {
        let sim = Sim::new(Module::WG12864A);
        let lcd = nt(sim.readable_bus::<8>(), WG12864A);
        let dots = Dots::like(&sim);
        let mut bench = Self { sim, lcd, dots };
        bench.draw(2);
        bench
    }

    /// Draws a box across both chips.
    fn draw(&mut self, y: i32) {
        let Ok(()) = self.lcd.fill_solid(&area(58, y, 12, 3), BinaryColor::On);
        let Ok(()) = self.dots.fill_solid(&area(58, y, 12, 3), BinaryColor::On);
        run(self.lcd.flush());
    }

    fn draw_and_check(mut self) {
        self.draw(26);
        self.dots.assert_on(&self.sim);
    }
}

#[test]
fn the_display_goes_off_and_on_with_one_write_and_keeps_what_is_drawn_meanwhile() {
    let mut bench = Bench::new();
    assert_eq!(writes(&bench.sim, bench.lcd.set_display_on(false)), 1);
    bench.draw(40);
    run(bench.lcd.heal());
    run(bench.lcd.recover());
    assert_eq!(bench.sim.picture().count_set(), 0);
    assert!(!run(bench.lcd.read_status(1)).on);
    run(bench.lcd.set_display_on(true));
    let status = run(bench.lcd.read_status(0));
    assert!(status.on && !status.in_reset);
    bench.draw_and_check();
}

#[test]
fn the_start_line_rolls_the_glass_on_top_of_any_scrolling() {
    let mut bench = Bench::new();
    for line in [1, 63, 20, 0] {
        bench.lcd.scroll(24);
        bench.dots.roll(24);
        run(bench.lcd.set_start_line(line));
        bench.draw(line.into());
        let mut rolled = bench.dots.clone();
        rolled.roll(line.into());
        rolled.assert_on(&bench.sim);
    }
}

#[test]
fn raw_bytes_cross_the_chips_read_back_and_outlast_drawing_beside_them() {
    let mut bench = Bench::new();
    bench.lcd.scroll(16);
    bench.dots.roll(16);
    let bytes = [0x01, 0x80, 0x81, 0x40];
    run(bench.lcd.write_memory(3, 62, &bytes));
    for (x, y) in [(62, 24), (63, 31), (64, 24), (64, 31), (65, 30)] {
        bench.dots.0.set(x, y, true);
    }
    let mut read = [0xFF; 6];
    run(bench.lcd.read_memory(3, 61, &mut read));
    assert_eq!(read, [0, 0x01, 0x80, 0x81, 0x40, 0]);
    bench.draw_and_check();
}

#[test]
fn a_read_comes_from_the_panel_and_not_the_copy() {
    let mut bench = Bench::new();
    bench.sim.inject(Fault::ScrambleRam);
    let mut read = [0; 128];
    run(bench.lcd.read_memory(7, 0, &mut read));
    assert_eq!(
        read[..],
        [&bench.sim.ram(0)[448..], &bench.sim.ram(1)[448..]].concat()
    );
}

#[test]
fn bad_arguments_are_refused_and_change_nothing() {
    let mut bench = Bench::new();
    let refused = Err(Error::Config(ConfigError::OutOfRange));
    assert_eq!(block_on(bench.lcd.set_start_line(64)), refused);
    assert_eq!(block_on(bench.lcd.read_status(2)).map(drop), refused);
    for (page, column, len) in [
        (8, 0, 1),
        (255, 0, 0),
        (0, 127, 2),
        (0, u16::MAX, 0),
        (0, 0, 129),
    ] {
        let mut bytes = vec![0xFF; len];
        assert_eq!(
            block_on(bench.lcd.write_memory(page, column, &bytes)),
            refused
        );
        assert_eq!(
            block_on(bench.lcd.read_memory(page, column, &mut bytes)),
            refused
        );
    }
    assert_eq!(writes(&bench.sim, bench.lcd.write_memory(7, 128, &[])), 0);
    bench.draw_and_check();
}
