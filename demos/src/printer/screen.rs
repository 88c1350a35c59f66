//! The whole screen, and what comes of each key, action and report.

use core::fmt::Display;

use embassy_time::Duration;
use lcdkit::backlight::Color;
use lcdkit_ui::menu::MenuView;
use lcdkit_ui::widgets::{Dialog, Notice};
use lcdkit_ui::{Key, Scene, View, Widget, saved};

use super::backup::Backup;
use super::card::Entry;
use super::link::{COMMANDS, Command, Halt, Orders, Position, REPORT, Report};
use super::menus::{Action, FINISHED, ROOT, TEMPERATURE};
use super::settings::{Language, Settings};
use super::state::Printer;
use super::status::Status;

const NOTICE_TIME: Duration = Duration::from_millis(1200);

/// What a Yes to the open question does.
#[derive(Clone, Copy)]
enum Offer {
    Print(&'static Entry),
    Load,
}

pub(super) struct Screen {
    status: Status,
    menu: MenuView<Printer, Action>,
    question: Dialog<96>,
    fault: Dialog<48>,
    notice: Notice<16>,
    /// For as long as the question waits for its answer.
    offered: Option<Offer>,
    /// The file for "Print again".
    last_printed: Option<&'static Entry>,
    /// Every change is stored by itself. This is what "Save" has put by besides.
    put_by: Backup,
    /// What to say once the save that the user has asked for is done.
    confirmation: Option<&'static str>,
}

saved!(Screen { menu, put_by });

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        if self.fault.is_open() {
            view.fill(&mut self.fault);
        } else if self.question.is_open() {
            view.overlay(&mut self.question);
        } else {
            if self.menu.is_open() {
                view.fill(&mut self.menu);
            } else {
                self.status.view(view);
            }
            view.overlay(&mut self.notice);
        }
    }
}

impl Screen {
    pub(super) fn new(is_character_panel: bool) -> Self {
        let mut menu = MenuView::new(&ROOT, Printer::new())
            .with_home_screen()
            .with_marquee()
            .with_wrap_around();
        if is_character_panel {
            menu = menu.without_titles();
        }
        Self {
            status: Status::new(),
            menu,
            question: Dialog::new(),
            fault: Dialog::new(),
            notice: Notice::new().with_rules(),
            offered: None,
            last_printed: None,
            put_by: Backup::default(),
            confirmation: None,
        }
    }

    pub(super) fn committed_orders(&self) -> Orders {
        self.menu.committed().orders()
    }

    /// This includes the preview, so the menu changes its language as the user turns through them.
    pub(super) fn language(&self) -> Language {
        self.menu.state().settings.language
    }

    pub(super) fn light_color(&self) -> Color {
        if self.fault.is_open() {
            Color::RED
        } else {
            Color::WHITE
        }
    }

    /// Has the status screen follow the state. Only what differs is painted, so this can be called on
    /// every turn of the loop.
    pub(super) fn refresh(&mut self) {
        if !self.menu.is_open() {
            self.status.set(self.menu.state());
        }
    }

    /// The menu and the dialogs take their own keys. The status screen has no controls, so its come here.
    pub(super) fn press_on_status(&mut self, key: Key) {
        match key {
            Key::Enter => self.menu.open(),
            Key::Back => {
                self.menu.open_page(&TEMPERATURE);
            }
            _ if key.value_step() != 0 => {
                self.menu.state_mut().nudge_speed(key.value_step());
                self.status.turn_to_speed(self.menu.state());
            }
            _ => {}
        }
    }

