//! When things are written, with the manual's loop showing a menu on a simulated panel.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::st7066u::{RC1202A, St7066u};
use lcdkit_sim::{Memory, Module, Sim, Stepper, Tear, advance, block_on};
use lcdkit_ui::Key::{self, Back, Down, Enter, Up};
use lcdkit_ui::controls::EditField;
use lcdkit_ui::editors::NumberEditor;
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::{Keys, Scene, Ui, View, field, saved};

use crate::rig::{Nrf52840, Pico, Shape, Small, loaded, payloads, pico_store};

#[derive(Clone, Debug, Default, PartialEq)]
struct State {
    level: u16,
    on: bool,
    hours: u32,
    live: u8,
}
saved!(State { level, on, hours });

static ROOT: Menu<State> = Menu::new(
    "Setup",
    &[
        Item::number("Level", 0..=999, field!(State, level)),
        Item::toggle("On", field!(State, on)),
    ],
);

struct Product<'a> {
    memory: &'a Memory,
    sim: &'a Sim,
    keys: &'a Keys,
    errors: &'a RefCell<Vec<String>>,
    /// Makes the program count an hour at each key.
    counts: &'a Cell<bool>,
    task: Stepper<'a>,
}

impl Product<'_> {
    fn wait(&mut self, ms: u64) {
        self.task.run_for(Duration::from_millis(ms));
    }

    fn press(&mut self, keys: &[Key]) {
        for &key in keys {
            self.wait(300);
            self.keys.push(key);
            self.wait(0);
        }
    }

    fn stored(&self) -> State {
        let copy = Memory::from_bytes(self.memory.bytes());
        let mut state = State::default();
        block_on(Small::store(&copy).load(&mut state)).unwrap();
        state
    }

    fn saves(&self) -> usize {
        payloads(self.memory).len()
    }
}

