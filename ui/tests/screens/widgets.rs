//! The other widgets, and one from outside the crate.

use std::collections::HashSet;

use embedded_graphics::image::ImageRaw;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use lcdkit::font::Glyph;
use lcdkit_sim::Tester;
use lcdkit_ui::widgets::{Digits, Frame, Icon, Image, Label, Log, Separator, Spinner, TitleBar};
use lcdkit_ui::{Align, Group, Node, Surface, Widget};

use crate::rig::{Reading, arranged, assert_cells, crop, dots, ms, on_128x64};

#[test]
fn an_icon_is_the_same_on_cells_and_dots_and_grows_with_the_type() {
    let flag = Glyph::from_rows([0x1E, 0x1E, 0x10, 0x10, 0, 0, 0, 0]);
    let mut scene = arranged(Icon::new(flag, 'F'), |icon, view| {
        view.group(Group::row(), |row| row.add(icon))
    });
    let expected = ["####.", "####.", "#....", "#....", "....."];
    for mut lcd in [Tester::rc1202a(), Tester::character(20, 4)] {
        lcd.show(&mut scene);
        assert_eq!(crop(&lcd.picture(), 0, 0, 5, 5), expected);
    }
    assert_eq!(crop(&on_128x64(&mut scene), 0, 0, 5, 5), expected);
    let mut lcd = Tester::rg320240a1();
    lcd.show(&mut scene);
    assert_eq!(lcd.picture().ink(), (0, 4, 8, 8));
    scene.0.set(Glyph::default(), ' ');
    lcd.show(&mut scene);
    assert_eq!(lcd.picture().count_set(), 0);
}

#[test]
fn an_image_is_centred_across_strips_and_is_text_on_cells() {
    let mut image = Image::new(
        ImageRaw::<BinaryColor>::new(&[0xF0, 0x90, 0xA0, 0xC0], 4),
        "Logo",
    );
    let picture = on_128x64(&mut image);
    assert_eq!(
        crop(&picture, 62, 30, 4, 4),
        ["####", "#..#", "#.#.", "##.."]
    );
    assert_eq!(picture.count_set(), 10);
    assert_cells(12, &mut image, &["    Logo", ""]);
    assert_cells(20, &mut image, &["", "        Logo", "", ""]);
}

#[test]
fn a_separator_runs_across_a_column_and_down_a_row() {
    let mut across = arranged(Separator::new(), |line, view| view.add(line));
    assert_cells(12, &mut across, &["------------", ""]);
    assert_eq!(on_128x64(&mut across).ink(), (0, 1, 128, 1));
    let mut down = arranged(Separator::new(), |line, view| {
        view.group(Group::row().with_fill(), |row| row.add(line))
    });
    assert_cells(20, &mut down, &["|"; 4]);
    assert_eq!(on_128x64(&mut down).ink(), (1, 0, 1, 64));
}

#[test]
fn a_frame_goes_round_its_group_and_hides_it() {
    let mut scene = arranged(
        (Frame::new(), Label::<4>::new("In")),
        |(frame, label), view| {
            view.framed(frame, Group::row(), |row| row.add(label));
        },
    );
    assert_cells(12, &mut scene, &["[In        ]", ""]);
    assert_cells(20, &mut scene, &["[In                ]", "", "", ""]);
    let picture = on_128x64(&mut scene);
    assert_eq!(
        (picture.ink(), picture.find("In")),
        ((0, 0, 128, 16), Some((4, 4)))
    );
    assert_eq!(crop(&picture, 0, 0, 3, 3), [".##", "#..", "#.."]);
    scene.0.0.set_visible(false);
    assert_cells(12, &mut scene, &["", ""]);
}

#[test]
fn a_title_gives_way_to_its_status() {
    let mut scene = arranged(TitleBar::<20>::new("Boiler"), |title, view| view.add(title));
    scene.0.set_status("12:30");
    assert_cells(20, &mut scene, &["Boiler         12:30", "", "", ""]);
    on_128x64(&mut scene).assert_reads(&["Boiler", "12:30"]);
    scene.0.set_title("Boiler room number 2");
    assert_cells(12, &mut scene, &["Boile… 12:30", ""]);
    on_128x64(&mut scene).assert_reads(&["Boiler room", "…", "12:30"]);
}

