use lcdkit_sim::{Line, Module, Selects};

use crate::bus::{Bus, US, wait};

fn left_chip() -> Bus {
    let bus = Bus::ready(Module::WG12864A);
    bus.select(1);
    bus
}

#[test]
fn the_column_wraps_within_its_page_and_chip() {
    let bus = left_chip();
    bus.commands(&[0xB9, 0x7F]);
    bus.data(&[0x01, 0x80]);
    assert_eq!(bus.dots(), [(63, 8), (0, 15)]);
}

#[test]
fn each_chip_has_its_own_start_line_and_switch() {
    let bus = Bus::ready(Module::WG12864A);
    bus.data(&[0x01]);
    bus.select(2);
    bus.commands(&[0xC1]);
    assert_eq!(bus.dots(), [(0, 0), (64, 63)]);
    bus.commands(&[0x3E]);
    assert_eq!((bus.dots(), bus.counts().blanks), (vec![(0, 0)], 1));
}

#[test]
fn one_chip_can_be_written_while_the_other_is_busy() {
    let bus = left_chip();
    bus.write(true, 1);
    wait(US);
    bus.select(2);
    bus.write(true, 1);
    bus.assert_clean();
    assert_eq!(bus.dots(), [(0, 0), (64, 0)]);
}

#[test]
fn the_first_read_is_a_dummy() {
    let bus = left_chip();
    bus.send(0x45, &[0xA1, 0xB2]);
    bus.commands(&[0x45]);
    assert_ne!(bus.fetch(true), 0xA1);
    assert_eq!([bus.fetch(true), bus.fetch(true)], [0xA1, 0xB2]);
    assert_eq!(bus.nt7108(0).unwrap().column, 8);
    bus.assert_clean();
}

#[test]
fn status_shows_busy_off_and_reset_and_reset_keeps_ram() {
    let bus = left_chip();
    bus.send(0xC5, &[0x77]);
    bus.write(true, 0);
    wait(US);
    assert_eq!([bus.fetch(false), bus.fetch(false)], [0x80, 0x00]);
    bus.set(Line::Reset, false);
    assert_eq!(bus.fetch(false), 0x30);
    bus.set(Line::Reset, true);
    assert_eq!([bus.fetch(false), bus.fetch(false)], [0x30, 0x20]);
    assert_eq!(
        (bus.nt7108(0).unwrap().start_line, bus.ram(0)[0]),
        (0, 0x77)
    );
    bus.assert_clean();
}

#[test]
fn every_select_coding_reaches_each_chip_alone() {
    for (selects, levels) in [
        (Selects::ActiveHigh, &[0b001, 0b010, 0b100][..]),
        (Selects::ActiveLow, &[0b10, 0b01]),
        (Selects::ActiveLow, &[0b110, 0b101, 0b011]),
        (Selects::Coded(&[0, 1]), &[0, 1]),
        (Selects::Coded(&[0, 2, 1]), &[0, 2, 1]),
        (Selects::Coded(&[0, 2, 3, 1]), &[0, 2, 3, 1]),
    ] {
        let bus = Bus::cold(Module::nt7108(levels.len(), selects).unwrap());
        for (chip, &lines) in levels.iter().enumerate() {
            bus.select(lines);
            bus.commands(&[0x40 + chip as u8]);
        }
        for chip in 0..levels.len() {
            assert_eq!(bus.nt7108(chip).unwrap().column, chip as u8, "{selects:?}");
        }
    }
    assert!(Module::nt7108(5, Selects::ActiveLow).is_err());
    assert!(Module::nt7108(3, Selects::Coded(&[0, 1])).is_err());
}

#[test]
fn power_on_noise_follows_the_seed() {
    let ram = |seed| Bus::cold(Module::WG12864A.with_seed(seed)).ram(0);
    assert_eq!(ram(1), ram(1));
    assert_ne!(ram(1), ram(2));
}
