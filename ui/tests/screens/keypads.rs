//! A matrix keypad and a resistor ladder, with bouncing contacts.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::rc::Rc;

use embassy_futures::select::select3;
use embassy_time::{Instant, Timer};
use embedded_hal::digital::{ErrorType, OutputPin};
use lcdkit_sim::{Contact, Stepper, Tester, next_alarm_ns};
use lcdkit_ui::Key::{self, *};
use lcdkit_ui::app::{App, Happened};
use lcdkit_ui::input::{KEYPAD_4X3, KEYPAD_4X4, Ladder, Matrix};
use lcdkit_ui::menu::{Event, Item, Menu, MenuView, Time};
use lcdkit_ui::{Keys, field};

use crate::input::heard;
use crate::rig::ms;
use crate::settings::{Action, FILES, Mode, Settings, settings};

/// Switches between open-drain rows and pulled-up columns, with no diodes.
#[derive(Default)]
struct Board {
    closed: [[Cell<bool>; 4]; 4],
    low_rows: [Cell<bool>; 4],
    columns: [Contact; 4],
}

impl Board {
    fn settle(&self) {
        let mut rows = self.low_rows.each_ref().map(Cell::get);
        let mut columns = [false; 4];
        for (row, column) in (0..64).map(|switch| (switch / 4 % 4, switch % 4)) {
            if self.closed[row][column].get() {
                rows[row] |= columns[column];
                columns[column] |= rows[row];
            }
        }
        self.columns
            .iter()
            .zip(columns)
            .for_each(|(pin, is_low)| pin.set_closed(is_low));
    }

    async fn set(&self, (row, column): (usize, usize), is_closed: bool, then_ms: u64) {
        for level in [is_closed, !is_closed, is_closed, !is_closed, is_closed] {
            self.closed[row][column].set(level);
            self.settle();
            Timer::after_micros(900).await;
        }
        Timer::after_millis(then_ms).await;
    }

    async fn hold(&self, switch: (usize, usize), time_ms: u64) {
        self.set(switch, true, time_ms).await;
        self.set(switch, false, 40).await;
    }
}

struct RowPin(Rc<Board>, usize);

impl ErrorType for RowPin {
    type Error = Infallible;
}

impl OutputPin for RowPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.low_rows[self.1].set(true);
        self.0.settle();
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.low_rows[self.1].set(false);
        self.0.settle();
        Ok(())
    }
}

fn pins<const N: usize>(board: &Rc<Board>) -> ([RowPin; 4], [Contact; N]) {
    (
        std::array::from_fn(|row| RowPin(board.clone(), row)),
        std::array::from_fn(|column| board.columns[column].clone()),
    )
}

type Keypad<const N: usize> = Matrix<RowPin, Contact, 4, N>;

fn matrix<const N: usize>(board: &Rc<Board>, layout: [[Key; N]; 4]) -> Keypad<N> {
    let (rows, columns) = pins(board);
    Matrix::new(rows, columns, layout)
}

fn typed<const N: usize>(layout: [[Key; N]; 4], user: impl AsyncFnOnce(&Board)) -> Vec<Key> {
    typed_on(|rows, columns| Matrix::new(rows, columns, layout), user)
}

fn typed_on<const N: usize>(
    keypad: impl FnOnce([RowPin; 4], [Contact; N]) -> Keypad<N>,
    user: impl AsyncFnOnce(&Board),
) -> Vec<Key> {
    let board = Rc::default();
    let (rows, columns) = pins(&board);
    let mut matrix = keypad(rows, columns);
    heard(async |keys| _ = matrix.run(keys).await, async {
        Timer::after_millis(5).await;
        user(&board).await;
    })
}

#[test]
fn each_switch_of_a_matrix_gives_its_key_once() {
    let keys = typed(KEYPAD_4X4, async |board| {
        for switch in 0..16 {
            board.hold((switch / 4, switch % 4), 40).await;
        }
    });
    assert_eq!(keys, KEYPAD_4X4.concat());
}

#[test]
fn a_matrix_sets_no_timer_until_a_key_is_pressed() {
    let board = Rc::default();
    let keys = Keys::new();
    let mut matrix = matrix(&board, KEYPAD_4X4);
    let mut task = Stepper::new(matrix.run(&keys));
    for is_closed in [false, true, false] {
        board.closed[2][1].set(is_closed);
        board.settle();
        task.run_for(ms(100));
        assert_eq!(next_alarm_ns().is_some(), is_closed);
    }
}

