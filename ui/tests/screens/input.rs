//! Buttons and encoders with bouncing contacts.

use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embassy_futures::join::join;
use embassy_futures::select::{select, select3};
use embassy_time::Timer;
use lcdkit::ra8835::{RG320240A1, Ra8835};
use lcdkit_sim::{Contact, Module, Sim, Stepper, block_on};
use lcdkit_ui::Key::{Back, Down, Enter, Next, Previous, Up};
use lcdkit_ui::input::{Button, Encoder};
use lcdkit_ui::{Ink, Key, Keys, Ui, Widget};

use crate::rig::{ms, patch};

/// Moves a contact, which bounces for most of a millisecond.
async fn bounce(switch: &Contact, closed: bool) {
    for level in [closed, !closed, closed, !closed, closed] {
        switch.set_closed(level);
        Timer::after_micros(150).await;
    }
}

pub async fn hold(switch: &Contact, time_ms: u64, then_ms: u64) {
    bounce(switch, true).await;
    Timer::after_millis(time_ms).await;
    bounce(switch, false).await;
    Timer::after_millis(then_ms).await;
}

/// Turns an encoder by quarter cycles, clockwise if positive, each taking about 2 ms.
pub async fn turn([a, b]: &[Contact; 2], steps: i32) {
    for _ in 0..steps.abs() {
        let contact = if (a.is_closed() == b.is_closed()) == (steps > 0) {
            a
        } else {
            b
        };
        bounce(contact, !contact.is_closed()).await;
        Timer::after_micros(1250).await;
    }
}

fn drain(keys: &Keys) -> Vec<Key> {
    std::iter::from_fn(
        || match pin!(keys.next()).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(key) => Some(key),
            Poll::Pending => None,
        },
    )
    .collect()
}

/// The keys that `device` sends to a prompt reader while `user` works it.
pub fn heard(device: impl AsyncFnOnce(&Keys), user: impl Future) -> Vec<Key> {
    let keys = Keys::new();
    let heard = RefCell::new(Vec::new());
    let reader = async {
        loop {
            let key = keys.next().await;
            heard.borrow_mut().push(key);
        }
    };
    block_on(select3(device(&keys), reader, user));
    heard.into_inner()
}

fn presses(button: fn(Contact) -> Button<Contact>, times: &[(u64, u64)]) -> Vec<Key> {
    let switch = Contact::new();
    heard(
        async |keys| _ = button(switch.clone()).run(keys).await,
        async {
            for &(held, then) in times {
                hold(&switch, held, then).await;
            }
        },
    )
}

#[test]
fn a_bouncing_press_is_one_key_and_a_glitch_is_none() {
    assert_eq!(
        presses(
            |pin| Button::new(pin, Enter),
            &[(30, 30), (5, 50), (3000, 5), (100, 50)]
        ),
        [Enter; 2]
    );
}

#[test]
fn an_active_high_button_is_pressed_by_a_high_level() {
    assert_eq!(
        presses(|pin| Button::new(pin, Up).with_active_high(), &[(50, 50)]),
        [Up]
    );
    assert_eq!(
        presses(|pin| Button::new(pin, Up).with_active_high(), &[(50, 5)]),
        []
    );
}

#[test]
fn a_held_button_repeats_until_it_is_let_go() {
    for (held, count) in [(440, 1), (500, 2), (1000, 5)] {
        assert_eq!(
            presses(|pin| Button::new(pin, Up).with_repeat(), &[(held, 1000)]),
            vec![Up; count]
        );
    }
}

#[test]
fn repeats_do_not_pile_up_behind_a_slow_reader() {
    let switch = Contact::new();
    let keys = Keys::new();
    block_on(select(
        Button::new(switch.clone(), Up).with_repeat().run(&keys),
        hold(&switch, 5000, 50),
    ));
    assert_eq!(drain(&keys), [Up]);
}

#[test]
fn a_long_press_is_another_key_and_its_release_is_none() {
    assert_eq!(
        presses(
            Button::of_encoder,
            &[(100, 50), (700, 50), (5000, 50), (550, 50)]
        ),
        [Enter, Back, Back, Enter]
    );
}

#[test]
fn one_button_gives_four_keys() {
    assert_eq!(
        presses(
            Button::alone,
            &[(80, 300), (80, 80), (80, 300), (900, 300), (2500, 300)]
        ),
        [Next, Previous, Enter, Back]
    );
}

#[test]
fn a_button_at_rest_or_held_does_not_wake_its_task() {
    let switch = Contact::new();
    let keys = Keys::new();
    let mut button = Button::new(switch.clone(), Enter);
    let mut task = Stepper::new(button.run(&keys));
    for closed in [false, true] {
        switch.set_closed(closed);
        task.run_for(ms(100));
        let polls = task.polls();
        task.run_for(ms(60_000));
        assert_eq!(task.polls(), polls);
    }
}

