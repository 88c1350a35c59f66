//! One table on the `Ui` translates every widget, dialog and control.

use embassy_time::Duration;
use embedded_graphics::image::ImageRaw;
use lcdkit_sim::Tester;
use lcdkit_ui::Key::Enter;
use lcdkit_ui::controls::{CheckBox, Column, EditField, PushButton, Table, Tabs};
use lcdkit_ui::editors::NumberEditor;
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::widgets::{
    Axis, Dial, Dialog, Image, Label, Log, Notice, Overflow, Plot, TitleBar, Trace,
};
use lcdkit_ui::{Group, Scene, Translations, field, translations};

use crate::on_each_panel;
use crate::rig::{arranged, assert_same};

static WORDS: Translations<2> = translations![
    ["Fan", "Lüfter"],
    ["rpm", "U/min"],
    ["Yes", "Ja"],
    ["No", "Nein"],
];

/// The texts of a program that is written in English, and of one that is written in German.
struct Texts {
    fan: &'static str,
    rpm: &'static str,
    answers: &'static [&'static str; 2],
}

const ENGLISH: Texts = Texts {
    fan: "Fan",
    rpm: "rpm",
    answers: &["No", "Yes"],
};
const GERMAN: Texts = Texts {
    fan: "Lüfter",
    rpm: "U/min",
    answers: &["Nein", "Ja"],
};

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// A change of language must give what a program written in German shows, on every kind of panel.
#[track_caller]
fn assert_translated<S: Scene>(make: impl Fn(&Texts) -> S) {
    let mut expected = Vec::new();
    on_each_panel!(|lcd| {
        lcd.show(&mut make(&GERMAN));
        expected.push(lcd.picture());
    });
    let mut expected = expected.into_iter();
    on_each_panel!(|lcd| {
        let mut scene = make(&ENGLISH);
        lcd = lcd.with_ui(|ui| ui.with_translations(&WORDS));
        lcd.show(&mut scene);
        lcd.ui_mut().set_language(1);
        lcd.show(&mut scene);
        assert_same(&lcd.picture(), &expected.next().unwrap());
    });
}

#[test]
fn widgets_follow_the_language() {
    assert_translated(|texts| Label::<12>::new(texts.fan));
    assert_translated(|texts| Label::<12>::new(texts.fan).with_overflow(Overflow::Wrap));
    assert_translated(|texts| {
        let mut title = TitleBar::<12>::new(texts.fan);
        title.set_status(texts.answers[0]);
        title
    });
    assert_translated(|texts| Dial::new(0..=9).with_unit(texts.rpm));
    assert_translated(|texts| <Image>::new(ImageRaw::new(&[0xF0; 8], 8), texts.fan));
    assert_translated(|texts| {
        let mut log = Log::<4, 12>::new();
        log.push(texts.fan);
        log
    });
    assert_translated(|texts| {
        let mut plot = Plot::<8>::new([Trace::new(texts.fan)])
            .with_axis(Axis::fixed(0..=9).with_unit(texts.rpm));
        plot.push([4]);
        plot
    });
}

#[test]
fn dialogs_follow_the_language() {
    assert_translated(|texts| {
        let mut dialog = Dialog::<12>::new();
        dialog.ask(texts.fan, texts.answers[0], texts.answers[1]);
        arranged(dialog, |dialog, view| view.overlay(dialog))
    });
    assert_translated(|texts| {
        let mut notice = Notice::<12>::new().with_rules();
        notice.show(texts.fan, Duration::from_secs(1000));
        arranged(notice, |notice, view| view.overlay(notice))
    });
}

#[test]
fn controls_follow_the_language_and_make_room_for_it() {
    assert_translated(|texts| {
        let widgets = (PushButton::new(texts.fan, ()), Label::<4>::new("|"));
        arranged(widgets, |(button, mark), view| {
            view.group(Group::row(), |row| {
                row.add(button);
                row.add(mark);
            });
        })
    });
    assert_translated(|texts| Tabs::new(texts.answers, ()));
    assert_translated(|texts| {
        let check_box = CheckBox::<bool>::new(texts.fan, field!(bool, self));
        arranged((check_box, true), |(check_box, state), view| {
            view.add(&mut check_box.of(state))
        })
    });
    assert_translated(|texts| {
        let editor = leak(NumberEditor::new(0..=9, field!(u8, self)).with_unit(texts.rpm));
        let field = EditField::<u8>::new(texts.fan, editor);
        arranged((field, 4), |(field, state), view| {
            view.add(&mut field.of(state))
        })
    });
    assert_translated(|texts| {
        let columns = leak([Column::text(texts.fan, |_, row, out| write!(out, "{row}"))]);
        let table = Table::<()>::new(columns, |_| 2);
        arranged((table, ()), |(table, state), view| {
            view.fill(&mut table.of(state))
        })
    });
}

#[test]
fn a_menu_and_its_question_follow_the_language() {
    for presses in [0, 1] {
        assert_translated(|texts| {
            let items = leak([
                Item::action(texts.fan, ())
                    .with_confirmation(texts.fan)
                    .with_words(texts.answers),
                Item::number(texts.fan, 0..=9, field!(u8, self)).with_unit(texts.rpm),
            ]);
            let mut menu = MenuView::new(leak(Menu::new(texts.fan, items)), 4);
            (0..presses).for_each(|_| _ = menu.handle(Enter));
            menu
        });
    }
}

#[test]
fn a_label_makes_room_when_it_changes_to_or_from_a_word_of_the_table() {
    let mut lcd = Tester::character(16, 1).with_ui(|ui| ui.with_translations(&WORDS));
    lcd.ui_mut().set_language(1);
    let mut scene = arranged([Label::<8>::new(""), Label::new("|")], |labels, view| {
        view.group(Group::row(), |row| {
            labels.iter_mut().for_each(|label| row.add(label))
        });
    });
    for (text, shown) in [
        ("abc", "abc|"),
        ("Fan", "Lüfter|"),
        ("Yes", "Ja|"),
        ("xyz", "xyz|"),
    ] {
        scene.0[0].set(text);
        lcd.show(&mut scene);
        lcd.assert_rows(&[shown]);
    }
}

#[test]
fn a_name_can_be_kept_from_translation_and_an_unknown_language_is_the_programs_own() {
    let mut lcd = Tester::character(16, 1).with_ui(|ui| ui.with_translations(&WORDS));
    lcd.ui_mut().set_language(1);
    lcd.show(&mut Label::<8>::new("Fan").without_translation());
    lcd.assert_rows(&["Fan"]);
    for column in [2, 257, usize::MAX] {
        lcd.ui_mut().set_language(column);
        lcd.show(&mut Label::<8>::new("Fan"));
        lcd.assert_rows(&["Fan"]);
    }
}

#[test]
fn every_row_is_found_whatever_order_they_were_written_in() {
    const ROWS: usize = 211;
    let text = |number: usize| &*(number * 97 % ROWS).to_string().leak();
    let rows: [[&str; 2]; ROWS] = std::array::from_fn(|row| [text(row), text(row + 1)]);
    for rows in [rows, Translations::sorted(rows)] {
        let table = Translations::new(leak(rows));
        for row in 0..ROWS {
            assert_eq!(table.get(1, text(row)), text(row + 1));
        }
        assert_eq!(table.get(1, "211"), "211");
    }
}
