//! Whole alphabets on each character ROM.

use std::collections::HashMap;

use lcdkit::ConfigError;
use lcdkit::font::{self, Glyph, glyph};
use lcdkit::st7066u::{Module, RC1202A, Rom, St7066u};
use lcdkit_sim::Sim;

use crate::rig::{lend, run, st};
use crate::text::{bench, show};

/// After each combining mark, the letters that have it, each after its plain one.
const ACCENTED: [(char, &str); 14] = [
    ('\u{300}', "aàeèiìoòuùAÀEÈIÌOÒUÙ"),
    (
        '\u{301}',
        "aácćeéiílĺnńoórŕsśuúyýzźAÁCĆEÉIÍLĹNŃOÓRŔSŚUÚYÝZŹ",
    ),
    ('\u{302}', "aâeêiîoôuûAÂEÊIÎOÔUÛ"),
    ('\u{303}', "aãnñoõAÃNÑOÕ"),
    ('\u{304}', "aāeēiīoōuūAĀEĒIĪOŌUŪ"),
    ('\u{306}', "aăgğAĂGĞ"),
    ('\u{307}', "cċeėgġzżCĊEĖGĠIİZŻ"),
    ('\u{308}', "aäeëiïoöuüyÿAÄEËIÏOÖUÜYŸ"),
    ('\u{30A}', "aåuůAÅUŮ"),
    ('\u{30B}', "oőuűOŐUŰ"),
    ('\u{30C}', "cčdďeělľnňrřsštťzžCČDĎEĚLĽNŇRŘSŠTŤZŽ"),
    ('\u{326}', "sștțSȘTȚ"),
    ('\u{327}', "cçgģkķlļnņsştţCÇGĢKĶLĻNŅSŞTŢ"),
    ('\u{328}', "aąeęiįuųAĄEĘIĮUŲ"),
];
const UNMARKED: &str = "æÆøØłŁđĐħĦœŒßẞı";
const SIGNS: &str = "«»‹›„“”‚‘’–—‑−…•·§©®™°€£¢¥½¼¾×÷±≤≥‰′″ªº¿¡µ²³\u{A0}\u{2009}\u{202F}";
const RUSSIAN: &str = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ";
const OTHER_CYRILLIC: &str = "ЄІЇҐЎЂЈЉЊЋЏЃЅЌ";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫαβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ";

/// Each accented letter, and the same decomposed.
fn accented() -> impl Iterator<Item = (char, String)> {
    ACCENTED.into_iter().flat_map(|(mark, pairs)| {
        let pairs = Vec::from_iter(pairs.chars());
        Vec::from_iter(
            pairs
                .chunks(2)
                .map(|pair| (pair[1], format!("{}{mark}", pair[0]))),
        )
    })
}

fn latin() -> impl Iterator<Item = char> {
    accented().map(|(letter, _)| letter).chain(UNMARKED.chars())
}

fn reading(rom: usize, module: Module, text: &str) -> String {
    let (sim, mut lcd) = bench(module, rom);
    show(&mut lcd, text);
    sim.rows()[0].trim_end().into()
}

fn distance(a: Glyph, b: Glyph) -> u32 {
    (a.columns().into_iter().zip(b.columns()))
        .map(|(a, b)| (a ^ b).count_ones())
        .sum()
}

#[test]
fn no_two_latin_letters_are_drawn_alike() {
    let mut seen = HashMap::new();
    for letter in ('A'..='~').chain(latin()) {
        let twin = seen.insert(glyph(letter).unwrap(), letter);
        assert_eq!(twin, None, "{letter}");
    }
}

#[test]
fn a_capital_is_well_apart_from_its_small_letter() {
    for capital in latin().filter(|letter| letter.is_uppercase() && !"İẞ".contains(*letter)) {
        let small = capital.to_lowercase().next().unwrap();
        assert!(
            distance(glyph(capital).unwrap(), glyph(small).unwrap()) >= 4,
            "{capital}"
        );
    }
    assert!(distance(glyph('İ').unwrap(), glyph('i').unwrap()) >= 4);
}

#[test]
fn every_latin_letter_reads_back_on_every_rom_composed_or_not() {
    for rom in 0..3 {
        let (sim, mut lcd) = bench(RC1202A, rom);
        let unmarked = UNMARKED.chars().map(|letter| (letter, letter.to_string()));
        for (letter, decomposed) in accented().chain(unmarked) {
            show(&mut lcd, &format!("{letter}{decomposed}."));
            assert_eq!(
                sim.rows()[0].trim_end(),
                format!("{letter}{letter}."),
                "ROM {rom}"
            );
        }
    }
}

#[test]
fn with_no_slot_a_letter_keeps_its_plain_one() {
    let plain = RC1202A.with_font(|_| None);
    assert_eq!(reading(1, plain, "ŁđħıőŠȚģİœľ"), "LdhioSTgIol");
    assert!(latin().all(|letter| reading(1, plain, &letter.to_string()) != "?"));
}

