//! A keypad's keys in menus and editors.

use heapless::String;
use lcdkit_sim::Tester;
use lcdkit_ui::Key::{self, *};
use lcdkit_ui::editors::*;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::widgets::Dialog;
use lcdkit_ui::{Keys, field};
use proptest::prelude::*;

use crate::properties::config;

#[derive(Clone, Debug, Default, PartialEq)]
struct State {
    tenths: i16,
    hertz: u64,
    gain: f32,
    address: [u8; 4],
    date: Date,
    time: Time,
    seconds: u32,
    pin: u32,
    name: String<6>,
}

#[rustfmt::skip]
static ROOT: Menu<State> = Menu::new("", &[
    Item::number("T", -50..=300, field!(State, tenths)).with_decimals(1).with_unit("V").with_step(5),
    Item::new("D", &DigitEditor::new(100..=3000, field!(State, tenths)).with_decimals(2)),
    Item::number("F", 0..=6_000_000_000, field!(State, hertz)),
    Item::new("G", &FloatEditor::new(-1.0..=99.999, field!(State, gain))),
    Item::new("IP", &Ipv4Editor::new(field!(State, address))),
    Item::new("Date", &DateEditor::new(field!(State, date)).with_years(2000..=2099)),
    Item::time("Time", field!(State, time)),
    Item::new("For", &DurationEditor::new(30..=7200, field!(State, seconds))),
    Item::new("PIN", &PinEditor::new(4, field!(State, pin))),
    Item::submenu("Lock", &INNER).with_pin(4, |_| 407),
    Item::text("Name", field!(State, name)),
    Item::new("Keys", &KeyboardEditor::new(field!(State, name))),
    Item::submenu("Open", &INNER),
]);
static INNER: Menu<State> = Menu::new("", &[Item::action("Inner", ()).with_visible_if(|_| false)]);

/// `=` is Enter, `!` Back, `#` Erase, `^` Up, and `<` and `>` are Left and Right.
pub fn keys(text: &str) -> Vec<Key> {
    let key = |sign| match sign {
        '=' => Enter,
        '!' => Back,
        '#' => Erase,
        '^' => Up,
        'v' => Down,
        '<' => Left,
        '>' => Right,
        '.' => Point,
        '-' => Minus,
        digit => Key::DIGITS[digit.to_digit(10).unwrap() as usize],
    };
    text.chars().map(key).collect()
}

/// The state, the value's line and the events after typing `text` on `row`.
fn after(row: usize, text: &str) -> (State, std::string::String, Vec<Event<()>>) {
    let mut lcd = Tester::character(15, 2);
    let mut menu = MenuView::new(&ROOT, State::default());
    menu.select(row);
    let events = lcd.press(&mut menu, keys(text));
    (menu.state().clone(), lcd.rows()[1].trim().into(), events)
}

const COMMITTED: Event<()> = Event::Committed(None);
const REFUSED: Event<()> = Event::Refused(None);

#[test]
fn a_number_shows_as_typed_and_reaches_the_state_at_enter() {
    assert_eq!(after(0, "12."), (State::default(), "[12.V]".into(), vec![]));
    for (text, tenths) in [
        ("12=", 120),
        ("12.3=", 123),
        (".5=", 5),
        ("-4.9=", -49),
        ("007=", 70),
        ("19#2=", 120),
    ] {
        let (state, _, events) = after(0, text);
        assert_eq!((state.tenths, events), (tenths, vec![COMMITTED]), "{text}");
    }
    assert_eq!(after(1, "12.5=").0.tenths, 1250);
    assert_eq!(after(2, "5800000000=").0.hertz, 5_800_000_000);
    assert_eq!(after(3, "93.46=").0.gain, 93.46);
    assert_eq!(after(3, "100=").0.gain, 99.999);
}

#[test]
fn a_number_that_is_not_allowed_is_refused_and_nothing_changes() {
    for (row, text) in [
        (0, "30.1="),
        (0, "-5.1="),
        (0, "6554="),
        (1, ".99="),
        (2, "-1="),
        (3, "101="),
        (0, "1.23"),
        (0, "1.."),
        (0, "1-"),
    ] {
        let (state, _, events) = after(row, text);
        assert_eq!((state, events), (State::default(), vec![REFUSED]), "{text}");
    }
    assert_eq!(after(0, "99=7=").0.tenths, 70);
    assert_eq!(after(0, "12!").2, [Event::Cancelled(None)]);
    assert_eq!(after(0, "12^=").0.tenths, 5);
}

