//! The store: loading, and saving by itself.

use core::fmt;
use core::ops::Range;

use embassy_futures::select::{Either, select};
use embassy_futures::yield_now;
use embassy_time::Instant;
use embedded_storage_async::nor_flash::NorFlash;

use super::draft::Draft;
use super::header::HEADER_BYTES;
use super::log::Log;
use super::schedule::Schedule;
use super::slot::Pass;
use super::{Error, Saved};
use crate::input::alarm;

/// What [`Store::load`] has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Loaded {
    /// The settings as they were last saved.
    Saved,
    /// The newest settings that are whole. A later record was cut short, or has been damaged.
    Recovered,
    /// Nothing, so the settings are the defaults.
    Blank,
    /// No whole record, so the settings are the defaults. The next save makes room for itself.
    Unreadable,
}

impl Loaded {
    /// Whether the settings are the defaults, for want of any others.
    pub const fn is_defaults(self) -> bool {
        matches!(self, Self::Blank | Self::Unreadable)
    }
}

/// Keeps [`Saved`] settings in a range of a memory, in records of at most `N` bytes.
///
/// Give every call the same settings. If a menu edits them, give the menu, so that the store knows
/// its ranges and its previews. Any of the futures may be dropped.
pub struct Store<F, const N: usize = 256> {
    is_loaded: bool,
    /// The checksum of the newest record, where that is certain.
    stored: Option<u32>,
    /// That of the settings as they were loaded or saved. It differs from the record's where a load has
    /// added or mended values, which is no reason to write.
    unchanged: Option<u32>,
    schedule: Schedule,
    log: Log<F>,
    draft: Draft<N>,
}

impl<F: NorFlash> Store<F> {
    /// A store in the `range` of offsets within `memory`, which must be two pages or more and begin at
    /// one. Later firmware must give the same range.
    pub const fn new(memory: F, range: Range<u32>) -> Self {
        Self::over(Log::new(memory, range))
    }

    /// Makes room for records of `N` bytes, a multiple of 16 and of the memory's word, in place of
    /// 256. The store takes twice that in RAM. Settings that might not fit do not compile:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_sim::{Memory, block_on};
    /// let mut store = lcdkit_ui::store::Store::new(Memory::blank(8192).flash::<4, 4096>(), 0..8192);
    /// block_on(store.load(&mut [0_u32; 30]));
    /// ```
    pub fn with_room<const N: usize>(self) -> Store<F, N> {
        Store::over(self.log)
    }
}

impl<F: NorFlash, const N: usize> Store<F, N> {
    const fn over(log: Log<F>) -> Self {
        Self {
            is_loaded: false,
            stored: None,
            unchanged: None,
            schedule: Schedule::new(),
            log,
            draft: Draft::new(),
        }
    }

