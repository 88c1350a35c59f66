//! Dialogs and notices.

use embassy_time::Duration;
use lcdkit_sim::Tester;
use lcdkit_ui::Key::{Back, Down, Enter};
use lcdkit_ui::Widget;
use lcdkit_ui::widgets::{Dialog, Notice};

use crate::rig::{Arranged, Reading, arranged, assert_cells, ms, on_128x64};
use crate::settings::{Row, SettingsMenu, menu_at};

fn scene() -> Arranged<(SettingsMenu, Dialog, Notice)> {
    arranged(
        (menu_at(Row::Light), Dialog::new(), Notice::new()),
        |(menu, dialog, notice), view| {
            view.fill(menu);
            view.overlay(dialog);
            view.overlay(notice);
        },
    )
}

#[test]
fn a_dialog_shows_its_question_and_the_selected_answer() {
    let mut scene = scene();
    scene.0.0.set_visible(false);
    scene.0.1.ask("Erase?", "No", "Yes");
    assert_cells(12, &mut scene, &["   Erase?", " [No] Yes"]);
    let no = on_128x64(&mut scene);
    no.assert_reads(&["Erase?", "No", "Yes"]);
    scene.0.1.handle(Down);
    assert_cells(20, &mut scene, &["", "       Erase?", "      No [Yes]", ""]);
    assert_ne!(on_128x64(&mut scene), no);
}

#[test]
fn the_selected_answer_is_whole_on_a_narrow_panel() {
    let mut scene = scene();
    scene.0.1.ask("Erase?", "Cancel", "Confirm");
    assert_cells(12, &mut scene, &["   Erase?", "  [Cancel] →"]);
    scene.0.1.handle(Down);
    assert_cells(12, &mut scene, &["   Erase?", "←[Confirm]"]);
}

#[test]
fn a_dialog_answers_once_and_restores_what_it_covered() {
    crate::on_each_panel!(|lcd| {
        let mut scene = scene();
        lcd.show(&mut scene);
        let before = lcd.picture();
        for (keys, answer) in [
            ([Down, Enter], true),
            ([Down, Back], false),
            ([Enter, Enter], false),
        ] {
            scene.0.1.ask("Erase?", "No", "Yes");
            lcd.show(&mut scene);
            assert_ne!(lcd.picture(), before);
            let answers = lcd.press_with(&mut scene, keys, |scene, key| scene.0.1.handle(key));
            assert_eq!(Vec::from_iter(answers.into_iter().flatten()), [answer]);
            assert_eq!(lcd.picture(), before);
        }
    });
}

#[test]
fn an_alert_is_dismissed_by_enter_or_back() {
    let mut dialog = Dialog::<16>::new();
    for key in [Enter, Back] {
        dialog.alert("Too hot", "OK");
        assert_eq!(
            [Down, key].map(|key| dialog.handle(key)),
            [None, Some(true)]
        );
        assert!(!dialog.is_open());
    }
}

#[test]
fn a_notice_goes_by_itself_and_restores_what_it_covered() {
    crate::on_each_panel!(|lcd| {
        let mut scene = scene();
        lcd.show(&mut scene);
        let before = lcd.picture();
        scene.0.2.show("Saved", Duration::from_secs(1));
        lcd.wait(&mut scene, ms(950));
        assert_ne!(lcd.picture(), before);
        lcd.wait(&mut scene, ms(100));
        assert_eq!(lcd.picture(), before);
    });
}

#[test]
fn what_changes_under_a_notice_does_not_show_through() {
    let mut lcd = Tester::rc1202a();
    let mut scene = scene();
    scene.0.2.show("Saved", Duration::MAX);
    lcd.press_with(&mut scene, [Down], |scene, key| scene.0.0.handle(key));
    lcd.assert_rows(&["   Saved", ""]);
    on_128x64(&mut scene).assert_reads(&["Saved"]);
}

