//! The sixteen bytes that begin a record, or a stamp.

pub(super) const HEADER_BYTES: usize = 16;

/// A byte that no UTF-8 text holds, so that no text can pose as a record.
const MARK: u8 = 0xC0;

/// What a header begins. Its number is the header's second byte.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Of version 1.
    Record = 0x01,
    /// A copy of a record's header, which shows how far its writing has come.
    Stamp = 0x81,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Header {
    /// The payload's.
    pub(super) len: usize,
    /// Greater in each record, going on from `u32::MAX` to 0.
    pub(super) sequence: u32,
    pub(super) checksum: u32,
}

impl Header {
    /// The sequence stands a second time, inverted. A cut write or erase moves bits one way only,
    /// so it cannot make an old record look new.
    pub(super) fn parse(bytes: &[u8; HEADER_BYTES], kind: Kind) -> Option<Self> {
        if bytes[..2] != [MARK, kind as u8] {
            return None;
        }
        let word = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        (word(1) == !word(2)).then(|| Self {
            len: (word(0) >> 16) as usize,
            sequence: word(1),
            checksum: word(3),
        })
    }

    /// What a stamp before this record holds: it names the anchor by its `checksum`. In place of a length
    /// it has the count of that one's zeros, which no move of bits in one direction leaves true.
    pub(super) fn announcing(self, checksum: u32) -> Self {
        Self {
            len: checksum.count_zeros() as usize,
            checksum,
            ..self
        }
    }

    /// The verdict that keeps this record. It is not its stamp, as it may be written over weak bits.
    pub(super) fn kept(self) -> Self {
        Self {
            len: self.len ^ 1,
            ..self
        }
    }

    /// The verdict that gives it up.
    pub(super) fn void(self) -> Self {
        Self {
            checksum: !self.checksum,
            ..self
        }
    }

    pub(super) fn write(&self, bytes: &mut [u8], kind: Kind) {
        let first = u32::from(MARK) | (kind as u32) << 8 | (self.len as u32) << 16;
        let words = [first, self.sequence, !self.sequence, self.checksum];
        for (place, word) in bytes.as_chunks_mut().0.iter_mut().zip(&words) {
            *place = word.to_le_bytes();
        }
    }
}
