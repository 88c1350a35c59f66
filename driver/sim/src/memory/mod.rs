//! Memory for saved settings, whose power can be cut at any byte.

mod eeprom;
mod flash;

use std::cell::{RefCell, RefMut};
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use crate::random::Random;

pub use eeprom::EepromBus;
pub use flash::{Flash, FlashError};

/// What a cut leaves of the write or the erase that it falls in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tear {
    /// The bytes before the cut are done, and the others untouched.
    Clean,
    /// The same, but in the byte at the cut only some bits have changed.
    Torn,
    /// In every byte only some bits have changed, and more of them the later the cut.
    Scattered,
    /// Random bits fill the page of an erase or of an EEPROM's write, or the word of a flash's write.
    Random,
}

impl Tear {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Clean, Self::Torn, Self::Scattered, Self::Random];
}

/// What has been done to a [`Memory`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryCounts {
    /// Writes that were begun.
    pub writes: u64,
    /// Pages whose erase was begun.
    pub erases: u64,
    /// Bytes written or erased, which is what [`Memory::cut_after`] counts.
    pub bytes: u64,
    /// The cycles of the most worn byte: a flash's erases, or an EEPROM's writes.
    pub most_wear: u32,
}

/// The cells of a flash or an EEPROM. Clones share them, so they outlive the program under test.
///
/// ```
/// use embedded_storage_async::nor_flash::NorFlash;
/// use lcdkit_sim::{Memory, Tear, block_on};
///
/// let memory = Memory::blank(8192);
/// memory.cut_after(2, Tear::Clean);
/// assert!(block_on(memory.flash::<4, 4096>().write(0, &[1, 2, 3, 4])).is_err());
/// assert_eq!(memory.bytes()[..4], [1, 2, 0xFF, 0xFF]);
/// memory.restore_power();
/// ```
#[derive(Clone)]
pub struct Memory(Rc<RefCell<Cells>>);

struct Cells {
    bytes: Vec<u8>,
    /// The bits that no longer change.
    stuck: Vec<u8>,
    wear: Vec<u32>,
    counts: MemoryCounts,
    cut: Option<Cut>,
    has_power: bool,
    random: Random,
}

impl Memory {
    /// `len` bytes of `0xFF`.
    pub fn blank(len: usize) -> Self {
        Self::from_bytes(vec![0xFF; len])
    }

    /// `len` bytes of noise, which is the same for the same `seed`.
    pub fn random(len: usize, seed: u64) -> Self {
        let mut bytes = vec![0; len];
        Random::new(seed).fill(&mut bytes);
        Self::from_bytes(bytes).with_seed(!seed)
    }

    /// A memory that holds `bytes`.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Self {
        let bytes = bytes.into();
        Self(Rc::new(RefCell::new(Cells {
            stuck: vec![0; bytes.len()],
            wear: vec![0; bytes.len()],
            bytes,
            counts: MemoryCounts::default(),
            cut: None,
            has_power: true,
            random: Random::new(0),
        })))
    }

    /// Seeds the bits that cuts leave.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        self.cells().random = Random::new(seed);
        self
    }

    /// All that it holds.
    pub fn bytes(&self) -> Vec<u8> {
        self.cells().bytes.clone()
    }

    /// What has been done to it so far.
    pub fn counts(&self) -> MemoryCounts {
        self.cells().counts
    }

    /// Cuts the power once so many more `bytes` have been written or erased and another is begun. From
    /// then on everything fails.
    pub fn cut_after(&self, bytes: u64, tear: Tear) {
        self.cells().cut = Some(Cut {
            bytes_left: bytes,
            tear,
        });
    }

    /// Whether the power is on.
    pub fn has_power(&self) -> bool {
        self.cells().has_power
    }

    /// Switches the power on, and calls off a cut that has not come.
    pub fn restore_power(&self) {
        let mut cells = self.cells();
        cells.has_power = true;
        cells.cut = None;
    }

    /// Wears out the bits of `mask` in the byte `at`: from now on they are as in `value`. An address
    /// beyond the end is ignored.
    pub fn stick(&self, at: usize, mask: u8, value: u8) {
        let cells = &mut *self.cells();
        if let Some(byte) = cells.bytes.get_mut(at) {
            *byte = *byte & !mask | value & mask;
            cells.stuck[at] |= mask;
        }
    }

    fn cells(&self) -> RefMut<'_, Cells> {
        self.0.borrow_mut()
    }
}

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Memory")
            .field("has_power", &self.has_power())
            .field("counts", &self.counts())
            .finish_non_exhaustive()
    }
}

/// A power cut that is yet to come.
#[derive(Clone, Copy, Debug)]
struct Cut {
    bytes_left: u64,
    tear: Tear,
}

impl Cells {
    fn set(&mut self, at: usize, value: u8) {
        self.bytes[at] = self.bytes[at] & self.stuck[at] | value & !self.stuck[at];
    }

    fn wear_out(&mut self, range: Range<usize>) {
        for wear in &mut self.wear[range] {
            *wear += 1;
            self.counts.most_wear = self.counts.most_wear.max(*wear);
        }
    }

    /// Changes the bytes from `start` on to `new`, in one operation, and says whether the power has
    /// lasted. The chip works on a `unit` of bytes at a time.
    fn change(&mut self, start: usize, new: &[u8], unit: usize) -> bool {
        let cut = self.cut.filter(|cut| cut.bytes_left < new.len() as u64);
        let done = cut.map_or(new.len(), |cut| cut.bytes_left as usize);
        let tear = cut.map(|cut| cut.tear);
        self.counts.bytes += done as u64;
        if let Some(coming) = &mut self.cut {
            coming.bytes_left -= done as u64;
        }
        for (index, &value) in new.iter().enumerate() {
            let changed_bits = match tear {
                Some(Tear::Scattered) => {
                    let chance = ((done + 1) * 256 / (new.len() + 1)) as u8;
                    (0..8).fold(0, |bits, _| {
                        bits << 1 | u8::from(self.random.byte() <= chance)
                    })
                }
                Some(Tear::Torn) if index == done => self.random.byte(),
                _ if index < done => 0xFF,
                _ => 0,
            };
            let at = start + index;
            self.set(at, self.bytes[at] & !changed_bits | value & changed_bits);
        }
        if let Some(Tear::Random) = tear {
            let first = (start + done) / unit * unit;
            for at in first..(first + unit).min(self.bytes.len()) {
                let noise = self.random.byte();
                self.set(at, noise);
            }
        }
        self.has_power = cut.is_none();
        self.has_power
    }
}
