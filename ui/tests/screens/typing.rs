//! A keypad's keys in menus and editors.

use heapless::String;
use lcdkit_sim::Tester;
use lcdkit_ui::Key::{self, *};
use lcdkit_ui::controls::EditField;
use lcdkit_ui::editors::*;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::widgets::{Dialog, Label};
use lcdkit_ui::{Decimal, Group, Keys, field};
use proptest::prelude::*;

use crate::properties::config;
use crate::rig::{Reading, arranged};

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

static ROOT: Menu<State> = Menu::new(
    "",
    &[
        Item::number("T", -50..=300, field!(State, tenths))
            .with_decimals(1)
            .with_unit("V")
            .with_step(5),
        Item::new(
            "D",
            &DigitEditor::new(100..=3000, field!(State, tenths)).with_decimals(2),
        ),
        Item::number("F", 0..=6_000_000_000, field!(State, hertz)),
        Item::new("G", &FloatEditor::new(-1.0..=99.999, field!(State, gain))),
        Item::new("IP", &Ipv4Editor::new(field!(State, address))),
        Item::new(
            "Date",
            &DateEditor::new(field!(State, date)).with_years(2000..=2099),
        ),
        Item::time("Time", field!(State, time)),
        Item::new(
            "For",
            &DurationEditor::new(30..=7200, field!(State, seconds)),
        ),
        Item::new("PIN", &PinEditor::new(4, field!(State, pin))),
        Item::submenu("Lock", &INNER).with_pin(4, |_| 407),
        Item::text("Name", field!(State, name)),
        Item::new("Keys", &KeyboardEditor::new(field!(State, name))),
        Item::submenu("Open", &INNER),
    ],
);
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
fn a_refusal_shows_its_reason_and_its_limit_until_the_next_key() {
    for (row, text, shown) in [
        (0, "45=", "[Max 30]"),
        (0, "-6=", "[Min -5]"),
        (0, "9999=", "[Max 30]"),
        (0, ".=", "[Invalid]"),
        (0, "-=", "[Invalid]"),
        (0, "1.23", "[Step 0.1]"),
        (0, "1-", "[Invalid]"),
        (0, "45=^", "[0.5V]"),
        (0, "1.23#4", "[4V]"),
        (1, ".5=", "[Min 1]"),
        (2, "1.5", "[Step 1]"),
        (3, "-2=", "[Min -1]"),
        (3, ".=", "[Invalid]"),
        (5, "1999", "[Min 2000]"),
        (5, "202600", "[Min 1]"),
        (6, "09415", "[Too long]"),
        (7, "2.01", "[Max 2:00:00]"),
        (7, "0.0010", "[Min 0:00:30]"),
        (7, "0.75", "[Max 59]"),
        (8, "98765", "[Too long]"),
        (10, "=1234567", "[Max 6]"),
    ] {
        assert_eq!(after(row, text).1, shown, "{text}");
    }
}

#[test]
fn what_follows_a_refused_digit_is_never_stored() {
    let old = State {
        time: Time::new(9, 41),
        date: Date::new(2026, 3, 14).unwrap(),
        address: [192, 168, 100, 200],
        seconds: 60,
        ..State::default()
    };
    for (row, text, shown) in [
        (6, "2500", "[Max 23]"),
        (6, "930", "[Max 23]"),
        (6, "1275", "[Max 59]"),
        (5, "20260231", "[Max 28]"),
        (4, "300.1.1.1", "[Max 255]"),
        (4, "1.1.1.1.1", "[Too long]"),
        (0, "1.234", "[Step 0.1]"),
        (0, "1-5", "[Invalid]"),
    ] {
        let mut lcd = Tester::rc1202a();
        let mut menu = MenuView::new(&ROOT, old.clone());
        menu.select(row);
        let events = lcd.press(&mut menu, keys(&format!("{text}=")));
        assert_eq!(
            (events.last(), lcd.rows()[1].trim()),
            (Some(&REFUSED), shown)
        );
        while menu.is_editing() {
            lcd.press(&mut menu, [Enter]);
        }
        assert_eq!(*menu.state(), old, "{text}");
    }
}

#[test]
fn a_refusal_is_seen_in_rows_fields_and_keyboards_on_every_panel() {
    static LEVEL: NumberEditor<u8> = NumberEditor::new(0..=30, field!(u8, self));
    let form = || {
        let widgets = (EditField::<u8>::new("", &LEVEL), Label::<4>::new("end"), 5);
        arranged(widgets, |(field, label, level), view| {
            view.group(Group::row(), |row| {
                row.add(&mut field.of(level));
                row.add(label);
            });
        })
    };
    let mut lcd = Tester::character(16, 2);
    let mut scene = form();
    lcd.show(&mut scene);
    let at_rest = lcd.rows();
    lcd.handle::<()>(&mut scene, keys("5!"));
    assert_eq!(lcd.rows(), at_rest);
    lcd.handle::<()>(&mut scene, keys("=.="));
    assert!(lcd.rows()[0].contains("[Invalid]"), "{:?}", lcd.rows());
    lcd.handle::<()>(&mut scene, keys("!"));
    assert_eq!(lcd.rows(), at_rest, "the field is as narrow as before");

    let mut lcd = Tester::wg12864a();
    lcd.handle::<()>(&mut form(), keys("45="));
    lcd.picture().assert_reads(&["Max 30"]);
    for (row, text, shown) in [(0, "45=", "Max 30"), (11, "=1234567", "Max 6")] {
        let mut lcd = Tester::wg12864a();
        let mut menu = MenuView::new(&ROOT, State::default());
        menu.select(row);
        lcd.press(&mut menu, keys(text));
        lcd.picture().assert_reads(&[shown]);
    }
}

