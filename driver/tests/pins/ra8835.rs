//! The RA8835's commands, each followed by drawing.

use std::collections::HashSet;
use std::time::Duration;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcdkit::panel::Panel;
use lcdkit::ra8835::*;
use lcdkit::{ConfigError, Error};
use lcdkit_sim::{Picture, ReadableBus, Sim, advance, block_on};

use crate::rig::{Dots, area, ra, run, writes};

const SMALL: Module = Module::new(64, 32).with_crystal_khz(8_000);
const TEXT: Module = SMALL.with_layers(Layers::TextOverGraphics);

type Lcd = Ra8835<'static, ReadableBus>;

fn bench(module: Module) -> (Sim, Lcd) {
    let sim = Sim::new(lcdkit_sim::Module::ra8835(64, 32).unwrap());
    let mut lcd = ra(sim.readable_bus::<8>(), module);
    run(lcd.flush());
    (sim, lcd)
}

fn fill(lcd: &mut Lcd, layer: Layer, area: Rectangle) {
    let Ok(()) = lcd.layer(layer).unwrap().fill_solid(&area, BinaryColor::On);
    run(lcd.flush());
}

#[track_caller]
fn assert_shows(sim: &Sim, dot: impl Fn(Point) -> bool) {
    Dots(Picture::from_fn(64, 32, |x, y| {
        dot(Point::new(x as i32, y as i32))
    }))
    .assert_on(sim);
}

/// The counts of set dots that the glass goes through in 64 frames.
fn phases(sim: &Sim) -> HashSet<usize> {
    let look = |_| {
        advance(Duration::from_millis(5));
        sim.picture().count_set()
    };
    (0..200).map(look).collect()
}

#[test]
fn two_and_three_layers_combine_by_each_mix_either_way_up() {
    let areas = [area(3, 2, 30, 20), area(20, 10, 30, 9), area(25, 0, 4, 32)];
    for (layers, count) in [(Layers::TwoGraphics, 2), (Layers::ThreeGraphics, 3)] {
        for mix in [Mix::Or, Mix::Xor, Mix::And, Mix::PriorityOr] {
            let (sim, mut lcd) = bench(SMALL.with_layers(layers));
            run(lcd.set_mix(mix));
            let mixed = |dot| {
                let [first, second, third] = areas.map(|area| area.contains(dot));
                third && count == 3
                    || match mix {
                        Mix::Xor => first ^ second,
                        Mix::And => first && second,
                        Mix::Or | Mix::PriorityOr => first || second,
                    }
            };
            let order = [Layer::First, Layer::Second, Layer::Third];
            for (index, layer) in order.into_iter().enumerate().take(count) {
                lcd.set_upside_down(index == 1).unwrap();
                fill(&mut lcd, layer, areas[index]);
            }
            lcd.set_upside_down(true).unwrap();
            run(lcd.flush());
            assert_shows(&sim, |dot| mixed(Point::new(63, 31) - dot));
            lcd.set_upside_down(false).unwrap();
            run(lcd.recover());
            assert_shows(&sim, mixed);
        }
    }
}

#[test]
fn each_layer_can_hide_or_flash() {
    let (sim, mut lcd) = bench(SMALL.with_layers(Layers::ThreeGraphics));
    let layers = [(Layer::First, 1), (Layer::Second, 2), (Layer::Third, 4)];
    for (layer, dots) in layers {
        fill(&mut lcd, layer, area(0, dots as i32, dots as u32, 1));
    }
    for (layer, dots) in layers {
        for (mode, counts) in [
            (LayerMode::Off, [7 - dots; 2]),
            (LayerMode::Flashing, [7 - dots, 7]),
            (LayerMode::HalfTone, [7 - dots, 7]),
            (LayerMode::On, [7; 2]),
        ] {
            run(lcd.set_layer_mode(layer, mode));
            assert_eq!(phases(&sim), counts.into(), "{layer:?} {mode:?}");
        }
    }
    sim.assert_clean();
}

#[test]
fn text_and_user_characters_show_over_graphics_and_survive_recovery() {
    let (sim, mut lcd) = bench(TEXT);
    lcd.print_at(1, 3, "é→\\\n\u{301}¥ßclipped").unwrap();
    lcd.print_at(u16::MAX, u16::MAX, "far").unwrap();
    run(lcd.flush());
    assert_eq!(&sim.ram(0)[24..33], b" e\x7E/?\x5C?c\0");
    assert!(sim.picture().count_set() > 0);
    lcd.clear_text().unwrap();
    for (column, index) in [0, 31, 32, 63].into_iter().enumerate() {
        let mut rows = [0; 8];
        rows[column] = 0x80;
        lcd.define_character(index, rows).unwrap();
        lcd.put_character(column as u16, 0, index).unwrap();
    }
    fill(&mut lcd, Layer::Second, area(5, 20, 9, 9));
    for _ in 0..2 {
        assert_shows(&sim, |dot| {
            dot.x == dot.y * 8 && dot.y < 4 || area(5, 20, 9, 9).contains(dot)
        });
        run(lcd.recover());
    }
}