#[test]
fn keys_may_overlap_but_a_ghost_never_counts() {
    let keys = typed(KEYPAD_4X4, async |board| {
        board.set((0, 0), true, 40).await;
        board.set((0, 1), true, 40).await;
        // With these three down, 5 seems to be too.
        board.hold((1, 0), 40).await;
        board.set((0, 0), false, 40).await;
        board.hold((2, 2), 40).await;
    });
    assert_eq!(keys, [Digit1, Digit2, Digit9]);
}

#[test]
fn arrows_repeat_digits_do_not_and_a_long_enter_is_a_missing_back() {
    let held = |switch, time_ms| async move |board: &Board| board.hold(switch, time_ms).await;
    assert_eq!(typed(KEYPAD_4X4, held((0, 3), 850)), [Up; 4]);
    assert_eq!(typed(KEYPAD_4X4, held((0, 0), 2000)), [Digit1]);
    assert_eq!(typed(KEYPAD_4X4, held((3, 2), 900)), [Enter]);
    assert_eq!(typed(KEYPAD_4X3, held((3, 2), 900)), [Back]);
    assert_eq!(typed(KEYPAD_4X3, held((3, 2), 60)), [Enter]);
}

#[test]
fn a_key_that_is_down_at_the_start_says_nothing() {
    let board = Rc::<Board>::default();
    board.closed[0][3].set(true);
    let mut matrix = matrix(&board, KEYPAD_4X4);
    let user = async {
        Timer::after_millis(900).await;
        board.set((0, 3), false, 40).await;
        board.hold((0, 3), 40).await;
    };
    assert_eq!(heard(async |keys| _ = matrix.run(keys).await, user), [Up]);
}

/// Presses the switches with these legends. One that follows `_` is held for 0.7 s.
async fn work(board: &Board, legends: &str) {
    let mut time_ms = 60;
    for legend in legends.chars().filter(|&legend| legend != ' ') {
        match "123A456B789C*0#D".find(legend) {
            Some(switch) => {
                board
                    .hold(
                        (switch / 4, switch % 4),
                        std::mem::replace(&mut time_ms, 60),
                    )
                    .await
            }
            None => time_ms = 700,
        }
    }
}

#[test]
fn a_long_press_gives_its_own_key_alone_and_repeats_only_a_step() {
    let keys = typed_on(Matrix::menu_4x3, async |board| {
        work(board, "* _* # _# 0 _0 1 _1 3 _3 _5").await;
    });
    assert_eq!(
        keys,
        [
            Next, Previous, Enter, Back, Digit0, Point, Digit1, Minus, Digit3, Erase, Digit5
        ]
    );
    let keys = typed_on(Matrix::menu_4x3, async |board| {
        board.hold((3, 0), 1300).await;
        board.hold((0, 0), 3000).await;
    });
    assert_eq!(keys, [Previous, Previous, Previous, Minus]);
}

#[test]
fn digits_that_overlap_keep_their_order_though_some_wait_for_their_release() {
    let keys = typed_on(Matrix::menu_4x3, async |board| {
        board.set((0, 0), true, 40).await;
        board.set((1, 1), true, 40).await;
        board.set((0, 0), false, 40).await;
        board.set((3, 1), true, 40).await;
        board.set((1, 1), false, 40).await;
        board.set((3, 1), false, 40).await;
    });
    assert_eq!(keys, [Digit1, Digit5, Digit0]);
}

#[test]
fn enter_has_no_long_press_once_another_key_gives_back() {
    let keys = typed_on(
        |rows, columns| Matrix::new(rows, columns, KEYPAD_4X3).with_long_press(Point, Back),
        async |board| work(board, "_* _#").await,
    );
    assert_eq!(keys, [Back, Enter]);
}

static EVERY_KIND: Menu<Settings, Action> = Menu::new(
    "",
    &[
        Item::toggle("Light", field!(Settings, light)),
        Item::number("Level", 0..=100, field!(Settings, level)),
        Item::choice("Mode", field!(Settings, mode)),
        Item::slider("Gain", -50..=50, field!(Settings, gain)).with_decimals(1),
        Item::text("Name", field!(Settings, name)),
        Item::time("Alarm", field!(Settings, alarm)),
        Item::submenu("Files", &FILES).with_pin(4, |_| 1039),
        Item::action("Reset", Action::Reset).with_confirmation("Sure?"),
    ],
);

