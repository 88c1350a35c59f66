//! Every control that is shown can be reached, whatever was hidden or too small before.

use std::collections::BTreeSet;

use embassy_futures::join::join;
use lcdkit::panel::Panel;
use lcdkit_sim::{Contact, Tester};
use lcdkit_ui::controls::{Column, PushButton, Table, Tabs};
use lcdkit_ui::input::Button;
use lcdkit_ui::widgets::{Dialog, Label};
use lcdkit_ui::{Deck, Group, Key, Length, Scene, View, Widget};
use proptest::prelude::*;

use super::config;
use crate::input::{encoder, heard, hold, turn};

const NAMES: [&str; 10] = ["b0", "b1", "b2", "b3", "b4", "b5", "b6", "b7", "b8", "b9"];
/// The numbers of the controls that are no buttons.
const TABLE: usize = 10;
const TABS: usize = 11;

static COLUMNS: [Column<()>; 1] = [Column::text("Log", |_, row, out| write!(out, "{row}"))];

/// Warnings, a button, a deck in a deck or a second page, and tabs beside a button.
struct Product {
    warnings: [Label; 3],
    /// Stands on a card, and can push that card's last button off.
    hint: Label,
    page_rows: u8,
    buttons: [PushButton; 10],
    table: Table<(), ()>,
    tabs: Tabs,
    outer: Deck,
    inner: Deck,
    dialog: Dialog<8>,
}

impl Product {
    fn new() -> Self {
        let hidden = || {
            let mut label = Label::new("!");
            label.set_visible(false);
            label
        };
        Self {
            warnings: [(); 3].map(|()| hidden()),
            hint: hidden(),
            page_rows: 2,
            buttons: NAMES.map(|name| PushButton::new(name, ())),
            table: Table::new(&COLUMNS, |()| 2),
            tabs: Tabs::new(&["A", "B"], ()).with_function_keys(),
            outer: Deck::new(),
            inner: Deck::new(),
            dialog: Dialog::new(),
        }
    }

    fn focused(&self) -> Option<usize> {
        let buttons = self.buttons.iter().map(PushButton::has_focus);
        let table = self.table.has_focus() && self.tabs.selected() == 0;
        let on_page = |index: &usize| {
            if self.tabs.selected() == 0 {
                *index != 8
            } else {
                !(1..8).contains(index)
            }
        };
        let all = buttons.chain([table, self.tabs.has_focus()]).enumerate();
        all.filter(|(index, has)| *has && on_page(index))
            .map(|(index, _)| index)
            .next()
    }

    fn view_cards(&mut self, view: &mut View<'_>) {
        let [_, one, two, three, inner @ .., _, _] = &mut self.buttons;
        view.deck(&mut self.outer, 4, |card, index| match index {
            0 => card.add(one),
            1 => {
                card.add(&mut self.hint);
                card.add(two);
                card.add(three);
            }
            2 => {
                card.add(&mut inner[0]);
                card.deck(&mut self.inner, 3, |card, index| {
                    card.add(&mut inner[index + 1])
                });
            }
            _ => card.fill(&mut self.table.of(&mut ())),
        });
    }
}

impl Scene for Product {
    fn view(&mut self, view: &mut View<'_>) {
        self.warnings
            .iter_mut()
            .for_each(|warning| view.add(warning));
        view.add(&mut self.buttons[0]);
        view.group(
            Group::column().with_length(Length::Text(self.page_rows)),
            |page| match self.tabs.selected() {
                0 => self.view_cards(page),
                _ => page.add(&mut self.buttons[8]),
            },
        );
        view.group(Group::row(), |row| {
            row.fill(&mut self.tabs);
            row.add(&mut self.buttons[9]);
        });
        view.overlay(&mut self.dialog);
    }
}

/// What the program has hidden, disabled and squeezed.
#[derive(Clone, Debug)]
struct Setting {
    warnings: usize,
    has_hint: bool,
    page_rows: usize,
    hidden: BTreeSet<usize>,
    disabled: BTreeSet<usize>,
    page: usize,
}

impl Setting {
    fn apply(&self, product: &mut Product) {
        for (index, warning) in product.warnings.iter_mut().enumerate() {
            warning.set_visible(index < self.warnings);
        }
        product.page_rows = self.page_rows as u8;
        product.hint.set_visible(self.has_hint);
        for (index, button) in product.buttons.iter_mut().enumerate() {
            button.set_visible(!self.hidden.contains(&index));
            button.set_enabled(!self.disabled.contains(&index));
        }
        product.tabs.select(self.page);
    }

