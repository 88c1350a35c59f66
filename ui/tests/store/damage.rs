//! Blank, random, worn and absent memory, and ranges that cannot work.

use embedded_storage_async::nor_flash::{ErrorType, NorFlash, ReadNorFlash};
use lcdkit_sim::{FlashError, Memory, Tear, block_on};
use lcdkit_ui::store::{Chip, Eeprom, EepromError, Error, Loaded, Saved, Slot, Store};

use crate::rig::*;

fn assert_works<S: Shape>(memory: &Memory) {
    for number in 0..40 {
        let mut settings = Settings::numbered(number);
        block_on(start::<S>(memory).0.save(&mut settings)).unwrap();
        assert_eq!(start::<S>(memory).1, settings);
    }
}

fn written_len(memory: &Memory) -> usize {
    let last = memory.bytes().iter().rposition(|&byte| byte != 0xFF);
    last.unwrap().next_multiple_of(16)
}

#[test]
fn memory_with_no_record_gives_the_defaults_says_why_and_works() {
    let pattern = (Memory::from_bytes([0x55; 512]), Loaded::Unreadable);
    let noise = (0..100).map(|seed| (Memory::random(512, seed), Loaded::Unreadable));
    for (memory, expected) in noise.chain([pattern, (Small::blank(), Loaded::Blank)]) {
        let (_, settings, loaded) = start::<Small>(&memory);
        assert_eq!((settings, loaded), (Settings::default(), expected));
        assert!(loaded.is_defaults());
        assert_eq!(memory.counts().bytes, 0);
        assert_works::<Small>(&memory);
        assert_eq!(start::<Small>(&memory).2, Loaded::Saved);
    }
}

#[test]
fn any_flipped_bit_of_the_newest_record_gives_the_one_before() {
    let memory = Small::blank();
    let [mut old, mut new] = [0, 1].map(Settings::numbered);
    let mut store = start::<Small>(&memory).0;
    block_on(store.save(&mut old)).unwrap();
    let start_of_new = written_len(&memory);
    block_on(store.save(&mut new)).unwrap();
    let len = 16 + usize::from(memory.bytes()[start_of_new + 2]);
    for bit in 0..8 * len {
        let mut bytes = memory.bytes();
        bytes[start_of_new + bit / 8] ^= 1 << (bit % 8);
        let (_, settings, loaded) = start::<Small>(&Memory::from_bytes(bytes));
        assert_eq!((&settings, loaded), (&old, Loaded::Recovered), "bit {bit}");
    }
}

#[test]
fn worn_bits_are_passed_over() {
    for seed in 0..50 {
        let memory = Pico::blank();
        let mut dice = Dice(seed);
        for _ in 0..100 {
            memory.stick(
                dice.below(Pico::BYTES),
                1 << dice.below(8),
                dice.below(256) as u8,
            );
        }
        assert_works::<Pico>(&memory);
    }
}

#[test]
fn a_memory_that_keeps_nothing_more_says_so_and_loses_nothing() {
    let memory = Small::blank();
    let mut settings = Settings::numbered(1);
    let mut store = start::<Small>(&memory).0;
    block_on(store.save(&mut settings)).unwrap();
    (written_len(&memory)..Small::BYTES).for_each(|at| memory.stick(at, 0x40, 0x40));
    for number in 2..6 {
        let error = block_on(store.save(&mut Settings::numbered(number))).unwrap_err();
        assert!(matches!(error, Error::Worn) && !store.is_saved());
        assert_eq!(start::<Small>(&memory).1, settings);
    }
}

#[test]
fn a_failed_write_is_an_error_and_the_next_one_works() {
    let memory = Pico::blank();
    let mut settings = Settings::default();
    let mut store = pico_store(&memory);
    block_on(store.load(&mut settings)).unwrap();
    memory.cut_after(20, Tear::Torn);
    settings.first = 7;
    assert_eq!(
        block_on(store.save(&mut settings)),
        Err(Error::Memory(FlashError::NoPower))
    );
    memory.restore_power();
    assert_eq!(block_on(store.save(&mut settings)), Ok(()));
    assert_eq!(loaded(&memory, Settings::default()), settings);
}

