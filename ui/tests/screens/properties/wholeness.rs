//! Text of any length is shown whole, or has a sign that it is not.

use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::{image::ImageRaw, pixelcolor::BinaryColor};
use lcdkit_sim::Tester;
use lcdkit_ui::controls::*;
use lcdkit_ui::editors::{KeyboardEditor, Readout};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::widgets::*;
use lcdkit_ui::{Key, Scene, Theme, field};
use proptest::prelude::*;

use super::config;
use crate::rig::{Reading, arranged, assert_cells, assert_same, cells, dots};

/// No run of it comes twice, and it has no letter of the other texts here.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

type Text = &'static str;

fn menu(item: Item<Text>, text: Text) -> Box<dyn Scene> {
    Box::new(MenuView::new(
        Box::leak(Box::new(Menu::new("", vec![item].leak()))),
        text,
    ))
}

/// Each way of showing `text` in one place.
fn showers(text: Text) -> Vec<(&'static str, Box<dyn Scene>)> {
    static VALUE: Readout<Text> = Readout::new(|text, out| out.write_str(text));
    static CELL: [Column<Text>; 1] = [Column::text("", |text, _, out| out.write_str(text))];
    let mut status = TitleBar::<64>::new("");
    let mut answer = Dialog::<8>::new();
    let mut short = Dialog::<8>::new();
    status.set_status(text);
    answer.alert("", text);
    short.alert(text, "");
    let field = |label| {
        arranged(
            (text, EditField::<_>::new(label, &VALUE)),
            |(text, field), view| view.add(&mut field.of(text)),
        )
    };
    vec![
        (
            "ellipsis",
            Box::new(Label::<64>::new(text).with_overflow(Overflow::Ellipsis)),
        ),
        (
            "capacity",
            Box::new(Label::<7>::new(text).with_overflow(Overflow::Marquee)),
        ),
        (
            "inverted",
            Box::new(
                Label::<64>::new(text)
                    .with_overflow(Overflow::Ellipsis)
                    .with_inversion(),
            ),
        ),
        ("title", Box::new(TitleBar::<64>::new(text))),
        ("short title", Box::new(TitleBar::<7>::new(text))),
        ("status", Box::new(status)),
        ("answer", Box::new(answer)),
        ("short question", Box::new(short)),
        ("row", menu(Item::action(text, ()), text)),
        (
            "row beside a value",
            menu(Item::live(text, |_, out| out.write_str("1234")), text),
        ),
        ("value", menu(Item::new("", &VALUE), text)),
        ("field", Box::new(field(""))),
        (
            "field's label",
            Box::new(arranged(
                ("12", EditField::<_>::new(text, &VALUE)),
                |(text, field), view| view.add(&mut field.of(text)),
            )),
        ),
        ("button", Box::new(PushButton::new(text, ()))),
        ("tab", Box::new(Tabs::new(vec![text, "1"].leak(), ()))),
        (
            "check box",
            Box::new(arranged(
                (false, CheckBox::<_>::new(text, field!(bool, self))),
                |(on, check), view| view.add(&mut check.of(on)),
            )),
        ),
        (
            "cell",
            Box::new(arranged(
                (text, Table::<_>::new(&CELL, |_| 1)),
                |(text, table), view| view.fill(&mut table.of(text)),
            )),
        ),
    ]
}

fn reading(columns: usize, rows: usize, scene: &mut Box<dyn Scene>) -> String {
    let cells = cells(
        columns,
        rows,
        &mut arranged(scene, |scene, view| scene.view(view)),
    );
    cells
        .0
        .concat()
        .into_iter()
        .map(|(character, _)| character)
        .collect()
}

#[test]
fn on_cells_at_every_length() {
    for (columns, rows) in [(8, 2), (12, 2), (16, 2), (20, 4), (40, 2)] {
        for text in (1..=LETTERS.len()).map(|length| &LETTERS[..length]) {
            let mut all = showers(text);
            all.push((
                "wrap",
                Box::new(Label::<64>::new(text).with_overflow(Overflow::Wrap)),
            ));
            all.push(("digits", Box::new(Digits::<64>::new(text))));
            all.push((
                "image",
                Box::new(Image::new(ImageRaw::<BinaryColor>::new(&[], 8), text)),
            ));
            for (name, mut scene) in all {
                let shown = reading(columns, rows, &mut scene);
                assert!(
                    shown.contains(text) != shown.contains('…'),
                    "{name} on {columns}x{rows}: `{shown}` for {text}"
                );
            }
        }
    }
}

