//! The exact bus writes of typical changes: the fewest and the most, over many cursor positions.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, ascii};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::font::Glyph;
use lcdkit::nt7108::{Nt7108, WG12864A};
use lcdkit::ra8835::{Direction, RG320240A1, Ra8835};
use lcdkit::st7066u::{RC1202A, St7066u};
use lcdkit_sim::{Module, Sim, WriteOnlyBus};

use crate::rig::{Dice, Dots, area, nt, ra, run, st, writes};

/// Which dots are set, in a scene that is cleared and drawn afresh for each frame.
#[derive(Clone, Copy)]
enum Scene<'a> {
    Blank,
    Digit(&'a str),
    Bar(u32),
    Full,
    /// No byte is blank, and none equals its twin on the other chip.
    Noise,
    Log(&'a [String]),
}

impl Scene<'_> {
    fn draw(self, target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>) {
        let Ok(()) = target.clear(matches!(self, Self::Full).into());
        let mut print = |text, x, y, font| {
            let style = MonoTextStyle::new(font, BinaryColor::On);
            let Ok(_) =
                Text::with_baseline(text, Point::new(x, y), style, Baseline::Top).draw(target);
        };
        match self {
            Self::Blank | Self::Full => {}
            Self::Digit(digit) => print(digit, 60, 20, &ascii::FONT_6X10),
            Self::Log(lines) => {
                (0..)
                    .step_by(8)
                    .zip(lines)
                    .for_each(|(y, line)| print(line, 0, y, &ascii::FONT_5X8));
            }
            Self::Bar(len) => _ = target.fill_solid(&area(0, 48, len, 8), BinaryColor::On),
            Self::Noise => {
                let mut dice = Dice(3);
                let target_is_small = target.bounding_box().size.height == 64;
                let dots = target.bounding_box().points().map(|point| {
                    let on = match point.y % 8 {
                        0 => true,
                        1 if target_is_small => point.x >= 64,
                        _ => point.x % 8 == 0 || dice.below(2) == 0,
                    };
                    Pixel(point, on.into())
                });
                let Ok(()) = target.draw_iter(dots);
            }
        }
    }

    fn assert_on(self, sim: &Sim) {
        let mut dots = Dots::like(sim);
        self.draw(&mut dots);
        dots.assert_on(sim);
    }
}

fn extremes(costs: impl Iterator<Item = u64>) -> (u64, u64) {
    costs.fold((u64::MAX, 0), |(least, most), cost| {
        (least.min(cost), most.max(cost))
    })
}

fn small() -> (Sim, Nt7108<'static, WriteOnlyBus>) {
    let sim = Sim::new(Module::WG12864A);
    let lcd = nt(sim.bus::<8>(), WG12864A.with_oscillator_khz(250));
    (sim, lcd)
}

fn large() -> (Sim, Ra8835<'static, WriteOnlyBus>) {
    let sim = Sim::new(Module::RG320240A1);
    let lcd = ra(sim.bus::<8>(), RG320240A1);
    (sim, lcd)
}

fn nt7108_cost(before: Scene<'_>, after: Scene<'_>) -> (u64, u64) {
    let places = [(0, 63), (2, 59), (2, 61), (3, 0), (6, 35), (7, 20)];
    let pairs = places
        .into_iter()
        .flat_map(|left| places.map(|right| [left, right]));
    extremes(pairs.map(|pair| {
        let (sim, mut lcd) = small();
        before.draw(&mut lcd);
        run(lcd.flush());
        for (chip, (page, column)) in pair.into_iter().enumerate() {
            let same = sim.ram(chip)[page * 64 + column];
            run(lcd.write_memory(page as u8, (chip * 64 + column) as u16, &[same]));
        }
        after.draw(&mut lcd);
        let cost = writes(&sim, lcd.flush());
        after.assert_on(&sim);
        cost
    }))
}

fn ra8835_cost(before: Scene<'_>, after: Scene<'_>) -> (u64, u64) {
    let directions = [Direction::Right, Direction::Down, Direction::Left];
    let places = [0, 807, 888, 1892, 5000, 9599].into_iter();
    extremes(
        places
            .flat_map(|address| directions.map(|way| (address, way)))
            .map(|(address, way)| {
                let (sim, mut lcd) = large();
                before.draw(&mut lcd);
                run(lcd.flush());
                run(lcd.write_memory(address, way, &[sim.ram(0)[usize::from(address)]]));
                after.draw(&mut lcd);
                let cost = writes(&sim, lcd.flush());
                after.assert_on(&sim);
                cost
            }),
    )
}

type Lcd = St7066u<'static, WriteOnlyBus>;