#[test]
fn a_full_queue_refuses_a_key_and_keeps_the_rest_in_order() {
    let keys = Keys::new();
    let mut sent = vec![Next; 300];
    sent.extend([Up, Down].repeat(5));
    assert!(sent.iter().all(|&key| keys.push(key)));
    assert!(!keys.push(Back));
    assert_eq!(drain(&keys), sent);
}

pub fn encoder([a, b]: &[Contact; 2], steps: i32) -> Encoder<Contact> {
    let encoder = Encoder::new(a.clone(), b.clone());
    match steps {
        1 => encoder.with_quarter_cycle(),
        2 => encoder.with_half_cycle(),
        _ => encoder,
    }
}

#[test]
fn no_click_of_any_encoder_is_lost_during_a_flush() {
    for steps in [4, 2, 1] {
        let sim = Sim::new(Module::RG320240A1);
        let contacts = [Contact::new(), Contact::new()];
        let keys = Keys::new();
        let mut memory = vec![0; RG320240A1.memory_size()];
        let mut ui = Ui::new(Ra8835::new(sim.bus::<8>(), &RG320240A1, &mut memory).unwrap());
        let mut flash = patch(0, 0, |surface| surface.fill(surface.visible(), Ink::On));
        block_on(ui.show(&mut flash)).unwrap();
        sim.take_counts();
        // All three share one thread, and the display never rests.
        let display = async {
            for visible in [false, true].into_iter().cycle() {
                flash.set_visible(visible);
                ui.show(&mut flash).await.unwrap();
            }
        };
        let user = async {
            turn(&contacts, 10 * steps).await;
            // No hand turns back at once, and a click for each edge would take that for a bounce.
            Timer::after_millis(10).await;
            turn(&contacts, -10 * steps).await;
            Timer::after_millis(10).await;
        };
        block_on(select3(encoder(&contacts, steps).run(&keys), display, user));
        assert!(sim.counts().writes > 9600);
        assert_eq!(drain(&keys), [[Next; 10], [Previous; 10]].concat());
        sim.assert_clean();
    }
}

#[test]
fn a_knob_that_is_rocked_short_of_a_click_sends_nothing() {
    for steps in [4, 2] {
        let contacts = [Contact::new(), Contact::new()];
        let keys = heard(
            async |keys| _ = encoder(&contacts, steps).run(keys).await,
            async {
                for travel in [steps - 1, 1 - steps, 1 - steps, steps - 1, steps, -steps] {
                    turn(&contacts, travel).await;
                }
            },
        );
        assert_eq!(keys, [Next, Previous]);
    }
}

#[test]
fn a_step_that_the_task_missed_loses_no_click_even_on_reversal() {
    const CLOCKWISE: [(bool, bool); 4] =
        [(true, false), (true, true), (false, true), (false, false)];
    const ANTICLOCKWISE: [(bool, bool); 4] =
        [(false, true), (true, true), (true, false), (false, false)];
    for missed in 0..3 {
        let contacts = [Contact::new(), Contact::new()];
        let keys = Keys::new();
        let mut knob = encoder(&contacts, 4);
        let mut task = Stepper::new(knob.run(&keys));
        task.run_for(ms(1));
        for click in [CLOCKWISE, CLOCKWISE, ANTICLOCKWISE, CLOCKWISE] {
            for (step, (a, b)) in click.into_iter().enumerate() {
                contacts[0].set_closed(a);
                contacts[1].set_closed(b);
                if step != missed {
                    task.run_for(ms(1));
                }
            }
        }
        assert_eq!(drain(&keys), [Next, Next, Previous, Next], "step {missed}");
    }
}

#[test]
fn a_button_that_is_held_as_reading_starts_sends_nothing() {
    let contact = Contact::new();
    let keys = Keys::new();
    let mut button = Button::new(contact.clone(), Key::Enter);
    for round in 0..5 {
        let mut task = Stepper::new(button.run(&keys));
        task.run_for(std::time::Duration::from_millis(50));
        contact.set_closed(round < 4);
        task.run_for(std::time::Duration::from_millis(50));
    }
    let next = || embassy_futures::poll_once(keys.next());
    assert_eq!(
        [next(), next()],
        [std::task::Poll::Ready(Key::Enter), std::task::Poll::Pending]
    );
}

