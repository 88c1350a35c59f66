//! The keys.

/// What the user asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Key {
    /// Up a list, or a larger value.
    Up,
    /// Down a list, or a smaller value.
    Down,
    /// Down a list, or a larger value: a clockwise click.
    Next,
    /// Up a list, or a smaller value: an anticlockwise click.
    Previous,
    /// Open, change or confirm.
    Enter,
    /// Leave or cancel.
    Back,
    /// The control or the part to the left, or a smaller value. Between a menu's rows, Back.
    Left,
    /// The control or the part to the right, or a larger value. Between a menu's rows, Enter.
    Right,
    /// Take back the last character that was typed.
    Erase,
    /// Function key 1.
    F1,
    /// Function key 2.
    F2,
    /// Function key 3.
    F3,
    /// Function key 4.
    F4,
    /// Function key 5.
    F5,
    /// Function key 6.
    F6,
    /// Function key 7.
    F7,
    /// Function key 8.
    F8,
    /// A minus sign.
    Minus = b'-' as isize,
    /// A decimal point, or the end of a part of an address, a date or a time.
    Point,
    /// The digit 0.
    Digit0 = b'0' as isize,
    /// The digit 1.
    Digit1,
    /// The digit 2.
    Digit2,
    /// The digit 3.
    Digit3,
    /// The digit 4.
    Digit4,
    /// The digit 5.
    Digit5,
    /// The digit 6.
    Digit6,
    /// The digit 7.
    Digit7,
    /// The digit 8.
    Digit8,
    /// The digit 9.
    Digit9,
}

impl Key {
    /// The digit keys, from 0.
    pub const DIGITS: &[Self] = &[
        Self::Digit0,
        Self::Digit1,
        Self::Digit2,
        Self::Digit3,
        Self::Digit4,
        Self::Digit5,
        Self::Digit6,
        Self::Digit7,
        Self::Digit8,
        Self::Digit9,
    ];

    /// The function keys, from F1.
    pub const FUNCTIONS: &[Self] = &[
        Self::F1,
        Self::F2,
        Self::F3,
        Self::F4,
        Self::F5,
        Self::F6,
        Self::F7,
        Self::F8,
    ];

    /// What the key types: a digit, `.` or `-`.
    pub const fn character(self) -> Option<char> {
        if self as u8 >= Self::Minus as u8 {
            Some(self as u8 as char)
        } else {
            None
        }
    }

    /// The number on a digit key.
    pub const fn digit(self) -> Option<u8> {
        (self as u8).checked_sub(Self::Digit0 as u8)
    }

    /// 1 if the key asks for a larger value, -1 for a smaller one, and else 0.
    pub const fn value_step(self) -> i8 {
        match self {
            Self::Up | Self::Next | Self::Right => 1,
            Self::Down | Self::Previous | Self::Left => -1,
            _ => 0,
        }
    }

    /// 1 if the key goes on in a list, -1 if it goes back in one, and else 0.
    pub const fn row_step(self) -> i8 {
        match self {
            Self::Down | Self::Next | Self::Right => 1,
            Self::Up | Self::Previous | Self::Left => -1,
            _ => 0,
        }
    }
}
