//! Navigation from code, folders, PINs and the options of a page.

use lcdkit::font::Glyph;
use lcdkit_sim::Tester;
use lcdkit_ui::Key::{Back, Down, Enter, Next, Previous, Up};
use lcdkit_ui::field;
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};

use crate::rig::{Reading, assert_cells, ms, on_128x64};

#[derive(Default)]
struct State {
    level: u8,
    is_simple: bool,
    path: Vec<usize>,
}

type Page = Menu<State, char>;

static ROOT: Page = Menu::new(
    "Root",
    &[
        Item::number("Level", 0..=9, field!(State, level)).with_tag('l'),
        Item::submenu("Tools", &TOOLS).with_visible_if(|s| !s.is_simple),
        Item::submenu("Service", &SERVICE)
            .with_pin(2, |_| 19)
            .with_tag('s'),
        Item::submenu("Files", &FILES),
    ],
);
static TOOLS: Page = Menu::new(
    "Tools",
    &[Item::submenu("Round", &ROOT), Item::submenu("Deep", &DEEP)],
);
static DEEP: Page = Menu::new("Deep", &[Item::back("Up")]);
static SERVICE: Page = Menu::new("Service", &[Item::submenu("Secret", &SECRET)]);
static SECRET: Page = Menu::new("Secret", &[Item::action("Wipe", 'w')]).without_timeout();
static ALARM: Page = Menu::new("Alarm", &[Item::back("Seen")]).without_timeout();

/// Each folder has a file, an empty folder and a folder like itself.
static FILES: Page = Page::list(
    "Files",
    'f',
    |s| if s.path.last() == Some(&1) { 0 } else { 3 },
    |_, row, out| out.write_str(["file", "empty", "more"][row]),
)
.with_folders(
    |_, row| row > 0,
    |s, row| s.path.push(row),
    |s| _ = s.path.pop(),
)
.with_icons(|_, row| {
    (
        Glyph::from_columns([if row > 0 { 0xFF } else { 0 }; 5]),
        '#',
    )
})
.with_title_from(|s, out| write!(out, "Depth {}", s.path.len()))
.with_empty_text("Nothing");

const PIN: [lcdkit_ui::Key; 4] = [Up, Enter, Down, Enter];

fn menu() -> MenuView<State, char> {
    MenuView::new(&ROOT, State::default())
}

#[test]
fn a_page_opened_by_code_returns_to_where_the_user_was() {
    crate::on_each_panel!(|lcd| {
        let mut menu = menu();
        lcd.press(&mut menu, [Down, Enter, Down]);
        let before = lcd.picture();
        assert_eq!(menu.open_page(&ALARM), None);
        assert_eq!(
            (menu.open_page(&ALARM), menu.depth(), menu.page().title()),
            (None, 2, "Alarm")
        );
        lcd.show(&mut menu);
        assert_ne!(lcd.picture(), before);
        lcd.press(&mut menu, [Enter]);
        assert_eq!(lcd.picture(), before);
    });
}

#[test]
fn a_hot_key_from_the_home_screen_returns_to_it() {
    let mut menu = menu().with_home_screen();
    menu.open_page(&DEEP);
    assert!(menu.is_on(&DEEP));
    assert_eq!((menu.back(), menu.is_open()), (Some(Event::Closed), false));
    Tester::rc1202a().press(&mut menu, [Enter, Down, Enter, Back]);
    assert!(menu.is_on(&ROOT));
}

#[test]
fn moving_from_code_cancels_an_edit() {
    type Move = fn(&mut MenuView<State, char>) -> Option<Event<char>>;
    let moves: [Move; 6] = [
        |menu| menu.open_page(&ALARM),
        |menu| menu.set_page(&DEEP),
        |menu| menu.select(1),
        |menu| menu.select_tag('s'),
        MenuView::back,
        MenuView::cancel,
    ];
    for go in moves {
        let mut menu = menu();
        Tester::rc1202a().press(&mut menu, [Enter, Up]);
        assert_eq!(
            (go(&mut menu), menu.state().level),
            (Some(Event::Cancelled(Some('l'))), 0)
        );
    }
}

#[test]
fn a_page_that_is_set_leads_back_through_its_parents() {
    let mut menu = menu();
    menu.open_page(&ALARM);
    menu.set_page(&DEEP);
    assert_eq!(
        (menu.depth(), menu.back(), menu.selected()),
        (2, None, Some(1))
    );
    assert_cells(16, &mut menu, &[" Round         >", "▶Deep          >"]);
}

