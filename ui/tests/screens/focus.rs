//! Fields, buttons, check boxes and tabs in a scene.

use heapless::String;
use lcdkit::nt7108::{Nt7108, WG12864A};
use lcdkit_sim::{Contact, Module, Sim, Tester, block_on};
use lcdkit_ui::Key::*;
use lcdkit_ui::controls::*;
use lcdkit_ui::editors::*;
use lcdkit_ui::input::{Button, Input};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::widgets::{Dialog, Label};
use lcdkit_ui::{Deck, Group, Scene, Ui, View, Widget, field};

use crate::input::{heard, hold};
use crate::on_each_panel;
use crate::rig::{Arranged, Cells, Reading, arranged, assert_same};
use crate::typing::keys;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tag {
    Level,
    Fan,
    Go,
    Page,
}

#[derive(Default)]
pub struct State {
    pub level: u8,
    pub fan: bool,
    pub name: String<30>,
}

static LEVEL: NumberEditor<State> = NumberEditor::new(0..=99, field!(State, level));
static NAME: KeyboardEditor<State> = KeyboardEditor::new(field!(State, name));
static SLIDER: SliderEditor<State> = SliderEditor::new(LEVEL);
static SWITCH: ToggleEditor<State> = ToggleEditor::new(field!(State, fan));
static ROOT: Menu<u8, Tag> = Menu::new("", &[Item::number("Item", 0..=9, field!(u8, self))]);

pub struct Form {
    pub state: State,
    pub level: EditField<State, Tag>,
    pub fan: CheckBox<State, Tag>,
    pub go: PushButton<Tag>,
    others: [EditField<State>; 3],
    menu: MenuView<u8, Tag>,
    tabs: Tabs<Tag>,
    pub dialog: Dialog<16>,
}

impl Form {
    pub fn new() -> Self {
        Self {
            state: State::default(),
            level: EditField::new("Level", &LEVEL).with_tag(Tag::Level),
            fan: CheckBox::new("Fan", field!(State, fan)).with_tag(Tag::Fan),
            go: PushButton::new("Go", Tag::Go).with_hot_key(F8),
            others: [
                EditField::new("Name", &NAME),
                EditField::new("Bar", &SLIDER),
                EditField::new("Fan", &SWITCH),
            ],
            menu: MenuView::new(&ROOT, 0),
            tabs: Tabs::new(&["One", "Two", "Set"], Tag::Page).with_function_keys(),
            dialog: Dialog::new(),
        }
    }
}

impl Scene for Form {
    fn view(&mut self, view: &mut View<'_>) {
        view.group(Group::column().with_fill(), |page| {
            match self.tabs.selected() {
                0 => {
                    page.add(&mut self.level.of(&mut self.state));
                    page.group(Group::row(), |row| {
                        row.fill(&mut self.fan.of(&mut self.state));
                        row.add(&mut self.go);
                    });
                }
                1 => self
                    .others
                    .iter_mut()
                    .for_each(|field| page.add(&mut field.of(&mut self.state))),
                _ => page.fill(&mut self.menu),
            }
        });
        view.add(&mut self.tabs);
        view.overlay(&mut self.dialog);
    }
}

type Events = Vec<Event<Tag>>;

fn on_20x4() -> (Tester<impl lcdkit::panel::Panel>, Form) {
    (Tester::character(20, 4), Form::new())
}

#[test]
fn the_first_control_has_the_focus_before_any_key() {
    let (mut lcd, mut form) = on_20x4();
    lcd.show(&mut form);
    lcd.assert_rows(&[
        "▶Level             0",
        " [ ]Fan         <Go>",
        "",
        " [One]  Two   Set",
    ]);
}

