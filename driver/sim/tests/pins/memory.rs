//! The flash and the EEPROM, and what a cut leaves of them.

use std::collections::BTreeSet;

use embedded_hal_async::i2c::I2c;
use embedded_storage_async::nor_flash::{NorFlash, ReadNorFlash};
use lcdkit_sim::{FlashError, Memory, Tear, advance, block_on};

#[test]
fn a_flash_refuses_what_a_chip_may() {
    let mut flash = Memory::blank(512).flash::<4, 256>();
    assert_eq!(block_on(flash.write(4, &[0xFE; 4])), Ok(()));
    assert_eq!(
        block_on(flash.write(4, &[0; 4])),
        Err(FlashError::NotErased)
    );
    assert_eq!(
        block_on(flash.write(10, &[0; 4])),
        Err(FlashError::NotAligned)
    );
    assert_eq!(block_on(flash.erase(0, 128)), Err(FlashError::NotAligned));
    assert_eq!(
        block_on(flash.read(511, &mut [0; 2])),
        Err(FlashError::OutOfBounds)
    );
    assert_eq!(block_on(flash.erase(0, 256)), Ok(()));
    assert_eq!(block_on(flash.write(4, &[0; 4])), Ok(()));
}

#[test]
fn each_tear_leaves_its_own_mess_and_only_in_the_page() {
    let torn = |tear| {
        let memory = Memory::from_bytes([0x0F; 512]).with_seed(2);
        let mut flash = memory.flash::<4, 256>();
        memory.cut_after(100, tear);
        assert_eq!(block_on(flash.erase(0, 512)), Err(FlashError::NoPower));
        assert_eq!(block_on(flash.read(0, &mut [0])), Err(FlashError::NoPower));
        assert_eq!(memory.bytes()[256..], [0x0F; 256]);
        memory.bytes()[..256].to_vec()
    };
    let partial = |bytes: &[u8]| {
        bytes
            .iter()
            .filter(|byte| ![0x0F, 0xFF].contains(byte))
            .count()
    };
    let only_rose = |bytes: &[u8]| bytes.iter().all(|byte| byte & 0x0F == 0x0F);
    assert_eq!(
        torn(Tear::Clean),
        [vec![0xFF; 100], vec![0x0F; 156]].concat()
    );
    assert!(partial(&torn(Tear::Torn)) == 1 && only_rose(&torn(Tear::Torn)));
    assert!(partial(&torn(Tear::Scattered)) > 150 && only_rose(&torn(Tear::Scattered)));
    assert!(partial(&torn(Tear::Random)) > 240 && !only_rose(&torn(Tear::Random)));
}

#[test]
fn weak_bits_read_otherwise_at_each_start_until_they_are_programmed_or_erased() {
    let readings = |memory: &Memory| {
        let read = |_| {
            memory.restore_power();
            memory.bytes()[..12].to_vec()
        };
        (0..60).map(read).collect::<BTreeSet<_>>()
    };
    for (tear, firm_bytes, weak_bytes) in [(Tear::Weak, 4, 4), (Tear::AllWeak, 0, 12)] {
        let memory = Memory::blank(256);
        let mut flash = memory.flash::<4, 256>();
        memory.cut_after(5, tear);
        assert!(block_on(flash.write(0, &[0x0F; 12])).is_err());
        let written = |len| [vec![0x0F; len], vec![0xFF; 12 - len]].concat();
        let seen = readings(&memory);
        assert!(seen.contains(&written(firm_bytes)) && seen.len() > 10);
        assert!(seen.contains(&written(firm_bytes + weak_bytes)));
        assert!(seen.iter().flatten().all(|byte| byte & 0x0F == 0x0F));

        while memory.bytes()[4..8] != [0xFF; 4] {
            memory.drift();
        }
        block_on(flash.write(4, &[0x3F; 4])).unwrap();
        let fifth = BTreeSet::from_iter(readings(&memory).iter().map(|bytes| bytes[4]));
        assert_eq!(fifth, BTreeSet::from([0x0F, 0x1F, 0x2F, 0x3F]));
        block_on(flash.erase(0, 256)).unwrap();
        assert_eq!(readings(&memory), BTreeSet::from([written(0)]));
    }
}

#[test]
fn with_error_correction_a_torn_word_cannot_be_read_until_it_is_erased() {
    let memory = Memory::blank(256).with_ecc();
    let mut flash = memory.flash::<8, 256>();
    memory.cut_after(11, Tear::Clean);
    assert!(block_on(flash.write(0, &[1; 24])).is_err());
    memory.restore_power();
    let reads = || [0, 8, 16].map(|at| block_on(memory.flash::<8, 256>().read(at, &mut [0; 8])));
    assert_eq!(reads(), [Ok(()), Err(FlashError::Uncorrectable), Ok(())]);
    block_on(flash.erase(0, 256)).unwrap();
    assert_eq!(reads(), [Ok(()); 3]);
}

#[test]
fn a_flash_can_erase_to_zero() {
    let memory = Memory::blank(128).with_erase_to_zero();
    let mut flash = memory.flash::<4, 128>();
    block_on(flash.write(0, &[0xFF; 4])).unwrap();
    assert_eq!(memory.bytes()[3..5], [0xFF, 0]);
    assert_eq!(
        block_on(flash.write(0, &[1; 4])),
        Err(FlashError::NotErased)
    );
    block_on(flash.erase(0, 128)).unwrap();
    assert_eq!(memory.bytes(), [0; 128]);
}

#[test]
fn a_worn_bit_outlasts_erases_and_writes() {
    let memory = Memory::blank(256);
    let mut flash = memory.flash::<1, 256>();
    memory.stick(0, 0x01, 0);
    memory.stick(1, 0x80, 0xFF);
    block_on(flash.erase(0, 256)).unwrap();
    block_on(flash.write(1, &[0])).unwrap();
    assert_eq!(memory.bytes()[..2], [0xFE, 0x80]);
    assert_eq!(memory.counts().most_wear, 1);
}

#[test]
fn an_eeprom_wraps_within_its_page_and_is_then_deaf_for_its_write_cycle() {
    let memory = Memory::blank(512);
    let mut read = [0; 2];
    let mut bus = memory.eeprom(16);
    block_on(bus.write(0x51, &[15, 1, 2])).unwrap();
    assert_eq!((memory.bytes()[256 + 15], memory.bytes()[256]), (1, 2));
    assert!(block_on(bus.write_read(0x51, &[15], &mut read)).is_err());
    advance(std::time::Duration::from_millis(5));
    block_on(bus.write_read(0x51, &[15], &mut read)).unwrap();
    assert_eq!(read, [1, 0xFF]);
    assert!(block_on(bus.write_read(0x52, &[0], &mut read)).is_err());
}
