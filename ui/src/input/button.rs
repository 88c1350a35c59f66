//! Push buttons.

use core::convert::Infallible;

use embassy_futures::select::{Either, select, select_array};
use embassy_futures::yield_now;
use embassy_time::Instant;
use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;

use super::alarm::alarm;
use super::gesture::{Gesture, Manner};
use super::{Key, Keys, reach};

/// One debounced button. A level counts once it has stood for 15 ms.
#[derive(Debug)]
pub struct Button<P> {
    pin: P,
    key: Key,
    manner: Manner,
    pressed_is_low: bool,
}

impl<P: InputPin + Wait> Button<P> {
    /// A button that sends `key` as it is pressed.
    pub const fn new(pin: P, key: Key) -> Self {
        Self {
            pin,
            key,
            manner: Manner::Plain,
            pressed_is_low: true,
        }
    }

    /// The push button of an encoder: a click is Enter, and a long press Back.
    ///
    /// While it is pressed, an [`Encoder`](super::Encoder) on the same [`Keys`] sends nothing, so a slip
    /// of the knob cannot change what the press confirms. A button that sticks gives the knob back after 2 s.
    pub fn of_encoder(pin: P) -> Self {
        Self::new(pin, Key::Enter).with_long_press(Key::Back)
    }

    /// The only button of a product: a click is Next, a double click Previous, a press of 0.6 s
    /// Enter, and one of 1.8 s Back.
    pub fn alone(pin: P) -> Self {
        Self {
            manner: Manner::Alone,
            ..Self::new(pin, Key::Next)
        }
    }

    /// Repeats the key while the button is held: after 450 ms, then every 150 ms.
    #[must_use]
    pub fn with_repeat(self) -> Self {
        Self {
            manner: Manner::Repeating,
            ..self
        }
    }

    /// Sends `key` instead once the button has been held for 600 ms. A click is then sent on release.
    #[must_use]
    pub fn with_long_press(self, key: Key) -> Self {
        Self {
            manner: Manner::LongPress(key),
            ..self
        }
    }

    /// For a button that pulls its pin high.
    #[must_use]
    pub fn with_active_high(self) -> Self {
        Self {
            pressed_is_low: false,
            ..self
        }
    }

    /// Gives the pin back.
    pub fn release(self) -> P {
        self.pin
    }

    /// Sends keys until the pin fails. If the future is dropped, a press under way is forgotten.
    pub fn run(&mut self, keys: &Keys) -> impl Future<Output = Result<Infallible, P::Error>> {
        watch(core::array::from_mut(self), keys)
    }

    fn is_down(&mut self) -> Result<bool, P::Error> {
        Ok(self.pin.is_low()? == self.pressed_is_low)
    }
}

/// One loop serves all the buttons, which takes far less RAM than a future for each.
async fn watch<P: InputPin + Wait, const N: usize>(
    buttons: &mut [Button<P>; N],
    keys: &Keys,
) -> Result<Infallible, P::Error> {
    let mut gestures = [const { Gesture::new(false) }; N];
    for (button, gesture) in buttons.iter_mut().zip(&mut gestures) {
        *gesture = Gesture::new(button.is_down()?);
    }
    let mut grip = None;
    loop {
        let mut wake = Instant::MAX;
        let mut grip_ends = Instant::MIN;
        for (button, gesture) in buttons.iter_mut().zip(&mut gestures) {
            let is_down = button.is_down()?;
            wake = wake.min(gesture.sample(is_down, button.key, button.manner, keys));
            // Only Enter confirms, and any button for it may be a knob's.
            if button.key == Key::Enter {
                grip_ends = grip_ends.max(gesture.grip_ends(button.manner));
            }
        }
        if Instant::now() < grip_ends {
            grip.get_or_insert_with(|| keys.grip());
            wake = wake.min(grip_ends);
        } else {
            grip = None;
        }
        // A line that chatters without end must not hold the executor. This comes before the wait, so
        // that a press is seen in the poll that it causes, ahead of an encoder's step.
        yield_now().await;
        let either = {
            let mut gestures = gestures.iter();
            let changes = buttons.each_mut().map(|button| {
                let is_down = gestures.next().is_some_and(Gesture::is_down);
                reach(&mut button.pin, is_down != button.pressed_is_low)
            });
            select(select_array(changes), alarm(wake))
        };
        if let Either::First((Err(error), _)) = either.await {
            return Err(error);
        }
    }
}

/// Four buttons. Up and down repeat while they are held.
#[derive(Debug)]
pub struct Buttons<P>([Button<P>; 4]);

impl<P: InputPin + Wait> Buttons<P> {
    /// Takes the four pins.
    pub fn new(up: P, down: P, enter: P, back: P) -> Self {
        let repeating = |pin, key| Button::new(pin, key).with_repeat();
        Self([
            repeating(up, Key::Up),
            repeating(down, Key::Down),
            Button::new(enter, Key::Enter),
            Button::new(back, Key::Back),
        ])
    }

    /// Sends keys until a pin fails. If the future is dropped, a press under way is forgotten.
    pub fn run(&mut self, keys: &Keys) -> impl Future<Output = Result<Infallible, P::Error>> {
        watch(&mut self.0, keys)
    }

    /// Gives the pins back, in the order of [`Self::new`].
    pub fn release(self) -> [P; 4] {
        self.0.map(Button::release)
    }
}
