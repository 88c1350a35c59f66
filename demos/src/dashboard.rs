//! Bars and a chart, fed by two other tasks. A character panel shows a part at a time, and Up and Down
//! turn to the others.

use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Duration, Ticker};
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::widgets::{Bar, Chart, Frame, Label, Notice, TitleBar};
use lcdkit_ui::{Align, Decimal, Group, Scene, View};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::{MOMENT, Room, wave};
use crate::window::Window;

/// Samples in the chart, which starts full.
const HISTORY: u32 = 56;

enum Reading {
    Motor {
        load: i32,
        drift: i32,
    },
    Water {
        flow: i32,
        tank: i32,
        tenths_bar: i32,
    },
}

static READINGS: Channel<CriticalSectionRawMutex, Reading, 4> = Channel::new();

fn water(step: u32) -> Reading {
    let flow = 55 + wave(step, 34, 28) + wave(step, 9, 10);
    Reading::Water {
        flow,
        tank: 60 + wave(step, 200, 30),
        tenths_bar: 20 + flow / 5,
    }
}

#[embassy_executor::task]
async fn water_meter() {
    let mut ticker = Ticker::every(Duration::from_secs(1));
    for step in HISTORY.. {
        READINGS.send(water(step)).await;
        ticker.next().await;
    }
}

#[embassy_executor::task]
async fn motor_monitor() {
    let mut ticker = Ticker::every(Duration::from_millis(500));
    for step in 8.. {
        READINGS
            .send(Reading::Motor {
                load: 50 + wave(step, 46, 35),
                drift: wave(step, 60, -40),
            })
            .await;
        ticker.next().await;
    }
}

/// A named bar with its value.
struct Meter {
    name: Label<5>,
    bar: Bar,
    value: Label<4>,
}

impl Meter {
    fn new(name: &str, bar: Bar) -> Self {
        // Equal widths make the bars line up.
        Self {
            name: Label::new(format_args!("{name:5}")),
            bar,
            value: Label::default(),
        }
    }

    fn set(&mut self, percent: i32) {
        self.bar.set(percent);
        self.value.set(format_args!("{percent:3}%"));
    }

    /// The name and the value, without the bar.
    fn view_heading(&mut self, view: &mut View<'_>) {
        view.group(Group::row(), |row| {
            row.fill(&mut self.name);
            row.add(&mut self.value);
        });
    }

    fn view_in_two_rows(&mut self, view: &mut View<'_>) {
        self.view_heading(view);
        view.add(&mut self.bar);
    }
}

impl Scene for Meter {
    fn view(&mut self, view: &mut View<'_>) {
        view.group(Group::row().with_gap(1), |row| {
            row.add(&mut self.name);
            row.fill(&mut self.bar);
            row.add(&mut self.value);
        });
    }
}

struct Dashboard {
    title: TitleBar<12>,
    flow: Meter,
    load: Meter,
    drift: Meter,
    frame: Frame,
    history: Chart<{ HISTORY as usize }>,
    tank: Meter,
    /// A graphic panel shows the tank as this.
    tank_column: Bar,
    /// Two rows have no room for the title's status.
    pressure_name: Label<8>,
    pressure: Label<8>,
    window: Window,
    notice: Notice<12>,
}

impl Dashboard {
    fn new() -> Self {
        let mut dashboard = Self {
            title: TitleBar::new("Pump 2"),
            flow: Meter::new("Flow", Bar::new(0..=100)),
            load: Meter::new("Load", Bar::new(0..=100)),
            drift: Meter::new("Drift", Bar::new(-50..=50).with_center_zero()),
            frame: Frame::new(),
            history: Chart::new(10..=100),
            tank: Meter::new("Tank", Bar::new(0..=100)),
            tank_column: Bar::new(0..=100).with_upward_fill(),
            pressure_name: Label::new("Pressure"),
            pressure: Label::default().with_align(Align::End),
            window: Window::default(),
            notice: Notice::new(),
        };
        for step in 0..HISTORY {
            dashboard.take(water(step));
        }
        dashboard
    }

    fn take(&mut self, reading: Reading) {
        match reading {
            Reading::Motor { load, drift } => {
                self.load.set(load);
                self.drift.set(drift);
            }
            Reading::Water {
                flow,
                tank,
                tenths_bar,
            } => {
                self.flow.set(flow);
                self.history.push(flow);
                self.tank.set(tank);
                self.tank_column.set(tank);
                self.pressure
                    .set(format_args!("{} bar", Decimal::new(tenths_bar.into(), 1)));
                self.title.set_status(self.pressure.text());
            }
        }
    }

    /// One reading at a time.
    fn view_in_two_rows(&mut self, view: &mut View<'_>) {
        self.window
            .view(view, 5, 1, |part, shown| match shown.start {
                0 => {
                    self.flow.view_heading(part);
                    part.fill(&mut self.history);
                }
                1 => self.load.view_in_two_rows(part),
                2 => self.drift.view_in_two_rows(part),
                3 => self.tank.view_in_two_rows(part),
                _ => {
                    part.add(&mut self.pressure_name);
                    part.add(&mut self.pressure);
                }
            });
    }

    /// Three meters, and then the tank and the flow's chart.
    fn view_in_four_rows(&mut self, view: &mut View<'_>) {
        view.add(&mut self.title);
        self.window.view(view, 2, 1, |part, shown| {
            if shown.start == 0 {
                self.flow.view(part);
                self.load.view(part);
                self.drift.view(part);
            } else {
                self.tank.view(part);
                self.flow.view_heading(part);
                part.fill(&mut self.history);
            }
        });
    }

    fn view_in_full(&mut self, view: &mut View<'_>, is_roomy: bool) {
        view.add(&mut self.title);
        let body = Group::column()
            .with_fill()
            .with_padding(is_roomy.into())
            .with_gap(is_roomy.into());
        view.group(body, |body| {
            body.group(Group::column(), |meters| {
                self.flow.view(meters);
                self.load.view(meters);
                self.drift.view(meters);
            });
            body.group(Group::row().with_fill().with_gap(1), |row| {
                if is_roomy {
                    row.framed(&mut self.frame, Group::row().with_fill(), |inside| {
                        inside.fill(&mut self.history)
                    });
                } else {
                    row.fill(&mut self.history);
                }
                row.add(&mut self.tank_column);
            });
        });
    }
}

impl Scene for Dashboard {
    fn view(&mut self, view: &mut View<'_>) {
        match Room::of(view) {
            Room::Tiny => self.view_in_two_rows(view),
            _ if view.theme().is_cells() => self.view_in_four_rows(view),
            room => self.view_in_full(view, room == Room::Ample),
        }
        view.overlay(&mut self.notice);
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Dashboard> = StaticCell::new();
    let dashboard = SCREEN.init_with(Dashboard::new);
    spawner.spawn(water_meter().expect("a demo is started once"));
    spawner.spawn(motor_monitor().expect("a demo is started once"));
    let mut app = App::<()>::new(panel, &KEYS).with_backlight(lamp);
    loop {
        match app.next_or(dashboard, READINGS.receive()).await {
            Happened::Key(key) => dashboard.window.turn(key.row_step().into()),
            Happened::Yours(reading) => dashboard.take(reading),
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => dashboard.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