#[test]
fn a_selection_counts_hidden_rows_and_stays_on_the_page() {
    let mut menu = menu();
    menu.state_mut().is_simple = true;
    for (asked, got) in [(1, 2), (0, 0), (usize::MAX, 3)] {
        menu.select(asked);
        assert_eq!(menu.selected(), Some(got));
    }
    menu.select_tag('s');
    assert_eq!(menu.selected_tag(), Some('s'));
    assert_cells(12, &mut menu, &["Service", "2/3        >"]);
}

#[test]
fn a_page_opened_by_code_outlasts_what_it_covers_and_always_finds_room() {
    let mut menu = menu();
    Tester::rc1202a().press(
        &mut menu,
        [[Down, Enter, Enter].repeat(3), vec![Down, Enter]].concat(),
    );
    assert_eq!(menu.depth() + 1, MenuView::<State, char>::MAX_DEPTH);
    menu.open_page(&ALARM);
    menu.state_mut().is_simple = true;
    assert_cells(12, &mut menu, &["Seen", "1/1        ←"]);
    menu.back();
    assert_eq!(menu.depth(), 0);
}

#[test]
fn a_page_behind_a_pin_opens_only_for_it_and_locks_again() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu();
    lcd.press(&mut menu, [Down, Down, Enter]);
    lcd.assert_rows(&["PIN", "        [0]-"]);
    assert_eq!(
        lcd.press(&mut menu, [Enter, Enter]),
        [Event::Refused(Some('s'))]
    );
    lcd.assert_rows(&["Wrong", "        [0]-"]);
    lcd.press(&mut menu, PIN.into_iter().chain([Enter]));
    assert!(menu.is_on(&SECRET));
    menu.handle(Input::Timeout);
    lcd.press(&mut menu, [Down, Down, Enter]);
    assert!(menu.is_on(&ROOT) && menu.is_editing());
}

#[test]
fn code_is_no_way_round_a_pin() {
    for go in [MenuView::open_page, MenuView::set_page] {
        let mut lcd = Tester::rc1202a();
        let mut menu = menu();
        go(&mut menu, &SECRET);
        assert!(menu.is_on(&ROOT) && menu.is_editing());
        lcd.press(&mut menu, PIN);
        go(&mut menu, &SECRET);
        assert!(menu.is_on(&SECRET), "a PIN that has been given holds");
        // This one stays open at a timeout, so what it covers must be locked now.
        menu.open_page(&ALARM);
        menu.handle(Input::Timeout);
        assert!(menu.is_on(&ALARM));
        menu.back();
        assert!(menu.is_on(&ROOT));
    }
}

#[test]
fn folders_are_entered_at_the_top_and_left_at_their_row() {
    let mut lcd = Tester::character(16, 4);
    let mut menu = menu();
    menu.set_page(&FILES);
    assert_eq!(
        lcd.press(&mut menu, [Down, Down, Enter]),
        [Event::Entered('f', 2)]
    );
    lcd.assert_rows(&["Depth 1", "▶ file", " █empty        >", " █more         >"]);
    assert_eq!(
        lcd.press(&mut menu, [Enter, Down, Enter, Enter]),
        [Event::Picked('f', 0), Event::Entered('f', 1)]
    );
    lcd.assert_rows(&["Depth 2", "", "    Nothing", ""]);
    on_128x64(&mut menu).assert_reads(&["Depth 2", "Nothing"]);
    assert_eq!(lcd.press(&mut menu, [Back, Back]), [Event::Left('f'); 2]);
    assert_eq!(
        (menu.selected(), menu.back(), menu.depth()),
        (Some(2), None, 0)
    );
}

#[test]
fn the_state_follows_however_folders_are_left_or_refused() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu();
    menu.set_page(&FILES);
    let events = lcd.press(&mut menu, [Down, Down, Enter].repeat(7));
    assert_eq!(
        (events.last(), menu.state().path.len()),
        (Some(&Event::TooDeep), 6)
    );
    lcd.press(&mut menu, [Back]);
    menu.open_page(&ALARM);
    assert_eq!((menu.back(), menu.state().path.len()), (None, 5));
    menu.handle(Input::Timeout);
    assert_eq!(menu.state().path, []);
}

