//! Push buttons.

use core::convert::Infallible;

use embassy_futures::select::{Either, select, select_array};
use embassy_time::{Duration, Timer};
use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;

use super::{Key, Keys, reach};

const DEBOUNCE: Duration = Duration::from_millis(15);
const FIRST_REPEAT: Duration = Duration::from_millis(450);
const REPEAT: Duration = Duration::from_millis(150);
const LONG_PRESS: Duration = Duration::from_millis(600);
const DOUBLE_CLICK: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug)]
enum Manner {
    Plain,
    Repeating,
    LongPress(Key),
    Alone,
}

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
    pub fn repeating(self) -> Self {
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
    pub fn active_high(self) -> Self {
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
    pub async fn run(&mut self, keys: &Keys) -> Result<Infallible, P::Error> {
        loop {
            self.settle(true).await?;
            match self.manner {
                Manner::Plain => _ = keys.push(self.key),
                Manner::Repeating => {
                    keys.push(self.key);
                    let mut pause = FIRST_REPEAT;
                    while !self.settles_within(false, pause).await? {
                        keys.repeat(self.key);
                        pause = REPEAT;
                    }
                    continue;
                }
                Manner::LongPress(long) => {
                    let is_click = self.settles_within(false, LONG_PRESS).await?;
                    keys.push(if is_click { self.key } else { long });
                    if is_click {
                        continue;
                    }
                }
                Manner::Alone => {
                    let (key, is_held) = self.gesture().await?;
                    keys.push(key);
                    if !is_held {
                        continue;
                    }
                }
            }
            self.settle(false).await?;
        }
    }

    /// What a press of the only button means, and whether it is still down.
    async fn gesture(&mut self) -> Result<(Key, bool), P::Error> {
        Ok(if self.settles_within(false, LONG_PRESS).await? {
            if self.settles_within(true, DOUBLE_CLICK).await? {
                (Key::Previous, true)
            } else {
                (Key::Next, false)
            }
        } else if self.settles_within(false, 2 * LONG_PRESS).await? {
            (Key::Enter, false)
        } else {
            (Key::Back, true)
        })
    }

    async fn settles_within(&mut self, pressed: bool, time: Duration) -> Result<bool, P::Error> {
        let mut deadline = Timer::after(time);
        loop {
            // Only the wait for the level is cut short, so a late change is still debounced whole.
            match select(
                reach(&mut self.pin, pressed == self.pressed_is_low),
                &mut deadline,
            )
            .await
            {
                Either::First(reached) => reached?,
                Either::Second(()) => return Ok(false),
            }
            if self.stays(pressed).await? {
                return Ok(true);
            }
        }
    }

    async fn settle(&mut self, pressed: bool) -> Result<(), P::Error> {
        loop {
            reach(&mut self.pin, pressed == self.pressed_is_low).await?;
            if self.stays(pressed).await? {
                return Ok(());
            }
        }
    }

    async fn stays(&mut self, pressed: bool) -> Result<bool, P::Error> {
        let low = pressed == self.pressed_is_low;
        match select(reach(&mut self.pin, !low), Timer::after(DEBOUNCE)).await {
            Either::First(reached) => {
                // A line that chatters without end must not hold the executor.
                Timer::after_millis(1).await;
                reached.map(|()| false)
            }
            Either::Second(()) => Ok(self.pin.is_low()? == low),
        }
    }
}

/// Four buttons. Up and down repeat while they are held.
#[derive(Debug)]
pub struct Buttons<P>([Button<P>; 4]);

impl<P: InputPin + Wait> Buttons<P> {
    /// Takes the four pins.
    pub fn new(up: P, down: P, enter: P, back: P) -> Self {
        let repeating = |pin, key| Button::new(pin, key).repeating();
        Self([
            repeating(up, Key::Up),
            repeating(down, Key::Down),
            Button::new(enter, Key::Enter),
            Button::new(back, Key::Back),
        ])
    }

    /// Sends keys until a pin fails. If the future is dropped, a press under way is forgotten.
    pub async fn run(&mut self, keys: &Keys) -> Result<Infallible, P::Error> {
        select_array(self.0.each_mut().map(|button| button.run(keys)))
            .await
            .0
    }

    /// Gives the pins back, in the order of [`Self::new`].
    pub fn release(self) -> [P; 4] {
        self.0.map(Button::release)
    }
}
