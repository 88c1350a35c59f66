//! The flash and the EEPROM, and what a cut leaves of them.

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
