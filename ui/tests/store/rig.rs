//! Memories of each shape, and settings that show any mixture.

use std::ops::Range;

use embedded_storage_async::nor_flash::NorFlash;
use heapless::String;
use lcdkit_sim::{Flash, Memory, block_on};
use lcdkit_ui::saved;
use lcdkit_ui::store::{Chip, Eeprom, Loaded, Saved, Store};

pub trait Shape {
    const BYTES: usize;
    const RANGE: Range<u32> = 0..Self::BYTES as u32;
    /// The bytes that one operation of an erase covers.
    const PAGE: usize;

    fn chip(memory: &Memory) -> impl NorFlash + use<Self>;

    /// Makes `memory` of this kind.
    fn kind(memory: Memory) -> Memory {
        memory
    }

    fn blank() -> Memory {
        Self::kind(Memory::blank(Self::BYTES))
    }

    fn store(memory: &Memory) -> Store<impl NorFlash + use<Self>> {
        Store::new(Self::chip(memory), Self::RANGE)
    }
}

/// Two pages of a flash.
pub struct Nor<const WORD: usize, const PAGE: usize>;

impl<const WORD: usize, const PAGE: usize> Shape for Nor<WORD, PAGE> {
    const BYTES: usize = 2 * PAGE;
    const PAGE: usize = PAGE;

    fn chip(memory: &Memory) -> impl NorFlash + use<WORD, PAGE> {
        memory.flash::<WORD, PAGE>()
    }
}

pub type Pico = Nor<1, 4096>;
/// The ESP32-C6's is the same.
pub type Nrf52840 = Nor<4, 4096>;
pub type Stm32f411 = Nor<4, 16384>;
pub type Small = Nor<4, 256>;

/// Two pages of a flash with error correction.
pub struct Ecc<const WORD: usize, const PAGE: usize>;

impl<const WORD: usize, const PAGE: usize> Shape for Ecc<WORD, PAGE> {
    const BYTES: usize = 2 * PAGE;
    const PAGE: usize = PAGE;

    fn chip(memory: &Memory) -> impl NorFlash + use<WORD, PAGE> {
        memory.flash::<WORD, PAGE>()
    }

    fn kind(memory: Memory) -> Memory {
        memory.with_ecc()
    }
}

/// Four pages of an STM32L0's flash, which erases to zero.
pub struct Zeroed;

impl Shape for Zeroed {
    const BYTES: usize = 512;
    const PAGE: usize = 128;

    fn chip(memory: &Memory) -> impl NorFlash + use<> {
        memory.flash::<4, 128>()
    }

    fn kind(memory: Memory) -> Memory {
        memory.with_erase_to_zero()
    }
}

/// Six small pages of long words, with other data on both sides.
pub struct Inset;

impl Shape for Inset {
    const BYTES: usize = 1024;
    const RANGE: Range<u32> = 128..896;
    const PAGE: usize = 128;

    fn chip(memory: &Memory) -> impl NorFlash + use<> {
        memory.flash::<32, 128>()
    }
}

/// The end of an EEPROM.
pub struct Serial<const BYTES: usize, const PAGE: usize, const USED: usize>;

impl<const BYTES: usize, const PAGE: usize, const USED: usize> Shape for Serial<BYTES, PAGE, USED> {
    const BYTES: usize = BYTES;
    const RANGE: Range<u32> = (BYTES - USED) as u32..BYTES as u32;
    const PAGE: usize = PAGE;

    fn chip(memory: &Memory) -> impl NorFlash + use<BYTES, PAGE, USED> {
        Eeprom::new(memory.eeprom(PAGE), Chip::<PAGE>::new(BYTES as u32))
    }
}

pub type C02 = Serial<256, 8, 256>;
pub type C32 = Serial<4096, 32, 512>;
/// A whole record fits one of its pages.
pub type C128 = Serial<16384, 64, 1536>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub first: u32,
    pub name: String<20>,
    pub last: u32,
}

saved!(Settings { first, name, last });

impl Settings {
    /// Every field depends on `number`, and so does the record's size.
    pub fn numbered(number: u32) -> Self {
        Self {
            first: number + 1,
            name: "abcdefghijklmnopqrst"[..number as usize * 7 % 21]
                .try_into()
                .unwrap(),
            last: !number,
        }
    }
}

/// Switches on, and loads.
pub fn start<S: Shape>(memory: &Memory) -> (Store<impl NorFlash + use<S>>, Settings, Loaded) {
    memory.restore_power();
    let mut store = S::store(memory);
    let mut settings = Settings::default();
    let loaded = block_on(store.load(&mut settings)).unwrap();
    (store, settings, loaded)
}

pub fn pico_store(memory: &Memory) -> Store<Flash<1, 4096>> {
    Store::new(memory.flash(), Pico::RANGE)
}

/// What firmware with these `defaults` starts with.
pub fn loaded<T: Saved>(memory: &Memory, mut defaults: T) -> T {
    block_on(pico_store(memory).load(&mut defaults)).unwrap();
    defaults
}

/// Runs firmware with these `defaults`, whose user makes a `change`.
pub fn change<T: Saved>(memory: &Memory, mut defaults: T, change: impl FnOnce(&mut T)) {
    let mut store = pico_store(memory);
    block_on(store.load(&mut defaults)).unwrap();
    change(&mut defaults);
    block_on(store.save(&mut defaults)).unwrap();
}

pub fn holding<T: Saved>(settings: T) -> Memory {
    let memory = Pico::blank();
    change(&memory, settings, |_| {});
    memory
}

/// The payload of each record in `memory`, be it whole or not.
pub fn payloads(memory: &Memory) -> Vec<Vec<u8>> {
    let bytes = memory.bytes();
    let starts = (0..bytes.len()).step_by(16);
    let records = starts.filter(|&at| bytes[at..at + 2] == [0xC0, 0x01]);
    let len = |at: usize| usize::from(u16::from_le_bytes([bytes[at + 2], bytes[at + 3]]));
    records
        .map(|at| bytes[at + 16..][..len(at)].to_vec())
        .collect()
}

/// `LCDKIT_SOAK=100000` makes the tests of cuts the long ones.
pub fn soak_restarts() -> Option<usize> {
    let restarts = std::env::var("LCDKIT_SOAK").ok();
    restarts.map(|restarts| restarts.parse().unwrap())
}

/// Repeatable numbers.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        (self.0 >> 33) as usize % end
    }
}