fn run(memory: &Memory, test: impl FnOnce(&mut Product<'_>)) {
    let sim = &Sim::new(Module::RC1202A);
    let keys = &Keys::new();
    let errors = &RefCell::new(Vec::new());
    let counts = &Cell::new(false);
    let task = Stepper::new(async {
        let mut cells = [0; RC1202A.memory_size()];
        let mut ui = Ui::new(St7066u::new(sim.bus::<4>(), &RC1202A, &mut cells).unwrap());
        let mut menu = MenuView::new(&ROOT, State::default());
        let mut store = Store::new(memory.flash::<4, 256>(), 0..512);
        store.load(&mut menu).await.unwrap();
        loop {
            if let Ok(Some(key)) = ui.show_until(&mut menu, store.watch(keys.next())).await {
                menu.handle(key);
                menu.state_mut().live = menu.state().live.wrapping_add(1);
                menu.state_mut().hours += u32::from(counts.get());
            }
            if let Err(error) = store.update(&mut menu).await {
                errors.borrow_mut().push(error.to_string());
            }
        }
    });
    test(&mut Product {
        memory,
        sim,
        keys,
        errors,
        counts,
        task,
    });
    sim.assert_clean();
}

const RAISE: &[Key] = &[Enter, Up, Enter];

#[test]
fn one_save_follows_two_seconds_after_the_last_commit_and_outlives_a_restart() {
    let memory = Small::blank();
    run(&memory, |product| {
        product.press(&[RAISE; 3].concat());
        product.wait(1950);
        assert_eq!(product.saves(), 0);
        product.wait(150);
        assert_eq!((product.saves(), product.stored().level), (1, 3));
        product.wait(600_000);
        assert_eq!(product.saves(), 1);
        let polls = product.task.polls();
        product.wait(600_000);
        assert_eq!(product.task.polls(), polls, "at rest it sleeps");
    });
    run(&memory, |product| {
        product.wait(5000);
        product.sim.assert_rows(&["Level", "1/2        3"]);
        assert_eq!(product.saves(), 1);
    });
}

#[test]
fn previews_live_values_and_what_ends_unchanged_are_never_written() {
    run(&Small::blank(), |product| {
        product.press(&[Enter, Up, Up]);
        product.wait(100_000);
        product.press(&[Back, Enter, Enter, Enter, Up, Down, Enter]);
        product.wait(100_000);
        product.press(&[Down, Enter, Enter]);
        product.wait(100_000);
        assert_eq!(product.memory.counts().bytes, 0);
    });
}

#[test]
fn a_commit_is_saved_while_the_next_edit_is_open() {
    run(&Small::blank(), |product| {
        product.press(&[Enter, Up, Enter, Enter, Up, Up]);
        product.wait(1200);
        assert_eq!(product.stored().level, 1);
        product.sim.assert_rows(&["Level", "         [3]"]);
    });
}

#[test]
fn a_value_that_the_keys_never_let_rest_is_saved_once_a_minute() {
    run(&Small::blank(), |product| {
        product.counts.set(true);
        product.press(&[Back; 420]);
        assert_eq!(product.saves(), 2);
        assert!(product.stored().hours >= 400);
    });
}

#[test]
fn an_erase_comes_ahead_of_need_when_the_keys_rest() {
    run(&Small::blank(), |product| {
        product.press(RAISE);
        product.wait(3000);
        let mut erased_ahead = 0;
        for level in 2..=20 {
            let erases = product.memory.counts().erases;
            product.press(RAISE);
            product.press(&[Back; 20]);
            assert_eq!(product.stored().level, level);
            product.wait(1900);
            assert_eq!(product.memory.counts().erases, erases);
            product.wait(200);
            erased_ahead += product.memory.counts().erases - erases;
        }
        assert_eq!(erased_ahead, 6);
    });
}

/// Good settings, in a half that has no room left.
fn crowded() -> Memory {
    let memory = Small::blank();
    let mut store = Small::store(&memory);
    block_on(store.load(&mut State::default())).unwrap();
    block_on(store.save(&mut State::default())).unwrap();
    let mut bytes = memory.bytes();
    bytes[255] = 0x55;
    Memory::from_bytes(bytes)
}

#[test]
fn a_save_that_needs_an_erase_waits_for_the_keys_but_not_for_ever() {
    run(&crowded(), |product| {
        product.press(RAISE);
        product.press(&[Back; 30]);
        assert_eq!(product.memory.counts().bytes, 0);
        product.wait(2100);
        assert_eq!(product.stored().level, 1);
    });
    run(&crowded(), |product| {
        product.press(RAISE);
        product.press(&[Back; 205]);
        assert_eq!(product.stored().level, 1);
    });
}

/// Counts every three seconds for so many `hours`, and returns the number of saves.
fn count_for(hours: u32, store: &mut Store<impl NorFlash>, menu: &mut MenuView<State>) -> u32 {
    let mut saves = 0;
    for second in 0..hours * 3600 {
        advance(Duration::from_secs(1));
        menu.state_mut().hours += u32::from(second % 3 == 0);
        saves += u32::from(block_on(store.update(menu)).unwrap());
    }
    saves
}

#[test]
fn a_counter_is_saved_at_a_pace_that_lets_the_flash_last_ten_years() {
    fn check<S: Shape>(passes_a_life: u32) {
        let memory = S::blank();
        let mut store = S::store(&memory);
        let mut menu = MenuView::new(&ROOT, State::default());
        block_on(store.load(&mut menu)).unwrap();
        assert!((2..=120).contains(&count_for(1, &mut store, &mut menu)));
        let before = memory.counts().most_wear;
        count_for(5 * 24, &mut store, &mut menu);
        let wear = memory.counts().most_wear - before;
        assert!(wear > 0 && (wear - 1) * 730 <= passes_a_life, "{wear}");
    }
    check::<Nrf52840>(10_000);
    check::<Small>(10_000);
    check::<crate::rig::Nor<4, 96>>(10_000);
    check::<crate::rig::C32>(1_000_000);
}

#[test]
fn a_persons_edit_never_waits_for_that_pace() {
    let memory = Nrf52840::blank();
    let mut store = Nrf52840::store(&memory);
    let mut menu = MenuView::new(&ROOT, State::default());
    block_on(store.load(&mut menu)).unwrap();
    count_for(1, &mut store, &mut menu);
    for level in 1..10 {
        RAISE.iter().for_each(|&key| _ = menu.handle(key));
        for _ in 0..22 {
            menu.state_mut().hours += 1;
            block_on(store.update(&mut menu)).unwrap();
            advance(Duration::from_millis(100));
        }
        assert_eq!(loaded(&memory, State::default()).level, level);
    }
}

#[test]
fn the_times_can_be_set() {
    let seconds = embassy_time::Duration::from_secs;
    let saves_an_hour = |change: fn(Store<_>) -> Store<_>| {
        let mut store = change(pico_store(&Pico::blank()));
        let mut menu = MenuView::new(&ROOT, State::default());
        block_on(store.load(&mut menu)).unwrap();
        count_for(1, &mut store, &mut menu)
    };
    const TEN_MINUTES: embassy_time::Duration = embassy_time::Duration::from_secs(600);
    const NONE: embassy_time::Duration = embassy_time::Duration::from_secs(0);
    assert_eq!(saves_an_hour(|store| store.with_gap(TEN_MINUTES)), 6);
    assert_eq!(saves_an_hour(|store| store.with_gap(NONE)), 1200);
    assert_eq!(saves_an_hour(|store| store.with_delay(TEN_MINUTES)), 5);

    let memory = Pico::blank();
    let store = pico_store(&memory).with_delay(seconds(5));
    let mut store = store.with_longest_delay(seconds(20)).with_room::<512>();
    let mut count = 0_u8;
    block_on(store.load(&mut count)).unwrap();
    while !block_on(store.update(&mut count)).unwrap() {
        count += 1;
        advance(Duration::from_secs(1));
    }
    assert_eq!(loaded(&memory, 0_u8), 21);
}

#[test]
fn a_failure_is_reported_once_and_tried_again() {
    run(&Small::blank(), |product| {
        product.memory.cut_after(5, Tear::Torn);
        product.press(RAISE);
        product.wait(10_000);
        product.press(&[Back; 5]);
        assert_eq!(
            *product.errors.borrow(),
            ["the memory failed (NoPower); check its supply and wiring"]
        );
        product.memory.restore_power();
        product.wait(21_000);
        assert_eq!(product.stored().level, 1);
    });
}

#[test]
fn a_reset_ends_an_edit_saves_the_defaults_and_leaves_live_values() {
    let defaults = State {
        level: 50,
        ..State::default()
    };
    let memory = Pico::blank();
    let mut menu = MenuView::new(&ROOT, defaults.clone());
    let mut store = pico_store(&memory);
    block_on(store.load(&mut menu)).unwrap();
    *menu.state_mut() = State {
        level: 7,
        on: true,
        hours: 9,
        live: 21,
    };
    block_on(store.save(&mut menu)).unwrap();
    menu.handle(Enter);
    menu.handle(Up);
    block_on(store.reset(&mut menu)).unwrap();
    assert!(!menu.is_editing() && store.is_saved());
    assert_eq!(
        *menu.state(),
        State {
            live: 21,
            ..defaults.clone()
        }
    );
    assert_eq!(loaded(&memory, State::default()), defaults);
    block_on(store.reset(&mut menu)).unwrap();
    block_on(store.save(&mut menu)).unwrap();
    assert_eq!(payloads(&memory).len(), 2);
}

#[test]
fn a_forced_save_leaves_out_the_preview_of_a_field() {
    static LEVEL: NumberEditor<State> = NumberEditor::new(0..=9, field!(State, level));
    struct Screen {
        state: State,
        level: EditField<State>,
    }
    saved!(Screen { state as "" with level });
    impl Scene for Screen {
        fn view(&mut self, view: &mut View<'_>) {
            view.add(&mut self.level.of(&mut self.state));
        }
    }
    let sim = Sim::new(Module::RC1202A);
    let mut cells = [0; RC1202A.memory_size()];
    let mut ui = Ui::new(St7066u::new(sim.bus::<4>(), &RC1202A, &mut cells).unwrap());
    let mut screen = Screen {
        state: State::default(),
        level: EditField::new("Level", &LEVEL),
    };
    let memory = Pico::blank();
    let mut store = pico_store(&memory);
    block_on(store.load(&mut screen)).unwrap();
    for (key, shown, stored) in [
        (Enter, 0, 0),
        (Up, 1, 0),
        (Enter, 1, 1),
        (Enter, 1, 1),
        (Up, 2, 1),
    ] {
        block_on(ui.show(&mut screen)).unwrap();
        ui.handle(&mut screen, key)
            .for_each(drop::<lcdkit_ui::controls::Event<()>>);
        block_on(store.save(&mut screen)).unwrap();
        assert_eq!(
            (screen.state.level, loaded(&memory, State::default()).level),
            (shown, stored)
        );
    }
}
