//! Each kind of item, and what editing it does.

use std::iter::repeat_n;

use lcdkit_sim::{Tester, advance};
use lcdkit_ui::Key::{Back, Down, Enter, Next, Previous, Up};
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::Event::{Action as Chosen, Cancelled, Committed, Previewed};
use lcdkit_ui::menu::{Field, Item, Menu, MenuView, Time};
use lcdkit_ui::{Key, field};

use crate::rig::{Reading, assert_cells, ms, on_128x64};
use crate::settings::{Action, Mode, Row, menu_at, settings};

#[test]
fn every_kind_of_item_shows_its_value() {
    for (row, expected) in [
        (Row::Light, ["Light", "1/10     Off"]),
        (Row::Level, ["Level", "2/10      20"]),
        (Row::Mode, ["Mode", "3/10     Eco"]),
        (Row::Alarm, ["Alarm", "6/10   00:00"]),
        (Row::Reading, ["Reading", "7/10       0"]),
        (Row::More, ["More", "8/10       >"]),
        (Row::Save, ["Save", "9/10       ↵"]),
    ] {
        assert_cells(12, &mut menu_at(row), &expected);
    }
    assert_cells(
        20,
        &mut menu_at(Row::Level),
        &[
            "Setup",
            " Light           Off",
            "▶Level            20",
            " Mode            Eco",
        ],
    );
    on_128x64(&mut menu_at(Row::Light))
        .assert_reads(&["Setup", "Light", "Level", "20", "Eco", "0.0dB"]);
    on_128x64(&mut menu_at(Row::Reset)).assert_reads(&["00:00", "Reading", "More", "›", "Reset"]);
}

#[test]
fn a_toggle_commits_at_once_and_may_have_its_own_words() {
    crate::on_each_panel!(|lcd| {
        let mut menu = menu_at(Row::Light);
        lcd.show(&mut menu);
        let off = lcd.picture();
        assert_eq!(lcd.press(&mut menu, [Enter]), [Committed(None)]);
        assert!(menu.state().light && !menu.is_editing() && lcd.picture() != off);
    });
    let mut lcd = Tester::wg12864a();
    let mut menu = menu_at(Row::More);
    lcd.press(&mut menu, [Enter, Enter]);
    lcd.picture().assert_reads(&["Lock", "shut"]);
}

#[test]
fn an_edit_previews_live_and_commits_once() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::Level);
    let tag = Some(Action::Level);
    assert_eq!(
        lcd.press(&mut menu, [Enter, Up, Next, Next, Down]),
        [Previewed(tag); 4]
    );
    assert_eq!(menu.state().level, 22);
    lcd.assert_rows(&["Level", "        [22]"]);
    assert_eq!(lcd.press(&mut menu, [Enter]), [Committed(tag)]);
    assert_eq!(menu.handle(Input::Timeout), None);
    assert_eq!(menu.release().level, 22);
}

#[test]
fn back_or_a_timeout_abandons_any_edit() {
    for row in [Row::Level, Row::Mode, Row::Gain, Row::Name, Row::Alarm] {
        for end in [Input::Key(Back), Input::Timeout] {
            let mut lcd = Tester::rc1202a();
            let mut menu = menu_at(row);
            let events = lcd.press(&mut menu, [Enter, Up, Up, Up, Up, Up]);
            assert!(events.iter().all(|event| matches!(event, Previewed(_))));
            assert_ne!(menu.state(), &settings());
            assert!(matches!(menu.handle(end), Some(Cancelled(_))));
            assert_eq!((menu.state(), menu.is_editing()), (&settings(), false));
            lcd.show(&mut menu);
            assert!(!lcd.rows().concat().contains('['));
        }
    }
}

#[test]
fn releasing_the_state_drops_a_preview() {
    let mut menu = menu_at(Row::Level);
    Tester::rc1202a().press(&mut menu, [Enter, Up]);
    assert_eq!(menu.release(), settings());
}

