//! Finds out whether the canvas is the copy moved up or down, as after a log's new line.

use core::cmp::Reverse;

use super::absorb::STRETCH;
use super::{Canvas, Layout, Line, Picture};
use crate::clock::Clock;
use crate::shadow::Shadow;

/// How many changed places vote on the distance that the picture has moved.
const PROBES: usize = 12;

/// The bytes of each.
const PROBE_LEN: usize = 8;

/// Rows to search between two looks at the clock.
const ROWS_A_LOOK: usize = 120;

/// What the scroll instructions themselves cost at most.
const SCROLL_COST: i32 = 6;

/// On a picture of more rows than this, only one in [`SAMPLED`] is priced.
const FEW_ROWS: usize = 64;
const SAMPLED: usize = 5;

/// A piece of the canvas, as it would be stored.
#[derive(Clone, Copy, Default)]
struct Probe {
    bytes: [u8; PROBE_LEN],
    len: u8,
    column: u8,
    row: u16,
}

impl Probe {
    fn is_held<L: Layout>(&self, picture: &Picture<L>, copy: &[u8], top: usize) -> bool {
        let stored = &copy[picture.index(self.column.into(), self.row.into(), top)..];
        let own = self.bytes.iter().take(self.len.into());
        own.zip(stored).all(|(own, stored)| own == stored)
    }
}

/// The top row with which the canvas is cheaper to send, if there is one.
pub(super) async fn better_top<L: Layout>(
    canvas: &mut Canvas<'_, L>,
    picture: &Picture<L>,
    shadow: &Shadow<'_>,
    clock: &mut Clock,
) -> Option<usize> {
    let (mut probes, mut count) = ([Probe::default(); PROBES], 0);
    for band in 0..canvas.bands() {
        if count < PROBES && canvas.is_drawn(band) {
            if let Some(probe) = first_new_ink(canvas, picture, shadow, band, clock).await {
                probes[count] = probe;
                count += 1;
            }
            clock.share().await;
        }
    }
    if count < 2 {
        return None;
    }
    let top = elect(picture, shadow.bytes(), &probes[..count], clock).await?;
    let mut gain = 0;
    let step = if picture.rows() > FEW_ROWS { SAMPLED } else { 1 };
    for row in (0..picture.rows()).step_by(step) {
        for (piece, bytes) in canvas.line(row).bytes.chunks(STRETCH / 4).enumerate() {
            let column = piece * (STRETCH / 4);
            gain += picture.line_gain(shadow, Line { column, row, bytes }, top);
            clock.share().await;
        }
    }
    (gain * step as i32 > SCROLL_COST).then_some(top)
}

/// The top row at which the copy holds most of the probes, if that is a third of them. Nearer ones
/// win ties.
async fn elect<L: Layout>(picture: &Picture<L>, copy: &[u8], probes: &[Probe], clock: &mut Clock) -> Option<usize> {
    let (rows, mut best) = (picture.rows(), None);
    // The votes to beat, and their distance.
    let mut record = ((probes.len() - 1) / 3, Reverse(0));
    for (tried, probe) in probes.iter().enumerate() {
        // A top row that holds none of those tried so far cannot win.
        if probes.len() - tried <= record.0 || best.is_some() && record.0 + 1 >= probes.len() {
            break;
        }
        let mut row = 0;
        while row < rows {
            let (end, first) = (rows.min(row + ROWS_A_LOOK), probe.bytes[0]);
            let column = copy[picture.index(probe.column.into(), row, 0)..].iter().step_by(picture.stride());
            let found = column.take(end - row).position(|&byte| byte == first);
            row += found.unwrap_or(end - row);
            if found.is_some() {
                let top = row.checked_sub(probe.row.into()).unwrap_or(row + rows - usize::from(probe.row));
                let moved = top.abs_diff(picture.top());
                if probe.is_held(picture, copy, top) {
                    let votes = (votes(picture, copy, &probes[tried..], top, record.0), Reverse(moved.min(rows - moved)));
                    if votes > record {
                        (best, record) = (Some(top), votes);
                    }
                }
                row += 1;
            }
            clock.share().await;
        }
    }
    best
}

/// How many of `probes` the copy holds with `top` on top, or else some number below `least`.
fn votes<L: Layout>(picture: &Picture<L>, copy: &[u8], probes: &[Probe], top: usize, least: usize) -> usize {
    let mut votes = probes.len();
    for probe in probes {
        if votes >= least && !probe.is_held(picture, copy, top) {
            votes -= 1;
        }
    }
    votes
}

/// The first piece of `band` that has changed and begins with ink. A band that has not changed at
/// all is no longer counted as drawn, so that it is compared only once.
async fn first_new_ink<L: Layout>(
    canvas: &mut Canvas<'_, L>,
    picture: &Picture<L>,
    shadow: &Shadow<'_>,
    band: usize,
    clock: &mut Clock,
) -> Option<Probe> {
    let (mut has_changed, mut compared) = (false, 0);
    for row in Canvas::<L>::rows_of(band) {
        if compared >= STRETCH {
            compared = 0;
            clock.share().await;
        }
        compared += picture.stride();
        let line = canvas.line(row);
        let held = picture.held(shadow, line, picture.top());
        has_changed |= held < line.bytes.len();
        if let Some(blank) = line.bytes[held..].iter().position(|&byte| byte != 0) {
            let (column, mut probe) = (held + blank, Probe::default());
            let bytes = &line.bytes[column..line.bytes.len().min(column + PROBE_LEN)];
            picture.as_stored(Line { column, row, bytes }, |line| {
                probe.bytes[..line.bytes.len()].copy_from_slice(line.bytes);
                probe.len = line.bytes.len() as u8;
                (probe.column, probe.row) = (line.column as u8, line.row as u16);
            });
            if !probe.is_held(picture, shadow.bytes(), picture.top()) {
                return Some(probe);
            }
        }
    }
    canvas.set_drawn(band, has_changed);
    None
}