#[test]
fn an_address_is_typed_with_or_without_its_points() {
    for text in ["192.168.1.20=", "192168001020=", "1921681.20="] {
        let (state, _, events) = after(4, text);
        assert_eq!(
            (state.address, events.last()),
            ([192, 168, 1, 20], Some(&COMMITTED)),
            "{text}"
        );
    }
    assert_eq!(after(4, "10.25").1, "10.[25].0.0");
    assert_eq!(
        after(4, "256"),
        (State::default(), "[0].0.0.0".into(), vec![REFUSED])
    );
}

#[test]
fn dates_and_times_are_typed_and_must_exist() {
    assert_eq!(
        after(5, "20240229=").0.date,
        Date::new(2024, 2, 29).unwrap()
    );
    assert_eq!(after(5, "2025-2-29").2.last(), Some(&REFUSED));
    assert_eq!(after(5, "1999").2, [REFUSED]);
    assert_eq!(after(6, "7.45=").0.time, Time::new(7, 45));
    assert_eq!(after(6, "24").2, [REFUSED]);
    assert_eq!(after(7, "1.0530=").0.seconds, 3930);
    assert_eq!(after(7, "3.").2, [REFUSED]);
}

#[test]
fn a_typed_pin_never_shows_and_waits_for_enter() {
    assert_eq!(after(8, "98").1, "**[0]-");
    assert_eq!(
        after(8, "98765"),
        (State::default(), "***[*]".into(), vec![])
    );
    assert_eq!(after(8, "9876##55=").0.pin, 9855);
    assert_eq!(after(9, "0408=").2, [REFUSED]);
    assert_eq!(after(9, "0408=0407=!!").2, [REFUSED, Event::Closed]);
}

#[test]
fn left_and_right_go_between_parts_and_enter_then_commits() {
    let (state, _, events) = after(1, "=^>>^<^=");
    assert_eq!((state.tenths, events.last()), (210, Some(&COMMITTED)));
    assert_eq!(after(4, "=>>>>>^<<<<<^=").0.address, [1, 0, 0, 1]);
    assert_eq!(after(0, "=>><=").0.tenths, 5);
}

#[test]
fn texts_take_digits_once_in_edit() {
    assert_eq!(after(10, "1").0.name, "");
    assert_eq!(after(10, "=1.25<<#>>=").0.name, "125");
    assert_eq!(after(10, "=12!").0.name, "");
    assert_eq!(after(11, "=1-23#").0.name, "1-2");
}

#[test]
fn between_rows_right_opens_left_leaves_and_other_keys_do_nothing() {
    let mut menu = MenuView::new(&ROOT, State::default());
    menu.select(12);
    assert_eq!(
        [Right, F1, Digit1, Erase].map(|key| menu.handle(key)),
        [None; 4]
    );
    assert!(menu.is_on(&INNER));
    assert_eq!(
        [Left, Left].map(|key| menu.handle(key)),
        [None, Some(Event::Closed)]
    );
    let mut dialog = Dialog::<8>::new();
    dialog.ask("Erase?", "No", "Yes");
    assert_eq!(
        [Digit1, F2, Point, Enter].map(|key| dialog.handle(key)),
        [None, None, None, Some(false)]
    );
}

#[test]
fn every_key_passes_through_the_queue() {
    let all = [&keys("<>#.-")[..], Key::DIGITS, Key::FUNCTIONS].concat();
    let send = async |queue: &Keys| {
        for &key in &all {
            queue.push(key);
            embassy_time::Timer::after_millis(1).await;
        }
        std::future::pending().await
    };
    assert_eq!(
        crate::input::heard(send, embassy_time::Timer::after_millis(99)),
        all
    );
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn any_keys_commit_within_range_or_leave_the_old_value(row in 0..12usize, text in "[0-9.#<>^v=-]{0,30}") {
        let mut menu = MenuView::new(&ROOT, State { tenths: 200, seconds: 60, ..State::default() });
        let mut kept = menu.state().clone();
        menu.select(row);
        for key in keys(&text) {
            if menu.handle(key) == Some(COMMITTED) {
                kept = menu.state().clone();
                prop_assert!((-50..=3000).contains(&kept.tenths) && kept.hertz <= 6_000_000_000 && kept.pin < 10_000);
                prop_assert!((-1.0..=99.999).contains(&kept.gain) && (30..=7200).contains(&kept.seconds));
                prop_assert_eq!(Date::new(kept.date.year(), kept.date.month(), kept.date.day()), Some(kept.date));
            }
        }
        menu.cancel();
        prop_assert_eq!(menu.state(), &kept);
    }
}
