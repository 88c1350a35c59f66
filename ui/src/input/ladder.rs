//! A keypad whose switches tap a ladder of resistors, read on one analogue pin.

use core::convert::Infallible;

use embassy_time::{Duration, Timer};

use super::pad::Pad;
use super::{Key, Keys};

const SAMPLE_PERIOD: Duration = Duration::from_millis(10);

/// After the first in a band: 30 ms.
const STEADY_SAMPLES: u8 = 3;

/// A reading is steady while it stays within this part of the widest band.
const DRIFT_PARTS: u16 = 20;

/// A keypad on a resistor ladder, as on the common LCD shields. Each key has a band of readings, and a
/// reading in no band is no key.
///
/// ```
/// use lcdkit_ui::{Keys, input::Ladder};
///
/// async fn shield<E>(keys: &Keys, read_adc: impl AsyncFnMut() -> Result<u16, E>) {
///     let _ = Ladder::shield(4095).run(keys, read_adc).await;
/// }
/// ```
///
/// It is read every 10 ms. A key counts once the reading has stood in its band for 30 ms, within a
/// twentieth of the widest band,
/// and the next only after a rest in no band, so the bands that are passed on the way give no key.
/// Up and Down repeat while they are held. If no key is Back, holding Enter for 0.6 s is.
#[derive(Clone, Copy, Debug)]
pub struct Ladder<const N: usize> {
    bands: [Band; N],
}

#[derive(Clone, Copy, Debug)]
struct Band {
    key: Key,
    low: u16,
    high: u16,
}

impl Ladder<5> {
    /// The five keys of the common LCD keypad shield, with Select as Enter. `full_scale` is the
    /// reading with no key down, such as 1023 or 4095.
    ///
    /// The bands hold the readings that users publish for the two usual sets of resistors, and are
    /// unconfirmed on hardware. For others, use [`Self::new`].
    pub fn shield(full_scale: u16) -> Self {
        let at = |of_1024: u32| ((of_1024 * u32::from(full_scale)) >> 10) as u16;
        Self::new([
            (Key::Right, 0..=at(50)),
            (Key::Up, at(50)..=at(200)),
            (Key::Down, at(200)..=at(370)),
            (Key::Left, at(370)..=at(570)),
            (Key::Enter, at(570)..=at(850)),
        ])
    }
}

impl<const N: usize> Ladder<N> {
    /// Takes each key with its band of readings. Let a band reach half way to the next key's reading.
    /// Where bands overlap, the first counts.
    pub fn new(bands: [(Key, core::ops::RangeInclusive<u16>); N]) -> Self {
        let bands = bands.map(|(key, readings)| {
            let (start, end) = readings.into_inner();
            Band {
                key,
                low: start.min(end),
                high: start.max(end),
            }
        });
        Self { bands }
    }

    /// Sends keys until `read`, which makes one conversion, fails. A key that is down at the start says
    /// nothing until it has been let go. If the future is dropped, a press under way is forgotten.
    pub async fn run<E>(
        &self,
        keys: &Keys,
        mut read: impl AsyncFnMut() -> Result<u16, E>,
    ) -> Result<Infallible, E> {
        let mut pad = Pad::new(self.bands.iter().map(|band| band.key));
        let drift = self
            .bands
            .iter()
            .map(|band| band.high - band.low)
            .max()
            .unwrap_or(0)
            / DRIFT_PARTS;
        // Where the readings have stood, and for how many samples.
        let mut anchor = read().await?;
        let mut samples = 0u8;
        let mut has_rested = self.place(anchor).is_none();
        let mut down = None;
        loop {
            Timer::after(SAMPLE_PERIOD).await;
            let reading = read().await?;
            let place = self.place(reading);
            let band = place.and_then(|place| self.bands.get(place));
            let is_still = band.is_none() || reading.abs_diff(anchor) <= drift;
            if place == self.place(anchor) && is_still {
                samples = samples.saturating_add(1);
            } else {
                anchor = reading;
                samples = 0;
            }
            match band.map(|band| band.key) {
                None if samples > 0 => (has_rested, down) = (true, None),
                _ if samples < STEADY_SAMPLES => {}
                key if core::mem::take(&mut has_rested) => down = key,
                key => down = down.filter(|_| down == key),
            }
            pad.sample(down, None, keys);
        }
    }

    fn place(&self, reading: u16) -> Option<usize> {
        self.bands
            .iter()
            .position(|band| (band.low..=band.high).contains(&reading))
    }
}
