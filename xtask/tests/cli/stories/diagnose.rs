//! `diagnose`: what a new owner sees at the first power-up, with good wiring and with bad.

use std::time::Duration;

use lcdkit::st7066u::{RC1202A, St7066u};
use lcdkit_demos::Demo::Diagnose;
use lcdkit_host::{Host, STORE_BYTES};
use lcdkit_sim::{Fault, Memory, Module, Sim};

use super::{CHARACTERS, EVERY_PANEL, GRAPHICS, in_own_processes, tell};

#[test]
fn a_character_panel_shows_a_letter_for_each_data_line_and_three_rom_codes() {
    tell(Diagnose, CHARACTERS, |product| {
        product.shows("@ABDHP`").shows("write-only");
        assert!(product.sim.codes()[0].ends_with(&[0x80, 0xB2, 0xFF]));
    });
}

#[test]
fn a_graphic_panel_names_its_halves() {
    tell(Diagnose, GRAPHICS, |product| {
        product.shows("LEFT").shows("RIGHT").shows("write-only");
    });
}

#[test]
fn the_test_picture_comes_back_after_noise() {
    tell(Diagnose, EVERY_PANEL, |product| {
        let whole = product.wait_seconds(1).sim.picture();
        product.sim.inject(Fault::ScrambleRam);
        assert_ne!(product.sim.picture(), whole);
        assert_eq!(product.wait_seconds(20).sim.picture(), whole);
    });
}

#[test]
fn readable_wiring_tells_the_log_which_line_is_at_fault() {
    let cases = [
        (None, "RAM OK"),
        (Some(Fault::DataStuckLow(0)), "DB0 stuck low"),
        (Some(Fault::DataStuckHigh(1)), "DB1 stuck high"),
    ];
    in_own_processes(cases, |(fault, verdict)| {
        let sim = Sim::new(Module::RC1202A);
        if let Some(fault) = fault {
            sim.inject(fault);
        }
        let copy = vec![0; RC1202A.memory_size()].leak();
        let lcd = St7066u::new(sim.readable_bus::<8>(), &RC1202A, copy).unwrap();
        let mut host = Host::start_on(lcd, Diagnose, &sim, &Memory::blank(STORE_BYTES)).unwrap();
        host.run(Duration::from_secs(10)).unwrap();
        let result = lcdkit_demos::diagnose::RESULT.try_take().unwrap();
        assert_eq!(result.to_string(), verdict);
    });
}
