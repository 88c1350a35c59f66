//! The kinds of value, each on the glass.

use std::net::Ipv4Addr;

use lcdkit_sim::{Tester, advance};
use lcdkit_ui::Key::{Back, Down, Enter, Next, Previous, Up};
use lcdkit_ui::editors::*;
use lcdkit_ui::menu::Event::{Cancelled, Committed, Previewed};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Key, field};

use crate::rig::{assert_cells, ms};

/// A menu of one item over a state that is only its value.
#[macro_export]
macro_rules! only {
    ($state:ty, $item:expr, $value:expr) => {{
        static PAGE: lcdkit_ui::menu::Menu<$state> = lcdkit_ui::menu::Menu::new("", &[$item]);
        lcdkit_ui::menu::MenuView::new(&PAGE, $value)
    }};
}

/// The value as a 40x1 shows it after `keys`.
#[track_caller]
pub fn after<S>(menu: &mut MenuView<S>, keys: impl IntoIterator<Item = Key>) -> String {
    let mut lcd = Tester::character(40, 1);
    lcd.press(menu, keys);
    lcd.rows()[0]
        .chars()
        .skip(1)
        .collect::<String>()
        .trim()
        .into()
}

/// The values that quick keys lead through.
fn sweep<S: Copy>(menu: &mut MenuView<S>, key: Key, count: usize) -> Vec<S> {
    let mut press = |_| {
        advance(ms(20));
        menu.handle(key);
        *menu.state()
    };
    (0..count).map(&mut press).collect()
}

#[test]
fn a_value_from_blank_memory_is_never_committed_outside_its_range() {
    let mut menu = only!(u8, Item::number("", 0..=100, field!(u8, self)), 255);
    assert_eq!(after(&mut menu, [Enter]), "[255]");
    assert_eq!(
        (menu.handle(Enter), *menu.state()),
        (Some(Committed(None)), 100)
    );
}

#[test]
fn steps_keep_to_their_grid_past_an_end_or_an_odd_start() {
    let mut menu = only!(
        i8,
        Item::number("", -3..=10, field!(i8, self)).with_step(4),
        2
    );
    assert_eq!(
        after(&mut menu, [Enter, Enter]),
        "2",
        "an untouched value stays"
    );
    menu.handle(Enter);
    assert_eq!(sweep(&mut menu, Up, 4), [5, 9, 10, 10]);
    assert_eq!(sweep(&mut menu, Down, 5), [9, 5, 1, -3, -3]);
}

#[test]
fn a_wrapping_number_goes_round() {
    let mut menu = only!(
        u8,
        Item::number("", 0..=9, field!(u8, self)).with_wrap_around(),
        9
    );
    assert_eq!(after(&mut menu, [Enter, Next]), "[0]");
    assert_eq!(after(&mut menu, [Previous, Previous]), "[8]");
}

#[test]
fn a_quick_sweep_stops_at_round_numbers() {
    let mut menu = only!(
        u16,
        Item::number("", 0..=1000, field!(u16, self)).with_acceleration(),
        261
    );
    menu.handle(Enter);
    assert_eq!(sweep(&mut menu, Next, 13)[9..], [271, 280, 290, 300]);

    let mut menu = only!(
        u32,
        Item::number("", 1..=99_999, field!(u32, self))
            .with_decimals(2)
            .with_acceleration(),
        8000
    );
    menu.handle(Enter);
    let values = sweep(&mut menu, Next, 400);
    assert!(values.contains(&40_000), "{values:?}");
    assert!(values.windows(2).all(|pair| pair[1] - pair[0] <= 1000));
}

#[test]
fn range_and_step_follow_the_state() {
    type Jog = (i32, i32, u32);
    let mut menu = only!(
        Jog,
        Item::<Jog>::slider("", 0..=0, field!(Jog, 0))
            .with_range_from(|s| 0..=s.1.into())
            .with_step_from(|s| s.2),
        (0, 25, 10)
    );
    assert!(after(&mut menu, [Enter, Up, Up, Up]).ends_with("[25]"));
    menu.state_mut().2 = 1;
    assert!(after(&mut menu, [Down]).ends_with("[24]"));
    menu.state_mut().1 = 20;
    assert_eq!(
        (menu.handle(Enter), menu.state().0),
        (Some(Committed(None)), 20)
    );
}

fn gain(value: f32) -> MenuView<f32> {
    only!(
        f32,
        Item::new(
            "",
            &FloatEditor::new(-1.0..=100.0, field!(f32, self)).with_unit("x")
        ),
        value
    )
}

