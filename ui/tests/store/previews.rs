//! Whatever is open on the screen, a save holds every committed value, and disturbs no edit.

use heapless::String;
use lcdkit_sim::{Tester, block_on};
use lcdkit_ui::Key::{self, *};
use lcdkit_ui::controls::{EditField, Event};
use lcdkit_ui::editors::*;
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Scene, View, choices, field, saved};

use crate::rig::*;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Mode {
    #[default]
    Eco,
    Fast,
}
choices!(Mode { Eco => "Eco", Fast => "Fast" });

#[derive(Clone, Debug, Default, PartialEq)]
struct State {
    number: i16,
    gain: f32,
    mode: Mode,
    date: Date,
    seconds: u32,
    pin: u32,
    tenths: i16,
    register: u8,
    short: String<6>,
    long: String<90>,
    count: u32,
}
saved!(State {
    number,
    gain,
    mode,
    date,
    seconds,
    pin,
    tenths,
    register,
    short,
    long,
    count
});

static ROOT: Menu<State> = Menu::new(
    "",
    &[
        Item::number("", -99..=99, field!(State, number)),
        Item::new("", &DigitEditor::new(-99..=99, field!(State, number))),
        Item::new("", &FloatEditor::new(0.0..=99.0, field!(State, gain))),
        Item::choice("", field!(State, mode)),
        Item::new("", &DateEditor::new(field!(State, date))),
        Item::new("", &DurationEditor::new(0..=7200, field!(State, seconds))),
        Item::new(
            "",
            &PinEditor::new(2, field!(State, pin)).with_confirmation(),
        ),
        Item::new(
            "",
            &Accessor::new(
                |state: &State| state.tenths / 10,
                |state, whole| state.tenths = whole * 10,
                NumberEditor::new(0..=999, field!(i16, self)),
            ),
        ),
        Item::new(
            "",
            &Accessor::new(
                |state: &State| state.register >> 4,
                |state, high| state.register = high << 4 | state.register & 15,
                NumberEditor::new(0..=15, field!(u8, self)),
            )
            .with_previews(),
        ),
        Item::text("", field!(State, short)),
        Item::text("", field!(State, long)),
        Item::new("", &KeyboardEditor::new(field!(State, long))),
        Item::new(
            "",
            &Accessor::new(
                |state: &State| state.long.clone(),
                |state, text| state.long = text,
                TextEditor::new(field!(String<90>, self)),
            ),
        ),
        Item::action("", ()).with_confirmation("Sure?"),
    ],
);

fn start() -> State {
    State {
        gain: 1.234_567,
        tenths: 1227,
        register: 0x35,
        long: "k".repeat(62).as_str().try_into().unwrap(),
        ..State::default()
    }
}

const KEYS: [Key; 10] = [Up, Up, Up, Down, Enter, Enter, Digit1, Digit7, Right, Erase];

#[test]
fn in_a_menu() {
    let mut dice = Dice(1);
    let mut lcd = Tester::character(40, 1);
    let mut twin_lcd = Tester::character(40, 1);
    for row in (0..14).cycle().take(14 * 8) {
        let memory = Pico::blank();
        let mut store = pico_store(&memory).with_room::<512>();
        let mut menu = MenuView::new(&ROOT, start());
        // This one has the same keys, and no store.
        let mut twin = MenuView::new(&ROOT, start());
        let mut committed = start();
        block_on(store.load(&mut menu)).unwrap();
        for count in 0..30 {
            let key = match menu.is_editing() {
                true => KEYS[dice.below(KEYS.len())],
                false => Enter,
            };
            for each in [&mut menu, &mut twin] {
                if !each.is_editing() {
                    each.select(row);
                }
                each.state_mut().count = count;
            }
            committed.count = count;
            let events = lcd.press(&mut menu, [key]);
            assert_eq!(events, twin_lcd.press(&mut twin, [key]));
            if events == [Event::Committed(None)] {
                committed = menu.state().clone();
            }
            block_on(store.save(&mut menu)).unwrap();
            assert!(store.is_saved());
            let mut found = State::default();
            block_on(pico_store(&memory).with_room::<512>().load(&mut found)).unwrap();
            assert_eq!(found, committed, "row {row}");
            assert_eq!(menu.state(), twin.state(), "row {row}");
            assert_eq!(lcd.rows(), twin_lcd.rows(), "row {row}");
        }
    }
}

#[test]
fn in_fields_that_share_the_settings_of_a_menu() {
    static NUMBER: NumberEditor<State> = NumberEditor::new(0..=99, field!(State, number));
    static LONG: TextEditor<State> = TextEditor::new(field!(State, long));
    struct Screen {
        menu: MenuView<State>,
        fields: [EditField<State>; 2],
    }
    saved!(Screen { menu as "" with fields });
    impl Scene for Screen {
        fn view(&mut self, view: &mut View<'_>) {
            for field in &mut self.fields {
                view.add(&mut field.of(self.menu.state_mut()));
            }
        }
    }
    let mut screen = Screen {
        menu: MenuView::new(&ROOT, start()),
        fields: [EditField::new("", &NUMBER), EditField::new("", &LONG)],
    };
    let mut dice = Dice(2);
    let mut lcd = Tester::character(40, 2);
    let memory = Pico::blank();
    let mut store = pico_store(&memory).with_room::<512>();
    let mut committed = start();
    block_on(store.load(&mut screen)).unwrap();
    lcd.show(&mut screen);
    for count in 0..600 {
        let key = [Up, Up, Down, Enter, Enter, Digit1, Back][dice.below(7)];
        screen.menu.state_mut().count = count;
        committed.count = count;
        if lcd
            .handle::<()>(&mut screen, [key])
            .contains(&Event::Committed(None))
        {
            committed = screen.menu.state().clone();
        }
        let shown = screen.menu.state().clone();
        block_on(store.save(&mut screen)).unwrap();
        let mut found = State::default();
        block_on(pico_store(&memory).with_room::<512>().load(&mut found)).unwrap();
        assert_eq!((&found, screen.menu.state()), (&committed, &shown));
    }
}

#[test]
fn what_the_program_writes_to_the_value_in_edit_is_saved() {
    let memory = Pico::blank();
    let mut store = pico_store(&memory).with_room::<512>();
    let mut menu = MenuView::new(&ROOT, start());
    block_on(store.load(&mut menu)).unwrap();
    Tester::rc1202a().press(&mut menu, [Enter, Up, Up]);
    menu.state_mut().number = 40;
    block_on(store.save(&mut menu)).unwrap();
    let mut found = State::default();
    block_on(pico_store(&memory).with_room::<512>().load(&mut found)).unwrap();
    assert!(found.number == 40 && menu.is_editing());
}
