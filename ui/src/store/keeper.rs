//! The store, and how it saves by itself.

use core::fmt;
use core::ops::Range;

use embassy_futures::select::{Either, select};
use embassy_futures::yield_now;
use embassy_time::{Duration, Instant};
use embedded_storage_async::nor_flash::NorFlash;

use super::draft::Draft;
use super::header::HEADER_BYTES;
use super::log::Log;
use super::medium::Medium;
use super::schedule::{Schedule, Times};
use super::{Error, Glance, Saved, payload};
use crate::input::alarm;

/// The default pace makes the memory last for ten years of running.
const LIFE_SECONDS: u32 = 10 * 365 * 24 * 3600;
/// The erases that the weakest flash of an MCU is rated for.
const FLASH_PASSES: u32 = 10_000;
/// An EEPROM is rated for a million cycles, and a pass through the range takes two.
const EEPROM_PASSES: u32 = 500_000;

/// Keeps [`Saved`] settings in a range of a memory, in records of at most `N` bytes.
///
/// Give every call the same settings. If a menu edits them, give the menu, so that the store knows
/// its ranges and its previews. Any of the futures may be dropped.
pub struct Store<F, const N: usize = 256> {
    pub(super) is_loaded: bool,
    /// The checksum of the record that the next start will load, where that is certain.
    pub(super) stored: Option<u32>,
    /// The fingerprint of the settings as they were last seen.
    pub(super) seen: u32,
    /// That of the settings that the next start will have, where that is certain. They differ from the
    /// record where a load has added or mended values, which is no reason to write.
    pub(super) unchanged: Option<u32>,
    pub(super) schedule: Schedule,
    pub(super) log: Log<F>,
    pub(super) draft: Draft<N>,
}

impl<F: NorFlash> Store<F> {
    /// A store in the `range` of offsets within `memory`, which must be two pages or more and begin at
    /// one. Later firmware must give the same range.
    pub const fn new(memory: F, range: Range<u32>) -> Self {
        Self::over(Log::new(Medium::new(memory, range)), Times::DEFAULT)
    }

    /// Makes room for records of `N` bytes, a multiple of 16 and of the memory's word, in place of
    /// 256. The store takes twice that in RAM, and once more of stack while it loads or saves. Settings
    /// that might not fit do not compile:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_sim::{Memory, block_on};
    /// let mut store = lcdkit_ui::store::Store::new(Memory::blank(8192).flash::<4, 4096>(), 0..8192);
    /// block_on(store.load(&mut [0_u32; 30]));
    /// ```
    pub fn with_room<const N: usize>(self) -> Store<F, N> {
        Store::over(self.log, self.schedule.times)
    }
}

impl<F: NorFlash, const N: usize> Store<F, N> {
    const fn over(log: Log<F>, times: Times) -> Self {
        Self {
            is_loaded: false,
            stored: None,
            seen: 0,
            unchanged: None,
            schedule: Schedule::new(times),
            log,
            draft: Draft::new(),
        }
    }

    /// Saves once the settings have stood still for `delay`, in place of two seconds.
    #[must_use]
    pub const fn with_delay(mut self, delay: Duration) -> Self {
        self.schedule.times.delay = delay;
        self
    }

    /// Saves settings that never stand still after `delay`, in place of a minute.
    #[must_use]
    pub const fn with_longest_delay(mut self, delay: Duration) -> Self {
        self.schedule.times.longest_delay = delay;
        self
    }

    /// Leaves `gap` between two saves that only the program's own changes call for, such as those of a
    /// counter. By default the gap is what lets a flash of 10,000 erases last for ten years. A person's
    /// edit never waits for it.
    #[must_use]
    pub const fn with_gap(mut self, gap: Duration) -> Self {
        self.schedule.times.gap = Some(gap);
        self
    }

    /// Waits for the user's `input`, or returns `None` when [`Self::update`] has work. What changes next
    /// counts as the user's doing, and an erase is put off until no input has come for two seconds.
    pub async fn watch<T>(&mut self, input: impl Future<Output = T>) -> Option<T> {
        match select(input, alarm(self.next_work())).await {
            Either::First(input) => {
                self.note_input();
                Some(input)
            }
            Either::Second(()) => None,
        }
    }

    /// Call this after whatever may have changed the settings. It saves them when that is
    /// [due](Self::with_delay), and says whether it has. After an error it tries again in 30 seconds.
    pub async fn update(&mut self, settings: &mut impl Saved) -> Result<bool, Error<F::Error>> {
        self.work(settings, false).await
    }

    /// Saves the settings now, unless the memory has them already. Of a value in edit it saves the
    /// committed one. After `Ok`, every later start will load them.
    pub async fn save(&mut self, settings: &mut impl Saved) -> Result<(), Error<F::Error>> {
        self.work(settings, true).await.map(drop)
    }

    /// Gives the settings their defaults and saves those, in one record. Values that are not saved stay
    /// as they are, and so do those that [`saved!`](crate::saved) marks as `kept`.
    pub async fn reset(&mut self, settings: &mut impl Saved) -> Result<(), Error<F::Error>> {
        self.restore_defaults(settings);
        self.save(settings).await
    }