    /// Gives `settings` their saved values, each within its range, and ends any edit. It writes nothing.
    ///
    /// What they hold at the first call are the defaults: for values that have not been saved, and for
    /// [`Self::reset`]. After an error they have those, and nothing is saved until a load succeeds.
    pub async fn load<T: Saved>(&mut self, settings: &mut T) -> Result<Loaded, Error<F::Error>> {
        const {
            assert!(
                N.is_multiple_of(Log::<F>::ALIGN) && N <= 1 << 16,
                "a store's room must be a multiple of 16 and of the memory's word, up to 65,536"
            );
            assert!(
                HEADER_BYTES + T::MOST_BYTES <= N,
                "these settings need more room: call `Store::new(..).with_room::<512>()`, or a larger size"
            );
        }
        self.is_loaded = false;
        self.stored = None;
        let mut below = u64::MAX;
        let (newest, room) = 'search: loop {
            self.start_afresh(settings);
            let room = self.log.room(T::MOST_BYTES)?;
            let Some(record) = self.log.latest(below).await? else {
                break (None, room);
            };
            // A record from firmware with more room is taken a part at a time, and is not carried on.
            let mut from = 0;
            loop {
                self.draft.len = 0;
                if !self.log.read(&record, from, self.draft.payload()).await? {
                    below = record.rank();
                    continue 'search;
                }
                let len = (record.header.len - from).min(N - HEADER_BYTES);
                let whole = self.draft.give(settings, len);
                if whole == record.header.len && whole == len {
                    self.draft.len = len;
                }
                from += whole;
                if whole == 0 || from >= record.header.len {
                    break 'search (Some(record), room);
                }
            }
        };
        self.log.resume(newest.as_ref());
        self.stored = newest.map(|record| record.header.checksum);
        self.is_loaded = true;
        if newest.is_some() {
            self.draft.adopt(settings, room);
            self.unchanged = Some(self.draft.sum());
        }
        Ok(match newest {
            Some(_) if below == u64::MAX => Loaded::Saved,
            Some(_) => Loaded::Recovered,
            None if self.log.is_blank => Loaded::Blank,
            None => Loaded::Unreadable,
        })
    }

    fn start_afresh(&mut self, settings: &mut impl Saved) {
        self.draft.restore_defaults(settings);
        self.draft.len = 0;
        self.draft.checksum = 0;
        self.draft.take(settings, Pass::Save);
        self.unchanged = Some(self.draft.sum());
        self.schedule.clear();
    }

    /// Waits for the user's `input`, or returns `None` when [`Self::update`] has work. The store puts
    /// off an erase until no input has come for two seconds.
    pub async fn watch<T>(&mut self, input: impl Future<Output = T>) -> Option<T> {
        match select(input, alarm(self.next_work())).await {
            Either::First(input) => {
                self.note_input();
                Some(input)
            }
            Either::Second(()) => None,
        }
    }

    /// Call this after whatever may have changed the settings. It saves them once they have stood still
    /// for two seconds, or a minute after the first change, and says whether it has. After an error it
    /// tries again in 30 seconds.
    pub async fn update(&mut self, settings: &mut impl Saved) -> Result<bool, Error<F::Error>> {
        self.work(settings, false).await
    }

    /// Saves the settings now, unless the memory has them already. Of a value in edit, or a menu with
    /// one, it saves what the store was last given.
    pub async fn save(&mut self, settings: &mut impl Saved) -> Result<(), Error<F::Error>> {
        self.work(settings, true).await.map(drop)
    }

    /// Gives the settings their defaults and saves those. Values that are not saved stay as they are.
    pub async fn reset(&mut self, settings: &mut impl Saved) -> Result<(), Error<F::Error>> {
        self.restore_defaults(settings);
        self.save(settings).await
    }

    /// Whether no change is waiting to be saved, as of the last call that was given the settings.
    pub fn is_saved(&self) -> bool {
        self.unchanged == Some(self.draft.checksum)
            && !self.draft.has_overflowed
            && !self.draft.is_stale
    }

    /// Gives the memory back.
    pub fn release(self) -> F {
        self.log.memory
    }

    pub(crate) fn next_work(&self) -> Instant {
        self.schedule.next()
    }

    pub(crate) fn note_input(&mut self) {
        self.schedule.note_key();
    }

    /// The first half of a reset, which a forced save ends.
    pub(crate) fn restore_defaults(&mut self, settings: &mut impl Saved) {
        self.start_afresh(settings);
        self.unchanged = self.stored;
    }

    /// Takes the settings, saves them if that is due or forced, and says whether it has.
    pub(crate) async fn work(
        &mut self,
        settings: &mut impl Saved,
        is_forced: bool,
    ) -> Result<bool, Error<F::Error>> {
        let had_overflowed = self.draft.has_overflowed;
        if self.draft.take(settings, Pass::Save).is_changed
            || self.draft.has_overflowed != had_overflowed
        {
            self.schedule.note_change();
        }
        // Taking many settings, and their checksum, are each work enough for a poll.
        yield_now().await;
        self.draft.sum();
        if !is_forced && !self.schedule.is_due() {
            return Ok(false);
        }
        let result = self.write(is_forced).await;
        if result.is_err() {
            self.schedule.plan_retry();
        }
        result
    }

    /// Writes the draft if it has to be, and erases ahead where the next would not fit.
    async fn write(&mut self, is_forced: bool) -> Result<bool, Error<F::Error>> {
        let len = self.draft.len;
        let checksum = self.draft.checksum;
        let size = Log::<F>::size_for(len);
        let is_wanted = !self.is_saved() || is_forced && self.stored != Some(checksum);
        if is_wanted && !self.is_loaded {
            return Err(Error::NotLoaded);
        }
        if self.draft.has_overflowed {
            return Err(Error::TooLarge);
        }
        let mut has_turned = false;
        let erases_ahead = self.schedule.erases && !is_forced;
        if is_forced {
            // Should this future be dropped, `update` ends its work.
            self.schedule.note_change();
        }
        loop {
            if !is_wanted && !erases_ahead {
                break;
            }
            if is_wanted && self.log.has_room_for(size) {
                // From here on, a dropped future may leave either record as the newest.
                self.stored = None;
                self.unchanged = None;
                if self
                    .log
                    .append(self.draft.padded(size), len, checksum)
                    .await?
                {
                    self.stored = Some(checksum);
                    self.unchanged = Some(checksum);
                    break;
                }
            }
            if has_turned {
                return Err(Error::Worn);
            }
            if !self.log.is_prepared {
                self.schedule.erases = true;
                if !is_forced && !self.schedule.is_due() {
                    return Ok(false);
                }
                self.log.prepare().await?;
            }
            if !is_wanted {
                break;
            }
            self.log.turn_page();
            has_turned = true;
        }
        self.schedule.clear();
        if self.is_loaded && !self.log.has_room_for(size) && !self.log.is_prepared {
            self.schedule.plan_erase();
        }
        Ok(is_wanted)
    }
}

impl<F, const N: usize> fmt::Debug for Store<F, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store")
            .field("is_loaded", &self.is_loaded)
            .finish_non_exhaustive()
    }
}
