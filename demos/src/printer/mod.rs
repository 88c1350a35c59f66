//! A 3D printer's controller in English, German and Russian, made only of the toolkit's own parts.
//!
//! On the status screen Enter opens the menu, Back is a hot key for the temperatures, and the
//! other keys set the speed. The service page's PIN is 1234.

mod card;
mod machine;
mod menus;
mod settings;
mod status;
mod words;

use embassy_executor::Spawner;
use embassy_futures::select::{Either, select};
use embassy_time::{Duration, Ticker};
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::{Color, Lamp};
use lcdkit::panel::Panel;
use lcdkit_ui::fonts::Cyrillic;
use lcdkit_ui::input::{Idle, Input};
use lcdkit_ui::menu::{Event, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::widgets::{Dialog, Notice};
use lcdkit_ui::{Key, Scene, Ui, View, saved};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::{bad_news, lit};
use card::{Browser, Entry};
use machine::{Machine, News};
use menus::{Action, FINISHED, ROOT, TEMPERATURE};
use settings::Settings;
use status::Status;

/// The most bytes in a record of the settings.
const ROOM: usize = 512;

/// All that the menus show and change.
struct Printer {
    settings: Settings,
    machine: Machine,
    card: Browser,
}

saved!(Printer { settings });

impl Printer {
    fn say(&self, text: &'static str) -> &'static str {
        words::WORDS.get(self.settings.language as usize, text)
    }
}

struct Controller {
    status: Status,
    menu: MenuView<Printer, Action>,
    question: Dialog<96>,
    fault: Dialog<128>,
    notice: Notice<32>,
    /// The file that was last picked.
    file: Option<&'static Entry>,
    /// Every change is stored by itself. This is what "Save" has put by besides, for "Load" to go back to.
    put_by: Settings,
    /// What is to be said once the settings have been stored, which is then not put off.
    on_stored: Option<&'static str>,
}

saved!(Controller { menu, put_by });

impl Scene for Controller {
    fn view(&mut self, view: &mut View<'_>) {
        if self.fault.is_open() {
            return view.fill(&mut self.fault);
        }
        if self.question.is_open() {
            return view.overlay(&mut self.question);
        }
        if self.menu.is_open() {
            view.fill(&mut self.menu);
        } else {
            self.status.view(view);
        }
        view.overlay(&mut self.notice);
    }
}

impl Controller {
    fn new(has_few_rows: bool) -> Self {
        let printer = Printer {
            settings: Settings::default(),
            machine: Machine::new(),
            card: Browser::default(),
        };
        let menu = MenuView::new(&ROOT, printer)
            .with_home_screen()
            .with_marquee()
            .with_wrap_around()
            .with_translator(Printer::say);
        Self {
            status: Status::new(),
            menu: if has_few_rows {
                menu.without_titles()
            } else {
                menu
            },
            question: Dialog::new(),
            fault: Dialog::new(),
            notice: Notice::new().with_rules(),
            file: None,
            put_by: Settings::default(),
            on_stored: None,
        }
    }

    fn handle(&mut self, input: Input) {
        match input {
            Input::Key(key) if self.fault.is_open() => _ = self.fault.handle(key),
            Input::Key(key) if self.question.is_open() => {
                if self.question.handle(key) == Some(true) {
                    self.print();
                }
            }
            Input::Key(Key::Back) if !self.menu.is_open() => _ = self.menu.open_page(&TEMPERATURE),
            Input::Key(key) if !self.menu.is_open() && key != Key::Enter => {
                self.menu.state_mut().machine.nudge_speed(key.value_step());
            }
            _ => {
                if input == Input::Timeout {
                    self.question.handle(Key::Back);
                }
                match self.menu.handle(input) {
                    Some(Event::Action(action)) => self.act(action),
                    Some(Event::Picked(_, row)) => self.offer(row),
                    _ => {}
                }
            }
        }
    }

    fn offer(&mut self, row: usize) {
        let printer = self.menu.state();
        let file = printer.card.entry(row);
        let question = format_args!("{} {}", printer.say("Print this file?"), file.name);
        self.question
            .ask(question, printer.say("No"), printer.say("Yes"));
        self.file = Some(file);
    }

    fn print(&mut self) {
        let Printer {
            machine, settings, ..
        } = self.menu.state_mut();
        if let Some(file) = self.file {
            machine.print(file, settings.material());
        }
        self.menu.close();
    }

    fn act(&mut self, action: Action) {
        let Printer {
            machine, settings, ..
        } = self.menu.state_mut();
        match action {
            Action::Print => return self.print(),
            Action::Save => {
                self.put_by = settings.clone();
                return self.on_stored = Some("Saved");
            }
            Action::Load => {
                *settings = self.put_by.clone();
                return self.on_stored = Some("Loaded");
            }
            Action::Reset => {
                *settings = Settings {
                    language: settings.language,
                    ..Settings::default()
                };
                return self.on_stored = Some("Done");
            }
            Action::Home => return machine.position = [0; 3],
            Action::BreakSensor => return machine.break_sensor(),
            Action::Pause => machine.is_paused = true,
            Action::Resume => machine.is_paused = false,
            Action::Preheat => machine.preheat(settings.material()),
            Action::Stop => machine.stop(),
        }
        // The status screen shows what has come of it.
        self.menu.close();
    }

    async fn keep(&mut self, store: &mut Store<impl NorFlash, ROOM>) {
        let news = match self.on_stored.take() {
            Some(news) => store.save(self).await.map(|()| Some(news)),
            None => store.update(self).await.map(|_| None),
        };
        if let Some(news) = news.unwrap_or(Some("Not saved")) {
            self.notify(news);
        }
    }

    fn notify(&mut self, text: &'static str) {
        self.notice
            .show(self.menu.state().say(text), Duration::from_millis(1200));
    }

    fn run_for_a_second(&mut self) {
        let Printer {
            machine, settings, ..
        } = self.menu.state_mut();
        match machine.run_for_a_second(settings.heaters_off_after) {
            Some(News::Finished) => _ = self.menu.open_page(&FINISHED),
            Some(News::SensorFault) => {
                self.menu.close();
                self.question.handle(Key::Back);
                let printer = self.menu.state();
                self.fault
                    .alert(printer.say("Nozzle sensor fault! Heaters are off."), "OK");
            }
            None => {}
        }
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    _spawner: Spawner,
    panel: P,
    lamp: L,
    store: Store<impl NorFlash>,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Controller> = StaticCell::new();
    let controller = SCREEN.init_with(|| Controller::new(P::CELLS));
    let mut store = store.with_room::<ROOM>();
    if let Some(news) = bad_news(store.load(controller).await) {
        controller.notify(news);
    }
    let (mut ui, mut light) = (Ui::new(panel).with_script(Cyrillic), lit(lamp));
    let mut idle = Idle::new().with_timeout(Duration::from_secs(30));
    let mut seconds = Ticker::every(Duration::from_secs(1));
    loop {
        controller.status.set(controller.menu.state());
        let _ = light.set_color(if controller.fault.is_open() {
            Color::RED
        } else {
            Color::WHITE
        });
        let event = select(store.watch(idle.next(&KEYS)), seconds.next());
        match ui.show_until(controller, event).await {
            Ok(Either::First(input)) => {
                if let Some(input) = input {
                    controller.handle(input);
                }
                controller.keep(&mut store).await;
            }
            Ok(Either::Second(())) => controller.run_for_a_second(),
            Err(error) => report(&error),
        }
    }
}
