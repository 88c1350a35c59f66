//! The printer's status screen.

use lcdkit::font::Glyph;
use lcdkit_ui::widgets::{Bar, Digits, Frame, Icon, Label, Overflow, Separator, TitleBar};
use lcdkit_ui::{Align, Decimal, Group, Scene, View, Widget};

use super::Printer;
use super::machine::{Heater, Job};
use crate::support::Room;

const NOZZLE: Glyph = Glyph::from_rows([
    0b00100, 0b01010, 0b01010, 0b01110, 0b01110, 0b11111, 0b01110, 0,
]);
const BED: Glyph = Glyph::from_rows([0b01001, 0b10010, 0b01001, 0b10010, 0, 0b11111, 0b11111, 0]);

/// With two rows, the upper one shows each reading for this long in turn.
const SECONDS_A_READING: u32 = 2;

struct Thermometer {
    frame: Frame,
    icon: Icon,
    name: Label<12>,
    large: Digits<5>,
    target: Label<9>,
    both: Label<10>,
}

pub(super) struct Status {
    title: TitleBar<24>,
    heaters: [Thermometer; 2],
    axes: [Label<6>; 3],
    speed: Label<5>,
    progress: Bar,
    percent: Label<4>,
    time: Label<5>,
    line: Separator,
    message: Label<96>,
    turn: u32,
}

impl Thermometer {
    fn new(glyph: Glyph, fallback: char) -> Self {
        Self {
            frame: Frame::new(),
            icon: Icon::new(glyph, fallback),
            name: Label::default(),
            large: Digits::default().with_align(Align::End),
            target: Label::default().with_align(Align::End),
            both: Label::default(),
        }
    }

    fn set(
        &mut self,
        name: &str,
        &Heater {
            celsius, target, ..
        }: &Heater,
    ) {
        self.name.set(name);
        self.large.set(format_args!("{celsius}°"));
        self.target.set(format_args!("→ {target}°"));
        self.both.set(format_args!("{celsius:3}/{target}°"));
    }

    fn view(&mut self, view: &mut View<'_>, is_large: bool) {
        if !is_large {
            let gap = u8::from(!view.theme().is_cells());
            return view.group(Group::row().with_gap(gap).with_fill(), |row| {
                row.add(&mut self.icon);
                row.fill(&mut self.both);
            });
        }
        view.framed(&mut self.frame, Group::column().with_fill(), |inside| {
            inside.group(Group::row().with_gap(1), |row| {
                row.add(&mut self.icon);
                row.fill(&mut self.name);
            });
            inside.fill(&mut self.large);
            inside.add(&mut self.target);
        });
    }
}

impl Status {
    pub(super) fn new() -> Self {
        Self {
            title: TitleBar::default(),
            heaters: [Thermometer::new(NOZZLE, 'E'), Thermometer::new(BED, 'B')],
            axes: Default::default(),
            speed: Label::default(),
            progress: Bar::new(0..=100),
            percent: Label::default(),
            time: Label::default(),
            line: Separator::new(),
            message: Label::default().with_overflow(Overflow::Marquee),
            turn: 0,
        }
    }

    pub(super) fn set(&mut self, printer: &Printer) {
        let (machine, job) = (&printer.machine, printer.machine.job.as_ref());
        let state = printer.say(match job {
            _ if machine.is_paused => "Paused",
            _ if machine.is_heating() => "Heating",
            Some(_) => "Printing",
            None => "Ready",
        });
        self.heaters[0].set(printer.say("Nozzle"), &machine.nozzle);
        self.heaters[1].set(printer.say("Bed"), &machine.bed);
        let [x, y, z] = machine.position;
        self.axes[0].set(format_args!("X{:3}", x / 10));
        self.axes[1].set(format_args!("Y{:3}", y / 10));
        self.axes[2].set(format_args!("Z{:5}", Decimal::new(z.into(), 1)));
        self.speed.set(format_args!("F{:3}%", machine.speed));
        let (percent, minutes) = (
            job.map_or(0, Job::percent),
            job.map_or(0, |job| job.minutes),
        );
        self.progress.set(percent as i32);
        self.percent.set(format_args!("{percent:3}%"));
        self.time
            .set(format_args!("{}:{:02}", minutes / 60, minutes % 60));
        self.title.set_title(state);
        self.title.set_status(self.time.text());
        match job {
            Some(job) => self.message.set(format_args!("{state} {}", job.file.name)),
            None => self.message.set(format_args!(
                "{state}. {}",
                printer.say("Choose a file in the menu.")
            )),
        }
        self.turn = machine.seconds / SECONDS_A_READING;
    }

    fn view_in_turn(&mut self, view: &mut View<'_>) {
        let [x, y, z] = &mut self.axes;
        view.group(Group::row().with_gap(1), |row| match self.turn % 5 {
            0 => self.heaters[0].view(row, false),
            1 => self.heaters[1].view(row, false),
            2 => spread(row, &mut [x, y]),
            3 => spread(row, &mut [z, &mut self.speed]),
            _ => {
                row.fill(&mut self.progress);
                row.add(&mut self.time);
            }
        });
    }

    fn view_readings(&mut self, view: &mut View<'_>, is_large: bool) {
        let (is_cells, [x, y, z]) = (view.theme().is_cells(), &mut self.axes);
        let heaters = Group::row().with_gap(is_large.into());
        view.group(
            if is_large {
                heaters.with_fill()
            } else {
                heaters
            },
            |row| {
                self.heaters
                    .iter_mut()
                    .for_each(|heater| heater.view(row, is_large));
            },
        );
        view.group(Group::row(), |row| spread(row, &mut [x, y, z]));
        view.group(Group::row().with_gap(1), |row| {
            row.add(&mut self.speed);
            row.fill(&mut self.progress);
            row.add(if is_cells {
                &mut self.time
            } else {
                &mut self.percent
            });
        });
    }
}

/// Adds widgets with the spare room between them.
fn spread(row: &mut View<'_>, widgets: &mut [&mut dyn Widget]) {
    for (place, widget) in widgets.iter_mut().enumerate() {
        if place > 0 {
            row.space();
        }
        row.add(*widget);
    }
}

impl Scene for Status {
    fn view(&mut self, view: &mut View<'_>) {
        match Room::of(view) {
            Room::Tiny => self.view_in_turn(view),
            _ if view.theme().is_cells() => self.view_readings(view, false),
            room => {
                let is_ample = room == Room::Ample;
                view.add(&mut self.title);
                return view.group(
                    Group::column().with_fill().with_padding(is_ample.into()),
                    |body| {
                        body.group(
                            Group::column().with_fill().with_gap((!is_ample).into()),
                            |readings| {
                                self.view_readings(readings, is_ample);
                            },
                        );
                        body.add(&mut self.line);
                        body.add(&mut self.message);
                    },
                );
            }
        }
        view.add(&mut self.message);
    }
}
