//! After a cut, the next start has the last finished save or the one in progress.

use lcdkit_sim::{Memory, Stepper, Tear, block_on};

use crate::rig::*;

/// `LCDKIT_SOAK=100000` makes these tests the long ones.
fn soak_cuts() -> Option<usize> {
    std::env::var("LCDKIT_SOAK")
        .ok()
        .map(|cuts| cuts.parse().unwrap())
}

/// Starts, checks that the settings are one of `allowed`, and that saving works from there.
fn assert_recovers<S: Shape>(memory: &Memory, allowed: [&Settings; 2], case: impl Fn() -> String) {
    let (mut store, settings, _) = start::<S>(memory);
    assert!(allowed.contains(&&settings), "{}: {settings:?}", case());
    let mut next = Settings::numbered(999_999);
    block_on(store.save(&mut next)).unwrap();
    assert_eq!(start::<S>(memory).1, next, "{}", case());
}

/// Cuts each byte of every `stride`th save, and of all near an erase, until so many `turns` of the page.
fn cut_everywhere<S: Shape>(tear: Tear, turns: u64, stride: u32) {
    let memory = S::blank();
    let mut old = Settings::default();
    let mut turned = 0;
    let mut last_turn = 0;
    let mut number = 0;
    while turned < turns || number <= last_turn + 1 {
        let before = memory.bytes();
        let new = Settings::numbered(number);
        let bytes_before = memory.counts().bytes;
        block_on(start::<S>(&memory).0.save(&mut new.clone())).unwrap();
        let bytes = memory.counts().bytes - bytes_before;
        if bytes >= S::RANGE.len() as u64 / 2 {
            turned += 1;
            last_turn = number;
        }
        if number % stride == 0 || number <= last_turn + 1 {
            for at in 0..bytes {
                let twin =
                    Memory::from_bytes(before.clone()).with_seed(at ^ u64::from(number) << 20);
                let mut store = start::<S>(&twin).0;
                twin.cut_after(at, tear);
                assert!(block_on(store.save(&mut new.clone())).is_err());
                assert_recovers::<S>(&twin, [&old, &new], || format!("save {number}, byte {at}"));
            }
        }
        old = new;
        number += 1;
    }
    let bytes = memory.bytes();
    let mut outside = (0..).zip(bytes).filter(|(at, _)| !S::RANGE.contains(at));
    assert!(outside.all(|(_, byte)| byte == 0xFF));
}

#[test]
fn at_every_byte_of_every_save_in_small_flashes() {
    for &tear in Tear::ALL {
        cut_everywhere::<Small>(tear, 5, 1);
        cut_everywhere::<Inset>(tear, 5, 1);
    }
}

#[test]
fn at_every_byte_of_every_save_in_eeproms() {
    for &tear in Tear::ALL {
        cut_everywhere::<C02>(tear, 5, 1);
        cut_everywhere::<C32>(tear, 3, 1);
    }
}

macro_rules! boards {
    ($($board:ident: $shape:ty, $turns:expr;)+) => {$(
        mod $board {
            use super::*;

            #[test]
            fn with_torn_bits() {
                cut_everywhere::<$shape>(Tear::Torn, $turns, 40);
            }

            #[test]
            fn with_random_bits() {
                cut_everywhere::<$shape>(Tear::Random, $turns, 40);
            }
        }
    )+};
}

boards! {
    pico: Pico, 3;
    nrf52840_and_esp32c6: Nrf52840, 3;
    stm32f411: Stm32f411, if soak_cuts().is_some() { 3 } else { 1 };
}

#[test]
fn a_future_can_be_dropped_at_any_await() {
    fn run<S: Shape>() {
        let memory = S::blank();
        let mut dice = Dice(5);
        let (mut store, mut finished, _) = start::<S>(&memory);
        let mut unfinished = Vec::new();
        for number in 0..1500 {
            // Going back to the last finished save must undo one that was dropped but had landed.
            let mut new = match dice.below(4) {
                0 => finished.clone(),
                _ => Settings::numbered(number),
            };
            let mut save = Stepper::new(store.save(&mut new));
            let most_polls = [6, 40, 4000][dice.below(3)];
            (0..dice.below(most_polls)).for_each(|_| _ = save.step());
            let outcome = save.take_output();
            drop(save);
            match outcome {
                Some(result) => {
                    result.unwrap();
                    finished = new;
                    unfinished.clear();
                }
                None => unfinished.push(new),
            }
            let found = start::<S>(&Memory::from_bytes(memory.bytes())).1;
            assert!(
                found == finished || unfinished.contains(&found),
                "save {number}"
            );
        }
    }
    run::<Small>();
    run::<Inset>();
    run::<C02>();
}

/// Cuts in a row, with saves between some. Returns the number of cuts that fell in an erase.
fn soak<S: Shape>(cuts: usize, seed: u64) -> usize {
    let memory = Memory::random(S::BYTES, seed);
    let mut dice = Dice(seed);
    let mut allowed = [Settings::default(), Settings::default()];
    let mut number = 0;
    let mut in_erases = 0;
    for cut in 0..cuts {
        let (mut store, mut settings, _) = start::<S>(&memory);
        assert!(
            allowed.contains(&settings),
            "cut {cut} with seed {seed}: {settings:?}"
        );
        let most_bytes = [40, 200, S::PAGE, S::RANGE.len()][dice.below(4)];
        memory.cut_after(dice.below(most_bytes) as u64, Tear::ALL[dice.below(4)]);
        loop {
            number += 1;
            allowed = [settings, Settings::numbered(number)];
            settings = allowed[1].clone();
            let before = memory.counts();
            if block_on(store.save(&mut settings)).is_err() {
                let after = memory.counts();
                in_erases +=
                    usize::from(after.erases > before.erases && after.writes == before.writes);
                break;
            }
        }
        assert!(!memory.has_power());
    }
    in_erases
}

#[test]
fn cuts_in_a_row() {
    let cuts = soak_cuts().unwrap_or(5000);
    let in_erases = [
        soak::<Small>(cuts / 5, 1),
        soak::<Inset>(cuts / 5, 2),
        soak::<Pico>(cuts / 5, 3),
        soak::<Nrf52840>(cuts / 10, 4),
        soak::<Stm32f411>(cuts / 10, 5),
    ];
    assert!(
        in_erases.iter().all(|&count| count > cuts / 100),
        "{in_erases:?}"
    );
    soak::<C02>(cuts / 10, 6);
    soak::<C32>(cuts / 10, 7);
}