#[test]
fn a_field_gives_the_events_of_a_menus_row() {
    on_each_panel!(|lcd| {
        let mut form = Form::new();
        let tag = Some(Tag::Level);
        let events: Events = lcd.handle(&mut form, keys("=^^==^!"));
        let [previewed, committed, cancelled] =
            [Event::Previewed, Event::Committed, Event::Cancelled].map(|event| event(tag));
        assert_eq!(
            events,
            [previewed, previewed, committed, previewed, cancelled]
        );
        assert_eq!(
            lcd.handle(&mut form, keys("100=42=")),
            [Event::Refused(tag), committed]
        );
        assert_eq!(
            lcd.handle(&mut form, [Enter.into(), Up.into(), Input::Timeout]),
            [previewed, cancelled]
        );
        assert_eq!(form.state.level, 42);
    });
}

#[test]
fn buttons_a_knob_and_one_button_each_reach_every_control() {
    let contact = Contact::new();
    let alone = heard(
        async |keys| _ = Button::alone(contact.clone()).run(keys).await,
        async {
            embassy_time::Timer::after_millis(9).await;
            for time_ms in [50, 900, 50, 900, 50, 900] {
                hold(&contact, time_ms, 400).await;
            }
        },
    );
    for keys in [[Down, Enter].repeat(3), [Next, Enter].repeat(3), alone] {
        let (mut lcd, mut form) = on_20x4();
        let expected = [
            Event::Committed(Some(Tag::Fan)),
            Event::Action(Tag::Go),
            Event::Picked(Tag::Page, 1),
        ];
        assert_eq!(lcd.handle(&mut form, keys), expected);
        assert!(form.state.fan);
    }
}

#[test]
fn the_focus_goes_round_and_sideways() {
    let (mut lcd, mut form) = on_20x4();
    for (text, expected) in [
        ("^^", [false, false, true]),
        ("<", [false, true, false]),
        ("<", [false, true, false]),
        (">vv", [true, false, false]),
    ] {
        let _: Events = lcd.handle(&mut form, keys(text));
        assert_eq!(
            [
                form.level.has_focus(),
                form.fan.has_focus(),
                form.go.has_focus()
            ],
            expected,
            "{text}"
        );
    }
    assert_eq!(lcd.handle::<Tag>(&mut form, [Back]), [Event::Closed]);
}

#[test]
fn hidden_disabled_and_clipped_controls_are_passed_by() {
    let (mut lcd, mut form) = on_20x4();
    form.fan.set_visible(false);
    form.go.set_enabled(false);
    assert_eq!(
        lcd.handle(&mut form, [F8, Down, Right]),
        [Event::Picked(Tag::Page, 1)]
    );
    let mut lcd = Tester::rc1202a();
    let mut form = Form::new();
    assert_eq!(
        lcd.handle(&mut form, [Down, Enter]),
        [Event::Picked(Tag::Page, 1)]
    );
}

#[test]
fn a_field_that_is_hidden_in_mid_edit_gets_its_old_value_back() {
    let (mut lcd, mut form) = on_20x4();
    let _: Events = lcd.handle(&mut form, keys("=^"));
    form.level.set_visible(false);
    lcd.show(&mut form);
    assert!(form.state.level == 0 && !form.level.is_editing() && form.fan.has_focus());
}

#[test]
fn the_program_can_move_the_focus() {
    let (mut lcd, mut form) = on_20x4();
    let _: Events = lcd.handle(&mut form, keys("=^"));
    form.go.request_focus();
    assert_eq!(lcd.handle(&mut form, [Enter]), [Event::Action(Tag::Go)]);
    assert_eq!(form.state.level, 0);
}

#[test]
fn a_soft_key_cancels_the_edit_and_each_page_keeps_its_focus() {
    let (mut lcd, mut form) = on_20x4();
    let events: Events = lcd.handle(&mut form, [Enter, Up, F2]);
    assert_eq!(
        events[1..],
        [
            Event::Cancelled(Some(Tag::Level)),
            Event::Picked(Tag::Page, 1)
        ]
    );
    let _: Events = lcd.handle(&mut form, [Down, Down, F1, Down, F2]);
    assert!(lcd.rows()[2].starts_with("▶Fan"));
    let _: Events = lcd.handle(&mut form, [F1]);
    assert!(form.fan.has_focus());
}

