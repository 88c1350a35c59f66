//! Notices that settings have changed, in a few instructions for each value.

use super::slot::Pass;
use super::{Saved, Slot};

/// A fingerprint of values. A change to one of up to 32 bits always shows, and any other is missed once
/// in four thousand million times.
#[derive(Debug)]
pub struct Glance {
    pub(super) fingerprint: u32,
    /// A person has committed an edit since the last glance.
    pub(super) has_commit: bool,
}

impl Glance {
    pub(super) fn at(settings: &mut impl Saved) -> Self {
        let mut glance = Self {
            fingerprint: 1,
            has_commit: false,
        };
        settings.glance(&mut glance);
        glance
    }

    #[inline(always)] // A call would take longer than the work.
    pub(super) fn note(&mut self, bits: u32) {
        self.fingerprint = (self.fingerprint.rotate_left(13) ^ bits).wrapping_mul(0x9E37_79B1);
    }

    pub(super) fn note_wide(&mut self, bits: u64) {
        self.note(bits as u32);
        self.note((bits >> 32) as u32);
    }

    pub(super) fn note_text(&mut self, text: &str) {
        self.note(text.len() as u32);
        let (words, rest) = text.as_bytes().as_chunks();
        words
            .iter()
            .for_each(|&word| self.note(u32::from_le_bytes(word)));
        rest.iter().for_each(|&byte| self.note(byte.into()));
    }

    /// The slower way, for a value that can only be exchanged.
    pub(super) fn note_exchange(&mut self, exchange: impl FnOnce(&mut Slot<'_>)) {
        exchange(&mut Slot::new(Pass::Glance(self)));
    }
}