#[test]
fn on_dots_at_every_length() {
    for width in [64, 128] {
        for text in (1..=24).map(|length| &LETTERS[..length]) {
            for (name, mut scene) in showers(text) {
                let picture = dots(
                    width,
                    32,
                    &mut arranged(&mut scene, |scene, view| scene.view(view)),
                );
                assert!(
                    picture.find(text).is_some() || picture.find("…").is_some(),
                    "{name} for {text}\n{picture}"
                );
            }
        }
    }
    dots(64, 8, &mut Digits::<32>::new(123_456_789_012u64)).assert_reads(&["123456789…"]);
    dots(
        64,
        20,
        &mut Label::<64>::new(LETTERS).with_overflow(Overflow::Wrap),
    )
    .assert_reads(&["abcdefghij", "klmnopqrs…"]);
}

#[test]
fn rows_that_begin_alike_are_told_apart_on_cells() {
    static ROOT: Menu<()> = Menu::new(
        "",
        &[
            Item::action("Filamentsensor links", ()),
            Item::action("Filamentsensor rechts", ()),
        ],
    );
    assert_cells(
        16,
        &mut MenuView::new(&ROOT, ()),
        &["▶Filame… links ↵", " Filame…rechts ↵"],
    );
}

#[test]
fn both_answers_are_whole() {
    let mut dialog = arranged(Dialog::<16>::new(), |dialog, view| view.overlay(dialog));
    dialog.0.ask("Filament leer", "Abbrechen", "Fortsetzen");
    dots(128, 64, &mut dialog).assert_reads(&["Filament leer", "Abbrechen", "Fortsetzen"]);
    assert_cells(
        20,
        &mut dialog,
        &["   Filament leer", "", "    [Abbrechen]", "     Fortsetzen"],
    );
}

#[test]
fn a_keyboards_entry_shows_where_it_is_cut() {
    type Name = heapless::String<40>;
    static ROOT: Menu<Name> = Menu::new(
        "",
        &[Item::new("", &KeyboardEditor::new(field!(Name, self)))],
    );
    let mut lcd = Tester::wg12864a();
    let mut menu = MenuView::new(&ROOT, LETTERS[..30].try_into().unwrap());
    lcd.press(&mut menu, [Key::Enter]);
    lcd.picture().assert_reads(&["…mnopqrstuvwxyzABCD"]);
    lcd.press(&mut menu, [Key::Up; 4].into_iter().chain([Key::Enter; 30]));
    lcd.picture().assert_reads(&["abcdefghijklmnopqrs…"]);
}

#[test]
fn decomposed_text_is_the_same_picture_in_every_widget() {
    for (composed, decomposed) in [
        ("Café Müller", "Cafe\u{301} Mu\u{308}ller"),
        ("ȘİķŐ", "S\u{326}I\u{307}k\u{327}O\u{30B}"),
    ] {
        for ((name, mut a), (_, mut b)) in showers(composed).into_iter().zip(showers(decomposed)) {
            // A capacity counts bytes.
            if name != "capacity" && !name.starts_with("short") {
                assert_eq!(reading(12, 2, &mut a), reading(12, 2, &mut b), "{name}");
                let [a, b] = [a, b].map(|mut scene| {
                    dots(
                        128,
                        32,
                        &mut arranged(&mut scene, |scene, view| scene.view(view)),
                    )
                });
                assert_same(&a, &b);
            }
        }
    }
    let mut lcd = Tester::wg12864a();
    let mut label = Label::<8>::new("Cafe");
    lcd.show(&mut label);
    label.set("Cafe\u{301}");
    lcd.show(&mut label);
    lcd.picture().assert_reads(&["Café"]);
}

#[test]
fn a_font_that_lacks_a_letter_borrows_it() {
    static THEME: Theme = Theme::SMALL.with_font(&FONT_6X10, 10);
    let picture = |text| {
        let mut lcd = Tester::wg12864a().with_ui(|ui| ui.with_theme(&THEME));
        lcd.show(&mut Label::<32>::new(text));
        lcd.picture()
    };
    assert_same(&picture("Don’t “go” – now"), &picture("Don't \"go\" - now"));
    picture("Łź…").assert_reads(&["Łź…"]);
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_log_loses_no_letter(lines in prop::collection::vec("[a-zé \n]{0,50}", 1..4), columns in 1..30usize) {
        let mut log = Log::<160, 24>::new();
        lines.iter().for_each(|line| log.push(line));
        let shown = String::from_iter(cells(columns, 400, &mut log).0.concat().into_iter().map(|cell| cell.0));
        prop_assert_eq!(shown.replace(' ', ""), lines.concat().replace([' ', '\n'], ""));
    }
}

#[test]
fn a_log_breaks_at_line_feeds_and_wraps_at_spaces() {
    let mut log = Log::<8, 24>::new();
    log.push("one\ntwo\n");
    log.push("pump 2 has stopped");
    assert_cells(12, &mut log, &["one", "two", "pump 2 has", "stopped"]);
    assert_cells(12, &mut log, &["stopped"]);
}
