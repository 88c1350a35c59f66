//! The scenes that are timed. xtask compiles this file too, to know what the glass must show.

use core::fmt::{self, Write};

use lcdkit::panel::Panel;
use lcdkit_ui::menu::Highlight;
use lcdkit_ui::widgets::{Chart, Digits, Label, Log};
use lcdkit_ui::{Group, Scene, Theme, Ui, View};

use super::menu;
use super::steps::Step;

/// A screen of text that fills 128x64 dots.
pub const LINES: [&str; 8] = [
    "Boiler room    12:40",
    "Flow          61.5 C",
    "Return        48.2 C",
    "Pressure    1013 hPa",
    "Pump        1200 rpm",
    "Valve           75 %",
    "Outside        4.5 C",
    "Burner       running",
];

/// The line that changes.
pub const CHANGED_ROW: usize = 3;
/// What it becomes.
pub const CHANGED_LINE: &str = "Pressure    1014 hPa";

struct Readings([Label<20>; 8]);

impl Scene for Readings {
    fn view(&mut self, view: &mut View<'_>) {
        for label in &mut self.0 {
            view.add(label);
        }
    }
}

/// Labels in rows of ten.
struct Wall {
    labels: [Label<4>; 200],
    shown: usize,
}

impl Scene for Wall {
    fn view(&mut self, view: &mut View<'_>) {
        for labels in self.labels[..self.shown].chunks_mut(10) {
            view.group(Group::row(), |row| {
                labels.iter_mut().for_each(|label| row.fill(label))
            });
        }
    }
}

/// Shows the scene of `step`. `mark` is told when the measured part begins, and when it ends.
pub async fn show<P: Panel>(panel: P, step: Step, mark: impl Fn(bool)) -> Result<(), P::Error> {
    let columns = panel.extent().width as usize / if P::CELLS { 1 } else { 6 };
    let mut ui = Ui::new(panel);
    let mut menu;
    let mut digits;
    let mut chart;
    let mut log;
    let scene: &mut dyn Scene = match step {
        Step::Menu => {
            menu = menu::view().with_highlight(Highlight::Inverted);
            &mut menu
        }
        Step::Digits => {
            digits = Digits::<4>::new("88.8");
            &mut digits
        }
        Step::Chart => {
            chart = Chart::<320>::new(0..=100);
            (0..320).for_each(|sample| chart.push(sample * 47 % 101));
            &mut chart
        }
        Step::Text => {
            ui = ui.with_theme(&Theme::SMALL);
            log = Log::<30, 54>::new();
            for line in LINES.iter().cycle().take(30) {
                let whole = [*line, ",", line, ",", line]
                    .into_iter()
                    .flat_map(str::chars);
                log.push(fmt::from_fn(|out| {
                    whole
                        .clone()
                        .take(columns)
                        .try_for_each(|letter| out.write_char(letter))
                }));
            }
            &mut log
        }
        Step::Labels { changed, all } => {
            return change_labels(
                ui.with_theme(&Theme::SMALL),
                changed.into(),
                all.into(),
                mark,
            )
            .await;
        }
        Step::LabelInOwnTheme => return change_digit(ui, mark).await,
        _ => return change_digit(ui.with_theme(&Theme::SMALL), mark).await,
    };
    mark(true);
    ui.show(scene).await?;
    mark(false);
    Ok(())
}

async fn change_digit<P: Panel>(mut ui: Ui<P>, mark: impl Fn(bool)) -> Result<(), P::Error> {
    let mut readings = Readings(LINES.map(Label::new));
    ui.show(&mut readings).await?;
    mark(true);
    readings.0[CHANGED_ROW].set(CHANGED_LINE);
    ui.show(&mut readings).await?;
    mark(false);
    Ok(())
}

async fn change_labels<P: Panel>(
    mut ui: Ui<P>,
    changed: usize,
    all: usize,
    mark: impl Fn(bool),
) -> Result<(), P::Error> {
    let mut wall = Wall {
        labels: core::array::from_fn(|_| Label::new(1013)),
        shown: all,
    };
    ui.show(&mut wall).await?;
    mark(true);
    for label in wall.labels[..all].iter_mut().step_by(all / changed) {
        label.set(1014);
    }
    ui.show(&mut wall).await?;
    mark(false);
    Ok(())
}
