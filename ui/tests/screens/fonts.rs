//! Fonts from elsewhere, and themes.

use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_5::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use lcdkit_sim::{Picture, Tester};
use lcdkit_ui::Theme;
use lcdkit_ui::fonts::{Font, Rendered};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::widgets::Label;
use u8g2_fonts::U8g2TextStyle;
use u8g2_fonts::fonts::{u8g2_font_helvB10_tf, u8g2_font_helvR08_tf, u8g2_font_luBIS12_tf};

use crate::rig::{Dots, Reading, arranged, assert_cells, assert_same, on_128x64};
use crate::settings::{Row, menu_at};

type U8g2 = Rendered<U8g2TextStyle<BinaryColor>>;

pub static HELVETICA: U8g2 =
    Rendered::new(|| U8g2TextStyle::new(u8g2_font_helvB10_tf, BinaryColor::On));
static ITALIC: U8g2 = Rendered::new(|| U8g2TextStyle::new(u8g2_font_luBIS12_tf, BinaryColor::On));

/// What embedded-graphics draws with no toolkit.
fn drawn(text: &str, style: impl TextRenderer<Color = BinaryColor>) -> Picture {
    let mut target = Dots::ui(160, 80).release().release();
    target.origin = Point::new(-8, -8);
    target.clear(BinaryColor::Off).unwrap();
    assert!(
        Text::with_baseline(text, Point::zero(), style, Baseline::Top)
            .draw(&mut target)
            .is_ok()
    );
    inked(&target.picture)
}

fn inked(picture: &Picture) -> Picture {
    let (left, top, width, height) = picture.ink();
    assert!(width > 0);
    Picture::from_fn(width, height, |x, y| picture.get(left + x, top + y))
}

fn labelled(text: &str, font: &'static dyn Font) -> Picture {
    inked(&on_128x64(&mut arranged(
        Label::<32>::new(text).with_font(font),
        |label, view| view.add(label),
    )))
}

#[test]
fn a_mono_font_looks_as_it_does_in_embedded_graphics() {
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    assert_same(&labelled("Котёл gy", &FONT_6X10), &drawn("Котёл gy", style));
}

#[test]
fn a_u8g2_font_looks_as_it_does_in_embedded_graphics() {
    for text in ["Boiler 21", "gypsy (Q)", "fjord_/|", "Ärger Éj"].map(|text| format!(" {text}"))
    {
        assert_same(
            &labelled(&text, &HELVETICA),
            &drawn(
                &text,
                U8g2TextStyle::new(u8g2_font_helvB10_tf, BinaryColor::On),
            ),
        );
        assert_same(
            &labelled(&text, &ITALIC),
            &drawn(
                &text,
                U8g2TextStyle::new(u8g2_font_luBIS12_tf, BinaryColor::On),
            ),
        );
    }
}

#[test]
fn a_character_panel_keeps_its_own_type() {
    assert_cells(
        12,
        &mut Label::<8>::new("Boiler").with_font(&HELVETICA),
        &["Boiler", ""],
    );
    let mut lcd = Tester::rc1202a().with_ui(|ui| ui.with_theme(&Theme::LARGE));
    lcd.show(&mut Label::<8>::new("Boiler"));
    lcd.assert_rows(&["Boiler", ""]);
}

#[test]
fn the_large_panel_gets_large_type_unless_told_otherwise() {
    let mut lcd = Tester::rg320240a1();
    lcd.show(&mut Label::<1>::new("H"));
    assert_eq!(inked(&lcd.picture()).size(), (10, 14));
    let mut lcd = lcd.with_ui(|ui| ui.with_theme(&Theme::SMALL));
    lcd.show(&mut menu_at(Row::Light));
    lcd.picture().assert_reads(&["Setup", "Light", "Reset"]);
}

#[test]
fn a_theme_sets_the_font_and_the_height_of_rows() {
    static AIRY: Theme = Theme::SMALL.with_font(lcdkit_ui::fonts::SMALL, 12);
    let mut lcd = Tester::wg12864a().with_ui(|ui| ui.with_theme(&AIRY));
    lcd.show(&mut menu_at(Row::Light));
    let [first, second] = ["Light", "Level"].map(|label| lcd.picture().find(label).unwrap().1);
    assert_eq!(second - first, 12);
}

#[test]
fn descenders_and_the_title_stay_in_rows_of_any_fair_height() {
    static SMALL: U8g2 =
        Rendered::new(|| U8g2TextStyle::new(u8g2_font_helvR08_tf, BinaryColor::On));
    static THEMES: [Theme; 3] = [
        Theme::SMALL.with_font(&SMALL, 11),
        Theme::SMALL.with_font(&SMALL, 12),
        Theme::SMALL.with_font(&SMALL, 14),
    ];
    static ROOT: Menu<()> = Menu::new("Title", &[Item::live("Hgjy", |_, _| Ok(()))]);
    let whole = drawn(
        "Hgjy",
        U8g2TextStyle::new(u8g2_font_helvR08_tf, BinaryColor::On),
    );
    for theme in &THEMES {
        let mut lcd = Tester::wg12864a().with_ui(|ui| ui.with_theme(theme));
        lcd.show(&mut MenuView::new(&ROOT, ()));
        let picture = lcd.picture();
        assert!(picture.get(120, 2), "no title\n{picture}");
        assert_same(
            &inked(&Picture::from_fn(100, 46, |x, y| {
                picture.get(x + 7, y + 18)
            })),
            &whole,
        );
        lcd.show(&mut arranged(Label::<8>::new("Hgjy"), |label, view| {
            view.add(label)
        }));
        assert_same(&inked(&lcd.picture()), &whole);
    }
}
