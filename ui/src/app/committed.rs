//! The way of the settings from the display task to the others.

use core::cell::RefCell;
use core::fmt;
use core::future::poll_fn;
use core::task::Poll;

use embassy_sync::blocking_mutex::CriticalSectionMutex;
use embassy_sync::waitqueue::MultiWakerRegistration;

/// So many tasks can sleep on one [`Committed`].
const MOST_SLEEPERS: usize = 4;

/// The latest committed value of the settings, or of anything else in the scene, to keep in a
/// `static`. [`App::with_committed`](super::App::with_committed) fills it, and any task reads it.
///
/// ```
/// use lcdkit_ui::app::Committed;
///
/// static LEVEL: Committed<u8> = Committed::new();
///
/// async fn dimmer(mut set_duty: impl FnMut(u8)) {
///     let mut level = LEVEL.get().await;
///     loop {
///         set_duty(level);
///         level = LEVEL.changed_from(&level).await;
///     }
/// }
/// ```
///
/// A reader gets a copy, which is made in a critical section. So share only what other tasks need.
/// Up to four tasks can wait at once; more keep waking each other. Its futures may be dropped.
pub struct Committed<T>(CriticalSectionMutex<RefCell<Latest<T>>>);

struct Latest<T> {
    value: Option<T>,
    sleepers: MultiWakerRegistration<MOST_SLEEPERS>,
}

impl<T> Committed<T> {
    /// One that has no value yet.
    pub const fn new() -> Self {
        Self(CriticalSectionMutex::new(RefCell::new(Latest {
            value: None,
            sleepers: MultiWakerRegistration::new(),
        })))
    }
}

impl<T: Clone + PartialEq> Committed<T> {
    /// The value. It waits only until the settings have been loaded.
    pub fn get(&self) -> impl Future<Output = T> {
        self.other_than(None)
    }

    /// The value, if the settings have been loaded. An interrupt can call this.
    pub fn try_get(&self) -> Option<T> {
        self.0.lock(|latest| latest.borrow().value.clone())
    }

    /// Waits until the value differs from the one that you have `seen`, and returns it.
    pub fn changed_from(&self, seen: &T) -> impl Future<Output = T> {
        self.other_than(Some(seen))
    }

    fn other_than(&self, seen: Option<&T>) -> impl Future<Output = T> {
        poll_fn(move |context| {
            self.0.lock(|latest| {
                let latest = &mut *latest.borrow_mut();
                match &latest.value {
                    Some(value) if Some(value) != seen => Poll::Ready(value.clone()),
                    _ => {
                        latest.sleepers.register(context.waker());
                        Poll::Pending
                    }
                }
            })
        })
    }

    fn set(&self, value: T) {
        self.0.lock(|latest| {
            let latest = &mut *latest.borrow_mut();
            if latest.value.as_ref() != Some(&value) {
                latest.value = Some(value);
                latest.sleepers.wake();
            }
        });
    }
}

impl<T> Default for Committed<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> fmt::Debug for Committed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Committed").finish_non_exhaustive()
    }
}

/// Fills a [`Committed`] from a scene `S`.
pub(super) struct Publisher<'a, S, T> {
    pub(super) committed: &'a Committed<T>,
    pub(super) value: fn(&S) -> T,
}

impl<S, T: Clone + PartialEq> Publisher<'_, S, T> {
    pub(super) fn publish(&self, scene: &S) {
        self.committed.set((self.value)(scene));
    }
}
