//! From the key that is down on a keypad to presses, repeats and long presses. Knows no pin.

use super::gesture::{Gesture, Manner};
use super::{Key, Keys};

pub(super) struct Pad {
    has_back: bool,
    /// The key that the gesture is about.
    key: Key,
    gesture: Gesture,
}

impl Pad {
    /// Takes all the keypad's keys.
    pub(super) fn new(mut keys: impl Iterator<Item = Key>) -> Self {
        Self {
            has_back: keys.any(|key| key == Key::Back),
            key: Key::Back,
            gesture: Gesture::new(false),
        }
    }

    /// Takes the debounced key that is `down`. It must come often while one is.
    pub(super) fn sample(&mut self, down: Option<Key>, keys: &Keys) {
        if down != Some(self.key) {
            self.gesture.follow(false, self.key, self.manner(), keys);
        }
        self.key = down.unwrap_or(self.key);
        self.gesture
            .follow(down.is_some(), self.key, self.manner(), keys);
    }

    fn manner(&self) -> Manner {
        match self.key {
            Key::Up | Key::Down | Key::Next | Key::Previous | Key::Erase => Manner::Repeating,
            Key::Enter if !self.has_back => Manner::LongPress(Key::Back),
            _ => Manner::Plain,
        }
    }
}