    /// Whether the next start will have every committed value, as of the last call that was given the
    /// settings.
    pub fn is_saved(&self) -> bool {
        self.is_loaded && self.unchanged == Some(self.seen)
    }

    /// Gives the memory back.
    pub fn release(self) -> F {
        self.log.medium.memory
    }

    pub(crate) fn next_work(&self) -> Instant {
        self.schedule.next()
    }

    pub(crate) fn note_input(&mut self) {
        self.schedule.note_key();
    }

    /// The first half of a reset, which a forced save ends.
    pub(crate) fn restore_defaults(&mut self, settings: &mut impl Saved) {
        self.draft.restore_defaults(settings, true);
        self.unchanged = None;
    }

    /// Looks at the settings, saves them if that is due or forced, and says whether it has.
    pub(crate) async fn work(
        &mut self,
        settings: &mut impl Saved,
        is_forced: bool,
    ) -> Result<bool, Error<F::Error>> {
        let glance = Glance::at(settings);
        let is_persons = self.schedule.take_input() || glance.has_commit;
        // Should a forced save be dropped, `update` ends its work.
        if is_forced || glance.fingerprint != self.seen {
            self.seen = glance.fingerprint;
            self.schedule.note_change(is_forced || is_persons);
        }
        yield_now().await;
        let result = if is_forced || self.schedule.is_save_due() {
            self.write(settings, is_forced).await
        } else if self.schedule.has_work() {
            self.prepare().await.map(|()| false)
        } else {
            Ok(false)
        };
        if result.is_err() {
            self.schedule.plan_retry();
        }
        result
    }

    /// Makes the next record, and returns its checksum unless the memory has it already.
    async fn make_draft(
        &mut self,
        settings: &mut impl Saved,
    ) -> Result<Option<u32>, Error<F::Error>> {
        if !self.is_loaded {
            return Err(Error::NotLoaded);
        }
        // Settings that are exchanged by hand may have come to have other keys.
        if self.draft.carried > 0 {
            self.draft.claim(settings)?;
            yield_now().await;
        }
        let payload_of = |size: u32| (size as usize).min(N).saturating_sub(HEADER_BYTES);
        let medium = &self.log.medium;
        self.draft.take(settings, payload_of(medium.roomy_size()));
        if self.draft.len > payload_of(medium.half) {
            return Err(Error::TooLarge);
        }
        let checksum = payload::sum(self.draft.first(self.draft.len)).await;
        Ok(Some(checksum).filter(|_| self.stored != Some(checksum)))
    }

    /// Writes the settings if they have to be, and says whether it has.
    async fn write(
        &mut self,
        settings: &mut impl Saved,
        is_forced: bool,
    ) -> Result<bool, Error<F::Error>> {
        let mut checksum = None;
        if is_forced || self.unchanged != Some(self.seen) {
            checksum = self.make_draft(settings).await?;
        }
        if let Some(checksum) = checksum {
            let size = Medium::<F>::size_for(self.draft.len);
            let mut has_turned = false;
            while !self.append(size, checksum).await? {
                if has_turned {
                    return Err(Error::Worn);
                }
                // The first settings of all do not wait for the keys to rest.
                self.schedule.erases = !self.log.is_prepared && !self.log.is_empty();
                if !is_forced && !self.schedule.is_save_due() {
                    return Ok(false);
                }
                self.prepare().await?;
                self.log.turn_page();
                has_turned = true;
            }
            self.schedule.plan_erase(!self.log.has_room_for(size));
        }
        self.unchanged = Some(self.seen);
        self.schedule.clear();
        Ok(checksum.is_some())
    }

    async fn prepare(&mut self) -> Result<(), Error<F::Error>> {
        if !self.log.is_prepared {
            self.log
                .prepare(self.draft.padded(Medium::<F>::BLOCK))
                .await?;
        }
        self.schedule.plan_erase(false);
        Ok(())
    }

    /// Writes the draft in the half in use, and says whether that has taken it.
    async fn append(&mut self, size: u32, checksum: u32) -> Result<bool, F::Error> {
        if !self.log.has_room_for(size) {
            return Ok(false);
        }
        self.schedule.note_save(self.wear_of(size));
        // From here on, a dropped future may leave either record as the newest.
        self.stored = None;
        self.unchanged = None;
        let len = self.draft.len;
        let is_written = self
            .log
            .append(self.draft.padded(size), len, checksum)
            .await?;
        self.stored = is_written.then_some(checksum);
        Ok(is_written)
    }

    /// The share of the memory's life that a record of `size` uses up.
    fn wear_of(&self, size: u32) -> Duration {
        let is_eeprom = F::WRITE_SIZE == F::ERASE_SIZE;
        let passes = if is_eeprom {
            EEPROM_PASSES
        } else {
            FLASH_PASSES
        };
        Duration::from_secs((LIFE_SECONDS / passes / self.log.records_a_pass(size) + 1).into())
    }
}

impl<F, const N: usize> fmt::Debug for Store<F, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store")
            .field("is_loaded", &self.is_loaded)
            .finish_non_exhaustive()
    }
}
