//! Typing, on the wheel and on the keyboard.

use std::collections::BTreeSet;
use std::iter::repeat_n;

use heapless::String;
use lcdkit_sim::Tester;
use lcdkit_ui::Key::{Back, Down, Enter, Next, Previous, Up};
use lcdkit_ui::editors::KeyboardEditor;
use lcdkit_ui::field;
use lcdkit_ui::menu::{Event, Item, MenuView};

use crate::editors::after;
use crate::only;
use crate::rig::Reading;

type Key63 = String<63>;
type Long = String<300>;

fn wheel(text: &str) -> MenuView<Key63> {
    only!(
        Key63,
        Item::text("", field!(Key63, self)),
        text.try_into().unwrap()
    )
}

#[test]
fn the_wheel_has_all_of_printable_ascii() {
    let mut menu = wheel("");
    let mut seen = BTreeSet::new();
    for key in [Enter].into_iter().chain([Up; 100]) {
        menu.handle(key);
        seen.extend(menu.state().chars());
    }
    assert_eq!(seen, BTreeSet::from_iter(' '..='~'));
}

#[test]
fn turning_away_and_back_keeps_any_character() {
    for text in ["^ab", "éab", "↵ab", "←ab"] {
        for turns in [[Up, Down], [Down, Up]] {
            let mut menu = wheel(text);
            after(
                &mut menu,
                [Enter].into_iter().chain(turns).chain([Enter; 4]),
            );
            assert_eq!((menu.state().as_str(), menu.is_editing()), (text, false));
        }
    }
}

#[test]
fn a_character_can_be_taken_back() {
    let mut menu = wheel("");
    assert_eq!(
        after(&mut menu, [Enter, Up, Enter, Up, Up, Enter, Down]),
        "AB[←]"
    );
    assert_eq!(after(&mut menu, [Enter]), "A[←]");
    assert_eq!(after(&mut menu, [Up, Enter]), "A");
}

#[test]
fn each_group_is_a_few_keys_away() {
    for (downs, name, first) in [
        (2, "[abc]", "[a]"),
        (3, "[012]", "[0]"),
        (4, "[.-_]", "[.]"),
    ] {
        let mut menu = wheel("");
        assert_eq!(
            after(&mut menu, [Enter].into_iter().chain(repeat_n(Down, downs))),
            name
        );
        assert_eq!(after(&mut menu, [Enter]), first);
    }
}

#[test]
fn an_alphabet_of_ones_own_offers_only_what_fits() {
    let mut menu = only!(
        String<3>,
        Item::text("", field!(String<3>, self)).with_alphabet(&["äx", "1"]),
        String::new()
    );
    assert_eq!(after(&mut menu, [Enter, Up, Enter, Up]), "ä[x]");
    assert_eq!(after(&mut menu, [Up, Enter, Up, Enter]), "ä1");
}

#[test]
fn a_whole_wifi_key_can_be_replaced_and_had_back() {
    let old = "k".repeat(63);
    let mut lcd = Tester::rc1202a();
    let mut menu = wheel(&old);
    lcd.press(&mut menu, [Enter].into_iter().chain([Up, Enter].repeat(63)));
    lcd.assert_rows(&["", "…llllllll[↵]"]);
    assert_eq!(menu.state().as_str(), "l".repeat(63));
    lcd.press(&mut menu, [Back]);
    assert_eq!(menu.state().as_str(), old);
}

#[test]
fn a_longer_text_refuses_what_it_could_not_undo() {
    let old = "k".repeat(200);
    let mut menu = only!(
        Long,
        Item::text("", field!(Long, self)),
        old.as_str().try_into().unwrap()
    );
    let keys = [Enter; 101].into_iter().chain([Up, Enter].repeat(65));
    let events = Vec::from_iter(keys.filter_map(|key| menu.handle(key)));
    assert_eq!(events[63..], [Event::Previewed(None), Event::Refused(None)]);
    menu.handle(Back);
    assert_eq!(menu.state().as_str(), old);
    for key in [Enter; 201]
        .into_iter()
        .chain([Up, Enter].repeat(100))
        .chain([Enter])
    {
        menu.handle(key);
    }
    assert_eq!(menu.state().as_str(), old + &"A".repeat(100));
}

#[test]
fn a_text_that_the_program_changes_in_mid_edit_is_never_garbled() {
    for old in ["abc".into(), "k".repeat(200)] {
        let mut menu = only!(
            Long,
            Item::text("", field!(Long, self)),
            old.as_str().try_into().unwrap()
        );
        after(&mut menu, [Enter, Enter, Up]);
        *menu.state_mut() = "ü".try_into().unwrap();
        after(&mut menu, [Up, Enter, Up, Back]);
        assert_eq!(menu.state().as_str(), "ü");
    }
}

#[test]
fn the_keyboard_takes_the_same_keys_on_every_panel() {
    // B, the small letters, a, a step to the left, erase, and the end.
    let keys = [
        &[Enter, Next, Enter][..],
        &[Previous; 7],
        &[Enter],
        &[Next; 6],
        &[Enter],
        &[Previous; 4],
        &[Enter, Next, Next, Enter, Next, Enter],
    ]
    .concat();
    crate::on_each_panel!(|lcd| {
        let mut menu = only!(
            Key63,
            Item::new("Name", &KeyboardEditor::new(field!(Key63, self))),
            "x".try_into().unwrap()
        );
        lcd.show(&mut menu);
        assert_eq!(
            lcd.press(&mut menu, keys.clone()).last(),
            Some(&Event::Committed(None))
        );
        assert_eq!(menu.state(), "xa");
    });
}

#[test]
fn the_keyboard_covers_a_graphic_menu_and_is_one_key_on_cells() {
    let mut menu = only!(
        Key63,
        Item::new("Name", &KeyboardEditor::new(field!(Key63, self))),
        "my".try_into().unwrap()
    );
    let mut lcd = Tester::wg12864a();
    lcd.show(&mut menu);
    let before = lcd.picture();
    lcd.press(&mut menu, [Enter]);
    lcd.picture()
        .assert_reads(&["Name", "my", "Q", "Z", "abc", "←", "↵"]);
    lcd.press(&mut menu, [Enter, Back]);
    assert_eq!(lcd.picture(), before);
    assert_eq!(
        after(&mut menu, [Enter, Next]),
        format!("Name{:>35}", "my[B]")
    );
}
