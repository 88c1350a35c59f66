//! From `&str` to shapes: ROMs, glyph slots and fallbacks.

use std::collections::HashSet;
use std::fmt::Write;

use lcdkit::font::{Glyph, glyph};
use lcdkit::panel::Panel;
use lcdkit::st7066u::{Module, RC1202A, Rom, St7066u};
use lcdkit_sim::{Sim, Stepper, WriteOnlyBus};
use proptest::prelude::*;

use crate::rig::{dots_of_cell, icon, run, seeded, st, writes};

const ROMS: [(&Rom, lcdkit_sim::Rom); 3] = [
    (&Rom::ST7066_0B, lcdkit_sim::Rom::European0B),
    (&Rom::A00, lcdkit_sim::Rom::A00),
    (&Rom::A02, lcdkit_sim::Rom::A02),
];

type Lcd = St7066u<'static, WriteOnlyBus>;

pub fn bench(module: Module, rom: usize) -> (Sim, Lcd) {
    let sim = Sim::new(lcdkit_sim::Module::RC1202A.with_rom(ROMS[rom].1));
    let mut lcd = st(sim.bus::<8>(), module.with_rom(ROMS[rom].0));
    run(lcd.flush());
    (sim, lcd)
}

pub fn show(lcd: &mut Lcd, text: &str) {
    lcd.clear();
    lcd.print(text);
    run(lcd.flush());
}

#[test]
fn every_character_of_each_rom_is_sent_as_its_own_code() {
    for rom in 0..3 {
        let (sim, mut lcd) = bench(RC1202A.with_font(|_| None), rom);
        for code in 0x10..=0xFF {
            run(lcd.write_ddram(0, 1, &[code]));
            let shown = sim.rows()[1].chars().next().unwrap();
            if shown != ' ' && shown != Sim::UNKNOWN_GLYPH {
                show(&mut lcd, &shown.to_string());
                assert_eq!(sim.codes()[0][0], code, "{shown} in ROM {rom}");
            }
        }
    }
}

#[test]
fn degree_accent_and_backslash_come_from_the_rom_or_the_font() {
    // `*` stands for a glyph slot.
    for (rom, expected) in ["°Ä\\**~", "ﾟ*****", "°Ä\\*ß~"].into_iter().enumerate() {
        let (sim, mut lcd) = bench(RC1202A, rom);
        let text = "°Ä\\€ß~";
        show(&mut lcd, text);
        for (column, (asked, expected)) in text.chars().zip(expected.chars()).enumerate() {
            if expected == '*' {
                assert_eq!(Some(dots_of_cell(&sim.picture(), column, 0)), glyph(asked));
            } else {
                assert_eq!(sim.rows()[0].chars().nth(column), Some(expected));
            }
        }
    }
}

#[test]
fn without_a_font_the_nearest_character_stands_in() {
    let (sim, mut lcd) = bench(RC1202A.with_font(|_| None), 1);
    show(&mut lcd, "Äé€ß\\µ\u{2126}“—😀Р|");
    sim.assert_rows(&["AeEβ/μΩ\"-?P|", ""]);
}

#[test]
fn long_text_clips_by_character_and_controls_never_become_codes() {
    let (sim, mut lcd) = bench(RC1202A, 0);
    write!(lcd, "\u{FEFF}ääääääääää{}\r\n", 1234).unwrap();
    lcd.print("\0\x01\x08\x1B\x7F\u{85}\te\u{301}!\nbelow");
    run(lcd.flush());
    sim.assert_rows(&["ääääääääää12", "?????? é!"]);
}

#[test]
fn equal_glyphs_share_a_slot_that_is_uploaded_once() {
    let (sim, mut lcd) = bench(RC1202A, 0);
    lcd.print("€€€");
    assert_eq!(writes(&sim, lcd.flush()), 9 + 1 + 3);
    show(&mut lcd, "");
    lcd.print("\n€");
    assert_eq!(writes(&sim, lcd.flush()), 2);
}

