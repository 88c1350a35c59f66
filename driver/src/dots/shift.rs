//! Finds out whether the canvas is the copy moved up or down, as after a log's new line.

use core::cmp::Reverse;

use super::{Canvas, Layout, Line, Picture};
use crate::shadow::Shadow;

/// How many changed places vote on the distance that the picture has moved.
const PROBES: usize = 12;

/// The bytes of each.
const PROBE_LEN: usize = 8;

/// Bytes that are priced in one step.
const STRETCH: usize = 40;

/// What the scroll instructions themselves cost at most.
const SCROLL_COST: i32 = 6;

/// On a picture of more rows than this, only one in [`SAMPLED`] is priced.
const FEW_ROWS: usize = 64;
const SAMPLED: u16 = 5;

/// The place of a piece of the canvas. A picture that scrolls has at most 256 rows and columns.
#[derive(Clone, Copy, Default)]
struct Probe {
    column: u8,
    row: u8,
}

#[derive(Clone, Copy)]
enum Task {
    /// Looks in each band for a piece that has changed and begins with ink.
    Probe { has_changed: bool },
    /// Looks for this probe in each row of the copy.
    Vote { probe: u8 },
    /// Prices the winner.
    Price { column: u16, gain: i32 },
}

/// The search, a bounded piece of work at a time.
pub(super) struct Search {
    task: Task,
    row: u16,
    probes: [Probe; PROBES],
    count: u8,
    /// The top row that stands best so far, and its standing.
    best: Option<u16>,
    record: Standing,
}

/// The greater is the better: more votes win, and of equal votes the shorter move.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Standing {
    votes: u8,
    distance: Reverse<u16>,
}

pub(super) enum Step {
    Searching,
    /// With the top row for which the canvas is cheaper to send, if there is one.
    Done(Option<usize>),
}

/// The canvas and the copy.
pub(super) struct Pair<'p, 'c, 's, L> {
    pub(super) canvas: &'p mut Canvas<'c, L>,
    pub(super) picture: &'p Picture<L>,
    pub(super) shadow: &'p Shadow<'s>,
}

impl<L: Layout> Pair<'_, '_, '_, L> {
    fn piece(&self, row: usize, column: usize, len: usize) -> Line<'_> {
        let bytes = &self.canvas.line(row).bytes[column..];
        Line {
            column,
            row,
            bytes: bytes.get(..len).unwrap_or(bytes),
        }
    }

    fn holds(&self, probe: Probe, top: usize) -> bool {
        let line = self.piece(probe.row.into(), probe.column.into(), PROBE_LEN);
        self.picture.held(self.shadow, line, top) == line.bytes.len()
    }
}

impl Search {
    pub(super) fn new() -> Self {
        Self {
            task: Task::Probe { has_changed: false },
            row: 0,
            probes: Default::default(),
            count: 0,
            best: None,
            record: Standing::default(),
        }
    }

    pub(super) fn step<L: Layout>(&mut self, pair: &mut Pair<'_, '_, '_, L>) -> Step {
        match self.task {
            Task::Probe { has_changed } => self.probe(pair, has_changed),
            Task::Vote { probe } => self.vote(pair, probe),
            Task::Price { column, gain } => self.price(pair, column.into(), gain),
        }
    }

