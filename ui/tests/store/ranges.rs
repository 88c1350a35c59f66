//! A loaded value is brought into its item's range, and nothing else is touched.

use std::cell::Cell;
use std::pin::pin;
use std::task::{Context, Waker};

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

#[test]
fn a_value_stays_if_an_item_whose_range_follows_the_state_accepts_it() {
    static ROOT: Menu<State> = Menu::new(
        "",
        &[
            Item::number("User", 0..=50, field!(State, number)),
            Item::<State>::number("Service", 0..=0, field!(State, number))
                .with_range_from(|it| 0..=it.ceiling.into()),
        ],
    );
    let stored = State {
        number: 80,
        ceiling: 90,
        ..State::default()
    };
    assert_eq!(through(&ROOT, stored).number, 80);
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Lists {
    steps: heapless::Vec<u8, 3>,
    at: usize,
    preset: u8,
    pick: usize,
    speeds: [u16; 3],
    speed: u16,
}
saved!(Lists {
    steps,
    at,
    preset,
    pick,
    speeds,
    speed
});

/// Rows that read the lists, and those of their indices, with one of those behind a link.
fn rows_over_lists() -> Vec<Item<Lists>> {
    static STEP: Menu<Lists> = Menu::new("", &[Item::number("", 1..=9, field!(Lists, steps[0]))]);
    static PRESET: Menu<Lists> = Menu::new("", &[Item::number("", 0..=2, field!(Lists, preset))]);
    static AT: PickEditor<Lists> =
        PickEditor::new(field!(Lists, at), |it| it.steps.len(), |_, _, _| Ok(()));
    static PICK: PickEditor<Lists> = PickEditor::new(field!(Lists, pick), |_| 3, |_, _, _| Ok(()));
    let step = Field::<Lists, _>::new(|it| &it.steps[it.at] as _, |it| &mut it.steps[it.at] as _);
    let speed = Field::<Lists, _>::new(
        |it| &it.speeds[usize::from(it.preset)] as _,
        |it| &mut it.speeds[usize::from(it.preset)] as _,
    );
    vec![
        Item::number("", 1..=9, step).with_visible_if(|it| !it.steps.is_empty()),
        Item::submenu("", &STEP).with_enabled_if(|it| !it.steps.is_empty()),
        Item::number("", 0..=500, speed),
        Item::<Lists>::number("", 0..=0, field!(Lists, speed))
            .with_range_from(|it| 0..=it.speeds[it.pick].into()),
        Item::submenu("", &PRESET).with_visible_if(|it| it.speeds[it.pick] > 0),
        Item::new("", &AT),
        Item::new("", &PICK),
    ]
}

#[test]
fn no_saved_index_and_no_order_of_the_rows_makes_a_load_panic() {
    let mut dice = Dice(3);
    for _ in 0..400 {
        let mut rows = rows_over_lists();
        for place in 1..rows.len() {
            rows.swap(place, dice.below(place + 1));
        }
        let root = Box::leak(Box::new(Menu::new("", rows.leak())));
        let stored = Lists {
            steps: (0..dice.below(4)).map(|_| dice.below(20) as u8).collect(),
            at: dice.below(5),
            preset: dice.below(5) as u8,
            pick: dice.below(5),
            speeds: [(); 3].map(|()| dice.below(3) as u16 * 400),
            speed: 700,
        };
        let defaults = Lists {
            steps: heapless::Vec::from_array([1, 2, 3]),
            ..Lists::default()
        };
        let found = loaded(&holding(stored.clone()), MenuView::new(root, defaults)).release();
        assert_eq!(found.steps.len(), stored.steps.len());
        assert_eq!(
            (found.preset, found.pick),
            (stored.preset.min(2), stored.pick.min(2))
        );
        assert!(found.speeds[usize::from(found.preset)] <= 500);
        assert!(found.steps.is_empty() || (1..=9).contains(&found.steps[found.at]));
    }
}

#[test]
fn a_range_that_is_wide_until_its_limit_is_measured_keeps_the_value() {
    struct Axis {
        position: u16,
        length: Option<u16>,
    }
    saved!(Axis { position });
    static ROOT: Menu<Axis> = Menu::new(
        "",
        &[Item::<Axis>::number("", 0..=0, field!(Axis, position))
            .with_range_from(|axis| 0..=axis.length.unwrap_or(u16::MAX).into())],
    );
    let axis = |position, length| MenuView::new(&ROOT, Axis { position, length });
    let memory = holding(axis(150, Some(200)));
    assert_eq!(loaded(&memory, axis(0, None)).state().position, 150);
}

#[test]
fn pages_that_all_link_to_one_another_are_checked_once_each_and_a_few_at_a_time() {
    thread_local!(static CHECKS: Cell<usize> = const { Cell::new(0) });
    const VALUE: Item<State> = Item::<State>::number("", 0..=0, field!(State, number))
        .with_range_from(|_| {
            CHECKS.set(CHECKS.get() + 1);
            0..=9
        });
    macro_rules! page {
        () => {
            Menu::new(
                "",
                &[
                    VALUE,
                    VALUE,
                    VALUE,
                    VALUE,
                    VALUE,
                    VALUE,
                    VALUE,
                    VALUE,
                    VALUE,
                    VALUE,
                    Item::submenu("", &PAGES[0]),
                    Item::submenu("", &PAGES[1]),
                    Item::submenu("", &PAGES[2]),
                    Item::submenu("", &PAGES[3]),
                    Item::submenu("", &PAGES[4]),
                    Item::submenu("", &PAGES[5]),
                    Item::submenu("", &PAGES[6]),
                    Item::submenu("", &PAGES[7]),
                    Item::submenu("", &PAGES[8]),
                    Item::submenu("", &PAGES[9]),
                ],
            )
        };
    }
    static PAGES: [Menu<State>; 10] = [
        page!(),
        page!(),
        page!(),
        page!(),
        page!(),
        page!(),
        page!(),
        page!(),
        page!(),
        page!(),
    ];
    let mut store = pico_store(&holding(State::default()));
    let mut menu = MenuView::new(&PAGES[0], State::default());
    let mut load = pin!(store.load(&mut menu));
    let mut all = 0;
    while load
        .as_mut()
        .poll(&mut Context::from_waker(Waker::noop()))
        .is_pending()
    {
        assert!(CHECKS.get() <= 32);
        all += CHECKS.take();
    }
    // Once without the rows' conditions, and once with them.
    assert_eq!(all, 2 * 100);
}
