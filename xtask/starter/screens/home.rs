//! What shows while the menu is closed.

use lcdkit_ui::widgets::{Digits, Label, TitleBar};
use lcdkit_ui::{Align, Decimal, Scene, View};

use crate::Settings;

pub struct Home {
    title: TitleBar<12>,
    target: Digits<10>,
    measured: Label<16>,
}

impl Home {
    pub fn new() -> Self {
        Self {
            title: TitleBar::new("Heater"),
            target: Digits::new("").with_align(Align::Center),
            measured: Label::new("No sensor").with_align(Align::Center),
        }
    }

    pub fn set_measured(&mut self, tenths: i16) {
        let degrees = Decimal::new(tenths.into(), 1);
        self.measured.set(format_args!("Now {degrees}°C"));
    }

    /// Call this as often as you like: only what has changed is painted and sent.
    pub fn set_settings(&mut self, settings: &Settings) {
        let degrees = Decimal::new(settings.target.into(), 1);
        self.target.set(format_args!("{degrees}°C"));
        let status = if settings.heating { "On" } else { "Off" };
        self.title.set_status(status);
    }
}

impl Scene for Home {
    fn view(&mut self, view: &mut View<'_>) {
        let rows = view.panel_size().height / view.theme().row_height();
        if rows > 2 {
            view.add(&mut self.title);
        }
        view.fill(&mut self.target);
        if rows > 1 {
            view.add(&mut self.measured);
        }
    }
}