#[test]
fn a_larger_picture_pans_to_any_dot_and_splits() {
    let (sim, mut lcd) = bench(SMALL.with_picture_size(128, 96));
    let mut shapes = vec![area(60, 25, 30, 50)];
    fill(&mut lcd, Layer::First, shapes[0]);
    for (x, y) in [(13, 7), (64, 64), (63, 0), (8, 20)] {
        run(lcd.pan(Layer::First, x as u16, y as u16));
        shapes.push(area(x + 9, y + 1, 3, 20));
        fill(&mut lcd, Layer::First, area(x + 9, y + 1, 3, 20));
        assert_shows(&sim, |dot| {
            shapes
                .iter()
                .any(|shape| shape.contains(dot + Point::new(x, y)))
        });
    }
    let is_set = |dot| shapes.iter().any(|shape| shape.contains(dot));
    run(lcd.split(10, 56, 60));
    assert_shows(&sim, |dot| {
        is_set(
            dot + if dot.y < 10 {
                Point::new(8, 20)
            } else {
                Point::new(56, 50)
            },
        )
    });
    run(lcd.unsplit());
    assert_shows(&sim, |dot| is_set(dot + Point::new(8, 20)));
}

#[test]
fn a_text_layer_pans_and_splits_by_rows() {
    let (sim, mut lcd) = bench(TEXT.with_picture_size(64, 64));
    lcd.define_character(0, [0xFF; 8]).unwrap();
    lcd.put_character(2, 5, 0).unwrap();
    run(lcd.pan(Layer::First, 0, 32));
    run(lcd.split(24, 0, 40));
    assert_shows(&sim, |dot| {
        area(16, 8, 8, 8).contains(dot) || area(16, 24, 8, 8).contains(dot)
    });
}

#[test]
fn the_cursor_keeps_its_place_and_shape_through_drawing_and_reading() {
    let (sim, mut lcd) = bench(TEXT);
    run(lcd.set_cursor(CursorMode::On, 3, 2));
    assert_shows(&sim, |dot| area(24, 16, 5, 7).contains(dot));
    run(lcd.set_cursor_shape(CursorShape::Underline, 8, 8));
    fill(&mut lcd, Layer::Second, area(0, 0, 8, 1));
    let mut bytes = [0; 2];
    run(lcd.read_memory(
        lcd.layer_address(Layer::Second).unwrap(),
        Direction::Right,
        &mut bytes,
    ));
    assert_eq!((bytes, run(lcd.read_cursor())), ([0xFF, 0], 19));
    run(lcd.heal());
    assert_shows(&sim, |dot| {
        area(24, 23, 8, 1).contains(dot) || area(0, 0, 8, 1).contains(dot)
    });
    for mode in [CursorMode::Flashing, CursorMode::FlashingSlowly] {
        run(lcd.set_cursor(mode, 3, 2));
        assert_eq!(phases(&sim), [8, 16].into());
    }
    run(lcd.set_cursor(CursorMode::Off, 0, 0));
    assert_eq!(phases(&sim), [8].into());
}

#[test]
fn a_cursor_on_a_scrolled_picture_lands_on_the_glass_where_it_is_asked() {
    let (sim, mut lcd) = bench(SMALL);
    fill(&mut lcd, Layer::First, area(0, 10, 64, 1));
    lcd.scroll(7);
    run(lcd.set_cursor(CursorMode::On, 1, 20));
    assert_shows(&sim, |dot| dot.y == 3 || area(8, 20, 5, 7).contains(dot));
}

#[test]
fn what_is_drawn_while_off_or_asleep_shows_afterwards() {
    let (sim, mut lcd) = bench(SMALL);
    run(lcd.set_display_on(false));
    fill(&mut lcd, Layer::First, area(0, 0, 64, 1));
    run(lcd.heal());
    assert_shows(&sim, |_| false);
    run(lcd.set_display_on(true));
    run(lcd.sleep());
    sim.take_counts();
    fill(&mut lcd, Layer::First, area(0, 1, 64, 1));
    run(lcd.write_memory(16, Direction::Right, &[0xFF; 8]));
    run(lcd.heal());
    assert_eq!(block_on(lcd.read_cursor()), Err(Error::Asleep));
    assert_eq!(
        block_on(lcd.read_memory(0, Direction::Right, &mut [0])),
        Err(Error::Asleep)
    );
    assert!(sim.ra8835().unwrap().asleep && sim.counts().accesses == 0);
    run(lcd.wake());
    assert_shows(&sim, |dot| dot.y < 3);
}

#[test]
fn raw_bytes_go_and_come_back_in_all_four_directions() {
    use Direction::*;
    for (direction, step) in [
        (Right, (8, 0)),
        (Left, (-8, 0)),
        (Up, (0, -1)),
        (Down, (0, 1)),
    ] {
        let (sim, mut lcd) = bench(SMALL);
        lcd.scroll(5);
        run(lcd.write_memory(84, direction, &[0x80, 0x40, 0x20]));
        let mut read = [0; 4];
        run(lcd.read_memory(84, direction, &mut read));
        assert_eq!(read, [0x80, 0x40, 0x20, 0]);
        fill(&mut lcd, Layer::First, area(0, 15, 64, 1));
        let raw = [0, 1, 2].map(|nth| Point::new(32 + nth, 10) + Point::from(step) * nth);
        assert_shows(&sim, |dot| dot.y == 15 || raw.contains(&dot));
    }
}

