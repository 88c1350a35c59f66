//! From the key that is down on a keypad to presses, repeats and long presses. Knows no pin.

use super::gesture::{Gesture, Manner};
use super::{Key, Keys};

pub(super) struct Pad {
    has_back: bool,
    /// The key that the gesture is about.
    key: Key,
    manner: Manner,
    gesture: Gesture,
}

impl Pad {
    /// Takes all the keypad's keys.
    pub(super) fn new(mut keys: impl Iterator<Item = Key>) -> Self {
        Self {
            has_back: keys.any(|key| key == Key::Back),
            key: Key::Back,
            manner: Manner::Plain,
            gesture: Gesture::new(false),
        }
    }

    /// Takes the debounced key that is `down`, and what a `long` press of it gives if that is another
    /// key. It must come often while one is down.
    pub(super) fn sample(&mut self, down: Option<Key>, long: Option<Key>, keys: &Keys) {
        if down != Some(self.key) {
            self.gesture.follow(false, self.key, self.manner, keys);
        }
        if let Some(key) = down {
            self.key = key;
            self.manner = self.manner_of(key, long);
            self.gesture.follow(true, key, self.manner, keys);
        }
    }

    fn manner_of(&self, key: Key, long: Option<Key>) -> Manner {
        match long {
            Some(long) if repeats(long) => Manner::RepeatingLongPress(long),
            Some(long) => Manner::LongPress(long),
            None if repeats(key) => Manner::Repeating,
            None if key == Key::Enter && !self.has_back => Manner::LongPress(Key::Back),
            None => Manner::Plain,
        }
    }
}

fn repeats(key: Key) -> bool {
    matches!(
        key,
        Key::Up | Key::Down | Key::Next | Key::Previous | Key::Erase
    )
}