#[test]
fn a_long_confirmation_takes_the_rows_that_it_needs() {
    for (columns, rows) in [
        (12, &["Delete all", "logs?   [No]"][..]),
        (16, &["Delete all logs?", "   [No] Yes"]),
        (20, &["", "  Delete all logs?", "     [No] Yes", ""]),
    ] {
        let mut menu = crate::only!(
            (),
            lcdkit_ui::menu::Item::action("Clear", ()).with_confirmation("Delete all logs?"),
            ()
        );
        menu.handle(Enter);
        assert_cells(columns, &mut menu, rows);
        let mut dialog = arranged(Dialog::<16>::new(), |dialog, view| view.overlay(dialog));
        dialog.0.ask("Delete all logs?", "No", "Yes");
        assert_cells(columns, &mut dialog, rows);
    }
}

#[test]
fn long_answers_are_stacked() {
    let mut dialog = arranged(Dialog::<16>::new(), |dialog, view| view.overlay(dialog));
    dialog.0.ask("Filament leer", "Abbrechen", "Fortsetzen");
    on_128x64(&mut dialog).assert_reads(&["Filament leer", "Abbrechen", "Fortsetzen"]);
    assert_cells(
        20,
        &mut dialog,
        &["   Filament leer", "", "    [Abbrechen]", "     Fortsetzen"],
    );
}

#[test]
fn on_one_row_a_key_brings_up_the_answers() {
    let mut lcd = Tester::character(16, 1);
    let mut dialog = Dialog::<16>::new();
    dialog.ask("Erase it all?", "No", "Yes");
    lcd.show(&mut dialog);
    lcd.assert_rows(&[" Erase it all?"]);
    lcd.press_with(&mut dialog, [Down], Dialog::handle);
    lcd.assert_rows(&["    No [Yes]"]);
}

#[test]
fn a_notice_on_cells_can_stand_between_rules() {
    let mut scene = scene();
    scene.0.2 = Notice::new().with_rules();
    scene.0.2.show("Saved", Duration::MAX);
    assert_cells(8, &mut scene, &["========", " Saved", "", "========"]);
    scene.0.2.show("Saved", Duration::MAX);
    assert_cells(8, &mut scene, &[" Saved", "========"]);
    scene.0.2.show("Saved", Duration::MAX);
    assert_cells(11, &mut scene, &["== Saved =="]);
}

/// The first row of each of so many pages of a question on a 12x2.
fn pages(question: &str, count: usize) -> Vec<String> {
    let mut lcd = Tester::rc1202a();
    let mut dialog = arranged(Dialog::<64>::new(), |dialog, view| view.overlay(dialog));
    dialog.0.ask(question, "No", "Yes");
    let page = |_| {
        lcd.show(&mut dialog);
        let row = lcd.rows()[0].trim().to_string();
        lcd.wait(&mut dialog, ms(1210));
        row
    };
    (0..count).map(page).collect()
}

#[test]
fn no_page_of_a_question_holds_a_lone_letter_or_sign() {
    assert_eq!(
        pages("Alle Einstellungen zurücksetzen?", 6),
        [
            "Alle…",
            "Einstel…",
            "lungen…",
            "zurück…",
            "setzen?",
            "Alle…"
        ]
    );
    assert_eq!(
        pages("Faut-il vraiment effacer tout ?", 4),
        ["Faut-il…", "vraiment…", "effacer…", "tout ?"]
    );
}

#[test]
fn a_word_of_one_letter_takes_a_whole_word_for_company_if_it_can() {
    assert_eq!(
        pages("Is this one a calibration?", 3),
        ["Is this…", "one a…", "calibration?"]
    );
    assert_eq!(
        pages("A calibration follows?", 3),
        ["A calibra…", "tion…", "follows?"]
    );
}

#[test]
fn a_question_that_leaves_no_scrap_fills_its_lines() {
    assert_eq!(
        pages("Werkseinstellungen wirklich laden?", 4),
        ["Werkseinstel", "lungen…", "wirklich…", "laden?"]
    );
}