#[test]
fn keys_that_come_before_the_next_frame_go_to_the_new_page() {
    let mut ui = Cells::ui(20, 4);
    let mut form = Form::new();
    let events: Events = [F2, Down, Enter, Up, Enter]
        .into_iter()
        .flat_map(|key| ui.handle(&mut form, key))
        .collect();
    assert_eq!(
        events,
        [
            Event::Picked(Tag::Page, 1),
            Event::Previewed(None),
            Event::Committed(None)
        ]
    );
    assert_eq!(form.state.level, 1);
}

#[test]
fn a_menu_on_a_page_takes_the_keys_but_not_the_soft_ones() {
    let (mut lcd, mut form) = on_20x4();
    let events: Events = lcd.handle(&mut form, [F3, Digit7, Enter, Back, Enter, Up, F1]);
    assert_eq!(
        events[1..5],
        [
            Event::Committed(None),
            Event::Closed,
            Event::Previewed(None),
            Event::Cancelled(None)
        ]
    );
    assert_eq!((*form.menu.state(), form.tabs.selected()), (7, 0));
}

#[test]
fn a_dialog_takes_the_focus_and_gives_it_back_with_the_edit() {
    on_each_panel!(|lcd| {
        let mut form = Form::new();
        let _: Events = lcd.handle(&mut form, keys("=^"));
        let before = lcd.picture();
        form.dialog.ask("Stop?", "No", "Yes");
        assert_eq!(lcd.handle::<Tag>(&mut form, [F2, F8, Digit5, Up]), []);
        assert!(!form.level.has_focus());
        assert_eq!(
            lcd.handle::<Tag>(&mut form, [Enter]),
            [Event::Answered(true)]
        );
        assert_same(&lcd.picture(), &before);
        assert_eq!(
            lcd.handle(&mut form, [Enter]),
            [Event::Committed(Some(Tag::Level))]
        );
    });
}

#[test]
fn a_timeout_declines_a_question_and_leaves_an_alert() {
    let mut lcd = Tester::wg12864a();
    let mut form = Form::new();
    let timeout = [lcdkit_ui::input::Input::Timeout];
    form.dialog.ask("Start?", "No", "Yes");
    assert_eq!(lcd.handle::<Tag>(&mut form, [Down]), []);
    assert_eq!(
        lcd.handle::<Tag>(&mut form, timeout),
        [Event::Answered(false)]
    );
    assert!(!form.dialog.is_open());
    form.dialog.alert("Too hot", "OK");
    assert_eq!(lcd.handle::<Tag>(&mut form, timeout), []);
    assert!(form.dialog.is_open());
}

#[test]
fn a_keyboard_covers_the_scene_and_leaves_it_as_it_was() {
    let mut lcd = Tester::wg12864a();
    let mut form = Form::new();
    let _: Events = lcd.handle(&mut form, [F2]);
    let before = lcd.picture();
    let _: Events = lcd.handle(&mut form, [Enter, Down, Enter]);
    lcd.picture().assert_reads(&["Name", "abc"]);
    assert_eq!(
        (form.state.name.as_str(), lcd.picture().find("Two")),
        ("B", None)
    );
    let _: Events = lcd.handle(&mut form, [Back]);
    assert_same(&lcd.picture(), &before);
}

#[test]
fn a_tag_of_another_type_is_reported() {
    let (mut lcd, mut form) = on_20x4();
    assert_eq!(lcd.handle::<u8>(&mut form, [F8]), [Event::ForeignTag]);
}