#[test]
fn a_row_of_any_length_can_be_read_to_its_end() {
    static LONG: Menu<()> = Menu::list("", (), |()| 1, |(), _, out| write!(out, "{:x<300}end", ""));
    let mut lcd = Tester::rc1202a();
    let mut menu = MenuView::new(&LONG, ()).with_marquee();
    lcd.wait(&mut menu, ms(1200 + 290 * 400 + 500));
    assert_eq!(lcd.rows()[0], "xxxxxxxxxend");
}

#[test]
fn a_row_that_never_ends_does_not_hang() {
    static ENDLESS: Menu<()> = Menu::list(
        "",
        (),
        |()| 1,
        |(), _, out| loop {
            out.write_str("on and ")?;
        },
    );
    assert_cells(
        12,
        &mut MenuView::new(&ENDLESS, ()).with_marquee(),
        &["on and on an", "1/1"],
    );
}

#[test]
fn a_marquee_moves_a_value_that_is_too_long() {
    static WIDE: Menu<()> = Menu::new(
        "",
        &[Item::live("IP", |(), out| out.write_str("192.168.100.200"))],
    );
    let mut lcd = Tester::rc1202a();
    let mut menu = MenuView::new(&WIDE, ()).with_marquee();
    lcd.wait(&mut menu, ms(2500));
    lcd.assert_rows(&["IP", ".168.100.200"]);
}

#[test]
fn the_selection_may_go_round_and_the_title_give_way() {
    let mut lcd = Tester::character(20, 4);
    let mut menu = menu().with_wrap_around().without_titles();
    lcd.press(&mut menu, [Previous]);
    lcd.assert_rows(&[
        " Level             0",
        " Tools             >",
        " Service           >",
        "▶Files             >",
    ]);
    lcd.press(&mut menu, [Next]);
    assert_eq!(menu.selected(), Some(0));
    static BARE: Menu<()> = Menu::new("Title", &[Item::back("Only")]).without_title();
    assert_eq!(
        on_128x64(&mut MenuView::new(&BARE, ())).find("Only"),
        Some((8, 0))
    );
}

#[test]
fn a_pin_that_is_optional_or_off_the_tree_holds_against_code() {
    static OPTIONAL: Page = Menu::new(
        "",
        &[
            Item::submenu("Service", &DEEP).with_visible_if(|s| s.is_simple),
            Item::<State, _>::submenu("Service", &DEEP)
                .with_pin(2, |_| 19)
                .with_visible_if(|s| !s.is_simple),
        ],
    );
    for go in [MenuView::open_page, MenuView::set_page] {
        let mut over_another = MenuView::new(&ALARM, State::default());
        over_another.open_page(&OPTIONAL);
        for mut menu in [MenuView::new(&OPTIONAL, State::default()), over_another] {
            go(&mut menu, &DEEP);
            assert!(menu.is_on(&OPTIONAL) && menu.is_editing());
            menu.state_mut().is_simple = true;
            go(&mut menu, &DEEP);
            assert!(menu.is_on(&DEEP));
        }
    }
}

#[test]
fn an_action_asks_for_its_pin_and_then_its_question() {
    static BOTH: Page = Menu::new(
        "",
        &[
            Item::action("Wipe", 'w')
                .with_confirmation("Wipe all the logs?")
                .with_pin(2, |_| 19),
            Item::action("Wipe", 'w')
                .with_pin(2, |_| 19)
                .with_confirmation("Wipe all the logs?"),
        ],
    );
    for row in 0..2 {
        let mut lcd = Tester::rc1202a();
        let mut menu = MenuView::new(&BOTH, State::default());
        menu.select(row);
        assert_eq!(lcd.press(&mut menu, [Enter].into_iter().chain(PIN)), []);
        lcd.assert_rows(&["Wipe all the", "logs?   [No]"]);
        assert_eq!(lcd.press(&mut menu, [Up, Enter]), [Event::Action('w')]);
    }
}

#[test]
fn going_to_the_root_from_code_makes_back_stop_there() {
    let mut menu = menu().with_home_screen();
    menu.open_page(&ALARM);
    menu.open_page(&ROOT);
    assert_eq!(Tester::rc1202a().press(&mut menu, [Down, Enter, Back]), []);
    menu.set_page(&FILES);
    Tester::rc1202a().press(&mut menu, [Down, Enter]);
    assert_eq!(menu.release().path, []);
}
