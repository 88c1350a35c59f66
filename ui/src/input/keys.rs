//! The queue that carries keys to the display task.

use core::cell::RefCell;
use core::fmt;
use core::future::poll_fn;
use core::task::{Context, Poll};

use embassy_sync::blocking_mutex::CriticalSectionMutex;
use embassy_sync::waitqueue::WakerRegistration;
use heapless::Deque;

use super::Key;

const RUNS: usize = 12;

#[derive(Clone, Copy)]
struct Run {
    key: Key,
    /// Presses, or [`REPEAT`].
    count: u8,
}

/// Stands for one repeat of a held key.
const REPEAT: u8 = 0;

struct Queue {
    runs: Deque<Run, RUNS>,
    reader: WakerRegistration,
    /// How many [`Grip`]s there are.
    grips: u8,
}

/// A queue of keys, to keep in a `static`. Any task or interrupt may push, and one task reads.
///
/// It holds twelve runs of up to 255 equal keys, so a knob can be spun during the slowest flush.
pub struct Keys(CriticalSectionMutex<RefCell<Queue>>);

impl Keys {
    /// An empty queue.
    pub const fn new() -> Self {
        Self(CriticalSectionMutex::new(RefCell::new(Queue {
            runs: Deque::new(),
            reader: WakerRegistration::new(),
            grips: 0,
        })))
    }

    /// Adds a key, and says whether there was room. It never waits.
    pub fn push(&self, key: Key) -> bool {
        self.add(key, false)
    }

    /// Adds the repeat of a held key only if the reader keeps up, so that letting go stops it.
    pub(super) fn repeat(&self, key: Key) {
        self.add(key, true);
    }

    fn add(&self, key: Key, is_repeat: bool) -> bool {
        self.0.lock(|queue| {
            let Queue { runs, reader, .. } = &mut *queue.borrow_mut();
            reader.wake();
            match runs.back_mut() {
                Some(_) if is_repeat => false,
                Some(run) if run.key == key && run.count != REPEAT && run.count < u8::MAX => {
                    run.count += 1;
                    true
                }
                _ => runs
                    .push_back(Run {
                        key,
                        count: if is_repeat { REPEAT } else { 1 },
                    })
                    .is_ok(),
            }
        })
    }

    /// Tells the encoders that feed this queue of a press, for as long as the result is kept.
    pub(super) fn grip(&self) -> Grip<'_> {
        self.count_grips(1);
        Grip(self)
    }

    pub(super) fn is_gripped(&self) -> bool {
        self.count_grips(0) != 0
    }

    fn count_grips(&self, change: i8) -> u8 {
        self.0.lock(|queue| {
            let grips = &mut queue.borrow_mut().grips;
            *grips = grips.wrapping_add_signed(change);
            *grips
        })
    }

    /// Waits for the next key. Dropping the future loses none.
    pub fn next(&self) -> impl Future<Output = Key> {
        poll_fn(|context| self.poll(context).map(|(key, _)| key))
    }

    /// The next key, and whether it is a repeat.
    pub(super) fn poll(&self, context: &Context<'_>) -> Poll<(Key, bool)> {
        self.0.lock(|queue| {
            let Queue { runs, reader, .. } = &mut *queue.borrow_mut();
            let Some(run) = runs.front_mut() else {
                reader.register(context.waker());
                return Poll::Pending;
            };
            let Run { key, count } = *run;
            if count > 1 {
                run.count -= 1;
            } else {
                runs.pop_front();
            }
            Poll::Ready((key, count == REPEAT))
        })
    }
}

/// A finger is pressing the knob, so a turn is a slip. A button's future that is dropped lets go.
pub(super) struct Grip<'k>(&'k Keys);

impl Drop for Grip<'_> {
    fn drop(&mut self) {
        self.0.count_grips(-1);
    }
}

impl Default for Keys {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Keys").finish_non_exhaustive()
    }
}