#[test]
fn an_untouched_float_keeps_every_bit() {
    for keys in [
        &[Enter, Enter][..],
        &[Enter, Up, Down, Enter],
        &[Enter, Up, Back],
    ] {
        let mut menu = gain(93.457);
        assert_eq!(after(&mut menu, keys.iter().copied()), "93.46x");
        assert_eq!(menu.state().to_bits(), 93.457f32.to_bits());
    }
    let mut menu = gain(93.457);
    assert_eq!(after(&mut menu, [Enter, Up, Enter]), "93.47x");
    assert_eq!(*menu.state(), 93.47);
}

#[test]
fn nan_and_infinity_are_shown_kept_and_edited_into_the_range() {
    let blank = f32::from_bits(u32::MAX);
    for (value, shown, brought) in [
        (blank, "NaN", 0.0),
        (f32::INFINITY, "inf", 100.0),
        (f32::NEG_INFINITY, "-inf", -1.0),
        (3e30, "3.000e30x", 100.0),
    ] {
        let mut menu = gain(value);
        assert_eq!(after(&mut menu, [Enter, Up, Back]), shown);
        assert_eq!(menu.state().to_bits(), value.to_bits());
        after(&mut menu, [Enter, Enter]);
        assert_eq!(*menu.state(), brought);
    }
}

#[test]
fn a_float_too_large_for_its_step_still_moves() {
    for start in [1e6f32, 3e7, 1e20] {
        let mut menu = only!(
            f32,
            Item::new(
                "",
                &FloatEditor::new(f32::MIN..=f32::MAX, field!(f32, self))
            ),
            start
        );
        after(&mut menu, [Enter, Up]);
        assert_eq!(*menu.state(), start.next_up());
    }
}

#[test]
fn digits_are_set_one_by_one_with_a_carry() {
    let mut menu = only!(
        u16,
        Item::new(
            "",
            &DigitEditor::new(0..=3000, field!(u16, self))
                .with_decimals(2)
                .with_unit("V")
        ),
        590
    );
    assert_eq!(after(&mut menu, []), "5.90V");
    assert_eq!(after(&mut menu, [Enter, Up]), "[1]5.90V");
    assert_eq!(after(&mut menu, [Enter, Enter, Up]), "16.[0]0V");
    assert_eq!(after(&mut menu, [Enter, Down, Enter]), "15.99V");
    assert_eq!(after(&mut menu, [Enter, Up, Up]), "[3]0.00V");
    assert_eq!(after(&mut menu, [Up, Down]), "[2]5.99V");

    let mut menu = only!(
        i8,
        Item::new("", &DigitEditor::new(-999..=999, field!(i8, self))),
        5
    );
    assert_eq!(after(&mut menu, [Enter]), "+[0]05");
    assert_eq!(after(&mut menu, [Down, Down]), "-[1]28");
}

#[test]
fn an_address_is_one_row_whose_part_in_edit_always_shows() {
    let mut menu = only!(
        Ipv4Addr,
        Item::new("IP", &Ipv4Editor::new(field!(Ipv4Addr, self))),
        [192, 168, 100, 255].into()
    );
    let mut lcd = Tester::rc1202a();
    lcd.press(&mut menu, [Enter]);
    lcd.assert_rows(&["IP", "[192].168.1…"]);
    lcd.press(&mut menu, [Enter, Enter, Enter, Up]);
    lcd.assert_rows(&["IP", "…168.100.[0]"]);
    assert_eq!(lcd.press(&mut menu, [Enter]), [Committed(None)]);
    assert_eq!(menu.state().octets(), [192, 168, 100, 0]);
}

#[test]
fn a_date_has_real_months_and_gets_its_day_back() {
    let date = |year, month, day| Date::new(year, month, day).unwrap();
    let mut menu = only!(
        Date,
        Item::new(
            "",
            &DateEditor::new(field!(Date, self)).with_years(2000..=2100)
        ),
        date(2024, 1, 31)
    );
    assert_eq!(after(&mut menu, [Enter, Enter, Up]), "2024-[02]-29");
    assert_eq!(after(&mut menu, [Up]), "2024-[03]-31");
    assert_eq!(after(&mut menu, [Down, Enter, Up]), "2024-02-[01]");
    *menu.state_mut() = date(2000, 2, 29);
    assert_eq!(after(&mut menu, [Enter, Enter, Down]), "[2100]-02-28");
    assert_eq!(
        [
            Date::new(2023, 2, 29),
            Date::new(2023, 13, 1),
            Date::new(2023, 1, 0)
        ],
        [None; 3]
    );
    assert_eq!(date(987, 6, 5).to_string(), "0987-06-05");
}

