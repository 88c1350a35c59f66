//! From the memory to the settings.

use embassy_futures::yield_now;
use embedded_storage_async::nor_flash::NorFlash;

use super::entries::{Entry, whole_len};
use super::header::HEADER_BYTES;
use super::medium::Medium;
use super::ranges::Mending;
use super::search::Record;
use super::{Error, Glance, Saved, Store, payload};

/// So many records may read right in the search, and wrong a moment later.
const MOST_WAVERING: usize = 16;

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

impl<F: NorFlash, const N: usize> Store<F, N> {
    /// Gives `settings` their saved values, each within its range, and ends any edit. It writes nothing.
    ///
    /// What they hold at the first call are the defaults: for values that have not been saved, and for
    /// [`Self::reset`]. After an error they have those, and nothing is saved until a load succeeds. If the
    /// future is dropped, load again before you use them.
    pub async fn load<T: Saved>(&mut self, settings: &mut T) -> Result<Loaded, Error<F::Error>> {
        const {
            assert!(
                N.is_multiple_of(Medium::<F>::BLOCK as usize) && N <= 1 << 16,
                "a store's room must be a multiple of 16 and of the memory's word, up to 65,536"
            );
            assert!(
                HEADER_BYTES + T::MOST_BYTES <= N,
                "these settings need more room: call `Store::new(..).with_room::<512>()`, or a larger size"
            );
        }
        self.is_loaded = false;
        self.stored = None;
        self.schedule.clear();
        self.schedule.plan_erase(false);
        let result = self.read_settings(settings).await;
        if result.is_err() {
            self.draft.restore_defaults(settings, false);
        }
        self.is_loaded = result.is_ok();
        self.seen = Glance::at(settings).fingerprint;
        self.unchanged = Some(self.seen);
        if let Ok(Outcome {
            is_settled: false, ..
        }) = result
        {
            // Another start might find other values, so these are written again.
            self.stored = None;
            self.unchanged = None;
            self.schedule.note_change(true);
        }
        result.map(|outcome| outcome.loaded)
    }

    async fn read_settings<T: Saved>(
        &mut self,
        settings: &mut T,
    ) -> Result<Outcome, Error<F::Error>> {
        self.log.medium.check(T::MOST_BYTES)?;
        let mut before = None;
        for _ in 0..MOST_WAVERING {
            self.draft.restore_defaults(settings, false);
            let found = self.log.medium.find(before).await?;
            let surroundings = self.log.medium.inspect(found.newest).await?;
            if let Some(record) = found.newest {
                if !self.give(&record, settings).await? {
                    before = Some(record);
                    continue;
                }
                self.stored = Some(record.header.checksum);
                let mut mending = Mending::default();
                while !mending.is_done() {
                    yield_now().await;
                    mending.step(settings);
                }
            }
            yield_now().await;
            self.draft.claim(settings)?;
            self.log.resume(found.newest, &surroundings);
            let loaded = match found.newest {
                Some(_) if surroundings.has_later => Loaded::Recovered,
                Some(_) => Loaded::Saved,
                None if surroundings.is_blank => Loaded::Blank,
                None => Loaded::Unreadable,
            };
            let is_settled = surroundings.is_settled;
            return Ok(Outcome { loaded, is_settled });
        }
        Err(Error::Worn)
    }

    /// Gives `settings` the values in `record`, and says whether that has read right.
    async fn give(&mut self, record: &Record, settings: &mut impl Saved) -> Result<bool, F::Error> {
        let Record { header, at, .. } = record;
        // One from firmware with more room is taken a part at a time, and is not carried on.
        let mut from = 0;
        loop {
            let room = self.draft.room();
            let len = room.len().min(header.len - from);
            if !self.log.medium.read(*at, header, from, room).await? {
                return Ok(false);
            }
            yield_now().await;
            let part = self.draft.first(len);
            let is_all_own = payload::give_saved::<N>(settings, part);
            if len == header.len {
                if !is_all_own {
                    self.draft.carried = len;
                    yield_now().await;
                    self.draft.drop_surplus(settings);
                }
                return Ok(true);
            }
            // A text may be longer than the room, and is then cut short.
            let first_end = Entry::at(part, 0).map_or(header.len, |entry| entry.end());
            from += whole_len(part).max(first_end);
            if from >= header.len {
                return Ok(true);
            }
        }
    }
}

struct Outcome {
    loaded: Loaded,
    is_settled: bool,
}
