//! Moving about menus whose rows come and go.

use std::cell::Cell;

use lcdkit_sim::Tester;
use lcdkit_ui::Key::{Back, Down, Enter, Up};
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};

use crate::rig::{Reading, assert_cells, assert_same, dots, ms};
use crate::settings::{Action, FILES, Row, menu_at, settings};

static FIVE: Menu<[bool; 7], u8> = Menu::new(
    "Rows",
    &[
        Item::action("A", 0).with_visible_if(|shown| shown[0]),
        Item::action("B", 1).with_visible_if(|shown| shown[1]),
        Item::action("C", 2).with_visible_if(|shown| shown[2]),
        Item::action("D", 3).with_visible_if(|shown| shown[3]),
        Item::action("E", 4).with_visible_if(|shown| shown[4]),
        Item::action("F", 5).with_visible_if(|shown| shown[5]),
        Item::action("G", 6).with_visible_if(|shown| shown[6]),
    ],
);

/// The start of each row.
fn labels<P>(lcd: &Tester<P>, length: usize) -> Vec<String> {
    lcd.rows()
        .iter()
        .map(|row| {
            row.chars()
                .take(length)
                .collect::<String>()
                .trim_end()
                .into()
        })
        .collect()
}

#[test]
fn the_selection_stays_valid_as_items_come_and_go() {
    let mut lcd = Tester::character(16, 2);
    let mut menu = MenuView::new(&FIVE, [true, true, true, true, true, false, false]);
    assert_eq!(
        lcd.press(&mut menu, [Down; 6].into_iter().chain([Enter])),
        [Event::Action(4)]
    );
    menu.state_mut()[4] = false;
    assert_eq!(lcd.press(&mut menu, [Enter]), [Event::Action(3)]);
    assert_eq!(labels(&lcd, 2), [" C", "▶D"]);
    menu.state_mut()[5..].fill(true);
    assert_eq!(
        lcd.press(&mut menu, [Down, Enter, Down, Enter]),
        [5, 6].map(Event::Action)
    );
    assert_eq!(labels(&lcd, 2), [" F", "▶G"]);
    menu.state_mut().fill(false);
    assert_eq!(
        lcd.press(&mut menu, [Up, Down, Enter, Back]),
        [Event::Closed]
    );
    lcd.assert_rows(&["Rows", ""]);
}

#[test]
fn a_list_made_at_run_time_may_shrink_grow_and_empty() {
    let mut lcd = Tester::character(16, 2);
    let mut menu = MenuView::new(&FILES, settings());
    lcd.press(&mut menu, [Down; 4]);
    for (files, picked, rows) in [
        (4, Some(3), [" File 2", "▶File 3"]),
        (6, Some(5), [" File 4", "▶File 5"]),
        (0, None, ["Files", ""]),
        (1, Some(0), ["▶File 0", ""]),
    ] {
        menu.state_mut().files = files;
        let events = lcd.press(&mut menu, [Down, Down, Enter]);
        assert_eq!(
            events,
            Vec::from_iter(picked.map(|row| Event::Picked(Action::Open, row)))
        );
        lcd.assert_rows(&rows);
    }
}

#[test]
fn a_shorter_menu_leaves_no_residue_and_nothing_blinks() {
    let mut lcd = Tester::wg12864a();
    let mut menu = MenuView::new(&FIVE, [true, true, true, true, false, false, false]);
    lcd.show(&mut menu);
    lcd.take_counts();
    menu.state_mut()[3] = false;
    lcd.show(&mut menu);
    assert_same(
        &lcd.picture(),
        &dots(128, 64, &mut MenuView::new(&FIVE, *menu.state())),
    );
    assert_eq!(lcd.counts().blanks, 0);
    assert!(
        lcd.counts().data <= 12,
        "only the last row's two characters: {:?}",
        lcd.counts()
    );
}

#[test]
fn ten_thousand_rows_cost_no_more_a_frame_than_ten() {
    type Counted = (usize, Cell<u32>);
    static LIST: Menu<Counted> = Menu::list(
        "List",
        (),
        |state| state.0,
        |state, row, out| {
            state.1.set(state.1.get() + 1);
            write!(out, "Row {row}")
        },
    );
    crate::on_each_panel!(|lcd| {
        let [few, many] = [10, 10_000].map(|rows| {
            let mut menu = MenuView::new(&LIST, (rows, Cell::new(0)));
            (0..rows - 2).for_each(|_| _ = menu.handle(Down));
            lcd.show(&mut menu);
            menu.state().1.set(0);
            menu.handle(Down);
            lcd.show(&mut menu);
            menu.state().1.get()
        });
        assert!(0 < many && many <= few, "{many} row writes against {few}");
    });
}

