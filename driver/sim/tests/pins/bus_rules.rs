//! Each rule of the bus, at its limit and 1 ns inside it.

use lcdkit_sim::{BusMode, Drive, Line, Module, Oscillator, Rule};

use crate::bus::{Bus, US, assert_limit, wait};

const ST: Module = Module::RC1202A;
const STRICT: Module = ST.with_strictest_timing();
const NT: Module = Module::RG12864A_GHC;
const WINSTAR: Module = Module::WG12864A;
const RA: Module = Module::RG320240A1;
const RA_6800: Module = RA.with_bus_mode(BusMode::M6800);

/// Long set up to write 0x42 with RS high, which is legal everywhere.
fn writing(module: Module) -> Bus {
    let bus = Bus::ready(module);
    bus.address(true, false);
    bus.put(0x42);
    wait(US);
    bus
}

/// Long set up to read the status of one chip.
fn reading(module: Module) -> Bus {
    let bus = Bus::ready(module);
    if module.chips() > 1 {
        bus.select(1);
    }
    bus.release();
    bus.address(false, true);
    wait(US);
    bus
}

fn limits(rule: Rule, from: fn(Module) -> Bus, limits: &[(Module, u64)], sequence: fn(&Bus, u64)) {
    for &(module, limit) in limits {
        assert_limit(rule, limit, |ns| {
            let bus = from(module);
            sequence(&bus, ns);
            bus
        });
    }
}

fn read_pulse(bus: &Bus, ns: u64) {
    bus.strobe(true, true);
    wait(ns);
    bus.strobe(true, false);
}

#[test]
fn pulse_width() {
    let least = [
        (ST, 140),
        (STRICT, 480),
        (NT, 450),
        (RA, 120),
        (RA_6800, 120),
    ];
    limits(Rule::PulseWidth, writing, &least, Bus::pulse);
    limits(Rule::PulseWidth, reading, &least, read_pulse);
}

#[test]
fn address_setup() {
    let least = [(ST, 0), (STRICT, 60), (NT, 140), (RA, 0), (RA_6800, 0)];
    limits(Rule::AddressSetup, writing, &least, |bus, ns| {
        bus.set(Line::Rs, false);
        bus.set(Line::Rs, true);
        wait(ns);
        bus.pulse(500);
    });
    limits(Rule::AddressSetup, writing, &[(NT, 140)], |bus, ns| {
        bus.select(2);
        wait(ns);
        bus.pulse(500);
    });
}

#[test]
fn address_hold() {
    let least = [(ST, 10), (STRICT, 20), (NT, 10), (RA, 10), (RA_6800, 0)];
    limits(Rule::AddressHold, writing, &least, |bus, ns| {
        bus.pulse(500);
        wait(ns);
        bus.set(Line::Rs, false);
    });
}

#[test]
fn the_address_may_not_change_during_a_strobe() {
    let bus = writing(NT);
    bus.set(Line::E, true);
    wait(100);
    bus.select(1);
    assert_eq!(bus.broken(), [Rule::AddressHold]);
}

#[test]
fn lines_that_change_with_the_strobe_have_no_setup_or_hold() {
    let bus = writing(NT);
    bus.drive([(Line::E, Drive::High), (Line::Select(0), Drive::Low)]);
    wait(500);
    bus.drive([(Line::Data(0), Drive::High), (Line::E, Drive::Low)]);
    assert_eq!(bus.broken(), [Rule::AddressSetup, Rule::DataHold]);
    assert_eq!(bus.ram(1)[0], 0x42);
}

#[test]
fn data_setup_to_the_end_of_the_strobe() {
    let least = [
        (ST, 40),
        (STRICT, 195),
        (WINSTAR, 200),
        (RA, 120),
        (RA_6800, 100),
    ];
    limits(Rule::DataSetup, writing, &least, |bus, ns| {
        bus.strobe(false, true);
        wait(500);
        bus.put(0x43);
        wait(ns);
        bus.strobe(false, false);
    });
}

#[test]
fn the_nt7108c_wants_data_before_e_rises() {
    limits(Rule::DataSetup, writing, &[(NT, 140)], |bus, ns| {
        bus.put(0x43);
        wait(ns);
        bus.pulse(500);
    });
}

