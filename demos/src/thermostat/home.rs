//! The thermostat's home screen.

use core::fmt::Display;

use lcdkit::font::Glyph;
use lcdkit_ui::widgets::{Axis, Digits, Icon, Label, Plot, TitleBar, Trace};
use lcdkit_ui::{Align, Decimal, Group, Length, Scene, View, Widget};

use super::room::Reading;
use crate::support::{Room, wave};

const HISTORY: usize = 48;

const FLAME: Glyph = Glyph::from_rows([
    0b00100, 0b00110, 0b01110, 0b11111, 0b11011, 0b11011, 0b01110, 0,
]);

pub(super) struct Home {
    title: TitleBar<12>,
    large: Digits<10>,
    plain: Label<10>,
    status: Label<5>,
    target: Label<14>,
    flame: Icon,
    state: Label<8>,
    history: Plot<HISTORY>,
}

impl Home {
    pub(super) fn new() -> Self {
        let mut home = Self {
            title: TitleBar::default(),
            large: Digits::default().with_align(Align::Center),
            plain: Label::default(),
            status: Label::default(),
            target: Label::default(),
            flame: Icon::new(FLAME, '*'),
            state: Label::default(),
            history: Plot::new([Trace::new("")]).with_axis(Axis::auto().with_decimals(1)),
        };
        // The night before, so that the chart has something to show.
        for minute in 0..HISTORY as u32 {
            home.record(Reading::FIRST.tenths + wave(minute + 17, 64, 16) as i16);
        }
        home
    }

    pub(super) fn record(&mut self, tenths: i16) {
        self.history.push([i32::from(tenths)]);
    }

    /// Shows the time, or a warning in its place.
    pub(super) fn set_status(&mut self, status: &dyn Display) {
        self.title.set_status(status);
        self.status.set(status);
    }

    pub(super) fn set(
        &mut self,
        room: &str,
        target: Option<i16>,
        reading: Reading,
        is_covered: bool,
    ) {
        let temperature = Decimal::new(reading.tenths.into(), 1);
        self.title.set_title(room);
        if is_covered {
            // Large digits would show round the edges of a dialog.
            self.large.set("");
        } else {
            self.large.set(format_args!("{temperature}°C"));
        }
        self.plain.set(format_args!("{temperature}°C"));
        match target {
            Some(target) => self
                .target
                .set(format_args!("Set {}°C", Decimal::new(target.into(), 1))),
            None => self.target.set("Mode is Off"),
        }
        self.flame.set_visible(reading.is_heating);
        self.state.set(if reading.is_heating {
            "Heating"
        } else {
            "Idle"
        });
    }
}

impl Scene for Home {
    fn view(&mut self, view: &mut View<'_>) {
        let room = Room::of(view);
        let is_tiny = room == Room::Tiny;
        let is_roomy = room == Room::Ample;
        if !is_tiny {
            view.add(&mut self.title);
        }
        view.group(
            Group::column()
                .with_fill()
                .with_padding(is_roomy.into())
                .with_gap(is_roomy.into()),
            |body| {
                if is_tiny {
                    body.group(Group::row(), |row| {
                        row.fill(&mut self.plain);
                        row.add(&mut self.status);
                    });
                } else {
                    body.fill(&mut self.large);
                }
                body.group(Group::row().with_gap(u8::from(!is_tiny)), |row| {
                    row.fill(&mut self.target);
                    row.add(&mut self.flame);
                    if !is_tiny {
                        row.add(&mut self.state);
                    }
                });
                if is_roomy {
                    body.add_sized(&mut self.history, Length::Text(3));
                }
            },
        );
    }
}
