//! Other firmware on the same memory, newer and older.

use std::net::Ipv4Addr;

use heapless::{String, Vec};
use lcdkit_sim::block_on;
use lcdkit_ui::editors::{Date, Time};
use lcdkit_ui::store::Saved;
use lcdkit_ui::{choices, saved};
use proptest::prelude::*;

use crate::rig::*;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum OldMode {
    #[default]
    Eco,
    Fast,
}
choices!(OldMode { Eco => "Eco", Fast => "Fast" });

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum NewMode {
    Silent,
    Turbo,
    #[default]
    Eco,
}
choices!(NewMode { Silent => "Silent", Turbo as "Fast" => "Turbo", Eco => "Economy" });

#[derive(Clone, Debug, Default, PartialEq)]
struct Old {
    level: u8,
    contrast: u8,
    beep: bool,
    mode: OldMode,
    name: String<4>,
    gains: [i8; 2],
}
saved!(Old {
    level,
    contrast,
    beep,
    mode,
    name,
    gains
});

/// Reordered, with `beep` removed, `rate` added, `contrast` renamed and the others widened.
#[derive(Clone, Debug, Default, PartialEq)]
struct New {
    rate: u16,
    gains: [i32; 3],
    name: String<12>,
    mode: NewMode,
    brightness: u8,
    level: u32,
}
saved!(New { rate, gains, name, mode, brightness as "contrast", level });

fn old() -> Old {
    Old {
        level: 200,
        contrast: 40,
        beep: true,
        mode: OldMode::Fast,
        name: "Oven".try_into().unwrap(),
        gains: [-5, 6],
    }
}

#[test]
fn an_update_keeps_every_setting_and_a_new_one_has_its_default() {
    let defaults = New {
        rate: 9600,
        gains: [1; 3],
        ..New::default()
    };
    let expected = New {
        rate: 9600,
        gains: [-5, 6, 1],
        name: "Oven".try_into().unwrap(),
        mode: NewMode::Turbo,
        brightness: 40,
        level: 200,
    };
    assert_eq!(loaded(&holding(old()), defaults), expected);
}

#[test]
fn going_back_and_forth_keeps_what_only_the_other_firmware_knows() {
    let memory = holding(old());
    change(&memory, New::default(), |new| {
        (new.rate, new.gains[2], new.brightness) = (300, 77, 41)
    });
    assert_eq!(
        loaded(&memory, Old::default()),
        Old {
            contrast: 41,
            ..old()
        }
    );
    change(&memory, Old::default(), |old| old.level = 3);
    let new = loaded(&memory, New::default());
    assert_eq!((new.rate, new.gains[2], new.level), (300, 77, 3));
}

#[test]
fn older_firmware_takes_the_nearest_that_it_can_hold() {
    let memory = holding(old());
    change(&memory, New::default(), |new| {
        new.level = 70_000;
        new.gains = [-900, 900, 0];
        new.mode = NewMode::Silent;
        new.name = "Küche".try_into().unwrap();
    });
    let expected = Old {
        level: 255,
        gains: [-128, 127],
        mode: OldMode::default(),
        name: "Küc".try_into().unwrap(),
        ..old()
    };
    assert_eq!(loaded(&memory, Old::default()), expected);
    assert_eq!(
        loaded(&memory, New::default()).level,
        70_000,
        "only starting must write nothing"
    );
}

#[test]
fn a_record_from_firmware_with_more_room_is_read_whole() {
    #[derive(Default)]
    struct Large {
        table: [[u32; 10]; 6],
        name: String<600>,
        level: u8,
        more: [String<90>; 4],
        contrast: u8,
    }
    saved!(Large {
        table,
        name,
        level,
        more,
        contrast
    });

    for len in (0..600).step_by(7) {
        let memory = Pico::blank();
        let mut large = Large::default();
        let mut store = pico_store(&memory).with_room::<2048>();
        block_on(store.load(&mut large)).unwrap();
        large.name = "é".repeat(len / 2).as_str().try_into().unwrap();
        large.more = [(); 4].map(|()| "x".repeat(len % 91).as_str().try_into().unwrap());
        large.level = 11;
        large.contrast = 22;
        block_on(store.save(&mut large)).unwrap();

        change(&memory, Old::default(), |old| old.beep = true);
        let name = "é".repeat((len / 2).min(2)).as_str().try_into().unwrap();
        let expected = Old {
            level: 11,
            contrast: 22,
            beep: true,
            name,
            ..Old::default()
        };
        assert_eq!(loaded(&memory, Old::default()), expected, "{len}");
    }
}

