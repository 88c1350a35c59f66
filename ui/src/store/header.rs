//! The sixteen bytes that begin a record.

pub(super) const HEADER_BYTES: usize = 16;

/// A byte that no UTF-8 text holds, so that no text can pose as a record, and then the version.
const MARK: u16 = u16::from_le_bytes([0xC0, 1]);

#[derive(Clone, Copy)]
pub(super) struct Header {
    /// The payload's.
    pub(super) len: usize,
    /// Greater in a later record. It is never 0.
    pub(super) sequence: u32,
    pub(super) checksum: u32,
}

impl Header {
    /// The sequence stands a second time, inverted. A cut write or erase moves bits one way only,
    /// so it cannot make an old record look new.
    pub(super) fn parse(bytes: &[u8; HEADER_BYTES]) -> Option<Self> {
        let word = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        (word(0) as u16 == MARK && word(1) == !word(2)).then(|| Self {
            len: (word(0) >> 16) as usize,
            sequence: word(1),
            checksum: word(3),
        })
    }

    pub(super) fn write(&self, bytes: &mut [u8]) {
        let first = u32::from(MARK) | (self.len as u32) << 16;
        let words = [first, self.sequence, !self.sequence, self.checksum];
        for (place, word) in bytes.as_chunks_mut().0.iter_mut().zip(&words) {
            *place = word.to_le_bytes();
        }
    }
}
