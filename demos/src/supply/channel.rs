//! The widgets of one output, and how they are laid out on each size of panel.

use lcdkit_ui::controls::{CheckBox, EditField};
use lcdkit_ui::widgets::{Axis, Digits, Label, Plot, SizeGroup, Trace};
use lcdkit_ui::{Align, Decimal, Deck, Group, Scene, View, field, fonts, saved};

use super::CHANNELS;
use super::output::{CURRENT_LIMIT, FACTORY_OUTPUTS, Output, VOLTAGE};
use super::regulator::{Mode, PERIOD, Reading};
use crate::support::Room;

/// A minute, with a sample at each end.
const PLOT_SAMPLES: usize = 61;

struct Names {
    channel: &'static str,
    voltage: &'static str,
    current: &'static str,
}

const NAMES: [Names; CHANNELS] = [
    Names {
        channel: "CH1",
        voltage: "V1",
        current: "I1",
    },
    Names {
        channel: "CH2",
        voltage: "V2",
        current: "I2",
    },
    Names {
        channel: "CH3",
        voltage: "V3",
        current: "I3",
    },
];

pub(super) struct Channel {
    /// During an edit this holds the preview. See [`Self::committed_output`].
    output: Output,
    switch: CheckBox<Output>,
    set_heading: Label<8>,
    set_voltage: EditField<Output>,
    set_limit: EditField<Output>,
    /// Two rows have room for only one of the three controls at a time.
    controls: Deck,
    voltage: Digits<8>,
    current: Digits<8>,
    power: Label<8>,
    mode: Label<8>,
    pub(super) plot: Plot<PLOT_SAMPLES, 2>,
}

// `with` names the fields that edit it, so that no preview is saved and a loaded value is in range.
saved!(Channel { output with set_voltage with set_limit });

impl Channel {
    pub(super) fn new(index: usize, character_rows: Option<u32>) -> Self {
        let names = &NAMES[index];
        // A character panel has no row to spare for the heading, so each field says what it is.
        // On two rows a field also hides the switch, and so has to say whose it is.
        let [voltage_label, limit_label] = match character_rows {
            Some(..=2) => [names.voltage, names.current],
            Some(_) => ["Set"; 2],
            None => [""; 2],
        };
        let traces = [
            Trace::new(names.voltage),
            Trace::new(names.current).with_right_axis(),
        ];
        Self {
            output: FACTORY_OUTPUTS[index],
            switch: CheckBox::new(names.channel, field!(Output, is_on)),
            set_heading: Label::new("SET")
                .with_font(fonts::SMALL)
                .with_inversion()
                .with_align(Align::Center),
            set_voltage: EditField::new(voltage_label, &VOLTAGE),
            set_limit: EditField::new(limit_label, &CURRENT_LIMIT),
            controls: Deck::new(),
            voltage: readout("88.88V"),
            current: readout("8.88A"),
            power: Label::default().with_align(Align::End),
            mode: Label::default().with_align(Align::End),
            plot: Plot::new(traces)
                .with_axis(axis("V"))
                .with_right_axis(axis("A"))
                .with_interval(PERIOD),
        }
    }

    /// The output without the preview of an edit in either field.
    pub(super) fn committed_output(&self) -> Output {
        let output = self.set_voltage.committed(self.output);
        self.set_limit.committed(output)
    }

    pub(super) fn has_focus(&self) -> bool {
        self.switch.has_focus() || self.set_voltage.has_focus() || self.set_limit.has_focus()
    }

    pub(super) fn record(&mut self, reading: Reading) {
        let volts = Decimal::new(reading.centivolts.into(), 2);
        let amps = Decimal::new(reading.centiamps.into(), 2);
        let watts = Decimal::new((reading.centiwatts() / 10).into(), 1);
        self.voltage.set(format_args!("{volts}V"));
        self.current.set(format_args!("{amps}A"));
        self.power.set(format_args!("{watts:4}W"));
        self.mode.set(match reading.mode {
            Mode::Off => "--",
            Mode::ConstantVoltage => "CV",
            Mode::ConstantCurrent => "CC",
        });
        self.mode
            .set_inverted(reading.mode == Mode::ConstantCurrent);

        // The curves have a gap for as long as the output is off.
        let is_on = reading.mode != Mode::Off;
        self.plot.push([
            is_on.then_some(reading.centivolts),
            is_on.then_some(reading.centiamps),
        ]);
    }

    /// The readings above, and below them whichever control has the focus.
    fn view_in_two_rows(&mut self, view: &mut View<'_>) {
        view.group(Group::row().with_fill(), |row| self.view_readouts(row));
        view.deck(&mut self.controls, 3, |card, index| match index {
            0 => card.group(Group::row(), |row| {
                row.fill(&mut self.switch.of(&mut self.output));
                row.add(&mut self.mode);
            }),
            1 => card.add(&mut self.set_voltage.of(&mut self.output)),
            _ => card.add(&mut self.set_limit.of(&mut self.output)),
        });
    }

    /// The readings beside the set-points, across the whole panel.
    fn view_wide(&mut self, view: &mut View<'_>) {
        view.group(Group::row().with_gap(1), |head| {
            head.fill(&mut self.switch.of(&mut self.output));
            head.add(&mut self.mode);
            head.add(&mut self.power);
        });
        view.group(Group::row().with_fill().with_gap(1), |body| {
            body.group(Group::column().with_fill(), |left| self.view_readouts(left));
            body.group(Group::column(), |right| self.view_set_points(right));
        });
    }

    /// One thing above another, so that the three channels fit side by side.
    fn view_tall(&mut self, view: &mut View<'_>) {
        view.add(&mut self.switch.of(&mut self.output));
        self.view_readouts(view);
        view.group(Group::row(), |row| {
            row.add(&mut self.mode);
            row.fill(&mut self.power);
        });
        self.view_set_points(view);
    }

    fn view_readouts(&mut self, view: &mut View<'_>) {
        view.fill(&mut self.voltage);
        view.fill(&mut self.current);
    }

    fn view_set_points(&mut self, view: &mut View<'_>) {
        if !view.theme().is_cells() {
            view.add(&mut self.set_heading);
        }
        view.add(&mut self.set_voltage.of(&mut self.output));
        view.add(&mut self.set_limit.of(&mut self.output));
    }
}

impl Scene for Channel {
    fn view(&mut self, view: &mut View<'_>) {
        match Room::of(view) {
            Room::Tiny => self.view_in_two_rows(view),
            Room::Medium => self.view_wide(view),
            Room::Ample => self.view_tall(view),
        }
    }
}

/// Large digits. They are sized for their `widest` text, and all alike, so that they never jump.
fn readout(widest: &'static str) -> Digits<8> {
    Digits::new("")
        .with_widest(widest)
        .with_align(Align::End)
        .with_shared_size(SizeGroup::A)
}

/// An axis for hundredths that always shows zero, so that a ripple does not look like a swing.
fn axis(unit: &'static str) -> Axis {
    Axis::auto()
        .with_included(0..=0)
        .with_decimals(2)
        .with_unit(unit)
}