#[test]
fn an_editor_of_ones_own_is_seen_to_refuse() {
    struct Stubborn;
    impl Editor<()> for Stubborn {
        fn show(&self, (): &(), _: Option<&Edit>, line: &mut Line<'_>) {
            line.text("value");
        }
        fn begin(&self, (): &mut (), _: &mut Edit) -> Reply {
            Reply::Unchanged
        }
        fn turn(&self, (): &mut (), edit: &mut Edit, key: Key) -> Reply {
            match key {
                Up => edit.refuse("Below", Some(Decimal::new(-15, 1))),
                Down => Reply::Refuse,
                _ => Reply::Unchanged,
            }
        }
        fn cancel(&self, (): &mut (), _: &Edit) {}
    }
    let mut menu = crate::only!((), Item::new("", &Stubborn), ());
    let shown = [Enter, Up, Down, F1].map(|key| crate::editors::after(&mut menu, [key]));
    assert_eq!(shown, ["[value]", "[Below -1.5]", "[Invalid]", "[value]"]);
}

#[test]
fn an_address_is_typed_with_or_without_its_points() {
    for text in [
        "192.168.1.20=",
        "192168001020=",
        "1921681.20=",
        "192=168=1=20=",
    ] {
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
        (State::default(), "[Max 255]".into(), vec![REFUSED])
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
    assert_eq!(after(6, "12=30=").0.time, Time::new(12, 30));
    assert_eq!(
        after(5, "2026=02=03=").0.date,
        Date::new(2026, 2, 3).unwrap()
    );
    assert_eq!(after(6, "24").2, [REFUSED]);
    assert_eq!(after(7, "1.0530=").0.seconds, 3930);
    assert_eq!(after(7, "3.").2, [REFUSED]);
}

#[test]
fn a_typed_pin_never_shows_and_waits_for_enter() {
    assert_eq!(after(8, "98").1, "**[0]-");
    assert_eq!(
        after(8, "9876"),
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

    /// The model reads the text as a person would, with a point between the parts.
    #[test]
    fn what_is_stored_is_what_was_typed(
        (row, text) in prop_oneof![
            (Just(0), "-?[0-9]{0,2}[.-]{0,2}[0-9]{0,2}"),
            (Just(6), "[0-3]?[0-9]\\.[0-9]{1,3}"),
            (Just(5), "[12]0[0-9]{2}\\.[01]?[0-9]\\.[0-3]?[0-9]"),
            (Just(4), "([0-3]?[0-9]{1,2}\\.){3}[0-9]{1,4}"),
        ].prop_filter("nothing is typed", |(_, text)| !text.is_empty()),
    ) {
        let parts = Vec::from_iter(text.split('.').map(|part| part.parse::<u16>().unwrap_or(0)));
        let last_digits = text.rsplit('.').next().unwrap().len();
        let old = State::default();
        let expected = match row {
            0 => text.parse::<f64>().ok()
                .filter(|number| (-5.0..=30.0).contains(number) && (last_digits < 2 || !text.contains('.')))
                .map(|number| State { tenths: (number * 10.0).round() as i16, ..old }),
            6 => (parts[0] < 24 && parts[1] < 60 && last_digits < 3)
                .then(|| State { time: Time::new(parts[0] as u8, parts[1] as u8), ..old }),
            5 => Date::new(parts[0], parts[1] as u8, parts[2] as u8)
                .filter(|date| date.year() >= 2000)
                .map(|date| State { date, ..old }),
            _ => (parts.iter().all(|&part| part < 256) && last_digits < 4)
                .then(|| State { address: [0, 1, 2, 3].map(|at| parts[at] as u8), ..old }),
        };
        let (state, shown, events) = after(row, &format!("{text}="));
        if let Some(expected) = expected {
            prop_assert_eq!((state, events.last()), (expected, Some(&COMMITTED)));
        } else {
            prop_assert_eq!(events.last(), Some(&REFUSED));
            prop_assert!(shown.contains(char::is_alphabetic) && !shown.contains('V'), "{}", shown);
            prop_assert_eq!(after(row, &format!("{text}=!")).0, State::default());
        }
    }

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
