use embedded_hal::digital::OutputPin;
use lcdkit_sim::{Fault, Interface, Line, Module, PinError, Register, Rule};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::bus::{Bus, US, wait};

#[test]
fn one_access_fails_and_has_no_effect() {
    let bus = Bus::ready(Module::RC1202A);
    let mut e = bus.pin(Line::E);
    bus.inject(Fault::FailAccess(1));
    assert_eq!([e.set_high(), e.set_low()], [Ok(()), Err(PinError)]);
    assert!(!bus.strobes_idle());
    assert_eq!(e.set_low(), Ok(()));
    assert!(bus.strobes_idle());
    assert_eq!((bus.counts().accesses, bus.counts().edges), (3, 2));
}

#[test]
fn a_stuck_chip_is_busy_until_repaired() {
    let bus = Bus::ready(Module::RC1202A);
    bus.inject(Fault::BusyStuck);
    assert_eq!(bus.fetch(false), 0x80);
    bus.data(b"a");
    bus.repair();
    bus.data(b"b");
    bus.assert_rows(&["b", ""]);
    assert_eq!(bus.broken(), [Rule::Busy]);
}

#[test]
fn an_unplugged_panel_reads_high_and_comes_back_cold() {
    let bus = Bus::ready(Module::RC1202A);
    bus.data(b"a");
    bus.inject(Fault::Unplugged);
    assert_eq!((bus.fetch(false), bus.dots()), (0xFF, vec![]));
    bus.assert_clean();
    bus.repair();
    assert!(!bus.st7066u(0).unwrap().display_on);
}

#[test]
fn a_stray_or_lost_strobe_swaps_the_nibbles() {
    for (fault, code) in [
        (Fault::StrayStrobe, 0x14),
        (Fault::StrayWrite(Register::Data, 0x70), 0x74),
        (Fault::LoseStrobe(0), 0x24),
    ] {
        let bus = Bus::ready_in_four_bits();
        bus.data(b"A");
        bus.inject(fault);
        bus.data(b"BC");
        assert_eq!(bus.codes()[0][1], code, "{fault:?}");
    }
}

#[test]
fn a_stray_write_is_not_held_against_the_host() {
    let bus = Bus::ready(Module::RG320240A1);
    bus.inject(Fault::StrayWrite(Register::Command, 0xFF));
    bus.inject(Fault::StrayWrite(Register::Command, 0x58));
    assert!(!bus.ra8835().unwrap().display_on);
    assert_eq!((bus.counts().writes, bus.broken()), (0, vec![]));
}

#[test]
fn three_threes_recover_every_interface_state() {
    let states = (0..16).map(Interface::HalfByte);
    for state in states.chain([Interface::FourBit, Interface::EightBit]) {
        let mut bus = Bus::cold(Module::RC1202A);
        bus.inject(Fault::Interface(state));
        assert_eq!(
            bus.st7066u(0).unwrap().eight_bit,
            state == Interface::EightBit
        );
        bus.commands(&[0x30, 0x30, 0x30, 0x20]);
        bus.four_bit = true;
        bus.commands(&[0x28, 0x0C, 0x01, 0x06]);
        bus.data(b"OK");
        bus.assert_rows(&["OK", ""]);
        bus.assert_clean();
    }
}

#[test]
fn scrambling_and_power_loss_spoil_what_they_name() {
    for (fault, kept) in [
        (Fault::ScrambleRam, (false, true, true)),
        (Fault::ScrambleCgram, (true, false, true)),
        (Fault::PowerLoss, (false, false, false)),
    ] {
        let bus = Bus::ready(Module::RC1202A);
        let before = (bus.ram(0), bus.cgram(0), bus.st7066u(0));
        bus.inject(fault);
        assert_eq!(
            (
                before.0 == bus.ram(0),
                before.1 == bus.cgram(0),
                before.2 == bus.st7066u(0)
            ),
            kept
        );
    }
}

#[test]
fn miswiring_changes_what_arrives_and_what_returns() {
    for (fault, stored, read) in [
        (Fault::DataStuckHigh(7), [0x83, 0], 0x83),
        (Fault::DataStuckLow(0), [0x02, 0], 0x02),
        (Fault::DataCrossed(1, 4), [0x11, 0], 0x03),
        (Fault::SelectsSwapped, [0, 0x03], 0x03),
    ] {
        let bus = Bus::ready(Module::WG12864A);
        bus.select(1);
        bus.inject(fault);
        bus.data(&[0x03; 64]);
        assert_eq!([bus.ram(0)[0], bus.ram(1)[0]], stored);
        bus.fetch(true);
        assert_eq!(bus.fetch(true), read, "{fault:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_panel_starts_again_after_any_bytes(
        module in prop::sample::select(Module::PRESETS),
        seed: u64,
        accesses in prop::collection::vec((0..8u8, any::<bool>(), prop_oneof![any::<u8>(), 0x40..0x60u8]), 0..400),
    ) {
        let bus = Bus::ready(module.with_seed(seed));
        for (kind, rs, byte) in accesses {
            match kind {
                0 => _ = bus.read(rs),
                1 => bus.pulse(byte.into()),
                2 if byte < 32 => prop_assert_eq!(bus.picture().size(), module.size()),
                _ => bus.write(rs, byte),
            }
            wait(u64::from(byte) * US);
        }
        bus.rest();
        bus.take_violations();
        if module.cells().is_some() {
            bus.commands(&[0x30; 3]);
        }
        bus.start();
        prop_assert_eq!(bus.picture().count_set(), 0);
    }
}