    /// The controls that have room on a 20x4 when their card is shown, worked out by counting rows.
    fn usable(&self) -> BTreeSet<usize> {
        let rows = |button| usize::from(!self.hidden.contains(&button));
        let top = self.warnings + rows(0);
        let bottom = top + self.page_rows;
        let hint = usize::from(self.has_hint);
        let page = match self.page {
            0 => vec![
                (1, 0),
                (2, hint),
                (3, hint + rows(2)),
                (4, 0),
                (5, rows(4)),
                (6, rows(4)),
                (7, rows(4)),
                (TABLE, 0),
            ],
            _ => vec![(8, 0)],
        };
        let page = page
            .into_iter()
            .filter(|&(_, row)| row < self.page_rows)
            .map(|(control, row)| (control, top + row));
        page.chain([(0, self.warnings), (TABS, bottom), (9, bottom)])
            .filter(|(control, row)| {
                *row < 4 && !self.hidden.contains(control) && !self.disabled.contains(control)
            })
            .map(|(control, _)| control)
            .collect()
    }
}

#[derive(Clone, Debug)]
enum Step {
    Set(Setting),
    Key(Key),
    /// A key that comes before the next frame.
    HastyKey(Key),
    Request(usize),
    ShowCard(usize),
    Ask,
}

fn setting() -> impl Strategy<Value = Setting> {
    let buttons = || prop::collection::btree_set(0..NAMES.len(), 0..4);
    let warnings = prop_oneof![Just(0), 0..=3usize];
    let page_rows = prop_oneof![Just(2), 0..=3usize];
    (
        warnings,
        page_rows,
        any::<bool>(),
        buttons(),
        buttons(),
        0..5usize,
    )
        .prop_map(
            |(warnings, page_rows, has_hint, hidden, disabled, page)| Setting {
                warnings,
                page_rows,
                has_hint,
                hidden,
                disabled,
                page: page / 4,
            },
        )
}

fn step() -> impl Strategy<Value = Step> {
    use Key::{Down, Enter, F1, F2, Left, Right, Up};
    let key = || prop::sample::select(&[Up, Up, Down, Down, Down, Left, Right, Enter, F1, F2][..]);
    prop_oneof![
        5 => setting().prop_map(Step::Set),
        12 => key().prop_map(Step::Key),
        3 => key().prop_map(Step::HastyKey),
        1 => (0..NAMES.len()).prop_map(Step::Request),
        1 => (0..5usize).prop_map(Step::ShowCard),
        1 => Just(Step::Ask),
    ]
}

fn give(lcd: &mut Tester<impl Panel>, product: &mut Product, key: Key) {
    lcd.ui_mut().handle::<()>(product, key);
}

/// The keys of a knob that is pressed and then turned.
fn press_and_turn(clicks: i32) -> Vec<Key> {
    let contacts = [Contact::new(), Contact::new()];
    let push = Contact::new();
    heard(
        async |keys| {
            _ = join(
                encoder(&contacts, 4).run(keys),
                Button::of_encoder(push.clone()).run(keys),
            )
            .await
        },
        async {
            hold(&push, 700, 50).await;
            turn(&contacts, 4 * clicks).await;
        },
    )
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_knob_reaches_just_the_controls_that_have_room(history in prop::collection::vec(step(), 0..40), last in setting(), way in prop::sample::select(&[1, -1][..])) {
        let mut lcd = Tester::character(20, 4);
        let mut product = Product::new();
        for step in history {
            match step {
                Step::Set(setting) => setting.apply(&mut product),
                Step::Key(key) => give(&mut lcd, &mut product, key),
                Step::HastyKey(key) => {
                    give(&mut lcd, &mut product, key);
                    continue;
                }
                Step::Request(button) => product.buttons[button].request_focus(),
                Step::ShowCard(card) => product.outer.show(card),
                Step::Ask => product.dialog.ask("Sure?", "No", "Yes"),
            }
            lcd.show(&mut product);
        }
        last.apply(&mut product);
        let mut reached = BTreeSet::new();
        // The long press closes any dialog.
        for key in press_and_turn(way * 40) {
            give(&mut lcd, &mut product, key);
            lcd.show(&mut product);
            reached.extend(product.focused());
            if let Some(name) = product.focused().and_then(|control| NAMES.get(control)) {
                prop_assert!(lcd.rows().concat().contains(&format!("▶{name}◀")), "{name} in {:?}", lcd.rows());
            }
        }
        prop_assert_eq!(reached, last.usable());
    }

    #[test]
    fn a_squeeze_leaves_the_glass_as_it_was(keys in prop::collection::vec(prop::sample::select(&[Key::Up, Key::Down, Key::Down][..]), 0..16), warnings in 1..=3usize) {
        let mut lcd = Tester::character(20, 4);
        let mut product = Product::new();
        lcd.handle::<()>(&mut product, keys);
        let before = lcd.rows();
        for is_visible in [true, false] {
            product.warnings[..warnings].iter_mut().for_each(|warning| warning.set_visible(is_visible));
            lcd.wait_ms(&mut product, 1000);
        }
        prop_assert_eq!(lcd.rows(), before);
    }
}
