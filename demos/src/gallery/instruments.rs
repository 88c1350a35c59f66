//! The gallery's pages for an instrument's screen.

use core::ops::Range;

use embassy_time::Duration;
use lcdkit_ui::controls::{CheckBox, Column, EditField, PushButton, Table, Tabs};
use lcdkit_ui::editors::{ChoiceEditor, NumberEditor};
use lcdkit_ui::widgets::{Axis, Dial, Digits, Label, Overflow, Plot, Scrollbar, SizeGroup, Trace};
use lcdkit_ui::{Align, Decimal, Deck, Group, Length, View, choices, field};

use crate::support::{Room, wave};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    Grid,
    Emphasis,
    Readouts,
    Plot,
    Sweep,
    Dial,
    Form,
    Tabs,
    Table,
}

impl Page {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Grid => "Grid",
            Self::Emphasis => "Emphasis",
            Self::Readouts => "Readouts",
            Self::Plot => "Plot",
            Self::Sweep => "Sweep",
            Self::Dial => "Dial",
            Self::Form => "Form",
            Self::Tabs => "Tabs",
            Self::Table => "Table",
        }
    }

    pub(super) fn rows(self) -> u32 {
        match self {
            Self::Grid | Self::Emphasis => 3,
            _ => 1,
        }
    }

    pub(super) fn has_controls(self) -> bool {
        matches!(self, Self::Form | Self::Tabs | Self::Table)
    }
}

struct Oven {
    degrees: u8,
    mode: Mode,
    has_fan: bool,
}

enum Mode {
    Bake,
    Grill,
}

choices!(Mode { Bake => "Bake", Grill => "Grill" });

static DEGREES: NumberEditor<Oven> = NumberEditor::new(50..=250, field!(Oven, degrees))
    .with_step(5)
    .with_unit("°C");
static MODE: ChoiceEditor<Oven> = ChoiceEditor::new(field!(Oven, mode));

const TAB_NAMES: [&str; 3] = ["In", "Out", "Aux"];
const TAB_TEXTS: [&str; 3] = ["Inlet 4.2 bar", "Outlet 3.9 bar", "Not fitted"];

struct Probe {
    name: &'static str,
    celsius: Decimal,
}

type Probes = [Probe; 10];

const fn probe(name: &'static str, celsius: Decimal) -> Probe {
    Probe { name, celsius }
}

const PROBES: Probes = [
    probe("Flow", Decimal::new(6150, 2)),
    probe("Return", Decimal::new(482, 1)),
    probe("Outside", Decimal::new(-45, 1)),
    probe("Flue", Decimal::new(142, 0)),
    probe("Tank top", Decimal::new(5825, 2)),
    probe("Tank foot", Decimal::new(31, 0)),
    probe("Hall", Decimal::new(205, 1)),
    probe("Cellar", Decimal::new(98, 1)),
    probe("Attic", Decimal::new(-125, 2)),
    probe("Garage", Decimal::new(4, 0)),
];

static COLUMNS: [Column<Probes>; 3] = [
    Column::text("Probe", |probes, row, out| out.write_str(probes[row].name)),
    Column::number("°C", |probes, row, out| {
        write!(out, "{}", probes[row].celsius)
    }),
    Column::number("No.", |_, row, out| write!(out, "{}", row + 1)),
];

pub(super) struct Instruments {
    grid: [[Label<8>; 3]; 3],
    emphasis: [Label<12>; 3],
    volts: Digits<8>,
    amps: Digits<8>,
    plot: Plot<61, 2>,
    sweep: Plot<96>,
    dial: Dial,
    oven: Oven,
    heat: EditField<Oven>,
    mode: EditField<Oven>,
    fan: CheckBox<Oven>,
    start: PushButton,
    form: Deck,
    form_scrollbar: Scrollbar,
    tabs: Tabs,
    tab_texts: [Label<16>; 3],
    probes: Probes,
    table: Table<Probes>,
}

