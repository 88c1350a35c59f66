//! Each planner against an exhaustive search over the controller's own instructions.

use std::collections::{BTreeSet, HashSet};
use std::hash::Hash;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::ra8835::Direction;
use lcdkit::{nt7108, ra8835, st7066u};
use lcdkit_sim::{Module, Selects, Sim};
use proptest::prelude::*;

use crate::rig::{Dice, nt, ra, run, seeded, st, writes};

/// The fewest moves from `start` to a state that is `done`.
fn fewest<S: Copy + Eq + Hash>(
    start: S,
    done: impl Fn(S) -> bool,
    moves: impl Fn(S) -> Vec<S>,
) -> u64 {
    let mut seen = HashSet::from([start]);
    let mut level = vec![start];
    let mut depth = 0;
    while !level.iter().any(|&state| done(state)) {
        assert!(!level.is_empty(), "the search found no way");
        level = level
            .into_iter()
            .flat_map(&moves)
            .filter(|&next| seen.insert(next))
            .collect();
        depth += 1;
    }
    depth
}

/// A page and a column of one NT7108.
type Place = (u8, u8);

/// The writes that the driver takes to set a byte at each chip's `changes`.
fn nt7108_writes(cursors: &[Place], changes: &[Vec<Place>], sharing: bool) -> u64 {
    let sim = Sim::new(Module::nt7108(cursors.len(), Selects::ActiveHigh).unwrap());
    let module = nt7108::Module::new(64 * cursors.len() as u16).with_oscillator_khz(250);
    let mut lcd = nt(
        sim.bus::<8>(),
        module
            .with_hardware_scroll(false)
            .with_shared_writes(sharing),
    );
    run(lcd.flush());
    for (chip, &(page, column)) in cursors.iter().enumerate() {
        run(lcd.write_memory(page, chip as u16 * 64 + u16::from(column + 63) % 64, &[0]));
    }
    for (chip, changes) in changes.iter().enumerate() {
        for &(page, column) in changes {
            // The chips get different bytes, so that only their instructions can be shared.
            let dot = (
                chip as i32 * 64 + i32::from(column),
                i32::from(page) * 8 + chip as i32,
            );
            let Ok(()) = Pixel(dot.into(), BinaryColor::On).draw(&mut lcd);
        }
    }
    let cost = writes(&sim, lcd.flush());
    assert_eq!(sim.picture().count_set(), changes.concat().len());
    cost
}

/// The best that one chip can do. A change counts only once those of a lower `rank` are written.
fn nt7108_best(cursor: Place, changes: &[Place], rank: impl Fn(u8) -> u8) -> u64 {
    let moves = |((page, column), left): (Place, u32)| {
        let pending = || (0..changes.len()).filter(|index| left >> index & 1 != 0);
        let first = pending().map(|index| rank(changes[index].0)).min();
        let written =
            pending().find(|&index| changes[index] == (page, column) && Some(rank(page)) == first);
        let data = (
            (page, (column + 1) % 64),
            written.map_or(left, |index| left ^ 1 << index),
        );
        let jumps = changes
            .iter()
            .flat_map(|to| [((to.0, column), left), ((page, to.1), left)]);
        jumps.chain([data]).collect()
    };
    fewest(
        (cursor, (1 << changes.len()) - 1),
        |state| state.1 == 0,
        moves,
    )
}

fn in_stated_order(cursor: Place, changes: &[Place]) -> u64 {
    nt7108_best(
        cursor,
        changes,
        |page| if page == cursor.0 { 0 } else { page + 1 },
    )
}