    pub(super) async fn act(&mut self, action: Action) {
        let printer = self.menu.state_mut();
        match action {
            Action::Print => {
                if let Some(file) = self.last_printed {
                    self.print(file).await;
                }
            }
            Action::Pause => self.command(Command::Pause).await,
            Action::Resume => self.command(Command::Resume).await,
            Action::Stop => {
                printer.cool_down();
                self.command(Command::Stop).await;
            }
            Action::Preheat => {
                printer.preheat();
                self.menu.close();
            }
            Action::Home => {
                printer.position = Position::default();
                self.notify("Done");
            }
            Action::Save => {
                self.put_by = Backup::of(&printer.settings);
                self.confirmation = Some("Saved");
            }
            Action::Load => self.offer_load(),
            Action::Reset => {
                // The user must still be able to read the menu afterwards.
                printer.settings.replace_with(Settings {
                    language: printer.settings.language,
                    ..Settings::default()
                });
                self.confirmation = Some("Done");
            }
            Action::BreakSensor => COMMANDS.send(Command::BreakSensor).await,
        }
    }

    /// Asks whether to print the file in this `row` of the open folder.
    pub(super) fn offer_file(&mut self, row: usize) {
        let printer = self.menu.state();
        let file = printer.card.entry(row);
        let question = format_args!("{} {}", printer.translate("Print this file?"), file.name);
        self.question.ask(question, "No", "Yes");
        self.offered = Some(Offer::Print(file));
    }

    fn offer_load(&mut self) {
        if self.put_by.settings().is_some() {
            self.question.ask("Load saved settings?", "No", "Yes");
            self.offered = Some(Offer::Load);
        } else {
            self.notify("Nothing saved");
        }
    }

    /// Dismissing the fault is an answer too, but nothing is on offer then.
    pub(super) async fn take_answer(&mut self, is_yes: bool) {
        match self.offered.take().filter(|_| is_yes) {
            Some(Offer::Print(file)) => self.print(file).await,
            Some(Offer::Load) => self.load(),
            None => {}
        }
    }

    fn load(&mut self) {
        if let Some(saved) = self.put_by.settings() {
            self.menu.state_mut().settings.replace_with(saved.clone());
            self.confirmation = Some("Loaded");
        }
    }

    /// A timeout reaches only what is on the glass, so it misses the menu behind the question.
    pub(super) fn time_out(&mut self) {
        if self.offered.is_some() {
            self.menu.close();
        }
    }

    pub(super) async fn take_report(&mut self, report: Report) {
        let printer = self.menu.state_mut();
        printer.report = report;
        if let Some(position) = report.moved_to {
            printer.position = position;
        }
        if let Some(halt) = report.halt {
            self.show_halt(halt);
            self.menu.state_mut().cool_down();
            COMMANDS.send(Command::Acknowledge(halt)).await;
        }
    }

    pub(super) fn awaits_save(&self) -> bool {
        self.confirmation.is_some()
    }

    pub(super) fn confirm_save(&mut self) {
        if let Some(confirmation) = self.confirmation.take() {
            self.notify(confirmation);
        }
    }

    pub(super) fn deny_save(&mut self, why: impl Display) {
        self.confirmation = None;
        self.notify(why);
    }

    pub(super) fn notify(&mut self, message: impl Display) {
        self.notice.show(message, NOTICE_TIME);
    }

    /// Each case ends any edit of a target, which a key that is on its way could otherwise commit.
    fn show_halt(&mut self, halt: Halt) {
        match halt {
            Halt::Finished => {
                self.menu.open_page(&FINISHED);
            }
            Halt::IdleTooLong => {
                if self.menu.is_on(&TEMPERATURE) {
                    self.menu.cancel();
                }
                self.notify("Heaters off");
            }
            Halt::SensorFault => {
                self.menu.close();
                self.question.set_visible(false);
                self.offered = None;
                self.fault
                    .alert("Nozzle sensor fault! Heaters are off.", "OK");
            }
        }
    }

    async fn print(&mut self, file: &'static Entry) {
        let printer = self.menu.state_mut();
        printer.preheat();
        printer.set_fan_percent(100);
        self.last_printed = Some(file);
        self.command(Command::Print(file)).await;
    }

    /// Sends a command, and goes to the status screen, which shows what comes of it.
    async fn command(&mut self, command: Command) {
        self.menu.close();
        COMMANDS.send(command).await;
        // The answer comes at once. Without it, the first frame would still show the old job.
        self.take_report(REPORT.wait().await).await;
    }
}
