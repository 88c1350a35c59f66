//! Any question can be read whole, on any panel, and no page of it holds a lone letter or sign.

use lcdkit_sim::Tester;
use lcdkit_ui::Key::Enter;
use lcdkit_ui::Scene;
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::widgets::Dialog;
use proptest::prelude::*;

use super::config;
use crate::rig::{Reading, arranged, ms};

/// As a confirmation in a menu, and as a dialog.
fn askers(question: &str) -> [Box<dyn Scene>; 2] {
    let items = vec![Item::action("", ()).with_confirmation(question.to_string().leak())].leak();
    let mut menu = MenuView::new(Box::leak(Box::new(Menu::new("", items))), ());
    menu.handle(Enter);
    let mut dialog = Dialog::<200>::new();
    dialog.ask(question, "No", "Yes");
    [
        Box::new(menu),
        Box::new(arranged(dialog, |dialog, view| view.overlay(dialog))),
    ]
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn on_cells(words in prop::collection::vec("[a-z]{2,8}", 1..12), (columns, rows) in prop::sample::select(&[(8u8, 1u8), (8, 2), (12, 2), (16, 1), (16, 2), (20, 4), (40, 2)][..])) {
        for mut asker in askers(&words.join(" ")) {
            let mut lcd = Tester::character(columns, rows);
            let mut seen = String::new();
            for _ in 0..words.len() + 2 {
                lcd.show(&mut *asker);
                seen += &(lcd.rows().join(" ") + " ");
                lcd.wait(&mut *asker, ms(1210));
            }
            let seen = Vec::from_iter(seen.split([' ', '…', '▶', '>']));
            prop_assert!(words.iter().map(String::as_str).chain(["[No]"]).all(|word| seen.contains(&word)), "{seen:?}");
        }
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn on_dots(words in prop::collection::vec("[a-z]{3,8}", 1..22)) {
        for mut asker in askers(&words.join(" ")) {
            let mut lcd = Tester::wg12864a();
            let mut unseen = words.clone();
            for _ in 0..3 {
                lcd.show(&mut *asker);
                let picture = lcd.picture();
                unseen.retain(|word| picture.find(word).is_none());
                lcd.wait(&mut *asker, ms(6010));
            }
            prop_assert_eq!(unseen, Vec::<String>::new());
        }
    }
}

/// Words of any length, some with signs after them or standing apart.
fn sentence() -> impl Strategy<Value = String> {
    let word = prop_oneof![
        4 => "[a-zäü]{2,22}[?.,]?",
        1 => "[a-z]{2,14} [?!:]",
        1 => "[a-z] [a-z]{2,14}",
    ];
    prop::collection::vec(word, 1..6).prop_map(|words| words.join(" "))
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn no_page_holds_a_scrap(question in sentence(), (columns, rows) in prop::sample::select(&[(8u8, 1u8), (8, 2), (12, 2), (16, 1), (16, 2), (20, 2), (16, 4)][..])) {
        let whole = question.replace(' ', "");
        for mut asker in askers(&question) {
            let mut lcd = Tester::character(columns, rows);
            lcd.show(&mut *asker);
            let mut last = Vec::new();
            let mut read = String::new();
            for _ in 0..100 {
                let rows = lcd.rows();
                // Small letters and signs are the question's, and all else is the answers'.
                let page = rows.concat().replace("No", "").replace("Yes", "").replace([' ', '…', '[', ']', '→', '▶', '>'], "");
                let page = page.trim_start_matches("1/1");
                if rows != last && !page.is_empty() {
                    prop_assert!(page.chars().filter(|letter| letter.is_alphabetic()).count() > 1, "{rows:?}");
                    read += page;
                }
                if read.len() >= whole.len() {
                    break;
                }
                last = rows;
                lcd.wait(&mut *asker, ms(1210));
            }
            prop_assert_eq!(&read, &whole);
        }
    }
}
