//! The ready-made panels, and the record of their flushes.

use lcdkit::panel::{Panel, Tile};
use lcdkit_sim::{Module, Picture, Register, Rom, Selects, Sim, block_on};
use lcdkit_ui::{Ui, widgets::Label};

#[test]
fn a_flush_names_its_bytes_and_the_dots_that_they_cover() {
    for (module, data) in [(Module::WG12864A, 1), (Module::RG320240A1, 8)] {
        let sim = Sim::new(module);
        let mut lcd = sim.graphic_panel().unwrap();
        block_on(lcd.present()).unwrap();
        sim.start_flushes();
        lcd.put_tile(Tile::new(9, 2, &[[0, 0, 0xFF, 0, 0, 0, 0, 0]]));
        block_on(lcd.present()).unwrap();
        block_on(lcd.present()).unwrap();
        let shown = sim.picture();
        let flushes = sim.take_flushes();
        assert_eq!((flushes.len(), shown.count_set()), (1, 8));
        let writes = flushes[0].writes();
        assert_eq!(writes.len() as u64, sim.last_flush_writes());
        let last = if data == 1 { 0xFF } else { 0x20 };
        assert_eq!(
            (writes[0].0, writes[writes.len() - 1]),
            (Register::Command, (Register::Data, last))
        );
        // A byte is a column of the one controller, and a row of the other.
        let columns = if data == 1 { 74..75 } else { 72..80 };
        let (width, height) = module.size();
        let covered = Picture::from_fn(width, height, |x, y| {
            columns.contains(&x) && (16..24).contains(&y)
        });
        assert_eq!(flushes[0].covered(), &covered);

        block_on(lcd.heal()).unwrap();
        assert!(sim.take_flushes()[0].is_healing());
        assert_eq!(sim.picture(), shown);
        sim.assert_clean();
    }
}

#[test]
fn a_character_covers_its_whole_cell() {
    let sim = Sim::new(Module::character(40, 4).unwrap());
    let mut lcd = sim.character_panel().unwrap();
    block_on(lcd.present()).unwrap();
    sim.start_flushes();
    lcd.put_cell(3, 2, 'i', None);
    block_on(lcd.present()).unwrap();
    let cell = Picture::from_fn(200, 32, |x, y| (x / 5, y / 8) == (3, 2));
    assert_eq!(sim.take_flushes()[0].covered(), &cell);
}

#[test]
fn a_panel_follows_the_rom_and_the_selects_of_its_module() {
    for rom in [Rom::European0B, Rom::A00, Rom::A02] {
        let sim = Sim::new(Module::character(16, 1).unwrap().with_rom(rom));
        let mut ui = Ui::new(sim.character_panel().unwrap());
        block_on(ui.show(&mut Label::<24>::new("Temperatur: 5 µä"))).unwrap();
        sim.assert_rows(&["Temperatur: 5 µä"]);
    }
    for selects in [
        Selects::ActiveHigh,
        Selects::ActiveLow,
        Selects::Coded(&[0, 1, 2]),
    ] {
        let sim = Sim::new(Module::nt7108(3, selects).unwrap());
        let mut lcd = sim.graphic_panel().unwrap();
        lcd.put_tile(Tile::new(8, 0, &[[1; 8]]));
        block_on(lcd.present()).unwrap();
        assert_eq!(
            sim.picture(),
            Picture::from_fn(192, 64, |x, y| x / 8 == 8 && y == 0)
        );
    }
}

#[test]
fn the_wrong_kind_of_panel_names_the_right_call() {
    let error = Sim::new(Module::RC1202A).graphic_panel().unwrap_err();
    assert!(error.to_string().ends_with("call `character_panel`"));
    let error = Sim::new(Module::WG12864A).ra8835_driver().unwrap_err();
    assert!(error.to_string().ends_with("call `nt7108_driver`"));
}

#[test]
fn a_full_redraw_is_every_byte_and_a_few_cursor_moves() {
    for (module, bytes) in [
        (Module::RC1202A, 24),
        (Module::WG12864A, 1024),
        (Module::RG320240A1, 9600),
    ] {
        assert!((bytes..bytes + 11).contains(&module.full_redraw_writes().unwrap()));
    }
}

#[test]
fn a_panel_knows_the_codes_that_its_module_was_given() {
    let sim = Sim::new(Module::RC1202A.with_rom_codes(0xA0, "Ж"));
    let mut lcd = sim.character_panel().unwrap();
    lcd.put_cell(0, 0, 'Ж', None);
    block_on(lcd.present()).unwrap();
    assert_eq!(sim.codes()[0][0], 0xA0);
}
