//! Drawing on the graphic panels.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
use lcdkit::nt7108::{self, Nt7108};
use lcdkit::panel::{Block, Panel, Tile};
use lcdkit::ra8835::{self, Ra8835};
use lcdkit_sim::{Module, Sim, Stepper, WriteOnlyBus};
use proptest::prelude::*;

use crate::rig::{Dots, area, lend, nt, ra, run, seeded, writes};

const NT: nt7108::Module = nt7108::WG12864A.with_oscillator_khz(250);
const RA: ra8835::Module = ra8835::Module::new(72, 40);

#[derive(Clone, Debug)]
enum Action {
    Fill(i32, i32, u32, u32, bool),
    Circle(i32, i32, u32),
    Tile(usize, usize, Vec<Block>),
    Scroll(i32),
    /// Draws the whole picture again, this much higher.
    Redraw(i32),
    Invert(bool),
    Turn(bool),
    Flush,
    DroppedFlush(u8),
}

fn actions(width: i32, height: i32) -> impl Strategy<Value = Vec<Action>> {
    let xs = -20..width + 5;
    let ys = -20..height + 5;
    let distance = prop_oneof![-height..=height, (-3..=3).prop_map(|rows| rows * 8)];
    let blocks = prop::collection::vec(any::<Block>(), 0..5);
    let action = prop_oneof![
        3 => (xs.clone(), ys.clone(), 0..50u32, 0..50u32, any::<bool>())
            .prop_map(|(x, y, width, height, on)| Action::Fill(x, y, width, height, on)),
        3 => (xs, ys, 0..60u32).prop_map(|(x, y, size)| Action::Circle(x, y, size)),
        1 => (0..17usize, 0..9usize, blocks).prop_map(|(x, y, blocks)| Action::Tile(x, y, blocks)),
        1 => distance.clone().prop_map(Action::Scroll),
        2 => distance.prop_map(Action::Redraw),
        1 => any::<bool>().prop_map(Action::Invert),
        1 => any::<bool>().prop_map(Action::Turn),
        3 => Just(Action::Flush),
        1 => (1..6u8).prop_map(Action::DroppedFlush),
    ];
    prop::collection::vec(action, 1..40)
}

/// The two drivers have the same calls, but share no trait for them.
macro_rules! play {
    ($sim:expr, $lcd:expr, $actions:expr) => {{
        let mut lcd = $lcd;
        let mut dots = Dots::like($sim);
        let mut inverted = false;
        let mut turned = false;
        for action in $actions.iter().cloned().chain([Action::Flush]) {
            match action {
                Action::Invert(now) => {
                    inverted = now;
                    lcd.set_inverted(now);
                }
                Action::Turn(now) => {
                    turned = now;
                    _ = lcd.set_upside_down(now);
                }
                Action::DroppedFlush(polls) => {
                    let mut flush = Stepper::new(lcd.flush());
                    (0..polls).for_each(|_| _ = flush.step());
                }
                Action::Flush => {
                    run(lcd.flush());
                    dots.seen(inverted, turned).assert_on($sim);
                }
                drawing => draw(drawing, &mut lcd, &mut dots),
            }
        }
        assert_eq!(writes($sim, lcd.flush()), 0);
    }};
}

