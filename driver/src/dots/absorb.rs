//! Takes what was drawn on the canvas into the copy, scrolling first if that is cheaper.

use super::{Canvas, Layout, Packed, Picture, Screen};
use crate::clock::Clock;
use crate::panel::Tile;
use crate::shadow::Shadow;

/// Blocks to handle between two looks at the clock.
const STRETCH: usize = 12;

/// How many changed blocks vote on the distance that the picture has moved.
const PROBES: usize = 12;

/// Distances to try between two looks at the clock.
const DISTANCES: usize = 4;

/// What the scroll instructions themselves cost at most.
const SCROLL_COST: i32 = 6;

impl<L: Layout> Screen<'_, L> {
    /// Makes the canvas show what the copy does.
    #[cold]
    pub(super) fn begin_drawing(&mut self) {
        self.take_drawing = Some(|screen| screen.absorb_at_once());
        let (width, height) = (self.size().width as usize, self.size().height as usize);
        if core::mem::take(&mut self.canvas_is_stale)
            && let Some(mut canvas) = Canvas::new(self.spare, width, height)
        {
            for row in 0..height / 8 {
                for (column, block) in canvas.blocks_mut(row).iter_mut().enumerate() {
                    *block = self.picture.block(&self.shadow, column, row);
                }
            }
        }
    }

    fn absorb_at_once(&mut self) {
        let (width, height) = (self.size().width as usize, self.size().height as usize);
        if let Some(mut canvas) = Canvas::new(self.spare, width, height) {
            for row in 0..height / 8 {
                while take_stretch(&mut canvas, &self.picture, &mut self.shadow, row) {}
            }
        }
    }

    pub(crate) async fn absorb(&mut self, clock: &mut Clock) {
        let size = self.size();
        let (columns, rows) = (size.width as usize / 8, size.height as usize / 8);
        let Self {
            shadow,
            picture,
            spare,
            scrolls,
            ..
        } = self;
        let Some(mut canvas) = Canvas::new(spare, columns * 8, rows * 8) else {
            return;
        };
        clock.open();
        if *scrolls && let Some(top) = likely_top(&mut canvas, picture, shadow, clock).await {
            let mut gain = 0;
            for row in 0..rows {
                for (stretch, blocks) in canvas.blocks(row).chunks(STRETCH / 2).enumerate() {
                    gain +=
                        picture.gain(shadow, Tile::new(stretch * STRETCH / 2, row, blocks), top);
                    clock.share().await;
                }
            }
            if gain > SCROLL_COST {
                picture.set_top(top);
                (0..rows).for_each(|row| canvas.set_drawn(row, 0..columns));
            }
        }

        for row in 0..rows {
            while take_stretch(&mut canvas, picture, shadow, row) {
                clock.share().await;
            }
        }
        // The bus takes over this turn, and gets no fresh one.
        clock.keep_turn();
    }
}

/// Takes the first drawn blocks of `row` into the copy, and says whether there were any.
fn take_stretch<L: Layout>(
    canvas: &mut Canvas<'_>,
    picture: &Picture<L>,
    shadow: &mut Shadow<'_>,
    row: usize,
) -> bool {
    let drawn = canvas.drawn(row);
    if drawn.is_empty() {
        return false;
    }
    let end = drawn.end.min(drawn.start + STRETCH);
    let blocks = &canvas.blocks(row)[drawn.start..end];
    picture.put(shadow, Tile::new(drawn.start, row, blocks));
    canvas.set_drawn(row, end..drawn.end);
    true
}

/// The top row at which the copy already holds most of a sample of the changed blocks.
async fn likely_top<L: Layout>(
    canvas: &mut Canvas<'_>,
    picture: &Picture<L>,
    shadow: &Shadow<'_>,
    clock: &mut Clock,
) -> Option<usize> {
    let mut probes = [(0u8, 0u8); PROBES];
    let mut count = 0;
    for row in 0..picture.size().height as usize / 8 {
        if count == PROBES {
            break;
        }
        if let Some(column) = first_new_ink(canvas, picture, shadow, row, clock).await {
            probes[count] = (column as u8, row as u8);
            count += 1;
        }
    }
    if count < 2 {
        return None;
    }
    // A move is worth weighing if it explains a third of the sample. Nearer ones win ties.
    let mut best = (None, (count - 1) / 3);
    for nearest in (1..=picture.rows() / 2).step_by(DISTANCES) {
        vote(
            canvas,
            picture,
            shadow,
            &probes[..count],
            nearest,
            &mut best,
        );
        if best.0.is_some() && best.1 + 1 >= count {
            break;
        }
        clock.share().await;
    }
    best.0
}

/// Tries some distances from `nearest` on, both ways, and keeps the `best` top row with its votes.
fn vote<L: Layout>(
    canvas: &Canvas<'_>,
    picture: &Picture<L>,
    shadow: &Shadow<'_>,
    probes: &[(u8, u8)],
    nearest: usize,
    best: &mut (Option<usize>, usize),
) {
    let mut blocks = [Packed::default(); PROBES];
    for (block, &(column, row)) in blocks.iter_mut().zip(probes) {
        let (column, row) = (usize::from(column), usize::from(row));
        *block = picture
            .pack(column, row, &canvas.blocks(row)[column])
            .unwrap_or_default();
    }
    for distance in (nearest..=picture.rows() / 2).take(DISTANCES) {
        for moved in [distance, picture.rows() - distance] {
            let (top, mut votes) = ((picture.top() + moved) % picture.rows(), probes.len());
            for block in &blocks[..probes.len()] {
                if votes > best.1 && !picture.holds(shadow, block, top) {
                    votes -= 1;
                }
            }
            if votes > best.1 {
                *best = (Some(top), votes);
            }
        }
    }
}

/// The first block of `row` that has changed and is not blank. Unchanged blocks at the start of
/// the drawn range are dropped from it, so that they are compared only once.
async fn first_new_ink<L: Layout>(
    canvas: &mut Canvas<'_>,
    picture: &Picture<L>,
    shadow: &Shadow<'_>,
    row: usize,
    clock: &mut Clock,
) -> Option<usize> {
    for column in canvas.drawn(row) {
        let (block, drawn) = (&canvas.blocks(row)[column], canvas.drawn(row));
        let packed = picture.pack(column, row, block)?;
        if picture.holds(shadow, &packed, picture.top()) {
            if column == drawn.start {
                canvas.set_drawn(row, column + 1..drawn.end);
            }
        } else if *block != [0; 8] {
            return Some(column);
        }
        if column % STRETCH == STRETCH - 1 {
            clock.share().await;
        }
    }
    None
}
