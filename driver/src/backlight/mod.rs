//! Backlights: switched, dimmed and coloured.
//!
//! ```
//! use embassy_time::Duration;
//! use lcdkit::backlight::{Backlight, Color, Rgb};
//! # async fn example<P: embedded_hal::pwm::SetDutyCycle>(red: P, green: P, blue: P) -> Result<(), P::Error> {
//!
//! let mut light = Backlight::new(Rgb::active_low([red, green, blue]));
//! light.set_color(Color::AMBER)?;
//! light.fade_to(80, Duration::from_millis(300)).await?;
//! # Ok(()) }
//! ```

mod lamp;

use embassy_time::{Duration, Instant, Timer};

pub use lamp::{Dimmer, Lamp, Rgb, Switch};

/// Fine enough for the eye, and coarse enough to cost nothing.
const FADE_STEP: Duration = Duration::from_millis(10);

/// A colour, as shares of red, green and blue light.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Color([u8; 3]);

impl Color {
    /// All three.
    pub const WHITE: Self = Self::new(255, 255, 255);
    /// Red alone.
    pub const RED: Self = Self::new(255, 0, 0);
    /// Green alone.
    pub const GREEN: Self = Self::new(0, 255, 0);
    /// Blue alone.
    pub const BLUE: Self = Self::new(0, 0, 255);
    /// Red with some green.
    pub const AMBER: Self = Self::new(255, 110, 0);

    /// A colour from its shares.
    pub const fn new(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }
}

/// A [`Lamp`] with a level and a colour.
#[derive(Debug)]
pub struct Backlight<L> {
    lamp: L,
    color: Color,
    /// In hundredths of a percent, so that a fade is smooth.
    level: u16,
}

impl<L: Lamp> Backlight<L> {
    /// A white backlight at level 0. No pin moves until something is set.
    pub const fn new(lamp: L) -> Self {
        Self {
            lamp,
            color: Color::WHITE,
            level: 0,
        }
    }

    /// The level in percent.
    pub const fn level(&self) -> u8 {
        (self.level / 100) as u8
    }

    /// Sets the level, from 0 for off to 100; more counts as 100. Light grows with the square of
    /// the level, so that equal steps look equal.
    pub fn set_level(&mut self, percent: u8) -> Result<(), L::Error> {
        self.level = u16::from(percent.min(100)) * 100;
        self.shine()
    }

    /// Sets the colour. A lamp of one colour shines as the strongest share does.
    pub fn set_color(&mut self, color: Color) -> Result<(), L::Error> {
        self.color = color;
        self.shine()
    }

    /// Moves to a level over `duration`. If the future is dropped, the light stays where it is.
    pub async fn fade_to(&mut self, percent: u8, duration: Duration) -> Result<(), L::Error> {
        let from = i64::from(self.level);
        let to = i64::from(percent.min(100)) * 100;
        let total = duration.as_ticks().min(1 << 48) as i64;
        let mut elapsed = 0;
        let mut step_began = Instant::now();
        loop {
            if elapsed >= total || from == to {
                return self.set_level(percent);
            }
            self.level = (from + (to - from) * elapsed / total) as u16;
            self.shine()?;
            Timer::after(FADE_STEP.min(Duration::from_ticks((total - elapsed) as u64))).await;
            // The steps are added up, so that a clock that steps back does not turn the fade round.
            let now = Instant::now();
            elapsed += now.saturating_duration_since(step_began).as_ticks() as i64;
            step_began = now;
        }
    }

    /// Gives the lamp back.
    pub fn release(self) -> L {
        self.lamp
    }

    fn shine(&mut self) -> Result<(), L::Error> {
        // Rounded up throughout, so that the lowest level is still lit.
        let linear = (u32::from(self.level) * 0xFFFF).div_ceil(10_000);
        let light = (linear * linear).div_ceil(0xFFFF);
        self.lamp.shine(
            self.color
                .0
                .map(|share| (light * u32::from(share)).div_ceil(255) as u16),
        )
    }
}
