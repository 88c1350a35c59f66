//! One table of menus in several languages.

use heapless::String;
use lcdkit::st7066u::{self, St7066u};
use lcdkit_sim::{Module, Rom, Sim, Tester};
use lcdkit_ui::Key::{Back, Down, Enter, Next};
use lcdkit_ui::fonts::Cyrillic;
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::widgets::Label;
use lcdkit_ui::{Translations, choices, field};

use crate::rig::{assert_same, on_128x64};

#[derive(Default)]
struct Settings {
    language: Language,
    fan: bool,
    speed: u8,
    name: String<8>,
}

#[derive(Clone, Copy, Default)]
enum Language {
    #[default]
    English,
    German,
    Unknown,
}

choices!(Language { English => "English", German => "German", Unknown => "Unknown" });

static ROOT: Menu<Settings> = Menu::new(
    "Setup",
    &[
        Item::toggle("Fan", field!(Settings, fan)),
        Item::number("Speed", 0..=9, field!(Settings, speed)).with_unit(" rpm"),
        Item::choice("Language", field!(Settings, language)),
        Item::text("Name", field!(Settings, name)),
        Item::action("Reset", ()).with_confirmation("Sure?"),
    ],
);

static WORDS: Translations<2> = Translations::new(&[
    ["Setup", "Einstellungen"],
    ["Fan", "Lüfter"],
    ["Off", "Aus"],
    [" rpm", " U/min"],
    ["Language", "Sprache"],
    ["German", "Deutsch"],
    ["Sure?", "Sicher?"],
    ["No", "Nein"],
]);

fn menu() -> MenuView<Settings> {
    MenuView::new(&ROOT, Settings::default())
        .with_translator(|s, text| WORDS.get(s.language as usize, text))
}

#[test]
fn every_fixed_text_switches_in_place_and_a_missing_one_stays() {
    let mut lcd = Tester::character(20, 4);
    let mut menu = menu();
    lcd.press(&mut menu, [Down, Down, Enter, Next]);
    lcd.assert_rows(&[
        "Einstellungen",
        " Lüfter          Aus",
        " Speed       0 U/min",
        "▶Sprache   [Deutsch]",
    ]);
    lcd.press(&mut menu, [Next]);
    assert_eq!(lcd.rows()[0].trim(), "Setup");
    lcd.press(&mut menu, [Back, Enter, Next, Enter, Down, Down, Enter]);
    assert_eq!(lcd.rows()[3], "▶Sicher?      [Nein]");
}

#[test]
fn the_users_own_text_is_never_translated() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu();
    menu.state_mut().name = "Fan".try_into().unwrap();
    menu.state_mut().language = Language::German;
    lcd.press(&mut menu, [Down; 3]);
    lcd.assert_rows(&["Name", "4/5      Fan"]);
}

#[test]
fn a_switch_from_code_repaints_all_that_it_changes() {
    let mut lcd = Tester::wg12864a();
    let mut switched = menu();
    let mut fresh = menu();
    lcd.show(&mut switched);
    switched.state_mut().language = Language::German;
    fresh.state_mut().language = Language::German;
    lcd.show(&mut switched);
    assert_same(&lcd.picture(), &on_128x64(&mut fresh));
}

#[test]
fn every_russian_letter_has_a_shape_of_its_own_on_dots() {
    let mut lcd = Tester::wg12864a().with_ui(|ui| ui.with_script(Cyrillic));
    let mut seen = Vec::new();
    for letter in ('А'..='я').chain(['Ё', 'ё', '語']) {
        lcd.show(&mut Label::<4>::new(letter));
        assert!(!seen.contains(&lcd.picture()), "{letter}");
        seen.push(lcd.picture());
    }
}

#[test]
fn russian_on_cells_is_in_capitals_and_takes_slots_only_where_the_rom_lacks_it() {
    let mut label = Label::<40>::new("Настройки");
    let mut lcd = Tester::character(16, 1).with_ui(|ui| ui.with_script(Cyrillic));
    lcd.show(&mut label);
    lcd.assert_rows(&["HACTPOЙKИ"]);

    static A02: st7066u::Module = st7066u::Module::new(16, 1).with_rom(&st7066u::Rom::A02);
    let sim = Sim::new(Module::character(16, 1).unwrap().with_rom(Rom::A02));
    let mut memory = [0; A02.memory_size()];
    let driver = St7066u::new(sim.bus::<8>(), &A02, &mut memory).unwrap();
    let mut lcd = Tester::new(&sim, driver).with_ui(|ui| ui.with_script(Cyrillic));
    lcd.show(&mut Label::<40>::new("бджзийлпуцчшщъыэ"));
    lcd.assert_rows(&["БДЖЗИЙЛПУЦЧШЩЪЫЭ"]);
}

#[test]
fn a_sign_with_a_stand_in_gives_its_slot_to_a_letter_with_none() {
    let mut lcd = Tester::character(16, 1).with_ui(|ui| ui.with_script(Cyrillic));
    let mut label = Label::<40>::new("▶↵");
    lcd.show(&mut label);
    lcd.assert_rows(&["▶↵"]);
    label.set("▶↵БДЖИЙЛЦШ");
    lcd.show(&mut label);
    lcd.assert_rows(&["><БДЖИЙЛЦШ"]);
}

#[test]
fn an_icon_stays_a_picture_whatever_its_fallback() {
    let mut lcd = Tester::character(8, 1);
    lcd.show(&mut lcdkit_ui::widgets::Icon::new(
        lcdkit::font::glyph('▶').unwrap(),
        'А',
    ));
    assert_eq!(lcd.rows()[0].trim(), "▶");
}
