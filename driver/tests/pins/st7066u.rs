//! The ST7066U's instructions, each followed by printing.

use lcdkit::st7066u::{Cursor, Direction, Module, RC1202A, St7066u};
use lcdkit::{ConfigError, Error};
use lcdkit_sim::{Module as Panel, ReadableBus, Sim, block_on};

use crate::rig::{dots_of_cell, icon, run, st, writes};

type Lcd = St7066u<'static, ReadableBus<4>>;

fn bench(module: Module, panel: Panel) -> (Sim, Lcd) {
    let sim = Sim::new(panel.with_strictest_timing());
    let mut lcd = st(sim.readable_bus::<4>(), module);
    run(lcd.flush());
    (sim, lcd)
}

#[track_caller]
fn print(sim: &Sim, lcd: &mut Lcd, text: &str, rows: &[&str]) {
    lcd.print(text);
    run(lcd.flush());
    sim.assert_rows(rows);
    sim.assert_clean();
}

#[test]
fn clear_and_home_undo_the_shift_and_only_clear_blanks() {
    let (sim, mut lcd) = bench(RC1202A.with_all_ddram(true), Panel::RC1202A);
    print(&sim, &mut lcd, "Hello\nworld", &["Hello", "world"]);
    run(lcd.shift_display(Direction::Right));
    print(&sim, &mut lcd, "!", &[" Hello", " world!"]);
    run(lcd.home());
    print(&sim, &mut lcd, "J", &["Jello", "world!"]);
    run(lcd.shift_display(Direction::Left));
    run(lcd.set_entry_mode(Direction::Left, false));
    sim.take_counts();
    run(lcd.clear_display());
    assert_eq!(sim.counts().blanks, 1);
    print(&sim, &mut lcd, "Jello", &["Jello", ""]);
}

#[test]
fn a_shift_goes_round_the_line_and_outlasts_recovery_and_healing() {
    let (sim, mut lcd) = bench(RC1202A.with_all_ddram(true), Panel::RC1202A);
    lcd.print("0123456789abcdefghijklmnopqrstuvwxyzABCD");
    (0..35).for_each(|_| run(lcd.shift_display(Direction::Left)));
    run(lcd.recover());
    run(lcd.heal());
    print(&sim, &mut lcd, "\nx", &["zABCD0123456", "     x"]);
}

#[test]
fn text_runs_leftwards_or_shifts_the_display_by_the_entry_mode() {
    let (sim, mut lcd) = bench(RC1202A.with_all_ddram(true), Panel::RC1202A);
    run(lcd.set_entry_mode(Direction::Left, false));
    lcd.set_position(3, 0);
    lcd.print_glyph(icon(1), '?');
    print(&sim, &mut lcd, "abcde", &["cba▒", ""]);
    assert_eq!(dots_of_cell(&sim.picture(), 3, 0), icon(1));
    run(lcd.set_entry_mode(Direction::Right, true));
    lcd.set_position(12, 1);
    print(&sim, &mut lcd, "12", &["a▒", "          12"]);
    run(lcd.recover());
    assert!(sim.st7066u(0).unwrap().shift_on_write);
    print(&sim, &mut lcd, "3", &["▒", "         123"]);
}

#[test]
fn text_printed_while_the_display_is_off_shows_when_it_is_on() {
    let (sim, mut lcd) = bench(RC1202A, Panel::RC1202A);
    run(lcd.set_display_on(false));
    print(&sim, &mut lcd, "Hidden", &["", ""]);
    run(lcd.set_display_on(true));
    print(&sim, &mut lcd, "?", &["Hidden?", ""]);
}

#[test]
fn the_cursor_stays_at_the_position_after_any_flush() {
    let (sim, mut lcd) = bench(RC1202A, Panel::RC1202A);
    for (cursor, line, blink) in [
        (Cursor::Underline, true, false),
        (Cursor::Blink, false, true),
        (Cursor::Hidden, false, false),
        (Cursor::UnderlineAndBlink, true, true),
    ] {
        run(lcd.set_cursor(cursor));
        let chip = sim.st7066u(0).unwrap();
        assert_eq!((chip.cursor_on, chip.blink_on), (line, blink));
    }
    lcd.print("ab€");
    lcd.set_position(4, 1);
    run(lcd.flush());
    assert_eq!(sim.st7066u(0).unwrap().address, 0x44);
    for (direction, address) in [(Direction::Left, 0x43), (Direction::Right, 0x44)] {
        assert_eq!(writes(&sim, lcd.shift_cursor(direction)), 2);
        let status = run(lcd.read_status());
        assert_eq!((status.busy, status.address), (false, address));
    }
    lcd.set_position(2, 0);
    print(&sim, &mut lcd, "c", &["abc", ""]);
}

#[test]
fn both_rams_are_written_and_read_in_either_entry_mode() {
    for direction in [Direction::Right, Direction::Left] {
        let (sim, mut lcd) = bench(RC1202A, Panel::RC1202A);
        run(lcd.set_entry_mode(direction, false));
        let rows = [1, 2, 4, 8, 16, 31, 0, 21];
        run(lcd.write_cgram(7, &rows));
        run(lcd.write_ddram(9, 1, &[0xB2, 7, b'x']));
        let mut codes = [0; 4];
        let mut read_rows = [0; 8];
        run(lcd.read_ddram(8, 1, &mut codes));
        run(lcd.read_cgram(7, &mut read_rows));
        assert_eq!((codes, read_rows), ([b' ', 0xB2, 7, b'x'], rows));
        print(&sim, &mut lcd, "A", &["A", "         °▒x"]);
        assert_eq!(
            dots_of_cell(&sim.picture(), 10, 1),
            lcdkit::font::Glyph::from_rows(rows)
        );
    }
}

