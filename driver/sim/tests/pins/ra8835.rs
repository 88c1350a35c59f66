use lcdkit_sim::{BusMode, Module, now_ns};

use crate::bus::{Bus, US, wait};

const RA: Module = Module::RG320240A1;
const BLOCK_2: u16 = 0x2580;
const BLOCK_3: u16 = 0x4B00;
/// Nine clocks at 8 MHz.
const SLOT: u64 = 1125;
const FRAME: u64 = SLOT * 58 * 240;

/// The eight dots at the left of line `y`.
fn leftmost(bus: &Bus, y: usize) -> u8 {
    let picture = bus.picture();
    (0..8).fold(0, |byte, x| byte << 1 | u8::from(picture.get(x, y)))
}

#[test]
fn both_buses_write_and_read_with_no_dummy() {
    for mode in [BusMode::I8080, BusMode::M6800] {
        let bus = Bus::ready(RA.with_bus_mode(mode));
        bus.store(9598, &[0x80, 0x01]);
        assert_eq!(bus.dots(), [(304, 239), (319, 239)]);
        bus.send(0x46, &9598u16.to_le_bytes());
        bus.commands(&[0x43]);
        assert_eq!([bus.fetch(true), bus.fetch(true)], [0x80, 0x01]);
        bus.commands(&[0x47]);
        assert_eq!([bus.fetch(true), bus.fetch(true)], 9600u16.to_le_bytes());
        bus.assert_clean();
    }
}

#[test]
fn the_cursor_moves_four_ways_and_not_rightwards_after_reset() {
    let bus = Bus::ready(RA);
    for (direction, after) in [(0x4C, 1), (0x4D, 0xFFFF), (0x4E, 0xFFD8), (0x4F, 40)] {
        bus.commands(&[direction]);
        bus.store(0, &[0]);
        assert_eq!(bus.ra8835().unwrap().cursor, after);
    }
    assert_ne!(Bus::cold(RA).ra8835().unwrap().direction, 0);
}

#[test]
fn a_lone_low_byte_moves_the_cursor_but_not_a_block() {
    let bus = Bus::ready(RA);
    bus.send(0x46, &[0x34, 0x12]);
    bus.send(0x46, &[0x56]);
    bus.send(0x44, &[0x11, 0x22, 99, 0x33]);
    let registers = bus.ra8835().unwrap();
    assert_eq!(registers.cursor, 0x1256);
    assert_eq!(registers.block_start, [0x2211, BLOCK_2, BLOCK_3, 0]);
    assert_eq!(registers.block_lines, [99, 239]);
}

#[test]
fn upper_addresses_mirror_unless_there_is_ram() {
    for (module, dots) in [(RA, 1), (RA.with_ram_kib(64), 0)] {
        let bus = Bus::ready(module);
        bus.store(0x8000, &[1]);
        assert_eq!(bus.dots().len(), dots);
    }
}

#[test]
fn layers_mix() {
    let bus = Bus::ready(RA);
    for (block, byte) in [(0, 0xF0), (BLOCK_2, 0xCC), (BLOCK_3, 0xAA)] {
        bus.store(block, &[byte]);
    }
    for (overlay, blocks, dots) in [
        (0x0C, 0x54, 0xFC),
        (0x0D, 0x54, 0x3C),
        (0x0E, 0x54, 0xC0),
        (0x0F, 0x54, 0xFC),
        (0x0C, 0x10, 0xCC),
        (0x1C, 0x54, 0xFE),
        (0x1D, 0x54, 0xBE),
        (0x1E, 0x54, 0xEA),
        (0x1C, 0x40, 0xAA),
    ] {
        bus.send(0x5B, &[overlay]);
        bus.send(0x59, &[blocks]);
        assert_eq!(leftmost(&bus, 0), dots, "{overlay:02X} {blocks:02X}");
    }
    bus.send(0x58, &[0x54]);
    assert_eq!((bus.dots(), bus.counts().blanks), (vec![], 1));
}

#[test]
fn blocks_flash_at_two_rates() {
    let bus = Bus::ready(RA);
    bus.store(0, &[1]);
    for (attribute, changes) in [(0x04, 0), (0x08, 2), (0x0C, 16)] {
        bus.send(0x59, &[attribute]);
        let frames = [(); 33].map(|()| {
            wait(FRAME);
            leftmost(&bus, 0)
        });
        assert_eq!(
            frames.windows(2).filter(|pair| pair[0] != pair[1]).count(),
            changes
        );
    }
}

