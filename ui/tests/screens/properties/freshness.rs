//! After any keys, updates and time, the glass equals a fresh paint of the same state.

use std::fmt::Debug;

use embassy_time::Duration;
use embedded_graphics::mono_font::ascii::FONT_5X7;
use lcdkit::font::Glyph;
use lcdkit::panel::Panel;
use lcdkit_sim::{Tester, advance, now_ns};
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::Highlight;
use lcdkit_ui::widgets::*;
use lcdkit_ui::{Align, Group, Key, Scene, View, Widget};
use proptest::prelude::*;

use super::{config, key, number, text};
use crate::fonts::HELVETICA;
use crate::rig::{Cells, Dots, assert_same, at_once, cells, dots, ms};
use crate::settings::{Row, SettingsMenu, menu_at};

#[derive(Clone, Debug)]
enum Change {
    Key(Key),
    Timeout,
    Text(usize, String),
    /// Changes one character of a label, which is repainted alone.
    Letter(usize, usize, char),
    Number(usize, i32),
    Show(usize, bool),
    Page(u8),
    Wait(u64),
}

/// Frames, each after a few changes.
fn script() -> impl Strategy<Value = (u8, Vec<Vec<Change>>)> {
    let change = prop_oneof![
        10 => key().prop_map(Change::Key),
        1 => Just(Change::Timeout),
        8 => (0..11usize, text()).prop_map(|(which, text)| Change::Text(which, text)),
        4 => (0..5usize, 0..9usize, prop::sample::select(&['1', '7', 'f', 'j', 'ä'][..])).prop_map(|(which, at, letter)| Change::Letter(which, at, letter)),
        6 => (0..9usize, number()).prop_map(|(which, number)| Change::Number(which, number)),
        2 => (0..11usize, any::<bool>()).prop_map(|(which, shown)| Change::Show(which, shown)),
        1 => (0..6u8).prop_map(Change::Page),
        4 => (0..1500u64).prop_map(Change::Wait),
    ];
    (
        0..24u8,
        prop::collection::vec(prop::collection::vec(change, 1..4), 1..40),
    )
}

struct Everything {
    page: u8,
    menu: SettingsMenu,
    labels: [Label<48>; 5],
    title: TitleBar,
    digits: Digits,
    bars: [Bar; 2],
    chart: Chart<9>,
    log: Log<15, 20>,
    icon: Icon,
    spinner: Spinner,
    scrollbar: Scrollbar,
    frame: Frame,
    line: Separator,
    dialog: Dialog,
    notice: Notice,
}

impl Scene for Everything {
    fn view(&mut self, view: &mut View<'_>) {
        let [plain, cut, moving, wrapped, foreign] = &mut self.labels;
        match self.page {
            0 => view.fill(&mut self.menu),
            1 => view.fill(&mut self.log),
            2 => {
                view.group(Group::row().with_gap(1).with_align(Align::Center), |row| {
                    row.add(&mut self.spinner);
                    row.add(plain);
                    row.fill(moving);
                });
                view.add(wrapped);
                view.fill(&mut self.menu);
            }
            3 => {
                view.add(foreign);
                view.add(cut);
                view.add(plain);
                view.add(&mut self.line);
                view.fill(&mut self.log);
            }
            4 => view.group(Group::row().with_fill(), |row| {
                row.add(&mut self.bars[1]);
                row.framed(&mut self.frame, Group::column().with_fill(), |column| {
                    column.fill(&mut self.chart);
                    column.add(&mut self.bars[0]);
                });
                row.add(&mut self.scrollbar);
            }),
            _ => {
                view.add(&mut self.title);
                view.group(Group::row().with_padding(1), |row| {
                    row.add(&mut self.icon);
                    row.add(&mut self.digits);
                    row.fill(wrapped);
                });
                view.add(moving);
            }
        }
        view.overlay(&mut self.dialog);
        view.overlay(&mut self.notice);
    }
}

impl Everything {
    fn new(variant: u8) -> Self {
        let highlight = [Highlight::Marker, Highlight::Inverted][usize::from(variant / 6 % 2)];
        let label = |overflow| Label::new("Some text to begin with").with_overflow(overflow);
        let mut log = Log::new();
        (0..14).for_each(|line| log.push(line * 104_729));
        Self {
            page: variant % 6,
            menu: menu_at(if variant < 12 { Row::Level } else { Row::More })
                .with_marquee()
                .with_highlight(highlight),
            labels: [
                Label::new("12:30").with_align(Align::End),
                label(Overflow::Ellipsis)
                    .with_align(Align::Center)
                    .with_font(&FONT_5X7),
                label(Overflow::Marquee),
                label(Overflow::Wrap).with_align(Align::Center),
                Label::new("fjord 17")
                    .with_align(Align::Center)
                    .with_font(&HELVETICA),
            ],
            title: TitleBar::new("Title"),
            digits: Digits::new(1),
            bars: [
                Bar::new(-20..=120).with_center_zero(),
                Bar::new(0..=100).with_upward_fill(),
            ],
            chart: Chart::new(0..=100),
            log,
            icon: Icon::new(Glyph::default(), 'i'),
            spinner: Spinner::new(),
            scrollbar: Scrollbar::new(),
            frame: Frame::new(),
            line: Separator::new(),
            dialog: Dialog::new(),
            notice: Notice::new(),
        }
    }

