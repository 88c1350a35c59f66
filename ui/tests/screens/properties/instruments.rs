//! After any changes, an instrument's screen is what a fresh paint of it would be.

use embassy_time::Duration;
use lcdkit_sim::advance;
use lcdkit_ui::widgets::*;
use lcdkit_ui::{Align, Group, Key, Length, Scene, View, Widget};
use proptest::prelude::*;

use super::{config, key, number};
use crate::focus::{Form, Tag};
use crate::rig::{Arranged, Cells, Dots, assert_same, at_once, cells, dots, ms};
use crate::tables::{Rows, table};

struct Screen {
    kind: u8,
    form: Form,
    table: Arranged<(Rows, lcdkit_ui::controls::Table<Rows>)>,
    plot: Plot<20, 2>,
    sweep: Plot<30>,
    dial: Dial,
    digits: [Digits<10>; 2],
    labels: [Label<8>; 6],
    notice: Notice<8>,
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        match self.kind {
            0 => view.scene(Group::column().with_fill(), &mut self.form),
            1 => self.table.view(view),
            2 => view.fill(&mut self.plot),
            3 => view.group(Group::row().with_fill(), |row| {
                row.add_sized(&mut self.sweep, Length::Share(2));
                row.fill(&mut self.dial);
            }),
            _ => {
                view.grid(Group::column(), [Length::Fit, Length::Share(1)], |grid| {
                    for pair in self.labels.chunks_mut(2) {
                        grid.group(Group::row().with_gap(1), |row| {
                            pair.iter_mut().for_each(|label| row.add(label))
                        });
                    }
                });
                view.group(Group::row().with_fill(), |row| {
                    self.digits.iter_mut().for_each(|digits| row.fill(digits));
                    row.overlay(&mut self.notice);
                });
            }
        }
    }
}

impl Screen {
    fn new(kind: u8) -> Self {
        Self {
            kind,
            form: Form::new(),
            table: table(true),
            plot: Plot::new([Trace::new("A"), Trace::new("B").with_right_axis()])
                .with_interval(Duration::from_secs(7)),
            sweep: Plot::new([Trace::new("")])
                .with_axis(Axis::fixed(0..=100))
                .with_sweep(),
            dial: Dial::new(-20..=140),
            digits: [0, 1].map(|_| {
                Digits::default()
                    .with_align(Align::Center)
                    .with_shared_size(SizeGroup::B)
            }),
            labels: Default::default(),
            notice: Notice::new(),
        }
    }

    fn change(&mut self, what: u8, value: i32) {
        let label = &mut self.labels[value as usize % 6];
        let rows = &mut self.table.0.0;
        self.plot
            .push([(what > 0).then_some(value), Some(value / 3)]);
        self.sweep.push([(what > 0).then_some(value)]);
        match what {
            0 => label.set_visible(value % 4 != 0),
            1 => label.set_inverted(value % 4 != 0),
            2 => rows.push(("New", value as f32 / 4.0)),
            3 => _ = rows.pop(),
            4 if value % 4 == 0 => self.form.dialog.ask("Sure?", "No", "Yes"),
            4 => self.form.go.set_enabled(value % 2 == 1),
            5 => self.notice.show(value, Duration::from_millis(700)),
            6 => (self.form.state.level, self.form.state.fan) = (value as u8, value % 2 == 0),
            _ => {
                label.set(value);
                self.dial.set(value);
                self.digits[value as usize % 2].set(value);
            }
        }
    }
}

fn steps() -> impl Strategy<Value = Vec<(Key, u8, i32, bool)>> {
    let keypad = prop::sample::select(
        &[
            Key::Left,
            Key::Right,
            Key::F1,
            Key::F2,
            Key::F3,
            Key::Digit7,
            Key::Erase,
        ][..],
    );
    prop::collection::vec(
        (
            prop_oneof![2 => key(), 1 => keypad],
            0..10u8,
            number(),
            prop::bool::weighted(0.7),
        ),
        1..40,
    )
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn on_dots(kind in 0..5u8, steps in steps(), (width, height) in prop::sample::select(&[(128, 64), (64, 128), (240, 160), (24, 16)][..])) {
        // The second is painted afresh each time.
        let mut ui = Dots::ui(width, height);
        let mut screen = Screen::new(kind);
        let mut twin = Screen::new(kind);
        let mut twins_ui = Dots::ui(width, height);
        for (key, what, value, is_shown) in steps {
            for (ui, screen) in [(&mut ui, &mut screen), (&mut twins_ui, &mut twin)] {
                screen.change(what, value);
                ui.handle::<Tag>(screen, key);
            }
            if is_shown {
                twins_ui.repaint();
                at_once(ui.show(&mut screen)).unwrap();
                at_once(twins_ui.show(&mut twin)).unwrap();
                assert_same(&ui.panel_mut().target_mut().picture, &twins_ui.panel_mut().target_mut().picture);
            }
            advance(ms(300));
        }
        at_once(ui.show(&mut screen)).unwrap();
        assert_same(&ui.panel_mut().target_mut().picture.clone(), &dots(width, height, &mut screen));
    }

    #[test]
    fn on_cells(kind in 0..5u8, steps in steps(), columns in 1..22usize, rows in 1..5usize) {
        let mut ui = Cells::ui(columns, rows);
        let mut screen = Screen::new(kind);
        for (key, what, value, is_shown) in steps {
            screen.change(what, value);
            ui.handle::<Tag>(&mut screen, key);
            advance(ms(300));
            if is_shown {
                let Ok(()) = at_once(ui.show(&mut screen));
                prop_assert_eq!(&*ui.panel_mut(), &cells(columns, rows, &mut screen));
            }
        }
    }
}
