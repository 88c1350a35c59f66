//! The whole of a menu, with each kind of input device.

use embassy_futures::join::join;
use lcdkit_sim::{Contact, Tester};
use lcdkit_ui::Key::{Back, Enter, Next, Previous};
use lcdkit_ui::input::{Button, Buttons};
use lcdkit_ui::menu::{Event, MenuView};
use lcdkit_ui::{Key, Keys};

use crate::input::{encoder, heard, hold, turn};
use crate::rig::{arranged, assert_same};
use crate::settings::{Action, ROOT, settings};

/// From the home screen: sets a number, picks a file two levels down, and goes back home.
fn tour(device: impl AsyncFnOnce(&Keys), mut send: impl AsyncFnMut(Key, bool)) {
    let mut lcd = Tester::wg12864a();
    let home = lcdkit_ui::widgets::Label::<8>::new("Home");
    let mut scene = arranged(
        (MenuView::new(&ROOT, settings()).with_home_screen(), home),
        |(menu, home), view| {
            if menu.is_open() {
                view.fill(menu)
            } else {
                view.fill(home)
            }
        },
    );
    lcd.show(&mut scene);
    let home = lcd.picture();
    let edit = [Enter, Next, Enter, Next, Next, Previous, Enter];
    let descend = [
        Next, Next, Next, Next, Next, Next, Enter, Next, Next, Next, Enter, Next, Next, Previous,
        Enter,
    ];
    let keys = heard(device, async {
        for (index, key) in edit.into_iter().chain(descend).chain([Back; 3]).enumerate() {
            send(key, (3..6).contains(&index)).await;
        }
    });
    let events = lcd.press_with(&mut scene, keys, |scene, key| scene.0.0.handle(key));
    let events = Vec::from_iter(events.into_iter().flatten().skip(3));
    assert_eq!(
        events,
        [
            Event::Committed(Some(Action::Level)),
            Event::Picked(Action::Open, 1),
            Event::Closed
        ]
    );
    assert_eq!(scene.0.0.state().level, 21);
    assert_same(&lcd.picture(), &home);
}

#[test]
fn four_buttons_reach_everything() {
    let switches = [(); 4].map(|()| Contact::new());
    let [up, down, enter, back] = switches.clone();
    tour(
        async |keys| _ = Buttons::new(up, down, enter, back).run(keys).await,
        async |key, in_edit| {
            let button = match key {
                Enter => 2,
                Back => 3,
                _ => usize::from((key == Next) != in_edit),
            };
            hold(&switches[button], 60, 60).await;
        },
    );
}

#[test]
fn an_encoder_and_its_button_reach_everything() {
    let contacts = [Contact::new(), Contact::new()];
    let push = Contact::new();
    tour(
        async |keys| {
            _ = join(
                encoder(&contacts, 4).run(keys),
                Button::of_encoder(push.clone()).run(keys),
            )
            .await
        },
        async |key, _| match key {
            Enter => hold(&push, 60, 60).await,
            Back => hold(&push, 800, 60).await,
            _ => turn(&contacts, if key == Next { 4 } else { -4 }).await,
        },
    );
}

#[test]
fn one_button_reaches_everything() {
    let push = Contact::new();
    tour(
        async |keys| _ = Button::alone(push.clone()).run(keys).await,
        async |key, _| {
            if key == Previous {
                hold(&push, 60, 60).await;
            }
            hold(
                &push,
                match key {
                    Enter => 900,
                    Back => 2000,
                    _ => 60,
                },
                300,
            )
            .await;
        },
    );
}