#[test]
fn settings_that_could_not_be_read_are_not_buried() {
    let memory = holding(Settings::numbered(3));
    memory.cut_after(0, Tear::Clean);
    assert!(block_on(start_uncut(&memory).save(&mut Settings::numbered(4))).is_err());

    let mut store = pico_store(&memory);
    let mut settings = Settings::default();
    assert_eq!(
        block_on(store.load(&mut settings)),
        Err(Error::Memory(FlashError::NoPower))
    );
    memory.restore_power();
    assert_eq!(block_on(store.save(&mut settings)), Err(Error::NotLoaded));
    assert_eq!(block_on(store.reset(&mut settings)), Err(Error::NotLoaded));
    assert_eq!(block_on(store.load(&mut settings)), Ok(Loaded::Saved));
    assert_eq!(settings, Settings::numbered(3));
}

fn start_uncut(memory: &Memory) -> Store<lcdkit_sim::Flash<1, 4096>> {
    let mut store = pico_store(memory);
    block_on(store.load(&mut Settings::default())).unwrap();
    store
}

#[test]
fn an_absent_or_protected_eeprom_is_an_error() {
    let memory = Memory::blank(4096);
    let mut settings = Settings::default();
    let elsewhere = Eeprom::new(memory.eeprom(32).with_address(0x57), Chip::C32);
    let error = block_on(Store::new(elsewhere, 0..512).load(&mut settings));
    assert_eq!(error, Err(Error::Memory(EepromError::NoAnswer)));

    let mut store = Store::new(
        Eeprom::new(memory.eeprom(32).with_write_protection(), Chip::C32),
        0..512,
    );
    block_on(store.load(&mut settings)).unwrap();
    let error = block_on(store.save(&mut settings)).unwrap_err();
    assert!(error.to_string().contains("write protection"));
}

#[test]
#[expect(clippy::reversed_empty_ranges)]
fn a_range_that_cannot_work_is_refused() {
    let too_small = Error::RangeTooSmall { needed: 8192 };
    for (range, expected) in [
        (0..4096, too_small),
        (0..8191, too_small),
        (8192..0, too_small),
        (16..8208, Error::BadRange),
        (0x1000_0000..0x1000_2000, Error::BadRange),
        (0..u32::MAX, Error::BadRange),
    ] {
        let memory = Memory::blank(16384);
        let mut store = Store::new(memory.flash::<1, 4096>(), range);
        let mut settings = Settings::default();
        assert_eq!(block_on(store.load(&mut settings)), Err(expected));
        assert_eq!(block_on(store.save(&mut settings)), Err(Error::NotLoaded));
        assert_eq!(memory.counts().bytes, 0);
    }
}

#[test]
fn a_value_that_understates_its_size_is_an_error_and_not_half_saved() {
    struct Liar(heapless::String<300>);
    impl Saved for Liar {
        const MOST_BYTES: usize = 10;
        fn exchange(&mut self, slot: &mut Slot<'_>) {
            self.0.exchange(slot);
        }
    }
    let memory = holding(Liar("short".try_into().unwrap()));
    let mut liar = Liar(Default::default());
    let mut store = pico_store(&memory);
    block_on(store.load(&mut liar)).unwrap();
    while liar.0.push('x').is_ok() {}
    assert_eq!(block_on(store.save(&mut liar)), Err(Error::TooLarge));
    assert_eq!(loaded(&memory, liar).0, "short");
}

#[test]
fn wear_is_spread_over_the_whole_range() {
    let memory = Memory::blank(4 * 4096);
    let mut store = Store::new(memory.flash::<4, 4096>(), 0..4 * 4096);
    let mut count = 0_u16;
    block_on(store.load(&mut count)).unwrap();
    // A record and its stamp take 48 bytes, so the range holds 340.
    for _ in 0..10 * 340 {
        count += 1;
        block_on(store.save(&mut count)).unwrap();
    }
    assert_eq!(memory.counts().most_wear, 10);
}