#[test]
fn a_choice_goes_round_its_names() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::Mode);
    lcd.press(&mut menu, [Enter]);
    for (key, mode) in [
        (Down, Mode::Normal),
        (Next, Mode::Fast),
        (Down, Mode::Eco),
        (Previous, Mode::Fast),
        (Up, Mode::Normal),
    ] {
        lcd.press(&mut menu, [key]);
        assert_eq!(menu.state().mode, mode);
    }
    lcd.assert_rows(&["Mode", "    [Normal]"]);
}

#[test]
fn a_slider_has_steps_decimals_a_unit_and_a_bar() {
    let mut lcd = Tester::character(20, 2);
    let mut menu = menu_at(Row::Gain);
    let bar = |lcd: &Tester<_>| (40..60).filter(|&x| lcd.picture().get(x, 9)).count();
    lcd.press(&mut menu, [Enter, Down]);
    assert!(lcd.rows()[1].ends_with("[-0.5dB]"), "{:?}", lcd.rows());
    assert_eq!(bar(&lcd), 9);
    assert_eq!(
        lcd.press(&mut menu, [Up; 15]).len(),
        11,
        "keys beyond the end preview nothing"
    );
    assert_eq!((menu.state().gain, bar(&lcd)), (50, 20));
}

#[test]
fn text_is_entered_a_character_at_a_time() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::Name);
    lcd.press(&mut menu, [Enter, Up, Up, Enter, Up, Enter]);
    lcd.assert_rows(&["Name", "       BA[↵]"]);
    assert_eq!(lcd.press(&mut menu, [Enter]), [Committed(None)]);
    assert_eq!(menu.state().name, "BA");
    // Going past the end mark keeps the rest, and stopping on it cuts there.
    lcd.press(&mut menu, [Enter, Down, Down, Up]);
    lcd.assert_rows(&["Name", "        [A]A"]);
    lcd.press(&mut menu, [Enter, Down, Enter]);
    assert_eq!(
        (menu.state().name.as_str(), menu.is_editing()),
        ("A", false)
    );
}

#[test]
fn full_text_takes_no_more_and_its_cursor_stays_in_view() {
    let mut lcd = Tester::character(8, 1);
    let mut menu = menu_at(Row::Name);
    menu.state_mut().name = "äbcde".try_into().unwrap();
    lcd.press(&mut menu, [Enter; 6].into_iter().chain([Up, Up]));
    lcd.assert_rows(&["äbcde[↵]"]);
    lcd.press(
        &mut menu,
        [
            Back, Enter, Up, Enter, Enter, Enter, Enter, Enter, Up, Enter, Up,
        ],
    );
    lcd.assert_rows(&["…cdeA[↵]"]);
    lcd.press(&mut menu, [Enter]);
    assert_eq!(menu.state().name, "AbcdeA");
}

#[test]
fn a_time_is_edited_as_hour_then_minute_and_each_wraps() {
    for (mut lcd, last) in [(Tester::rc1202a(), 1), (Tester::character(8, 1), 0)] {
        let mut menu = menu_at(Row::Alarm);
        lcd.press(&mut menu, [Enter, Down]);
        assert!(lcd.rows()[last].ends_with("[23]:00"));
        lcd.press(&mut menu, [Enter, Down]);
        assert!(lcd.rows()[last].ends_with("23:[59]"));
        assert_eq!(lcd.press(&mut menu, [Enter]), [Committed(None)]);
        assert_eq!(menu.state().alarm, Time::new(23, 59));
    }
}

#[test]
fn an_action_is_an_event_and_a_live_value_is_inert() {
    let mut lcd = Tester::rc1202a();
    assert_eq!(
        lcd.press(&mut menu_at(Row::Save), [Enter]),
        [Chosen(Action::Save)]
    );
    let mut menu = menu_at(Row::Reading);
    assert!(lcd.press(&mut menu, [Enter]).is_empty() && !menu.is_editing());
}

#[test]
fn a_confirmed_action_happens_only_on_yes() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::Reset);
    lcd.press(&mut menu, [Enter]);
    lcd.assert_rows(&["Sure?", "        [No]"]);
    let events = lcd.press(&mut menu, [Enter, Enter, Up, Back, Enter, Up, Enter]);
    let no = Cancelled(Some(Action::Reset));
    assert_eq!(events, [no, no, Chosen(Action::Reset)]);
}