#[test]
fn data_hold() {
    limits(
        Rule::DataHold,
        writing,
        &[(ST, 10), (NT, 10), (RA, 5), (RA_6800, 0)],
        |bus, ns| {
            bus.pulse(500);
            wait(ns);
            bus.put(0);
        },
    );
}

#[test]
fn cycle_time() {
    limits(
        Rule::CycleTime,
        reading,
        &[(ST, 1200), (NT, 1000)],
        |bus, ns| {
            read_pulse(bus, 450);
            wait(ns - 450);
            read_pulse(bus, 450);
        },
    );
}

#[test]
fn gap_between_strobes() {
    let ten_mhz = RA.with_oscillator(Oscillator::Hz(10_000_000));
    let least = [(NT, 450), (RA, 530), (RA_6800, 530), (ten_mhz, 430)];
    limits(Rule::StrobeGap, reading, &least, |bus, ns| {
        read_pulse(bus, 900);
        wait(ns);
        read_pulse(bus, 900);
    });
    limits(Rule::StrobeGap, writing, &[(RA, 530)], |bus, ns| {
        bus.pulse(200);
        wait(20);
        bus.release();
        bus.address(false, true);
        wait(ns - 20);
        read_pulse(bus, 200);
    });
}

#[test]
fn rd_and_wr_may_not_overlap() {
    let bus = reading(RA);
    bus.set(Line::Rd, false);
    bus.set(Line::Wr, false);
    assert_eq!(bus.broken(), [Rule::StrobeOverlap]);
}

#[test]
fn an_early_sample_is_reported_and_wrong() {
    let least = [(ST, 100), (STRICT, 360), (NT, 320), (RA, 50), (RA_6800, 85)];
    limits(Rule::EarlySample, reading, &least, |bus, ns| {
        bus.strobe(true, true);
        wait(ns);
        bus.sample(0x80);
    });
    let bus = reading(NT);
    bus.set(Line::E, true);
    assert_eq!(bus.panel_output().levels, 0xFF);
    wait(320);
    assert_eq!(
        (bus.panel_output().driven, bus.panel_output().levels),
        (0xFF, 0)
    );
}

#[test]
fn a_sample_after_the_strobe_is_late() {
    let bus = reading(NT);
    read_pulse(&bus, 500);
    assert_eq!(bus.sample(0x80), 0x80);
    assert_eq!(bus.broken(), [Rule::LateSample]);
}

#[test]
fn the_host_must_wait_for_the_bus_to_be_released() {
    limits(
        Rule::Contention,
        reading,
        &[(ST, 10), (NT, 20), (RA, 50)],
        |bus, ns| {
            read_pulse(bus, 500);
            wait(ns);
            bus.put(0);
        },
    );
}

#[test]
fn two_outputs_on_a_line_fight() {
    for (drive, selects, broken) in [
        (Drive::PullUp, 1, &[][..]),
        (Drive::High, 1, &[Rule::Contention]),
        (Drive::Float, 3, &[Rule::Contention]),
    ] {
        let bus = reading(NT);
        bus.select(selects);
        bus.drive([(Line::Data(3), drive)]);
        wait(US);
        read_pulse(&bus, 500);
        assert_eq!(bus.broken(), broken);
    }
}

#[test]
fn a_floating_line_may_not_be_latched() {
    for (module, line) in [
        (ST, Line::Data(0)),
        (NT, Line::Data(7)),
        (NT, Line::Select(1)),
    ] {
        let bus = writing(module);
        bus.drive([(line, Drive::Float)]);
        wait(US);
        bus.assert_clean();
        bus.pulse(500);
        assert_eq!(bus.broken(), [Rule::FloatingLine]);
    }
}

#[test]
fn an_unselected_chip_ignores_the_bus() {
    let bus = writing(NT);
    bus.select(0);
    bus.pulse(1);
    bus.assert_clean();
    assert_eq!((bus.counts().writes, bus.dots()), (0, vec![]));
}

#[test]
#[should_panic(expected = "ms: strobe width: needs 450 ns, got 100 ns")]
fn assert_clean_gives_the_figures() {
    let bus = writing(NT);
    bus.pulse(100);
    bus.assert_clean();
}
