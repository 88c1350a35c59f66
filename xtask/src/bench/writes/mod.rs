//! The bus writes of typical changes, counted at the pins of the simulated panels.

mod cells;
mod dots;
mod instruments;
pub mod widgets;

use anyhow::{Context, Result};
use lcdkit_sim::Module;

use super::canvas::{changed_bytes, digit, noise, picture};
use super::programs::steps::Step;
use super::programs::{PANELS, chip};
use super::table::{Table, count, optional, row, verdict};

/// The fewest and the most writes that a change took.
#[derive(Clone, Copy, Debug)]
struct Cost {
    best: u64,
    worst: u64,
}

impl Cost {
    fn over(trials: impl Iterator<Item = Result<u64>>) -> Result<Self> {
        let writes = trials.collect::<Result<Vec<_>>>()?;
        let (best, worst) = writes
            .iter()
            .min()
            .zip(writes.iter().max())
            .context("no trial")?;
        Ok(Self {
            best: *best,
            worst: *worst,
        })
    }
}

const CHANGES: [&str; 5] = [
    "identical redraw",
    "one digit",
    "bar gains a column",
    "every byte",
    "all set to all blank",
];
const LOG_MOVES: usize = 1_000;

/// For the NT7108 and the RA8835: the target of each change, and u8g2's best hand-picked update.
const TARGETS: [[u64; 5]; 2] = [[0, 18, 3, 1_034, 530], [0, 23, 13, 9_605, 9_605]];
const U8G2: [[Option<u64>; 5]; 2] = [
    [None, Some(40), Some(10), Some(1_056), Some(1_056)],
    [None, Some(212), Some(138), Some(10_620), Some(10_620)],
];
const LOG_TARGETS: [u64; 2] = [140, 350];
/// For the same two, as recorded: `sendBuffer`, and an area around two inverted rows of 128x10.
const U8G2_FRAME: [u64; 2] = [1_056, 10_620];
const U8G2_MENU_MOVE: [u64; 2] = [396, 486];

/// For the ST7066U. The peer is LiquidCrystal with hand-picked cells, as recorded.
const CELL_TARGETS: [u64; 5] = [0, 2, 11, 26, 26];
const LIQUID_CRYSTAL: [Option<u64>; 5] = [None, Some(2), None, Some(26), None];

pub fn run() -> Result<()> {
    println!("{}", changes()?);
    println!(
        "*Best* and *worst* are over the cursor states that came before: as the last flush left it, \
         and at 36 pairs of places (NT7108), 6 places in 3 directions (RA8835) or each cell \
         (ST7066U, 8-bit). The verdict is on the worst. *Floor* is the bytes that differ, without \
         any cursor move. *Peer* is the best update that a programmer can pick by hand, as recorded.\n"
    );
    println!("{}\n{}", logs()?, menu_moves()?);
    println!(
        "u8g2's menu move is for two inverted rows of 128x10 dots, with the area picked by hand. \
         lcdkit's rows are 128x8 and 320x26.\n"
    );
    println!("{}", instruments::table()?);
    Ok(())
}