#[test]
fn a_reserved_slot_is_withheld_until_it_is_freed() {
    let (sim, mut lcd) = bench(RC1202A, Panel::RC1202A);
    (0..8).for_each(|number| lcd.print_glyph(icon(number), '#'));
    run(lcd.flush());
    run(lcd.write_cgram(2, &[31; 8]));
    sim.assert_rows(&["▒▒#▒▒▒▒▒", ""]);
    lcd.free_cgram(2).unwrap();
    run(lcd.flush());
    assert_eq!(dots_of_cell(&sim.picture(), 2, 0), icon(2));
}

#[test]
fn the_tall_font_has_four_slots_of_eleven_rows() {
    let panel = Panel::character(8, 1).unwrap().with_tall_cells();
    let (sim, mut lcd) = bench(Module::new(8, 1).with_tall_font(true), panel);
    run(lcd.write_cgram(3, &[0x10; 11]));
    run(lcd.write_ddram(7, 0, &[6]));
    (0..4).for_each(|number| lcd.print_glyph(icon(number), '#'));
    print(&sim, &mut lcd, "", &["▒▒▒#   ▎"]);
    assert!(sim.st7066u(0).unwrap().tall_font && sim.picture().get(35, 10));
    assert_eq!(dots_of_cell(&sim.picture(), 2, 0), icon(2));
}

#[test]
fn rows_start_at_the_addresses_of_their_geometry() {
    let (sim, mut lcd) = bench(Module::new(16, 4), Panel::character(16, 4).unwrap());
    print(&sim, &mut lcd, "a\nb\nc\nd", &["a", "b", "c", "d"]);
    assert_eq!(
        &[0x00, 0x40, 0x10, 0x50].map(|address| sim.ram(0)[address]),
        b"abcd"
    );
    let (sim, mut lcd) = bench(Module::new(16, 1), Panel::character(16, 1).unwrap());
    print(&sim, &mut lcd, "123456789abcdefgh", &["123456789abcdefg"]);
    assert_eq!(sim.ram(0)[0x40], b'9');
}

#[test]
fn both_halves_of_a_40x4_hold_the_glyph_and_only_one_the_cursor() {
    let (sim, mut lcd) = bench(Module::new(40, 4), Panel::character(40, 4).unwrap());
    run(lcd.set_cursor(Cursor::Underline));
    for row in 0..4 {
        lcd.set_position(39, row);
        lcd.print_glyph(icon(5), '?');
        lcd.set_position(0, row);
        run(lcd.flush());
        assert_eq!(dots_of_cell(&sim.picture(), 39, row.into()), icon(5));
        let cursors = [0, 1].map(|chip| sim.st7066u(chip).unwrap().cursor_on);
        assert_eq!(cursors, [row < 2, row >= 2]);
    }
    sim.assert_clean();
}

#[test]
fn bad_arguments_are_refused_and_change_nothing() {
    let (sim, mut lcd) = bench(RC1202A, Panel::RC1202A);
    let range = Err(Error::Config(ConfigError::OutOfRange));
    let shift = Err(Error::Config(ConfigError::ShiftNeedsAllDdram));
    assert_eq!(block_on(lcd.shift_display(Direction::Left)), shift);
    assert_eq!(block_on(lcd.set_entry_mode(Direction::Right, true)), shift);
    for (column, row, len) in [
        (12, 0, 1),
        (0, 2, 1),
        (11, 1, 2),
        (255, 255, 0),
        (0, 0, 999),
    ] {
        assert_eq!(
            block_on(lcd.write_ddram(column, row, &vec![b'x'; len])),
            range
        );
        assert_eq!(
            block_on(lcd.read_ddram(column, row, &mut vec![0; len])),
            range
        );
    }
    for (slot, len) in [(8, 8), (255, 0), (0, 9)] {
        assert_eq!(block_on(lcd.write_cgram(slot, &vec![1; len])), range);
        assert_eq!(block_on(lcd.read_cgram(slot, &mut vec![0; len])), range);
    }
    assert_eq!(lcd.free_cgram(8), Err(ConfigError::OutOfRange));
    lcd.set_position(255, 255);
    lcd.print(&"far\n".repeat(300));
    lcd.print(&"x".repeat(70_000));
    assert_eq!(writes(&sim, lcd.flush()), 0);
}

#[test]
fn a_known_oscillator_is_polled_once_a_flush_and_a_stuck_one_is_still_noticed() {
    let (sim, mut lcd) = bench(RC1202A.with_oscillator_khz(270), Panel::RC1202A);
    lcd.print("Hello");
    sim.take_counts();
    run(lcd.flush());
    // One status read, in two halves on four lines.
    assert!(matches!(sim.counts().reads, 1 | 2), "{:?}", sim.counts());
    run(lcd.clear_display());
    lcd.print("again");
    run(lcd.flush());
    sim.assert_rows(&["again", ""]);
    sim.assert_clean();

    sim.inject(lcdkit_sim::Fault::BusyStuck);
    lcd.print("!");
    assert_eq!(
        lcdkit_sim::block_on(lcd.flush()),
        Err(lcdkit::Error::Timeout)
    );
}

#[test]
fn each_half_of_a_40x4_finishes_its_own_home() {
    let (sim, mut lcd) = bench(
        Module::new(40, 4).with_oscillator_khz(270),
        Panel::character(40, 4).unwrap(),
    );
    lcd.print("x");
    run(lcd.home());
    lcd.print("A\n\nLOWER");
    run(lcd.flush());
    sim.assert_rows(&["A", "", "LOWER", ""]);
    sim.assert_clean();
}