/// Works every kind of item on a 12x2, by the switches with these `legends`.
fn assert_works_a_menu<const N: usize>(
    keypad: fn([RowPin; 4], [Contact; N]) -> Keypad<N>,
    legends: &str,
) {
    let board = Rc::default();
    let (rows, columns) = pins(&board);
    let mut matrix = keypad(rows, columns);
    let keys = Keys::new();
    let mut menu = MenuView::new(&EVERY_KIND, settings());
    let chosen = RefCell::new(Vec::new());
    let mut display = async |lcd| {
        let mut app = App::<Action, _, _>::new(lcd, &keys);
        loop {
            if let Happened::Menu(event @ (Event::Action(_) | Event::Picked(..))) =
                app.next(&mut menu).await
            {
                chosen.borrow_mut().push(event);
            }
        }
    };
    let user = async {
        Timer::after_secs(1).await;
        work(&board, legends).await;
        std::future::pending::<()>().await;
    };
    let mut product =
        Tester::rc1202a().run(&keys, |lcd| select3(display(lcd), matrix.run(&keys), user));
    product.wait_ms(30_000);
    assert_eq!(product.rows()[0].trim_end(), "Alarm");
    drop(product);
    let expected = Settings {
        light: true,
        level: 73,
        mode: Mode::Normal,
        gain: -15,
        name: "A7".try_into().unwrap(),
        alarm: Time::new(9, 30),
        ..settings()
    };
    assert_eq!(*menu.state(), expected);
    assert_eq!(
        chosen.take(),
        [Event::Picked(Action::Open, 1), Event::Action(Action::Reset)]
    );
}

#[test]
fn twelve_keys_work_every_kind_of_item() {
    assert_works_a_menu(
        Matrix::menu_4x3,
        "# * 79_3 3# 5_# * #*# * _1 1 _0 5# * #*#7# * 0930# * 1039# *# _# * #*# _*_*",
    );
}

#[test]
fn sixteen_keys_work_every_kind_of_item() {
    assert_works_a_menu(
        Matrix::menu_4x4,
        "# B 79C3# 5D B #B# B _* 1*5# B #A#7# B 0930# B 1039# B# D B #B# AA",
    );
}

/// The keys of a shield whose pin moves towards each level for so many milliseconds, through a
/// capacitor with a time constant of `lag_ms`, and with some noise.
fn on_shield(lag_ms: f64, levels: &[(u16, u64)]) -> Vec<Key> {
    let goal = Cell::new(1023.0);
    let level = Cell::new(1023.0);
    let last = Cell::new(Instant::now());
    let read = async || {
        let passed = (Instant::now() - last.replace(Instant::now())).as_micros() as f64 / 1000.0;
        level.set(goal.get() + (level.get() - goal.get()) * (-passed / lag_ms).exp());
        Ok::<_, Infallible>(level.get() as u16 + (Instant::now().as_millis() / 10 * 7 % 5) as u16)
    };
    heard(
        async |keys| _ = Ladder::shield(1023).run(keys, read).await,
        async {
            for &(level, time_ms) in levels {
                Timer::after_millis(3).await;
                goal.set(level.into());
                Timer::after_millis(time_ms).await;
            }
        },
    )
}

#[test]
fn each_key_of_either_shield_comes_alone_however_slowly_the_pin_moves() {
    for readings in [[0, 144, 329, 504, 741], [0, 99, 256, 409, 640]] {
        for lag_ms in [0.1, 3.0, 10.0, 25.0, 50.0] {
            let presses = Vec::from_iter(
                readings
                    .into_iter()
                    .flat_map(|level| [(level, 350), (1023, 350)]),
            );
            assert_eq!(
                on_shield(lag_ms, &presses),
                [Right, Up, Down, Left, Enter],
                "{lag_ms} ms"
            );
        }
    }
}

#[test]
fn a_band_in_which_a_release_lingers_gives_no_key() {
    assert_eq!(
        on_shield(0.1, &[(0, 100), (329, 100), (741, 100), (1023, 100)]),
        [Right]
    );
    assert_eq!(
        on_shield(0.1, &[(741, 20), (329, 20), (144, 100), (1023, 100)]),
        [Up]
    );
    assert_eq!(
        on_shield(0.1, &[(741, 900), (1023, 100), (329, 700)]),
        [Back, Down, Down, Down]
    );
}
