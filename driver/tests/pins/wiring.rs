//! Every module, geometry and bus shows the right picture within its data sheet.

use embedded_hal::delay::DelayNs;
use lcdkit::bus::{Backpack, BackpackError, BackpackPins, Parallel};
use lcdkit::{Error, nt7108, ra8835, st7066u};
use lcdkit_sim::{BackpackKind, Channel, Delay, Line, Module, Oscillator, Selects, Sim, block_on};

use crate::rig::{Setup, run, st, writes};

const BACKPACKS: [(BackpackPins, BackpackKind); 5] = [
    (BackpackPins::COMMON, BackpackKind::Common),
    (BackpackPins::LCM1602, BackpackKind::Lcm1602),
    (BackpackPins::MJKDZ, BackpackKind::Mjkdz),
    (BackpackPins::LCDXIO, BackpackKind::Lcdxio),
    (BackpackPins::ADAFRUIT, BackpackKind::Adafruit),
];

fn exercise(setups: Vec<Setup>, frames: usize) {
    setups.iter().for_each(|setup| setup.rig().exercise(frames));
}

#[test]
fn no_pin_moves_until_a_flush_and_a_second_flush_sends_nothing() {
    for setup in Setup::presets() {
        let mut rig = setup.rig();
        rig.sim.take_counts();
        rig.change(20);
        assert_eq!(rig.sim.counts().accesses, 0);
        rig.flush();
        rig.assert_right("flushed");
        rig.sim.take_counts();
        rig.flush();
        assert_eq!(rig.sim.counts().accesses, 0);
    }
}

#[test]
fn a_write_only_bus_never_makes_the_panel_drive_the_lines() {
    for setup in Setup::presets().iter().filter(|setup| !setup.readable) {
        let mut rig = setup.running();
        run(rig.lcd.heal());
        assert_eq!(rig.sim.counts().reads, 0);
    }
}

#[test]
fn a_readable_four_bit_bus_reads_with_two_strobes_and_turns_round_cleanly() {
    let sim = Sim::new(Module::RC1202A.with_strictest_timing());
    let mut lcd = st(sim.readable_bus::<4>(), st7066u::RC1202A);
    run(lcd.flush());
    run(lcd.read_status());
    lcd.print("abc");
    assert_eq!(writes(&sim, lcd.flush()), 6);
    assert_eq!(sim.counts().reads, 6);
    sim.assert_rows(&["abc", ""]);
    sim.assert_clean();
}

#[test]
fn slow_pins_break_no_rule() {
    for setup in Setup::presets() {
        let mut rig = setup.rig();
        rig.sim.set_pin_time(std::time::Duration::from_nanos(300));
        rig.exercise(2);
    }
}

#[test]
fn every_backpack_works_at_both_ends_of_the_oscillator_range() {
    for (pins, wiring) in BACKPACKS {
        for end in [Oscillator::Slowest, Oscillator::Fastest] {
            Setup::backpack(pins, wiring).at(end).rig().exercise(4);
        }
    }
}

#[test]
fn a_backpack_sends_a_row_as_one_transfer_and_switches_its_backlight() {
    for (pins, wiring) in BACKPACKS {
        let sim = Sim::new(Module::RC1202A);
        let i2c = sim.backpack(wiring).with_address(0x21);
        let mut lcd = st(
            Backpack::new(i2c, 0x21, pins).with_clock_khz(100),
            st7066u::RC1202A,
        );
        run(lcd.flush());
        lcd.print("Twelve_cells");
        writes(&sim, lcd.flush());
        assert_eq!(sim.counts().transactions, 1);
        for on in [false, true] {
            assert_eq!(writes(&sim, lcd.set_backlight(on)), 0);
            assert_eq!(sim.backlight().level(Channel::Main), f32::from(on));
        }
        sim.assert_rows(&["Twelve_cells", ""]);
        sim.assert_clean();
    }
}

#[test]
fn a_backpack_pads_its_runs_on_a_fast_clock() {
    let sim = Sim::new(Module::RC1202A.with_oscillator(Oscillator::Slowest));
    let i2c = sim.backpack(BackpackKind::Common).with_clock_hz(1_000_000);
    let bus = Backpack::new(i2c, 0x27, BackpackPins::COMMON).with_clock_khz(1_000);
    let mut lcd = st(bus, st7066u::RC1202A);
    lcd.print("Twelve cells");
    run(lcd.flush());
    sim.assert_rows(&["Twelve cells", ""]);
    sim.assert_clean();
}

#[test]
fn a_missing_backpack_is_named_with_its_address() {
    for (pins, wiring) in BACKPACKS {
        let sim = Sim::new(Module::RC1202A);
        let mut lcd = st(
            Backpack::new(sim.backpack(wiring), 0x3F, pins),
            st7066u::RC1202A,
        );
        let Err(Error::Bus(cause @ BackpackError::NoDevice { .. })) = block_on(lcd.flush()) else {
            panic!("{wiring:?} was not missed");
        };
        assert!(cause.to_string().contains("no backpack answers at 0x3f"));
    }
}

