//! The store's part in the loop.

use core::fmt;

use embassy_time::Instant;
use embedded_storage_async::nor_flash::NorFlash;

use super::storage::Work;
use super::{App, Happened, Trouble};
use crate::editors::Field;
use crate::store::{Error, Loaded, Saved, Store};

/// The [`Storage`](super::Storage) that [`App::with_store`] makes: a store, and the part `T` of a
/// scene `S` that it keeps.
pub struct Stored<S, T: 'static, F, const N: usize> {
    store: Store<F, N>,
    settings: Field<S, T>,
    phase: Phase,
    wants_reset: bool,
    wants_save: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Loading,
    /// The load has found nothing whole, which has yet to be reported.
    Lost,
    Running,
}

impl<'a, A, S, P, L, C> App<'a, A, S, P, L, (), C> {
    /// Keeps a part of the scene in `store`, such as `field!(Screen, menu)`. The first turn of the
    /// loop loads it. From then on every change is saved by itself, whoever has made it.
    ///
    /// `field!(Screen, self)` keeps all that `saved!(Screen { .. })` lists. Settings are stored under
    /// the names on the way down from this part, so later firmware must give the same one.
    #[must_use]
    pub fn with_store<T: Saved, F: NorFlash, const N: usize>(
        self,
        store: Store<F, N>,
        settings: Field<S, T>,
    ) -> App<'a, A, S, P, L, Stored<S, T, F, N>, C> {
        App {
            core: self.core,
            light: self.light,
            storage: Stored {
                store,
                settings,
                phase: Phase::Loading,
                wants_reset: false,
                wants_save: false,
            },
            publisher: self.publisher,
        }
    }
}

impl<A, S, P, L, T, F: NorFlash, const N: usize, C> App<'_, A, S, P, L, Stored<S, T, F, N>, C> {
    /// Has the next turn of the loop save the settings at once. It ends in [`Happened::Saved`] or in
    /// [`Trouble::Save`].
    pub fn request_save(&mut self) {
        self.storage.wants_save = true;
    }

    /// Has the next turn of the loop give the settings their defaults and save those. It ends in
    /// [`Happened::Reset`] or in [`Trouble::Save`].
    pub fn request_reset(&mut self) {
        self.storage.wants_reset = true;
    }
}

impl<S, T: Saved, F: NorFlash, const N: usize> Work<S> for Stored<S, T, F, N> {
    type Error = Error<F::Error>;

    fn has_started(&self) -> bool {
        self.phase != Phase::Loading
    }

    // Each wish is forgotten only after its work, as the future may be dropped.
    async fn work<A, Y, D, L>(
        &mut self,
        scene: &mut S,
    ) -> Option<Happened<A, Y, Trouble<D, Self::Error, L>>> {
        let settings = self.settings.get_mut(scene);
        match self.phase {
            Phase::Loading => {
                let loaded = self.store.load(settings).await;
                self.phase = match loaded {
                    Ok(Loaded::Unreadable) => Phase::Lost,
                    _ => Phase::Running,
                };
                return Some(match loaded {
                    Ok(loaded) => Happened::Loaded(loaded),
                    Err(error) => Happened::Trouble(Trouble::Load(error)),
                });
            }
            Phase::Lost => {
                self.phase = Phase::Running;
                return Some(Happened::Trouble(Trouble::SettingsLost));
            }
            Phase::Running => {}
        }
        if self.wants_reset {
            self.store.restore_defaults(settings);
        }
        let is_forced = self.wants_reset || self.wants_save;
        let result = self.store.work(settings, is_forced).await;
        let done = if self.wants_reset {
            self.wants_reset = false;
            Some(Happened::Reset)
        } else {
            core::mem::take(&mut self.wants_save).then_some(Happened::Saved)
        };
        match result {
            Ok(_) => done,
            Err(error) => Some(Happened::Trouble(Trouble::Save(error))),
        }
    }

    fn next_work(&self) -> Instant {
        self.store.next_work()
    }

    fn note_input(&mut self) {
        self.store.note_input();
    }
}

impl<S, T, F, const N: usize> fmt::Debug for Stored<S, T, F, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stored")
            .field("store", &self.store)
            .field("phase", &self.phase)
            .finish_non_exhaustive()
    }
}