#[test]
fn moving_the_focus_takes_few_writes() {
    let mut counts = Vec::new();
    on_each_panel!(|lcd| {
        let mut fields = arranged(
            (
                State::default(),
                [(); 2].map(|()| EditField::<_>::new("Level", &LEVEL)),
            ),
            |(state, fields), view| {
                fields
                    .iter_mut()
                    .for_each(|field| view.add(&mut field.of(state)));
            },
        );
        lcd.show(&mut fields);
        lcd.take_counts();
        lcd.handle::<()>(&mut fields, [Down]);
        counts.push(lcd.counts().writes);
    });
    assert!(
        counts
            .iter()
            .zip([4, 18, 60])
            .all(|(&count, most)| (1..=most).contains(&count)),
        "{counts:?}"
    );
}

#[test]
fn scenes_nest_and_a_deck_shows_the_one_with_the_focus() {
    let part = |level| {
        let fields = ["A", "B"].map(|label| EditField::<_>::new(label, &LEVEL));
        arranged(
            (
                State {
                    level,
                    ..State::default()
                },
                fields,
            ),
            |(state, fields), view| {
                fields
                    .iter_mut()
                    .for_each(|field| view.add(&mut field.of(state)));
            },
        )
    };
    let mut scene = arranged(
        (Deck::new(), [10, 20, 30].map(part)),
        |(deck, parts), view| {
            view.deck(deck, 3, |card, index| {
                card.scene(Group::column(), &mut parts[index])
            });
        },
    );
    let mut lcd = Tester::character(8, 2);
    for (text, rows) in [
        ("vv", ["▶A    20", " B    20"]),
        (">", ["▶A    30", " B    30"]),
        ("v<", [" A    20", "▶B    20"]),
        ("5=^^", [" A    10", "▶B    10"]),
    ] {
        lcd.handle::<()>(&mut scene, keys(text));
        lcd.assert_rows(&rows);
    }
    assert_eq!(scene.0.1[1].0.0.level, 5);
}

#[test]
fn tabs_that_do_not_fit_show_the_selected_one() {
    let mut lcd = Tester::character(12, 1);
    let mut tabs = Tabs::new(&["Main", "Readings", "Configuration"], ());
    lcd.show(&mut tabs);
    lcd.assert_rows(&["▶Main◀   1/3"]);
    lcd.handle::<()>(&mut tabs, [Left]);
    lcd.assert_rows(&["▶Configura…◀"]);
    tabs.set_visible(false);
    assert_eq!(lcd.handle::<()>(&mut tabs, [Left]), []);
}

#[test]
fn a_request_for_the_focus_is_met_when_a_key_shows_its_control() {
    struct TabsFirst(Form);

    impl Scene for TabsFirst {
        fn view(&mut self, view: &mut View<'_>) {
            let form = &mut self.0;
            view.add(&mut form.tabs);
            if form.tabs.selected() == 1 {
                view.add(&mut form.go);
            }
        }
    }

    let mut lcd = Tester::character(20, 4);
    let mut scene = TabsFirst(Form::new());
    scene.0.go.request_focus();
    assert_eq!(
        lcd.handle(&mut scene, [Enter, Enter]),
        [Event::Picked(Tag::Page, 1), Event::Action(Tag::Go)]
    );
}

/// `Ui::handle` cannot yield, so each walk holds up every other task.
#[test]
fn a_key_walks_the_scene_only_a_few_times() {
    struct Counted(Form, usize);

    impl Scene for Counted {
        fn view(&mut self, view: &mut View<'_>) {
            self.1 += 1;
            self.0.view(view);
        }
    }

    let sim = Sim::new(Module::WG12864A);
    let mut memory = [0; WG12864A.memory_size()];
    let mut ui = Ui::new(Nt7108::new(sim.bus::<8>(), &WG12864A, &mut memory).unwrap());
    let mut form = Counted(Form::new(), 0);
    let walks = [Enter, Up, Enter, Down, F2].map(|key| {
        block_on(ui.show(&mut form)).unwrap();
        form.1 = 0;
        _ = ui.handle::<Tag>(&mut form, key);
        form.1
    });
    assert_eq!(walks, [4, 4, 4, 6, 6]);
}