#[test]
fn a_duration_keeps_its_minutes_past_the_end_of_its_range() {
    let mut menu = only!(
        u32,
        Item::new("", &DurationEditor::new(30..=7200, field!(u32, self))),
        5400
    );
    assert_eq!(after(&mut menu, [Enter, Up]), "[2]:00:00");
    assert_eq!(after(&mut menu, [Up]), "[0]:30:00");
    assert_eq!(after(&mut menu, [Enter, Up, Enter, Down, Enter]), "0:31:59");
    let mut menu = only!(
        u32,
        Item::new("", &DurationEditor::new(0..=90, field!(u32, self))),
        61
    );
    assert_eq!(after(&mut menu, [Enter, Enter, Down, Down]), "1:[30]");
}

#[test]
fn a_pin_is_masked_and_stored_only_when_whole() {
    let mut menu = only!(
        u32,
        Item::new("", &PinEditor::new(4, field!(u32, self))),
        1234
    );
    assert_eq!(after(&mut menu, []), "****");
    assert_eq!(after(&mut menu, [Enter, Enter, Down, Enter, Up]), "**[1]-");
    assert_eq!(*menu.state(), 1234);
    assert_eq!(after(&mut menu, [Enter, Enter]), "****");
    assert_eq!(*menu.state(), 910);
}

