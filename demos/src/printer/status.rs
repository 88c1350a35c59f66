//! The status screen, and how it is laid out on each size of panel.

use lcdkit::font::Glyph;
use lcdkit_ui::widgets::{Bar, Label, Overflow, Separator, TitleBar};
use lcdkit_ui::{Decimal, Group, Scene, View, Widget};

use super::link::Position;
use super::state::Printer;
use super::thermometer::Thermometer;
use crate::support::Room;

const NOZZLE: Glyph = Glyph::from_rows([
    0b00100, 0b01010, 0b01010, 0b01110, 0b01110, 0b11111, 0b01110, 0,
]);
const BED: Glyph = Glyph::from_rows([0b01001, 0b10010, 0b01001, 0b10010, 0, 0b11111, 0b11111, 0]);

/// With two rows, the upper one shows each of these in turn.
#[derive(Clone, Copy)]
enum Turn {
    Nozzle,
    Bed,
    XAndY,
    ZAndSpeed,
    Progress,
}

const TURNS: [Turn; 5] = [
    Turn::Nozzle,
    Turn::Bed,
    Turn::XAndY,
    Turn::ZAndSpeed,
    Turn::Progress,
];
const SECONDS_A_TURN: u32 = 2;

pub(super) struct Status {
    title: TitleBar<24>,
    nozzle: Thermometer,
    bed: Thermometer,
    x: Label<6>,
    y: Label<6>,
    z: Label<6>,
    speed: Label<5>,
    progress: Bar,
    percent: Label<4>,
    time: Label<5>,
    rule: Separator,
    message: Label<96>,
    turn: Turn,
    /// Until this uptime the speed keeps the turn, as the user has just changed it.
    speed_stays_until: u32,
}

impl Status {
    pub(super) fn new() -> Self {
        Self {
            title: TitleBar::default(),
            nozzle: Thermometer::new("Nozzle", NOZZLE, 'E'),
            bed: Thermometer::new("Bed", BED, 'B'),
            x: Label::default(),
            y: Label::default(),
            z: Label::default(),
            speed: Label::default(),
            progress: Bar::new(0..=100),
            percent: Label::default(),
            time: Label::default(),
            rule: Separator::new(),
            message: Label::default().with_overflow(Overflow::Marquee),
            turn: Turn::Nozzle,
            speed_stays_until: 0,
        }
    }

    pub(super) fn set(&mut self, printer: &Printer) {
        let now = printer.report.temperatures;
        let targets = printer.targets;
        self.nozzle.set(now.nozzle, targets.nozzle);
        self.bed.set(now.bed, targets.bed);
        self.speed
            .set(format_args!("F{:3}%", printer.speed_percent));
        self.set_position(printer.position);
        self.set_progress(printer);
        self.set_activity(printer);

        let uptime = printer.report.uptime_seconds;
        self.turn = if uptime < self.speed_stays_until {
            Turn::ZAndSpeed
        } else {
            TURNS[(uptime / SECONDS_A_TURN) as usize % TURNS.len()]
        };
    }

    pub(super) fn turn_to_speed(&mut self, printer: &Printer) {
        // One more, as the present second may be nearly over.
        self.speed_stays_until = printer.report.uptime_seconds + SECONDS_A_TURN + 1;
    }

    fn set_position(&mut self, tenths: Position) {
        self.x.set(format_args!("X{:3}", tenths.x / 10));
        self.y.set(format_args!("Y{:3}", tenths.y / 10));
        self.z
            .set(format_args!("Z{:5}", Decimal::new(tenths.z.into(), 1)));
    }

    fn set_progress(&mut self, printer: &Printer) {
        let job = printer.report.job;
        let percent = job.map_or(0, |job| job.percent);
        let minutes = job.map_or(0, |job| job.minutes);
        self.progress.set(percent as i32);
        self.percent.set(format_args!("{percent:3}%"));
        self.time
            .set(format_args!("{}:{:02}", minutes / 60, minutes % 60));
        self.title.set_status(self.time.text());
    }