#[test]
fn every_everyday_sign_is_legible_on_every_rom() {
    for (rom, sign) in (0..3).flat_map(|rom| SIGNS.chars().map(move |sign| (rom, sign))) {
        let shown = reading(rom, RC1202A, &format!("{sign}."));
        let like = [sign, font::twin(sign)].map(|shape| format!("{shape}."));
        let is_roms_own = [("‹", "<."), ("›", ">."), ("°", "ﾟ."), ("·", "･.")]
            .contains(&(&sign.to_string(), &shown));
        assert!(
            like.contains(&shown) || is_roms_own,
            "{sign} reads {shown} on ROM {rom}"
        );
        assert!(glyph(sign).is_some(), "{sign}");
    }
    assert_eq!(reading(0, RC1202A, "co\u{AD}op\u{200E}\u{2060}!"), "coop!");
}

#[test]
fn rom_a02_shows_all_cyrillic_in_capitals() {
    assert_eq!(reading(2, RC1202A, "Настройки"), "HACTPOЙKИ");
    assert_eq!(reading(2, RC1202A, "Фильтр е\u{308}ж"), "ФИЛЬTP ËЖ");
    let mut seen = HashMap::new();
    for capital in RUSSIAN.chars().chain(OTHER_CYRILLIC.chars()) {
        let shown = reading(2, RC1202A, &capital.to_string());
        assert!(!shown.contains(['?', Sim::UNKNOWN_GLYPH]), "{capital}");
        assert_eq!(
            reading(2, RC1202A, &capital.to_lowercase().to_string()),
            shown
        );
        assert_eq!(seen.insert(shown, capital), None, "{capital}");
    }
}

#[test]
fn a_font_of_small_cyrillic_letters_is_still_used() {
    assert_eq!(
        reading(2, RC1202A.with_font(font::cyrillic), "Сбой"),
        "Cбoй"
    );
}

#[test]
fn rom_0b_shows_all_greek() {
    assert_eq!(reading(0, RC1202A, "Ρυθμίσεις"), "Pυθµισειs");
    for letter in GREEK.chars() {
        assert!(
            !reading(0, RC1202A, &letter.to_string()).contains(['?', Sim::UNKNOWN_GLYPH]),
            "{letter}"
        );
        assert!(font::greek(letter).is_some(), "{letter}");
    }
}

#[test]
fn rom_a00_shows_all_kana_with_no_glyph_slot() {
    assert_eq!(reading(1, RC1202A, "カタカナ"), "ｶﾀｶﾅ");
    assert_eq!(reading(1, RC1202A, "データ、ぱん。"), "ﾃﾞｰﾀ､ﾊﾟﾝ｡");
    assert_eq!(reading(1, RC1202A, "テ\u{3099}ータ"), "ﾃﾞｰﾀ");
    for module in [RC1202A, RC1202A.with_font(font::kana)] {
        let (sim, mut lcd) = bench(module, 1);
        for kana in ('ぁ'..='ゖ').chain('ァ'..='ヶ') {
            show(&mut lcd, &kana.to_string());
            assert!((0xA6..=0xDD).contains(&sim.codes()[0][0]), "{kana}");
        }
    }
}

#[test]
fn another_rom_gets_kana_from_the_font() {
    assert_eq!(reading(0, RC1202A.with_font(font::kana), "ガス"), "ｶﾞｽ");
    assert_eq!(reading(0, RC1202A, "ガス"), "??");
}

#[test]
fn a_rom_can_be_described() {
    const HIGH: &str = "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт";
    static OWN: Rom = Rom::ASCII.with_codes(0x5C, "¢").with_codes(0xA0, HIGH);
    let sim = Sim::new(lcdkit_sim::Module::RC1202A.with_rom_codes(0xA0, HIGH));
    let mut lcd = st(sim.bus::<8>(), RC1202A.with_rom(&OWN));
    lcd.print("Настройки\n¢\\ü");
    run(lcd.flush());
    assert_eq!(sim.rows()[0].trim_end(), "Hacтpoйки");
    assert_eq!(sim.codes()[0][3], 0xBF);
    assert!(matches!(sim.codes()[1][..3], [0x5C, 0..8, 0..8]));
}

#[test]
fn a_rom_that_cannot_be_is_refused() {
    for (first, characters) in [
        (0x0F, "ab"),
        (0xFF, "ab"),
        (0x41, "Я"),
        (0xA0, "\n"),
        (0xA0, "😀"),
    ] {
        let rom = Box::leak(Box::new(Rom::A00.with_codes(first, characters)));
        let sim = Sim::new(lcdkit_sim::Module::RC1202A);
        let module = RC1202A.with_rom(rom);
        let lcd = St7066u::new(sim.bus::<8>(), &module, lend(module.memory_size()));
        assert_eq!(lcd.err(), Some(ConfigError::RomCodes), "{first:X}");
    }
}
