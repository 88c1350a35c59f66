//! A whole product on the one loop.

use std::cell::{Cell, RefCell};
use std::time::Duration as StdDuration;

use embassy_futures::join::join;
use embassy_futures::select::select;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::{Duration, Timer};
use lcdkit::backlight::Lamp;
use lcdkit::nt7108::{Nt7108, WG12864A};
use lcdkit::panel::Panel;
use lcdkit_sim::{Fault, Memory, Module, Running, Sim, Tear, Tester};
use lcdkit_ui::Key::{Back, Down, Enter, F1, F2, Up};
use lcdkit_ui::app::{App, Committed, Happened};
use lcdkit_ui::input::Idle;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::widgets::{Label, Notice};
use lcdkit_ui::{Keys, Scene, Translations, View, field, saved, translations};

#[derive(Clone, Debug, PartialEq)]
struct Settings {
    target: u8,
    german: bool,
}

saved!(Settings { target, german });

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    Reset,
    Save,
}

static ROOT: Menu<Settings, Action> = Menu::new(
    "Oven",
    &[
        Item::number("Target", 0..=99, field!(Settings, target)),
        Item::toggle("German", field!(Settings, german)),
        Item::action("Reset", Action::Reset),
        Item::action("Save", Action::Save),
    ],
);

static WORDS: Translations<2> =
    translations![["Ready", "Bereit"], ["German", "Deutsch"], ["On", "Ein"]];

struct Screen {
    home: Label<12>,
    menu: MenuView<Settings, Action>,
    notice: Notice<12>,
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        if self.menu.is_open() {
            view.fill(&mut self.menu);
        } else {
            view.add(&mut self.home);
        }
        view.overlay(&mut self.notice);
    }
}

/// What outlasts the display task, for the test to look at.
#[derive(Default)]
struct Bench {
    keys: Keys,
    reading: Signal<CriticalSectionRawMutex, u8>,
    committed: Committed<Settings>,
    light: Cell<u16>,
    is_lamp_broken: Cell<bool>,
    /// The loop's future is dropped this often, if at all.
    interruptions: Option<Duration>,
    heard: RefCell<Vec<String>>,
}

impl Lamp for &Bench {
    type Error = &'static str;

    fn shine(&mut self, light: [u16; 3]) -> Result<(), Self::Error> {
        if self.is_lamp_broken.get() {
            return Err("broken");
        }
        self.light.set(light[0]);
        Ok(())
    }
}

impl Bench {
    async fn run(&self, lcd: impl Panel, memory: &Memory) {
        let settings = Settings {
            target: 20,
            german: false,
        };
        let mut screen = Screen {
            home: Label::new("Ready"),
            menu: MenuView::new(&ROOT, settings).with_home_screen(),
            notice: Notice::new(),
        };
        let idle = Idle::new()
            .with_timeout(Duration::from_secs(10))
            .with_sleep(Duration::from_secs(60));
        let mut app = App::new(lcd, &self.keys)
            .with_idle(idle)
            .with_backlight(self)
            .with_store(
                Store::new(memory.flash::<4, 4096>(), 0..8192),
                field!(Screen, menu),
            )
            .with_hot_keys(|_, key| key == F1)
            .with_translations(&WORDS, |screen| screen.menu.state().german.into())
            .with_committed(&self.committed, |screen| screen.menu.committed());
        loop {
            let interruption =
                Timer::after(self.interruptions.unwrap_or(Duration::from_secs(9999)));
            let next = app.next_or(&mut screen, self.reading.wait());
            let embassy_futures::select::Either::First(happened) = select(next, interruption).await
            else {
                continue;
            };
            self.heard.borrow_mut().push(match &happened {
                Happened::Trouble(trouble) => trouble.to_string(),
                Happened::Menu(event) => format!("{event:?}"),
                Happened::Key(key) => format!("{key:?}"),
                Happened::Loaded(_) => "Loaded".into(),
                Happened::Handled => continue,
                other => format!("{other:?}"),
            });
            match happened {
                Happened::Key(Enter) => screen.menu.open(),
                Happened::Key(F2) => app.request_load(),
                Happened::Menu(Event::Action(Action::Reset)) => app.request_reset(),
                Happened::Menu(Event::Action(Action::Save)) => app.request_save(),
                Happened::Yours(degrees) => screen.home.set(degrees),
                Happened::Trouble(trouble) => screen.notice.show(trouble, Duration::from_secs(2)),
                _ => {}
            }
        }
    }