#[test]
fn a_choice_among_values_of_the_moment_survives_their_going() {
    type Scan = (usize, Vec<&'static str>);
    let mut menu = only!(
        Scan,
        Item::new(
            "",
            &PickEditor::new(
                field!(Scan, 0),
                |s| s.1.len(),
                |s, at, out| out.write_str(s.1[at])
            )
        ),
        (0, vec![])
    );
    assert_eq!(
        (after(&mut menu, [Enter]).as_str(), menu.is_editing()),
        ("-", false)
    );
    menu.state_mut().1 = vec!["home", "cafe", "work"];
    assert_eq!(after(&mut menu, [Enter, Previous]), "[work]");
    menu.state_mut().1.pop();
    assert_eq!(after(&mut menu, []), "[-]");
    assert_eq!(
        (menu.handle(Enter), menu.state().0),
        (Some(Cancelled(None)), 0)
    );
}

#[test]
fn a_setter_that_previews_is_called_only_for_a_change() {
    type Motor = (u8, Vec<u8>);
    let mut menu = only!(
        Motor,
        Item::new(
            "",
            &Accessor::new(
                |motor: &Motor| motor.0,
                |motor, speed| {
                    motor.0 = speed;
                    motor.1.push(speed);
                },
                NumberEditor::new(0..=5, field!(u8, self)),
            )
            .with_previews()
        ),
        (4, vec![])
    );
    assert_eq!(after(&mut menu, [Enter, Enter, Enter, Up, Up]), "[5]");
    after(&mut menu, [Back]);
    assert_eq!(menu.state().1, [5, 4]);
}

#[test]
fn a_getter_and_a_setter_that_round_neither_stick_nor_drift() {
    const DEGREES: Accessor<i16, i16, NumberEditor<i16>> = Accessor::new(
        |celsius| celsius * 9 / 5 + 32,
        |celsius, fahrenheit| *celsius = (fahrenheit - 32) * 5 / 9,
        NumberEditor::new(0..=200, field!(i16, self)),
    );
    const TENTHS: Accessor<i32, i32, NumberEditor<i32>> = Accessor::new(
        |tenths| tenths * 9 / 50 + 32,
        |tenths, fahrenheit| *tenths = (fahrenheit - 32) * 50 / 9,
        NumberEditor::new(0..=2500, field!(i32, self)),
    );
    let held = only!(i16, Item::new("", &DEGREES), 20);
    let previewed = only!(i16, Item::new("", &DEGREES.with_previews()), 20);
    for (mut menu, meanwhile) in [(held, 20), (previewed, 30)] {
        menu.handle(Enter);
        assert_eq!(
            (after(&mut menu, [Up; 18]).as_str(), *menu.state()),
            ("[86]", meanwhile)
        );
        assert_eq!(
            (after(&mut menu, [Enter]).as_str(), *menu.state()),
            ("86", 30)
        );
    }
    let mut menu = only!(i32, Item::new("", &TENTHS), 12220);
    for keys in [
        &[Enter, Up, Back][..],
        &[Enter, Enter],
        &[Enter, Up, Down, Enter],
    ] {
        after(&mut menu, keys.iter().copied());
        assert_eq!(*menu.state(), 12220);
    }
}

#[test]
fn a_knob_at_a_walking_pace_takes_single_steps_and_a_spun_one_crosses_any_range() {
    let clicks = |menu: &mut MenuView<u32>, count, gap| {
        for _ in 0..count {
            advance(ms(gap));
            menu.handle(Next);
        }
        *menu.state()
    };
    let menu_to = |most| {
        let item = Item::number("", 0..=most, field!(u32, self)).with_acceleration();
        let mut menu = MenuView::new(Box::leak(Box::new(Menu::new("", vec![item].leak()))), 0);
        menu.handle(Enter);
        menu
    };
    assert_eq!(clicks(&mut menu_to(65_535), 60, 167), 60);
    let mut menu = menu_to(65_535);
    assert_eq!(clicks(&mut menu, 39, 50), 10_000);
    assert_eq!(clicks(&mut menu, 56, 50), 65_535);
    for most in (0..60).map(|power| 1.4_f64.powi(power) as u32) {
        assert_eq!(clicks(&mut menu_to(most.into()), 240, 50), most);
    }
}

#[test]
fn a_new_pin_can_be_asked_for_twice() {
    let mut menu = only!(
        u32,
        Item::new(
            "PIN",
            &PinEditor::new(4, field!(u32, self)).with_confirmation()
        ),
        1234
    );
    let mut lcd = Tester::rc1202a();
    lcd.press(&mut menu, [Enter; 5]);
    lcd.assert_rows(&["Again", "      [0]---"]);
    lcd.press(&mut menu, [Up, Enter, Enter, Enter, Enter]);
    lcd.assert_rows(&["PIN", "  [Mismatch]"]);
    assert_eq!(*menu.state(), 1234);
    let events = lcd.press(&mut menu, [[Up, Enter, Enter, Enter, Enter]; 2].concat());
    assert_eq!((events, *menu.state()), (vec![Committed(None)], 1000));
}

/// A kind from outside the crate.
struct Hex(Field<u8, u8>);

impl Editor<u8> for Hex {
    fn show(&self, state: &u8, edit: Option<&Edit>, line: &mut Line<'_>) {
        for (part, digit) in [state >> 4, state & 15].into_iter().enumerate() {
            line.part(edit.map(Edit::part) == Some(part), |line| {
                write!(line, "{digit:X}")
            });
        }
    }

    fn begin(&self, state: &mut u8, edit: &mut Edit) -> Reply {
        edit.keep([*state]);
        Reply::Unchanged
    }

    fn turn(&self, state: &mut u8, edit: &mut Edit, key: Key) -> Reply {
        self.0.set(
            state,
            state.wrapping_add_signed(key.value_step() * [16, 1][edit.part()]),
        )
    }

    fn enter(&self, _: &mut u8, edit: &mut Edit) -> Reply {
        edit.next_part(2)
    }

    fn cancel(&self, state: &mut u8, edit: &Edit) {
        [*state] = edit.kept();
    }
}

#[test]
fn a_kind_of_ones_own_works_like_any_other() {
    static PAGE: Menu<u8> = Menu::new("", &[Item::new("Address", &Hex(field!(u8, self)))]);
    let mut lcd = Tester::rc1202a();
    let mut menu = MenuView::new(&PAGE, 0x27);
    assert_eq!(lcd.press(&mut menu, [Enter, Up, Enter]), [Previewed(None)]);
    assert_cells(12, &mut menu, &["Address", "        3[7]"]);
    assert_eq!(
        (lcd.press(&mut menu, [Back]), *menu.state()),
        (vec![Cancelled(None)], 0x27)
    );
}

#[test]
fn a_float_takes_large_steps_and_goes_round_a_large_range() {
    let mut menu = only!(
        f32,
        Item::new(
            "",
            &FloatEditor::new(0.0..=1e9, field!(f32, self))
                .with_step(1e8)
                .with_wrap_around()
        ),
        0.0
    );
    menu.handle(Enter);
    assert_eq!(sweep(&mut menu, Down, 2), [1e9, 9e8]);
    assert_eq!(sweep(&mut menu, Up, 3), [1e9, 0.0, 1e8]);
}