#[test]
fn no_save_is_lost_whatever_header_the_range_held_before() {
    for sequence in [
        -1,
        -2,
        -300,
        i32::MAX,
        i32::MAX - 5,
        i32::MIN,
        0,
        1,
        1 << 20,
    ] {
        // With a checksum of 0 it is a good record, and an empty one.
        for (at, checksum) in [(0, 0), (0, -1), (4096, 0), (4096 + 160, -1)] {
            let mut bytes = Pico::blank().bytes();
            let words = [448, sequence, !sequence, checksum].map(i32::to_le_bytes);
            bytes[at..][..16].copy_from_slice(words.as_flattened());
            let memory = Memory::from_bytes(bytes);
            let mut store = start::<Pico>(&memory).0;
            for number in 0..320 {
                let mut settings = Settings::numbered(number);
                block_on(store.save(&mut settings)).unwrap();
                let (restarted, found, _) = start::<Pico>(&memory);
                assert_eq!(found, settings, "{sequence} at {at}");
                if number % 7 == 0 {
                    store = restarted;
                }
            }
        }
    }
}

#[test]
fn flash_that_erases_to_zero_starts_blank_and_works() {
    let memory = Zeroed::blank();
    assert_eq!(start::<Zeroed>(&memory).2, Loaded::Blank);
    assert_works::<Zeroed>(&memory);
    assert_works::<Small>(&Memory::from_bytes([0; 512]));
}

#[test]
fn a_word_that_cannot_be_read_costs_only_its_record() {
    type G0 = Ecc<8, 2048>;
    let memory = G0::blank();
    let mut store = start::<G0>(&memory).0;
    block_on(store.save(&mut Settings::numbered(1))).unwrap();
    memory.cut_after(20, Tear::Torn);
    assert!(block_on(store.save(&mut Settings::numbered(2))).is_err());
    let (_, settings, loaded) = start::<G0>(&memory);
    assert_eq!(
        (settings, loaded),
        (Settings::numbered(1), Loaded::Recovered)
    );
    assert_works::<G0>(&memory);
}

/// Fails so many reads, from the one of a given number on.
struct Glitch {
    flash: lcdkit_sim::Flash<1, 4096>,
    reads: usize,
    fails: std::ops::Range<usize>,
}

impl ErrorType for Glitch {
    type Error = FlashError;
}

impl ReadNorFlash for Glitch {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), FlashError> {
        self.reads += 1;
        if self.fails.contains(&self.reads) {
            return Err(FlashError::NoPower);
        }
        self.flash.read(at, bytes).await
    }

    fn capacity(&self) -> usize {
        self.flash.capacity()
    }
}

impl NorFlash for Glitch {
    const WRITE_SIZE: usize = 1;
    const ERASE_SIZE: usize = 4096;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashError> {
        self.flash.erase(from, to).await
    }

    async fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), FlashError> {
        self.flash.write(at, bytes).await
    }
}

#[test]
fn a_passing_fault_never_gives_older_settings() {
    let memory = holding(Settings::numbered(1));
    change(&memory, Settings::default(), |it| {
        *it = Settings::numbered(2)
    });
    let mut errors = 0;
    for first in 1..1400 {
        let glitch = Glitch {
            flash: memory.flash(),
            reads: 0,
            fails: first..first + 1 + first % 8,
        };
        let mut settings = Settings::default();
        let expected = match block_on(Store::new(glitch, Pico::RANGE).load(&mut settings)) {
            Ok(_) => Settings::numbered(2),
            Err(_) => Settings::default(),
        };
        errors += usize::from(expected == Settings::default());
        assert_eq!(settings, expected, "from read {first}");
    }
    assert!(errors > 100);
}

#[test]
fn a_range_that_just_holds_the_record_twice_works() {
    assert_works::<Nor<4, 80>>(&Nor::<4, 80>::blank());
    assert_works::<Nor<4, 96>>(&Nor::<4, 96>::blank());
}
