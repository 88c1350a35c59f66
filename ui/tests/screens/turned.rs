//! Graphic panels on their sides.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit::nt7108::{Nt7108, WG12864A};
use lcdkit::panel::{Panel, Rotation, Turned};
use lcdkit::ra8835::{RG320240A1, Ra8835};
use lcdkit_sim::{Module, Picture, Sim, Tester, block_on};
use lcdkit_ui::widgets::{Label, Log};
use lcdkit_ui::{Key, Rectangle};

use crate::rig::{assert_same, dots};
use crate::settings::{Row, menu_at};

const ROTATIONS: [Rotation; 4] = [
    Rotation::None,
    Rotation::Clockwise,
    Rotation::Half,
    Rotation::Anticlockwise,
];

/// The glass as someone sees it who has turned their head with the picture.
fn upright(glass: &Picture, rotation: Rotation) -> Picture {
    let (width, height) = glass.size();
    match rotation {
        Rotation::Clockwise => Picture::from_fn(height, width, |x, y| glass.get(width - 1 - y, x)),
        Rotation::Half => Picture::from_fn(width, height, |x, y| {
            glass.get(width - 1 - x, height - 1 - y)
        }),
        Rotation::Anticlockwise => {
            Picture::from_fn(height, width, |x, y| glass.get(y, height - 1 - x))
        }
        _ => glass.clone(),
    }
}

fn small(sim: &Sim) -> Nt7108<'static, lcdkit_sim::WriteOnlyBus> {
    Nt7108::new(
        sim.bus(),
        &WG12864A,
        vec![0; WG12864A.drawing_memory_size()].leak(),
    )
    .unwrap()
}

fn assert_turns(sim: &Sim, panel: impl Panel, rotation: Rotation) {
    let mut lcd = Tester::new(sim, Turned::new(panel, rotation));
    let mut menu = menu_at(Row::Light);
    lcd.press(&mut menu, [Key::Down; 9]);
    let seen = upright(&lcd.picture(), rotation);
    assert_same(&seen, &dots(seen.size().0, seen.size().1, &mut menu));
}

#[test]
fn a_menu_is_the_same_at_every_quarter_turn() {
    for rotation in ROTATIONS {
        let sim = Sim::new(Module::WG12864A);
        assert_turns(&sim, small(&sim), rotation);
        let sim = Sim::new(Module::RG320240A1);
        let memory = vec![0; RG320240A1.memory_size()];
        assert_turns(
            &sim,
            Ra8835::new(sim.bus::<8>(), &RG320240A1, memory.leak()).unwrap(),
            rotation,
        );
    }
}

#[test]
fn a_digit_on_a_turned_panel_takes_few_writes() {
    for rotation in ROTATIONS {
        let sim = Sim::new(Module::WG12864A);
        let mut lcd = Tester::new(&sim, Turned::new(small(&sim), rotation));
        let mut label = Label::<8>::new(1013);
        lcd.show(&mut label);
        lcd.take_counts();
        label.set(1014);
        lcd.show(&mut label);
        assert!((1..=18).contains(&lcd.counts().writes), "{rotation:?}");
    }
}

#[test]
fn a_log_upside_down_still_scrolls_in_hardware() {
    let sim = Sim::new(Module::WG12864A);
    let mut lcd = Tester::new(&sim, Turned::new(small(&sim), Rotation::Half));
    let mut log = Log::<8, 24>::new();
    for line in 0..12u64 {
        log.push(line.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        lcd.take_counts();
        lcd.show(&mut log);
    }
    assert!(lcd.counts().writes <= 140);
    assert_same(
        &upright(&lcd.picture(), Rotation::Half),
        &dots(128, 64, &mut log),
    );
}

#[test]
fn embedded_graphics_draws_turned_and_clipped() {
    for rotation in ROTATIONS {
        let sim = Sim::new(Module::WG12864A);
        let mut lcd = Turned::new(small(&sim), rotation);
        let Ok(()) = lcd.fill_solid(
            &Rectangle::new(Point::new(50, -9), Size::new(u32::MAX, 12)),
            BinaryColor::On,
        );
        let Ok(()) = lcd.draw_iter(
            [(1, 9), (-1, 0), (0, i32::MAX)].map(|at| Pixel(at.into(), BinaryColor::On)),
        );
        block_on(lcd.panel_mut().flush()).unwrap();
        let seen = upright(&sim.picture(), rotation);
        let expected = Picture::from_fn(seen.size().0, seen.size().1, |x, y| {
            x >= 50 && y < 3 || (x, y) == (1, 9)
        });
        assert_same(&seen, &expected);
    }
}