fn changes() -> Result<Table> {
    let mut table = Table::new(
        "Bus writes for a change",
        &[
            "Controller",
            "Change",
            "Best",
            "Worst",
            "Target",
            "Floor",
            "Peer",
            "Verdict",
        ],
    );
    let mut add = |panel, change: usize, cost: Cost, target, floor, peer: Option<(&str, u64)>| {
        row!(
            table,
            chip(panel),
            CHANGES[change],
            count(cost.best),
            count(cost.worst),
            count(target),
            count(floor),
            optional(peer.map(|peer| peer.1)),
            verdict(cost.worst, Some(target), peer)
        );
    };
    for (index, &panel) in PANELS[..2].iter().enumerate() {
        let bar = |length| picture(panel, |x, y| x < length && (48..56).contains(&y));
        let noise = |step| noise(panel, step);
        let pairs = [
            (noise(Step::Present), noise(Step::Present)),
            (digit(panel, "3"), digit(panel, "4")),
            (bar(100), bar(101)),
            (noise(Step::Present), noise(Step::Flush)),
            (picture(panel, |_, _| true), picture(panel, |_, _| false)),
        ];
        for (change, (before, after)) in pairs.iter().enumerate() {
            let cost = dots::change(panel, before, after)?;
            let floor = changed_bytes(panel, before, after);
            add(
                panel,
                change,
                cost,
                TARGETS[index][change],
                floor,
                U8G2[index][change].map(|writes| ("u8g2", writes)),
            );
        }
    }
    for (change, (before, after)) in cells::CHANGES.into_iter().enumerate() {
        let (cost, floor) = cells::change(before, after)?;
        let peer = LIQUID_CRYSTAL[change].map(|writes| ("LiquidCrystal", writes));
        add(
            Module::RC1202A,
            change,
            cost,
            CELL_TARGETS[change],
            floor,
            peer,
        );
    }
    Ok(table)
}

fn logs() -> Result<Table> {
    let mut table = Table::new(
        "Bus writes as a full-screen log moves up a line, 1,000 times",
        &[
            "Controller",
            "Drawn by",
            "Lines",
            "Mean",
            "Most",
            "Target",
            "u8g2",
            "Verdict",
        ],
    );
    for (index, &panel) in PANELS[..2].iter().enumerate() {
        let target = LOG_TARGETS[index];
        let u8g2 = U8G2_FRAME[index];
        for (painter, lines, writes) in [
            ("clear and redraw", "ragged", dots::log(panel, false)?),
            ("clear and redraw", "full", dots::log(panel, true)?),
            ("`Log`", "ragged", widgets::log(panel, false)?),
            ("`Log`", "full", widgets::log(panel, true)?),
        ] {
            let mean = writes.iter().sum::<u64>().div_ceil(writes.len() as u64);
            let most = writes.into_iter().max();
            let verdict = verdict(mean, Some(target), Some(("u8g2", u8g2)));
            row!(
                table,
                chip(panel),
                painter,
                lines,
                count(mean),
                optional(most),
                target,
                count(u8g2),
                verdict
            );
        }
    }
    Ok(table)
}

fn menu_moves() -> Result<Table> {
    use lcdkit_ui::menu::Highlight::{Inverted, Marker};
    let mut table = Table::new(
        "Bus writes for a move to the next row of the five-item menu",
        &[
            "Controller",
            "Highlight",
            "Best",
            "Worst",
            "u8g2",
            "u8g2 with MUI's redraw",
            "Verdict",
        ],
    );
    for (index, panel) in PANELS.into_iter().enumerate() {
        for highlight in [Marker, Inverted] {
            let cost = widgets::menu_move(panel, highlight)?;
            let u8g2 = U8G2_MENU_MOVE.get(index).copied();
            row!(
                table,
                chip(panel),
                format!("{highlight:?}"),
                count(cost.best),
                count(cost.worst),
                optional(u8g2),
                optional(U8G2_FRAME.get(index).copied()),
                verdict(cost.worst, None, u8g2.map(|writes| ("u8g2", writes)))
            );
        }
    }
    Ok(table)
}

/// Enough lines of up to `columns` characters to fill `rows` and then move [`LOG_MOVES`] times.
/// They are `full` of random characters, or else end at a random place.
fn log_lines(columns: usize, rows: usize, full: bool) -> Vec<String> {
    let mut state = 1_u32;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) as usize % limit
    };
    let line = |_| {
        let length = if full {
            columns
        } else {
            columns / 3 + below(columns - columns / 3)
        };
        (0..length)
            .map(|_| char::from(b'!' + below(94) as u8))
            .collect()
    };
    (0..rows + LOG_MOVES).map(line).collect()
}
