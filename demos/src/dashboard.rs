//! Bars and a chart, fed by two other tasks.

use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Duration, Ticker};
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::widgets::{Bar, Chart, Frame, Label, Notice, TitleBar};
use lcdkit_ui::{Decimal, Group, Scene, View};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::{MOMENT, Room, wave};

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
}

impl Scene for Meter {
    fn view(&mut self, view: &mut View<'_>) {
        let is_narrow = view.panel_size().width < 16;
        view.group(Group::row().with_gap(u8::from(!is_narrow)), |row| {
            if !is_narrow {
                row.add(&mut self.name);
            }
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
    tank: Bar,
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
            tank: Bar::new(0..=100).with_upward_fill(),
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
                self.title
                    .set_status(format_args!("{} bar", Decimal::new(tenths_bar.into(), 1)));
            }
        }
    }

    fn view_in_two_rows(&mut self, view: &mut View<'_>) {
        self.load.view(view);
        view.group(Group::row(), |row| {
            row.fill(&mut self.history);
            row.add(&mut self.flow.value);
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
                row.add(&mut self.tank);
            });
        });
    }
}

impl Scene for Dashboard {
    fn view(&mut self, view: &mut View<'_>) {
        match Room::of(view) {
            Room::Tiny => self.view_in_two_rows(view),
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
            Happened::Yours(reading) => dashboard.take(reading),
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => dashboard.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
