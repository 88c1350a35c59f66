//! What makes a flush quick must not make it wrong. The times themselves are in `cargo xtask bench`.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::bus::{OneWrite, Parallel};
use lcdkit::{nt7108, ra8835, st7066u};
use lcdkit_sim::{Delay, Line, Module, Sim};
use proptest::prelude::*;

use crate::rig::{Dice, Dots, Queued, area, nt, ra, run, seeded, st, writes};

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_large_ra8835_change_is_right_and_never_dearer_than_a_whole_frame(
        (width, height) in prop::sample::select(&[(320u16, 240u16), (240, 128), (200, 64), (640, 56), (8, 256)][..]),
        (across, down) in (1..24u32, 1..60u32),
        (count, seed, queues) in (50..2_500usize, any::<u64>(), any::<bool>()),
    ) {
        let sim = Sim::new(Module::ra8835(width.into(), height.into()).unwrap());
        let module = ra8835::Module::new(width, height).with_crystal_khz(8_000).with_hardware_scroll(false);
        let mut dots = Dots::like(&sim);
        let mut dice = Dice(seed);
        macro_rules! cost_on {
            ($bus:expr) => {{
                let mut lcd = ra($bus, module);
                run(lcd.flush());
                for _ in 0..count / (across * down).isqrt() as usize {
                    let x = dice.below(width.into()) as i32;
                    let y = dice.below(height.into()) as i32;
                    let patch = area(x, y, 1 + dice.below(across as usize) as u32, 1 + dice.below(down as usize) as u32);
                    let Ok(()) = lcd.fill_solid(&patch, BinaryColor::On);
                    let Ok(()) = dots.fill_solid(&patch, BinaryColor::On);
                }
                [writes(&sim, lcd.flush()), writes(&sim, lcd.flush())]
            }};
        }
        let [first, second] = if queues { cost_on!(Queued::new(sim.bus::<8>())) } else { cost_on!(sim.bus::<8>()) };
        prop_assert_eq!(sim.picture().difference(&dots.0), None);
        prop_assert_eq!((sim.violation_count(), second), (0, 0));
        prop_assert!(first <= u64::from(width / 8 * height) * 101 / 100 + 5, "{first} writes");
    }
}

#[test]
fn a_port_of_one_write_drives_a_panel() {
    let sim = Sim::new(Module::RC1202A);
    let data = OneWrite::new(|byte| {
        sim.drive((0..8).map(|line| (Line::Data(line), (byte >> line & 1 != 0).into())))
    });
    let mut lcd = st(
        Parallel::new(data, sim.pin(Line::Rs), sim.pin(Line::E), Delay),
        st7066u::RC1202A,
    );
    lcd.print("One write");
    run(lcd.flush());
    sim.assert_rows(&["One write", ""]);
}

#[test]
fn the_slowest_chips_are_waited_for_asleep() {
    let small = Sim::new(Module::WG12864A);
    let chars = Sim::new(Module::RC1202A);
    let mut dots = nt(small.bus::<8>(), nt7108::WG12864A);
    let mut cells = st(chars.bus::<8>(), st7066u::RC1202A);
    run(dots.flush());
    run(cells.flush());
    let Ok(()) = dots.clear(BinaryColor::On);
    cells.print("ABCDEFGHIJKL\nMNOPQRSTUVWX");
    for (awake_ns, all_ns) in [time_awake(dots.flush()), time_awake(cells.flush())] {
        assert!(awake_ns < all_ns / 4, "awake for {awake_ns} of {all_ns} ns");
    }
}

/// The virtual time that passes inside the polls of `call`, and in all.
fn time_awake<E: std::fmt::Debug>(call: impl Future<Output = Result<(), E>>) -> (u64, u64) {
    let mut call = std::pin::pin!(call);
    let mut awake_ns = 0;
    let start = lcdkit_sim::now_ns();
    run(std::future::poll_fn(|context| {
        let before = lcdkit_sim::now_ns();
        let poll = call.as_mut().poll(context);
        awake_ns += lcdkit_sim::now_ns() - before;
        poll
    }));
    (awake_ns, lcdkit_sim::now_ns() - start)
}
