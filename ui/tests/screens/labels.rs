//! Text in labels.

use lcdkit_sim::Tester;
use lcdkit_ui::widgets::{Label, Overflow};
use lcdkit_ui::{Align, Decimal};

use crate::rig::{Reading, arranged, assert_cells, crop, dots, ms, on_128x64};

fn label(text: &str, overflow: Overflow) -> Label<64> {
    Label::new(text).with_overflow(overflow)
}

#[test]
fn a_label_is_aligned_in_its_room() {
    for (align, row, x) in [
        (Align::Start, "Pump", 0),
        (Align::Center, "    Pump", 52),
        (Align::End, "        Pump", 104),
    ] {
        let mut scene = arranged(Label::<8>::new("Pump").with_align(align), |label, view| {
            view.add(label)
        });
        assert_cells(12, &mut scene, &[row, ""]);
        assert_eq!(on_128x64(&mut scene).find("Pump"), Some((x, 0)));
    }
}

#[test]
fn small_type_is_five_dots_by_seven() {
    assert_eq!(
        crop(&dots(12, 8, &mut Label::<2>::new("10")), 0, 0, 12, 8),
        [
            "..#....###..",
            ".##...#...#.",
            "..#...#...#.",
            "..#...#...#.",
            "..#...#...#.",
            "..#...#...#.",
            ".###...###..",
            "............"
        ]
    );
}

#[test]
fn long_text_clips_or_ends_in_an_ellipsis() {
    let text = "Boiler pressure is far too low";
    assert_cells(12, &mut label(text, Overflow::Clip), &["Boiler press", ""]);
    assert_cells(
        12,
        &mut label(text, Overflow::Ellipsis),
        &["Boiler pres…", ""],
    );
    assert_cells(
        12,
        &mut label("Twelve cells", Overflow::Ellipsis),
        &["Twelve cells", ""],
    );
    on_128x64(&mut label(text, Overflow::Clip)).assert_reads(&["Boiler pressure is fa"]);
    on_128x64(&mut label(text, Overflow::Ellipsis)).assert_reads(&["Boiler pressure is f…"]);
}

#[test]
fn text_wraps_at_spaces_line_feeds_and_inside_long_words() {
    let mut text = label(
        "Check the pump and its filter\r\nABCDEFGHIJKLMNOPQRSTUVW",
        Overflow::Wrap,
    );
    assert_cells(
        20,
        &mut text,
        &[
            "Check the pump and",
            "its filter",
            "ABCDEFGHIJKLMNOPQRST",
            "UVW",
        ],
    );
    assert_cells(12, &mut text, &["Check the", "pump and it…"]);
    let picture = on_128x64(&mut arranged(text, |text, view| view.add(text)));
    assert_eq!(picture.find("its filter"), Some((0, 8)));
    assert_eq!(picture.find("VW"), Some((0, 24)));
}

#[test]
fn a_marquee_rests_at_each_end_and_steps_slowly() {
    let mut lcd = Tester::rc1202a();
    let mut text = label("0123456789abcd", Overflow::Marquee);
    for (wait, row) in [
        (1150, "0123456789ab"),
        (100, "123456789abc"),
        (300, "123456789abc"),
        (100, "23456789abcd"),
        (1100, "23456789abcd"),
        (100, "0123456789ab"),
    ] {
        lcd.wait(&mut text, ms(wait));
        lcd.assert_rows(&[row, ""]);
    }
    let mut lcd = Tester::wg12864a();
    let mut text = label("0123456789abcdefghijklmn", Overflow::Marquee);
    lcd.wait(&mut text, ms(1700));
    assert_eq!(lcd.picture().find("2345").map(|(x, _)| x), Some(0));
}

#[test]
fn a_marquee_never_runs_past_the_end_of_a_shorter_text() {
    let mut lcd = Tester::rc1202a();
    let mut text = label(&"x".repeat(60), Overflow::Marquee);
    lcd.wait(&mut text, ms(10_000));
    text.set("0123456789abcd");
    lcd.show(&mut text);
    lcd.assert_rows(&["0123456789ab", ""]);
}

#[test]
fn text_beyond_the_capacity_is_cut_at_a_character() {
    assert_eq!(Label::<4>::new("abc€").text(), "abc");
    assert_eq!(Label::<4>::new(format_args!("ab{}{}", '€', 1)).text(), "ab");
    assert_eq!(Label::<0>::new("a").text(), "");
}

#[test]
fn unicode_takes_one_cell_and_control_characters_are_harmless() {
    let mut text = Label::<32>::new("5€ 21°C\u{200B}\t\u{7}ß");
    assert_cells(12, &mut text, &["5€ 21°C ?ß", ""]);
    on_128x64(&mut text).assert_reads(&["5€ 21°C ?ß"]);
}

#[test]
fn decimals_are_spelled_at_every_size() {
    for (value, decimals, text) in [
        (0, 0, "0"),
        (215, 1, "21.5"),
        (-5, 2, "-0.05"),
        (-5, 255, "-0.0000000000000000005"),
        (u32::MAX.into(), 3, "4294967.295"),
        (1 << 32, 3, "4294967.296"),
        (i64::MIN, 0, "-9223372036854775808"),
        (i64::MAX, 255, "0.9223372036854775807"),
    ] {
        assert_eq!(Decimal::new(value, decimals).to_string(), text);
    }
}

#[test]
fn shorter_text_leaves_no_residue_and_nothing_blinks() {
    crate::on_each_panel!(|lcd| {
        let mut text = Label::<12>::new("Level 9");
        lcd.show(&mut text);
        let short = lcd.picture();
        text.set("Level 100");
        lcd.show(&mut text);
        assert_ne!(lcd.picture(), short);
        lcd.take_counts();
        text.set("Level 9");
        lcd.show(&mut text);
        assert_eq!((lcd.picture(), lcd.counts().blanks), (short, 0));
        if lcd.module().cells().is_some() {
            assert_eq!(lcd.counts().data, 3, "the other cells are not touched");
        }
    });
}

#[test]
fn a_new_text_restarts_a_marquee_and_a_ticking_number_does_not() {
    let mut label = Label::<32>::new("Layer 9 of a long print").with_overflow(Overflow::Marquee);
    let mut lcd = Tester::character(12, 1);
    lcd.wait(&mut label, ms(1700));
    label.set("Layer 10 of a long print");
    lcd.show(&mut label);
    lcd.assert_rows(&["yer 10 of a"]);
    label.set("The print has come to its end");
    lcd.show(&mut label);
    lcd.assert_rows(&["The print ha"]);
}
