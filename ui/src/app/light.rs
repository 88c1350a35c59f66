//! Makes the backlight follow the program's wishes and the product's sleep.

use lcdkit::backlight::{Backlight, Color, Lamp};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Glow {
    /// In percent.
    pub(super) level: u8,
    pub(super) color: Color,
}

pub(super) struct Light<L> {
    backlight: Backlight<L>,
    pub(super) wanted: Glow,
    pub(super) sleep_level: u8,
    /// What the lamp was last asked for, even in vain, so that a failure is reported only once.
    asked: Option<Glow>,
}

impl<L: Lamp> Light<L> {
    pub(super) fn new(lamp: L) -> Self {
        Self {
            backlight: Backlight::new(lamp),
            wanted: Glow {
                level: 100,
                color: Color::WHITE,
            },
            sleep_level: 0,
            asked: None,
        }
    }

    pub(super) fn with_lamp<Other: Lamp>(self, lamp: Other) -> Light<Other> {
        Light {
            wanted: self.wanted,
            sleep_level: self.sleep_level,
            ..Light::new(lamp)
        }
    }

    pub(super) fn shine(&mut self, is_asleep: bool) -> Result<(), L::Error> {
        let mut glow = self.wanted;
        if is_asleep {
            glow.level = glow.level.min(self.sleep_level);
        }
        if self.asked.replace(glow) == Some(glow) {
            return Ok(());
        }
        // Each call sets the whole lamp, so the second makes good a failure of the first.
        let colored = self.backlight.set_color(glow.color);
        self.backlight.set_level(glow.level).and(colored)
    }
}
