//! A running demo, and what its owner can do and see.

use std::time::Duration;

use lcdkit_demos::{Demo, KEYS};
use lcdkit_host::{Host, STORE_BYTES};
use lcdkit_sim::{Channel, Memory, Sim};
use lcdkit_ui::Key;

use super::reading::is_on_glass;
use crate::Folder;

/// Time for the first frame. It keeps the first keys off the whole seconds, on which the sensors tick.
const START_MS: u64 = 350;
/// Slow enough that no number accelerates.
const KEY_MS: u64 = 300;

/// What the product is worked with.
#[derive(Clone, Copy, Debug)]
pub enum Hand {
    Buttons,
    Knob,
}

impl Hand {
    /// `up` and `down` move in a list, and `more` and `less` change a value. A knob pairs them the
    /// other way round than buttons do.
    fn key(self, word: &str) -> Key {
        match (self, word) {
            (_, "enter") => Key::Enter,
            (_, "back") => Key::Back,
            (Self::Buttons, "up" | "more") => Key::Up,
            (Self::Buttons, "down" | "less") => Key::Down,
            (Self::Knob, "down" | "more") => Key::Next,
            (Self::Knob, "up" | "less") => Key::Previous,
            _ => panic!("`{word}` is no key"),
        }
    }
}

pub struct Product {
    pub sim: Sim,
    pub memory: Memory,
    demo: Demo,
    host: Host,
    hand: Hand,
}

impl Product {
    pub fn start(demo: Demo, sim: &Sim, hand: Hand) -> Self {
        let memory = Memory::blank(STORE_BYTES);
        let mut product = Self {
            host: Host::start(demo, sim, &memory).unwrap(),
            sim: sim.clone(),
            memory,
            demo,
            hand,
        };
        product.wait_ms(START_MS);
        product
    }

    /// Presses the keys that [`Hand::key`] names. A word such as `3*down` stands for three.
    pub fn press(&mut self, words: &str) -> &mut Self {
        for word in words.split_whitespace() {
            let (count, name) = word.split_once('*').unwrap_or(("1", word));
            for _ in 0..count.parse().unwrap() {
                KEYS.push(self.hand.key(name));
                self.wait_ms(KEY_MS);
            }
        }
        self
    }

    /// Turns each digit of a PIN up from 0, and enters it.
    pub fn enter_pin(&mut self, pin: &str) -> &mut Self {
        for digit in pin.chars() {
            self.press(&format!("{digit}*more enter"));
        }
        self
    }

    pub fn wait_ms(&mut self, ms: u64) -> &mut Self {
        self.host.run(Duration::from_millis(ms)).unwrap();
        self
    }

    pub fn wait_seconds(&mut self, seconds: u64) -> &mut Self {
        self.wait_ms(1000 * seconds)
    }

    pub fn has(&self, text: &str) -> bool {
        is_on_glass(&self.sim, text)
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.has(text), "`{text}` is not on:\n{}", self.glass());
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.has(text), "`{text}` is on:\n{}", self.glass());
        self
    }

    /// Waits for `text`, which must come within so many `seconds`.
    #[track_caller]
    pub fn comes_to_show(&mut self, text: &str, seconds: u64) -> &mut Self {
        for _ in 0..2 * seconds {
            if self.has(text) {
                return self;
            }
            self.wait_ms(500);
        }
        self.shows(text)
    }

    /// Whether each row of a character panel ends in a piece of a scrollbar, which is a glyph
    /// with a line down its middle and clear edges.
    pub fn has_scrollbar(&self) -> bool {
        let picture = self.sim.picture();
        let (width, height) = picture.size();
        // Under a title it may begin in the second row.
        (8..height).all(|y| picture.get(width - 3, y) && !picture.get(width - 1, y))
    }

    pub fn is_lit_red(&self) -> bool {
        let light = self.sim.backlight();
        light.level(Channel::Red) > 0.0 && light.level(Channel::Green) == 0.0
    }

    /// The text on a 20x4 if the power were cut now, and these `--keys` played after the restart.
    fn after_power_cut(&self, keys: &str) -> String {
        let folder = Folder::new();
        folder.write("flash.bin", self.memory.bytes());
        let options = "--panel 20x4 --store flash.bin --out o.txt".split(' ');
        let arguments = ["demo", self.demo.name(), "--keys", keys];
        folder
            .run_with(arguments.into_iter().chain(options))
            .unwrap();
        String::from_utf8(folder.read("o.txt")).unwrap()
    }

    /// The same, and checks that the text has all of `texts`.
    #[track_caller]
    pub fn restarts_with(&mut self, keys: &str, texts: &[&str]) -> &mut Self {
        let rows = self.after_power_cut(keys);
        assert!(
            texts.iter().all(|text| rows.contains(text)),
            "{texts:?} are not all on:\n{rows}"
        );
        self
    }

    fn glass(&self) -> String {
        match self.sim.module().cells() {
            Some(_) => self.sim.rows().join("\n"),
            None => self.sim.picture().to_string(),
        }
    }
}
