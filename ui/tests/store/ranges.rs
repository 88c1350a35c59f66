//! A loaded value is brought into its item's range, and nothing else is touched.

use lcdkit_ui::controls::EditField;
use lcdkit_ui::editors::{
    Accessor, Date, DateEditor, DigitEditor, DurationEditor, FloatEditor, NumberEditor, PickEditor,
    PinEditor, ToggleEditor,
};
use lcdkit_ui::menu::{Field, Item, Menu, MenuView};
use lcdkit_ui::{field, saved};

use crate::rig::*;

#[derive(Clone, Debug, Default, PartialEq)]
struct State {
    number: i16,
    ceiling: i16,
    gain: f32,
    seconds: u32,
    date: Date,
    index: usize,
    table: [u8; 2],
    register: u16,
    pin: u32,
    on: bool,
    unlisted: u8,
    live: u8,
}
saved!(State {
    number,
    ceiling,
    gain,
    seconds,
    date,
    index,
    table,
    register,
    pin,
    on,
    unlisted
});

fn through(root: &'static Menu<State>, stored: State) -> State {
    loaded(&holding(stored), MenuView::new(root, State::default())).release()
}

#[test]
fn every_kind_with_a_range_on_every_page() {
    static ROOT: Menu<State> = Menu::new(
        "",
        &[
            Item::slider("", 10..=20, field!(State, number)),
            Item::submenu("", &HIDDEN)
                .with_visible_if(|_| false)
                .with_pin(4, |state| state.pin),
            Item::new("", &ToggleEditor::new(field!(State, on))),
            Item::new("", &PinEditor::new(4, field!(State, pin))),
        ],
    );
    static HIDDEN: Menu<State> = Menu::new(
        "",
        &[
            Item::submenu("", &ROOT),
            Item::new("", &DigitEditor::new(-5..=5, field!(State, ceiling))),
            Item::new("", &FloatEditor::new(0.5..=2.0, field!(State, gain))),
            Item::new("", &DurationEditor::new(60..=600, field!(State, seconds))),
            Item::new(
                "",
                &DateEditor::new(field!(State, date)).with_years(2001..=2099),
            ),
            Item::new(
                "",
                &Accessor::new(
                    |state: &State| state.register >> 4,
                    |state, high| state.register = high << 4 | state.register & 15,
                    NumberEditor::new(0..=9, field!(u16, self)),
                ),
            ),
        ],
    );
    let others = State {
        pin: 1234,
        on: true,
        unlisted: 250,
        ..State::default()
    };
    let date = |year, day| Date::new(year, 2, day).unwrap();
    let outside = State {
        number: 21,
        ceiling: -6,
        gain: f32::NAN,
        seconds: 601,
        date: date(2000, 29),
        register: 0xFF3,
        ..others.clone()
    };
    let within = State {
        number: 20,
        ceiling: -5,
        gain: 0.5,
        seconds: 600,
        date: date(2001, 28),
        register: 0x93,
        ..others
    };
    assert_eq!(through(&ROOT, outside), within);
    let off_the_steps = State {
        gain: 1.23456,
        ..within
    };
    assert_eq!(through(&ROOT, off_the_steps.clone()), off_the_steps);
}

#[test]
fn a_live_value_is_left_outside_its_range() {
    static ROOT: Menu<State> = Menu::new(
        "",
        &[Item::number("Heater", 150..=250, field!(State, live))],
    );
    assert_eq!(through(&ROOT, State::default()).live, 0);
}

#[test]
fn a_value_stays_if_any_of_its_items_accepts_it() {
    static ROOT: Menu<State> = Menu::new(
        "",
        &[
            Item::number("User", 0..=50, field!(State, number)),
            Item::number("Service", 0..=100, field!(State, number)),
        ],
    );
    let number = |number| {
        through(
            &ROOT,
            State {
                number,
                ..State::default()
            },
        )
        .number
    };
    assert_eq!(number(80), 80);
    assert!((0..=100).contains(&number(101)));
}

#[test]
fn a_range_may_follow_a_value_that_is_mended_later() {
    static ROOT: Menu<State> = Menu::new(
        "",
        &[
            Item::<State>::number("", 0..=0, field!(State, number))
                .with_range_from(|it| 0..=it.ceiling.into()),
            Item::number("", 0..=100, field!(State, ceiling)),
        ],
    );
    let state = through(
        &ROOT,
        State {
            number: 500,
            ceiling: 900,
            ..State::default()
        },
    );
    assert_eq!((state.number, state.ceiling), (100, 100));
}

#[test]
fn an_index_is_mended_before_it_is_used_unless_its_list_is_yet_to_be_filled() {
    static ROOT: Menu<State> = Menu::new(
        "",
        &[
            Item::new(
                "",
                &PickEditor::new(field!(State, index), |_| 2, |_, _, _| Ok(())),
            ),
            Item::number(
                "",
                1..=9,
                Field::<State, _>::new(|it| &it.table[it.index], |it| &mut it.table[it.index]),
            ),
        ],
    );
    static EMPTY: Menu<State> = Menu::new(
        "",
        &[Item::new(
            "",
            &PickEditor::new(field!(State, index), |_| 0, |_, _, _| Ok(())),
        )],
    );
    let stored = State {
        index: 7,
        ..State::default()
    };
    let state = through(&ROOT, stored.clone());
    assert_eq!((state.index, state.table[1]), (1, 1));
    assert_eq!(through(&EMPTY, stored).index, 7);
}

#[test]
fn fields_on_a_screen_keep_their_ranges_too() {
    static NUMBER: NumberEditor<State> = NumberEditor::new(10..=20, field!(State, number));
    static ROOT: Menu<State> = Menu::new("", &[]);
    struct Screen {
        state: State,
        menu: MenuView<State>,
        field: EditField<State>,
        fields: [EditField<State>; 1],
    }
    saved!(Screen { state with field, menu with fields });
    let screen = |number| Screen {
        state: State {
            number,
            ..State::default()
        },
        menu: MenuView::new(
            &ROOT,
            State {
                number: -number,
                ..State::default()
            },
        ),
        field: EditField::new("", &NUMBER),
        fields: [EditField::new("", &NUMBER)],
    };
    let memory = Pico::blank();
    let mut first = screen(99);
    let mut store = pico_store(&memory).with_room::<512>();
    lcdkit_sim::block_on(async {
        store.load(&mut first).await.unwrap();
        store.save(&mut first).await.unwrap();
        assert_eq!(first.state.number, 99, "a default is not a loaded value");
        store.load(&mut first).await.unwrap();
    });
    assert_eq!((first.state.number, first.menu.state().number), (20, 10));
}
