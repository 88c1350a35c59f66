//! The scenes that are timed. xtask compiles this file too, to know what the glass must show.

use lcdkit::panel::Panel;
use lcdkit_ui::menu::Highlight;
use lcdkit_ui::widgets::{Chart, Digits, Label, Log};
use lcdkit_ui::{Scene, Theme, Ui, View};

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

/// The line that changes, and what it becomes.
pub const CHANGE: (usize, &str) = (3, "Pressure    1014 hPa");

struct Readings([Label<20>; 8]);

impl Scene for Readings {
    fn view(&mut self, view: &mut View<'_>) {
        for label in &mut self.0 {
            view.add(label);
        }
    }
}

/// Shows the scene of `step`. `mark` is told when the measured part begins, and when it ends.
pub async fn show<P: Panel>(panel: P, step: Step, mark: impl Fn(bool)) -> Result<(), P::Error> {
    let mut ui = Ui::new(panel);
    let (mut menu, mut digits, mut chart, mut log);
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
                log.push(format_args!("{line},{line},{line}"));
            }
            &mut log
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
    readings.0[CHANGE.0].set(CHANGE.1);
    ui.show(&mut readings).await?;
    mark(false);
    Ok(())
}