#[test]
fn settings_that_are_gone_never_crowd_out_those_that_remain() {
    #[derive(Default)]
    struct Before {
        name: String<4>,
        table: [u32; 22],
    }
    saved!(Before { name, table });
    #[derive(Default)]
    struct After {
        name: String<100>,
    }
    saved!(After { name });

    let memory = holding(Before {
        name: "ab".try_into().unwrap(),
        table: [u32::MAX; 22],
    });
    change(&memory, After::default(), |after| {
        while after.name.push('c').is_ok() {}
    });
    assert_eq!(
        loaded(&memory, After::default()).name,
        format!("ab{}", "c".repeat(98)).as_str()
    );
}

#[test]
fn a_value_of_another_kind_gives_the_default_unless_it_is_a_number_too() {
    fn converted<T: Saved>(saved: impl Saved, default: T) -> T {
        loaded(&holding(saved), default)
    }
    let text = || String::<4>::try_from("text").unwrap();
    assert_eq!(converted(text(), 7_u8), 7);
    assert_eq!(converted(7_u8, text()), "text");
    assert_eq!(converted(1.5_f32, 7_u8), 7);
    assert_eq!(converted(1_u8, OldMode::Eco), OldMode::Eco);
    assert_eq!(converted(9999_u16, Time::new(6, 30)), Time::new(6, 30));
    assert_eq!(converted(true, 7_u8), 1);
    assert_eq!(converted(-3_i8, 0.0_f32), -3.0);
    assert_eq!(converted(-3_i8, 7_u64), 0);
    assert_eq!(converted(u64::MAX, 0_i16), i16::MAX);
    assert_eq!(converted(1.5_f32, 0.0_f64), 1.5);
    assert_eq!(converted(1.5_f64, 0.0_f32), 1.5);
    assert_eq!(
        converted([10_u8, 0, 0, 1], Ipv4Addr::UNSPECIFIED),
        Ipv4Addr::new(10, 0, 0, 1)
    );
}

#[test]
fn settings_can_move_into_a_scene() {
    struct Screen {
        settings: Old,
    }
    saved!(Screen { settings as "" });
    assert_eq!(
        loaded(
            &holding(old()),
            Screen {
                settings: Old::default()
            }
        )
        .settings,
        old()
    );
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Everything {
    integers: (u64, i64, usize, isize),
    letter: char,
    when: (Date, Time),
    limit: Option<Option<i16>>,
    names: Vec<String<6>, 3>,
}
saved!(Everything {
    integers,
    letter,
    when,
    limit,
    names
});

fn everything() -> impl Strategy<Value = Everything> {
    let when = (0..=9999_u16, 1..=12_u8, 1..=28_u8, 0..24_u8, 0..60_u8).prop_map(
        |(year, month, day, hour, minute)| {
            (
                Date::new(year, month, day).unwrap(),
                Time::new(hour, minute),
            )
        },
    );
    let name = prop::collection::vec(prop::sample::select(&['a', '\0', 'é'][..]), 0..=3);
    let names =
        prop::collection::vec(name.prop_map(String::from_iter), 0..=3).prop_map(Vec::from_iter);
    (
        any::<((u64, i64, usize, isize), char, Option<Option<i16>>)>(),
        when,
        names,
    )
        .prop_map(|((integers, letter, limit), when, names)| Everything {
            integers,
            letter,
            when,
            limit,
            names,
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(13),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_kind_comes_back_as_it_was(values in prop::collection::vec(everything(), 1..5), defaults in everything()) {
        let memory = Pico::blank();
        for value in values {
            change(&memory, defaults.clone(), |settings| *settings = value.clone());
            prop_assert_eq!(loaded(&memory, defaults.clone()), value);
        }
    }

    #[test]
    fn floats_come_back_bit_for_bit(narrow: u32, wide: u64) {
        let found = loaded(&holding((f32::from_bits(narrow), f64::from_bits(wide))), (0.0_f32, 0.0_f64));
        prop_assert_eq!((found.0.to_bits(), found.1.to_bits()), (narrow, wide));
    }
}