#[test]
fn a_spinner_goes_round_in_four_slow_steps() {
    crate::on_each_panel!(|lcd| {
        let mut spinner = Spinner::new();
        lcd.wait(&mut spinner, ms(250));
        let mut pictures = vec![lcd.picture()];
        for _ in 0..4 {
            lcd.wait(&mut spinner, ms(300));
            pictures.push(lcd.picture());
        }
        assert_eq!(pictures[0], pictures[4]);
        assert_eq!(HashSet::<_>::from_iter(pictures).len(), 4);
    });
}

#[test]
fn a_log_fills_from_the_top_and_then_scrolls() {
    let mut log = Log::<10, 12>::new();
    log.push("Line 0");
    assert_cells(12, &mut log, &["Line 0", ""]);
    (1..12).for_each(|line| log.push(format_args!("Line {line}")));
    assert_cells(12, &mut log, &["Line 10", "Line 11"]);
    assert_cells(20, &mut log, &["Line 8", "Line 9", "Line 10", "Line 11"]);
    let picture = on_128x64(&mut log);
    assert_eq!(
        [picture.find("Line 4"), picture.find("Line 11")],
        [Some((0, 0)), Some((0, 56))]
    );
    log.clear();
    assert_cells(12, &mut log, &["", ""]);
}

#[test]
fn large_digits_on_cells_differ_and_all_fit_the_glyph_slots() {
    let mut lcd = Tester::character(40, 2);
    lcd.show(&mut Digits::<10>::new("0123456789"));
    let shapes = (0..10).map(|digit| crop(&lcd.picture(), 20 * digit, 0, 15, 16));
    assert_eq!(shapes.collect::<HashSet<_>>().len(), 10);
    assert!(
        !lcd.rows().concat().contains(['#', '^', '_', '=']),
        "a fallback shows"
    );
    for (mut lcd, place) in [
        (Tester::rc1202a(), (45, 0, 15, 16)),
        (Tester::character(20, 4), (85, 8, 15, 16)),
    ] {
        lcd.show(&mut Digits::<4>::new(8).with_align(Align::End));
        assert_eq!(lcd.picture().ink(), place);
    }
}

#[test]
fn large_digits_fall_back_to_plain_text() {
    assert_cells(12, &mut Digits::<8>::new("12345"), &["12345", ""]);
    assert_cells(8, &mut Digits::<8>::new("1"), &["1"]);
}

#[test]
fn large_digits_on_dots_grow_to_their_room() {
    for (text, scale) in [("8", 8), ("888", 7), ("888888", 3)] {
        let (_, _, width, height) = on_128x64(&mut Digits::<8>::new(text)).ink();
        assert_eq!((width, height), (scale * (6 * text.len() - 1), 7 * scale));
    }
}

#[derive(Default)]
struct Lamp {
    node: Node,
    lit: bool,
}

impl Widget for Lamp {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        if surface.theme().is_cells() {
            surface.text(Point::zero(), if self.lit { "*" } else { "o" });
        }
        let style = PrimitiveStyle::with_fill(self.lit.into());
        let Ok(()) = Circle::new(Point::new(-2, 0), 5)
            .into_styled(style)
            .draw(surface);
    }
}

#[test]
fn a_widget_of_two_methods_draws_with_embedded_graphics() {
    let mut lcd = Tester::wg12864a();
    let mut lamp = Lamp::default();
    lcd.show(&mut lamp);
    assert_eq!(lcd.picture().count_set(), 0);
    lamp.node.set(&mut lamp.lit, true);
    lcd.show(&mut lamp);
    assert_eq!(
        crop(&lcd.picture(), 0, 0, 4, 5),
        ["##..", "###.", "###.", "###.", "##.."]
    );
    assert_eq!(dots(128, 64, &mut lamp), lcd.picture());
    assert_cells(12, &mut lamp, &["*", ""]);
}
