//! Each rule of the controllers, kept and broken.

use std::time::Duration;

use lcdkit_sim::{Line, Module, Oscillator, Rule};

use crate::bus::{Bus, MS, US, assert_limit, wait};

const ST: Module = Module::RC1202A;
const NT: Module = Module::WG12864A;
const RA: Module = Module::RG320240A1;

/// Waits so that the strobe of the next `write` or `read` begins `ns` from now.
fn next_strobe_in(ns: u64) {
    wait(ns - 200);
}

#[test]
fn busy_times_follow_the_oscillator() {
    let slowest = |module: Module| module.with_oscillator(Oscillator::Slowest);
    for (module, rs, byte, limit) in [
        (ST, false, 0x80, 37 * US),
        (ST, false, 0x01, 1520 * US),
        (ST, false, 0x02, 1520 * US),
        (ST, true, b'a', 42_555),
        (slowest(ST), false, 0x01, 2160 * US),
        (slowest(ST), true, b'a', 60_472),
        (
            ST.with_clear_time(Duration::from_micros(2600)),
            false,
            0x01,
            2600 * US,
        ),
        (NT, false, 0x40, 12 * US),
        (slowest(NT), true, 0, 60 * US),
        (NT.with_oscillator(Oscillator::Fastest), true, 0, 7500),
    ] {
        assert_limit(Rule::Busy, limit, |ns| {
            let bus = Bus::ready(module);
            bus.write(rs, byte);
            wait(20);
            next_strobe_in(ns - 20);
            bus.write(true, b'Z');
            assert_eq!(
                bus.ram(0).contains(&b'Z'),
                ns == limit,
                "only a legal write arrives"
            );
            bus
        });
    }
}

#[test]
fn the_busy_flag_may_be_read_after_80_us() {
    assert_limit(Rule::EarlyBusyFlag, 80 * US, |ns| {
        let bus = Bus::ready(ST);
        bus.write(false, 0x01);
        next_strobe_in(ns);
        assert_eq!(bus.read(false), 0x80);
        bus
    });
}

#[test]
fn the_first_access_waits_for_power() {
    for (module, rs, byte, limit) in [(ST, false, 0x38, 40 * MS), (RA, true, 0x40, 3 * MS)] {
        assert_limit(Rule::PowerUp, limit, |ns| {
            let bus = Bus::cold(module);
            next_strobe_in(ns);
            bus.write(rs, byte);
            bus
        });
    }
}

#[test]
fn reset_has_a_least_length_and_a_wait_after_it() {
    for (module, pulse, after) in [(NT, US, 12 * US), (RA, MS, 3 * MS)] {
        let reset = |pulse, after| {
            let bus = Bus::ready(module);
            bus.set(Line::Reset, false);
            wait(pulse);
            bus.set(Line::Reset, true);
            next_strobe_in(after);
            bus.write(true, 0x40);
            bus
        };
        assert_limit(Rule::ResetPulse, pulse, |ns| reset(ns, after));
        assert_limit(Rule::PowerUp, after, |ns| reset(pulse, ns));

        let bus = Bus::ready(module);
        bus.set(Line::Reset, false);
        bus.write(true, 0x40);
        assert_eq!(bus.broken(), [Rule::Busy]);
    }
}

#[test]
fn start_up_instructions_come_first() {
    for (module, commands, broken) in [
        (ST, &[0x38, 0x38, 0x0C][..], &[][..]),
        (ST, &[0x38, 0x0C, 0x01], &[Rule::StartUp]),
        (
            ST.with_strictest_timing(),
            &[0x38, 0x38, 0x0C],
            &[Rule::StartUp],
        ),
        (RA, &[0x40, 0x4C], &[]),
        (RA, &[0x4C, 0x40], &[Rule::StartUp]),
    ] {
        let bus = Bus::cold(module);
        wait(40 * MS);
        bus.commands(commands);
        assert_eq!(bus.broken(), broken);
    }
    let bus = Bus::cold(ST);
    wait(40 * MS);
    bus.read(false);
    assert_eq!(bus.broken(), [Rule::StartUp]);
}