#[test]
fn bad_arguments_are_refused_and_change_nothing() {
    let (sim, mut lcd) = bench(SMALL);
    let range = Err(Error::Config(ConfigError::OutOfRange));
    let layers = Err(Error::Config(ConfigError::NotInTheseLayers));
    assert_eq!(block_on(lcd.set_mix(Mix::Xor)), layers);
    assert_eq!(
        block_on(lcd.set_layer_mode(Layer::Second, LayerMode::Off)),
        layers
    );
    assert_eq!(
        block_on(lcd.set_cursor_shape(CursorShape::Underline, 5, 7)),
        layers
    );
    assert_eq!(lcd.print_at(0, 0, "text").map_err(Error::Config), layers);
    assert_eq!(
        lcd.define_character(0, [0; 8]).map_err(Error::Config),
        layers
    );
    assert_eq!(
        lcd.layer(Layer::Third).map(drop).map_err(Error::Config),
        layers
    );
    for (x, y) in [(8, 0), (0, 32), (u16::MAX, u16::MAX)] {
        assert_eq!(block_on(lcd.pan(Layer::First, x, y)), range);
        assert_eq!(block_on(lcd.split(8, x, y)), range);
        assert_eq!(block_on(lcd.set_cursor(CursorMode::On, x, y)), range);
    }
    for size in [0, 32, 255] {
        assert_eq!(block_on(lcd.split(size, 0, 0)), range);
        assert_eq!(
            block_on(lcd.set_cursor_shape(CursorShape::Block, size, size)),
            range
        );
    }
    for (address, direction, len) in [
        (255, Direction::Right, 2),
        (0, Direction::Left, 2),
        (7, Direction::Up, 2),
        (0, Direction::Down, 33),
        (u16::MAX, Direction::Right, 0),
        (0, Direction::Right, 65_537),
    ] {
        let mut bytes = vec![0xFF; len];
        assert_eq!(
            block_on(lcd.write_memory(address, direction, &bytes)),
            range
        );
        assert_eq!(
            block_on(lcd.read_memory(address, direction, &mut bytes)),
            range
        );
    }
    assert_eq!(writes(&sim, lcd.flush()), 0);
    let (_, mut lcd) = bench(TEXT);
    assert_eq!(lcd.set_upside_down(true).map_err(Error::Config), layers);
    assert_eq!(
        lcd.define_character(64, [0; 8]).map_err(Error::Config),
        range
    );
    assert_eq!(lcd.put_character(0, 0, 255).map_err(Error::Config), range);
}

#[test]
fn it_starts_though_the_scan_flag_rests_while_the_display_is_off() {
    for module in [SMALL, SMALL.with_snow_free(8).with_zero_cell_height(true)] {
        let panel = lcdkit_sim::Module::ra8835(64, 32).unwrap();
        let sim = Sim::new(panel.with_d6_resting_while_off());
        let mut lcd = ra(sim.readable_bus::<8>(), module);
        fill(&mut lcd, Layer::First, area(0, 0, 64, 1));
        run(lcd.set_display_on(false));
        fill(&mut lcd, Layer::First, area(0, 1, 64, 1));
        run(lcd.set_display_on(true));
        assert_shows(&sim, |dot| dot.y < 2);
    }
}

#[test]
fn a_restart_without_a_reset_pin_waits_for_a_sleeping_chip_to_wake() {
    use lcdkit_sim::{Delay, Line};
    let panel = lcdkit_sim::Module::ra8835(64, 32).unwrap();
    let sim = Sim::new(panel.with_wake_time(Duration::from_millis(5)));
    let driver = || {
        let a0 = sim.pin(Line::Rs);
        let wr = sim.pin(Line::Wr);
        ra(
            lcdkit::bus::Parallel::new_8080(sim.data_pins::<8>(), a0, wr, Delay),
            SMALL,
        )
    };
    run(driver().sleep());
    let mut after_an_mcu_reset = driver();
    let Ok(()) = after_an_mcu_reset.fill_solid(&area(0, 0, 64, 1), BinaryColor::On);
    run(after_an_mcu_reset.flush());
    assert_shows(&sim, |dot| dot.y < 1);
    sim.assert_clean();
}

#[test]
fn a_loop_of_small_flushes_lets_other_tasks_run() {
    let sim = Sim::new(lcdkit_sim::Module::ra8835(64, 32).unwrap());
    let mut lcd = ra(sim.bus::<8>(), SMALL);
    run(lcd.flush());
    let mut task = lcdkit_sim::Stepper::new(async {
        for round in 0..2_000 {
            let Ok(()) = lcd.fill_solid(&area(0, 0, 1, 1), (round % 2 == 0).into());
            lcd.flush().await.unwrap();
        }
    });
    while task.step() {}
    assert!(
        task.is_finished() && task.longest_poll() < Duration::from_micros(250),
        "{:?}",
        task.longest_poll()
    );
}
