//! What the program writes stands, and a cancel undoes only the person's change.

use heapless::String as Text;
use lcdkit_sim::Tester;
use lcdkit_ui::Key::*;
use lcdkit_ui::controls::EditField;
use lcdkit_ui::editors::*;
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::{Key, choices, field};
use proptest::prelude::*;

use super::config;
use crate::rig::arranged;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    A,
    B,
    C,
}
choices!(Mode { A => "a", B => "b", C => "c" });

#[derive(Clone, Debug, PartialEq)]
struct State {
    number: i16,
    gain: f32,
    mode: Mode,
    index: usize,
    time: Time,
    date: Date,
    seconds: u32,
    address: [u8; 4],
    pin: u32,
    text: Text<90>,
    byte: u8,
}

/// A kind from outside the crate, which knows nothing of the program's writes.
struct Hex;

impl Editor<State> for Hex {
    fn show(&self, state: &State, _: Option<&Edit>, line: &mut Line<'_>) {
        write!(line, "{:X}", state.byte);
    }
    fn begin(&self, state: &mut State, edit: &mut Edit) -> Reply {
        edit.keep([state.byte]);
        Reply::Unchanged
    }
    fn turn(&self, state: &mut State, _: &mut Edit, key: Key) -> Reply {
        state.byte = state.byte.wrapping_add_signed(key.value_step());
        Reply::Changed
    }
    fn cancel(&self, state: &mut State, edit: &Edit) {
        [state.byte] = edit.kept();
    }
}

type Write = fn(&mut State, u16);

const NUMBER: Write = |state, seed| state.number = seed as i16 % 1200;
const TEXT: Write = |state, seed| {
    let letters = seed.to_string().repeat(usize::from(seed) % 17);
    state.text = letters.as_str().try_into().unwrap();
};

/// Each editor, and how the program writes to its value.
const KINDS: [(&dyn Editor<State>, Write); 15] = [
    (
        &NumberEditor::new(-999..=999, field!(State, number)),
        NUMBER,
    ),
    (&DigitEditor::new(-999..=999, field!(State, number)), NUMBER),
    (
        &Accessor::new(
            |state: &State| state.number / 7,
            |state, sevens| state.number = sevens * 7,
            NumberEditor::new(-99..=99, field!(i16, self)),
        ),
        NUMBER,
    ),
    (
        &Accessor::new(
            |state: &State| state.number,
            |state, number| state.number = number,
            Accessor::new(
                |number: &i16| f32::from(*number) / 3.0,
                |number, thirds| *number = (thirds * 3.0) as i16,
                FloatEditor::new(-99.0..=99.0, field!(f32, self)).with_decimals(0),
            ),
        ),
        NUMBER,
    ),
    // Many of these look alike on the glass.
    (
        &FloatEditor::new(0.0..=9.0, field!(State, gain)),
        |state, seed| state.gain = 1.0 + f32::from(seed) / 1e6,
    ),
    (&ChoiceEditor::new(field!(State, mode)), |state, seed| {
        state.mode.select(usize::from(seed) % 3)
    }),
    (
        &PickEditor::new(field!(State, index), |_| 5, |_, _, _| Ok(())),
        |state, seed| state.index = usize::from(seed) % 5,
    ),
    (&TimeEditor::new(field!(State, time)), |state, seed| {
        state.time = Time::new(seed as u8, (seed >> 8) as u8)
    }),
    (&DateEditor::new(field!(State, date)), |state, seed| {
        state.date = Date::new(seed % 9999, 1, 31).unwrap()
    }),
    (
        &DurationEditor::new(30..=7200, field!(State, seconds)),
        |state, seed| state.seconds = u32::from(seed) / 8,
    ),
    (&Ipv4Editor::new(field!(State, address)), |state, seed| {
        state.address = u32::from(seed).to_be_bytes()
    }),
    (&PinEditor::new(2, field!(State, pin)), |state, seed| {
        state.pin = seed.into()
    }),
    (&TextEditor::new(field!(State, text)), TEXT),
    (&KeyboardEditor::new(field!(State, text)), TEXT),
    (&Hex, |state, seed| state.byte = seed as u8),
];