#[test]
fn a_ninth_glyph_falls_back_until_a_slot_is_free() {
    let (sim, mut lcd) = bench(RC1202A, 0);
    lcd.set_position(1, 0);
    (1..=8).for_each(|number| lcd.print_glyph(icon(number), '?'));
    run(lcd.flush());
    lcd.put_cell(0, 0, '9', Some(icon(0)));
    run(lcd.flush());
    sim.assert_rows(&["9▒▒▒▒▒▒▒▒", ""]);
    lcd.put_cell(8, 0, ' ', None);
    run(lcd.flush());
    for number in 0..8 {
        assert_eq!(dots_of_cell(&sim.picture(), number.into(), 0), icon(number));
    }
}

#[test]
fn shorter_text_leaves_no_residue_and_needs_no_clear() {
    let (sim, mut lcd) = bench(RC1202A, 0);
    show(&mut lcd, "Level 100");
    sim.take_counts();
    show(&mut lcd, "Level 9");
    sim.assert_rows(&["Level 9", ""]);
    assert_eq!((sim.counts().writes, sim.counts().blanks), (4, 0));
}

/// A place, and a letter for it with perhaps one of twelve icons.
type Edit = (usize, char, Option<u8>);

fn frames() -> impl Strategy<Value = Vec<(Vec<Edit>, bool)>> {
    let edit = (
        0..24usize,
        prop::char::range('a', 'f'),
        prop::option::weighted(0.7, 0..12u8),
    );
    prop::collection::vec((prop::collection::vec(edit, 0..14), any::<bool>()), 1..12)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn cells_show_what_was_put_and_kept_glyphs_never_flicker(frames in frames()) {
        let (sim, mut lcd) = bench(RC1202A, 0);
        let mut wanted = [(' ', None::<Glyph>); 24];
        let dots = || {
            let picture = sim.picture();
            (0..24).map(|cell| dots_of_cell(&picture, cell % 12, cell / 12)).collect::<Vec<_>>()
        };
        let showing = |wanted: &[(char, Option<Glyph>)]| {
            let cells = dots().into_iter().enumerate();
            cells.filter(|&(cell, dots)| wanted[cell].1 == Some(dots)).collect::<Vec<_>>()
        };
        for (edits, clear) in frames {
            if clear && edits.len() > 9 {
                lcd.clear();
                wanted.fill((' ', None));
            }
            for (cell, letter, number) in edits {
                wanted[cell] = (letter, number.map(icon));
                lcd.put_cell(cell % 12, cell / 12, letter, number.map(icon));
            }
            let kept = showing(&wanted);
            let mut flush = Stepper::new(lcd.flush());
            while flush.step() {
                let now = dots();
                prop_assert!(kept.iter().all(|&(cell, glyph)| now[cell] == glyph));
            }
            let shown = showing(&wanted);
            let asked: HashSet<_> = wanted.iter().filter_map(|cell| cell.1).collect();
            let granted: HashSet<_> = shown.iter().map(|cell| cell.1).collect();
            prop_assert_eq!(granted.len(), asked.len().min(8));
            for (cell, letter) in sim.rows().concat().chars().enumerate() {
                match wanted[cell].1.filter(|glyph| granted.contains(glyph)) {
                    Some(glyph) => prop_assert!(shown.contains(&(cell, glyph))),
                    None => prop_assert_eq!(letter, wanted[cell].0),
                }
            }
        }
        sim.assert_clean();
    }

    #[test]
    fn any_text_shows_the_same_after_other_text_as_on_a_fresh_panel(
        texts in prop::collection::vec(prop::collection::vec(any::<char>(), 0..30), 1..5),
        rom in 0..3usize,
    ) {
        let (sim, mut lcd) = bench(RC1202A.with_font(|_| None), rom);
        for text in texts.iter().map(String::from_iter) {
            show(&mut lcd, &text);
            let (fresh, mut fresh_lcd) = bench(RC1202A.with_font(|_| None), rom);
            show(&mut fresh_lcd, &text);
            prop_assert_eq!(sim.picture(), fresh.picture());
            prop_assert!(sim.codes().concat().iter().all(|&code| code >= 0x10));
        }
        sim.assert_clean();
    }
}