    fn power_up<'a>(&'a self, memory: &'a Memory) -> Running<'a> {
        Tester::rc1202a().run(&self.keys, |lcd| self.run(lcd, memory))
    }

    fn target(&self) -> u8 {
        self.committed.try_get().unwrap().target
    }
}

fn target_after_restart(memory: &Memory) -> u8 {
    let bench = Bench::default();
    let _product = bench.power_up(memory);
    bench.target()
}

#[test]
fn keys_readings_and_events_come_flat_and_in_order() {
    let memory = Memory::blank(8192);
    let bench = Bench::default();
    let mut product = bench.power_up(&memory);
    product.assert_rows(&["Ready", ""]);
    bench.reading.signal(42);
    product.wait_ms(100);
    product.assert_rows(&["42", ""]);
    product.press([Down, Enter, Enter, Up, F1, Enter, Back]);
    assert_eq!(
        bench.heard.take(),
        [
            "Loaded",
            "Yours(42)",
            "Down",
            "Enter",
            "Previewed(None)",
            "F1",
            "Committed(None)",
            "Closed"
        ]
    );
}

#[test]
fn a_control_task_sees_each_commit_and_no_preview_or_default() {
    let memory = Memory::blank(8192);
    let first = Bench::default();
    let mut product = first.power_up(&memory);
    product.press([Enter, Enter, Up, Enter]);
    product.wait_ms(5000);
    drop(product);

    let bench = Bench::default();
    let seen = RefCell::new(Vec::new());
    let control = async {
        let mut settings = bench.committed.get().await;
        loop {
            seen.borrow_mut().push(settings.target);
            settings = bench.committed.changed_from(&settings).await;
        }
    };
    let mut product =
        Tester::rc1202a().run(&bench.keys, |lcd| join(control, bench.run(lcd, &memory)));
    product.press([Enter, Enter, Up, Up, Back, Enter, Up, Up, Up, Enter]);
    assert_eq!(*seen.borrow(), [21, 24]);
}

#[test]
fn a_timeout_cancels_the_edit_and_sleep_darkens_the_light_until_a_key() {
    let memory = Memory::blank(8192);
    let bench = Bench::default();
    let mut product = bench.power_up(&memory);
    assert_eq!(bench.light.get(), u16::MAX);
    product.press([Enter, Enter, Up]);
    bench.heard.take();
    product.wait(StdDuration::from_secs(61));
    assert_eq!(bench.heard.take(), ["Timeout", "Cancelled(None)", "Sleep"]);
    assert_eq!(bench.light.get(), 0);
    product.press([Enter]);
    assert_eq!(bench.heard.take(), ["Wake"]);
    assert_eq!(bench.light.get(), u16::MAX);
    product.assert_rows(&["Ready", ""]);
    assert_eq!(target_after_restart(&memory), 20);
}

#[test]
fn a_save_and_a_reset_that_are_asked_for_happen_at_once() {
    let memory = Memory::blank(8192);
    let bench = Bench::default();
    let mut product = bench.power_up(&memory);
    product.press([Enter, Enter, Up, Enter, Down, Down, Down, Enter]);
    assert_eq!(bench.heard.take().last().unwrap(), "Saved");
    assert_eq!(
        target_after_restart(&Memory::from_bytes(memory.bytes())),
        21
    );
    product.press([Up, Enter]);
    assert_eq!(bench.heard.take(), ["Action(Reset)", "Reset"]);
    assert_eq!(bench.target(), 20);
    assert_eq!(target_after_restart(&memory), 20);
}

#[test]
fn a_failed_save_is_shown_and_made_good_later() {
    let memory = Memory::blank(8192);
    let bench = Bench::default();
    let mut product = bench.power_up(&memory);
    memory.cut_after(0, Tear::Clean);
    product.press([Enter, Enter, Up, Enter]);
    product.wait_ms(2500);
    assert_eq!(bench.heard.take().last().unwrap(), "Not saved");
    assert!(product.rows().concat().contains("Not saved"));
    memory.restore_power();
    product.wait_ms(35_000);
    assert_eq!(target_after_restart(&memory), 21);
}

