//! Random keys, writes by the program, timeouts, changes of firmware and power cuts of every kind, against
//! a plain model of what must be in memory.

use std::time::Duration;

use embedded_storage_async::nor_flash::NorFlash;
use heapless::String as Text;
use lcdkit::panel::Panel;
use lcdkit_sim::{Memory, Stepper, Tear, Tester, advance, block_on};
use lcdkit_ui::Key::{Back, Down, Enter, Up};
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::store::{Saved, Store};
use lcdkit_ui::{Key, field, saved};

use crate::rig::{C32, C128, Dice, Ecc, Inset, Nor, Nrf52840, Shape, Zeroed, soak_restarts};

/// The settings of any firmware.
#[derive(Clone, Debug, Default, PartialEq)]
struct Values {
    /// The menu's two rows.
    numbers: [i64; 2],
    steps: Vec<u8>,
    note: Option<String>,
    serial: u8,
    /// Only the new firmware has this.
    extra: u8,
}

trait Firmware: Saved + Default + 'static {
    const MOST: [i64; 2];
    const HAS_EXTRA: bool;

    fn root() -> &'static Menu<Self>;
    fn values(&self) -> Values;
    /// Sets the field with this `index`, and no other.
    fn write(&mut self, index: usize, values: &Values);

    /// What it makes of `stored`.
    fn view(stored: &Values) -> Values {
        Values {
            numbers: [0, 1].map(|row| stored.numbers[row].min(Self::MOST[row])),
            extra: if Self::HAS_EXTRA { stored.extra } else { 0 },
            ..stored.clone()
        }
    }
}

#[derive(Default)]
struct Old {
    level: u8,
    contrast: u8,
    steps: heapless::Vec<u8, 2>,
    note: Option<Text<6>>,
    serial: u8,
}
saved!(Old {
    level,
    contrast,
    steps,
    note,
    serial: kept
});

#[derive(Default)]
struct New {
    extra: u8,
    serial: f32,
    note: Option<Text<8>>,
    steps: heapless::Vec<u8, 3>,
    brightness: i32,
    level: u16,
}
saved!(New { extra, serial: kept, note, steps, brightness as "contrast", level });

macro_rules! firmware {
    ($name:ty, $second:ident, $most:expr $(, $extra:ident)?) => {
        impl Firmware for $name {
            const MOST: [i64; 2] = $most;
            const HAS_EXTRA: bool = !stringify!($($extra)?).is_empty();

            fn root() -> &'static Menu<Self> {
                static ROOT: Menu<$name> = Menu::new("", &[
                    Item::number("Level", 0..=$most[0], field!($name, level)),
                    Item::number("Light", 0..=$most[1], field!($name, $second)),
                ]);
                &ROOT
            }

            fn values(&self) -> Values {
                Values {
                    numbers: [self.level.into(), self.$second.into()],
                    steps: self.steps.to_vec(),
                    note: self.note.as_deref().map(String::from),
                    serial: self.serial as _,
                    extra: 0 $(+ self.$extra)?,
                }
            }

            fn write(&mut self, index: usize, values: &Values) {
                match index {
                    0 => self.level = values.numbers[0] as _,
                    1 => self.$second = values.numbers[1] as _,
                    2 => self.steps = values.steps.iter().copied().collect(),
                    3 => self.note = values.note.as_deref().map(|note| note.try_into().unwrap()),
                    4 => self.serial = values.serial.into(),
                    _ => { $(self.$extra = values.extra;)? }
                }
            }
        }
    };
}

firmware!(Old, contrast, [200, 9]);
firmware!(New, brightness, [900, 9], extra);

/// One run of a product, from its start to a cut, as the manual describes it.
struct Model {
    committed: Values,
    row: usize,
    /// The value in edit.
    preview: Option<i64>,
    /// What the record that was loaded may hold for the other firmware.
    carried: Vec<u8>,
}

