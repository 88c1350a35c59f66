//! Large digits that stand still, and labels that stand out.

use lcdkit_sim::{Picture, Tester};
use lcdkit_ui::widgets::{Digits, Label, SizeGroup};
use lcdkit_ui::{Align, Decimal, Group, Length, Widget};

use crate::fonts::HELVETICA;
use crate::on_each_panel;
use crate::rig::{Reading, arranged, assert_cells, assert_same, crop, ms, on_128x64};

const ALIGNS: [Align; 3] = [Align::Start, Align::Center, Align::End];

/// The height of the ink, and its right quarter with where that is.
fn tail(picture: &Picture) -> (usize, usize, Vec<String>) {
    let (left, top, width, height) = picture.ink();
    (
        left + width,
        height,
        crop(picture, left + width - 4, top, 4, height),
    )
}

/// Shows each text in turn, and requires the unit to stay as and where it is.
fn assert_still(make: impl Fn() -> Digits, texts: &[String]) {
    on_each_panel!(|lcd| {
        let mut digits = make();
        let tails = Vec::from_iter(texts.iter().map(|text| {
            digits.set(text);
            lcd.show(&mut digits);
            tail(&lcd.picture())
        }));
        assert!(
            tails.iter().all(|tail| *tail == tails[0]),
            "{texts:?}\n{}",
            lcd.picture()
        );
    });
}

#[test]
fn a_readout_keeps_its_size_and_place_however_it_is_padded() {
    let values = [99, 100, 1, 888].map(|tenths| Decimal::new(tenths, 1));
    let paddings: [fn(Decimal) -> String; 3] = [
        |v| format!("{v:4}H"),
        |v| format!("{v:04}H"),
        |v| format!("{v:\u{2007}>4}H"),
    ];
    for (align, pad) in ALIGNS
        .into_iter()
        .flat_map(|align| paddings.map(|pad| (align, pad)))
    {
        assert_still(|| Digits::default().with_align(align), &values.map(pad));
    }
    for texts in [
        [" 9.9H", "10.0H", "-1.0H"],
        ["9.9H ", "10.0H", "9.9H "],
        ["- 9.9H", "-10.0H", "+ 1.0H"],
    ] {
        let heights = texts.map(|text| on_128x64(&mut Digits::<8>::new(text)).ink().3);
        assert_eq!(heights, [heights[0]; 3], "{texts:?}");
    }
}

#[test]
fn a_readout_that_knows_its_widest_needs_no_padding() {
    let texts = ["9.9H", "10.0H", "-1.0H", "1.1H"].map(String::from);
    for align in ALIGNS {
        assert_still(
            || Digits::default().with_widest("88.8H").with_align(align),
            &texts,
        );
        assert_still(
            || {
                Digits::default()
                    .with_widest("88.8H")
                    .with_align(align)
                    .with_font(&HELVETICA)
            },
            &texts[..2],
        );
        assert_still(|| Digits::default().with_align(align), &texts[1..]);
    }
}

#[test]
fn a_word_does_not_keep_a_number_small() {
    let mut digits = Digits::<12>::new("Overload");
    digits.set("9.9V");
    assert_same(
        &on_128x64(&mut digits),
        &on_128x64(&mut Digits::<12>::new("9.9V")),
    );
}

#[test]
fn readouts_in_a_group_are_of_one_size() {
    let heights = |second: SizeGroup| {
        let digits = [
            Digits::<8>::new("8").with_shared_size(SizeGroup::A),
            Digits::new("888").with_shared_size(second),
        ];
        let picture = on_128x64(&mut arranged(digits, |[a, b], view| {
            view.group(Group::row().with_fill(), |row| {
                row.add_sized(a, Length::Dots(64));
                row.fill(b);
            });
        }));
        [0, 64].map(|left| {
            Picture::from_fn(64, 64, |x, y| picture.get(left + x, y))
                .ink()
                .3
        })
    };
    assert_eq!(
        (heights(SizeGroup::A), heights(SizeGroup::B)),
        ([21, 21], [56, 21])
    );
}

#[test]
fn a_readout_takes_a_font_where_that_fits() {
    let picture = |text| on_128x64(&mut Digits::<32>::new(text).with_font(&HELVETICA));
    assert_eq!(picture("18").ink().3, 11);
    picture("123456789012345678").assert_reads(&["123456789012345678"]);
}

#[test]
fn an_inverted_label_stands_where_the_plain_one_does() {
    let mut scene = arranged(Label::<8>::new("CC").with_inversion(), |label, view| {
        view.group(Group::row(), |row| row.add(label))
    });
    let inverted = on_128x64(&mut scene);
    assert_eq!(
        (inverted.ink(), inverted.find("CC")),
        ((0, 0, 16, 9), Some((2, 1)))
    );
    assert_cells(8, &mut scene, &["█CC█"]);
    scene.0.set_inverted(false);
    assert_eq!(on_128x64(&mut scene).find("CC"), Some((2, 1)));
    assert_cells(8, &mut scene, &[" CC"]);
}

#[test]
fn a_label_blinks_and_an_inverted_one_stays_readable() {
    let labels = [
        Label::<8>::new("Hot").with_blinking(),
        Label::new("CC").with_inversion().with_blinking(),
    ];
    let mut lcd = Tester::character(4, 2);
    let mut scene = arranged(labels, |labels, view| {
        labels.iter_mut().for_each(|label| view.add(label))
    });
    lcd.wait(&mut scene, ms(1200));
    for rows in [["Hot", "█CC█"], ["", " CC"], ["Hot", "█CC█"], ["", " CC"]] {
        lcd.assert_rows(&rows);
        lcd.wait(&mut scene, ms(500));
    }
    lcd.wait(&mut scene, ms(500));
    scene.0[0].set_blinking(false);
    scene.0[1].set_visible(false);
    lcd.show(&mut scene);
    lcd.assert_rows(&["Hot", ""]);
}
