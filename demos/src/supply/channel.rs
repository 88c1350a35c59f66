//! One output, with a made-up load: its set-points, its readings and how they are shown.

use embassy_time::Duration;
use lcdkit_ui::controls::{CheckBox, Column, EditField};
use lcdkit_ui::editors::DigitEditor;
use lcdkit_ui::widgets::{Axis, Digits, Label, Plot, SizeGroup, Trace};
use lcdkit_ui::{Align, Decimal, Deck, Group, Scene, View, Widget, field, fonts, saved};

use crate::support::{Room, wave};

pub(super) const SAMPLES: usize = 61;
const NAMES: [[&str; 4]; 3] = [
    ["CH1", "V1", "I1", "P1"],
    ["CH2", "V2", "I2", "P2"],
    ["CH3", "V3", "I3", "P3"],
];

/// The voltage and the current limit in hundredths, and whether the output is on.
type Output = (i32, i32, bool);

#[rustfmt::skip]
static SET_POINTS: [DigitEditor<Output>; 2] = [
    DigitEditor::new(0..=3000, field!(Output, 0)).with_decimals(2).with_unit("V"),
    DigitEditor::new(0..=300, field!(Output, 1)).with_decimals(2).with_unit("A"),
];

/// The table has a row for each of a channel's three readings.
pub(super) static COLUMNS: [Column<[Channel; 3]>; 4] = [
    Column::text("", |_, row, out| out.write_str(NAMES[row / 3][row % 3 + 1])),
    Column::number("Now", |all, row, out| write!(out, "{}", cell(all, row, 0))),
    Column::number("Min", |all, row, out| write!(out, "{}", cell(all, row, 1))),
    Column::number("Max", |all, row, out| write!(out, "{}", cell(all, row, 2))),
];

fn cell(channels: &[Channel], row: usize, column: usize) -> Decimal {
    Decimal::new(channels[row / 3].readings[row % 3][column].into(), 2)
}

pub(super) struct Channel {
    output: Output,
    ohms: i32,
    /// Volts, amperes and watts in hundredths: now, least and most.
    readings: [[i32; 3]; 3],
    switch: CheckBox<Output>,
    set_points: [EditField<Output>; 2],
    large: [Digits<8>; 2],
    /// The mode, the power, and the set-points' heading.
    labels: [Label<8>; 3],
    controls: Deck,
    pub(super) plot: Plot<SAMPLES, 2>,
}

saved!(Channel { output with set_points });

impl Channel {
    pub(super) fn new(index: usize, has_cells: bool) -> Self {
        let axis = |unit| {
            Axis::auto()
                .with_included(0..=0)
                .with_decimals(2)
                .with_unit(unit)
        };
        let large = |widest| Digits::new("").with_widest(widest).with_align(Align::End);
        let [mode, power] = ["", ""].map(|it| Label::new(it).with_align(Align::End));
        let heading = Label::new("SET").with_font(fonts::SMALL).with_inversion();
        let label = if has_cells { "Set" } else { "" };
        let [name, volts, amps, _] = NAMES[index];
        let mut channel = Self {
            output: [(1200, 90, true), (500, 150, true), (330, 50, true)][index],
            ohms: [15, 2, 22][index],
            readings: [[0, i32::MAX, 0]; 3],
            switch: CheckBox::new(name, field!(Output, 2)),
            set_points: SET_POINTS.each_ref().map(|it| EditField::new(label, it)),
            large: ["88.88V", "8.88A"].map(|it| large(it).with_shared_size(SizeGroup::A)),
            labels: [mode, power, heading.with_align(Align::Center)],
            controls: Deck::new(),
            plot: Plot::new([Trace::new(volts), Trace::new(amps).with_right_axis()])
                .with_axis(axis("V"))
                .with_right_axis(axis("A"))
                .with_interval(Duration::from_secs(1)),
        };
        (1..=SAMPLES as u32).for_each(|second| channel.sample(second));
        channel
    }

    pub(super) fn has_focus(&self) -> bool {
        self.switch.has_focus() || self.set_points.iter().any(EditField::has_focus)
    }

    pub(super) fn sample(&mut self, second: u32) {
        let ((set_volts, limit, is_on), [mode, power, _]) = (self.output, &mut self.labels);
        let load = self.ohms * (100 + wave(second, 44, 32) + wave(second, 13, 9));
        let volts = set_volts.min(limit * load / 100) * i32::from(is_on);
        let (is_limited, amps) = (is_on && volts < set_volts, (volts * 100 + load - 1) / load);
        let now = [volts, amps, volts * amps / 100];
        for (reading, now) in self.readings.iter_mut().zip(now) {
            *reading = [now, reading[1].min(now), reading[2].max(now)];
        }
        self.large[0].set(format_args!("{}V", Decimal::new(volts.into(), 2)));
        self.large[1].set(format_args!("{}A", Decimal::new(amps.into(), 2)));
        power.set(format_args!("{:4}W", Decimal::new((now[2] / 10).into(), 1)));
        mode.set(["--", "CV", "CC"][usize::from(is_on) + usize::from(is_limited)]);
        mode.set_inverted(is_limited);
        self.plot.push([volts, amps].map(|it| is_on.then_some(it)));
    }
}

impl Scene for Channel {
    fn view(&mut self, view: &mut View<'_>) {
        let (output, [mode, power, heading]) = (&mut self.output, &mut self.labels);
        let (room, row, column) = (Room::of(view), Group::row(), Group::column());
        let mut readings = |view: &mut View<'_>| self.large.iter_mut().for_each(|it| view.fill(it));
        if room == Room::Tiny {
            view.group(row.with_fill(), readings);
            return view.deck(&mut self.controls, 3, |card, index| match index {
                0 => card.group(row, |row| pair(row, &mut self.switch.of(output), mode)),
                _ => card.add(&mut self.set_points[index - 1].of(output)),
            });
        }
        let mut set_points = |view: &mut View<'_>, output: &mut Output| {
            if !view.theme().is_cells() {
                view.add(heading);
            }
            (self.set_points.iter_mut()).for_each(|it| view.add(&mut it.of(output)));
        };
        if room == Room::Ample {
            view.add(&mut self.switch.of(output));
            readings(view);
            view.group(row, |row| {
                row.add(mode);
                row.fill(power);
            });
            return set_points(view, output);
        }
        view.group(row.with_gap(1), |head| {
            pair(head, &mut self.switch.of(output), mode);
            head.add(power);
        });
        view.group(row.with_fill().with_gap(1), |body| {
            body.group(column.with_fill(), &mut readings);
            body.group(column, |column| set_points(column, output));
        });
    }
}

fn pair(row: &mut View<'_>, first: &mut dyn Widget, last: &mut dyn Widget) {
    row.fill(first);
    row.add(last);
}