#[test]
fn a_list_ends_at_its_stated_limit() {
    let mut menu = MenuView::new(&FILES, settings());
    menu.state_mut().files = usize::MAX;
    (0..70_000).for_each(|_| _ = menu.handle(Down));
    assert_cells(12, &mut menu, &["File 65534", "65535/65535"]);
    dots(128, 64, &mut menu).assert_reads(&["File 65534"]);
}

#[test]
fn parents_keep_their_selection_and_scroll_position() {
    crate::on_each_panel!(|lcd| {
        let mut menu = menu_at(Row::Reset);
        lcd.press(&mut menu, [Up, Up]);
        let root = lcd.picture();
        lcd.press(&mut menu, [Enter, Down, Down, Down, Down, Up]);
        let more = lcd.picture();
        assert_eq!(
            lcd.press(&mut menu, [Enter, Down, Enter, Back]),
            [Event::Picked(Action::Open, 1)]
        );
        assert_same(&lcd.picture(), &more);
        lcd.press(&mut menu, [Down, Enter]);
        assert_same(&lcd.picture(), &root);
    });
}

#[test]
fn depth_past_the_limit_is_refused() {
    static ENDLESS: Menu<()> = Menu::new("Deep", &[Item::submenu("Deeper", &ENDLESS)]);
    const DEPTH: usize = MenuView::<()>::MAX_DEPTH;
    let mut lcd = Tester::rc1202a();
    let mut menu = MenuView::new(&ENDLESS, ());
    assert_eq!(lcd.press(&mut menu, [Enter; DEPTH - 1]), []);
    assert_eq!(lcd.press(&mut menu, [Enter; 2]), [Event::TooDeep; 2]);
    assert_eq!(lcd.press(&mut menu, [Back; DEPTH]), [Event::Closed]);
}

#[test]
fn a_disabled_item_is_bracketed_and_inert() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::Level);
    lcd.press(&mut menu, [Enter, Up]);
    menu.state_mut().locked = true;
    assert_eq!(lcd.press(&mut menu, [Enter]), []);
    lcd.assert_rows(&["(Level)", "2/10      20"]);
    dots(128, 64, &mut menu).assert_reads(&["(Level)"]);
}

#[test]
fn hiding_an_open_submenu_leaves_it_and_cancels_its_edit() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::More);
    lcd.press(&mut menu, [Enter, Down, Enter, Up]);
    menu.state_mut().simple = true;
    lcd.show(&mut menu);
    assert_eq!(
        (labels(&lcd, 4)[0].as_str(), menu.state().reading),
        ("Save", 0)
    );
}

#[test]
fn a_timeout_goes_home_even_as_the_item_in_edit_is_disabled() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::Level);
    lcd.press(&mut menu, [Enter, Up]);
    menu.state_mut().locked = true;
    assert_eq!(
        menu.handle(Input::Timeout),
        Some(Event::Cancelled(Some(Action::Level)))
    );
    lcd.show(&mut menu);
    assert_eq!(labels(&lcd, 5)[0], "Light");
}

#[test]
fn a_live_value_updates_only_its_row_and_keeps_the_edit() {
    let mut lcd = Tester::character(16, 2);
    let mut menu = menu_at(Row::Reading);
    lcd.press(&mut menu, [Up, Enter, Up]);
    lcd.take_counts();
    menu.state_mut().reading = 42;
    lcd.show(&mut menu);
    lcd.assert_rows(&["▶Alarm   [01]:00", " Reading      42"]);
    assert_eq!(lcd.counts().writes, 3);
}

#[test]
fn a_long_label_moves_only_while_selected_and_resets_afterwards() {
    let mut lcd = Tester::character(16, 2);
    let mut menu = menu_at(Row::More).with_marquee();
    lcd.press(&mut menu, [Enter]);
    lcd.wait(&mut menu, ms(3000));
    assert_eq!(lcd.rows()[1], " A labe…o long 0");
    lcd.press(&mut menu, [Down]);
    lcd.wait(&mut menu, ms(1700));
    assert_eq!(lcd.rows()[1], "▶label that is 0");
    lcd.press(&mut menu, [Up]);
    assert_eq!(lcd.rows()[1], " A labe…o long 0");
}

#[test]
fn a_value_too_long_for_its_row_leaves_the_marker() {
    static WORDY: Menu<()> = Menu::new(
        "",
        &[Item::live("Id", |(), out| {
            out.write_str("0123456789abcdefghijklmnopqrstuvwxyz-0123456789")
        })],
    );
    assert_cells(
        16,
        &mut MenuView::new(&WORDY, ()),
        &["▶0123456789abcd…", ""],
    );
    dots(128, 64, &mut MenuView::new(&WORDY, ())).assert_reads(&["▶", "0123456789"]);
}
