//! The keys by name, for the command line.

use lcdkit_ui::Key;

/// Every key with its name. A debugger presses one on the Pico by its place here.
pub const KEY_NAMES: [(&str, Key); 29] = [
    ("up", Key::Up),
    ("down", Key::Down),
    ("enter", Key::Enter),
    ("back", Key::Back),
    ("next", Key::Next),
    ("previous", Key::Previous),
    ("left", Key::Left),
    ("right", Key::Right),
    ("erase", Key::Erase),
    ("point", Key::Point),
    ("minus", Key::Minus),
    ("0", Key::Digit0),
    ("1", Key::Digit1),
    ("2", Key::Digit2),
    ("3", Key::Digit3),
    ("4", Key::Digit4),
    ("5", Key::Digit5),
    ("6", Key::Digit6),
    ("7", Key::Digit7),
    ("8", Key::Digit8),
    ("9", Key::Digit9),
    ("f1", Key::F1),
    ("f2", Key::F2),
    ("f3", Key::F3),
    ("f4", Key::F4),
    ("f5", Key::F5),
    ("f6", Key::F6),
    ("f7", Key::F7),
    ("f8", Key::F8),
];
