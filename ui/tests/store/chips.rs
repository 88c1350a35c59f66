//! The EEPROM's driver, against the model of the chip.

use embedded_storage_async::nor_flash::{NorFlash, ReadNorFlash};
use lcdkit_sim::{Memory, block_on};
use lcdkit_ui::store::{Chip, Eeprom, EepromError};

fn check<const PAGE: usize>(chip: Chip<PAGE>, len: usize) {
    let memory = Memory::blank(len);
    let wanted = Memory::random(len, 3).bytes();
    let mut eeprom = Eeprom::new(memory.eeprom(PAGE), chip);
    block_on(eeprom.write(0, &wanted)).unwrap();
    assert_eq!(memory.bytes(), wanted);
    let mut read = vec![0; len - 3];
    block_on(eeprom.read(3, &mut read)).unwrap();
    assert_eq!(read, wanted[3..]);

    block_on(eeprom.erase((len - 2 * PAGE) as u32, len as u32)).unwrap();
    assert_eq!(
        memory.bytes(),
        [&wanted[..len - 2 * PAGE], &[0xFF; PAGE], &[0xFF; PAGE]].concat()
    );
    assert_eq!(
        block_on(eeprom.read(len as u32 - 1, &mut [0; 2])),
        Err(EepromError::OutOfBounds)
    );
    assert_eq!(
        block_on(eeprom.erase(PAGE as u32, 0)),
        Err(EepromError::OutOfBounds)
    );
    assert_eq!(
        block_on(eeprom.write(1, &[0; PAGE])),
        Err(EepromError::NotAligned)
    );
}

#[test]
fn every_byte_of_every_size_is_reached() {
    check(Chip::C01, 128);
    check(Chip::C02, 256);
    check(Chip::C04, 512);
    check(Chip::C08, 1024);
    check(Chip::C16, 2048);
    check(Chip::C32, 4096);
    check(Chip::C64, 8192);
    check(Chip::C128, 16_384);
    check(Chip::C256, 32_768);
    check(Chip::C512, 65_536);
    check(Chip::CM01, 131_072);
}

#[test]
fn it_can_be_at_another_address() {
    let memory = Memory::from_bytes([7; 512]);
    let mut eeprom =
        Eeprom::new(memory.eeprom(16).with_address(0x56), Chip::C04).with_address(0x56);
    let mut byte = [0];
    block_on(eeprom.read(511, &mut byte)).unwrap();
    assert_eq!(byte, [7]);
}