/// The best that two chips can do in any order, with instructions sent to either or both.
fn nt7108_pair_best(cursors: [Place; 2], changes: &[Vec<Place>; 2]) -> u64 {
    let all = changes.concat();
    let moves = |state: [(Place, u32); 2]| {
        let mut next = Vec::new();
        for chips in [&[0][..], &[1], &[0, 1]] {
            for &(page, column) in &all {
                let mut paged = state;
                let mut moved = state;
                for &chip in chips {
                    paged[chip].0.0 = page;
                    moved[chip].0.1 = column;
                }
                next.extend([paged, moved]);
            }
        }
        for (chip, (place, left)) in state.into_iter().enumerate() {
            if let Some(index) = changes[chip].iter().position(|&change| change == place) {
                let mut written = state;
                written[chip] = ((place.0, (place.1 + 1) % 64), left & !(1 << index));
                next.push(written);
            }
        }
        next
    };
    let start = [0, 1].map(|chip| (cursors[chip], (1 << changes[chip].len()) - 1));
    fewest(start, |state| state[0].1 | state[1].1 == 0, moves)
}

/// A place in four pages of six columns, which straddle the wrap.
fn crowded(index: u8) -> Place {
    (index / 6, (61 + index % 6) % 64)
}

fn chip_case() -> impl Strategy<Value = (Place, Vec<Place>)> {
    let changes = prop::collection::btree_set((0..24u8).prop_map(crowded), 0..10);
    (
        (0..24u8).prop_map(crowded),
        changes.prop_map(Vec::from_iter),
    )
}

/// The cases in which a search over all orders does better, the writes that it saves in all of
/// them and at most, and the driver's writes.
fn shortfall(cases: usize, costs: impl Fn(&mut Dice) -> (u64, u64)) -> [u64; 4] {
    let mut dice = Dice(9);
    (0..cases).map(|_| costs(&mut dice)).fold(
        [0; 4],
        |[beaten, saved, most, total], (ours, best)| {
            [
                beaten + u64::from(ours > best),
                saved + (ours - best),
                most.max(ours - best),
                total + ours,
            ]
        },
    )
}

fn random_chip(dice: &mut Dice, most: usize) -> (Place, Vec<Place>) {
    let places: BTreeSet<_> = (0..=dice.below(most))
        .map(|_| crowded(dice.below(24) as u8))
        .collect();
    (crowded(dice.below(24) as u8), places.into_iter().collect())
}

#[test]
fn a_search_over_all_orders_saves_little_on_crowded_nt7108_changes() {
    let one = shortfall(500, |dice| {
        let (cursor, changes) = random_chip(dice, 8);
        (
            nt7108_writes(&[cursor], std::slice::from_ref(&changes), true),
            nt7108_best(cursor, &changes, |_| 0),
        )
    });
    let two = shortfall(200, |dice| {
        let left = random_chip(dice, 4);
        let right = random_chip(dice, 4);
        let cursors = [left.0, right.0];
        let changes = [left.1, right.1];
        (
            nt7108_writes(&cursors, &changes, true),
            nt7108_pair_best(cursors, &changes),
        )
    });
    assert_eq!([one, two], [[116, 132, 2, 4_481], [87, 120, 3, 2_136]]);
}

