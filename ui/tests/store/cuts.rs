//! After a cut, the next start has the last finished save or the one in progress.

use lcdkit_sim::{Memory, Stepper, Tear, block_on};

use crate::rig::*;

/// Starts several times, as weak bits read otherwise each time.
#[track_caller]
fn assert_holds<S: Shape>(memory: &Memory, expected: &Settings, case: &impl Fn() -> String) {
    for _ in 0..3 {
        assert_eq!(start::<S>(memory).1, *expected, "{}", case());
    }
}

/// Starts, checks that the settings are one of `allowed`, and that saving works from there.
fn assert_recovers<S: Shape>(memory: &Memory, allowed: [&Settings; 2], case: impl Fn() -> String) {
    let (mut store, mut settings, _) = start::<S>(memory);
    assert!(allowed.contains(&&settings), "{}: {settings:?}", case());
    if store.is_saved() {
        assert_holds::<S>(memory, &settings, &case);
    } else {
        block_on(store.save(&mut settings)).unwrap();
        assert_holds::<S>(memory, &settings, &case);
    }
    let mut next = Settings::numbered(999_999);
    block_on(start::<S>(memory).0.save(&mut next)).unwrap();
    assert_holds::<S>(memory, &next, &case);
}

/// Cuts the first saves, and those round the next `turns` of the page. It cuts at each byte, but
/// for a `stride` within a long erase.
fn cut_everywhere<S: Shape>(tear: Tear, turns: u64, stride: u64) {
    let memory = S::blank();
    let mut old = Settings::default();
    let mut turned = 0;
    let mut last_turn = 0;
    let mut number = 0;
    while turned <= turns || number == last_turn + 1 && turned == turns + 1 {
        let before = memory.duplicate();
        let new = Settings::numbered(number);
        block_on(start::<S>(&memory).0.save(&mut new.clone())).unwrap();
        let bytes = memory.counts().bytes - before.counts().bytes;
        let erased = S::RANGE.len() as u64 / 2;
        if bytes > erased {
            turned += 1;
            last_turn = number;
        }
        let is_cut = |&at: &u64| at < 48 || at + 48 > erased || at % stride == 0;
        for at in (0..bytes)
            .filter(is_cut)
            .filter(|_| number <= last_turn + 2)
        {
            let twin = before.duplicate().with_seed(at ^ u64::from(number) << 20);
            let mut store = start::<S>(&twin).0;
            twin.cut_after(at, tear);
            assert!(block_on(store.save(&mut new.clone())).is_err());
            let case = || format!("{tear:?}, save {number}, byte {at}");
            assert_recovers::<S>(&twin, [&old, &new], case);
        }
        old = new;
        number += 1;
    }
    let bytes = memory.bytes();
    let mut outside = (0..).zip(bytes).filter(|(at, _)| !S::RANGE.contains(at));
    assert!(outside.all(|(_, byte)| byte == 0xFF));
}

macro_rules! with_every_tear {
    ($($name:ident: $shape:ty, $turns:expr, $stride:expr;)+) => {$(
        #[test]
        fn $name() {
            for &tear in Tear::ALL {
                cut_everywhere::<$shape>(tear, $turns, $stride);
            }
        }
    )+};
}

with_every_tear! {
    in_a_small_flash: Small, 2, 1;
    in_a_flash_of_long_words: Inset, 2, 1;
    in_a_flash_with_ecc: Ecc<8, 256>, 2, 1;
    in_a_flash_with_ecc_on_long_words: Ecc<32, 512>, 1, 1;
    in_a_flash_that_erases_to_zero: Zeroed, 2, 1;
    in_a_small_eeprom: C02, 1, 1;
    in_a_larger_eeprom: C32, 1, 5;
    in_a_pico: Pico, 1, 251;
    in_an_nrf52840_or_an_esp32c6: Nrf52840, 1, 251;
    in_an_stm32f411: Stm32f411, 1, 1999;
}

#[test]
fn a_record_that_a_cut_erase_has_hidden_never_passes_a_later_save() {
    // The second half has what cut saves have left there, and reads blank for one start.
    let memory = Small::blank();
    block_on(start::<Small>(&memory).0.save(&mut Settings::numbered(0))).unwrap();
    let mut bytes = memory.bytes();
    bytes[255] = 0x55;
    let other = Memory::from_bytes(bytes);
    for number in 1..4 {
        let mut store = start::<Small>(&other).0;
        // Any verdict, the erase, the announcement and the record, but no stamp.
        other.cut_after(u64::from(number > 1) * 16 + 256 + 16 + 48, Tear::Clean);
        _ = block_on(store.save(&mut Settings::numbered(3 * number)));
    }
    let mut last = Settings::numbered(30);
    block_on(start::<Small>(&memory).0.save(&mut last)).unwrap();
    let both = [&memory.bytes()[..256], &other.bytes()[256..]].concat();
    assert_ne!(start::<Small>(&other).1, Settings::numbered(0));
    assert_eq!(start::<Small>(&Memory::from_bytes(both)).1, last);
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
fn cut_again_and_again<S: Shape>(cuts: usize, seed: u64) -> usize {
    let memory = S::kind(Memory::random(S::BYTES, seed));
    let mut dice = Dice(seed);
    // The last settings that were said to be saved, and all that were tried since.
    let mut allowed = vec![Settings::default()];
    let mut number = 0;
    let mut in_erases = 0;
    for cut in 0..cuts {
        let (mut store, mut settings, _) = start::<S>(&memory);
        assert!(
            allowed.contains(&settings),
            "cut {cut} with seed {seed}: {settings:?}"
        );
        if store.is_saved() {
            allowed = vec![settings];
        }
        let half = S::RANGE.len() / 2;
        let bytes = match dice.below(4) {
            0 => dice.below(S::PAGE),
            1 => dice.below(2 * half),
            // Within the first record, with or without an erase before it.
            way => way % 2 * half + dice.below(200),
        };
        memory.cut_after(bytes as u64, Tear::ALL[dice.below(Tear::ALL.len())]);
        loop {
            number += 1;
            settings = Settings::numbered(number);
            allowed.push(settings.clone());
            let before = memory.counts();
            if block_on(store.save(&mut settings)).is_err() {
                let after = memory.counts();
                in_erases +=
                    usize::from(after.erases > before.erases && after.writes == before.writes);
                break;
            }
            allowed = vec![settings];
        }
        assert!(!memory.has_power());
    }
    in_erases
}

#[test]
fn cuts_in_a_row() {
    let cuts = soak_restarts().unwrap_or(10_000);
    let in_erases = [
        cut_again_and_again::<Small>(cuts / 5, 1),
        cut_again_and_again::<Inset>(cuts / 10, 2),
        cut_again_and_again::<Ecc<8, 256>>(cuts / 5, 3),
        cut_again_and_again::<Ecc<32, 512>>(cuts / 10, 4),
        cut_again_and_again::<Zeroed>(cuts / 10, 5),
        cut_again_and_again::<Pico>(cuts / 20, 6),
        cut_again_and_again::<Stm32f411>(cuts / 50, 7),
    ];
    assert!(
        in_erases.iter().all(|&count| count > cuts / 500),
        "{in_erases:?}"
    );
    cut_again_and_again::<C02>(cuts / 10, 8);
    cut_again_and_again::<C32>(cuts / 20, 9);
    cut_again_and_again::<C128>(cuts / 10, 10);
}