fn draw<L: Panel + DrawTarget<Color = BinaryColor>>(action: Action, lcd: &mut L, dots: &mut Dots) {
    match action {
        Action::Fill(x, y, width, height, on) => {
            assert!(
                lcd.fill_solid(&area(x, y, width, height), on.into())
                    .is_ok()
            );
            let Ok(()) = dots.fill_solid(&area(x, y, width, height), on.into());
        }
        Action::Circle(x, y, size) => {
            let style = PrimitiveStyle::with_stroke(BinaryColor::On, 2);
            let circle = Circle::new(Point::new(x, y), size).into_styled(style);
            assert!(circle.draw(lcd).is_ok() && circle.draw(dots).is_ok());
        }
        Action::Tile(column, row, blocks) => {
            lcd.put_tile(Tile::new(column, row, &blocks));
            for (x, byte) in (column * 8..).zip(blocks.concat()) {
                (0..8).for_each(|y| dots.0.set(x, row * 8 + y, byte >> y & 1 != 0));
            }
        }
        Action::Scroll(distance) => {
            dots.roll(if lcd.can_scroll(distance) {
                distance
            } else {
                0
            });
            lcd.scroll(distance);
        }
        Action::Redraw(distance) => {
            dots.roll(distance);
            let lit = |point: &Point| dots.0.get(point.x as usize, point.y as usize);
            let ink = dots.bounding_box().points().filter(lit);
            assert!(lcd.clear(BinaryColor::Off).is_ok());
            assert!(
                lcd.draw_iter(ink.map(|point| Pixel(point, BinaryColor::On)))
                    .is_ok()
            );
        }
        _ => unreachable!("not drawing"),
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn nt7108_always_shows_the_intended_picture(actions in actions(128, 64)) {
        for len in [NT.memory_size(), NT.drawing_memory_size()] {
            let sim = Sim::new(Module::WG12864A);
            play!(&sim, Nt7108::new(sim.bus::<8>(), &NT, lend(len)).unwrap(), actions);
        }
    }

    #[test]
    fn ra8835_always_shows_the_intended_picture(actions in actions(72, 40)) {
        for len in [RA.memory_size(), RA.drawing_memory_size()] {
            let sim = Sim::new(Module::ra8835(72, 40).unwrap());
            play!(&sim, Ra8835::new(sim.bus::<8>(), &RA, lend(len)).unwrap(), actions);
        }
    }
}

fn big() -> (Sim, Ra8835<'static, WriteOnlyBus>) {
    let sim = Sim::new(Module::RG320240A1);
    let lcd = ra(sim.bus::<8>(), ra8835::RG320240A1);
    (sim, lcd)
}

#[test]
fn coordinates_past_255_do_not_wrap() {
    let (sim, mut lcd) = big();
    let mut dots = Dots::like(&sim);
    let pixels = [239, 240, 255, 256, 319].map(|x| Pixel(Point::new(x, 239), BinaryColor::On));
    let Ok(()) = lcd.draw_iter(pixels);
    let Ok(()) = dots.draw_iter(pixels);
    run(lcd.flush());
    dots.assert_on(&sim);
}

fn draw_far_outside(lcd: &mut (impl Panel + DrawTarget<Color = BinaryColor>)) {
    let Size { width, height } = lcd.extent();
    for x in [i32::MIN, -1, width as i32, i32::MAX] {
        for y in [i32::MIN, -1, height as i32, i32::MAX] {
            let pixels = [(x, y), (x, 0), (0, y)].map(|point| Pixel(point.into(), BinaryColor::On));
            assert!(lcd.draw_iter(pixels).is_ok());
        }
    }
    for far in [
        area(i32::MAX, 0, u32::MAX, 9),
        area(i32::MIN, 0, 1 << 31, 9),
        area(3, 3, 0, 9),
    ] {
        assert!(lcd.fill_solid(&far, BinaryColor::On).is_ok());
    }
    for (column, row) in [(usize::MAX, 0), (0, usize::MAX), (usize::MAX / 8 + 1, 0)] {
        let tile = Tile::new(column, row, &[[0xFF; 8]; 3]);
        lcd.put_tile(tile);
        assert_eq!(lcd.scroll_gain(tile, 8), 0);
        lcd.put_cell(column, row, 'x', None);
    }
    for dots in [i32::MIN, 0, height as i32, i32::MAX] {
        assert!(!lcd.can_scroll(dots));
        lcd.scroll(dots);
    }
    // Only this reaches the glass: its top row.
    assert!(
        lcd.fill_solid(&area(i32::MIN, -9, u32::MAX, 10), BinaryColor::On)
            .is_ok()
    );
}

#[test]
fn whatever_lies_outside_is_clipped() {
    let (sim, mut lcd) = big();
    draw_far_outside(&mut lcd);
    run(lcd.flush());
    assert_eq!(sim.picture().count_set(), 320);
    let sim = Sim::new(Module::WG12864A);
    let mut lcd = nt(sim.bus::<8>(), NT);
    draw_far_outside(&mut lcd);
    run(lcd.flush());
    assert_eq!(sim.picture().count_set(), 128);
}

#[test]
fn opposite_corners_are_sent_without_the_area_between() {
    let corners = |width, height| {
        [(0, 0), (width - 1, height - 1)].map(|point| Pixel(point.into(), BinaryColor::On))
    };
    let (sim, mut lcd) = big();
    run(lcd.flush());
    let Ok(()) = lcd.draw_iter(corners(320, 240));
    assert_eq!(writes(&sim, lcd.flush()), 9);
    let sim = Sim::new(Module::WG12864A);
    let mut lcd = nt(sim.bus::<8>(), NT);
    run(lcd.flush());
    let Ok(()) = lcd.draw_iter(corners(128, 64));
    assert_eq!(writes(&sim, lcd.flush()), 4);
}