    fn apply(&mut self, change: &Change) {
        match *change {
            Change::Key(key) if self.dialog.is_open() => _ = self.dialog.handle(key),
            Change::Key(key) => _ = self.menu.handle(key),
            Change::Timeout => _ = self.menu.handle(Input::Timeout),
            Change::Text(which, ref text) => match which {
                0..5 => self.labels[which].set(text),
                5 => self.title.set_status(text),
                6 => self.digits.set(text),
                7 => self.dialog.ask(text, "No", "Yes"),
                8 => self.notice.show(text, Duration::from_millis(600)),
                _ => self.log.push(text),
            },
            Change::Letter(which, at, letter) => {
                let old = self.labels[which].text().chars().enumerate();
                let new = String::from_iter(
                    old.map(|(index, old)| if index == at { letter } else { old }),
                );
                self.labels[which].set(new);
            }
            Change::Number(which, number) => match which {
                0 => self.bars.iter_mut().for_each(|bar| bar.set(number)),
                1 => self.chart.push(number),
                2 => self.scrollbar.set(number as u32, 10, 100),
                3 => self.icon.set(Glyph::from_columns([number as u8; 5]), 'i'),
                4 => self.menu.state_mut().reading = number,
                5 => self.menu.state_mut().files = number as usize,
                6 => self.menu.state_mut().gain = number as i16,
                7 => {
                    self.menu.state_mut().name = Label::<6>::new(number).text().try_into().unwrap()
                }
                _ => self.log.push(number),
            },
            Change::Show(which, shown) => match which {
                0..5 => self.labels[which].set_visible(shown),
                5 => self.frame.set_visible(shown),
                6 => self.title.set_visible(shown),
                7 => self.spinner.set_visible(shown),
                8 => self.menu.state_mut().locked = shown,
                9 => self.menu.state_mut().simple = shown,
                _ => self.log.clear(),
            },
            Change::Page(page) => self.page = page,
            Change::Wait(time) => advance(ms(time)),
        }
    }
}

fn play((variant, frames): (u8, Vec<Vec<Change>>), mut check: impl FnMut(&mut Everything)) {
    let mut scene = Everything::new(variant);
    check(&mut scene);
    for changes in frames {
        changes.iter().for_each(|change| scene.apply(change));
        check(&mut scene);
    }
}

/// A flush takes time, in which an animation may fall due. This ends with none due.
fn catch_up<P: Panel>(lcd: &mut Tester<P>, scene: &mut Everything) {
    for _ in 0..20 {
        let start = now_ns();
        lcd.show(scene);
        if now_ns() == start {
            return;
        }
    }
    panic!("the scene never comes to rest");
}

fn check_dots<P: Panel>(lcd: &mut Tester<P>, scene: &mut Everything) {
    catch_up(lcd, scene);
    let (width, height) = lcd.module().size();
    assert_same(&lcd.picture(), &dots(width, height, scene));
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn the_128x64_glass_equals_a_fresh_paint(script in script()) {
        let mut lcd = Tester::wg12864a();
        play(script, |scene| check_dots(&mut lcd, scene));
    }

    #[test]
    fn the_320x240_glass_equals_a_fresh_paint(script in script()) {
        let mut lcd = Tester::rg320240a1();
        play(script, |scene| check_dots(&mut lcd, scene));
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn character_glass_equals_a_fresh_paint(script in script(), (columns, rows) in prop::sample::select(&[(12u8, 2u8), (20, 4), (8, 1)][..])) {
        let mut lcd = Tester::character(columns, rows);
        play(script, |scene| {
            catch_up(&mut lcd, scene);
            // With too few slots, which glyphs keep theirs depends on the past, as it should.
            if cells(columns.into(), rows.into(), scene).slots_needed() <= 8 {
                let mut fresh = Tester::character(columns, rows);
                fresh.show(scene);
                assert_same(&lcd.picture(), &fresh.picture());
            }
        });
    }

    #[test]
    fn a_draw_target_of_any_size_equals_a_fresh_paint(script in script(), width in 0..150usize, height in 0..90usize) {
        let mut ui = Dots::ui(width, height);
        play(script, |scene| {
            at_once(ui.show(scene)).unwrap();
            assert_same(&ui.panel_mut().target_mut().picture, &dots(width, height, scene));
        });
    }

    #[test]
    fn cells_of_any_size_equal_a_fresh_paint(script in script(), columns in 0..42usize, rows in 0..9usize) {
        let mut ui = Cells::ui(columns, rows);
        play(script, |scene| {
            let Ok(()) = at_once(ui.show(scene));
            assert_eq!(*ui.panel_mut(), cells(columns, rows, scene));
        });
    }
}