    /// A band that has not changed at all is no longer counted as drawn, so that it is compared once.
    fn probe<L: Layout>(&mut self, pair: &mut Pair<'_, '_, '_, L>, mut has_changed: bool) -> Step {
        let mut band = usize::from(self.row) * L::BYTE_HEIGHT / 8;
        while band < pair.canvas.bands() && !pair.canvas.is_drawn(band) {
            band += 1;
        }
        if band == pair.canvas.bands() || usize::from(self.count) == PROBES {
            if self.count < 2 {
                return Step::Done(None);
            }
            // A move is worth weighing if it explains a third of the sample.
            self.task = Task::Vote { probe: 0 };
            self.row = 0;
            self.record.votes = (self.count - 1) / 3;
            return Step::Searching;
        }
        let rows = Canvas::<L>::rows_of(band);
        let mut row = usize::from(self.row).max(rows.start);
        let line = pair.canvas.line(row);
        let top = pair.picture.top();
        let held = pair.picture.held(pair.shadow, line, top);
        has_changed |= held < line.bytes.len();
        let ink = line.bytes[held..].iter().position(|&byte| byte != 0);
        let probe = ink.map(|blank| Probe {
            column: (held + blank) as u8,
            row: row as u8,
        });
        row += 1;
        if let Some(probe) = probe.filter(|&probe| !pair.holds(probe, top)) {
            self.probes[usize::from(self.count)] = probe;
            self.count += 1;
            row = rows.end;
        }
        if row == rows.end {
            pair.canvas
                .set_drawn(band, core::mem::take(&mut has_changed));
        }
        self.task = Task::Probe { has_changed };
        self.row = row as u16;
        Step::Searching
    }

    fn vote<L: Layout>(&mut self, pair: &Pair<'_, '_, '_, L>, probe: u8) -> Step {
        let picture = pair.picture;
        let rows = pair.picture.rows();
        let votes = self.record.votes;
        // A top row that holds none of the probes tried so far cannot win.
        if self.count - probe <= votes || self.best.is_some() && votes + 1 >= self.count {
            self.task = Task::Price { column: 0, gain: 0 };
            self.row = 0;
            return if self.best.is_some() {
                Step::Searching
            } else {
                Step::Done(None)
            };
        }
        let probes = &self.probes[probe.into()..self.count.into()];
        let mut column = 0;
        let mut own_row = 0;
        let mut first = 0;
        picture.as_stored(
            &pair.piece(probes[0].row.into(), probes[0].column.into(), 1),
            &mut |line: &Line<'_>| {
                column = line.column;
                own_row = line.row;
                first = line.bytes[0];
            },
        );
        let stored = &pair.shadow.bytes()[picture.index(column, 0, 0)..]
            [..(rows - 1) * picture.stride() + 1];
        let Some(row) = find_in_column(stored, picture.stride(), self.row.into(), first) else {
            self.task = Task::Vote { probe: probe + 1 };
            self.row = 0;
            return Step::Searching;
        };
        self.row = row as u16 + 1;
        let top = row.checked_sub(own_row).unwrap_or(row + rows - own_row);
        if pair.holds(probes[0], top) {
            let mut left = probes.len() as u8;
            for &other in &probes[1..] {
                left -= u8::from(left >= votes && left > 0 && !pair.holds(other, top));
            }
            let moved = top.abs_diff(picture.top());
            let standing = Standing {
                votes: left,
                distance: Reverse(moved.min(rows - moved) as u16),
            };
            if standing > self.record {
                self.best = Some(top as u16);
                self.record = standing;
            }
        }
        Step::Searching
    }

    fn price<L: Layout>(
        &mut self,
        pair: &Pair<'_, '_, '_, L>,
        mut column: usize,
        mut gain: i32,
    ) -> Step {
        let picture = pair.picture;
        let top = self.best.unwrap_or(0).into();
        let step = if picture.rows() > FEW_ROWS {
            SAMPLED
        } else {
            1
        };
        if usize::from(self.row) >= picture.rows() {
            return Step::Done((gain * i32::from(step) > SCROLL_COST).then_some(top));
        }
        gain += picture.line_gain(
            pair.shadow,
            pair.piece(self.row.into(), column, STRETCH),
            top,
        );
        column += STRETCH;
        if column >= picture.stride() {
            column = 0;
            self.row += step;
        }
        self.task = Task::Price {
            column: column as u16,
            gain,
        };
        Step::Searching
    }
}

/// The first row from `row` on whose byte is `wanted`.
fn find_in_column(column: &[u8], stride: usize, mut row: usize, wanted: u8) -> Option<usize> {
    let mut index = row * stride;
    while *column.get(index)? != wanted {
        row += 1;
        index += stride;
    }
    Some(row)
}