/// The best way to write `order` in one direction, begun at any of its runs.
fn ra8835_best(head: (u16, Direction), order: &[u16], direction: Direction, step: u16) -> u64 {
    let from = |first: usize| {
        let order = [&order[first..], &order[..first]].concat();
        // The address, whether the direction is right, whether MWRITE stands, and the bytes done.
        let moves = |(address, turned, writing, done): (u16, bool, bool, usize)| {
            let mut next = vec![(address, true, false, done), (address, turned, true, done)];
            if turned && writing {
                let done = done + usize::from(address == order[done]);
                next.push((address.wrapping_add(step), true, true, done));
            }
            next
        };
        // CSRW is a state of its own for each of its parameters.
        let moves = |(state, parameter): ((u16, bool, bool, usize), u8)| {
            let (address, turned, _, done) = state;
            let mut next: Vec<_> = moves(state).into_iter().map(|state| (state, 0)).collect();
            next.push(((address, turned, false, done), 1));
            match parameter {
                1 => next.push((
                    (address & 0xFF00 | order[done] & 0xFF, turned, false, done),
                    2,
                )),
                2 => next.push((
                    (order[done] & 0xFF00 | address & 0xFF, turned, false, done),
                    0,
                )),
                _ => {}
            }
            next
        };
        fewest(
            ((head.0, head.1 == direction, true, 0), 0),
            |state| state.0.3 == order.len(),
            moves,
        )
    };
    let run_starts =
        (0..order.len()).filter(|&index| index == 0 || order[index - 1] + step != order[index]);
    run_starts.map(from).min().unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_nt7108_is_optimal_for_its_order_and_sharing_only_saves(left in chip_case(), right in chip_case()) {
        let apart = in_stated_order(left.0, &left.1) + in_stated_order(right.0, &right.1);
        let cursors = [left.0, right.0];
        let changes = [left.1, right.1];
        prop_assert_eq!(nt7108_writes(&cursors, &changes, false), apart);
        let together: u64 = [0, 1].map(|chip| {
            let other = 1 - chip;
            let shared = |page| page != cursors[other].0 && changes[other].iter().any(|change| change.0 == page);
            let rank = |page| if page == cursors[chip].0 { 0 } else { page + if shared(page) { 1 } else { 9 } };
            nt7108_best(cursors[chip], &changes[chip], rank)
        }).iter().sum();
        prop_assert!(nt7108_writes(&cursors, &changes, true) <= together);
    }

    #[test]
    fn ra8835_is_never_worse_than_the_best_way_across_or_down(
        stride in prop::sample::select(&[1u16, 2, 3, 5, 12, 40][..]),
        places in prop::collection::vec((0..6u16, 0..7u16), 1..12),
        (cursor, down) in ((0..6u16, 0..7u16), any::<bool>()),
    ) {
        // The rows straddle address 256, where the short CSRW stops working.
        let top = (256 / stride - 3).min(248);
        let address = |(column, row): (u16, u16)| (top + row) * stride + column % stride;
        let sim = Sim::new(Module::ra8835(usize::from(stride) * 8, 256).unwrap());
        let mut lcd = ra(sim.bus::<8>(), ra8835::Module::new(stride * 8, 256));
        run(lcd.flush());
        let way = if down { Direction::Down } else { Direction::Right };
        run(lcd.write_memory(address(cursor), way, &[0]));
        let head = (sim.ra8835().unwrap().cursor, way);
        let mut order = Vec::from_iter(BTreeSet::from_iter(places.into_iter().map(address)));
        for index in &order {
            let dot = Point::new(i32::from(index % stride) * 8, i32::from(index / stride));
            let Ok(()) = Pixel(dot, BinaryColor::On).draw(&mut lcd);
        }
        let cost = writes(&sim, lcd.flush());
        prop_assert_eq!(sim.picture().count_set(), order.len());
        let across = ra8835_best(head, &order, Direction::Right, 1);
        order.sort_by_key(|index| index % stride);
        let best = across.min(ra8835_best(head, &order, Direction::Down, stride));
        prop_assert!(cost <= best, "{cost} writes, where {best} would do");
        // Only changes in several regions can do better, by mixing the directions.
        let rows: BTreeSet<_> = order.iter().map(|index| index / stride).collect();
        let one_band = usize::from(rows.last().unwrap() - rows.first().unwrap()) < rows.len();
        prop_assert!(cost == best || !one_band || stride > 3);
    }

    #[test]
    fn st7066u_is_optimal_over_all_orders(
        changes in prop::collection::btree_set(34..46u8, 0..9),
        cursor in 33..47u8,
    ) {
        // The cells straddle the end of the first line, from which the counter goes to the second.
        let sim = Sim::new(Module::character(40, 2).unwrap());
        let mut lcd = st(sim.readable_bus::<8>(), st7066u::Module::new(40, 2));
        lcd.set_position(cursor % 40, cursor / 40);
        run(lcd.read_status());
        for cell in &changes {
            lcd.set_position(cell % 40, cell / 40);
            lcd.print("x");
        }
        let moves = |(cell, left): (u8, u128)| {
            let jumps = changes.iter().map(|&to| (to, left));
            jumps.chain([((cell + 1) % 80, left & !(1 << cell))]).collect()
        };
        let all = changes.iter().map(|cell| 1 << cell).sum();
        prop_assert_eq!(writes(&sim, lcd.flush()), fewest((cursor, all), |state| state.1 == 0, moves));
    }
}
