//! Other firmware on the same memory, newer and older.

use std::net::Ipv4Addr;

use heapless::{String, Vec};
use lcdkit_sim::block_on;
use lcdkit_ui::editors::{Date, Time};
use lcdkit_ui::store::{Error, Name, Saved, Slot};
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
        new.rate = 300;
        new.gains[2] = 77;
        new.brightness = 41;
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
    assert_eq!(converted(1.5_f32, 7_u8), 2);
    assert_eq!(converted(f32::NAN, 7_u8), 7);
    assert_eq!(converted(1e300_f64, 0.0_f32), f32::MAX);
    assert_eq!(converted(u64::MAX, 0.0_f64), u64::MAX as f64);
    assert_eq!(converted(-1_i8, Time::new(6, 30)), Time::new(6, 30));
    // A time is stored as a number, so nothing tells the two apart.
    assert_eq!(converted(300_u16, Time::new(6, 30)), Time::new(1, 44));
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
fn a_number_survives_becoming_a_float_and_going_back() {
    let memory = holding(65_u8);
    change(&memory, 0.0_f32, |_| {});
    change(&memory, 0_u8, |_| {});
    assert_eq!(loaded(&memory, 0_u8), 65);
}

#[test]
fn as_many_of_the_other_firmwares_values_are_carried_as_fit() {
    #[derive(Default)]
    struct Before {
        table: [u32; 22],
    }
    saved!(Before { table });
    #[derive(Default)]
    struct After {
        name: String<200>,
    }
    saved!(After { name });

    let table = [u32::MAX; 22];
    let memory = holding(Before { table });
    change(&memory, After::default(), |after| {
        after.name.push_str("short").unwrap()
    });
    assert_eq!(loaded(&memory, Before::default()).table, table);
    change(&memory, After::default(), |after| {
        after.name.push_str(&"x".repeat(98)).unwrap()
    });
    let carried = loaded(&memory, Before::default()).table;
    assert_eq!(
        carried.iter().filter(|&&value| value == u32::MAX).count(),
        13
    );
}

#[test]
fn a_field_that_an_element_gains_has_the_default_of_its_type() {
    #[derive(Default)]
    struct Before {
        target: u16,
    }
    saved!(Before { target });
    #[derive(Debug, PartialEq)]
    struct After {
        target: u16,
        hold: u8,
        unsaved: u8,
    }
    saved!(After { target, hold });
    impl Default for After {
        fn default() -> Self {
            step(0, 5, 0)
        }
    }
    fn step(target: u16, hold: u8, unsaved: u8) -> After {
        After {
            target,
            hold,
            unsaved,
        }
    }

    let factory = || Vec::<_, 4>::from_array([step(600, 90, 1)]);
    let memory = holding(Vec::<_, 4>::from_array(
        [100, 200].map(|target| Before { target }),
    ));
    assert_eq!(
        loaded(&memory, factory()),
        [step(100, 5, 1), step(200, 5, 0)]
    );
    assert_eq!(
        loaded(&holding(7_u8), factory()),
        factory(),
        "no list was saved"
    );
}

#[test]
fn what_is_deleted_is_in_no_later_record() {
    #[derive(Default)]
    struct Secrets {
        password: Option<String<8>>,
        users: Vec<(String<8>, Vec<String<8>, 1>), 2>,
        count: u16,
    }
    saved!(Secrets {
        password,
        users,
        count
    });
    let secret = || String::try_from("hunter2").unwrap();
    let holds_secret = |bytes: &[u8]| bytes.windows(7).any(|bytes| bytes == b"hunter2");
    let full = Secrets {
        password: Some(secret()),
        users: Vec::from_array([(secret(), Vec::from_array([secret()]))]),
        count: 0,
    };
    let memory = holding(full);
    change(&memory, Secrets::default(), |it| *it = Secrets::default());
    let records = payloads(&memory);
    assert!(holds_secret(&records[0]) && !holds_secret(&records[1]));
    assert_eq!(records[1], payloads(&holding(Secrets::default()))[0]);
    for count in 1..130 {
        change(&memory, Secrets::default(), |it| it.count = count);
    }
    assert!(!holds_secret(&memory.bytes()));
}