impl Model {
    /// Says whether the key has committed a change.
    fn press(&mut self, key: Key, most: [i64; 2]) -> bool {
        let value = &mut self.committed.numbers[self.row];
        match (key, self.preview) {
            (Enter, None) => self.preview = Some(*value),
            (Enter, Some(preview)) => {
                self.preview = None;
                return std::mem::replace(value, preview) != preview;
            }
            (Up | Down, Some(preview)) => {
                let stepped = preview + i64::from(key.value_step());
                self.preview = Some(stepped.clamp(0, most[self.row]));
            }
            (Up | Down, None) => self.row = usize::from(key == Down),
            _ => self.preview = None,
        }
        false
    }

    /// The program changes the field with this `index`.
    fn write<F: Firmware>(&mut self, index: usize, dice: &mut Dice) {
        let values = &mut self.committed;
        match index {
            0 | 1 => {
                let is_in_edit = index == self.row && self.preview.is_some();
                let mut value = dice.below(F::MOST[index] as usize + 1) as i64;
                // Writing the very value that is previewed leaves no trace.
                if is_in_edit && Some(value) == self.preview {
                    value = (value + 1) % F::MOST[index];
                }
                values.numbers[index] = value;
                if is_in_edit {
                    self.preview = Some(value);
                }
            }
            2 => values.steps = (0..dice.below(3)).map(|_| dice.below(256) as u8).collect(),
            3 => values.note = "secret".get(dice.below(12)..).map(String::from),
            4 => values.serial = dice.below(256) as u8,
            _ if F::HAS_EXTRA => values.extra = dice.below(256) as u8,
            _ => {}
        }
    }

    /// What a record that is written now may hold.
    fn records<F: Firmware>(&self) -> Vec<Values> {
        if F::HAS_EXTRA {
            return vec![self.committed.clone()];
        }
        let with_extra = |&extra| Values {
            extra,
            ..self.committed.clone()
        };
        self.carried.iter().map(with_extra).collect()
    }
}

#[derive(Debug, Default)]
struct Tally {
    saves: usize,
    saves_in_edits: usize,
    cuts_in_saves: usize,
}

struct Soak<'a, P> {
    lcd: &'a mut Tester<P>,
    memory: Memory,
    dice: Dice,
    /// What the next start may find.
    allowed: Vec<Values>,
    tally: &'a mut Tally,
}

