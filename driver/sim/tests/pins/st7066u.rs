use lcdkit_sim::{Line, Module, Rom};

use crate::bus::{Bus, MS, US, wait};

fn ready() -> Bus {
    Bus::ready(Module::RC1202A)
}

#[test]
fn a_four_bit_status_read_keeps_the_nibble_phase() {
    let bus = Bus::ready_in_four_bits();
    bus.send(0xC1, b"O");
    assert_eq!(bus.fetch(false), 0x42);
    bus.data(b"K");
    bus.commands(&[0xC1]);
    assert_eq!(bus.fetch(true), b'O');
    bus.assert_rows(&["", " OK"]);
    bus.assert_clean();
}

#[test]
fn the_address_jumps_at_the_ends_of_lines() {
    let bus = ready();
    for (function, first, second) in [
        (0x38, 0x27, 0x40),
        (0x38, 0x67, 0x00),
        (0x30, 0x4F, 0x00),
        (0x30, 0x27, 0x28),
    ] {
        for (entry, from, to) in [(0x06, first, second), (0x04, second, first)] {
            bus.commands(&[function, entry]);
            bus.send(0x80 | from, b"x");
            assert_eq!(bus.fetch(false), to);
        }
    }
    bus.assert_clean();
}

#[test]
fn the_address_steps_after_the_busy_flag_clears() {
    let bus = ready();
    bus.commands(&[0x85]);
    bus.read(true);
    let statuses = [30, 8, 5].map(|us| {
        wait(us * US);
        bus.read(false)
    });
    assert_eq!(statuses, [0x85, 0x05, 0x06]);
}

#[test]
fn clear_resets_direction_and_shift_but_spares_cgram() {
    let bus = ready();
    bus.data(b"text");
    bus.send(0x7F, &[1, 2]);
    bus.assert_rows(&["text", ""]);
    bus.commands(&[0x05, 0x18, 0x01]);
    bus.assert_rows(&["", ""]);
    let chip = bus.st7066u(0).unwrap();
    let cgram = bus.cgram(0).unwrap();
    assert!(chip.increment && chip.shift_on_write && !chip.in_cgram);
    assert_eq!(
        (chip.address, chip.shift, cgram[63], cgram[0]),
        (0, 0, 1, 2)
    );
    assert_eq!(bus.counts().blanks, 1);
}

#[test]
fn shifts_turn_both_lines_and_home_undoes_them() {
    let bus = ready();
    bus.send(0x80 + 0x27, b"zcd");
    bus.send(0x80, b"ab");
    bus.commands(&[0x1C]);
    bus.assert_rows(&["zab", " cd"]);
    bus.commands(&[0x02, 0x14, 0x14, 0x14, 0x10, 0x07]);
    bus.data(b"!");
    bus.assert_rows(&["b!", "d"]);
    bus.commands(&[0x08]);
    bus.assert_rows(&["", ""]);
    assert_eq!((bus.dots(), bus.codes()[0][0]), (vec![], b'b'));
}

#[test]
fn the_cursor_underlines_and_blinks() {
    let bus = ready();
    bus.commands(&[0xC1, 0x0E]);
    assert_eq!(bus.dots(), (5..10).map(|x| (x, 15)).collect::<Vec<_>>());
    bus.commands(&[0x0D]);
    let phases = [(); 3].map(|()| {
        wait(379 * MS);
        bus.dots().len()
    });
    assert_eq!(phases, [40, 0, 40]);
}

#[test]
fn tall_glyphs_have_eleven_rows() {
    let bus = Bus::ready(Module::character(8, 1).unwrap().with_tall_cells());
    bus.commands(&[0x34]);
    bus.send(0x50, &[0, 0, 0, 0, 0, 0, 0, 0, 0, 0x10, 0x01]);
    bus.send(0x80, &[3]);
    assert_eq!(bus.dots(), [(0, 9), (4, 10)]);
}

#[test]
fn each_geometry_has_its_row_addresses() {
    for (columns, starts) in [
        (16, &[0, 0x40, 0x10, 0x50][..]),
        (20, &[0, 0x40, 0x14, 0x54]),
        (40, &[0, 0x40]),
    ] {
        let bus = Bus::ready(Module::character(columns, starts.len()).unwrap());
        for (row, start) in starts.iter().enumerate() {
            bus.send(0x80 | start, &vec![b'0' + row as u8; columns]);
        }
        let rows = (0..starts.len()).map(|row| row.to_string().repeat(columns));
        assert_eq!(bus.rows(), rows.collect::<Vec<_>>());
    }
    for (module, row) in [
        (Module::character(16, 1).unwrap(), "01234567b"),
        (
            Module::character(16, 1).unwrap().with_split_row(false),
            "012345678",
        ),
    ] {
        let bus = Bus::ready(module);
        bus.data(b"012345678");
        bus.send(0xC0, b"b");
        bus.assert_rows(&[row]);
    }
    assert!(Module::character(41, 2).is_err() && Module::character(16, 3).is_err());
}

#[test]
fn the_halves_of_40x4_are_separate_chips() {
    let mut bus = Bus::ready(Module::character(40, 4).unwrap());
    bus.data(b"upper");
    bus.enable = Line::E2;
    bus.start();
    bus.send(0xC0, b"lower");
    bus.assert_rows(&["upper", "", "", "lower"]);
    assert_ne!(bus.cgram(0), bus.cgram(1));
}

#[test]
fn each_rom_has_its_own_upper_half() {
    for (rom, row) in [
        (Rom::European0B, "Ç°▒\\"),
        (Rom::A00, " ｲ█¥"),
        (Rom::A02, "Б²ÿ\\"),
    ] {
        let bus = Bus::ready(Module::RC1202A.with_rom(rom));
        bus.data(&[0x80, 0xB2, 0xFF, 0x5C]);
        bus.assert_rows(&[row, ""]);
    }
}

#[test]
fn user_glyphs_read_as_what_they_look_like() {
    let bus = ready();
    let glyphs = [
        [0x1F, 4, 4, 4, 4, 4, 4, 0],
        [0x18; 8],
        [0, 0, 0, 0, 31, 31, 31, 31],
        [0xFF; 8],
        [1, 2, 3, 4, 5, 6, 7, 8],
    ];
    bus.send(0x40, glyphs.as_flattened());
    bus.send(0x80, &[0, 1, 2, 3, 4, 8]);
    bus.assert_rows(&["T▍▄█▒T", ""]);
}
