//! Any driver on any simulated module, with a record of what it is meant to show.

mod driver;
mod intended;
mod port;
mod queue;
mod setup;

use std::fmt::Debug;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcdkit::font::Glyph;
use lcdkit_sim::{Sim, block_on};
use proptest::test_runner::{Config, RngSeed};

pub use driver::{Driver, Failure, Work};
pub use intended::{Dots, dots_of_cell};
pub use queue::Queued;
pub use setup::{Setup, lend, nt, queued, quick_nt7108, ra, small_setups, st};

/// Runs a call that must succeed.
#[track_caller]
pub fn run<T, E: Debug>(call: impl Future<Output = Result<T, E>>) -> T {
    block_on(call).unwrap()
}

/// The bus writes that `call` makes.
#[track_caller]
pub fn writes<E: Debug>(sim: &Sim, call: impl Future<Output = Result<(), E>>) -> u64 {
    sim.take_counts();
    run(call);
    sim.counts().writes
}

pub fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// A different glyph for each `number`, none of them blank or in a ROM.
pub fn icon(number: u8) -> Glyph {
    Glyph::from_columns([0x81, number, 0x5A, !number, 0x81])
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Repeatable noise.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

pub struct Rig {
    pub sim: Sim,
    pub lcd: Box<dyn Driver>,
    name: String,
    dice: Dice,
}

impl Rig {
    /// Makes `count` random changes, which the next flush is to show.
    pub fn change(&mut self, count: usize) {
        (0..count).for_each(|_| self.lcd.change(&mut self.dice));
    }

    #[track_caller]
    pub fn flush(&mut self) {
        assert_eq!(block_on(self.lcd.flush()), Ok(()), "{}", self.name);
    }

    #[track_caller]
    pub fn assert_right(&self, when: impl Debug) {
        if let Some(difference) = self.lcd.difference(&self.sim) {
            panic!("{}, {when:?}: {difference}", self.name);
        }
    }

    #[track_caller]
    pub fn assert_clean(&self, when: impl Debug) {
        if let Some(violation) = self.sim.violations().first() {
            panic!("{}, {when:?}: {violation}", self.name);
        }
    }

    /// Shows `frames` random updates, each exactly and within the data sheet.
    #[track_caller]
    pub fn exercise(&mut self, frames: usize) {
        for frame in 0..frames {
            self.change(12);
            self.flush();
            self.assert_clean(frame);
            self.assert_right(frame);
        }
    }
}