#[test]
fn elements_that_a_shorter_list_has_no_room_for_are_not_carried() {
    type Users<const N: usize> = (Vec<(u8, Vec<String<4>, N>), N>, u8);
    let names = || Vec::from_array([(); 2].map(|()| String::try_from("ann").unwrap()));
    let long: Users<2> = (Vec::from_array([(1, names()), (2, names())]), 7);
    let memory = holding((long.0, long.1, 9_u8));
    change(&memory, Users::<1>::default(), |users| users.0.clear());
    let expected = payloads(&holding((Users::<1>::default().0, 7_u8, 9_u8)));
    assert_eq!(payloads(&memory)[1].len(), expected[0].len());
    assert_eq!(loaded(&memory, (0_u8, 0_u8, 0_u8)), (0, 7, 9));
}

#[test]
fn what_a_released_store_has_kept_of_a_deleted_value_is_dropped() {
    struct Leftover(String<8>);
    impl Saved for Leftover {
        const MOST_BYTES: usize = Option::<String<8>>::MOST_BYTES;
        fn exchange(&mut self, slot: &mut Slot<'_>) {
            slot.part(Name::new("?"), &mut false);
            slot.part(Name::index(0), &mut self.0);
        }
    }
    let memory = holding(Leftover("hunter2".try_into().unwrap()));
    change(&memory, None::<String<8>>, |_| {});
    assert_eq!(payloads(&memory)[1].len(), 6);
}

#[test]
fn addresses_can_be_optional_and_listed() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Network {
        gateway: Option<Ipv4Addr>,
        servers: [Option<Ipv4Addr>; 2],
        peers: Vec<Ipv4Addr, 2>,
    }
    saved!(Network {
        gateway,
        servers,
        peers
    });
    let address = Ipv4Addr::new(10, 0, 0, 1);
    let network = Network {
        gateway: Some(address),
        servers: [None, Some(address)],
        peers: Vec::from_array([address]),
    };
    assert_eq!(
        loaded(&holding(network.clone()), Network::default()),
        network
    );
}

#[test]
fn a_key_that_is_shared_by_hand_is_refused() {
    struct Twins(u8, Option<u8>);
    impl Saved for Twins {
        const MOST_BYTES: usize = 40;
        fn exchange(&mut self, slot: &mut Slot<'_>) {
            slot.part(Name::index(0), &mut self.0);
            // Its value would have that key, though it has none yet.
            self.1.exchange(slot);
        }
    }
    let memory = Pico::blank();
    let error = block_on(pico_store(&memory).load(&mut Twins(11, None))).unwrap_err();
    assert!(error == Error::SharedKey && error.to_string().contains("another name"));
}

#[test]
fn values_are_found_in_any_order() {
    struct Shuffled([u16; 300], usize);
    impl Saved for Shuffled {
        const MOST_BYTES: usize = <[u16; 300]>::MOST_BYTES;
        fn exchange(&mut self, slot: &mut Slot<'_>) {
            for index in (0..300).map(|place| place * self.1 % 300) {
                slot.part(Name::index(index), &mut self.0[index]);
            }
        }
    }
    let memory = Pico::blank();
    let values = std::array::from_fn(|index| index as u16 * 7);
    let mut store = pico_store(&memory).with_room::<2432>();
    block_on(store.load(&mut Shuffled(values, 1))).unwrap();
    block_on(store.save(&mut Shuffled(values, 1))).unwrap();
    let mut found = Shuffled([0; 300], 173);
    block_on(store.load(&mut found)).unwrap();
    assert_eq!(found.0, values);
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
    fn a_float_comes_to_the_nearest_integer(wide in prop_oneof![-300.0..300.0_f64, any::<f64>(), (-70..70).prop_map(|power| 1.5 * 2f64.powi(power))]) {
        let wide: f64 = wide;
        let narrow = wide as f32;
        let memory = holding((wide, wide, narrow, narrow));
        let expected = (wide.round() as i64, wide.round() as u64, narrow.round() as i8, narrow.round() as u32);
        prop_assert_eq!(loaded(&memory, (1_i64, 1_u64, 1_i8, 1_u32)), expected);
    }

    #[test]
    fn floats_come_back_bit_for_bit(narrow: u32, wide: u64) {
        let found = loaded(&holding((f32::from_bits(narrow), f64::from_bits(wide))), (0.0_f32, 0.0_f64));
        prop_assert_eq!((found.0.to_bits(), found.1.to_bits()), (narrow, wide));
    }
}
