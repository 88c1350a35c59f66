//! From the keyboard's keys to the panel's.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use lcdkit_ui::Key;

/// What the arrows stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// Up, Down, Enter and Back.
    Buttons,
    /// The four directions.
    Keypad,
}

impl Layout {
    pub fn hint(self) -> &'static str {
        match self {
            Self::Buttons => "↑ ↓ move   → enter   ← back",
            Self::Keypad => "↑ ↓ ← → move   ↵ enter   esc back   0-9 type   F1-F8",
        }
    }

    pub fn key_of(self, event: KeyEvent) -> Option<Key> {
        let is_sideways = self == Self::Keypad || event.modifiers.contains(KeyModifiers::SHIFT);
        Some(match event.code {
            KeyCode::Up => Key::Up,
            KeyCode::Down => Key::Down,
            KeyCode::Left if is_sideways => Key::Left,
            KeyCode::Right if is_sideways => Key::Right,
            KeyCode::Backspace if self == Self::Keypad => Key::Erase,
            KeyCode::Delete => Key::Erase,
            KeyCode::Enter | KeyCode::Right | KeyCode::Char(' ') => Key::Enter,
            KeyCode::Esc | KeyCode::Left | KeyCode::Backspace => Key::Back,
            KeyCode::F(number) => *Key::FUNCTIONS.get(usize::from(number).checked_sub(1)?)?,
            KeyCode::Char(']') => Key::Next,
            KeyCode::Char('[') => Key::Previous,
            KeyCode::Char('.' | ',') => Key::Point,
            KeyCode::Char('-') => Key::Minus,
            KeyCode::Char(typed) => Key::DIGITS[typed.to_digit(10)? as usize],
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arrows_are_four_buttons_unless_shifted_or_on_a_keypad() {
        let plain = KeyCode::Left.into();
        let shifted = KeyEvent::new(KeyCode::Left, KeyModifiers::SHIFT);
        assert_eq!(Layout::Buttons.key_of(plain), Some(Key::Back));
        assert_eq!(Layout::Buttons.key_of(shifted), Some(Key::Left));
        assert_eq!(Layout::Keypad.key_of(plain), Some(Key::Left));
    }

    #[test]
    fn only_keys_that_a_panel_has_are_passed_on() {
        let key_of = |code: KeyCode| Layout::Buttons.key_of(code.into());
        assert_eq!(key_of(KeyCode::Char('7')), Some(Key::Digit7));
        assert_eq!(key_of(KeyCode::F(8)), Some(Key::F8));
        for code in [
            KeyCode::F(0),
            KeyCode::F(9),
            KeyCode::Char('x'),
            KeyCode::Char('٣'),
        ] {
            assert_eq!(key_of(code), None);
        }
    }
}
