//! Timeouts, sleep and the home screen.

use embassy_futures::select::select3;
use embassy_time::{Duration, Instant, Timer};
use lcdkit_sim::{Contact, Stepper, Tester, block_on};
use lcdkit_ui::Key::{Back, Down, Enter, Up};
use lcdkit_ui::Keys;
use lcdkit_ui::input::{Button, Idle, Input};
use lcdkit_ui::menu::{Event, MenuView};

use crate::input::hold;
use crate::rig::ms;
use crate::settings::{ROOT, Row, menu_at, settings};

fn idle() -> Idle {
    Idle::new()
        .with_timeout(Duration::from_secs(10))
        .with_sleep(Duration::from_secs(30))
}

/// Each input, with its time in whole seconds, while `user` works a button.
fn inputs(
    button: fn(Contact) -> Button<Contact>,
    user: impl AsyncFnOnce(&Contact),
) -> Vec<(u64, Input)> {
    let switch = Contact::new();
    let keys = Keys::new();
    let mut idle = idle();
    let mut seen = Vec::new();
    let start = Instant::now();
    let reader = async {
        loop {
            let input = idle.next(&keys).await;
            seen.push((start.elapsed().as_secs(), input));
        }
    };
    block_on(select3(
        button(switch.clone()).run(&keys),
        reader,
        user(&switch),
    ));
    seen
}

#[test]
fn timeout_and_sleep_each_come_once_and_count_from_the_last_key() {
    let seen = inputs(
        |pin| Button::new(pin, Up),
        async |switch| {
            Timer::after_secs(5).await;
            hold(switch, 50, 500_000).await;
        },
    );
    assert_eq!(
        seen,
        [
            (5, Input::Key(Up)),
            (15, Input::Timeout),
            (35, Input::Sleep)
        ]
    );
}

#[test]
fn the_waking_press_does_nothing_else_however_long_it_is_held() {
    let buttons: [fn(Contact) -> Button<Contact>; 4] = [
        |pin| Button::new(pin, Enter),
        |pin| Button::new(pin, Up).with_repeat(),
        Button::of_encoder,
        Button::alone,
    ];
    for button in buttons {
        for held in [50, 1000, 4000] {
            let seen = inputs(button, async |switch| {
                Timer::after_secs(40).await;
                hold(switch, held, 1000).await;
                hold(switch, 50, 1000).await;
            });
            assert!(
                matches!(seen[2..], [(_, Input::Wake), (41.., Input::Key(_))]),
                "{seen:?}"
            );
        }
    }
}

#[test]
fn an_alarm_wakes_the_screen_and_the_next_key_counts() {
    let keys = Keys::new();
    let mut idle = idle();
    assert_eq!(
        [(); 2].map(|()| block_on(idle.next(&keys))),
        [Input::Timeout, Input::Sleep]
    );
    assert!(idle.is_asleep());
    idle.wake();
    keys.push(Enter);
    assert_eq!(block_on(idle.next(&keys)), Input::Key(Enter));
}

#[test]
fn with_no_timeouts_nothing_wakes_the_task() {
    let keys = Keys::new();
    let mut idle = Idle::new();
    let mut task = Stepper::new(idle.next(&keys));
    task.run_for(ms(1_000_000_000));
    assert_eq!((task.polls(), task.is_finished()), (1, false));
}

#[test]
fn enter_opens_the_menu_and_back_or_a_timeout_returns_home() {
    let mut lcd = Tester::rc1202a();
    let mut menu = MenuView::new(&ROOT, settings()).with_home_screen();
    assert!(lcd.press(&mut menu, [Down, Back, Up]).is_empty() && !menu.is_open());
    assert!(lcd.press(&mut menu, [Enter]).is_empty() && menu.is_open());
    assert_eq!(
        (lcd.press(&mut menu, [Back]), menu.is_open()),
        (vec![Event::Closed], false)
    );
    lcd.press(
        &mut menu,
        [Enter].into_iter().chain([Down; 7]).chain([Enter]),
    );
    assert_eq!(lcd.rows()[0].trim(), "Lock");
    menu.handle(Input::Timeout);
    assert!(!menu.is_open());
    lcd.press(&mut menu, [Enter]);
    assert_eq!((lcd.rows()[0].trim(), menu.state()), ("Light", &settings()));
}

#[test]
fn a_page_with_its_timeout_disabled_stays_open() {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_at(Row::More);
    lcd.press(&mut menu, [Enter, Down, Down, Enter]);
    assert_eq!(
        [Input::Timeout, Input::Sleep, Input::Wake].map(|input| menu.handle(input)),
        [None; 3]
    );
    lcd.show(&mut menu);
    assert_eq!(lcd.rows()[0].trim(), "Now");
}

#[test]
fn the_application_can_open_and_close_the_menu() {
    let mut menu = MenuView::new(&ROOT, settings()).with_home_screen();
    menu.open();
    Tester::rc1202a().press(&mut menu, [Down, Enter, Up]);
    assert!(menu.is_editing() && menu.state() != &settings());
    assert!(matches!(menu.close(), Some(Event::Cancelled(_))));
    assert!(!menu.is_open() && menu.state() == &settings());
}
