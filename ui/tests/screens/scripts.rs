//! Cyrillic, Greek and kana through the toolkit.

use lcdkit::font::{self, Glyph};
use lcdkit_sim::Tester;
use lcdkit_ui::fonts::{Cyrillic, Greek, Kana};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::widgets::Label;

use crate::rig::{Reading, assert_cells, assert_same};

fn on_dots(text: &str) -> lcdkit_sim::Picture {
    let mut lcd = Tester::wg12864a().with_ui(|ui| ui.with_script((Cyrillic, (Greek, Kana))));
    lcd.show(&mut Label::<64>::new(text));
    lcd.picture()
}

#[test]
fn every_letter_of_each_script_has_a_glyph_of_its_own() {
    let cyrillic = Vec::from_iter(('А'..='я').chain("ЁёЄєІіЇїҐґЎўЂђЈјЉљЊњЋћЏџЃѓЅѕЌќ".chars()));
    let greek = Vec::from_iter(('Ά'..='ώ').filter(|letter| letter.is_alphabetic()));
    type Font = fn(char) -> Option<Glyph>;
    let fonts: [(_, Font); 3] = [
        (cyrillic, font::cyrillic),
        (greek, font::greek),
        (Vec::from_iter('｡'..='ﾟ'), font::kana),
    ];
    for (letters, font) in fonts {
        let mut seen = std::collections::HashMap::new();
        for letter in letters {
            let glyph = font(letter).unwrap();
            let picture = on_dots(&letter.to_string());
            assert_eq!(seen.insert(glyph, letter), None, "{letter}");
            let columns = std::array::from_fn(|x| {
                (0..8).map(|y| u8::from(picture.get(x, 28 + y)) << y).sum()
            });
            assert_eq!(Glyph::from_columns(columns), glyph, "{letter}");
        }
    }
}

#[test]
fn scripts_are_the_same_decomposed() {
    assert_same(
        &on_dots("йёЇ άΰΏ がパ"),
        &on_dots("и\u{306}е\u{308}І\u{308} α\u{301}υ\u{308}\u{301}Ω\u{301} か\u{3099}ハ\u{309A}"),
    );
    assert_same(&on_dots("がパ"), &on_dots("ｶﾞﾊﾟ"));
    on_dots("Don’t “go” – now").assert_reads(&["Don't \"go\" - now"]);
}

#[test]
fn the_usual_rom_shows_kana_unasked_and_a_voiced_one_takes_two_cells() {
    static ROOT: Menu<()> = Menu::new("", &[Item::live("データ", |_, out| out.write_str("ガス"))]);
    assert_cells(16, &mut MenuView::new(&ROOT, ()), &["▶ﾃﾞｰﾀ        ｶﾞｽ"]);
    let mut lcd = Tester::character(16, 1).with_ui(|ui| ui.with_script(Cyrillic));
    lcd.show(&mut Label::<32>::new("ガス Жук"));
    lcd.assert_rows(&["ｶﾞｽ ЖУK"]);
}

#[test]
fn all_greek_fits_the_slots_of_the_usual_rom() {
    let mut lcd = Tester::character(40, 1).with_ui(|ui| ui.with_script(Greek));
    lcd.show(&mut Label::<80>::new("αβγδεζηθικλμνξοπρσςτυφχψω ώ"));
    lcd.assert_rows(&["ABΓΔEZHΘIKΛMNΞOΠPΣΣTYΦXΨΩ Ω"]);
}