    fn set_activity(&mut self, printer: &Printer) {
        let activity = activity_of(printer);
        self.title.set_title(activity);
        let activity = printer.translate(activity);
        if let Some(job) = printer.report.job {
            self.message
                .set(format_args!("{activity} {}", job.file.name));
        } else {
            let hint = printer.translate("Choose a file in the menu.");
            self.message.set(format_args!("{activity}. {hint}"));
        }
    }

    fn view_in_two_rows(&mut self, view: &mut View<'_>) {
        // Twelve columns have none to spare between the height and the speed.
        let gap = u8::from(matches!(self.turn, Turn::Progress));
        view.group(Group::row().with_gap(gap), |row| match self.turn {
            Turn::Nozzle => self.nozzle.view_in_line(row),
            Turn::Bed => self.bed.view_in_line(row),
            Turn::XAndY => spread(row, &mut [&mut self.x, &mut self.y]),
            Turn::ZAndSpeed => spread(row, &mut [&mut self.z, &mut self.speed]),
            Turn::Progress => {
                row.fill(&mut self.progress);
                row.add(&mut self.time);
            }
        });
        view.add(&mut self.message);
    }

    fn view_in_four_rows(&mut self, view: &mut View<'_>) {
        self.view_heaters_in_line(view);
        self.view_motion(view);
        view.add(&mut self.message);
    }

    fn view_small_graphic(&mut self, view: &mut View<'_>) {
        view.add(&mut self.title);
        view.group(Group::column().with_fill(), |body| {
            body.group(Group::column().with_fill().with_gap(1), |readings| {
                self.view_heaters_in_line(readings);
                self.view_motion(readings);
            });
            body.add(&mut self.rule);
            body.add(&mut self.message);
        });
    }

    fn view_large_graphic(&mut self, view: &mut View<'_>) {
        view.add(&mut self.title);
        view.group(Group::column().with_fill().with_padding(1), |body| {
            body.group(Group::column().with_fill(), |readings| {
                readings.group(Group::row().with_fill().with_gap(1), |row| {
                    self.nozzle.view_in_frame(row);
                    self.bed.view_in_frame(row);
                });
                self.view_motion(readings);
            });
            body.add(&mut self.rule);
            body.add(&mut self.message);
        });
    }

    fn view_heaters_in_line(&mut self, view: &mut View<'_>) {
        view.group(Group::row(), |row| {
            self.nozzle.view_in_line(row);
            self.bed.view_in_line(row);
        });
    }

    /// A row for the position, and one for the speed and the progress.
    fn view_motion(&mut self, view: &mut View<'_>) {
        view.group(Group::row(), |row| {
            spread(row, &mut [&mut self.x, &mut self.y, &mut self.z]);
        });
        view.group(Group::row().with_gap(1), |row| {
            row.add(&mut self.speed);
            row.fill(&mut self.progress);
            // A character panel has no title to show the time in.
            if row.theme().is_cells() {
                row.add(&mut self.time);
            } else {
                row.add(&mut self.percent);
            }
        });
    }
}

impl Scene for Status {
    fn view(&mut self, view: &mut View<'_>) {
        match Room::of(view) {
            Room::Tiny => self.view_in_two_rows(view),
            _ if view.theme().is_cells() => self.view_in_four_rows(view),
            Room::Medium => self.view_small_graphic(view),
            Room::Ample => self.view_large_graphic(view),
        }
    }
}

fn activity_of(printer: &Printer) -> &'static str {
    if printer.is_paused() {
        "Paused"
    } else if printer.is_heating() {
        "Heating"
    } else if printer.is_printing() && !printer.report.temperatures.can_melt_filament() {
        "Too cold"
    } else if printer.is_printing() {
        "Printing"
    } else {
        "Ready"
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
