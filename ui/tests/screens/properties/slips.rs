//! A slip of the knob under a press confirms nothing, and a turn beside a press is not lost.

use std::cell::RefCell;

use embassy_futures::join::{join, join3};
use embassy_futures::select::select;
use embassy_time::Timer;
use lcdkit_sim::{Contact, Tester};
use lcdkit_ui::app::{App, Happened};
use lcdkit_ui::controls::PushButton;
use lcdkit_ui::input::Button;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::widgets::Dialog;
use lcdkit_ui::{Key, Keys};
use proptest::prelude::*;

use super::config;
use crate::input::{encoder, heard, hold, turn};
use crate::rig::arranged;

static ROOT: Menu<()> = Menu::new(
    "",
    &[Item::action("Erase", ()).with_confirmation("Erase all?")],
);

/// A press, and a slip of some clicks under it.
#[derive(Clone, Copy, Debug)]
struct Press {
    held_ms: u64,
    clicks: i32,
    /// When the slip begins, in thousandths of the time in which it can.
    moment: u64,
}

fn press() -> impl Strategy<Value = Press> {
    let moment = prop_oneof![0..40u64, 0..=1000u64, 960..=1000u64];
    (40..550u64, -3..=3, moment).prop_map(|(held_ms, clicks, moment)| Press {
        held_ms,
        clicks,
        moment,
    })
}

fn steps() -> impl Strategy<Value = i32> {
    prop::sample::select(&[4, 2, 1][..])
}

/// Opens a question on a 12x2 by the first press, turns by `clicks`, and answers by the second. Returns
/// the row of answers before that, and whether it has confirmed.
fn answer(is_dialog: bool, steps: i32, presses: [Press; 2], clicks: i32) -> (String, bool) {
    let contacts = [Contact::new(), Contact::new()];
    let push = Contact::new();
    let keys = Keys::new();
    let answers = RefCell::new(Vec::new());
    let work = async |press: Press| {
        let slip = async {
            // It may end while the release is settling. Each step takes 2 ms.
            let latest_ms =
                press.held_ms + 14 - 2 * u64::from((press.clicks * steps).unsigned_abs());
            Timer::after_micros(latest_ms * press.moment).await;
            turn(&contacts, press.clicks * steps).await;
        };
        join(hold(&push, press.held_ms, 50), slip).await;
    };
    let user = async {
        Timer::after_secs(1).await;
        work(presses[0]).await;
        turn(&contacts, clicks * steps).await;
        Timer::after_secs(1).await;
        work(presses[1]).await;
    };
    let display = async |lcd| {
        let mut scene = arranged(
            (
                is_dialog,
                MenuView::new(&ROOT, ()),
                PushButton::new("Erase", ()),
                Dialog::<16>::new(),
            ),
            |(is_dialog, menu, button, dialog), view| {
                view.fill(if *is_dialog { button } else { menu });
                view.overlay(dialog);
            },
        );
        let mut app = App::<(), _, _>::new(lcd, &keys);
        loop {
            match app.next(&mut scene).await {
                Happened::Menu(Event::Action(())) if is_dialog => {
                    scene.0.3.ask("Erase all?", "No", "Yes")
                }
                Happened::Menu(Event::Action(())) => answers.borrow_mut().push(true),
                Happened::Menu(Event::Cancelled(_)) => answers.borrow_mut().push(false),
                Happened::Menu(Event::Answered(is_yes)) => answers.borrow_mut().push(is_yes),
                _ => {}
            }
        }
    };
    let mut knob = encoder(&contacts, steps);
    let mut button = Button::of_encoder(push.clone());
    let mut product = Tester::rc1202a().run(&keys, |lcd| {
        select(
            display(lcd),
            join3(knob.run(&keys), button.run(&keys), user),
        )
    });
    product.wait_ms(900);
    let shown = product.rows().concat();
    product.wait_ms(2000);
    assert_eq!(answers.borrow().len(), 1);
    (shown, answers.take()[0])
}

#[test]
fn a_question_that_shows_no_gives_no_though_the_knob_slips() {
    let presses = [0, 1].map(|clicks| Press {
        held_ms: 120,
        clicks,
        moment: 500,
    });
    for is_dialog in [false, true] {
        let (shown, is_yes) = answer(is_dialog, 4, presses, 0);
        assert!(
            shown.contains("Erase all?") && shown.contains("[No]"),
            "{shown}"
        );
        assert!(!is_yes);
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_answer_is_the_one_that_was_chosen(is_dialog: bool, steps in steps(), presses in [press(), press()], clicks in -1..=1) {
        let (shown, is_yes) = answer(is_dialog, steps, presses, clicks);
        prop_assert!(shown.contains(if clicks == 0 { "[No]" } else { "[Yes]" }), "{shown}");
        prop_assert_eq!(is_yes, clicks != 0);
    }

    #[test]
    fn quick_turns_and_presses_all_count(steps in steps(), moves in prop::collection::vec((-4..=4i32, 0..4u64, 20..90u64, 16..30u64), 1..6)) {
        let contacts = [Contact::new(), Contact::new()];
        let push = Contact::new();
        let keys = heard(
            async |keys| _ = join(encoder(&contacts, steps).run(keys), Button::of_encoder(push.clone()).run(keys)).await,
            async {
                for &(clicks, before_ms, held_ms, after_ms) in &moves {
                    turn(&contacts, clicks * steps).await;
                    Timer::after_millis(before_ms).await;
                    hold(&push, held_ms, after_ms).await;
                }
            },
        );
        let meant = moves.iter().flat_map(|&(clicks, ..)| {
            let key = if clicks > 0 { Key::Next } else { Key::Previous };
            std::iter::repeat_n(key, clicks.unsigned_abs() as usize).chain([Key::Enter])
        });
        prop_assert_eq!(keys, Vec::from_iter(meant));
    }
}
