//! Finds out whether the canvas is the copy moved up or down, as after a log's new line.

use super::absorb::STRETCH;
use super::{Canvas, Layout, Line, Picture};
use crate::clock::Clock;
use crate::shadow::Shadow;

/// How many changed places vote on the distance that the picture has moved.
const PROBES: usize = 12;

/// The bytes of each.
const PROBE_LEN: usize = 8;

/// Distances to try between two looks at the clock.
const DISTANCES: usize = 3;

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
    #[inline(always)]
    fn is_held<L: Layout>(&self, picture: &Picture<L>, copy: &[u8], top: usize) -> bool {
        let stored = &copy[picture.index(self.column.into(), self.row.into(), top)..];
        // Nearly every try fails at the first byte.
        stored.first() == self.bytes.first() && stored.starts_with(&self.bytes[..self.len.into()])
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
    // A move is worth weighing if it explains a third of the sample. Nearer ones win ties.
    let mut best = (None, (count - 1) / 3);
    for nearest in (1..=picture.rows() / 2).step_by(DISTANCES) {
        vote(picture, shadow.bytes(), &probes[..count], nearest, &mut best);
        if best.0.is_some() && best.1 + 1 >= count {
            break;
        }
        clock.share().await;
    }
    let (top, mut gain) = (best.0?, 0);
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

/// Tries some distances from `nearest` on, both ways, and keeps the `best` top row with its votes.
fn vote<L: Layout>(
    picture: &Picture<L>,
    copy: &[u8],
    probes: &[Probe],
    nearest: usize,
    best: &mut (Option<usize>, usize),
) {
    let rows = picture.rows();
    for distance in (nearest..=rows / 2).take(DISTANCES) {
        for moved in [distance, rows - distance] {
            let (top, mut votes) = (picture.top() + moved, probes.len());
            let top = if top >= rows { top - rows } else { top };
            for probe in probes {
                if votes <= best.1 {
                    break;
                }
                votes -= usize::from(!probe.is_held(picture, copy, top));
            }
            if votes > best.1 {
                *best = (Some(top), votes);
            }
        }
    }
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