#[test]
fn an_encoder_with_a_click_for_each_edge_sends_no_bounce() {
    let contacts = [Contact::new(), Contact::new()];
    let keys = heard(
        async |keys| _ = encoder(&contacts, 1).run(keys).await,
        async {
            for travel in [1, 1, -1, 7, -3] {
                turn(&contacts, travel).await;
                Timer::after_millis(10).await;
            }
        },
    );
    assert_eq!(
        keys,
        [&[Next, Next, Previous][..], &[Next; 7], &[Previous; 3]].concat()
    );
}

/// The keys of a knob with four steps to a click, whose switch is read by `button`.
fn from_knob(
    button: fn(Contact) -> Button<Contact>,
    user: impl AsyncFnOnce(&[Contact; 2], &Contact),
) -> Vec<Key> {
    let contacts = [Contact::new(), Contact::new()];
    let push = Contact::new();
    heard(
        async |keys| {
            _ = join(
                encoder(&contacts, 4).run(keys),
                button(push.clone()).run(keys),
            )
            .await
        },
        async {
            user(&contacts, &push).await;
            Timer::after_millis(50).await;
        },
    )
}

#[test]
fn a_slip_is_no_key_from_the_first_edge_of_a_press_until_its_release_has_settled() {
    for (after_ms, held_ms, key) in [
        (0, 100, Enter),
        (50, 100, Enter),
        (97, 100, Enter),
        (104, 100, Enter),
        (900, 900, Back),
    ] {
        let keys = from_knob(Button::of_encoder, async |knob, push| {
            let slip = async {
                Timer::after_millis(after_ms).await;
                turn(knob, 4).await;
            };
            join(hold(push, held_ms, 0), slip).await;
        });
        assert_eq!(keys, [key], "after {after_ms} ms");
    }
}

#[test]
fn a_slip_does_not_overtake_a_plain_enter_button() {
    let keys = from_knob(
        |pin| Button::new(pin, Enter),
        async |knob, push| {
            bounce(push, true).await;
            turn(knob, 4).await;
            Timer::after_millis(30).await;
            turn(knob, -4).await;
        },
    );
    assert_eq!(keys, [Enter, Previous]);
}

#[test]
fn a_button_for_another_key_leaves_the_knob_alone() {
    let keys = from_knob(
        |pin| Button::new(pin, Key::F1).with_long_press(Key::F2),
        async |knob, push| _ = join(hold(push, 100, 0), turn(knob, 4)).await,
    );
    assert_eq!(keys, [Next, Key::F1]);
}

#[test]
fn a_nudge_under_a_press_does_not_cost_the_next_click() {
    let keys = from_knob(Button::of_encoder, async |knob, push| {
        join(hold(push, 100, 200), turn(knob, 1)).await;
        turn(knob, 3).await;
    });
    assert_eq!(keys, [Enter, Next]);
}

#[test]
fn a_press_and_a_slip_that_the_task_hears_together_give_only_the_press() {
    let contacts = [Contact::new(), Contact::new()];
    let push = Contact::new();
    let keys = Keys::new();
    let mut knob = encoder(&contacts, 1);
    let mut button = Button::of_encoder(push.clone());
    let mut task = Stepper::new(join(knob.run(&keys), button.run(&keys)));
    task.run_for(ms(10));
    push.close();
    contacts[0].close();
    task.run_for(ms(100));
    push.open();
    task.run_for(ms(100));
    assert_eq!(drain(&keys), [Enter]);
}

#[test]
fn a_button_that_sticks_or_chatters_gives_the_knob_back() {
    let stuck = from_knob(Button::of_encoder, async |knob, push| {
        bounce(push, true).await;
        Timer::after_millis(2100).await;
        turn(knob, 4).await;
    });
    assert_eq!(stuck, [Back, Next]);
    let chattering = from_knob(Button::of_encoder, async |knob, push| {
        let chatter = async {
            loop {
                hold(push, 4, 4).await;
            }
        };
        let later = async {
            Timer::after_millis(2100).await;
            turn(knob, 8).await;
        };
        select(chatter, later).await;
        push.open();
    });
    assert_eq!(chattering, [Next, Next]);
    let stuck_from_the_start = from_knob(
        |pin| {
            pin.close();
            Button::of_encoder(pin)
        },
        async |knob, _| turn(knob, 4).await,
    );
    assert_eq!(stuck_from_the_start, [Next]);
}

#[test]
fn a_button_whose_future_is_dropped_in_mid_press_gives_the_knob_back_at_once() {
    let contacts = [Contact::new(), Contact::new()];
    let push = Contact::new();
    let mut button = Button::of_encoder(push.clone());
    let keys = Keys::new();
    block_on(select(button.run(&keys), hold(&push, 100, 0)));
    block_on(select(encoder(&contacts, 4).run(&keys), turn(&contacts, 4)));
    assert_eq!(drain(&keys), [Next]);
}