#[test]
fn a_question_can_have_answers_of_its_own() {
    static ODD: Menu<()> = Menu::new(
        "",
        &[Item::action("Go", ())
            .with_confirmation("Wirklich?")
            .with_words(&["Nein", "Ja"])],
    );
    let mut lcd = Tester::rc1202a();
    lcd.press(&mut MenuView::new(&ODD, ()), [Enter]);
    lcd.assert_rows(&["Wirklich?", "      [Nein]"]);
}

#[test]
fn every_integer_width_stops_at_its_limits() {
    macro_rules! check {
        ($($integer:ty),+) => {$({
            static WIDE: Menu<($integer,)> = Menu::new("", &[Item::slider("N", i64::MIN..=i64::MAX, field!(($integer,), 0)).with_step(u32::MAX).with_acceleration()]);
            let most = <$integer>::try_from(i64::MAX).unwrap_or(<$integer>::MAX);
            for (start, key, limit) in [(most - 1, Up, most), (<$integer>::MIN + 1, Down, <$integer>::MIN)] {
                let mut lcd = Tester::character(40, 2);
                let mut menu = MenuView::new(&WIDE, (start,));
                assert_eq!(lcd.press(&mut menu, [Enter, key, key]), [Previewed(None)]);
                assert!(lcd.rows()[0].ends_with(&format!("[{limit}]")), "{:?}", lcd.rows());
                lcd.press(&mut menu, [Back]);
                assert_eq!(menu.state().0, start);
            }
        })+};
    }
    check!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
}

#[test]
fn a_value_outside_its_range_is_shown_truly_and_edited_into_it() {
    static SMALL: Menu<(u64,)> = Menu::new("", &[Item::number("N", 1..=9, field!((u64,), 0))]);
    let mut lcd = Tester::character(20, 1);
    let mut menu = MenuView::new(&SMALL, (u64::MAX,));
    lcd.press(&mut menu, [Enter]);
    lcd.assert_rows(&["18446744073709551615"]);
    lcd.press(&mut menu, [Down]);
    assert_eq!(menu.state().0, 9);
    lcd.press(&mut menu, [Back]);
    assert_eq!(menu.state().0, u64::MAX);
}

static LONG: Menu<i64> = Menu::new(
    "",
    &[Item::number(
        "Fifteen letters",
        -99_999_999_999..=99_999_999_999,
        Field::new(|n| n, |n| n),
    )
    .with_acceleration()],
);

#[test]
fn the_value_in_edit_is_whole_on_the_narrowest_panels() {
    for (columns, rows) in [(8, 1), (8, 2), (12, 2), (16, 2)] {
        for digits in 1..u32::from(columns).min(12) {
            let value = 1 - 10i64.pow(digits);
            let mut lcd = Tester::character(columns, rows);
            let mut menu = MenuView::new(&LONG, value);
            for key in [Down, Enter] {
                lcd.press(&mut menu, [key]);
                assert!(
                    lcd.rows()
                        .iter()
                        .any(|row| row.contains(&value.to_string())),
                    "{value}: {:?}",
                    lcd.rows()
                );
            }
        }
    }
}

#[test]
fn a_long_label_never_hides_the_value_in_edit() {
    let mut lcd = Tester::character(16, 2);
    let mut menu = MenuView::new(&LONG, 100);
    lcd.press(&mut menu, [Enter]);
    lcd.assert_rows(&["▶Fift…ters [100]", ""]);
}

#[test]
fn quick_keys_accelerate_until_a_reversal_or_a_pause() {
    let mut menu = MenuView::new(&LONG, 0);
    menu.handle(Enter);
    let mut sweep = |key: Key, count, gap| {
        let before = *menu.state();
        for key in repeat_n(key, count) {
            advance(ms(gap));
            menu.handle(key);
        }
        menu.state() - before
    };
    assert_eq!(sweep(Next, 25, 20), 600);
    assert_eq!(sweep(Previous, 10, 20), -10);
    assert_eq!(sweep(Previous, 1, 20), -10);
    assert_eq!(sweep(Previous, 20, 250), -20);
}
