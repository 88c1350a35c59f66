//! Bars, charts and scrollbars, dot by dot.

use lcdkit_sim::{Picture, Tester};
use lcdkit_ui::widgets::{Bar, Chart, Scrollbar};

use crate::rig::{Reading, arranged, crop, dots, on_128x64};

fn set_in_row(picture: &Picture, y: usize) -> Vec<usize> {
    (0..picture.size().0)
        .filter(|&x| picture.get(x, y))
        .collect()
}

/// What `picture` has and `empty` lacks.
fn added(picture: &Picture, empty: &Picture) -> Picture {
    let (width, height) = picture.size();
    Picture::from_fn(width, height, |x, y| picture.get(x, y) && !empty.get(x, y))
}

#[test]
fn a_bar_on_cells_is_exact_to_one_dot() {
    for (columns, rows) in [(12, 2), (20, 4)] {
        let mut lcd = Tester::character(columns, rows);
        let length = 5 * i32::from(columns);
        let mut bar = Bar::new(0..=length);
        for value in 0..=length {
            bar.set(value);
            lcd.show(&mut bar);
            assert_eq!(
                set_in_row(&lcd.picture(), 1),
                Vec::from_iter(0..value as usize)
            );
        }
    }
}

#[test]
fn a_vertical_bar_on_cells_is_exact_to_one_dot() {
    for (columns, rows) in [(12, 2), (20, 4)] {
        let mut lcd = Tester::character(columns, rows);
        let length = 8 * usize::from(rows);
        let mut bar = Bar::new(0..=length as i32).with_upward_fill();
        for value in 0..=length {
            bar.set(value as i32);
            lcd.show(&mut bar);
            let picture = lcd.picture();
            assert!(
                (0..length).all(|y| picture.get(0, y) == (y >= length - value)),
                "{value}:\n{picture}"
            );
        }
    }
}

#[test]
fn a_centre_zero_bar_on_cells_grows_both_ways() {
    let mut lcd = Tester::rc1202a();
    let mut bar = Bar::new(-30..=30).with_center_zero();
    for value in -30..=30 {
        bar.set(value);
        lcd.show(&mut bar);
        let end = (30 + value) as usize;
        let expected = if value == 0 {
            29..30
        } else {
            end.min(30)..end.max(30)
        };
        assert_eq!(set_in_row(&lcd.picture(), 1), Vec::from_iter(expected));
    }
}

#[test]
fn a_bar_on_dots_is_exact_to_one_dot() {
    for (mut bar, length, vertical) in [
        (Bar::new(0..=124), 124, false),
        (Bar::new(0..=60).with_upward_fill(), 60, true),
    ] {
        let mut lcd = Tester::wg12864a();
        lcd.show(&mut bar);
        let empty = lcd.picture();
        for value in 1..=length {
            bar.set(value as i32);
            lcd.show(&mut bar);
            let (x, y, width, height) = added(&lcd.picture(), &empty).ink();
            if vertical {
                assert_eq!((y, height), (62 - value, value));
            } else {
                assert_eq!((x, width), (2, value));
            }
        }
    }
}

#[test]
fn a_centre_zero_bar_on_dots_grows_both_ways() {
    let empty = on_128x64(&mut Bar::new(-62..=62));
    for (value, expected) in [
        (-62, (2, 62)),
        (-7, (57, 7)),
        (0, (63, 1)),
        (1, (64, 1)),
        (62, (64, 62)),
    ] {
        let mut bar = Bar::new(-62..=62).with_center_zero();
        bar.set(value);
        let (x, _, width, _) = added(&on_128x64(&mut bar), &empty).ink();
        assert_eq!((x, width), expected);
    }
}

#[test]
fn a_bar_takes_any_range_and_any_value() {
    let length = |low: i32, high: i32, value| {
        let mut lcd = Tester::rc1202a();
        let mut bar = Bar::new(low..=high);
        bar.set(value);
        lcd.show(&mut bar);
        set_in_row(&lcd.picture(), 1).len()
    };
    assert_eq!(
        [i32::MIN, 0, i32::MAX].map(|value| length(i32::MIN, i32::MAX, value)),
        [0, 30, 60]
    );
    assert_eq!([-1, 5, 11].map(|value| length(10, 0, value)), [0, 30, 60]);
    assert_eq!(length(7, 7, 7), 0);
}

#[test]
fn a_chart_on_cells_has_a_sample_in_each_with_the_newest_on_the_right() {
    for (columns, rows) in [(12, 2), (20, 4)] {
        let mut lcd = Tester::character(columns, rows);
        let steps = 4 * i32::from(rows);
        let mut chart = Chart::<4>::new(1..=steps);
        for sample in [5, 1, 3, 999, 2] {
            chart.push(sample);
        }
        lcd.show(&mut chart);
        let picture = lcd.picture();
        let heights = [5, 4, 3, 2, 1].map(|back| {
            (0..32)
                .filter(|&y| picture.get(5 * (usize::from(columns) - back), y))
                .count() as i32
        });
        assert_eq!(heights, [0, 2, 6, 2 * steps, 4]);
    }
}

#[test]
fn a_chart_on_dots_is_an_unbroken_line_through_its_samples() {
    let mut lcd = Tester::wg12864a();
    let mut chart = Chart::<5>::new(0..=63);
    lcd.show(&mut chart);
    let grid = lcd.picture();
    for sample in [9, 10, 50, 5, 63, 20] {
        chart.push(sample);
    }
    lcd.show(&mut chart);
    let picture = lcd.picture();
    for (x, sample) in [(31, 50), (63, 5), (95, 63), (127, 20)] {
        assert!(picture.get(x, 63 - sample), "no sample at {x}:\n{picture}");
    }
    assert!((0..128).all(|x| (0..64).any(|y| picture.get(x, y))));
    chart.clear();
    lcd.show(&mut chart);
    assert_eq!(lcd.picture(), grid);
}

#[test]
fn a_scrollbar_shows_where_the_window_is() {
    let mut scene = arranged(Scrollbar::new(), |bar, view| view.fill(bar));
    scene.0.set(2, 4, 8);
    assert_eq!(
        crop(&dots(3, 8, &mut scene), 0, 0, 3, 8),
        [".#.", ".#.", "###", "###", "###", "###", ".#.", ".#."]
    );
    for (columns, rows) in [(12, 2), (20, 4)] {
        let mut lcd = Tester::character(columns, rows);
        let height = 8 * usize::from(rows);
        for (first, top) in [(0, 0), (u32::MAX, height * 3 / 4)] {
            scene.0.set(first, 1 << 20, 1 << 22);
            lcd.show(&mut scene);
            let picture = lcd.picture();
            let x = 5 * usize::from(columns) - 4;
            assert_eq!(
                Vec::from_iter((0..height).filter(|&y| picture.get(x, y))),
                Vec::from_iter(top..top + height / 4)
            );
        }
    }
    let (x, _, width, height) = on_128x64(&mut scene).ink();
    assert_eq!((x, width, height), (125, 3, 64));
}
