//! The memory of the edit under way.

use embassy_time::{Duration, Instant};

use super::accessor::Withheld;
use super::typing::Typed;
use super::{Editor, Reply};
use crate::fingerprint::mix;
use crate::input::Key;

/// Clicks of a knob that are closer together than this count as one sweep.
const QUICK_CLICKS: Duration = Duration::from_millis(125);
/// The same for presses of a button. One that is held repeats a little faster.
const QUICK_PRESSES: Duration = Duration::from_millis(160);

/// What an [`Editor`](super::Editor) remembers from the start of an edit to its end. All of it
/// starts at zero.
#[derive(Debug)]
pub struct Edit {
    /// Quick keys in a row, negative if they made the value smaller.
    streak: i8,
    /// Left or Right has been used to go between the parts.
    is_steered: bool,
    part: u16,
    draft: u32,
    last_key_ticks: u32,
    /// The PIN before a question has been given.
    pub(super) is_unlocked: bool,
    pub(super) refusal: Option<&'static str>,
    pub(super) typed: Typed,
    kept: [u8; Self::CAPACITY],
    pub(super) withheld: Withheld,
}

impl Edit {
    /// The bytes that can be [kept](Self::keep).
    pub const CAPACITY: usize = 76;

    pub(crate) const fn new() -> Self {
        Self {
            streak: 0,
            is_steered: false,
            part: 0,
            draft: 0,
            last_key_ticks: 0,
            is_unlocked: false,
            refusal: None,
            typed: Typed::NOTHING,
            kept: [0; Self::CAPACITY],
            withheld: Withheld::NOTHING,
        }
    }

    /// Has this new edit keep the value as it is now, so that [`Editor::cancel`] can bring that back.
    /// Says whether the editor was willing.
    pub(crate) fn take_snapshot<S>(
        &mut self,
        editor: &(impl Editor<S> + ?Sized),
        state: &mut S,
    ) -> bool {
        let reply = editor.begin(state, self);
        if reply == Reply::Changed {
            editor.cancel(state, self);
        }
        reply != Reply::ReadOnly
    }

    /// Stands for what has been kept.
    pub(super) fn fingerprint(&self) -> u32 {
        let (words, _) = self.kept.as_chunks();
        (words.iter()).fold(0, |all, &word| mix(all, u32::from_ne_bytes(word)))
    }

    /// Remembers the old value. More than [`Self::CAPACITY`] bytes do not compile.
    pub fn keep<const N: usize>(&mut self, bytes: [u8; N]) {
        const {
            assert!(
                N <= Self::CAPACITY,
                "an edit keeps at most `Edit::CAPACITY` bytes"
            )
        };
        self.kept[..N].copy_from_slice(&bytes);
    }

    /// What was [kept](Self::keep).
    pub fn kept<const N: usize>(&self) -> [u8; N] {
        const {
            assert!(
                N <= Self::CAPACITY,
                "an edit keeps at most `Edit::CAPACITY` bytes"
            )
        };
        self.kept.first_chunk().map_or([0; N], |bytes| *bytes)
    }

    /// Keeps several values, one after another.
    pub(super) fn keep_all(&mut self, values: &[&[u8]]) {
        for (kept, &byte) in self.kept.iter_mut().zip(values.iter().copied().flatten()) {
            *kept = byte;
        }
    }

    /// Gives back what [`Self::keep_all`] has kept, in the same order.
    pub(super) fn kept_values(&self) -> KeptValues<'_> {
        KeptValues { rest: &self.kept }
    }

    /// Which part of the value is in edit.
    pub const fn part(&self) -> usize {
        self.part as usize
    }

    /// Goes to another part, of at most 65,535.
    pub fn set_part(&mut self, part: usize) {
        self.part = u16::try_from(part).unwrap_or(u16::MAX);
    }

    /// Goes on to the next of so many `parts`, or after the last says to commit. For a user who
    /// has [steered](Self::steer), and so needs no Enter to move, it says to commit at once.
    pub fn next_part(&mut self, parts: usize) -> Reply {
        if self.is_steered || self.part() + 1 >= parts {
            return Reply::Commit;
        }
        self.set_part(self.part() + 1);
        self.streak = 0;
        Reply::Unchanged
    }

    /// Goes to the next or the previous of so many `parts` if `key` is Right or Left, and says whether
    /// it is one of those.
    pub fn steer(&mut self, key: Key, parts: usize) -> bool {
        if !matches!(key, Key::Left | Key::Right) {
            return false;
        }
        let part = self.part().saturating_add_signed(key.row_step().into());
        self.set_part(part.min(parts.saturating_sub(1)));
        self.streak = 0;
        self.is_steered = true;
        true
    }

    /// A number for the editor's own use, such as what has been typed but not yet stored.
    pub const fn draft(&self) -> u32 {
        self.draft
    }

    /// Sets the [`Self::draft`].
    pub const fn set_draft(&mut self, draft: u32) {
        self.draft = draft;
    }

    /// Notes a key, and returns how many came just before it in the same direction, each within
    /// 125 ms of the last from a knob, or 160 ms from a button. It counts no further than 127.
    pub fn count_quick_keys(&mut self, key: Key) -> u8 {
        let now = Instant::now().as_ticks() as u32;
        let step = key.value_step();
        let pause = now.wrapping_sub(core::mem::replace(&mut self.last_key_ticks, now));
        let quick = match key {
            Key::Next | Key::Previous => QUICK_CLICKS,
            _ => QUICK_PRESSES,
        };
        let goes_on = u64::from(pause) <= quick.as_ticks() && self.streak.signum() == step;
        let before = if goes_on { self.streak } else { 0 };
        self.streak = before.saturating_add(step);
        before.unsigned_abs()
    }
}

pub(super) struct KeptValues<'e> {
    pub(super) rest: &'e [u8],
}

impl KeptValues<'_> {
    pub(super) fn take<const N: usize>(&mut self) -> [u8; N] {
        let (value, rest) = self.rest.split_first_chunk().unwrap_or((&[0; N], &[]));
        self.rest = rest;
        *value
    }
}

/// The place `step` further on in a ring of `count`. From outside the ring, that is one of its ends.
pub(crate) fn turned(place: usize, count: usize, step: i8) -> usize {
    let last = count.saturating_sub(1);
    match step {
        0 => place,
        1.. if place < last => place + 1,
        1.. => 0,
        _ => place.wrapping_sub(1).min(last),
    }
}