impl Instruments {
    pub(super) fn new() -> Self {
        let grid = [
            ["Fan", "80", "%"],
            ["Air", "21", "°C"],
            ["Pump", "120", "W"],
        ];
        let centred = |text| Label::new(text).with_align(Align::Center);
        let readout = |widest| {
            let digits = Digits::new("").with_widest(widest).with_align(Align::End);
            digits.with_shared_size(SizeGroup::A)
        };
        Self {
            grid: grid.map(|[name, value, unit]| {
                [
                    Label::new(name).with_overflow(Overflow::Ellipsis),
                    Label::new(value).with_align(Align::End),
                    Label::new(unit),
                ]
            }),
            emphasis: [
                Label::new("Inverted").with_inversion(),
                Label::new("Both").with_inversion().with_blinking(),
                Label::new("Blinking").with_blinking(),
            ],
            volts: readout("88.8V"),
            amps: readout("888mA"),
            plot: Plot::new([Trace::new("Air"), Trace::new("Fan").with_right_axis()])
                .with_axis(Axis::auto().with_decimals(1).with_unit("°C"))
                .with_right_axis(Axis::fixed(0..=100).with_unit("%"))
                .with_interval(Duration::from_secs(1)),
            sweep: Plot::new([Trace::new("")])
                .with_axis(Axis::fixed(0..=100))
                .with_sweep(),
            dial: Dial::new(0..=60).with_decimals(1).with_unit("bar"),
            oven: Oven {
                degrees: 180,
                mode: Mode::Bake,
                has_fan: true,
            },
            heat: EditField::new("Set", &DEGREES),
            mode: EditField::new("Mode", &MODE),
            fan: CheckBox::new("Fan", field!(Oven, has_fan)),
            start: PushButton::new("Start", ()),
            form: Deck::new(),
            form_scrollbar: Scrollbar::new(),
            tabs: Tabs::new(&TAB_NAMES, ()).with_function_keys(),
            tab_texts: TAB_TEXTS.map(|text| centred(text).with_overflow(Overflow::Ellipsis)),
            probes: PROBES,
            table: Table::new(&COLUMNS, |probes| probes.len()),
        }
    }

    /// Takes the made-up `level`, from 0 to 100, of a `step`.
    pub(super) fn advance(&mut self, step: u32, level: i32) {
        self.volts
            .set(format_args!("{}V", Decimal::new((60 + level).into(), 1)));
        self.amps.set(format_args!("{}mA", 4 * level));
        let is_heard = !(20..25).contains(&(step % 80));
        self.plot.push([
            is_heard.then_some(180 + level),
            Some(50 + wave(step + 9, 40, 35)),
        ]);
        self.sweep.push([level]);
        self.dial.set(level * 6 / 10 + 15);
    }

    pub(super) fn view(&mut self, page: Page, shown: Range<usize>, view: &mut View<'_>) {
        match page {
            Page::Grid => {
                let columns = [Length::Share(1), Length::Fit, Length::Fit];
                view.grid(Group::column().with_fill(), columns, |grid| {
                    for cells in &mut self.grid[shown.clone()] {
                        grid.group(Group::row().with_gap(1).with_fill(), |row| {
                            cells.iter_mut().for_each(|cell| row.add(cell))
                        });
                    }
                });
            }
            Page::Emphasis => view.group(
                Group::column().with_gap(1).with_align(Align::Center),
                |column| {
                    self.emphasis[shown.clone()]
                        .iter_mut()
                        .for_each(|label| column.add(label));
                },
            ),
            Page::Readouts => {
                view.fill(&mut self.volts);
                view.fill(&mut self.amps);
            }
            Page::Plot => view.fill(&mut self.plot),
            Page::Sweep => view.fill(&mut self.sweep),
            Page::Dial => view.fill(&mut self.dial),
            Page::Form => self.form(view),
            Page::Tabs => {
                view.fill(&mut self.tab_texts[self.tabs.selected()]);
                view.add(&mut self.tabs);
            }
            Page::Table => view.fill(&mut self.table.of(&mut self.probes)),
        }
    }

    /// Two rows have room for half of the form at a time.
    fn form(&mut self, view: &mut View<'_>) {
        let mut half = |view: &mut View<'_>, index: usize| match index {
            0 => {
                view.add(&mut self.heat.of(&mut self.oven));
                view.add(&mut self.mode.of(&mut self.oven));
            }
            _ => {
                let group = if Room::of(view) == Room::Tiny {
                    Group::column()
                } else {
                    Group::row()
                };
                view.space();
                view.group(group, |group| {
                    group.fill(&mut self.fan.of(&mut self.oven));
                    group.add(&mut self.start);
                });
            }
        };
        match Room::of(view) {
            Room::Tiny => view.group(Group::row().with_fill(), |row| {
                row.group(Group::column().with_fill(), |column| {
                    column.deck(&mut self.form, 2, &mut half)
                });
                self.form_scrollbar.set(self.form.shown() as u32, 1, 2);
                row.add(&mut self.form_scrollbar);
            }),
            _ => (0..2).for_each(|index| half(view, index)),
        }
    }
}