fn start() -> State {
    State {
        number: 205,
        gain: 1.234_567,
        mode: Mode::A,
        index: 0,
        time: Time::new(9, 41),
        date: Date::default(),
        seconds: 60,
        address: [10, 0, 0, 1],
        pin: 12,
        text: "name".try_into().unwrap(),
        byte: 0x27,
    }
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Press(Key),
    Write(u16),
    /// Whether the edit is ended by the program, and not by a timeout.
    End(bool),
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let keys = &[
        Enter, Enter, Enter, Up, Up, Up, Down, Right, Digit1, Digit9, Erase, Back,
    ][..];
    let step = prop_oneof![
        8 => prop::sample::select(keys).prop_map(Step::Press),
        2 => any::<u16>().prop_map(Step::Write),
        1 => any::<bool>().prop_map(Step::End),
    ];
    prop::collection::vec(step, 0..60)
}

/// Does the program's write to the `state` and to the model of what is `committed`.
fn write(how: Write, seed: u16, state: &mut State, committed: &mut State) {
    let before = state.clone();
    how(state, seed);
    // Writing the very value that is there leaves no trace.
    if *state != before {
        how(committed, seed);
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn in_a_menu(kind in 0..KINDS.len(), steps in steps()) {
        let (editor, how) = KINDS[kind];
        let root = Box::leak(Box::new(Menu::new("", vec![Item::<_>::new("", editor)].leak())));
        let mut menu = MenuView::new(root, start());
        let mut lcd = Tester::rc1202a();
        let mut committed = start();
        for step in steps {
            match step {
                Step::Press(key) => if lcd.press(&mut menu, [key]) == [Event::Committed(None)] {
                    committed = menu.state().clone();
                },
                Step::Write(seed) => {
                    lcd.show(&mut menu);
                    write(how, seed, menu.state_mut(), &mut committed);
                }
                Step::End(true) => _ = menu.close(),
                Step::End(false) => _ = menu.handle(Input::Timeout),
            }
            prop_assert_eq!(&menu.committed(), &committed);
            prop_assert!(menu.is_editing() || *menu.state() == committed);
        }
    }

    #[test]
    fn in_a_field(kind in 0..KINDS.len(), steps in steps()) {
        let (editor, how) = KINDS[kind];
        let mut scene = arranged((EditField::<_>::new("", editor), start()), |(field, state), view| {
            view.add(&mut field.of(state));
        });
        let mut lcd = Tester::rc1202a();
        let mut committed = start();
        for step in steps {
            match step {
                Step::Press(key) => if lcd.handle::<()>(&mut scene, [key]) == [Event::Committed(None)] {
                    committed = scene.0.1.clone();
                },
                Step::Write(seed) => {
                    lcd.show(&mut scene);
                    write(how, seed, &mut scene.0.1, &mut committed);
                }
                Step::End(true) => _ = scene.0.0.cancel(&mut scene.0.1),
                Step::End(false) => _ = lcd.handle::<()>(&mut scene, [Input::Timeout]),
            }
            let (field, state) = &scene.0;
            prop_assert_eq!(&field.committed(state.clone()), &committed);
            prop_assert!(field.is_editing() || *state == committed);
        }
    }
}

#[test]
fn a_heater_that_the_program_turns_off_during_an_edit_stays_off() {
    static ROOT: Menu<u16> = Menu::new("", &[Item::number("Nozzle", 0..=260, field!(u16, self))]);
    static FAULT: Menu<u16> = Menu::new("Fault", &[]);
    let ends: [fn(&mut MenuView<u16>) -> _; 2] = [MenuView::close, |menu| menu.open_page(&FAULT)];
    for end in ends {
        let mut lcd = Tester::rc1202a();
        let mut menu = MenuView::new(&ROOT, 205);
        lcd.press(&mut menu, [Enter, Up]);
        *menu.state_mut() = 0;
        assert_eq!(
            (end(&mut menu), *menu.state()),
            (Some(Event::Cancelled(None)), 0)
        );
    }
}

#[test]
fn digits_that_are_being_typed_outlast_the_programs_write() {
    let mut menu = crate::only!(u16, Item::number("", 0..=260, field!(u16, self)), 205);
    let mut lcd = Tester::rc1202a();
    lcd.press(&mut menu, [Digit1, Digit2]);
    *menu.state_mut() = 0;
    lcd.press(&mut menu, [Digit5, Enter]);
    assert_eq!(*menu.state(), 125);
}
