//! One heater on the status screen.

use lcdkit::font::Glyph;
use lcdkit_ui::widgets::{Digits, Frame, Icon, Label};
use lcdkit_ui::{Align, Group, View};

pub(super) struct Thermometer {
    icon: Icon,
    frame: Frame,
    name: Label<12>,
    celsius: Digits<5>,
    target: Label<9>,
    /// Both numbers in one line, for a small panel.
    summary: Label<10>,
}

impl Thermometer {
    /// The `fallback` stands in for the `glyph` where a panel has no slot to spare.
    pub(super) fn new(name: &str, glyph: Glyph, fallback: char) -> Self {
        Self {
            icon: Icon::new(glyph, fallback),
            frame: Frame::new(),
            name: Label::new(name),
            celsius: Digits::default().with_align(Align::End),
            target: Label::default().with_align(Align::End),
            summary: Label::default(),
        }
    }

    pub(super) fn set(&mut self, celsius: u16, target: u16) {
        self.celsius.set(format_args!("{celsius}°"));
        self.target.set(format_args!("→ {target}°"));
        self.summary.set(format_args!("{celsius:3}/{target}°"));
    }

    pub(super) fn view_in_line(&mut self, view: &mut View<'_>) {
        // A whole cell is too much to give to a gap.
        let gap = if view.theme().is_cells() { 0 } else { 1 };
        view.group(Group::row().with_gap(gap).with_fill(), |row| {
            row.add(&mut self.icon);
            row.fill(&mut self.summary);
        });
    }

    pub(super) fn view_in_frame(&mut self, view: &mut View<'_>) {
        view.framed(&mut self.frame, Group::column().with_fill(), |inside| {
            inside.group(Group::row().with_gap(1), |row| {
                row.add(&mut self.icon);
                row.fill(&mut self.name);
            });
            inside.fill(&mut self.celsius);
            inside.add(&mut self.target);
        });
    }
}
