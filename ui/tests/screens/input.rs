//! Buttons and encoders with bouncing contacts.

use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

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
    if steps == 2 {
        encoder.with_half_cycle()
    } else {
        encoder
    }
}

#[test]
fn no_click_of_either_encoder_is_lost_during_a_flush() {
    for steps in [4, 2] {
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
            turn(&contacts, -10 * steps).await;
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