type Warned = Arranged<(Label<16>, Label<16>, Deck, [PushButton<usize>; 3])>;

/// A title, a hidden warning, and a deck of three buttons.
fn warned() -> Warned {
    let mut warning = Label::new("Too hot");
    warning.set_visible(false);
    let buttons =
        [("One", 0), ("Two", 1), ("Three", 2)].map(|(name, tag)| PushButton::new(name, tag));
    arranged(
        (Label::new("Kiln"), warning, Deck::new(), buttons),
        |(title, warning, deck, buttons), view| {
            view.add(title);
            view.add(warning);
            view.deck(deck, 3, |card, index| card.add(&mut buttons[index]));
        },
    )
}

#[test]
fn a_deck_is_as_before_once_a_warning_has_given_its_row_back() {
    for (card, keys_meanwhile) in (0..3).flat_map(|card| [(card, ""), (card, "v=v^>=")]) {
        let mut lcd = Tester::character(16, 2);
        let mut scene = warned();
        lcd.handle::<usize>(&mut scene, vec![Down; card]);
        let before = lcd.rows();
        scene.0.1.set_visible(true);
        assert_eq!(lcd.handle::<usize>(&mut scene, keys(keys_meanwhile)), []);
        lcd.wait_ms(&mut scene, 1000);
        lcd.assert_rows(&["Kiln", "Too hot"]);
        scene.0.1.set_visible(false);
        lcd.show(&mut scene);
        assert_eq!(lcd.rows(), before);
        let pressed = [0, 1, 2, 3].map(|step| Event::Action((card + step) % 3));
        assert_eq!(lcd.handle(&mut scene, [Enter, Down].repeat(4)), pressed);
    }
}

#[test]
fn a_deck_turns_away_from_a_card_whose_only_control_is_hidden() {
    let mut lcd = Tester::character(16, 2);
    let mut scene = warned();
    lcd.show(&mut scene);
    scene.0.3[0].set_visible(false);
    lcd.show(&mut scene);
    assert_eq!(lcd.rows()[1].trim(), "▶Two◀");
}

#[test]
fn the_only_field_gets_its_old_value_back_when_it_is_hidden() {
    let mut lcd = Tester::character(16, 2);
    let mut scene = arranged(Form::new(), |form, view| {
        view.add(&mut form.level.of(&mut form.state))
    });
    let _: Events = lcd.handle(&mut scene, keys("=^"));
    scene.0.level.set_visible(false);
    lcd.show(&mut scene);
    assert_eq!(scene.0.state.level, 0);
}

#[test]
fn the_focus_goes_round_two_controls_either_way() {
    for key in [Down, Up] {
        let buttons = [0, 1].map(|tag| PushButton::new("Go", tag));
        let mut scene = arranged(buttons, |buttons, view| {
            buttons.iter_mut().for_each(|button| view.add(button))
        });
        let events = Tester::rc1202a().handle(&mut scene, [key, Enter].repeat(3));
        assert_eq!(events, [1, 0, 1].map(Event::Action));
    }
}

#[test]
fn of_the_menus_in_a_deck_the_one_that_is_shown_takes_the_keys() {
    let mut lcd = Tester::character(16, 2);
    let menus = [0; 3].map(|value| MenuView::new(&ROOT, value));
    let mut scene = arranged((Deck::new(), menus), |(deck, menus), view| {
        view.deck(deck, 3, |card, index| card.fill(&mut menus[index]));
    });
    for (card, text) in [(1, "7="), (0, "4="), (2, "9=")] {
        scene.0.0.show(card);
        let _: Events = lcd.handle(&mut scene, keys(text));
        assert_eq!(scene.0.0.shown(), card);
    }
    assert_eq!(scene.0.1.map(MenuView::release), [4, 7, 9]);
}
