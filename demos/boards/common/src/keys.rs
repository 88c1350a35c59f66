//! The buttons and the encoder.

use core::convert::Infallible;

use embassy_futures::join::join3;
use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;
use lcdkit_demos::KEYS;
use lcdkit_ui::input::{Button, Buttons, Encoder};

/// Inputs that are pulled up and close to ground. Either the buttons or the encoder is enough to
/// work a demo, and the other may be left open.
pub struct Keys<P> {
    /// Up, Down, Enter and Back, if the board has pins for them.
    pub buttons: Option<[P; 4]>,
    /// The encoder's A, B and push switch.
    pub encoder: [P; 3],
}

impl<P: InputPin<Error = Infallible> + Wait> Keys<P> {
    /// Passes presses and turns to the demo for ever. Give it a task of its own, so that it is not
    /// polled each time a flush yields.
    pub async fn run(self) {
        // Each of these ends only with a pin error, and these pins have none.
        let [a, b, push] = self.encoder;
        let buttons = async {
            if let Some([up, down, enter, back]) = self.buttons {
                let _ = Buttons::new(up, down, enter, back).run(&KEYS).await;
            }
        };
        let _ = join3(
            buttons,
            Encoder::new(a, b).run(&KEYS),
            Button::of_encoder(push).run(&KEYS),
        )
        .await;
    }
}