fn st7066u_cost(before: impl Fn(&mut Lcd), after: impl Fn(&mut Lcd)) -> (u64, u64) {
    extremes((0..24).map(|cell| {
        let sim = Sim::new(Module::RC1202A);
        let mut lcd = st(sim.bus::<8>(), RC1202A);
        before(&mut lcd);
        lcd.set_position(cell % 12, cell / 12);
        run(lcd.shift_cursor(lcdkit::st7066u::Direction::Right));
        lcd.clear();
        after(&mut lcd);
        writes(&sim, lcd.flush())
    }))
}

fn text(text: &str) -> impl Fn(&mut Lcd) {
    move |lcd| lcd.print(text)
}

#[test]
fn an_identical_redraw_costs_nothing() {
    assert_eq!(nt7108_cost(Scene::Noise, Scene::Noise), (0, 0));
    assert_eq!(ra8835_cost(Scene::Noise, Scene::Noise), (0, 0));
    assert_eq!(st7066u_cost(text("21 €\nOK"), text("21 €\nOK")), (0, 0));
}

#[test]
fn one_digit() {
    let three = Scene::Digit("3");
    let four = Scene::Digit("4");
    let costs = [
        nt7108_cost(three, four),
        ra8835_cost(three, four),
        st7066u_cost(text("No. 3"), text("No. 4")),
    ];
    assert_eq!(costs, [(12, 16), (17, 22), (1, 2)]);
}

#[test]
fn a_bar_gains_a_column() {
    let bar = |columns: usize| {
        let end = Glyph::from_columns(std::array::from_fn(|x| if x < columns { 0xFF } else { 0 }));
        move |lcd: &mut Lcd| lcd.print_glyph(end, '|')
    };
    let short = Scene::Bar(100);
    let long = Scene::Bar(101);
    let costs = [
        nt7108_cost(short, long),
        ra8835_cost(short, long),
        st7066u_cost(bar(2), bar(3)),
    ];
    assert_eq!(costs, [(1, 3), (8, 13), (11, 11)]);
}

const FULL: &str = "ABCDEFGHIJKL\nMNOPQRSTUVWX";

#[test]
fn every_byte() {
    let blank = Scene::Blank;
    let noise = Scene::Noise;
    let costs = [
        nt7108_cost(blank, noise),
        ra8835_cost(blank, noise),
        st7066u_cost(text(""), text(FULL)),
    ];
    assert_eq!(costs, [(1_031, 1_032), (9_603, 9_605), (25, 26)]);
}

#[test]
fn all_set_to_all_blank() {
    let full = Scene::Full;
    let blank = Scene::Blank;
    let costs = [
        nt7108_cost(full, blank),
        ra8835_cost(full, blank),
        st7066u_cost(text(FULL), text("")),
    ];
    assert_eq!(costs, [(519, 520), (9_603, 9_605), (26, 26)]);
}

/// Lines of words after a time, so that they all begin alike, or lines packed with any letters.
fn log_lines(columns: usize, packed: bool) -> Vec<String> {
    let words = [
        "pump", "on", "off", "21.5C", "valve", "Fault:", "ok", "door", "#7", "RETRY",
    ];
    let mut dice = Dice(5);
    let line = |number| {
        if packed {
            return (0..columns)
                .map(|_| char::from(b'!' + dice.below(94) as u8))
                .collect();
        }
        let mut line = format!("12:{:02}:{:02}", number / 60, number % 60);
        while line.len() < columns {
            line = line + " " + dice.pick(&words);
        }
        line.truncate(10 + dice.below(columns - 9));
        line
    };
    (0..1_030).map(line).collect()
}

/// The writes of 1,000 redraws of a log that moves up by a line: in all, and the most for one.
macro_rules! log_cost {
    ($bench:expr, $packed:expr) => {{
        let (sim, mut lcd) = $bench;
        let lines = log_lines(lcd.size().width as usize / 5, $packed);
        let mut costs = Vec::new();
        for lines in lines.windows(lcd.size().height as usize / 8).take(1_001) {
            Scene::Log(lines).draw(&mut lcd);
            costs.push(writes(&sim, lcd.flush()));
            if costs.len() % 97 == 0 {
                Scene::Log(lines).assert_on(&sim);
            }
        }
        (
            costs[1..].iter().sum::<u64>(),
            extremes(costs.into_iter().skip(1)).1,
        )
    }};
}

#[test]
fn an_nt7108_log_moves_up_a_thousand_times() {
    let costs = [false, true].map(|packed| log_cost!(small(), packed));
    assert_eq!(costs, [(54_822, 92), (118_740, 126)]);
}

#[test]
fn an_ra8835_log_moves_up_a_thousand_times() {
    let costs = [false, true].map(|packed| log_cost!(large(), packed));
    assert_eq!(costs, [(187_692, 290), (300_453, 320)]);
}