#[test]
fn a_memory_that_is_dead_or_full_of_noise_is_reported_and_the_product_runs_on() {
    let dead = Memory::blank(8192);
    dead.cut_after(0, Tear::Clean);
    let mut store = Store::<_>::new(dead.flash::<4, 4096>(), 0..8192);
    let mut settings = Settings {
        target: 1,
        german: false,
    };
    lcdkit_sim::block_on(store.load(&mut settings)).unwrap();
    settings.target = 2;
    assert!(lcdkit_sim::block_on(store.save(&mut settings)).is_err());

    for (memory, words) in [(dead, "No memory"), (Memory::random(8192, 1), "Defaults")] {
        let bench = Bench::default();
        let product = bench.power_up(&memory);
        assert!(
            product.rows().concat().contains(words),
            "{:?}",
            product.rows()
        );
        assert_eq!(bench.target(), 20);
    }
}

#[test]
fn a_dead_panel_or_lamp_is_an_event_and_loses_no_key() {
    let memory = Memory::blank(8192);
    let bench = Bench::default();
    bench.is_lamp_broken.set(true);
    let sim = Sim::new(Module::WG12864A);
    let mut copy = vec![0; WG12864A.memory_size()];
    let lcd = Nt7108::new(sim.readable_bus::<8>(), &WG12864A, &mut copy).unwrap();
    sim.inject(Fault::Unplugged);
    let mut product = Tester::new(&sim, lcd).run(&bench.keys, |lcd| bench.run(lcd, &memory));
    product.press([Enter, Enter, Up, Enter]);
    product.wait_ms(1000);
    assert_eq!(bench.target(), 21);
    let heard = bench.heard.take();
    let count = |words| heard.iter().filter(|heard| *heard == words).count();
    assert_eq!(count("No light"), 1);
    assert!((2..=8).contains(&count("No display")), "{heard:?}");
    sim.repair();
    product.wait_ms(4000);
    assert!(product.picture().count_set() > 100);
}

#[test]
fn dropping_the_future_again_and_again_loses_no_key_event_or_change() {
    let story = |interruptions| {
        let memory = Memory::blank(8192);
        let bench = Bench {
            interruptions,
            ..Bench::default()
        };
        let mut product = bench.power_up(&memory);
        product.press([Enter, Enter, Up, Up, Enter, Enter, Up]);
        product.wait_ms(15_000);
        (
            bench.heard.take(),
            product.rows(),
            target_after_restart(&memory),
        )
    };
    let undisturbed = story(None);
    assert_eq!(undisturbed.2, 22);
    for ms in [70, 113, 260] {
        assert_eq!(
            story(Some(Duration::from_millis(ms))),
            undisturbed,
            "{ms} ms"
        );
    }
}

#[test]
fn the_language_follows_its_setting_everywhere_and_after_a_restart() {
    let memory = Memory::blank(8192);
    let bench = Bench::default();
    let mut product = bench.power_up(&memory);
    product.press([Enter, Down, Enter]);
    product.assert_rows(&["Deutsch", "2/4      Ein"]);
    product.wait_ms(5000);
    drop(product);
    Bench::default()
        .power_up(&memory)
        .assert_rows(&["Bereit", ""]);
}

#[test]
fn a_hot_key_acts_at_its_first_press_during_sleep() {
    let memory = Memory::blank(8192);
    let bench = Bench::default();
    let mut product = bench.power_up(&memory);
    product.wait_ms(61_000);
    bench.heard.take();
    product.press([F1]);
    assert_eq!(bench.heard.take(), ["Wake", "F1"]);
}

#[test]
fn a_memory_that_was_dead_at_the_start_can_be_loaded_later() {
    let memory = Memory::blank(8192);
    let first = Bench::default();
    let mut product = first.power_up(&memory);
    product.press([Enter, Enter, Up, Enter]);
    product.wait_ms(5000);
    memory.cut_after(0, Tear::Clean);
    product.press([Enter, Up, Enter]);
    product.wait_ms(5000);
    drop(product);

    let bench = Bench::default();
    let mut product = bench.power_up(&memory);
    assert_eq!(bench.target(), 20);
    memory.restore_power();
    product.press([F2]);
    assert_eq!(bench.heard.take(), ["No memory", "F2", "Loaded"]);
    assert_eq!(bench.target(), 21);
}