#[test]
fn every_character_geometry_shows_its_cells() {
    for columns in [1, 8, 12, 16, 20, 24, 40] {
        for rows in [1, 2, 4] {
            let module = st7066u::Module::new(columns, rows).with_split_row(false);
            let panel = Module::character(columns.into(), rows.into())
                .unwrap()
                .with_split_row(false);
            exercise(Setup::st(module, panel), 4);
            exercise(Setup::st(module.with_all_ddram(true), panel), 4);
        }
    }
    let split = st7066u::Module::new(16, 1);
    exercise(Setup::st(split, Module::character(16, 1).unwrap()), 4);
    exercise(
        Setup::st(
            split.with_all_ddram(true),
            Module::character(16, 1).unwrap(),
        ),
        4,
    );
}

#[test]
fn every_select_coding_reaches_each_chip_alone() {
    use nt7108::Selects as Ours;
    let mut codings = vec![
        (2, Ours::coded([0, 1]), Selects::Coded(&[0, 1])),
        (2, Ours::coded([2, 1]), Selects::Coded(&[2, 1])),
        (3, Ours::coded([0, 2, 1]), Selects::Coded(&[0, 2, 1])),
        (3, Ours::coded([0, 1, 2]), Selects::Coded(&[0, 1, 2])),
        (4, Ours::coded([0, 2, 3, 1]), Selects::Coded(&[0, 2, 3, 1])),
    ];
    for chips in 1..=4 {
        codings.push((chips, Ours::ACTIVE_HIGH, Selects::ActiveHigh));
        codings.push((chips, Ours::ACTIVE_LOW, Selects::ActiveLow));
    }
    for (chips, ours, theirs) in codings {
        let module = nt7108::Module::new(chips * 64)
            .with_selects(ours)
            .with_oscillator_khz(250);
        exercise(
            Setup::nt(module, Module::nt7108(chips.into(), theirs).unwrap()),
            10,
        );
    }
}

#[test]
fn nt7108_keeps_its_times_for_a_hundred_frames_and_takes_long_overrides() {
    let module = nt7108::WG12864A.with_oscillator_khz(250);
    exercise(Setup::nt(module, Module::WG12864A), 100);
    let cautious = module
        .with_strobe_margin_ns(5_000)
        .with_shared_writes(false);
    exercise(
        Setup::nt(cautious.with_hardware_scroll(false), Module::WG12864A),
        4,
    );
}

#[test]
fn every_ra8835_size_and_crystal_works() {
    for (width, height) in [(8, 8), (160, 160), (240, 128), (320, 240), (640, 256)] {
        for khz in [1_000, 10_000, 18_000] {
            let module = ra8835::Module::new(width, height).with_crystal_khz(khz);
            let panel = Module::ra8835(width.into(), height.into())
                .unwrap()
                .with_oscillator(Oscillator::Hz(u32::from(khz) * 1000))
                .with_ram_mirroring(false)
                .with_display_on_at_reset();
            exercise(Setup::ra(module, panel), 3);
        }
    }
}

#[test]
fn the_graphic_panels_start_without_a_reset_pin() {
    let sim = Sim::new(Module::WG12864A);
    let bus = Parallel::new(
        sim.data_pins::<8>(),
        sim.pin(Line::Rs),
        sim.pin(Line::E),
        Delay,
    );
    let selects = [0, 1].map(|line| sim.pin(Line::Select(line)));
    let mut lcd = crate::rig::nt(bus.with_selects(selects), nt7108::WG12864A);
    run(lcd.write_memory(0, 0, &[1]));
    assert!(sim.picture().get(0, 0) && sim.picture().count_set() == 1);
    sim.assert_clean();

    let sim = Sim::new(Module::RG320240A1);
    let bus = Parallel::new_8080(
        sim.data_pins::<8>(),
        sim.pin(Line::Rs),
        sim.pin(Line::Wr),
        Delay,
    );
    let mut lcd = crate::rig::ra(bus, ra8835::RG320240A1);
    run(lcd.write_memory(0, ra8835::Direction::Right, &[0x80]));
    assert!(sim.picture().get(0, 0) && sim.picture().count_set() == 1);
    sim.assert_clean();
}

#[test]
fn a_lent_delay_and_the_pins_come_back() {
    struct OnlyDelay(u64);
    impl DelayNs for OnlyDelay {
        fn delay_ns(&mut self, ns: u32) {
            self.0 += u64::from(ns);
            Delay.delay_ns(ns);
        }
    }
    let sim = Sim::new(Module::RC1202A);
    let mut delay = OnlyDelay(0);
    let bus = Parallel::new(
        sim.data_pins::<4>(),
        sim.pin(Line::Rs),
        sim.pin(Line::E),
        &mut delay,
    );
    let mut lcd = st(bus, st7066u::RC1202A);
    lcd.print("Kept");
    run(lcd.flush());
    assert_eq!(lcd.release().release().2.count(), 2);
    assert!(delay.0 > 0);
    sim.assert_rows(&["Kept", ""]);
}