impl<P: Panel> Soak<'_, P> {
    fn run<F: Firmware>(&mut self, mut store: Store<impl NorFlash>, half: usize) {
        self.memory.restore_power();
        let mut menu = MenuView::new(F::root(), F::default());
        block_on(store.load(&mut menu)).unwrap();
        let committed = menu.state().values();
        let matching = self.allowed.iter().filter(|it| F::view(it) == committed);
        let mut carried = Vec::from_iter(matching.map(|it| it.extra));
        carried.sort_unstable();
        carried.dedup();
        assert!(
            !carried.is_empty(),
            "{committed:?} is not in {:?}",
            self.allowed
        );
        let mut model = Model {
            committed,
            row: 0,
            preview: None,
            carried,
        };
        let bytes = self.dice.below(2) * half + self.dice.below(500);
        let tear = Tear::ALL[self.dice.below(Tear::ALL.len())];
        self.memory.cut_after(bytes as u64, tear);
        for _ in 0..self.dice.below(40) {
            if store.is_saved() {
                self.allowed.retain(|it| F::view(it) == model.committed);
                assert!(
                    !self.allowed.is_empty(),
                    "{:?} is not saved",
                    model.committed
                );
            }
            if !self.act(&mut menu, &mut store, &mut model) {
                self.tally.cuts_in_saves += 1;
                return assert!(!self.memory.has_power());
            }
            let mut shown = model.committed.clone();
            shown.numbers[model.row] = model.preview.unwrap_or(shown.numbers[model.row]);
            assert_eq!(menu.state().values(), shown);
        }
    }

    /// Does one thing at random, and says whether the power has lasted.
    fn act<F: Firmware>(
        &mut self,
        menu: &mut MenuView<F>,
        store: &mut Store<impl NorFlash>,
        model: &mut Model,
    ) -> bool {
        let mut is_awaited = false;
        let mut is_forced = false;
        match self.dice.below(20) {
            0..9 => {
                let key = [Up, Up, Down, Enter, Enter, Enter, Back][self.dice.below(7)];
                self.lcd.press(menu, [key]);
                is_awaited = model.press(key, F::MOST) && self.dice.below(2) == 0;
            }
            9..14 => {
                let index = self.dice.below(6);
                model.write::<F>(index, &mut self.dice);
                menu.state_mut().write(index, &model.committed);
            }
            14 => {
                menu.handle(Input::Timeout);
                model.row = 0;
                model.preview = None;
            }
            15 => advance(Duration::from_millis(self.dice.below(5000) as u64)),
            16 => {
                let mut save = Stepper::new(store.save(menu));
                (0..self.dice.below(30)).for_each(|_| _ = save.step());
                self.allowed.extend(model.records::<F>());
            }
            17 if self.dice.below(4) == 0 => {
                *model = Model {
                    committed: Values {
                        serial: model.committed.serial,
                        ..Values::default()
                    },
                    row: model.row,
                    preview: None,
                    carried: vec![0],
                };
                return self.note::<F>(block_on(store.reset(menu)).map(|()| true), model);
            }
            _ => is_forced = true,
        }
        if is_forced {
            return self.note::<F>(block_on(store.save(menu)).map(|()| true), model);
        }
        let mut has_power = self.note::<F>(block_on(store.update(menu)), model);
        if is_awaited && has_power {
            advance(Duration::from_secs(2));
            has_power = self.note::<F>(block_on(store.update(menu)), model);
            assert!(
                store.is_saved() || !self.memory.has_power(),
                "an edit is not saved in time"
            );
        }
        has_power
    }

    /// Takes what has come of a call that may have written, and says whether the power has lasted.
    fn note<F: Firmware>(&mut self, has_saved: Result<bool, impl Sized>, model: &Model) -> bool {
        match has_saved {
            Ok(false) => {}
            Ok(true) => {
                self.allowed = model.records::<F>();
                self.tally.saves += 1;
                self.tally.saves_in_edits += usize::from(model.preview.is_some());
            }
            Err(_) => self.allowed.extend(model.records::<F>()),
        }
        has_saved.is_ok()
    }
}

fn soak<S: Shape>(restarts: usize, seed: u64, tally: &mut Tally) {
    let mut soak = Soak {
        lcd: &mut Tester::rc1202a(),
        memory: S::kind(Memory::random(S::BYTES, seed)),
        dice: Dice(seed),
        allowed: vec![Values::default()],
        tally,
    };
    let mut is_new = false;
    for _ in 0..restarts {
        is_new ^= soak.dice.below(4) == 0;
        let store = S::store(&soak.memory);
        match is_new {
            true => soak.run::<New>(store, S::RANGE.len() / 2),
            false => soak.run::<Old>(store, S::RANGE.len() / 2),
        }
    }
}

#[test]
fn no_restart_finds_wrong_settings() {
    let restarts = soak_restarts().unwrap_or(4000);
    let tally = &mut Tally::default();
    let share = restarts.div_ceil(10);
    soak::<Nor<4, 512>>(2 * share, 1, tally);
    soak::<Nrf52840>(share, 2, tally);
    soak::<Ecc<8, 512>>(2 * share, 3, tally);
    soak::<Ecc<32, 1024>>(share, 4, tally);
    soak::<Zeroed>(share, 5, tally);
    soak::<Inset>(share, 6, tally);
    soak::<C32>(share, 7, tally);
    soak::<C128>(share, 8, tally);
    println!("{restarts} restarts: {tally:?}");
    assert!(tally.saves > restarts && tally.saves_in_edits > restarts / 10);
    assert!(tally.cuts_in_saves > restarts / 4, "{tally:?}");
}
