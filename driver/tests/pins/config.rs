//! Impossible configurations, hostile values and sizes.

use lcdkit::ConfigError::{self, *};
use lcdkit::bus::{Bus, Parallel};
use lcdkit::nt7108::{self, Nt7108, Selects, WG12864A};
use lcdkit::ra8835::{self, Layers, RG320240A1, Ra8835};
use lcdkit::st7066u::{self, RC1202A, St7066u};
use lcdkit_sim::{Module, Sim, block_on};
use proptest::prelude::*;

use crate::rig::{lend, nt, ra, seeded, st};

fn sims() -> [Sim; 3] {
    [Module::RC1202A, Module::WG12864A, Module::RG320240A1].map(Sim::new)
}

fn st_error(bus: impl Bus, module: st7066u::Module) -> Option<ConfigError> {
    St7066u::new(bus, &module, &mut [0; 2_000]).err()
}

fn nt_error(bus: impl Bus, module: nt7108::Module) -> Option<ConfigError> {
    Nt7108::new(bus, &module, &mut [0; 3_000]).err()
}

fn ra_error(bus: impl Bus, module: ra8835::Module) -> Option<ConfigError> {
    Ra8835::new(bus, &module, &mut [0; 40_000]).err()
}

#[test]
fn each_impossible_module_gets_its_own_error() {
    let [chars, small, large] = sims();
    for (module, error) in [
        (st7066u::Module::new(0, 2), Geometry),
        (st7066u::Module::new(41, 2), Geometry),
        (st7066u::Module::new(20, 3), Geometry),
        (RC1202A.with_split_row(true), Geometry),
        (RC1202A.with_tall_font(true), TallFontNeedsOneLine),
        (RC1202A.with_oscillator_khz(0), Oscillator),
        (st7066u::Module::new(40, 4), NeedsSecondEnable),
    ] {
        assert_eq!(st_error(chars.bus::<8>(), module), Some(error));
    }
    for (module, error) in [
        (nt7108::Module::new(100), Geometry),
        (WG12864A.with_oscillator_khz(401), Oscillator),
        (
            nt7108::Module::new(192),
            SelectLines {
                needed: 3,
                given: 2,
            },
        ),
        (WG12864A.with_selects(Selects::coded([1, 1])), SelectCodes),
        (WG12864A.with_selects(Selects::coded([1, 255])), SelectCodes),
        (
            WG12864A.with_selects(Selects::coded([0, 1, 2])),
            SelectCodes,
        ),
    ] {
        assert_eq!(nt_error(small.bus::<8>(), module), Some(error));
    }
    let timed = RG320240A1.with_crystal_khz(8_000);
    for (module, error) in [
        (ra8835::Module::new(321, 240), Geometry),
        (ra8835::Module::new(0, 0), Geometry),
        (RG320240A1.with_picture_size(160, 240), Geometry),
        (RG320240A1.with_crystal_khz(8), Oscillator),
        (
            RG320240A1.with_line_length(42),
            LineTooShort { minimum: 43 },
        ),
        (
            RG320240A1.with_ram_kib(8),
            LayersExceedRam {
                needed: 9_600,
                available: 8_192,
            },
        ),
        (RG320240A1.with_snow_free(4), SnowFreeUnavailable),
        (timed.with_snow_free(18), BurstTooLong { maximum: 17 }),
        (timed.with_snow_free(0), BurstTooLong { maximum: 17 }),
    ] {
        assert_eq!(ra_error(large.readable_bus::<8>(), module), Some(error));
    }
    assert_eq!(
        ra_error(large.bus::<8>(), timed.with_snow_free(4)),
        Some(SnowFreeUnavailable)
    );
}

#[test]
fn the_wrong_bus_gets_its_own_error() {
    let [_, small, large] = sims();
    assert_eq!(st_error(large.bus::<8>(), RC1202A), Some(NeedsEStrobe));
    assert_eq!(nt_error(large.bus::<8>(), WG12864A), Some(NeedsEStrobe));
    assert_eq!(nt_error(small.bus::<4>(), WG12864A), Some(NeedsEightLines));
    assert_eq!(
        ra_error(large.bus::<4>(), RG320240A1),
        Some(NeedsEightLines)
    );
    assert_eq!(
        ra_error(small.bus::<8>(), RG320240A1),
        Some(SelectLines {
            needed: 1,
            given: 2
        })
    );
}