#[test]
fn hitachis_start_up_has_two_waits() {
    let start = |waits: [u64; 2]| {
        let bus = Bus::cold(ST.with_strictest_timing());
        for ns in [40 * MS, waits[0], waits[1]] {
            next_strobe_in(ns);
            bus.write(false, 0x30);
        }
        bus
    };
    assert_limit(Rule::StartUp, 4100 * US, |ns| start([ns, MS]));
    assert_limit(Rule::StartUp, 100 * US, |ns| start([5 * MS, ns]));
}

#[test]
fn a_four_bit_status_read_needs_both_strobes() {
    for (strobes, broken) in [(2, &[][..]), (1, &[Rule::NibbleOrder])] {
        let bus = Bus::ready_in_four_bits();
        for _ in 0..strobes {
            bus.read(false);
            wait(US);
        }
        bus.write(true, 0x40);
        assert_eq!(bus.broken(), broken);
    }
}

#[test]
fn a_read_straight_after_a_write_is_invalid() {
    let bus = Bus::ready(ST);
    bus.data(b"ab");
    bus.fetch(true);
    assert_eq!(bus.broken(), [Rule::InvalidRead]);
    bus.commands(&[0x80]);
    assert_eq!([bus.fetch(true), bus.fetch(true)], *b"ab");
    bus.assert_clean();
}

#[test]
fn ram_has_an_end() {
    let bus = Bus::ready(ST);
    bus.send(0x80 + 0x27, b"a");
    bus.assert_clean();
    bus.send(0x80 + 0x28, b"a");
    assert_eq!(bus.broken(), [Rule::Address]);

    let bus = Bus::ready(RA.with_ram_mirroring(false));
    bus.store(0x7FFF, &[1]);
    bus.assert_clean();
    bus.data(&[1]);
    assert_eq!((bus.broken(), bus.ram(0)[0]), (vec![Rule::Address], 0));
}

#[test]
fn unknown_instructions_and_surplus_bytes_are_reported() {
    for (module, command, data) in [
        (NT, 0x3D, &[][..]),
        (RA, 0x41, &[]),
        (RA, 0x5A, &[0, 0]),
        (RA, 0x4C, &[0]),
    ] {
        let bus = Bus::ready(module);
        bus.send(command, data);
        assert_eq!(bus.broken(), [Rule::Instruction]);
    }
    let bus = Bus::ready(RA);
    bus.fetch(true);
    assert_eq!(bus.broken(), [Rule::Instruction]);
}

#[test]
fn ra8835_parameters_have_ranges() {
    let bus = Bus::ready(RA);
    for (command, before, legal, illegal) in [
        (0x40, &[][..], 0x30, 0x20),
        (0x40, &[], 0x37, 0x38),
        (0x40, &[0x30], 0x87, 0x97),
        (0x40, &[0x30, 0x87], 15, 16),
        (0x40, &[0x30, 0x87, 7], 239, 240),
        (0x40, &[0x30, 0x87, 7, 39], 43, 42),
        (0x5D, &[], 7, 8),
        (0x5D, &[7], 0x81, 0x80),
        (0x5A, &[], 7, 8),
        (0x5B, &[], 0x0C, 0x04),
        (0x5B, &[], 0x1C, 0x10),
    ] {
        for (byte, broken) in [(legal, &[][..]), (illegal, &[Rule::Parameter])] {
            bus.send(command, &[before, &[byte]].concat());
            assert_eq!(bus.broken(), broken, "{command:02X} {byte:02X}");
        }
    }
}

#[test]
fn a_sleeping_ra8835_takes_only_system_set() {
    let bus = Bus::ready(RA);
    bus.store(0, &[0x80]);
    bus.commands(&[0x53, 0x53]);
    bus.send(0x59, &[0x04]);
    assert_eq!((bus.broken(), bus.dots()), (vec![Rule::Asleep], vec![]));
    bus.send(0x40, &[0x30]);
    assert_eq!(bus.dots(), []);
    bus.send(0x59, &[0x04]);
    assert_eq!((bus.broken(), bus.dots()), (vec![], vec![(0, 0)]));
}
