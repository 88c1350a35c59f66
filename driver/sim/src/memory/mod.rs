//! Memory for saved settings, whose power can be cut at any byte.

mod cells;
mod eeprom;
mod flash;

use std::cell::{RefCell, RefMut};
use std::fmt;
use std::rc::Rc;

use crate::random::Random;
use cells::{Cells, Cut};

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
    /// The bytes before the word of the cut are done. The bits that were changing in that word are
    /// [weak](Memory::drift). An erase leaves some weak all over its page.
    Weak,
    /// Every bit that the write was changing is weak, as a chip that writes many words at once can leave
    /// them. An erase leaves what [`Self::Weak`] does.
    AllWeak,
}

impl Tear {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Clean,
        Self::Torn,
        Self::Scattered,
        Self::Random,
        Self::Weak,
        Self::AllWeak,
    ];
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
        Self(Rc::new(RefCell::new(Cells::new(bytes.into()))))
    }

    /// Makes it a flash that erases to `0x00`, as an STM32L0's does. What was blank stays blank.
    #[must_use]
    pub fn with_erase_to_zero(self) -> Self {
        self.cells().erase_to_zero();
        self
    }

    /// Makes it a flash with error correction, as an STM32G0's is. A word that a cut has torn then gives
    /// [`FlashError::Uncorrectable`] until it is erased.
    #[must_use]
    pub fn with_ecc(self) -> Self {
        self.cells().has_ecc = true;
        self
    }

    /// Another memory in the same state, with the same worn, torn and weak bits.
    #[must_use]
    pub fn duplicate(&self) -> Self {
        Self(Rc::new(RefCell::new(self.cells().clone())))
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

    /// Switches the power on, and calls off a cut that has not come. Weak bits [drift](Self::drift).
    pub fn restore_power(&self) {
        self.cells().has_power = true;
        self.cells().cut = None;
        self.drift();
    }

    /// Has the weak bits of each cut read afresh: all as they were, all as they were to become, or each
    /// by chance. A bit stays weak until it is erased or programmed.
    pub fn drift(&self) {
        self.cells().drift();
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