#[test]
fn too_little_memory_is_refused_with_both_sizes() {
    let [chars, small, large] = sims();
    let errors = [
        St7066u::new(chars.bus::<8>(), &RC1202A, lend(242)).err(),
        Nt7108::new(small.bus::<8>(), &WG12864A, lend(1_024)).err(),
        Ra8835::new(large.bus::<8>(), &RG320240A1, lend(0)).err(),
    ];
    for (error, (needed, given)) in
        errors
            .into_iter()
            .zip([(243, 242), (1_152, 1_024), (10_800, 0)])
    {
        assert_eq!(error, Some(MemoryTooSmall { needed, given }));
        let advice = format!("{given} bytes were lent; lend `memory_size()`, which is {needed}");
        assert_eq!(error.unwrap().to_string(), advice);
    }
}

#[test]
fn neither_a_driver_nor_its_flush_holds_a_copy_of_the_picture() {
    let [chars, small, large] = sims();
    // The simulator's pins are far larger than a HAL's, so the bus is lent.
    let mut buses: [Parallel<_, _, _>; 3] = [&chars, &small, &large].map(Sim::bus::<8>);
    let [chars, small, large] = &mut buses;
    let mut st = st(chars, RC1202A);
    let mut nt = nt(small, WG12864A);
    let mut ra = ra(large, RG320240A1);
    let sizes = [
        (size_of_val(&st), size_of_val(&st.flush())),
        (size_of_val(&nt), size_of_val(&nt.flush())),
        (size_of_val(&ra), size_of_val(&ra.flush())),
    ];
    for (size, limit) in sizes.into_iter().zip([(128, 256), (200, 400), (256, 800)]) {
        assert!(size.0 <= limit.0 && size.1 <= limit.1, "{sizes:?}");
    }
}

fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![0..=4u8, 0..=41u8, Just(u8::MAX), any::<u8>()]
}

fn word() -> impl Strategy<Value = u16> {
    prop_oneof![3 => (0..=32u16).prop_map(|eights| eights * 8), 1 => Just(u16::MAX), 1 => any::<u16>()]
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_character_module_is_refused_or_flushes(
        (columns, rows, start_up) in (byte(), byte(), byte()),
        (khz, clear, margin) in (word(), word(), word()),
        split: bool,
    ) {
        let module = st7066u::Module::new(columns, rows)
            .with_split_row(split)
            .with_start_up_ms(start_up)
            .with_oscillator_khz(khz)
            .with_clear_us(clear)
            .with_strobe_margin_ns(margin);
        let sim = Sim::new(Module::RC1202A);
        let mut memory = vec![0; module.memory_size()];
        if let Ok(mut lcd) = St7066u::new(sim.bus::<4>(), &module, &mut memory) {
            lcd.print("€ and text\nand\nfour\nrows");
            prop_assert_eq!(block_on(lcd.heal()), Ok(()));
        }
    }

    #[test]
    fn any_nt7108_module_is_refused_or_flushes(
        width in prop_oneof![Just(128), word()],
        (khz, margin, codes) in (word(), word(), [byte(), byte()]),
    ) {
        let module = nt7108::Module::new(width)
            .with_oscillator_khz(khz)
            .with_strobe_margin_ns(margin)
            .with_selects(Selects::coded(codes));
        let sim = Sim::new(Module::WG12864A);
        let mut memory = vec![0; module.drawing_memory_size()];
        if let Ok(mut lcd) = Nt7108::new(sim.bus::<8>(), &module, &mut memory) {
            prop_assert_eq!(block_on(lcd.heal()), Ok(()));
        }
    }

    #[test]
    fn any_ra8835_module_is_refused_or_flushes_cleanly(
        (width, height, wider, taller) in (word(), word(), word(), word()),
        (line, ram, margin) in (byte(), byte(), word()),
        layers in prop::sample::select(
            &[Layers::Graphics, Layers::TextOverGraphics, Layers::ThreeGraphics][..]
        ),
    ) {
        let module = ra8835::Module::new(width, height)
            .with_picture_size(width.saturating_add(wider), height.saturating_add(taller))
            .with_layers(layers)
            .with_line_length(line)
            .with_ram_kib(ram)
            .with_strobe_margin_ns(margin);
        let panel = Module::RG320240A1.with_ram_kib(ram.into()).with_ram_mirroring(false);
        let sim = Sim::new(panel);
        let mut memory = vec![0; module.memory_size().min(80_000)];
        if let Ok(mut lcd) = Ra8835::new(sim.bus::<8>(), &module, &mut memory) {
            prop_assert_eq!(block_on(lcd.heal()), Ok(()));
            sim.assert_clean();
        }
    }
}
