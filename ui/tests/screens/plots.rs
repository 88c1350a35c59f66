//! Plots, charts and dials.

use embassy_time::Duration;
use lcdkit_sim::{Picture, Tester};
use lcdkit_ui::widgets::{Axis, Chart, Dial, Pattern, Plot, Trace};

use crate::on_each_panel;
use crate::rig::{Reading, assert_cells, assert_same, on_128x64};

const ONE: [Trace; 1] = [Trace::new("")];

/// The columns in which `picture` has a dot between two heights that `empty` lacks.
fn columns(picture: &Picture, empty: &Picture, heights: std::ops::Range<usize>) -> Vec<usize> {
    let is_new = |x| {
        heights
            .clone()
            .any(|y| picture.get(x, y) && !empty.get(x, y))
    };
    (0..picture.size().0).filter(|&x| is_new(x)).collect()
}

fn fixed<const N: usize>(samples: impl IntoIterator<Item = Option<i32>>) -> Picture {
    let mut plot = Plot::<N>::new(ONE).with_axis(Axis::fixed(0..=100));
    samples.into_iter().for_each(|sample| plot.push([sample]));
    on_128x64(&mut plot)
}

#[test]
fn axes_have_round_numbers_and_units() {
    let mut plot = Plot::<61, 2>::new([Trace::new("Air"), Trace::new("Fan").with_right_axis()])
        .with_axis(Axis::auto().with_decimals(1).with_unit("°C"))
        .with_right_axis(Axis::fixed(0..=3000).with_decimals(3).with_unit("A"))
        .with_interval(Duration::from_secs(10));
    [183, 231]
        .into_iter()
        .for_each(|sample| plot.push([sample, 1000]));
    on_128x64(&mut plot).assert_reads(&["°C", "Air", "Fan", "18", "20", "22", "24", "3", "-5min"]);
}

#[test]
fn an_automatic_range_follows_the_data_but_not_every_wobble() {
    let mut lcd = Tester::wg12864a();
    let mut plot = Plot::<2>::new(ONE);
    for (samples, top) in [
        ([110, 190], "200"),
        ([110, 170], "200"),
        ([110, 950], "1000"),
        ([3, 7], "7"),
    ] {
        samples.into_iter().for_each(|sample| plot.push([sample]));
        lcd.show(&mut plot);
        assert_eq!(
            lcd.picture().find(top).map(|(_, y)| y),
            Some(0),
            "{}",
            lcd.picture()
        );
    }
}

#[test]
fn a_missing_sample_leaves_a_gap_and_a_lone_one_shows() {
    let picture = fixed::<7>([Some(30), Some(30), None, Some(30), None, Some(30), Some(30)]);
    let inked = columns(&picture, &fixed::<7>([]), 0..64);
    let runs = Vec::from_iter(inked.chunk_by(|a, b| a + 1 == *b).map(<[usize]>::len));
    assert!(matches!(runs[..], [17..=19, 1, 17..=19]), "{runs:?}");
}

#[test]
fn every_peak_survives_however_many_samples_share_a_column() {
    let empty = fixed::<500>([]);
    for peak in (0..500).step_by(7) {
        let picture = fixed::<500>((0..500).map(|place| Some(if place == peak { 95 } else { 10 })));
        assert!(!columns(&picture, &empty, 0..8).is_empty(), "{peak}");
        let mut chart = Chart::<500>::new(0..=100);
        (0..500).for_each(|place| chart.push(if place == peak { 100 } else { 10 }));
        assert_eq!(on_128x64(&mut chart).ink().1, 0, "{peak}");
    }
}

#[test]
fn a_chart_shows_all_its_samples() {
    fn high_columns<const N: usize>(high: usize) -> usize {
        let mut chart = Chart::<N>::new(0..=100);
        let empty = on_128x64(&mut Chart::<N>::new(0..=100));
        (0..N).for_each(|place| chart.push(if place < high { 100 } else { 0 }));
        columns(&on_128x64(&mut chart), &empty, 0..1).len()
    }
    assert_eq!(
        [
            high_columns::<64>(20),
            high_columns::<128>(20),
            high_columns::<100>(1)
        ],
        [40, 21, 2]
    );
}

#[test]
fn traces_are_told_apart_by_their_patterns() {
    let empty = fixed::<2>([]);
    let shapes = [
        Pattern::Solid,
        Pattern::Dotted,
        Pattern::Dashed,
        Pattern::DashDot,
    ]
    .map(|pattern| {
        let mut plot =
            Plot::<2>::new([Trace::new("").with_pattern(pattern)]).with_axis(Axis::fixed(0..=100));
        (0..2).for_each(|_| plot.push([30]));
        let inked = columns(&on_128x64(&mut plot), &empty, 0..64);
        String::from_iter((64..72).map(|x| if inked.contains(&x) { '#' } else { '.' }))
    });
    assert_eq!(shapes, ["########", "#.#.#.#.", "#####...", "####.#.."]);
}

#[test]
fn a_sweep_costs_a_few_writes_a_sample() {
    let mut means = Vec::new();
    on_each_panel!(|lcd| {
        let mut plot = Plot::<100>::new(ONE)
            .with_axis(Axis::fixed(-100..=100))
            .with_sweep();
        for step in 0..260 {
            plot.push([(80.0 * f64::sin(f64::from(step) / 12.0)) as i32]);
            lcd.show(&mut plot);
            if step == 9 {
                lcd.take_counts();
            }
        }
        means.push(lcd.counts().writes / 250);
    });
    assert!(
        means
            .iter()
            .zip([1, 10, 45])
            .all(|(&mean, most)| mean <= most),
        "{means:?}"
    );
}

#[test]
fn a_plot_on_cells_has_bars_after_its_range() {
    let mut plot = Plot::<8, 2>::new([Trace::new("U"), Trace::new("I").with_right_axis()])
        .with_axis(Axis::fixed(0..=30).with_unit("V"))
        .with_right_axis(Axis::fixed(0..=3).with_unit("A"));
    for (volts, amps) in [
        (0, Some(3)),
        (0, None),
        (0, None),
        (10, None),
        (20, Some(0)),
        (0, Some(1)),
        (30, Some(0)),
        (0, Some(0)),
    ] {
        plot.push([Some(volts), amps]);
    }
    assert_cells(7, &mut plot, &["30V▂▄▆█", " 3A█ ▄▂"]);
}

#[test]
fn a_dials_needle_points_at_its_value_and_stops_at_the_ends() {
    let picture = |value| {
        let mut dial = Dial::new(0..=100).with_unit("%");
        dial.set(value);
        on_128x64(&mut dial)
    };
    let needle = |value| columns(&picture(value), &picture(50), 0..54);
    assert!(needle(0).iter().all(|&x| x < 63) && needle(0).len() > 35);
    assert!(needle(75).iter().all(|&x| x >= 63) && (28..35).contains(&needle(75).len()));
    assert_eq!(needle(140), needle(100));
    picture(140).assert_reads(&["140%", "100"]);
    let mut lcd = Tester::wg12864a();
    let mut dial = Dial::new(0..=100).with_unit("%");
    for value in [0, 50, 51, 100, 3] {
        dial.set(value);
        lcd.show(&mut dial);
        assert_same(&lcd.picture(), &picture(value));
    }
    assert_cells(12, &mut dial, &["▒-----------", "0    3%  100"]);
}