#[test]
fn block_3_continues_the_shorter_layer() {
    let bus = Bus::ready(RA);
    bus.store(BLOCK_3, &[0x80]);
    bus.store(200 * 40, &[0x01]);
    bus.send(0x59, &[0x54]);
    bus.send(0x44, &[0, 0, 99]);
    assert_eq!(bus.dots(), [(0, 100)]);
    bus.send(0x44, &[40, 0, 239, 0x80, 0x25, 49]);
    assert_eq!(bus.dots(), [(0, 50), (7, 199)]);
}

#[test]
fn dot_scroll_and_narrow_cells_move_dots_left() {
    let bus = Bus::ready(RA);
    bus.store(0, &[0x01, 0x80]);
    bus.send(0x5A, &[3]);
    assert_eq!(bus.dots(), [(4, 0), (5, 0)]);
    bus.send(0x40, &[0x30, 0x85]);
    bus.send(0x59, &[0x04]);
    assert_eq!(bus.dots(), [(3, 0)]);
}

fn text_mode() -> Bus {
    let bus = Bus::ready(RA);
    bus.store(0, &[b' '; 1200]);
    bus.send(0x5B, &[0x00]);
    bus.send(0x59, &[0x14]);
    bus
}

#[test]
fn text_lies_over_graphics() {
    let bus = text_mode();
    bus.store(40, b"T");
    bus.store(BLOCK_2 + 8 * 40, &[0x01]);
    assert_eq!([7, 8, 9, 15].map(|y| leftmost(&bus, y)), [0, 0xF9, 0x20, 0]);
}

#[test]
fn user_characters_come_from_ram() {
    let bus = text_mode();
    bus.send(0x5C, &[0x00, 0x60]);
    for (mode, code, address) in [
        (0x30, 0x81, 0x6408),
        (0x32, 0xE1, 0x6508),
        (0x34, 0x80, 0x6800),
    ] {
        bus.send(0x40, &[mode]);
        bus.send(0x59, &[0x04]);
        bus.store(address + 2, &[code]);
        bus.store(0, &[code]);
        assert_eq!(leftmost(&bus, 2), code);
    }
}

#[test]
fn the_cursor_is_a_line_or_a_block_and_spoils_reads() {
    let bus = text_mode();
    bus.send(0x46, &[41, 0]);
    bus.send(0x59, &[0x05]);
    bus.send(0x5D, &[1, 0x07]);
    assert_eq!(bus.dots(), [(8, 15), (9, 15)]);
    bus.send(0x5D, &[0, 0x81]);
    assert_eq!(bus.dots(), [(8, 8), (8, 9)]);

    bus.store(0, b"abc");
    bus.send(0x46, &[0, 0]);
    bus.commands(&[0x43]);
    assert_eq!(bus.fetch(true), b'c');
}

/// A running chip, and a way to wait until so many nanoseconds into its next line.
fn scanning(module: Module) -> (Bus, impl Fn(u64)) {
    let bus = Bus::ready(module);
    bus.write(true, 0x40);
    let origin = now_ns();
    wait(US);
    bus.send(0x59, &[0x04]);
    bus.commands(&[0x42]);
    (bus, move |ns| {
        wait(58 * SLOT - (now_ns() - origin) % (58 * SLOT) + ns)
    })
}

#[test]
fn d6_marks_the_pause_with_either_polarity() {
    for (module, pause) in [(RA, 0), (RA.with_d6_high_in_pause(), 0x40)] {
        let (bus, wait_for) = scanning(module);
        for (ns, d6) in [
            (40 * SLOT - 1, pause ^ 0x40),
            (40 * SLOT, pause),
            (58 * SLOT, pause ^ 0x40),
        ] {
            wait_for(ns - 700);
            assert_eq!(bus.read(false) & 0x40, d6);
        }
    }
}

#[test]
fn ram_accesses_are_counted_by_their_place_in_the_line() {
    let (bus, wait_for) = scanning(RA);
    for (start, expected) in [
        (40 * SLOT - 1, (1, 1)),
        (40 * SLOT, (0, 1)),
        (45 * SLOT - 1, (0, 1)),
        (45 * SLOT, (0, 0)),
        (56 * SLOT - 501, (0, 0)),
        (56 * SLOT - 499, (0, 1)),
        (58 * SLOT - 499, (1, 1)),
    ] {
        wait_for(start - 200);
        bus.write(false, 0);
        let counts = bus.take_counts();
        assert_eq!(
            (counts.during_scan, counts.outside_clean_window),
            expected,
            "{start}"
        );
    }
}
