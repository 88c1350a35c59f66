//! From a set of dots to a few rectangles on the photo.

use std::ops::Range;

use lcdkit_sim::{Module, Picture};

/// A rectangle whose lower edge has yet to be found, in dots.
struct Open {
    columns: Range<usize>,
    top: usize,
}

/// Left, top, width and height in pixels, of rectangles that together cover the set `dots`.
pub fn rectangles(module: &Module, dots: &Picture) -> Vec<[usize; 4]> {
    let mut closed = Vec::new();
    let mut open = Vec::<Open>::new();
    let (_, height) = dots.size();
    for y in 0..=height {
        let runs = runs(dots, y);
        for ended in open.extract_if(.., |it| !runs.contains(&it.columns)) {
            let [left, top] = module
                .dot_in_photo(ended.columns.start, ended.top)
                .map(|pixels| pixels.start);
            let [right, bottom] = module
                .dot_in_photo(ended.columns.end - 1, y - 1)
                .map(|pixels| pixels.end);
            closed.push([left, top, right - left, bottom - top]);
        }
        for run in runs {
            if !open.iter().any(|it| it.columns == run) {
                open.push(Open {
                    columns: run,
                    top: y,
                });
            }
        }
    }
    closed
}

/// The stretches of set dots in the row `y`, which may be below the last.
fn runs(dots: &Picture, y: usize) -> Vec<Range<usize>> {
    let (width, height) = dots.size();
    let mut runs = Vec::<Range<usize>>::new();
    for x in (0..width).filter(|&x| y < height && dots.get(x, y)) {
        match runs.last_mut() {
            Some(run) if run.end == x => run.end += 1,
            _ => runs.push(x..x + 1),
        }
    }
    runs
}
